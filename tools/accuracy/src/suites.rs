//! The tables that score counters suite by suite.

use crate::corpus::Recording;
use crate::counts::{Counters, Counts, PEERS, Weights, altered, never_fitted};
use crate::detectors::{DETECTORS, Detector};
use crate::rows::{ANY, Count, Row, score};
use crate::signal::Signal;
use crate::table::{Cell, Table, thousands};
use std::collections::BTreeSet;

fn cell(row: Row, counts: &[Count]) -> Cell {
    Cell::figure(row.figure(counts), row.unit())
}

/// A column for each counter, after the number of files that the first one counted.
fn by_suite(columns: &[(&str, &[Count])]) -> Table {
    let mut table = Table::new("Suite", ["Files"].into_iter().chain(columns.iter().map(|c| c.0)));
    let first = columns[0].1;
    for row in Row::all().filter(|row| row.figure(first).is_some()) {
        let figures = columns.iter().map(|(_, counts)| cell(row, counts));
        table.push(row.name(), [Cell::text(row.files(first))].into_iter().chain(figures));
    }
    table
}

pub fn size(corpus: &[Recording]) -> String {
    let files: Vec<_> = corpus.iter().filter(|r| !Row::Night.covers(r)).collect();
    format!(
        "The corpus has {} public recordings ({:.0} hours, {} steps) from {} sources.\n",
        thousands(files.len() as u64),
        files.iter().map(|r| r.signal.seconds()).sum::<f64>() / 3600.0,
        thousands(files.iter().filter_map(|r| r.truth.steps).sum()),
        files.iter().map(|r| r.entry.text("source")).collect::<BTreeSet<_>>().len(),
    )
}

