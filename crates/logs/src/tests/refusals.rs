//! What cannot be counted is refused with its cause, and the remedy that is offered works.

use super::layouts::gzip;
use super::log::{
    Row, Writer, assert_counts, assert_refuses, lines, log, log_at, read, scatter, spaced,
};

/// Follows the first mention of `option` in the refusal, with the value that it suggests.
#[track_caller]
fn assert_remedied(log: &str, flags: &str, cause: &str, option: &str) {
    let message = assert_refuses(log, flags, cause);
    let (_, advice) = message.split_once(&format!("{option} ")).expect(&message);
    let value =
        advice.split([' ', ';', '\n']).next().unwrap().trim_end_matches(',').replace("HZ", "25");
    assert_counts(log, &format!("{flags} {option} {value}"), "");
}

#[test]
fn no_option_makes_a_log_without_gravity_count() {
    for header in [
        "t,x,y,z",
        "t,ax (m/s2),ay,az",
        "t,Linear Acceleration x,Linear Acceleration y,Linear Acceleration z",
        "",
    ] {
        for effort in [0.3, 1.0, 4.0] {
            let line = |row: Row| {
                format!(
                    "{},{}",
                    row.ms(),
                    Row { g: row.linear().g.map(|g| g * effort), ..row }.in_ms2(",")
                )
            };
            for flags in [
                "",
                "--accel-columns 2,3,4",
                "--accel-unit g",
                "--accel-unit m/s2",
                "--accel-scale 2",
                "--time-column none",
            ] {
                assert_refuses(log(header, line), flags, "no gravity in it");
            }
        }
    }
    let text = log("ax_g,ay_g,az_g", |_| "0,0,0".to_owned());
    assert_refuses(text, "--rate 25", "every sample is zero");
    let text = log("gravity_x,gravity_y,gravity_z", |row| row.gravity().in_g(","));
    assert_refuses(text, "--rate 25", "gravity alone");
}

#[test]
fn unnamed_gravity_is_not_taken_for_the_accelerometer() {
    let line = |row: Row| format!("{},{}", row.gravity().in_g(","), row.linear().in_g(","));
    assert_refuses(log("", line), "--rate 25", "gravity alone");
    assert_counts(log("gravity_x,gravity_y,gravity_z,x,y,z", line), "--rate 25", "added back");
}

#[test]
fn gravity_is_missed_after_the_first_rows_too() {
    let line = |row: Row| if row.time < 15.0 { row } else { row.linear() }.in_g(",");
    assert_refuses(log_at(200.0, "x,y,z", line), "--rate 200", "no gravity in it");
}

#[test]
fn interleaved_sensors_are_refused_with_the_rows_to_pick() {
    let pair = |tags: [&'static str; 2]| {
        move |row: Row| {
            format!(
                "{0},{1}{2}\n{0},{3}{4}",
                row.ms(),
                tags[0],
                row.turning(","),
                tags[1],
                row.in_ms2(",")
            )
        }
    };
    for (header, tags) in [
        ("t,sensor,x,y,z", ["GYRO,", "ACC,"]),
        ("t,type,x,y,z", ["4,", "1,"]),
        ("", ["G,", "A,"]),
        ("t,x,y,z", ["", ""]),
        ("", ["", ""]),
    ] {
        assert_remedied(&log(header, pair(tags)), "", "interleaved", "--rows");
    }
    assert_counts(log("t,sensor,x,y,z", pair(["GYRO,", "ACC,"])), "--rows acc", "other sensors");
    let two = |row: Row| {
        format!("left,{}\nright,{}", row.in_g(","), Row { g: row.g.map(|g| -g), ..row }.in_g(","))
    };
    assert_remedied(&log("side,x,y,z", two), "--rate 25", "interleaved", "--rows");
    let labelled = |row: Row| format!("left: {}\nright: {}", row.in_g(" "), row.in_g(" "));
    assert_remedied(&log("", labelled), "--rate 25", "interleaved", "--rows");
    let unevenly = |row: Row| {
        row.in_ms2(",")
            + &format!("\n{}", row.turning(",")).repeat((3.0 * scatter(row.index)) as usize)
    };
    assert_refuses(log("x,y,z", unevenly), "--rate 25", "interleaved");
    let blocks =
        log_at(100.0, "t,sensor,x,y,z", |row| format!("{},ACC,{}", row.ms(), row.in_g(",")))
            + &log("", |row| format!("{},MAG,{}", row.ms(), row.in_ms2(",")));
    assert_remedied(&blocks, "", "interleaved", "--rows");
}

