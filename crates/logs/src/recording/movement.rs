//! The unit of linear acceleration that states none, which need not be that of the gravity beside it.

use super::scale::UNITS;
use crate::signal::{Axes, distance, is_whole, magnitude, mean, median, quantile, size_at};
use std::ops::Range;

/// Beyond the median of a sprint, in g.
const MOST_MEDIAN: f64 = 3.0;
/// How hard a walk and a run pull downwards, in g, unless the limb swings widely.
const WALKING_DIP: f64 = 1.3;
const RUNNING_DIP: f64 = 1.8;
/// The sway is how far gravity turns in this many seconds, in radians. It has no unit to mistake.
const SWAY_SECONDS: f64 = 0.2;
/// In real recordings, a hard dip is under 16 g for each radian of sway.
const MOST_DIP_PER_SWAY: f64 = 20.0;
/// A gait that sways this much, or repeats this closely, has peaks of at least this many g. A train or
/// a cyclist's torso may be gentler, but does neither.
const WALKING_SWAY: f64 = 0.02;
const WALKING_LIKENESS: f64 = 0.8;
const LEAST_PEAKS: f64 = 0.1;
/// The seconds after which a run repeats itself, and after which any gait does.
const RUNNING_STEP: Range<f64> = 0.27..0.4;
const ANY_STRIDE: Range<f64> = 0.3..1.5;

/// The unit's size in g, and what to tell the user. It is gravity's, `usual`, unless no one could move as
/// that would mean. A run in g is much like a gentle walk in m/s², so the note names any rival.
pub fn unit(movement: &[Axes], gravity: &[Axes], usual: f64, hz: Option<f64>) -> (f64, String) {
    let are_counts = movement.iter().all(is_whole);
    let fits = test(movement, gravity, are_counts, hz);
    let [g, mps2, mg] = UNITS.map(|(unit, ..)| unit);
    let others = if are_counts { [mg, mps2, g] } else { [mps2, g, mg] };
    let unit = [usual].into_iter().chain(others).find(|&unit| fits(unit)).unwrap_or(usual);
    let is_rival = |&other: &f64| other != unit && fits(other) && (are_counts || other != mg);
    let rival = if unit == usual { others.into_iter().find(is_rival) } else { Some(usual) };

    let name = |unit| {
        UNITS
            .into_iter()
            .find(|(size, ..)| *size == unit)
            .map_or("gravity's unit", |(_, name, _)| name)
    };
    let doubt = rival.map(name).map_or(" (see --accel-unit)".to_owned(), |rival| {
        format!(
            ", but if it is in {rival}, the count is wrong: give --accel-unit {}",
            rival.replace('²', "2")
        )
    });
    (unit, format!("the movement has no unit; it is taken to be in {}{doubt}", name(unit)))
}

/// Makes the test of whether someone could move like this, in a unit of a given size.
fn test(
    movement: &[Axes],
    gravity: &[Axes],
    are_counts: bool,
    hz: Option<f64>,
) -> impl Fn(f64) -> bool {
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

    let later =
        gravity.iter().skip(hz.map_or(usize::MAX, |hz| (SWAY_SECONDS * hz).round() as usize));
    let sway = median(gravity.iter().zip(later).map(|(&a, &b)| distance(a, b) / magnitude(a)))
        .unwrap_or(f64::NAN);
    let is_on_foot = is_gait && (sway > WALKING_SWAY || repeats(ANY_STRIDE) > WALKING_LIKENESS);
    let dip = -quantile(0.1, vertical.iter().copied()).unwrap_or(0.0);
    let most_dip = if is_walk { WALKING_DIP } else { RUNNING_DIP };
    let [middle, peaks] = [0.5, 0.9].map(|share| size_at(share, movement));
    move |unit| {
        let [middle, peaks, dip] = [middle, peaks, dip].map(|size| size * unit);
        let is_too_large = middle > MOST_MEDIAN || dip > most_dip && dip > MOST_DIP_PER_SWAY * sway;
        let is_too_small = is_on_foot && !are_counts && peaks < LEAST_PEAKS;
        !is_too_large && !is_too_small
    }
}