/// `own` are the columns of `Rhythm`, and `choose` picks the peers' counts of the same recordings.
fn beside_peers<'a>(
    own: &[(&str, &[Count])],
    counters: &Counters<'a>,
    choose: fn(&[Count<'a>]) -> Counts<'a>,
) -> Table {
    let peers: Vec<_> = counters.peers.iter().map(|counts| choose(counts)).collect();
    let peers = PEERS.iter().zip(&peers).map(|((_, name), counts)| (*name, &counts[..]));
    by_suite(&own.iter().copied().chain(peers).collect::<Vec<_>>())
}

pub fn new_wearers(counters: &Counters) -> Table {
    let Counters { shipped, left_out, .. } = counters;
    let own = [("Shipped", &shipped.as_recorded[..]), ("Left out", &left_out.as_recorded)];
    beside_peers(&own, counters, <[_]>::to_vec)
}

pub fn new_devices(counters: &Counters) -> Table {
    let own = never_fitted(&counters.shipped.as_recorded);
    beside_peers(&[("Shipped", &own)], counters, never_fitted)
}

pub fn gait(counters: &Counters) -> Table {
    let mut table =
        Table::new("", ["Walking steps called running", "Running steps called walking"]);
    for (label, detector, suites) in [
        ("`Rhythm`", Detector::Rhythm, &["wrist", "body", "leg", "labels"][..]),
        ("`WalkRun`, on the body", Detector::WalkRun, &["body"]),
    ] {
        let counts = &counters.recommended[detector as usize];
        let score = score(counts.iter().filter(|count| count.recording.is("suite", suites)));
        let wrong = [score.walk_right, score.run_right].map(|r| r.percent().map(|p| 100.0 - p));
        table.push(label, wrong.map(Cell::percent));
    }
    table
}

fn sensors<'a>(weights: &'a Weights) -> [(&'a str, &'a [Count<'a>]); 3] {
    [
        ("As recorded", &weights.as_recorded),
        ("Uncalibrated", &weights.uncalibrated),
        ("No filter, 25 Hz", &weights.unfiltered),
    ]
}

/// The shipped weights' counts with more kinds of sensor than `Weights` has.
pub fn other_sensors(corpus: &[Recording]) -> Vec<(&'static str, Counts<'_>)> {
    // No detector can be told of a rate under 10 Hz.
    let clock = |r: &Recording, speed: f64| {
        Signal::new((r.signal.hz / speed).max(10.0), r.signal.accel_mg.clone())
    };
    let clipped = |r: &Recording| r.signal.each_axis(|_, mg| mg.clamp(-2000.0, 2000.0));
    vec![
        ("No filter, 12.5 Hz", altered(corpus, |r| r.signal.unfiltered(12.5))),
        ("Filtered, 12.5 Hz", altered(corpus, |r| r.signal.resampled(12.5))),
        ("Rotated", altered(corpus, |r| r.signal.rotated(r.random()))),
        ("±2 g", altered(corpus, clipped)),
        ("Noisy", altered(corpus, |r| r.signal.noisy(r.random()))),
        ("Clock 8 % fast", altered(corpus, |r| clock(r, 1.08))),
        ("Clock 8 % slow", altered(corpus, |r| clock(r, 0.92))),
    ]
}

pub fn worse_sensors(counters: &Counters, others: &[(&str, Counts)]) -> String {
    let others = others.iter().map(|(name, counts)| (*name, &counts[..]));
    let shipped =
        by_suite(&sensors(&counters.shipped).into_iter().chain(others).collect::<Vec<_>>());
    let left_out = by_suite(&sensors(&counters.left_out));
    format!("{shipped}\nWith each wearer left out of the fit:\n\n{left_out}")
}

/// What `--counts` prints.
pub fn as_csv(weights: &Weights) -> String {
    let mut text = String::from("row,unit,files,count,uncalibrated,unfiltered\n");
    let rows = [Row::Error(ANY), Row::FalseSteps(ANY)].into_iter().chain(Row::all());
    for row in rows.filter(|row| row.files(&weights.as_recorded) > 0) {
        let figure = |counts| row.figure(counts).map(|x| format!("{x:.3}")).unwrap_or_default();
        let figures = sensors(weights).map(|(_, counts)| figure(counts)).join(",");
        let files = row.files(&weights.as_recorded);
        text += &format!("{},{},{files},{figures}\n", row.name(), row.unit());
    }
    text
}

/// `counts` are those of the detectors that have a paper.
pub fn published(counts: &[Counts]) -> Table {
    let columns = DETECTORS[1..].iter().zip(counts).map(|((name, _), counts)| (*name, &counts[..]));
    by_suite(&columns.collect::<Vec<_>>())
}

/// The published configurations, on the healthy people's recordings closest to each paper's test.
pub fn beside_papers(counters: &Counters) -> Table {
    let carried = &["waist", "pocket", "bag"][..];
    #[rustfmt::skip]
    let tests = [
        ("`Midpoint`, wrist walks",              Detector::Midpoint,   &["wrist"][..],     &["walk"][..],     "7.3 %"),
        ("`PeakWindow`, wrist walks and runs",   Detector::PeakWindow, &["wrist"],         &["walk", "run"],  "2.6 %"),
        ("`WalkRun`, walks: waist, pocket, bag", Detector::WalkRun,    carried,            &["walk"],         "7.4 to 11.6 %"),
        ("`WalkRun`, runs at those places",      Detector::WalkRun,    carried,            &["run"],          "1.2 to 5 %"),
        ("`FootImpact`, walks at the foot",      Detector::FootImpact, &["foot"],          &["walk"],         "none given"),
        ("`ZeroCrossing`, level walks: knee, ankle", Detector::Gyro,   &["knee", "ankle"], &["walk", "grass"], "6.9 %"),
    ];
    let mut table = Table::new("Recordings", ["Files", "Mean error", "The paper's"]);
    for (label, detector, placements, activities, papers) in tests {
        let score = score(counters.published[detector as usize - 1].iter().filter(|count| {
            let r = count.recording;
            let is_healthy =
                r.is("suite", &["wrist", "body", "leg"]) && !r.is("group", &["parkinson"]);
            is_healthy && r.is("placement", placements) && r.is("activity", activities)
        }));
        let error = Cell::percent(score.error.percent());
        table.push(label, [Cell::text(score.files), error, Cell::text(papers)]);
    }
    table
}