#[test]
fn labels_and_sparse_rows_are_not_interleaved_sensors() {
    let activity = |row: Row| format!("{},{}", ["sit", "walk"][row.index / 100 % 2], row.in_g(","));
    assert_counts(log("type,x,y,z", activity), "--rate 25", "");
    let coarse = |row: Row| format!("{0},0,0.6,0.80{0}", (3.0 * scatter(row.index)) as u8);
    assert!(read(log("level,x,y,z", coarse), "--rate 25").is_ok());
    let sparse = |row: Row| {
        format!("{},{},,,\n{},,,,{}", row.ms(), row.in_g(","), row.ms() + 7, row.turning(","))
    };
    assert_counts(log("ms,ax,ay,az,gx,gy,gz", sparse), "", "other sensors");
}

#[test]
fn each_suggested_option_gives_the_right_count() {
    let timed =
        |header, line: fn(Row) -> String| log(header, |row| format!("{},{}", row.ms(), line(row)));
    assert_remedied(&log("x,y,z", |row| row.in_g(",")), "", "rate is unknown", "--rate");
    let minutes = |row: Row| format!("14/03/2025 12:0{},{}", row.index / 500, row.in_g(","));
    for (log, cause, option) in [
        (log("t,x,y,z", |row| format!("0,{}", row.in_g(","))), "does not advance", "--rate"),
        (log("t,x,y,z", minutes), "advance", "--rate"),
        (timed("t,x,y,z", |row| row.in_counts(16_384.0, ",")), "no unit", "--accel-scale"),
        (timed("t,x_raw,y_raw,z_raw", |r| r.in_counts(256.0, ",")), "not known", "--accel-scale"),
        (timed("t,x (g),y (g),z (g)", |row| row.in_ms2(",")), "stated unit", "--accel-unit"),
        (timed("t,x (m/s2),y,z", |row| row.in_g(",")), "stated unit", "--accel-unit"),
        (timed("time (s),x,y,z", |row| row.in_g(",")), "too slow", "--time-unit"),
    ] {
        assert_remedied(&log, "", cause, option);
    }
    let in_seconds = log("ms,x,y,z", |row| format!("{:.2},{}", row.time, row.in_g(",")));
    assert_remedied(&in_seconds, "", "25000 Hz", "--time-unit");
    let two = timed("t,hip_acc_x,hip_acc_y,hip_acc_z,arm_acc_x,arm_acc_y,arm_acc_z", |row| {
        [row.in_g(","), row.in_g(",")].join(",")
    });
    assert_remedied(&two, "", "more than one", "--accel-columns");
    let counted = log("time_s,x,y,z", |row| format!("{},{}", row.index, row.in_g(",")));
    assert_remedied(&counted, "--rate 25", "", "--time-column");
    let fast_clock = log("ms,x,y,z", |row| format!("{},{}", row.ms() / 2, row.in_g(",")));
    assert_remedied(&fast_clock, "--rate 25", "50.0 Hz, not 25 Hz", "--time-column");
    let ambiguous = log("x;y;z", |row| Row { g: row.g.map(|g| 6.0 + g), ..row }.in_g(";"));
    assert_refuses(ambiguous, "--rate 25", "--decimal");
}

