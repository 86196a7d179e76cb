//! Logs as serial monitors and apps lay them out.

use super::log::{Row, Writer, assert_counts, log, log_at};
use flate2::{Compression, write::GzEncoder};
use std::io::Write;

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn plain(row: Row) -> String {
    format!("{},{}", row.ms(), row.in_g(","))
}

#[test]
fn spaces_and_mixed_separators_divide_cells() {
    for separator in [" ", "   ", " \t", ", ", " | "] {
        assert_counts(log("", |row| row.in_ms2(separator)), "--rate 25", "");
    }
    assert_counts(log("", |row| row.in_counts(1000.0, " ")), "--rate 25", "");
    assert_counts(log("", |row| row.in_g(" ").replace('.', ",")), "--rate 25", "");
    let text = log("", |row| format!("{},\t{}", row.turning(","), row.in_g(" ")));
    assert_counts(text, "--rate 25", "");
    assert_counts(log("# t ax ay az", |row| format!("{:6} {}", row.ms(), row.in_g("  "))), "", "");
    let dated = |row: Row| format!("2025-03-14 {} {} walk", row.clock(), row.in_g(" "));
    assert_counts(log("date time x y z label", dated), "", "");
}

#[test]
fn a_header_may_have_another_separator() {
    for header in [
        "G_X [dps] G_Y [dps] G_Z [dps] A_X [mg] A_Y [mg] A_Z [mg] ",
        "gx,gy,gz,ax,ay,az",
        "Gyro X Gyro Y Gyro Z Acc X Acc Y Acc Z",
        "Gyro raw X  Gyro raw Y  Gyro raw Z  Accel X  Accel Y  Accel Z",
    ] {
        for separator in ["\t", ";"] {
            let line = |row: Row| {
                [row.turning(separator), row.in_counts(1000.0, separator)].join(separator)
            };
            let log = log(header, line);
            assert_counts(&log, "--rate 25", "");
            assert!(
                !super::log::read(&log, "--rate 25").unwrap().notes.contains("guess"),
                "{header}"
            );
        }
    }
}

#[test]
fn a_monitors_prefix_is_a_clock_and_not_a_column() {
    let prefixes: [Writer; 8] = [
        |row| format!("{}: ", row.ms()),
        |row| format!("{} -> ", row.clock()),
        |row| format!("{} > ", row.clock()),
        |row| format!("[2025-03-14 {}] ", row.clock()),
        |row| format!("[{},000] <inf> main: ", row.clock()),
        |row| format!("\x1b[0;32mI ({}) imu: ", row.ms()),
        |row| format!("{} ", row.clock()),
        |row| format!("[{:10.3}] ", row.time),
    ];
    for prefix in prefixes {
        for flags in ["", "--rate 25"] {
            assert_counts(log("", |row| prefix(row) + &row.in_g(",")), flags, "");
            assert_counts(log("", |row| prefix(row) + &row.in_counts(1000.0, "\t")), flags, "");
        }
    }
    let both =
        log("12:00:00.000 -> ms,ax,ay,az", |row| format!("{} -> {}", row.clock(), plain(row)));
    assert_counts(&both, "", "of 2 clocks");
    assert_counts(&both, "--accel-columns 2,3,4 --time-column 1", "");
    assert_counts(log("", |row| format!("00> {}", plain(row))), "", "");
}

#[test]
fn values_may_carry_labels() {
    for form in [
        "X: {x} \tY: {y} \tZ: {z} m/s^2 ",
        "x={x},y={y},z={z}",
        "AcX = {x} | AcY = {y} | AcZ = {z} | Tmp = 25.5",
        "Accel: {x}, {y}, {z}",
        "Gyro X:0.1 Y:0.2 Z:0.3 rad/s Accel X:{x} Y:{y} Z:{z}",
        "a/g:\t{x}\t{y}\t{z}\t0\t0\t0",
        "({x}, {y}, {z})",
        "X{x} Y{y} Z{z}",
        "Acc [m/s2]: {x}, {y}, {z}  Gyr [dps]: 1, 2, 3",
        "[{x}, {y}, {z}]",
        "{\"z\":{z},\"y\":{y},\"x\":{x}}",
        "x: {x}m/s2, y: {y}m/s2, z: {z}m/s2",
        "12:00:00.000 -> ax:{x},ay:{y},az:{z}",
        "Rotation X: 0.1, Y: 0.2, Z: 0.3 rad/s\nAcceleration X: {x}, Y: {y}, Z: {z} m/s^2\nTemperature: 25.1 degC\n",
    ] {
        let line = |row: Row| {
            let values = row.in_ms2(" ");
            let pairs = ["{x}", "{y}", "{z}"].into_iter().zip(values.split(' '));
            pairs.fold(form.to_owned(), |line, (name, value)| line.replace(name, value))
        };
        assert_counts(log("Found chip at 0x68, range 8 g, mode 1 2", line), "--rate 25", "");
    }
    let timed = |row: Row| format!("t={} ms acc=({})", row.ms(), row.in_g(", "));
    assert_counts(log("", timed), "", "");
}

