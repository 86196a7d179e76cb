//! Accuracy by suite and detector, as a Markdown table.

use crate::count::Count;
use crate::detectors::Detector;
use crate::manifest::Entry;
use crate::options::name_of;
use pedometry_logs::printable;
use pedometry_score::{Outcome, Ratio, Score};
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
pub struct Scores(Vec<(String, BTreeMap<Detector, Row>)>);

impl Scores {
    pub fn of(&mut self, suite: &str, detector: Detector) -> &mut Row {
        let index = self.0.iter().position(|(name, _)| name == suite).unwrap_or(self.0.len());
        if index == self.0.len() {
            self.0.push((suite.to_owned(), BTreeMap::new()));
        }
        self.0[index].1.entry(detector).or_default()
    }
}

#[derive(Default)]
pub struct Row {
    skipped: u32,
    score: Score,
}

impl Row {
    pub fn skip(&mut self) {
        self.skipped += 1;
    }

    pub fn add(&mut self, entry: &Entry, count: &Count) {
        let outcome = Outcome {
            steps: count.steps(),
            seconds: count.seconds,
            gaits: count.gaits(),
            distance_m: Some(count.distance_m()),
        };
        self.score.add(&entry.truth, &outcome);
    }

    fn figures(&self) -> [String; 9] {
        let Self { skipped, score } = self;
        let percent = |ratio: Ratio| ratio.percent().map(|percent| format!("{percent:.1} %"));
        [
            Some(score.files.to_string()),
            Some(skipped.to_string()),
            score.totals.map(|(truth, _)| truth.to_string()),
            score.totals.map(|(_, counted)| counted.to_string()),
            percent(score.error),
            score.false_steps_an_hour.value().map(|rate| format!("{rate:.0} /h")),
            percent(score.walk_right),
            percent(score.run_right),
            percent(score.distance_error),
        ]
        .map(Option::unwrap_or_default)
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
