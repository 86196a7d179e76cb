//! Fuzzes the reader of `replay`. Whatever the bytes, it gives a count or one refusal, in plain text.
#![no_main]

use std::fmt::Write;

const OPTIONS: [&[&str]; 8] = [
    &[],
    &["--rate", "25"],
    &["--rate", "1000", "--accel-scale", "64", "--numeric", "fixed"],
    &["--accel-columns", "2,3,4", "--time-column", "1", "--accel-unit", "g"],
    &["--detector", "gyro", "--gyro-unit", "dps", "--decimal", "comma"],
    &["--rows", "acc", "--rate", "50"],
    &["--rows", "1/2", "--time-unit", "ms"],
    &["--rows", "2=a", "--json"],
];

/// Lines of real layouts, which chance would take long to find. `@` is the time, and `~` a value.
const LINES: [&str; 8] = [
    "@,~,~,1~",
    "2025-03-14T12:01:@;~;~;1~",
    "12:00:@ -> ~ ~ 1~",
    "t=@ Accel X: ~ Y: ~ Z: 1~ m/s^2",
    "@,ACC,~,~,1~",
    "[@] ~\t~\t1~",
    "I (@) imu: \"~\",\"~\",\"1~\"",
    "20250314_1201@,~,~,1~,~,~,~",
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
        1 => bytes.repeat(1 + line),
        _ => bytes.to_vec(),
    };
    let (mut out, mut err) = (Vec::new(), Vec::new());
    let counted = pedometry_replay::replay_bytes(OPTIONS[options], log, &mut out, &mut err);
    let [out, err] = [out, err].map(|text| String::from_utf8(text).unwrap());
    assert_eq!(counted, !out.is_empty());
    assert!(counted || err.lines().count() == 1, "{err}");
    assert!(!out.contains("NaN") && !out.contains("inf"), "{out}");
    assert!(err.lines().all(|line| line.starts_with("-:") && !line.contains(char::is_control)));
});
