//! Time as loggers write it.

use super::log::{
    Row, Writer, assert_counts, clock, first_clock, lines, log, log_at, read, readings, scatter,
    spaced,
};
use crate::{Dial, Reading, Sensor};

const RATES: [f64; 4] = [12.5, 25.0, 52.0, 200.0];

fn stamped<T: std::fmt::Display>(hz: f64, name: &str, stamp: impl Fn(Row) -> T) -> String {
    log_at(hz, &format!("{name};x;y;z"), |row| format!("{};{}", stamp(row), row.in_g(";")))
}

fn truly_timed(rows: Vec<Row>) -> String {
    lines("t,x,y,z", rows, |row| format!("{:.4},{}", row.time, row.in_g(",")))
}

#[test]
fn bursts_and_repeated_stamps_give_the_mean_rate() {
    for hz in RATES {
        for size in [3, 16, 50] {
            let read_at = |row: Row| (row.index / size * size) as f64 * 1e6 / hz;
            for apart_us in [0.0, 50.0, 1000.0, 0.5e6 / hz] {
                let stamp =
                    |row: Row| (read_at(row) + (row.index % size) as f64 * apart_us).round();
                assert_counts(stamped(hz, "timestamp", stamp), "", "");
            }
        }
        let text = stamped(hz, "time", |row| 1_741_953_662 + (row.ms() + 300) / 1000);
        assert_counts(text, "", "bursts");
        assert_counts(
            stamped(hz, "time", |row| row.clock()[..8].to_owned()),
            &format!("--rate {hz}"),
            "",
        );
    }
}

#[test]
fn jitter_in_the_stamps_or_in_the_sampling_is_no_change_of_rate() {
    for hz in RATES {
        let text = stamped(hz, "ms", |row| row.ms() + (90.0 * scatter(row.index)) as u64);
        assert_counts(text, "", "jitter");
        assert_counts(stamped(hz, "ms", |row| row.ms() / 47 * 47), "", "");
        let stalls = |row: Row| row.ms().max(row.ms() / 9000 * 9000 + 800);
        assert_counts(stamped(hz, "ms", stalls), "", "");
    }
    for hz in [25.0, 100.0] {
        assert_counts(truly_timed(spaced(|row| 2.0 * scatter(row.index) / hz)), "", "");
        assert_counts(truly_timed(spaced(|row| [0.4, 0.8, 1.8][row.index % 3] / hz)), "", "");
    }
}

#[test]
fn rows_out_of_order_are_sorted() {
    for size in [1, 10] {
        let mut rows = spaced(|_| 0.04);
        rows.chunks_exact_mut(6 * size).for_each(|rows| rows[size..3 * size].rotate_left(size));
        assert_counts(truly_timed(rows), "", "sorted");
    }
}

/// The samples and the gaps.
fn signal(log: String) -> Vec<Reading> {
    let (mut readings, _) = readings(Sensor::Accel, log, "").unwrap();
    readings.retain(|reading| !matches!(reading, Reading::Clock(_)));
    readings
}

#[test]
fn blocks_out_of_order_give_the_very_same_readings() {
    let shuffles: [fn(&mut [&[Row]]); 4] = [
        |blocks| blocks.swap(0, 1),
        |blocks| blocks.swap(1, 3),
        |blocks| blocks.chunks_mut(2).for_each(<[_]>::reverse),
        |blocks| blocks.rotate_left(2),
    ];
    // The faster log is longer than what is sorted at a time.
    for (hz, size, kinds) in [(25.0, 100, 4), (25.0, 280, 4), (1000.0, 2500, 3)] {
        let rows = spaced(|_| 1.0 / hz);
        for shuffle in &shuffles[..kinds] {
            let mut blocks: Vec<_> = rows.chunks(size).collect();
            shuffle(&mut blocks);
            assert!(
                signal(truly_timed(blocks.concat())) == signal(truly_timed(rows.clone())),
                "{size}"
            );
        }
    }
}

