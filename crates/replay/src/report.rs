//! A count as a line for people, or as a line of JSON.

use crate::count::Count;
use crate::manifest::Entry;
use crate::options::{Options, name_of};
use crate::problem::printable;
use serde_json::json;

pub fn readable(name: &str, count: &Count, options: &Options) -> String {
    let gaits = count.gaits();
    format!(
        "{}: {} steps{} in {:.1} s ({}, {}, {}, {}, {})\n  {}",
        printable(name),
        count.steps(),
        gaits.map(|(walk, run)| format!(", {walk} walking and {run} running,")).unwrap_or_default(),
        count.seconds(),
        name_of(count.setup.detector),
        if options.published { "published" } else { "recommended" },
        format!("{:?}", count.setup.placement).to_lowercase(),
        count.rate,
        name_of(options.numeric),
        figures(count),
    )
}

/// What a product would show, with pace averaged over the active time.
fn figures(count: &Count) -> String {
    let (steps, metres) = (count.steps() as f64, count.distance_m());
    let active = count.totals.active_ms() as f64 / 1000.0;
    let kcal = count.totals.energy_cal() as f64 / 1000.0;
    let pace = (active > 0.0).then(|| {
        let (cadence, length, speed) = (60.0 * steps / active, metres / steps, metres / active);
        format!(" at {cadence:.0} steps a minute, {length:.2} m a step, {speed:.2} m/s")
    });
    format!("{metres:.1} m, {kcal:.1} kcal, active for {active:.1} s{}", pace.unwrap_or_default())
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
            ("true_steps", json!(entry.steps)),
            ("seconds", json!(count.seconds())),
        ]);
    }
    // Joined here because a `Value` would sort the keys.
    let fields: Vec<_> = fields.iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
    format!("{{{}}}", fields.join(","))
}

/// What the user should know about how a file was read.
pub fn notes(count: &Count, inferred_unit: Option<&str>) -> Vec<String> {
    let Count { rows, invalid_rows, lost_samples, .. } = *count;
    let notes = [
        inferred_unit.map(|unit| format!("no unit is stated; gravity shows {unit} (see --accel-unit)")),
        (invalid_rows > 0).then(|| format!("{invalid_rows} of {rows} samples are invalid (empty, NaN or infinite), and count as gaps")),
        (lost_samples > 0).then(|| format!("the time column shows gaps; samples missing: {lost_samples}")),
        count.health.stuck.then(|| "the sensor looks stuck: no axis changed for 10 s".to_owned()),
        count.health.implausible.then(|| "the acceleration is not about 1 g: the unit is wrong, or gravity was removed".to_owned()),
        count.health.clipping.then(|| "samples reach 16 g or 2000 degrees a second, and are clipped".to_owned()),
    ];
    notes.into_iter().flatten().collect()
}
