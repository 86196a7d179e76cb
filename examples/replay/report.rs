//! A count as a line for people, or as a line of JSON.

use crate::count::Count;
use crate::manifest::Entry;
use crate::options::{Options, name_of};
use crate::problem::printable;
use serde_json::{Value, json};

pub fn readable(name: &str, count: &Count, options: &Options) -> String {
    let gaits = count.walk_steps.zip(count.run_steps);
    format!(
        "{}: {} steps{} in {:.1} s ({}, {}, {}, {}, {})",
        printable(name),
        count.steps,
        gaits.map(|(walk, run)| format!(", {walk} walking and {run} running,")).unwrap_or_default(),
        count.seconds(),
        name_of(count.setup.detector),
        if options.published { "published" } else { "recommended" },
        format!("{:?}", count.setup.placement).to_lowercase(),
        count.rate,
        name_of(options.numeric),
    )
}

/// A manifest's `entry` adds what a script needs to score the count.
pub fn json(name: &str, count: &Count, entry: Option<&Entry>) -> String {
    let mut fields = vec![
        ("file", json!(name)),
        ("steps", json!(count.steps)),
        ("walk_steps", json!(count.walk_steps)),
        ("run_steps", json!(count.run_steps)),
        ("distance_m", Value::Null),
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
    ];
    notes.into_iter().flatten().collect()
}