#[test]
fn a_newest_first_log_gives_the_very_same_readings() {
    let stamps: [Writer; 4] = [
        |row| format!("{:.4}", row.time),
        |row| (1_741_953_662 + row.ms() / 1000).to_string(),
        |row| {
            format!(
                "2025-03-{} {}",
                14 + (row.ms() + 86_380_000) / 86_400_000,
                clock(86_380_000 + row.ms())
            )
        },
        Row::clock,
    ];
    // The faster log is longer than what is held in memory.
    for hz in [25.0, 500.0] {
        for stamp in stamps {
            let written =
                |rows| lines("time,x,y,z", rows, |row| format!("{},{}", stamp(row), row.in_g(",")));
            let rows = spaced(|_| 1.0 / hz);
            let backwards = written(rows.iter().rev().copied().collect());
            assert_counts(&backwards, "", "backwards");
            let rows = written(rows);
            assert_eq!(first_clock(&backwards, ""), first_clock(&rows, ""));
            assert!(signal(backwards) == signal(rows), "{hz}");
        }
    }
}

#[test]
fn a_column_may_give_the_time_from_row_to_row() {
    let jitter = |row: Row| 38.0 + (5.0 * scatter(row.index)).floor();
    for name in ["dt", "interval_ms", "ms_since_last_sample(ms)", "deltaTime", "ms"] {
        assert_counts(stamped(25.0, name, jitter), "", "from row to row");
    }
    assert_counts(stamped(25.0, "dt (s)", |_| 0.04), "", "from row to row");
    assert_counts(stamped(25.0, "wait", |_| 40_000), "--time-column wait", "from row to row");
    let paused =
        read(stamped(25.0, "dt", |row| if row.index == 600 { 5040 } else { 40 }), "").unwrap();
    assert!(paused.has_gap && paused.seconds.floor() == 52.0, "{paused:?}");
    assert_counts(stamped(25.0, "beat interval", |row| 800.0 + jitter(row)), "--rate 25", "");
}

#[test]
fn the_logs_own_clock_is_given_with_its_date() {
    const NOON: f64 = 1_741_953_600.0;
    let clocks: [(&str, Writer, Dial, f64); 10] = [
        ("ms", |row| (8120 + row.ms()).to_string(), Dial::Seconds, 8.12),
        ("time", |row| (NOON + row.time).to_string(), Dial::Utc, NOON),
        ("time", Row::clock, Dial::TimeOfDay, 43_200.0),
        ("time", |row| format!("2025-03-14T{}+01:00", row.clock()), Dial::Date, NOON),
        ("time", |row| format!("14-Mar-2025 {}", row.clock()), Dial::Date, NOON),
        ("time", |row| format!("04.03.2025 {}", row.clock()), Dial::Date, NOON - 864_000.0),
        ("time", |row| format!("04/03/2025 {}", row.clock()), Dial::TimeOfDay, 43_200.0),
        ("date;time", |row| format!("3/14/2025;{}", row.clock()), Dial::Date, NOON),
        (
            "date;ms",
            |row| format!("2025-03-14 {};{}", &row.clock()[..8], 500 + row.ms()),
            Dial::Date,
            NOON,
        ),
        ("time", |row| (45_730.5 + row.time / 86_400.0).to_string(), Dial::Date, NOON),
    ];
    for (name, stamp, dial, seconds) in clocks {
        assert_eq!(first_clock(stamped(25.0, name, stamp), ""), (dial, seconds), "{name}");
    }
    let above = "date format M/d/yyyy at 25 Hz\nStart Time 12:00:00\nStart Date 3/4/2025\nx,y,z";
    assert_eq!(first_clock(log(above, |row| row.in_g(",")), ""), (Dial::Date, NOON - 864_000.0));
}

#[test]
fn counters_wrap() {
    let micros = |row: Row| row.ms() as u32 * 1000;
    for log in [
        stamped(25.0, "micros", |row| micros(row).wrapping_sub(9_000_000)),
        stamped(25.0, "micros", |row| (micros(row) as i32).wrapping_add(i32::MAX - 9_000_000)),
        stamped(50.0, "t", |row| (row.ms() + 50_000) % 65_536),
        stamped(50.0, "ms", |row| row.ms() % 1000),
        stamped(25.0, "time", |row| clock(86_390_000 + row.ms())),
        stamped(25.0, "ms", |row| (row.ms() / 640 * 640 + 50_000) % 65_536),
    ] {
        assert_counts(log, "", "wraps round");
    }
}

