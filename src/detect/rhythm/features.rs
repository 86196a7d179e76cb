//! What the networks are told about a beat, and what each feature tells apart. Nothing here depends
//! on how the sensor is mounted, or on how long gravity reads, which an uncalibrated one gets wrong.

use super::beats::Beats;
use super::peaks::Peak;
use super::stride::Stride;
use super::units::{Eighths, Log};
use super::waveform::{Frame, TICKS, Waveform};
use super::window::Window;

/// How many features come from the peaks and from a few frames.
pub const QUICK: usize = 12;
/// How many of those come first, and say roughly what the deep ones say better.
pub const ROUGH: usize = 2;
/// How many need the whole waveform.
pub const DEEP: usize = 14;

/// 16 log₂ (1/26). `Window::alignment` adds 1/32 of the energy to each side of its ratio, so this
/// is (1/100 + 1/32) / (1 + 1/32): a hundredth of the motion is along gravity.
const LEVEL: Log = Log(-75);
/// Two and a half seconds, in ticks: longer than a stride.
const LONG_AGO: usize = 30;

/// Describes the newest of `beats`, whose peak is `peak`.
pub(super) fn quick(peak: &Peak, beats: &Beats, waveform: &Waveform) -> [Log; QUICK] {
    let (interval, swing) = (beats.interval(0).log(), Log::of(peak.swing));
    // A squared distance, over the squared swing.
    let change = |lag: usize| Log::of(waveform.change(lag) + 2) - swing - swing;
    [
        // Change in the axes since the last beat, and since the one before: gait comes back.
        change(beats.interval(0).nearest_ticks()),
        change((beats.interval(0) + beats.interval(1)).nearest_ticks()),
        // Time since the last beat: a step, from a tremor or a slow lift.
        interval,
        // That over the interval before: a foot's push-off from its landing, and a missed beat.
        interval - beats.interval(1).log(),
        // How long the last beats have taken: a bout's doubtful start, from its middle.
        beats.duration().log(),
        // The peak's rise: a step, from a ripple between steps.
        swing,
        // Its height over its rise: a fresh impact, from the filter ringing on.
        Log::of(peak.height.max(1)) - swing,
        // Its rise over the last one's, and over the one before: a last step, from a fading echo.
        swing - Log::of(beats.swing(1)),
        swing - Log::of(beats.swing(2)),
        // Its rise over the strongest of late: a walk that goes on, from an arm that settles.
        swing - Log::of(beats.strongest()),
        // Change in the axes in a tick: a foot that is now flat, from one in the air.
        change(1),
        // Change since long ago: a gesture, from a posture that is held.
        change(LONG_AGO),
    ]
}

/// Describes the motion before the newest of `beats`, from `frames` with the newest first.
pub(super) fn deep(beats: &Beats, frames: &[Frame; TICKS]) -> [Log; DEEP] {
    let window = Window::new(frames);
    let jerk = window.mismatch(1);
    let stride = Stride::find(&window, beats);
    let half_stride = window.mismatch(Eighths(stride.time.0 >> 1).nearest_ticks());
    [
        // Energy along gravity over the rest: gait, from level strokes such as planing.
        window.alignment(&window.gravity),
        // Energy along the largest movement over the rest: lifting and chopping keep to a line.
        window.alignment(&window.farthest),
        // Energy in the axes over that in the magnitude: a hand that turns, from a body's bounce.
        window.levels.motion - window.levels.bounce,
        // The magnitude's peak over its dip: landing on a heel, from dropping a weight.
        window.skew,
        // Change in the axes from tick to tick: vibration and shaking, from a limb's swing.
        jerk.motion,
        // The same for the magnitude: heel strikes, from the smooth travel of a lift or a pedal.
        jerk.bounce,
        // Change in the axes over a third of a second: gait's pace, from slower and quicker ones.
        window.mismatch(4).motion,
        // How far the mean has moved in a second: sitting down, from walking on.
        window.drift(),
        // The axes against one beat ago: left and right steps differ, and a tool's strokes do not.
        stride.by_beat[0].motion,
        // The magnitude against the same: both feet bounce the body alike.
        stride.by_beat[0].bounce,
        // The axes against two beats ago: a plain stride, from motion that does not repeat.
        stride.by_beat[1].motion,
        // The axes at their best match: uneven or slow gait still repeats, and a ride does not.
        stride.mismatch,
        // The axes against half a stride ago: a true stride, from two of something shorter.
        half_stride.motion,
        // The magnitude against the same: a stride has two steps in it, and a pedal's turn has one.
        half_stride.bounce,
    ]
}

/// Every step lifts the body, so level motion is no step, however well it keeps time.
pub(super) fn is_level(&[along_gravity, ..]: &[Log; DEEP]) -> bool {
    along_gravity < LEVEL
}

#[cfg(test)]
mod tests;
