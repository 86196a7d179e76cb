//! What the network is told about a beat. Nothing here depends on how the sensor is mounted, or on
//! how long gravity reads, which an uncalibrated sensor gets wrong.

use super::beats::Beats;
use super::peaks::Peak;
use super::stride::{Stride, ticks};
use super::waveform::Waveform;
use super::window::{Window, log};

/// Each feature, and what it tells apart. Nearly all are logarithms.
#[derive(Clone, Copy)]
enum Feature {
    /// Time since the last beat: a step, from a tremor or a slow lift.
    Interval,
    /// That over the interval before: a foot's push-off from its landing, and a missed beat.
    Slowing,
    /// How far it is from the interval two beats ago: legs keep time, and roads do not.
    Unevenness,
    /// How long the last beats have taken: a bout's doubtful start, from its middle.
    Duration,
    /// The peak's rise: a step, from a ripple between steps.
    Swing,
    /// The peak's height over its rise: a fresh impact, from the filter ringing on.
    Height,

    /// Energy in the axes over that in the magnitude: a hand that turns, from a body that bounces.
    Turning,
    /// Energy along gravity over the rest: gait, from level strokes such as planing.
    Verticality,
    /// Energy along the largest movement over the rest: lifting and chopping keep to a line.
    Straightness,
    /// Area swept over energy: stirring and pedalling go round.
    Circling,
    /// The magnitude's peak over its dip: landing on a heel, from dropping a weight.
    Skew,
    /// Change in the axes from tick to tick: vibration and shaking, from a limb's swing.
    Roughness,
    /// The same for the magnitude: heel strikes, from the smooth travel of a lift or a pedal.
    Sharpness,
    /// Change in the axes over a third of a second: gait's pace, from slower and quicker ones.
    Briskness,
    /// Change in the last three ticks: a foot that is now flat, from one in the air.
    Restlessness,
    /// How far the mean has moved in a second: a gesture, from a posture that is held.
    Drift,

    /// The axes against one beat ago: left and right steps differ, and a tool's strokes do not.
    BeatMismatch,
    /// The magnitude against one beat ago: both feet bounce the body alike.
    BeatBounceMismatch,
    /// The axes against two beats ago: a plain stride, from motion that does not repeat.
    TwoBeatMismatch,
    /// The axes at their best match: uneven or slow gait still repeats, and a ride does not.
    StrideMismatch,
    /// How long ago that match was: the cadence, when beats are not steps.
    StrideTime,
    /// The axes at the last beat's best match: a stride that lasts, from a match by chance.
    LastStrideMismatch,
    /// The axes against half a stride ago: a true stride, from two of something shorter.
    HalfStrideMismatch,
    /// The magnitude against the same: a stride has two steps in it, and a pedal's turn has one.
    HalfStrideBounceMismatch,
}

/// How many features there are.
pub const FEATURES: usize = Feature::HalfStrideBounceMismatch as usize + 1;

/// Whether under about a hundredth of the motion is along gravity. Every step lifts the body, so
/// this is no step, however well it keeps time.
#[inline(always)]
pub(super) fn is_level(values: &[i32; FEATURES]) -> bool {
    values[Feature::Verticality as usize] < -75
}

/// Describes the newest of `beats`, whose peak is `peak`.
#[inline(never)]
pub(super) fn describe(
    peak: &Peak,
    beats: &mut Beats,
    waveform: &mut Waveform,
    values: &mut [i32; FEATURES],
) {
    use Feature::*;
    let mut set = |feature: Feature, value: i32| values[feature as usize] = value;

    let (interval, swing) = (log(beats.interval(0)), log(peak.swing));
    set(Interval, interval);
    set(Slowing, interval - log(beats.interval(1)));
    set(Unevenness, (interval - log(beats.interval(2))).abs());
    set(Duration, log(beats.duration()));
    set(Swing, swing);
    set(Height, log(peak.height.max(1)) - swing);

    let window = Window::new(waveform.unroll());
    set(Turning, window.levels.motion - window.levels.bounce);
    set(Verticality, window.alignment(&window.gravity));
    set(Straightness, window.alignment(&window.farthest));
    set(Circling, window.circling());
    set(Skew, window.skew);
    let jerk = window.mismatch(1);
    set(Roughness, jerk.motion);
    set(Sharpness, jerk.bounce);
    set(Briskness, window.mismatch(4).motion);
    set(Restlessness, window.mismatch_of_newest(3, 1).motion);
    set(Drift, window.drift());

    let stride = Stride::find(&window, beats);
    set(BeatMismatch, stride.by_beat[0].motion);
    set(BeatBounceMismatch, stride.by_beat[0].bounce);
    set(TwoBeatMismatch, stride.by_beat[1].motion);
    set(StrideMismatch, stride.mismatch);
    set(StrideTime, log(stride.time));
    let last_stride = core::mem::replace(&mut beats.stride_ticks, ticks(stride.time) as u16);
    set(LastStrideMismatch, window.mismatch(last_stride.into()).motion);
    let half = window.mismatch(ticks(stride.time >> 1));
    set(HalfStrideMismatch, half.motion);
    set(HalfStrideBounceMismatch, half.bounce);
}