#[test]
fn a_slow_log_is_refused_with_its_rate_and_no_false_remedy() {
    for (hz, said) in [(1.0, "1 Hz"), (2.0, "2 Hz"), (5.0, "5 Hz"), (8.3, "8.3 Hz")] {
        let stamps: [(&str, Writer); 3] = [
            ("ms", |row| row.ms().to_string()),
            ("time", |row| row.ms().to_string()),
            ("time", Row::clock),
        ];
        for (name, stamp) in stamps {
            let log = log_at(hz, &format!("{name},x,y,z"), |row| {
                format!("{},{}", stamp(row), row.in_g(","))
            });
            let message = assert_refuses(log, "", &format!("is {said}, which is too slow"));
            assert!(!message.contains("--"), "{message}");
        }
    }
    let text = log_at(5.0, "Sample rate: 5 Hz\nx,y,z", |row| row.in_g(","));
    assert_refuses(text, "", "5 Hz, which is too slow");
    let slowing = spaced(|row| if row.time < 25.0 { 0.02 } else { 0.2 });
    let text = lines("ms,x,y,z", slowing, |row| format!("{},{}", row.ms(), row.in_g(",")));
    assert_refuses(text, "", "5 Hz, which is too slow");
}

#[test]
fn a_file_that_is_mostly_unreadable_is_an_error() {
    for (junk, good_rows) in [("error: no answer", 4), ("0.1,?,0.9", 6)] {
        let line =
            |row: Row| if row.index % 10 < good_rows { row.in_g(",") } else { junk.to_owned() };
        assert_refuses(log("x,y,z", line), "--rate 25", "unreadable");
    }
    let joined = log("ax,ay,az,gx,gy,gz", |row| [row.in_g(","), row.turning(",")].join(","))
        + &log("gx,gy,gz,ax,ay,az", |row| [row.turning(","), row.in_g(",")].join(","));
    assert_refuses(joined, "--rate 25", "header differs");
}

#[test]
fn what_is_no_log_is_refused_within_the_limits() {
    let noise: Vec<_> = (0..200_000).map(|index| (scatter(index) * 256.0) as u8).collect();
    assert_refuses(&noise, "", "not a text file");
    assert_refuses(gzip(vec![0; 1 << 20]), "", "not a text file");
    assert_refuses("Lorem ipsum dolor sit amet.\n".repeat(9000), "", "no rows");
    assert_refuses(gzip("1,".repeat(1 << 19)), "", "64 KiB");
    assert_refuses(("1,".repeat(1100) + "\n").repeat(9), "", "1024 columns");
    let walk = log_at(100.0, "x,y,z", |row| row.in_g(","));
    assert_refuses(gzip(walk.clone() + &"\n".repeat(200_000)), "--rate 100", "blank");
    assert_refuses(&gzip(&walk)[..9000], "--rate 100", "cut or damaged");
}

#[test]
fn a_time_in_rows_or_unknown_ticks_needs_the_rate() {
    let with = |hz, time: fn(Row) -> usize| {
        log_at(hz, "time,x,y,z", |row| format!("{},{}", time(row), row.in_g(",")))
    };
    assert_remedied(&with(25.0, |row| row.index), "", "count rows", "--rate");
    assert_remedied(&with(25.0, |row| row.index * 1311), "", "tick of its own", "--rate");
    assert_refuses(with(20.0, |row| row.index * 1638), "", "tick of its own");
    assert_counts(with(800.0, |row| row.index * 1250), "", "");
    assert_refuses(with(100.0, |row| row.index), "", "count rows");
    assert_counts(with(1000.0, |row| row.index), "", "");
    assert_refuses(with(50.0, |row| row.index * 20_000 % 65_536), "", "--rate");
}

#[test]
fn the_rows_that_are_offered_have_gravity() {
    let line = |row: Row| {
        let (ms, linear, total) = (row.ms(), row.linear().in_ms2(","), row.in_ms2(","));
        format!("{ms},Accelerometer,{linear}\n{ms},TotalAcceleration,{total}")
    };
    assert_remedied(&log("ms,sensor,x,y,z", line), "", "interleaved", "--rows");
}

#[test]
fn counts_with_no_sign_or_with_an_offset_are_named() {
    let counts =
        |count: fn(f64) -> i32| log("x,y,z", |row| row.g.map(|g| count(g).to_string()).join(","));
    let unsigned = counts(|g| ((g * 4096.0) as i32).rem_euclid(65_536));
    assert_refuses(unsigned, "--rate 25 --accel-scale 4096", "int16_t");
    assert_refuses(counts(|g| 335 + (g * 67.0) as i32), "--rate 25", "analogue");
}
