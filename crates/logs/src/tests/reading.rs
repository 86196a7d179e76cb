//! A file gives the right samples, or a message that says why not.

use super::log::readings;
use crate::input::Input;
use crate::table::Table;
use crate::{Arrival, Reading, Sensor};

/// The rate in millihertz and the readings, or the message.
fn read(
    sensor: Sensor,
    text: impl AsRef<[u8]>,
    flags: &str,
) -> Result<(u32, Vec<Reading>), String> {
    let (mut readings, _) = readings(sensor, text, flags)?;
    readings.retain(|reading| !matches!(reading, Reading::Clock(_)));
    let Reading::Rate(rate) = readings.remove(0) else { panic!("no rate comes first") };
    Ok((rate.millihertz(), readings))
}

fn axes(reading: Reading) -> [f64; 3] {
    let Reading::Sample(axes) = reading else { panic!("{reading:?} is no sample") };
    axes
}

/// Asserts that a file holds the one sample (0, -0.5, 1) g.
#[track_caller]
fn assert_reads(text: impl AsRef<[u8]>, flags: &str) {
    let (_, readings) = read(Sensor::Accel, text, &format!("--rate 25 {flags}")).unwrap();
    assert_eq!(readings.len(), 1);
    approx::assert_abs_diff_eq!(axes(readings[0])[..], [0.0, -0.5, 1.0], epsilon = 1e-3);
}

#[track_caller]
fn assert_refused(text: &str, flags: &str, start: &str, mention: &str) {
    let message = read(Sensor::Accel, text, flags).unwrap_err();
    assert!(message.starts_with(start) && message.contains(mention), "{message}");
}

fn timed<T: std::fmt::Display>(name: &str, times: impl Iterator<Item = T>) -> String {
    times.fold(format!("{name},x,y,z\n"), |text, time| text + &format!("{time},0,0,1\n"))
}

/// The rate in millihertz, and each gap as its row and length.
fn timing(text: &str) -> (u32, Vec<(usize, u32)>) {
    let (rate, readings) = read(Sensor::Accel, text, "").unwrap();
    let mut gaps = Vec::new();
    for (index, reading) in readings.into_iter().enumerate() {
        if let Reading::Lost(samples) = reading {
            gaps.push((index - gaps.len(), samples));
        }
    }
    (rate, gaps)
}

#[test]
fn dialects_read_alike() {
    for text in [
        "ax,ay,az\n0,-0.5,1",
        "ax;ay;az\r\n0;-0,5;1,000\r\n",
        "ax\tay\taz\r0\t\u{2212}0.5\t+1e0\r",
        "\u{feff}ax, ay, az,\n\"0\",\"-0,5\", 1 ,\n",
        "sep=;\nWalk, 1, 2, 3\n\n# x,y,z\nax;ay;az\n;;\n# start\n0;-0.5;1\n\n",
        "ax,ay,az,note\n0,-0.5,1,\"two\nlines\"\n",
        "ax,ay,az\nmg,mg,mg\n0,-500,\"1,000\"\n",
        "ax,ay,az\n-,-,-\n0,-0.5,1\n",
        "0,-0.5,1\n",
    ] {
        assert_reads(text, "");
    }
}

#[test]
fn encodings_read_alike() {
    let text = "x (m/s²),y (m/s²),z (m/s²)\r\n0,-4.903,9.807\r\n";
    assert_reads(encoding_rs::WINDOWS_1252.encode(text).0, "");
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_reads(text.encode_utf16().flat_map(order).collect::<Vec<_>>(), "");
        }
    }
}

#[test]
fn columns_and_units_come_from_names_gravity_or_options() {
    assert_reads("gx,gy,gz,AZ_MG,AY_MG,AX_MG\n7,8,9,1000,-500,0\n", "");
    assert_reads("Acceleration x (m/s^2),accY [g],z_accel_mg\n0,-0.5,1000\n", "");
    assert_reads("x_g,y_g,z_g\n0,-0.5,1\n", "");
    assert_reads("x,y,z\n0,-4.903,9.807\n", "");
    assert_reads("x,y,z\n0,-500,1000\n", "");
    assert_reads("x,y,z\n0,-2048,4096\n", "--accel-scale 4096");
    assert_reads("n,u,v,w\n7,1,-0.5,0\n", "--accel-columns w,v,2");
    assert_reads("ax_g,ay_g,az_g\n0,-4.903,9.807\n", "--accel-unit m/s2");
    assert_reads("ax_mg;ay_mg;az_mg\n0;-500;1.000\n", "--decimal comma");
}

#[test]
fn what_is_ambiguous_names_its_option() {
    for (text, start, option) in [
        ("x,y,z\n0,0,2048\n", "f:1:", "--accel-scale"),
        ("ax_raw,ay_raw,az_raw\n0,0,1024\n", "f:1:", "--accel-scale"),
        ("ax_g,ay_g,az_g\n0,0,9.8\n", "f:1:", "--accel-unit"),
        ("ax (ft/s2),ay (ft/s2),az (ft/s2)\n0,0,10\n", "f:1:", "--accel-unit"),
        ("ax,ay,az,acc_x,acc_y,acc_z\n0,0,1,0,0,1\n", "f:1:", "--accel-columns"),
        ("5,0,0,1\n", "f:1:", "--accel-columns"),
        ("ax;ay;az\n0;0;1,024\n", "f:2:", "--decimal"),
    ] {
        assert_refused(text, "--rate 25", start, option);
    }
    assert_refused("ax,ay,az\n0,0,1\n", "", "f:1:", "--rate");
}

