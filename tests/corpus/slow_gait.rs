//! Walks from 30 steps a minute, at each placement.

use crate::limits::{Limits, mean, percent_failing};
use crate::recordings::{RECORDINGS, Recording};
use crate::sensors::resampled;
use pedometry::Placement;

#[rustfmt::skip]
const LIMITS: Limits<6> = Limits {
    unit: "mean error and walks lost, in percent",
    columns: ["wrist error", "body error", "leg error", "wrist lost", "body lost", "leg lost"],
    rows: &[
        ("the 5 slowest",         [ 5.4,  9.6,  1.1,  0.1,  0.1,  0.1]),
        ("the 20 slowest",        [ 6.9,  7.9,  2.0,  0.1,  0.1,  0.1]),
        ("slowed to 60 a minute", [11.5,  6.4,  1.1,  2.4,  1.9,  0.1]),
        ("slowed to 50 a minute", [17.5, 10.3,  4.3,  4.6,  1.9,  0.1]),
        ("slowed to 40 a minute", [18.2, 13.0,  9.6,  9.0,  5.5,  0.1]),
        ("slowed to 30 a minute", [43.2, 33.4, 21.6, 37.9, 25.1,  0.1]),
    ],
};

/// Motion grows as this power of cadence. Across the `felius` walks, at the waist and the foot, it
/// is 1.1 to 1.3 for the whole vector, and 1.5 to 1.7 for its length.
const MOTION_EXPONENT: f64 = 1.4;

/// Walks of 20 steps or more.
fn walks(placement: Placement) -> impl Iterator<Item = &'static Recording> {
    RECORDINGS.iter().filter(move |file| {
        let is_counted_walk = file.has("activity", &["walk"]) && !file.has("steps", &[""]);
        is_counted_walk && file.placement() == placement && file.true_steps() >= 20.0
    })
}

/// `shares` gives the counted share of the steps of each walk at a placement.
fn figures(shares: impl Fn(Placement) -> Vec<f64>) -> [f64; 6] {
    let shares = [Placement::Wrist, Placement::Body, Placement::Leg].map(shares);
    let error = |i: usize| 100.0 * mean(shares[i].iter().map(|share| (share - 1.0).abs()));
    let lost = |i: usize| percent_failing(shares[i].iter().map(|&share| share >= 0.5));
    [error(0), error(1), error(2), lost(0), lost(1), lost(2)]
}

fn counted_share(file: &Recording) -> f64 {
    file.count() / file.true_steps()
}

/// The same steps at a lower `cadence`: longer, and gentler about the same posture.
fn slowed(file: &Recording, cadence: f64) -> Recording {
    let speed = cadence / file.cadence();
    let gain = speed.powf(MOTION_EXPONENT);
    let mut rows = resampled(file, 25.0).accel_mg;
    // Posture is the mean over two strides.
    let reach = (2.0 * 25.0 * 60.0 / file.cadence()) as usize;
    let mut sums = vec![[0.0; 3]];
    for (index, mg) in rows.iter().enumerate() {
        sums.push([0, 1, 2].map(|axis| sums[index][axis] + mg[axis]));
    }
    for (index, mg) in rows.iter_mut().enumerate() {
        let (start, end) = (index.saturating_sub(reach), (index + reach).min(sums.len() - 1));
        let posture = [0, 1, 2].map(|i| (sums[end][i] - sums[start][i]) / (end - start) as f64);
        // A swinging limb's mean is not 1 g long, but a slow one's must tend to that.
        let length = posture.iter().map(|mg| mg * mg).sum::<f64>().sqrt();
        let gravity = posture.map(|mg| mg * 1000.0 / length);
        *mg = [0, 1, 2].map(|i| gravity[i] + gain * (mg[i] - gravity[i]));
    }
    resampled(&file.with_samples_at(25.0 * speed, rows), 25.0)
}

/// From 36 steps a minute on the body and leg, but only from 64 at the wrist.
#[test]
#[ignore = "needs the corpus"]
fn the_slowest_real_walks() {
    let slowest = |count: usize| {
        figures(|placement| {
            let mut files: Vec<_> = walks(placement).collect();
            files.sort_by(|a, b| a.cadence().total_cmp(&b.cadence()));
            files.into_iter().take(count).map(counted_share).collect()
        })
    };
    LIMITS.assert(&[("the 5 slowest", slowest(5)), ("the 20 slowest", slowest(20))]);
}

#[test]
#[ignore = "needs the corpus"]
fn healthy_walks_slowed_down() {
    // Long enough that standing at either end hardly lowers the cadence.
    let suits = |file: &&Recording| {
        let healthy = file.has("suite", &["wrist", "body", "leg"]);
        healthy && file.seconds() >= 45.0 && (80.0..=110.0).contains(&file.cadence())
    };
    let at = |cadence| {
        let share = |file| counted_share(&slowed(file, cadence));
        figures(|placement| walks(placement).filter(suits).map(share).collect())
    };
    LIMITS.assert(&[
        ("slowed to 60 a minute", at(60.0)),
        ("slowed to 50 a minute", at(50.0)),
        ("slowed to 40 a minute", at(40.0)),
        ("slowed to 30 a minute", at(30.0)),
    ]);
}
