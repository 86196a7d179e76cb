//! Ten steps alone, latency, recovery and stairs, on recordings that are gait throughout.

use crate::limits::{Limits, percent_failing};
use crate::recordings::{RECORDINGS, Recording, noise, suite};

#[rustfmt::skip]
const LIMITS: Limits<5> = Limits {
    unit: "percentage of cases that fail",
    columns: ["wrist", "body", "leg", "impaired-body", "impaired-leg"],
    rows: &[
        ("ten steps within one",         [ 5.7, 15.2,  5.7, 25.1, 31.4]),
        ("later steps reported in 2 s",  [ 0.2,  0.1,  0.1,  0.1,  0.1]),
        ("recovers from a stuck sensor", [ 0.1,  0.1,  0.1,  0.1,  0.1]),
        ("recovers from garbage",        [ 0.1,  0.1,  5.7,  0.1,  3.3]),
        ("recovers from wild garbage",   [ 0.1,  0.1,  0.1,  0.1,  3.3]),
    ],
};

/// The share of failures in each suite, among the cases that `check` finds in its steady files.
fn failures<I: IntoIterator<Item = bool>>(mut check: impl FnMut(&Recording) -> I) -> [f64; 5] {
    let steady = |name| suite(name).filter(|file| file.is_steady());
    LIMITS.columns.map(|name| percent_failing(steady(name).flat_map(&mut check)))
}

#[test]
#[ignore = "needs the corpus"]
fn ten_steps_between_rests_are_counted_within_one() {
    let counted = failures(|file| {
        let len = (10.0 * file.accel_mg.len() as f64 / file.true_steps()).round() as usize;
        let steps = &file.accel_mg[file.accel_mg.len() / 2..][..len];
        let mean = [0, 1, 2].map(|axis| steps.iter().map(|mg| mg[axis]).sum::<f64>() / len as f64);
        let length = mean.iter().map(|axis| axis * axis).sum::<f64>().sqrt();
        let rest = vec![mean.map(|axis| axis * 1000.0 / length); 3 * file.hz as usize];
        [(file.with_samples([&rest, steps, &rest].concat()).count() - 10.0).abs() <= 1.0]
    });
    LIMITS.assert(&[("ten steps within one", counted)]);
}

#[test]
#[ignore = "needs the corpus"]
fn steady_steps_are_reported_within_2_s() {
    let prompt = failures(|file| {
        let later_events = file.events().into_iter().skip(1);
        later_events.flat_map(|(_, steps)| steps.ages_ms()).map(|age_ms| age_ms <= 2000)
    });
    LIMITS.assert(&[("later steps reported in 2 s", prompt)]);
}

#[test]
#[ignore = "needs the corpus"]
fn a_stuck_or_garbage_sensor_costs_3_s_of_steps_at_most() {
    let mut random = noise(2);
    let mut after = |size_mg: f64| {
        failures(|file| {
            let fault = (0..10 * file.hz as usize).map(|_| [0; 3].map(|_| size_mg * random()));
            let spoiled = file.with_samples(fault.chain(file.accel_mg.iter().copied()).collect());
            [(spoiled.count() - file.count()).abs() <= 3.0 * file.true_steps() / file.seconds()]
        })
    };
    LIMITS.assert(&[
        ("recovers from a stuck sensor", after(0.0)),
        ("recovers from garbage", after(2000.0)),
        ("recovers from wild garbage", after(16_000.0)),
    ]);
}

/// These stairs have no true count. The thigh's swing shows about 60 to 90 steps a minute.
#[test]
#[ignore = "needs the corpus"]
fn stairs_count() {
    let stairs =
        |file: &&Recording| file.has("activity", &["stairs"]) && file.has("source", &["dsa"]);
    let pace = |file: &Recording| 60.0 * file.count() / file.seconds();
    let paces: Vec<_> = RECORDINGS.iter().filter(stairs).map(pace).collect();
    println!("stairs: {paces:.0?} steps a minute");
    assert!(!paces.is_empty() && paces.iter().all(|pace| (50.0..=110.0).contains(pace)));
}
