//! The unit of linear acceleration that states none, which need not be that of the gravity beside it.

use super::scale::UNITS;
use crate::signal::{Axes, is_whole, magnitude, magnitude_at, mean, quantile};
use std::ops::Range;

/// Beyond the median of a sprint, in g.
const MOST_MEDIAN: f64 = 2.5;
/// Only a run pulls downwards this hard, in g.
const RUNNING_DIP: f64 = 1.4;
/// The peaks of the gentlest walk, in g.
const LEAST_PEAKS: f64 = 0.1;
/// The seconds after which a run repeats itself, and after which any gait does.
const RUNNING_STEP: Range<f64> = 0.27..0.4;
const ANY_STRIDE: Range<f64> = 0.3..1.5;

/// The unit's size in g. It is gravity's, `usual`, unless no one could move as that would mean.
pub fn unit(movement: &[Axes], gravity: &[Axes], usual: f64, hz: Option<f64>) -> f64 {
    let along =
        |(a, g): (&Axes, &Axes)| (0..3).map(|axis| a[axis] * g[axis]).sum::<f64>() / magnitude(*g);
    let vertical: Vec<_> = movement.iter().zip(gravity).map(along).collect();
    let product =
        |lag: usize| mean(vertical.iter().zip(vertical.iter().skip(lag)).map(|(a, b)| a * b));
    // How alike the signal is to itself so many seconds later, from -1 to 1.
    let likeness = |seconds: f64| {
        hz.map_or(f64::NAN, |hz| product((seconds * hz).round() as usize) / product(0))
    };
    let repeats = |Range { start, end }: Range<f64>| {
        (0..=40)
            .map(|step| likeness(start + (end - start) * f64::from(step) / 40.0))
            .fold(f64::NAN, f64::max)
    };
    // An engine repeats too, but within a twentieth of a second. A drift never turns against itself.
    let turns = (2..=12).any(|step| likeness(0.05 * f64::from(step)) < 0.0);
    let is_gait = repeats(ANY_STRIDE) > 0.4 && likeness(0.05) > 0.0 && turns;
    let is_walk = is_gait && repeats(RUNNING_STEP) < 0.4;

    let size = |share| magnitude_at(share, [1.0; 3], movement).unwrap_or(0.0);
    let dip = -quantile(0.1, vertical.iter().copied()).unwrap_or(0.0);
    let (median, peaks, are_counts) = (size(0.5), size(0.9), movement.iter().all(is_whole));
    let fits = |&unit: &f64| {
        let is_too_large = median * unit > MOST_MEDIAN || is_walk && dip * unit > RUNNING_DIP;
        let is_too_small = is_gait && !are_counts && peaks * unit < LEAST_PEAKS;
        !is_too_large && !is_too_small
    };
    let [g, mps2, mg] = UNITS.map(|(unit, ..)| unit);
    let others = if are_counts { [mg, mps2, g] } else { [mps2, g, mg] };
    [usual].into_iter().chain(others).find(fits).unwrap_or(usual)
}
