//! Fuzzes the reader of logs. Whatever the bytes, it gives readings that a pedometer can take, or
//! a refusal.
#![no_main]

use pedometry_logs::{Arrival, DecimalMark, Format, Log, RATES_HZ, Reading, Result, Sensor};
use std::fmt::Write;
use std::io::Cursor;

fn read(log: Vec<u8>, options: usize) -> Result<(Vec<Reading>, Vec<String>)> {
    let (mut sensor, mut hz, mut format) = (Sensor::Accel, None, Format::default());
    match options {
        0 => {}
        1 => hz = Some(25.0),
        2 => (hz, format.accel_unit) = (Some(1000.0), Some(1.0 / 64.0)),
        3 => {
            format.accel_columns = Some(["2", "3", "4"].map(String::from));
            (format.time_column, format.accel_unit) = (Some("1".into()), Some(1.0));
        }
        4 => {
            (sensor, format.gyro_unit) = (Sensor::Gyro, Some(1.0));
            format.decimal = Some(DecimalMark::Comma);
        }
        5 => (format.rows, hz) = ("acc".parse().ok(), Some(50.0)),
        6 => (format.rows, format.time_unit) = ("1/2".parse().ok(), Some(1e-3)),
        _ => format.rows = "2=a".parse().ok(),
    }
    let log = Log::new(Cursor::new(log), Arrival::Stored)?;
    let mut readings = log.readings(sensor, hz, &format)?;
    Ok((readings.by_ref().collect::<Result<_>>()?, readings.into_notes()))
}

/// Lines of real layouts, which chance would take long to find. `@` is the time, and `~` a value.
const LINES: [&str; 12] = [
    "@,~,~,1~",
    "2025-03-14T12:01:@;~;~;1~",
    "12:00:@ -> ~ ~ 1~",
    "t=@ Accel X: ~ Y: ~ Z: 1~ m/s^2",
    "@,ACC,~,~,1~",
    "[@] ~\t~\t1~",
    "I (@) imu: \"~\",\"~\",\"1~\"",
    "20250314_1201@,~,~,1~,~,~,~",
    "{\"t\":@,\"acc\":[{\"x\":0~,\"y\":0~,\"z\":1~},{\"x\":0~,\"y\":0~,\"z\":1~}]}",
    "[Gyroscope]\n@,~,~,~\n[Accelerometer]\n@,~,~,1~",
    "-@,~,~,1~",
    "@,~,~,~,.0,.1,1~",
];

/// A few bytes as a long log: a header of the fuzzer's own, and then runs of rows, each with its
/// own pace. Short inputs could not reach the code that follows a clock.
fn expand(line: &str, bytes: &[u8]) -> Vec<u8> {
    let (header, runs) = bytes.split_at(bytes.iter().position(|&byte| byte == 0).unwrap_or(0));
    let (mut text, mut time, mut row) = (String::new(), 0.0_f64, 0_u32);
    for &[rows, interval, burst, jump] in runs.as_chunks().0.iter().take(24) {
        let (interval, burst) = (f64::from(interval).powi(2) / 20_000.0, u32::from(burst % 32) + 1);
        time += f64::from(jump as i8).signum() * (f64::from(jump as i8).abs() / 3.0).exp2() / 100.0;
        for _ in 0..rows {
            row += 1;
            time += if row % burst == 0 { interval * f64::from(burst) } else { 0.0 };
            for c in line.chars() {
                _ = match c {
                    '@' => write!(text, "{time:06.3}"),
                    '~' => write!(text, ".{:02}", (row % 13).abs_diff(6) * 9),
                    _ => text.write_char(c),
                };
            }
            text.push('\n');
        }
    }
    [header, b"\n", text.as_bytes()].concat()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let [options, line, mode] = [choice % 8, choice / 8 % 8, choice / 64].map(usize::from);
    let log = match mode {
        0 => expand(LINES[line], bytes),
        3 => expand(LINES[4 + line], bytes),
        1 => bytes.repeat(1 + line),
        _ => bytes.to_vec(),
    };
    let (readings, _notes) = match read(log, options) {
        Ok(read) => read,
        Err(problem) => return assert!(!problem.describe("-".as_ref()).contains(char::is_control)),
    };
    assert!(matches!(readings.first(), None | Some(Reading::Rate(_))));
    assert!(readings.iter().all(|reading| match reading {
        Reading::Rate(rate) => RATES_HZ.contains(&(f64::from(rate.millihertz()) / 1000.0)),
        Reading::Sample(axes) | Reading::Stamped(_, axes) => axes.iter().all(|a| a.is_finite()),
        Reading::Clock(shown) => !shown.seconds.is_nan(),
        _ => true,
    }));
});