#[test]
fn a_gyroscope_needs_a_stated_unit() {
    let x = |text, flags| read(Sensor::Gyro, text, flags).map(|(_, all)| axes(all[0])[0].round());
    assert_eq!(x("gx (rad/s),gy (rad/s),gz (rad/s)\n1,0,0\n", "--rate 25"), Ok(57.0));
    assert_eq!(x("Gyro X (°/s),Gyro Y (°/s),Gyro Z (°/s)\n9,0,0\n", "--rate 25"), Ok(9.0));
    assert_eq!(x("gx,gy,gz\n164,0,0\n", "--rate 25 --gyro-scale 16.4"), Ok(10.0));
    assert!(x("gx,gy,gz\n1,0,0\n", "--rate 25").unwrap_err().contains("--gyro-unit"));
}

#[test]
fn faults_give_their_line() {
    for (text, start, cause) in [
        ("", "f:1:", "empty"),
        ("ax,ay,az\n", "f:1:", "no samples"),
        ("title\r\nax,ay,az\r\n0,0,1\r\n\r\n0,oops,1", "f:5:", "ay: \"oops\" is not a number"),
        ("ax,ay,az\n0,0,1\n0,0\n", "f:3:", "only 2 of 3"),
        ("ax,ay,az\n0,5,0,5,1,0\n", "f:2:", "6 cells"),
    ] {
        assert_refused(text, "--rate 25", start, cause);
    }
    let long = format!("ax,ay,az\n{}{}", "0,0,1\n".repeat(3000), "1".repeat(200_000));
    assert_refused(&long, "--rate 25", "f:3002:", "too long");
}

#[test]
fn a_stray_quote_hides_no_rows() {
    let text = "ax,ay,az,note\n0,0,1,\"a\n0,0,1,b\n0,0,1,\"c\n";
    assert_eq!(read(Sensor::Accel, text, "--rate 25").unwrap().1.len(), 3);
}

#[test]
fn stray_quotes_do_not_lengthen_the_preview() {
    let input =
        Input::new(Box::new(std::io::Cursor::new("0,0,1,\"\n".repeat(5000))), Arrival::Stored);
    assert_eq!(Table::new(input).unwrap().preview.len(), 2400);
}

#[test]
fn missing_values_are_invalid_samples() {
    let text = "ax,ay,az\n0,0,1\nNaN,0,1\n0,-inf,1\n0,0,\n#N/A,0,1\n0,0,1\n";
    let (_, readings) = read(Sensor::Accel, text, "--rate 25").unwrap();
    let valid: Vec<_> =
        readings.iter().map(|reading| matches!(reading, Reading::Sample(_))).collect();
    assert_eq!(valid, [true, false, false, false, false, true]);
}

#[test]
fn time_gives_the_rate_in_any_unit() {
    let nanoseconds = (0..500).map(|i| 1_700_000_000_000_000_000_u64 + i * 80_000_000);
    assert_eq!(timing(&timed("timestamp", nanoseconds)), (12_500, vec![]));
    assert_eq!(timing(&timed("Time (s)", (0..500).map(|i| f64::from(i) / 50.0))), (50_000, vec![]));
    let new_year = ["2024-12-31T23:59:59.960Z", "2025-01-01T00:00:00Z", "2025-01-01T00:00:00.04Z"];
    assert_eq!(timing(&timed("time", new_year.iter())), (25_000, vec![]));
}

#[test]
fn rounding_and_jitter_are_not_gaps() {
    for hz in [80, 104, 400] {
        let times = (0..5000).filter(|i| *i != 100 && !(3000..3040).contains(i));
        let text = timed("millis", times.map(|i| (i * 1000 + hz / 2) / hz));
        assert_eq!(timing(&text), (hz * 1000, vec![(100, 1), (2999, 40)]));
    }
    let jittery = (0..3000).map(|i| i * 40 + [0, 11, -9, 4, -12, 12, 2][i as usize % 7]);
    assert_eq!(timing(&timed("t", jittery)), (25_000, vec![]));
}

#[test]
fn a_time_column_that_makes_no_sense_is_refused() {
    assert_refused(&timed("time_s", (0..9).map(|i| i * 40)), "", "f:2:", "0.025 Hz");
    assert_refused(&timed("t", (0..9).map(|i| i * 40)), "--rate 50", "f:2:", "25.0 Hz, not 50 Hz");
    assert_refused(&timed("t", [7; 9].iter()), "", "f:1:", "--rate");
    assert_reads("t,x,y,z\nnoon,0,-0.5,1\n", "--time-column none");
}
