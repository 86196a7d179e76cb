//! What a user may rely on. The limits are round and leave room: the baseline catches small changes.

use crate::detectors::Detector::{self, FootImpact, Gyro, GyroNet, Midpoint, PeakWindow, WalkRun};
use crate::measured::Measured;
use crate::rows::Count;
use crate::rows::Row::{self, Dropped, Error, FalseSteps, Lost, Night, Unsteady};

/// Every figure must be at or under the limit.
pub struct Promise {
    pub text: &'static str,
    pub limit: f64,
    figures: Vec<f64>,
}

impl Promise {
    /// NaN if a figure could not be measured, or there are none.
    pub fn worst(&self) -> f64 {
        let worse = |a: f64, b: f64| if a.is_nan() || a > b { a } else { b };
        self.figures.iter().copied().reduce(worse).unwrap_or(f64::NAN)
    }

    pub fn is_kept(&self) -> bool {
        self.worst() <= self.limit
    }
}

#[rustfmt::skip]
pub fn promises(m: &Measured) -> Vec<Promise> {
    let healthy = ["wrist", "body", "leg", "daily"].map(Error);
    let stop_and_go = ["errands", "errands-body", "short"].map(Error);
    let impaired = ["impaired-body", "impaired-leg"].map(Error);
    let walks = [&healthy[..], &stop_and_go, &impaired].concat();
    let quiet = ["still-wrist", "still-body", "still-leg", "vehicles"].map(FalseSteps);
    let busy = ["hands", "exercise"].map(FalseSteps);
    let rhythm = |rows: &[Row]| figures(rows, &m.counters.shipped.as_recorded);
    let gap_costs = differences(&m.gaps.figures("reported", ""), &m.gaps.figures("hidden", ""));
    let promises = [
        ("Healthy walks and runs: error, %",                              5.0,  rhythm(&healthy)),
        ("Errands and short walks: error, %",                            10.0,  rhythm(&stop_and_go)),
        ("Impaired and slow gait: error, %",                             10.0,  rhythm(&impaired)),
        ("Walks lost, %",                                                 1.0,  rhythm(&[Lost])),
        ("Short walks dropped, and files unsteady, %",                    5.0,  rhythm(&[Dropped, Unsteady])),
        ("At rest or in a vehicle: false steps an hour, or a night",     30.0,  rhythm(&[&quiet[..], &[Night]].concat())),
        ("Hand work and exercise: false steps an hour",                 200.0,  rhythm(&busy)),
        ("Cycling and rowing: false steps an hour",                     600.0,  rhythm(&[FalseSteps("machines")])),
        ("At the wrist: error or false steps, over the best peer's",      1.0,  over_peers(m)),
        ("Steps given the wrong gait, %",                                 5.0,  m.gait.figures("", "")),
        ("Any detector: f32's counts from fixed point's, %",              1.0,  numeric_differences(m)),
        ("Uncalibrated, or unfiltered at 25 Hz: added error, points",     3.0,  added_by_cheap_sensor(m, &walks)),
        ("The same: added false steps an hour",                          50.0,  added_by_cheap_sensor(m, &[&quiet[..], &busy].concat())),
        ("Any other sensor: error on healthy walks, %",                   6.0,  m.other_sensors.iter().flat_map(|(_, c)| figures(&healthy, c)).collect()),
        ("Any detector: cost of reporting gaps over hiding them, points", 0.5,  gap_costs),
        ("Timestamps, however bad: error in steps and in time, %",        2.0,  m.timestamps.figures("", "").into_iter().map(f64::abs).collect()),
        ("Sleep: steps lost and error in time, %",                        2.0,  [m.sleep.figures("steps lost", ""), m.sleep.figures("elapsed", "")].concat()),
        ("Healthy walks first credited after more than 10 s, %",         10.0,  m.latency.figures("more than 10 s", "Healthy")),
        ("Later steps reported over 2 s late, %",                        10.0,  m.latency.figures("2 s late", "Healthy")),
        ("Good recordings that are flagged as implausible, %",            0.5,  m.health.figures("Falsely", "All")),
        ("Half or twice the scale, not flagged at rest, %",               5.0,  m.health.figures("Not flagged", "At rest")),
        ("A bad read every 640 ms: steps lost, %",                       10.0,  m.health.figures("Steps lost", "")),
        ("Distance of a healthy walk: error, %",                         20.0,  m.distance.figures("Healthy", "")),
        ("Recommended configurations, where advised: error, %",          15.0,  where_advised(m)),
        ("Published configurations, as their papers tested: error, %",   30.0,  m.papers.figures("", "")),
    ];
    promises.into_iter().map(|(text, limit, figures)| Promise { text, limit, figures }).collect()
}

fn figures(rows: &[Row], counts: &[Count]) -> Vec<f64> {
    rows.iter().map(|row| row.figure(counts).unwrap_or(f64::NAN)).collect()
}

fn differences(these: &[f64], those: &[f64]) -> Vec<f64> {
    these.iter().zip(those).map(|(this, that)| this - that).collect()
}

/// Over the rows that are mostly of the wrist, for which the peers are made.
fn over_peers(m: &Measured) -> Vec<f64> {
    let walks = ["wrist", "daily", "errands", "short"].map(Error);
    let rows = [&walks[..], &["still-wrist", "hands"].map(FalseSteps)].concat();
    let own = figures(&rows, &m.counters.shipped.as_recorded);
    let ratios = |peer| figures(&rows, peer).into_iter().zip(&own).map(|(peer, own)| own / peer);
    m.counters.peers.iter().flat_map(|peer| ratios(peer)).collect()
}

fn added_by_cheap_sensor(m: &Measured, rows: &[Row]) -> Vec<f64> {
    let shipped = &m.counters.shipped;
    let added = |counts| differences(&figures(rows, counts), &figures(rows, &shipped.as_recorded));
    [added(&shipped.uncalibrated), added(&shipped.unfiltered)].concat()
}

/// Summed file by file, so that differences cannot cancel.
fn numeric_differences(m: &Measured) -> Vec<f64> {
    let difference = |(fixed, float): (&Vec<Count>, &Vec<Count>)| {
        let apart = fixed.iter().zip(float).map(|(a, b)| a.outcome.steps.abs_diff(b.outcome.steps));
        100.0 * apart.sum::<u64>() as f64
            / fixed.iter().map(|c| c.outcome.steps).sum::<u64>() as f64
    };
    m.counters.recommended.iter().zip(&m.counters.recommended_f32).map(difference).collect()
}

/// At the placements for which docs/guides/choosing.md offers each published detector.
fn where_advised(m: &Measured) -> Vec<f64> {
    let on = |suite, detectors: &[Detector]| {
        let error = |&d: &Detector| figures(&[Error(suite)], &m.counters.recommended[d as usize]);
        detectors.iter().flat_map(error).collect::<Vec<_>>()
    };
    let (wrist, body) =
        (on("wrist", &[Midpoint, PeakWindow]), on("body", &[Midpoint, PeakWindow, WalkRun]));
    [wrist, body, on("leg", &[FootImpact, Gyro, GyroNet])].concat()
}

#[test]
fn a_promise_needs_every_figure_measured_and_within_its_limit() {
    let is_kept =
        |figures: &[f64]| Promise { text: "", limit: 2.0, figures: figures.into() }.is_kept();
    assert!(is_kept(&[1.0, 2.0]));
    for figures in [&[1.0, 2.1][..], &[f64::NAN, 1.0], &[1.0, f64::NAN], &[]] {
        assert!(!is_kept(figures), "{figures:?}");
    }
}
