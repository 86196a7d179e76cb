//! Holds the integer features against their definitions, in floating point.

use super::super::beats::Beat;
use super::*;
use core::array::from_fn;
use core::f64::consts::TAU;

type Vector = [f64; 3];

const STEP_TICKS: usize = 7;
const PEAK: Peak = Peak { age: Eighths(8), height: 256, swing: 512 };
/// Sixteenths of a doubling. Each logarithm can be 2.4 low, and frames are rounded.
const TOLERANCE: f64 = 5.0;

/// The axes and the bounce in g, so many ticks ago: a limping walk, on a hand that slowly turns.
fn motion(ago: usize) -> (Vector, f64) {
    let step = TAU * ago as f64 / STEP_TICKS as f64;
    let bounce = 0.5 * step.cos() + 0.25 * (2.0 * step).cos() + 0.2 * (step / 2.0).sin();
    let turn = 0.02 * ago as f64;
    ([0.6 * (step / 2.0).cos() + turn, 0.4 * step.sin(), 1.0 + bounce], bounce + turn / 2.0)
}

fn walk(motion: impl Fn(usize) -> (Vector, f64)) -> (Beats, Waveform) {
    let (mut beats, mut waveform) = (Beats::EMPTY, Waveform::EMPTY);
    let interval = Eighths::of_ticks(STEP_TICKS as i32);
    (0..8).for_each(|_| beats.push(&Beat { peak: PEAK, interval }));
    // More than the ring holds, so that it has wrapped.
    for (axes, bounce) in (0..TICKS + 9).rev().map(motion) {
        waveform.push(Frame::new(axes.map(|g| (1024.0 * g) as i32 + 16), (1024.0 * bounce) as i32));
    }
    (beats, waveform)
}

fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|i| a[i] * b[i]).sum()
}

fn minus(a: Vector, b: Vector) -> Vector {
    from_fn(|i| a[i] - b[i])
}

fn square(a: Vector) -> f64 {
    dot(a, a)
}

/// Over a window's twelve ticks.
fn sum(term: impl Fn(usize) -> f64) -> f64 {
    (0..12).map(term).sum()
}

fn assert_close<const N: usize>(features: [Log; N], ratios: [f64; N]) {
    for (index, (feature, ratio)) in features.into_iter().zip(ratios).enumerate() {
        let exact = 16.0 * ratio.log2();
        assert!((f64::from(feature.0) - exact).abs() <= TOLERANCE, "{index}: {feature:?}, {exact}");
    }
}

#[test]
fn quick_features_are_as_defined() {
    let (mut beats, waveform) = walk(motion);
    let peak = Peak { height: 100, swing: 400, ..PEAK };
    beats.push(&Beat { peak, interval: Eighths::of_ticks(5) });
    let moved = |ago: usize, lag| square(minus(motion(ago).0, motion(ago + lag).0));
    // Frames are in 1/32 g.
    let change = |lag| (moved(0, lag) + moved(2, lag)) * (32.0f64 / 400.0).powi(2);
    let (slowing, fading) = (5.0 / 7.0, 400.0 / 512.0);
    let timing = [change(5), change(12), 40.0, slowing, 376.0];
    let size = [400.0, 0.25, fading, fading, fading, change(1), change(LONG_AGO)];
    let ratios = from_fn(|index| *timing.iter().chain(&size).nth(index).unwrap());
    assert_close(quick(&peak, &beats, &waveform), ratios);
}

#[test]
fn deep_features_are_as_defined() {
    let mean = from_fn(|axis| sum(|t| motion(t).0[axis]) / 12.0);
    let off = |t: usize| minus(motion(t).0, mean);
    let bounce = |t: usize| motion(t).1 - sum(|t| motion(t).1) / 12.0;
    let (energy, bounce_energy) = (sum(|t| square(off(t))), sum(|t| bounce(t).powi(2)));
    let alignment = |direction: Vector| {
        let along = sum(|t| dot(off(t), direction).powi(2)) / square(direction);
        (along + energy / 32.0) / (energy - along + energy / 32.0)
    };
    let farthest = (0..12).map(off).max_by(|&a, &b| square(a).total_cmp(&square(b))).unwrap();
    let extreme = |sign: f64| (0..12).map(|t| sign * bounce(t)).fold(0.0, f64::max);
    let mismatch = |lag: usize| sum(|t| square(minus(off(t), off(t + lag)))) / energy;
    let bounce_mismatch =
        |lag: usize| sum(|t| (bounce(t) - bounce(t + lag)).powi(2)) / bounce_energy;

    let (beats, mut waveform) = walk(motion);
    let ratios = [
        alignment(mean),
        alignment(farthest),
        // The bounce's unit is half that of the axes.
        energy / bounce_energy / 4.0,
        extreme(1.0) / extreme(-1.0),
        mismatch(1),
        bounce_mismatch(1),
        mismatch(4),
        // Means are in 1/128 g.
        square(from_fn(|axis| sum(|t| off(12 + t)[axis]) / 12.0)) * 128.0 * 128.0,
        mismatch(STEP_TICKS),
        bounce_mismatch(STEP_TICKS),
        mismatch(2 * STEP_TICKS),
        mismatch(2 * STEP_TICKS),
        mismatch(STEP_TICKS),
        bounce_mismatch(STEP_TICKS),
    ];
    assert_close(deep(&beats, waveform.unroll()), ratios);
}

#[test]
fn motion_is_level_under_a_hundredth_of_its_energy_along_gravity() {
    let is_level_with = |share: f64| {
        let (beats, mut waveform) = walk(|ago| {
            let stroke = 2.0 * (TAU * ago as f64 / 6.0).sin();
            ([stroke, 0.0, 1.0 + share.sqrt() * stroke], 0.0)
        });
        is_level(&deep(&beats, waveform.unroll()))
    };
    assert!(is_level_with(0.003) && !is_level_with(0.02));
}
