//! A count as a line for people, or as a line of JSON.

use crate::count::Count;
use crate::manifest::Entry;
use crate::options::{Options, name_of};
use pedometry_logs::printable;
use serde_json::json;

pub fn readable(name: &str, count: &Count, options: &Options) -> String {
    let gaits = count.gaits();
    format!(
        "{}: {} steps{} in {:.1} s ({}, {}, {}, {}, {}){}\n  {}",
        printable(name),
        count.steps(),
        gaits.map(|(walk, run)| format!(", {walk} walking and {run} running,")).unwrap_or_default(),
        count.seconds,
        name_of(count.setup.detector),
        if options.published { "published" } else { "recommended" },
        format!("{:?}", count.setup.placement).to_lowercase(),
        count.rate,
        name_of(options.numeric),
        truth(count).unwrap_or_default(),
        figures(count),
    )
}

fn truth(count: &Count) -> Option<String> {
    let truth = count.true_steps?;
    let difference = i128::from(count.steps()) - i128::from(truth);
    let percent = count.error_percent().map(|percent| format!(" ({percent:+.1} %)"));
    Some(format!(
        "; the log marks {truth}, so the error is {difference:+}{}",
        percent.unwrap_or_default()
    ))
}

/// What a product would show, with pace averaged over the active time.
fn figures(count: &Count) -> String {
    let (steps, metres) = (count.steps() as f64, count.distance_m());
    let active = count.totals.active_ms() as f64 / 1000.0;
    let kcal = count.wearer.energy(count.totals).active_cal() as f64 / 1000.0;
    let pace = (active > 0.0).then(|| {
        let (cadence, length, speed) = (60.0 * steps / active, metres / steps, metres / active);
        format!(" at {cadence:.0} steps a minute, {length:.2} m a step, {speed:.2} m/s")
    });
    format!(
        "{metres:.1} m, {kcal:.1} kcal above rest, active for {active:.1} s{}",
        pace.unwrap_or_default()
    )
}

/// A manifest's `entry` adds what a script needs to score the count.
pub fn json(name: &str, count: &Count, entry: Option<&Entry>) -> String {
    let mut fields = vec![
        ("file", json!(name)),
        ("steps", json!(count.steps())),
        ("walk_steps", json!(count.gaits().map(|(walk, _)| walk))),
        ("run_steps", json!(count.gaits().map(|(_, run)| run))),
        ("distance_m", json!(count.distance_m())),
    ];
    if let Some(entry) = entry {
        fields.extend([
            ("suite", json!(entry.suite)),
            ("detector", json!(name_of(count.setup.detector))),
            ("true_steps", json!(entry.truth.steps)),
            ("seconds", json!(count.seconds)),
        ]);
    } else if let Some(truth) = count.true_steps {
        fields.extend([
            ("true_steps", json!(truth)),
            ("error_percent", json!(count.error_percent())),
        ]);
    }
    // Joined here because a `Value` would sort the keys.
    let fields: Vec<_> = fields.iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
    format!("{{{}}}", fields.join(","))
}

/// The running total of a live stream.
pub fn progress(count: &Count, as_json: bool) -> String {
    let (steps, seconds) = (count.steps(), count.seconds);
    if as_json {
        format!("{{\"steps\":{steps},\"seconds\":{seconds:.1}}}")
    } else {
        format!("{seconds:8.1} s {steps:6} steps")
    }
}

/// The pedometer's health flags, but for `gap`, which [`gaps`] gives with its size.
pub fn health(count: &Count) -> Vec<String> {
    let health = count.health;
    let flags = [
        (health.stuck, "stuck: no axis changed for 10 s"),
        (health.clipping, "clipping: samples reach 16 g or 2000 degrees a second"),
        (health.invalid, "invalid: the acceleration fell at once to zero, as a failed read's does"),
        (
            health.implausible,
            "implausible: for 10 s the acceleration was far from 1 g, so check its unit",
        ),
        (
            health.wrong_rate,
            "wrong_rate: for a while the times were a quarter or more off the rate",
        ),
        (health.stopped_clock, "stopped_clock: the time stood still for 30 s of samples"),
    ];
    flags
        .iter()
        .filter(|(is_up, _)| *is_up)
        .map(|(_, flag)| format!("health flag {flag}"))
        .collect()
}

pub fn leg(count: &Count) -> Option<String> {
    let steps = count.leg_steps?;
    Some(format!(
        "this is counted for the wrist, but looks worn on a leg: if it was, give --placement leg, \
         with which rhythm counts {steps} steps"
    ))
}

pub fn gaps(count: &Count) -> Option<String> {
    let Count { lost_seconds, seconds, .. } = count;
    count
        .health
        .gap
        .then(|| format!("health flag gap: {lost_seconds:.2} s of {seconds:.1} s have no samples"))
}
