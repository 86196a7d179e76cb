//! What is given beside a total: the steps' times, the error, and a doubt of the placement.

use super::{Folder, Output, options, replay};
use pedometry::{Placement, SampleRate};
use pedometry_sim::walk::Walk;

/// A walk at 25 Hz with the time that `stamp` makes of the milliseconds, and a true step each second.
fn run(placement: Placement, stamp: impl Fn(u64) -> String, flags: &[&str]) -> Output {
    let samples = Walk::new(placement, SampleRate::from_hz(25), 400).readings().zip(0..);
    let rows = samples.map(|(reading, row)| {
        let [x, y, z] = reading.accel_mg;
        format!("{},{x},{y},{z},{}\n", stamp(row * 40), u8::from(row % 25 == 12 && row < 5000))
    });
    let folder = Folder::new();
    let log = rows.fold("time,ax_mg,ay_mg,az_mg,step\n".to_owned(), |text, row| text + &row);
    replay(&[flags, &[&folder.write("walk.csv", log)]].concat())
}

/// The clock passes midnight after a minute and a half.
fn new_year(ms: u64) -> String {
    let (date, ms) = if ms < 90_000 {
        ("2024-12-31 23", ms + 3_510_000)
    } else {
        ("2025-01-01 00", ms - 90_000)
    };
    format!("{date}:{:02}:{:02}.{:03}", ms / 60_000, ms / 1000 % 60, ms % 1000)
}

fn table(output: &Output) -> Vec<Vec<&str>> {
    output.out.lines().map(|line| line.split(',').collect()).collect()
}

fn column(output: &Output, column: usize) -> Vec<&str> {
    table(output)[1..].iter().map(|row| row[column]).collect()
}

fn total() -> u64 {
    run(Placement::Wrist, new_year, &["--json"]).json()[0]["steps"].as_u64().unwrap()
}

#[test]
fn each_step_has_its_time_and_its_gait() {
    let output = run(Placement::Wrist, new_year, &["--per", "step"]);
    let rows = table(&output);
    assert_eq!(rows[0], ["step", "seconds", "time", "gait"]);
    assert_eq!(rows.last().unwrap()[0], total().to_string());
    assert!(output.err.contains(&format!(": {} steps", total())), "{}", output.err);
    let times: Vec<f64> = column(&output, 1).iter().map(|time| time.parse().unwrap()).collect();
    assert!(
        times[2..].windows(2).all(|pair| (0.3..0.9).contains(&(pair[1] - pair[0]))),
        "{times:?}"
    );
    for (row, seconds) in rows[1..].iter().zip(times) {
        assert_eq!(
            row[2..],
            [&new_year((seconds * 1000.0).round() as u64).replace(' ', "T"), "walk"]
        );
    }
    let plain = run(Placement::Wrist, new_year, &["--per", "step", "--detector", "midpoint"]);
    assert!(column(&plain, 3).iter().all(|gait| gait.is_empty()));
}

#[test]
fn periods_follow_the_logs_clock_and_add_up_its_steps() {
    let steps = run(Placement::Wrist, new_year, &["--per", "step"]);
    let minutes = [
        "2024-12-31T23:58",
        "2024-12-31T23:59",
        "2025-01-01T00:00",
        "2025-01-01T00:01",
        "2025-01-01T00:02",
    ];
    for (per, starts, true_steps) in [
        ("minute", &minutes[..], &["30", "60", "60", "50", "0"][..]),
        ("hour", &["2024-12-31T23", "2025-01-01T00"], &["90", "110"]),
        ("day", &["2024-12-31", "2025-01-01"], &["90", "110"]),
    ] {
        let output = run(Placement::Wrist, new_year, &["--per", per]);
        let rows = table(&output);
        assert_eq!(rows[0], ["time", "steps", "walk_steps", "run_steps", "true_steps"]);
        assert_eq!(column(&output, 4), true_steps);
        for (row, start) in rows[1..].iter().zip(starts) {
            let within =
                column(&steps, 2).iter().filter(|time| time.starts_with(start)).count().to_string();
            assert_eq!(
                row[..4],
                [
                    &format!("{start}{}", &"0000-00-00T00:00:00"[start.len()..]),
                    &within,
                    &within,
                    "0"
                ]
            );
        }
    }
}

#[test]
fn a_period_is_named_as_well_as_the_clock_allows() {
    let hours = |stamp: fn(u64) -> String| {
        column(&run(Placement::Wrist, stamp, &["--per", "hour"]), 0).join(" ")
    };
    assert_eq!(hours(|ms| (3_500_000 + ms).to_string()), "0 3600");
    assert_eq!(hours(|ms| new_year(ms)[11..].to_owned()), "day 1 23:00:00 day 2 00:00:00");
    // The clock is set from the time since boot to the date.
    assert_eq!(
        hours(|ms| (ms + if ms < 150_000 { 0 } else { 1_741_953_600_000 }).to_string()),
        "0 2025-03-14T12:00:00Z"
    );
}

#[test]
fn a_listing_is_of_one_recording() {
    assert!(options(&["--per", "step", "--json"]).is_err());
    assert!(replay(&["--per", "day", "a.csv", "b.csv"]).err.contains("give one FILE"));
}

#[test]
fn the_error_is_given_if_the_log_has_true_steps() {
    let (over, line) =
        (total() - 200, run(Placement::Wrist, new_year, &["--json"]).json().remove(0));
    assert_eq!([&line["true_steps"], &line["error_percent"]], [200.0, over as f64 / 2.0]);
    let text = run(Placement::Wrist, new_year, &[]).out;
    let error =
        format!("the log marks 200, so the error is +{over} (+{:.1} %)\n", over as f64 / 2.0);
    assert!(text.contains(&error), "{text}");
    assert!(!replay(&[]).out.contains("error"));
}

#[test]
fn a_leg_that_is_taken_for_a_wrist_is_pointed_out() {
    let has_hint = |worn, flags| run(worn, new_year, flags).err.contains("--placement leg");
    assert!(!has_hint(Placement::Wrist, &[]) && !has_hint(Placement::Leg, &["--placement", "leg"]));

    // The wrist's count is scripted, since how far it falls short depends on the weights.
    let leg_steps = |worn, wrist_steps| {
        let rate = SampleRate::from_hz(50);
        let mut check = crate::leg::LegCheck::new(rate).unwrap();
        for reading in Walk::new(worn, rate, 100).readings() {
            check
                .take(pedometry_logs::Reading::Sample(
                    reading.accel_mg.map(|mg| f64::from(mg) / 1000.0),
                ))
                .unwrap();
        }
        check.finish(wrist_steps)
    };
    assert!(leg_steps(Placement::Leg, 30).is_some_and(|steps| steps.abs_diff(100) < 10));
    assert_eq!([leg_steps(Placement::Leg, 70), leg_steps(Placement::Wrist, 0)], [None; 2]);
}
