//! The README's few figures, for `Rhythm` and its peers.

use crate::counts::{Counters, Counts, PEERS, never_fitted};
use crate::rows::Row;
use crate::table::{Cell, Table};
use std::array::from_fn;

/// Each row, and what the README calls it.
const ROWS: [(Row, &str); 8] = [
    (Row::Error("wrist"), "Walks and runs, wrist"),
    (Row::Error("body"), "Walks and runs, body"),
    (Row::Error("errands"), "Errands with many stops, wrist"),
    (Row::Error("short"), "Short walks of 8 to 24 steps"),
    (Row::Error("impaired-body"), "Impaired or slow gait, body"),
    (Row::FalseSteps("still-wrist"), "Desk work and driving, wrist"),
    (Row::FalseSteps("hands"), "Hand work"),
    (Row::FalseSteps("machines"), "Cycling and rowing"),
];

pub const COUNTERS: [&str; 4] = ["Rhythm", PEERS[0].1, PEERS[1].1, PEERS[2].1];

pub struct Line {
    pub row: Row,
    pub label: &'static str,
    /// In the order of `COUNTERS`.
    pub cells: [Cell; COUNTERS.len()],
}

/// Each row is scored on new wearers and on new devices, and shows the one that is worse for
/// `Rhythm`. Neither is safe alone: the first flatters it with devices that it was fitted on, and
/// the second can rest on a few easy recordings.
pub fn lines(counters: &Counters) -> Vec<Line> {
    let rhythm = &counters.left_out.as_recorded;
    let new_wearers: Vec<_> = [rhythm].into_iter().chain(&counters.peers).cloned().collect();
    let new_devices: Vec<_> = new_wearers.iter().map(|counts| never_fitted(counts)).collect();
    let line = |(row, label): (Row, _)| {
        let figures = |test: &[Counts]| from_fn(|counter| row.figure(&test[counter]));
        let figures = worse_for_rhythm(figures(&new_wearers), figures(&new_devices));
        Line { row, label, cells: figures.map(|figure| Cell::figure(figure, row.unit())) }
    };
    ROWS.map(line).into()
}

type Figures = [Option<f64>; COUNTERS.len()];

/// The peers' figures go with `Rhythm`'s, so that a row compares them on the same recordings.
fn worse_for_rhythm(these: Figures, those: Figures) -> Figures {
    if those[0] > these[0] { those } else { these }
}

/// With the best of each row in bold.
pub fn table(lines: &[Line]) -> String {
    let mut table = Table::new("", COUNTERS);
    for Line { row, label, cells } in lines {
        let best = cells.iter().filter_map(|cell| cell.value).reduce(f64::min);
        let best = Cell::figure(best, row.unit()).text;
        let mark = |cell: &Cell| match cell.value {
            Some(_) if cell.text == best => Cell::text(format!("**{best}**")),
            _ => cell.clone(),
        };
        table.push(label, cells.iter().map(mark));
    }
    let caption =
        "Each row is a test on new wearers or on new devices, whichever is worse for `Rhythm`.";
    format!("{table}\n{caption}\n")
}

#[test]
fn a_row_comes_whole_from_the_test_that_is_worse_for_rhythm() {
    let (good, bad) = ([1.0, 9.0, 9.0, 9.0].map(Some), [2.0, 3.0, 4.0, 5.0].map(Some));
    assert_eq!(worse_for_rhythm(good, bad), bad);
    assert_eq!(worse_for_rhythm(bad, good), bad);
    assert_eq!(worse_for_rhythm(good, [None; 4]), good);
}