#[test]
fn a_clock_that_is_set_adds_no_time() {
    for jump in [1_741_953_662_000, 3_600_000, -3_600_000, -20_000, -1_000_000_000_000] {
        for (line, tick) in [(5, 1), (500, 1), (500, 1000)] {
            let stamp = |row: Row| {
                (row.ms() / tick * tick) as i64 + if row.index < line { 0 } else { jump }
            };
            if line > 5 || jump != -20_000 {
                let text = stamped(25.0, "time", |row| 2_000_000_000_000 + stamp(row));
                assert_counts(text, "", "was set");
            }
        }
    }
    let wild = |row: Row| {
        if row.index % 100 == 50 { [0, 9_999_999][row.index / 100 % 2] } else { 5000 + row.ms() }
    };
    assert_counts(stamped(25.0, "ms", wild), "", "wild");
}

#[test]
fn a_pause_is_a_gap() {
    for tick in [1, 1000] {
        let stamp = |row: Row| row.ms() / tick * tick + if row.index < 600 { 0 } else { 500_000 };
        let count = read(stamped(25.0, "ms", stamp), "").unwrap();
        assert!(count.seconds.floor() == 547.0 && count.has_gap, "{count:?}");
    }
}

#[test]
fn samples_that_are_often_lost_are_not_taken_for_bursts() {
    let mut rows = spaced(|_| 0.02);
    rows.retain(|row| row.index % 110 < 90);
    let count = read(truly_timed(rows), "").unwrap();
    assert!(count.rate.millihertz() == 50_000 && count.has_gap, "{count:?}");
}

#[test]
fn a_rate_may_change() {
    for [first, second] in [[50.0, 35.0], [25.0, 100.0], [200.0, 12.5], [25.0, 30.0], [800.0, 50.0]]
    {
        for change in [8.0..99.0, 20.0..30.0, 40.0..99.0] {
            let rows =
                || spaced(|row| 1.0 / if change.contains(&row.time) { second } else { first });
            assert_counts(truly_timed(rows()), "", "changes of rate");
        }
    }
    let rows = spaced(|row| if row.time < 25.0 { 0.02 } else { 0.04 });
    let text = lines("t,x,y,z", rows, |row| format!("{},{}", row.time.floor(), row.in_g(",")));
    assert_counts(text, "", "changes of rate");
}

#[test]
fn a_logger_may_slow_down_while_it_lies_still() {
    let rows = spaced(|row| if row.time < 1.6 { 0.2 } else { 0.02 });
    assert_counts(truly_timed(rows), "", "too slow");
}

#[test]
fn of_two_clocks_the_even_one_is_used() {
    let line = |row: Row| {
        let arrival = clock(row.ms() / 1440 * 1440);
        format!(
            "2025-03-14T{arrival};{};{}",
            599_616_000_000_000_000 + row.ms() * 1_000_000,
            row.in_g(";")
        )
    };
    let text = log("Phone timestamp;sensor timestamp [ns];X;Y;Z", line);
    assert_counts(text, "", "\"sensor timestamp [ns]\" is used");
    let line = |row: Row| format!("7,40,14/03/2025,{},{}", row.clock(), row.in_g(","));
    assert_counts(log("start time,dt (ms),Date,Time,x,y,z", line), "", "");
}

#[test]
fn dates_are_read_across_midnight_in_any_spelling() {
    for [eve, morn] in [
        ["2024-12-31T?+01:00", "2025-01-01T?+01:00"],
        ["2024/02/29 ?", "2024/03/01 ?"],
        ["01/02/2025 ?", "02/02/2025 ?"],
        ["01/02/2025 ?", "01/03/2025 ?"],
        ["31.03.25 ?", "01.04.25 ?"],
        ["31-Mar-2025 ?", "01-Apr-2025 ?"],
        ["Mon Mar 31 2025 ? GMT+0100", "Tue Apr 1 2025 ? GMT+0100"],
        ["31 mars 2025 ?", "1 avr. 2025 ?"],
        ["3/31/2025 ! PM", "4/1/2025 ! AM"],
        ["! AM", "! PM"],
        ["2025-03-31 #", "2025-04-01 #"],
        ["2025-03-31_~", "2025-04-01_~"],
        ["20250331%", "20250401%"],
    ] {
        let stamp = |row: Row| {
            let (form, hour) = if row.ms() < 20_000 { (eve, "11") } else { (morn, "12") };
            let time = clock(86_380_000 + row.ms());
            form.replace('?', &time)
                .replace('!', &format!("{hour}{}", &time[2..]))
                .replace('#', &time.replace('.', ":"))
                .replace('~', &time.replace([':', '.'], "-"))
                .replace('%', &time.replace([':', '.'], ""))
        };
        let log = stamped(25.0, "time", stamp);
        assert_counts(&log, "", "");
        assert!(!read(&log, "").unwrap().notes.contains("clock"), "{eve}");
    }
    assert_counts(stamped(25.0, "time", |row| 45_730.5 + row.time / 86_400.0), "", "");
}

