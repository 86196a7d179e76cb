//! Accuracy by suite and detector, as a Markdown table.

use crate::count::Count;
use crate::detectors::Detector;
use crate::manifest::Entry;
use crate::options::name_of;
use pedometry::Gait;
use pedometry_logs::printable;
use std::collections::BTreeMap;
use std::fmt;

const HEADINGS: [&str; 11] = [
    "Suite",
    "Detector",
    "Files",
    "Skipped",
    "True steps",
    "Counted",
    "Mean error",
    "False steps",
    "Walk right",
    "Run right",
    "Distance error",
];
/// The columns after these hold figures, and align right.
const TEXT_COLUMNS: usize = 2;

/// Suites are in the order that the manifest first names them.
#[derive(Default)]
pub struct Scores(Vec<(String, BTreeMap<Detector, Score>)>);

impl Scores {
    pub fn of(&mut self, suite: &str, detector: Detector) -> &mut Score {
        let index = self.0.iter().position(|(name, _)| name == suite).unwrap_or(self.0.len());
        if index == self.0.len() {
            self.0.push((suite.to_owned(), BTreeMap::new()));
        }
        self.0[index].1.entry(detector).or_default()
    }
}

#[derive(Default)]
pub struct Score {
    files: u32,
    skipped: u32,
    /// True and counted steps, over the files that have a true count.
    totals: Option<(u64, u64)>,
    error: Ratio,
    false_steps_an_hour: Ratio,
    walk_right: Ratio,
    run_right: Ratio,
    distance_error: Ratio,
}

impl Score {
    pub fn skip(&mut self) {
        self.skipped += 1;
    }

    pub fn add(&mut self, entry: &Entry, count: &Count) {
        self.files += 1;
        let counted = count.steps() as f64;
        if let Some(truth) = entry.steps {
            let totals = self.totals.get_or_insert_default();
            *totals = (totals.0 + truth, totals.1 + count.steps());
            if truth == 0 {
                self.false_steps_an_hour.add(counted, count.seconds / 3600.0);
            } else {
                self.error.add((counted / truth as f64 - 1.0).abs(), 1.0);
            }
        }
        if let Some(truth) = entry.distance_m {
            self.distance_error.add((count.distance_m() / truth - 1.0).abs(), 1.0);
        }
        match (entry.gait, count.gaits()) {
            (Some(Gait::Walk), Some((right, _))) => self.walk_right.add(right.into(), counted),
            (Some(Gait::Run), Some((_, right))) => self.run_right.add(right.into(), counted),
            _ => {}
        }
    }

    fn figures(&self) -> [String; 9] {
        let percent = |ratio: &Ratio| ratio.value().map(|value| format!("{:.1} %", value * 100.0));
        [
            Some(self.files.to_string()),
            Some(self.skipped.to_string()),
            self.totals.map(|(truth, _)| truth.to_string()),
            self.totals.map(|(_, counted)| counted.to_string()),
            percent(&self.error),
            self.false_steps_an_hour.value().map(|rate| format!("{rate:.0} /h")),
            percent(&self.walk_right),
            percent(&self.run_right),
            percent(&self.distance_error),
        ]
        .map(Option::unwrap_or_default)
    }
}

#[derive(Default)]
struct Ratio {
    numerator: f64,
    denominator: f64,
}

impl Ratio {
    fn add(&mut self, numerator: f64, denominator: f64) {
        self.numerator += numerator;
        self.denominator += denominator;
    }

    fn value(&self) -> Option<f64> {
        (self.denominator > 0.0).then(|| self.numerator / self.denominator)
    }
}

impl fmt::Display for Scores {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows = vec![HEADINGS.map(String::from).to_vec()];
        for (suite, scores) in &self.0 {
            for (&detector, score) in scores {
                let names = [as_markdown(suite), name_of(detector)];
                rows.push(names.into_iter().chain(score.figures()).collect());
            }
        }
        let widest = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<_> = (0..HEADINGS.len()).filter_map(widest).collect();
        let rule = widths.iter().enumerate().map(|(column, width)| {
            "-".repeat(width - 1) + if column < TEXT_COLUMNS { "-" } else { ":" }
        });
        rows.insert(1, rule.collect());
        for row in rows {
            for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
                if column < TEXT_COLUMNS {
                    write!(f, "| {cell:<width$} ")?;
                } else {
                    write!(f, "| {cell:>width$} ")?;
                }
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}

/// Text that stays text in a table's cell.
fn as_markdown(text: &str) -> String {
    let escape = |c: char| if "\\|<>[]`*&".contains(c) { format!("\\{c}") } else { c.into() };
    printable(text).chars().map(escape).collect()
}
