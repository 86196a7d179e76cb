//! Candidate steps: peaks of the band-passed magnitude.

use crate::math::quotient;

/// A peak must fall by at least this, in 1/1024 g.
const MIN_HYSTERESIS: i32 = 24;

/// A peak, once the fall after it has confirmed it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Peak {
    /// How long ago it was, in eighths of a tick.
    pub(super) age: i32,
    pub(super) height: i32,
    /// The rise from the trough before it.
    pub(super) swing: i32,
}

#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct PeakPicker {
    last_change: i32,
    /// The filter's last two outputs, newest first.
    outputs: [i32; 2],
    /// The highest output since the last trough, or the lowest since the last peak.
    extreme: i32,
    hysteresis: i32,
    /// Ticks since the one before the highest output; zero while looking for a trough.
    peak_age: i32,
    trough: i32,
    /// The slopes into and out of the highest output.
    rise: i32,
    fall: i32,
}

impl PeakPicker {
    pub(super) const fn new() -> Self {
        Self {
            last_change: 0,
            outputs: [0; 2],
            extreme: 0,
            hysteresis: 0,
            peak_age: 0,
            trough: 0,
            rise: 0,
            fall: 0,
        }
    }

    /// Takes the magnitude's change since the last tick, and says whether a peak is ready.
    #[inline(always)]
    pub(super) fn update(&mut self, change: i32) -> bool {
        // A resonator at 1.75 Hz with a pole radius of 0.75. It keeps the beat through a weak
        // step, and shifts the peaks of a walk by almost nothing.
        let input = change + core::mem::replace(&mut self.last_change, change);
        let last = self.outputs[0];
        let value = (14 * input + 61 * last - 36 * self.outputs[1]) >> 6;
        self.outputs[0] = value;
        self.outputs[1] = last;
        self.hysteresis -= self.hysteresis >> 3;

        let above = value - self.extreme;
        if self.peak_age == 0 {
            if above < 0 {
                self.extreme = value;
            }
            if above <= self.hysteresis + MIN_HYSTERESIS {
                return false;
            }
            self.trough = self.extreme;
        } else if above <= 0 {
            if self.peak_age == 1 {
                self.fall = last - value;
            }
            self.peak_age += 1;
            return -above > self.hysteresis + MIN_HYSTERESIS;
        }
        (self.extreme, self.rise, self.peak_age) = (value, value - last, 1);
        false
    }

    /// Takes the peak that is ready, and begins to look for a trough.
    #[inline(always)]
    pub(super) fn take(&mut self) -> Peak {
        // The top of a parabola through three outputs.
        let eighths = quotient(8 * self.fall, self.rise + self.fall, 3);
        let (height, swing) = (self.extreme, self.extreme - self.trough);
        let peak = Peak { age: 8 * self.peak_age + eighths - 12, height, swing };
        (self.extreme, self.peak_age, self.hysteresis) = (self.signal(), 0, swing >> 2);
        peak
    }

    /// Whether a peak is under way, and not yet confirmed.
    pub(super) fn is_cresting(&self) -> bool {
        self.peak_age > 0 && self.extreme > MIN_HYSTERESIS
    }

    pub(super) fn signal(&self) -> i32 {
        self.outputs[0]
    }

    /// The level that the signal must pass to turn the last extreme into a peak or a trough.
    pub(super) fn threshold(&self) -> i32 {
        let margin = self.hysteresis + MIN_HYSTERESIS;
        if self.peak_age == 0 { self.extreme + margin } else { self.extreme - margin }
    }
}