#[test]
fn messages_and_headers_between_rows_are_skipped() {
    let boot = "ets Jul 29 2019 12:21:46\nrst:0x1 (POWERON_RESET),boot:0x13\nconfigsip: 0, SPIWP:0xee\n\
        offsets: 12, -40, 7\nms,ax,ay,az\nready";
    let chatty = |row: Row| match row.index % 300 {
        100 => format!("battery 81%\n{}", plain(row)),
        200 => format!(" ms, ax, ay, az\n{}", plain(row)),
        _ => plain(row),
    };
    assert_counts(log(boot, chatty), "", "lines of text are skipped: 9");
    let status = |row: Row| {
        row.in_g(",") + if row.index.is_multiple_of(10) { "\nstatus,3,3.9,-60" } else { "" }
    };
    assert_counts(log("", status), "--rate 25", "lines of text");
    let reset = |row: Row| match row.index {
        600 => format!("{boot}\n0,{}", row.in_g(",")),
        index => format!("{},{}", index % 600 * 40, row.in_g(",")),
    };
    assert_counts(log("", reset), "", "set or restarted");
}

#[test]
fn cut_and_damaged_rows_are_skipped() {
    let later = |row: Row| format!("{},{}", 95_000 + row.ms(), row.in_g(","));
    for first in ["0.1,-0.2,0.9", "60,0.1,-0.2,0.9", "9", "\0\0\u{ff}.2,0.9"] {
        let text = log(&format!("=~=~= PuTTY log 2025.03.14 12:01:02 =~=~=\n{first}"), later);
        assert_counts(text, "", "");
    }
    for last in ["47", "47200,-", "47200,0.1,0.", "\0\0\0\0"] {
        assert_counts(log("ms,x,y,z", plain) + last, "", "");
    }
    let noisy =
        |row: Row| if row.index % 50 == 7 { "0.1,0.2#,0.9".to_owned() } else { row.in_g(",") };
    assert_counts(log("x,y,z", noisy), "--rate 25", "damaged rows are skipped: 24");
}

#[test]
fn units_and_metadata_are_not_samples() {
    let units = "\"sep=,\"\nS_Timestamp_CAL,S_Accel_LN_X_CAL,S_Accel_LN_Y_CAL,S_Accel_LN_Z_CAL,\n\
        CAL,CAL,CAL,CAL,\nms,m/(s^2),m/(s^2),m/(s^2),";
    assert_counts(log(units, |row| format!("{},{},", row.ms(), row.in_ms2(","))), "", "");
    assert_counts(
        log("t_ms,ax_mg,ay_mg,az_mg\nms,mg,mg,mg", |row| {
            format!("{},{}", row.ms(), row.in_counts(1000.0, ","))
        }),
        "",
        "",
    );
    assert_counts(log("t,u,v,w\n[ms],[g],[g],[g]", plain), "", "guess");
    let rows = "1741953662.0, 1741953662.0, 1741953662.0\n32.0, 32.0, 32.0";
    let text = log_at(32.0, rows, |row| row.in_counts(64.0, ","));
    assert_counts(text, "--accel-scale 64", "metadata");
    assert_counts(log("25,8,16", |row| row.in_g(",")), "--rate 25", "metadata");
}

#[test]
fn a_preamble_may_give_the_rate() {
    for preamble in [
        "--- Data File Created By Logger GT3X+ v6.13.3 date format M/d/yyyy at 50 Hz  Filter Normal ---",
        "Measurement Frequency,50.0 Hz\nLow-pass filter,20 Hz",
        "# sample_rate: 50\n# baud rate: 9600",
        "Gyroscope sample rate = 104 Hz\nAccelerometer sample rate = 50.00 Hz",
        "Abtastrate;50,0 Hz",
        "// Sampling interval: 20 ms",
        "Sample Rate (Hz),50",
    ] {
        let text = log_at(50.0, &format!("{preamble}\nx,y,z"), |row| row.in_g(","));
        assert_counts(text, "", "the rate, 50 Hz");
    }
}

#[test]
fn gzip_is_unpacked() {
    let text = log("", |row| format!("2025-03-14 {},{}", row.clock(), row.in_g(",")));
    assert_counts(gzip(&text), "", "");
    let (first, second) = text.split_at(1000);
    assert_counts([gzip(first), gzip(second)].concat(), "", "");
}

#[test]
fn each_axis_may_have_its_own_line() {
    let writers: [Writer; 3] = [
        |Row { g: [x, y, z], .. }| format!(">ax:{x}\n>ay:{y}\n>az:{z}"),
        |row @ Row { g: [x, y, z], .. }| {
            format!("{0} -> X = {x}\n{0} -> Y = {y}\n{0} -> Z = {z}", row.clock())
        },
        |Row { g: [x, y, z], .. }| {
            format!(
                "Accelerometer:\n X = {x}\n Y = {y}\n Z = {z}\n\nGyroscope:\n X = {z}\n Y = 2\n Z = 3\n\
                 Thermometer:\n Degrees C = 24.5"
            )
        },
    ];
    for writer in writers {
        assert_counts(log("", writer), "--rate 25", "");
    }
}

#[test]
fn a_line_may_be_wrapped_slashed_or_backwards() {
    let writers: [Writer; 5] = [
        |row| format!("b'{}\\r\\n'", row.in_g(",")),
        |row| format!("{}␍␊", row.in_g(",")),
        |row| format!("$ACC,{}*{:02X}", row.in_g(","), row.index % 256),
        |row| row.in_g("/"),
        |row @ Row { g: [x, y, z], .. }| {
            format!(r#"{{"sensor":"Accelerometer","time":{},"z":{z},"y":{y},"x":{x}}}"#, row.ms())
        },
    ];
    for writer in writers {
        assert_counts(log("", writer), "--rate 25", "");
    }
}
