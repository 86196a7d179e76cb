//! From ticks to beats: peaks, each with a summary of the motion that led up to it.

use super::peaks::{Peak, PeakPicker};
use crate::math::norm;
use crate::sample::ONE_G;

/// A change in one tick, squared, that ends a rest.
const WAKING_JERK: u32 = (ONE_G as u32 / 32).pow(2);
/// A change in one tick, squared, that no gait makes. Filtering it would ring for seconds.
const WILD_JERK: u32 = (12 * ONE_G as u32).pow(2);
/// This many ticks without a peak end a bout of motion.
const SILENT_TICKS: u32 = 25;

/// `2¹⁰ / n`, since a Cortex-M0 cannot divide.
const RECIPROCALS: [u16; SILENT_TICKS as usize + 1] = {
    let mut table = [0; SILENT_TICKS as usize + 1];
    let mut n = 1;
    while n < table.len() {
        table[n] = (2048 / n as u16).div_ceil(2);
        n += 1;
    }
    table
};

/// A candidate step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beat {
    pub(super) peak: Peak,
    /// Since the last peak, in eighths of a tick.
    pub(super) interval: i32,
    /// Means over the ticks since the last peak. The vector is halved, and the jerks are squares.
    pub(super) vector: [i32; 3],
    pub(super) magnitude: i32,
    pub(super) jerk: u32,
    pub(super) magnitude_jerk: u32,
}

pub(super) enum Motion {
    Continues,
    Beat(Beat),
    Ended,
}

/// Sums over the ticks since the last peak.
#[derive(Clone, Debug)]
#[repr(C)]
struct Span {
    ticks: u32,
    vector: [i32; 3],
    magnitude: i32,
    jerk: u32,
    magnitude_jerk: u32,
}

impl Span {
    const EMPTY: Self = Self { ticks: 0, vector: [0; 3], magnitude: 0, jerk: 0, magnitude_jerk: 0 };
}

#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Front {
    previous: [i32; 3],
    /// Of `previous`, or `RESTING`, or `UNSTARTED`.
    magnitude: i32,
    span: Span,
    pub(super) picker: PeakPicker,
    /// The last peak's age when it was confirmed.
    last_age: i32,
}

impl Front {
    const RESTING: i32 = -1;
    const UNSTARTED: i32 = -2;

    pub(super) const fn new() -> Self {
        Self {
            previous: [0; 3],
            magnitude: Self::UNSTARTED,
            span: Span::EMPTY,
            picker: PeakPicker::new(),
            last_age: 0,
        }
    }

    #[inline(always)]
    pub(super) fn tick(&mut self, axes: [i32; 3]) -> Motion {
        let previous = core::mem::replace(&mut self.previous, axes);
        let square = |axis: usize| (axes[axis] - previous[axis]).pow(2) as u32;
        let jerk = square(0) + square(1) + square(2);
        if self.magnitude < 0 {
            let was = core::mem::replace(&mut self.magnitude, Self::RESTING);
            if (WAKING_JERK..WILD_JERK).contains(&jerk) && was == Self::RESTING {
                self.magnitude = norm(axes);
            }
            return Motion::Continues;
        }
        let span = &mut self.span;
        if jerk >= WILD_JERK || span.ticks >= SILENT_TICKS {
            return Motion::Ended;
        }
        span.ticks += 1;
        span.jerk += jerk >> 5;
        span.vector = [0, 1, 2].map(|axis| span.vector[axis] + axes[axis]);
        let magnitude = norm(axes);
        let change = magnitude - core::mem::replace(&mut self.magnitude, magnitude);
        span.magnitude += magnitude;
        span.magnitude_jerk += (change * change) as u32 >> 5;
        match self.picker.update(change) {
            Some(peak) => Motion::Beat(self.close_span(peak)),
            None => Motion::Continues,
        }
    }

    /// The time since the last peak, in eighths of a tick.
    pub(super) fn elapsed(&self) -> i32 {
        8 * self.span.ticks as i32 + self.last_age
    }

    #[inline(always)]
    fn close_span(&mut self, peak: Peak) -> Beat {
        let interval = (self.elapsed() - peak.age).max(1);
        self.last_age = peak.age;
        let span = core::mem::replace(&mut self.span, Span::EMPTY);
        let share = RECIPROCALS.get(span.ticks as usize).map_or(0, |&share| i32::from(share));
        Beat {
            peak,
            interval,
            vector: span.vector.map(|sum| (sum * share) >> 11),
            magnitude: (span.magnitude * share) >> 10,
            jerk: (span.jerk * (share as u32 >> 2)) >> 8,
            magnitude_jerk: (span.magnitude_jerk * (share as u32 >> 2)) >> 8,
        }
    }
}