#[test]
fn fast_rates_are_brought_down() {
    for hz in [416.0, 500.0, 833.0, 1600.0] {
        assert_counts(stamped(hz, "micros", |row| (row.time * 1e6).round()), "", "brought down");
    }
    assert_counts(stamped(800.0, "ms", Row::ms), "", "");
    assert_counts(stamped(1000.0, "timestamp", Row::ms), "", "brought down");
    assert_counts(log_at(1000.0, "", |row| row.in_g(",")), "--rate 1000", "brought down");
}

#[test]
fn a_clock_may_be_set_amid_whole_seconds_bursts_or_jitter() {
    let length = |log: String| read(log, "").unwrap().seconds;
    let whole_seconds = |by: u64| {
        let stamp = move |row: Row| row.ms() + if row.time > 17.3 { by } else { 0 };
        stamped(25.0, "time", move |row| clock(stamp(row))[..8].to_owned())
    };
    assert!((length(whole_seconds(3_600_000)) - length(whole_seconds(0))).abs() < 0.3);
    for at in 600..605 {
        let set = |row: Row| if row.index > at { 3_600_000 } else { 0 };
        let stamp = |row: Row| row.ms() + (45.0 * scatter(row.index)) as u64 + set(row);
        assert_counts(stamped(50.0, "ms", stamp), "", "was set");
    }
}

#[test]
fn rows_from_before_the_clock_starts_are_counted() {
    for jitter in [0.0, 30.0] {
        let running =
            |row: Row| 1_741_953_662_000 + row.ms() + (jitter * scatter(row.index)) as u64;
        let text = stamped(25.0, "ms", |row| if row.time < 8.0 { 0 } else { running(row) });
        assert_counts(text, "", "");
    }
}

#[test]
fn a_clock_may_restart_often() {
    let rows = spaced(|_| 0.04).len();
    let text = stamped(25.0, "millis", |row| 300 + row.index % (rows / 5) * 40);
    assert_counts(text, "", "restarted");
}

#[test]
fn only_the_first_row_of_a_burst_may_have_a_time() {
    let first =
        |row: Row, time: String| if row.index.is_multiple_of(25) { time } else { String::new() };
    assert_counts(stamped(25.0, "time", |row| first(row, row.ms().to_string())), "", "bursts");
    assert_counts(stamped(25.0, "time", |row| first(row, row.clock())), "", "bursts");
}

#[test]
fn a_time_of_day_may_be_packed_unpadded_or_all_colons() {
    let spellings: [fn(&str) -> String; 6] = [
        |time| time.replace(':', ""),
        |time| time.replace([':', '.'], ""),
        |time| time.replace(".0", ".").replace(".0", "."),
        |time| format!("2025:03:14:{}", time.replace('.', ":")),
        |time| time[3..].replace('.', ":"),
        |time| time.replacen(':', "h", 1).replace(':', "m") + "s",
    ];
    for spell in spellings {
        for start in [35_980_000, 36_040_000] {
            let log = stamped(50.0, "time", |row| spell(&clock(start + row.ms())));
            assert!(!read(&log, "").unwrap().notes.contains("jitter"));
            assert_counts(log, "", "");
        }
    }
}

#[test]
fn the_rate_above_the_samples_may_be_put_in_other_words() {
    for words in [
        "Interval_ms: 40",
        "dt = 0.04 s",
        "LPF on, sample rate: 25 Hz",
        "25 samples per second",
        "Accel+Gyro at 25 Hz",
    ] {
        assert_counts(log(&format!("# {words}\nx,y,z"), |row| row.in_g(",")), "", "25 Hz");
    }
}
