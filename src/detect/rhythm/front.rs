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
    /// A beat is ready to be taken.
    Peaked,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u32)]
enum Stage {
    Unstarted,
    Resting,
    Moving,
}

#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Front {
    stage: Stage,
    previous: [i32; 3],
    /// Of `previous`, while moving.
    magnitude: i32,
    span: Span,
    pub(super) picker: PeakPicker,
    /// The last peak's age when it was confirmed.
    last_age: i32,
}

impl Front {
    pub(super) const fn new() -> Self {
        Self {
            stage: Stage::Unstarted,
            previous: [0; 3],
            magnitude: 0,
            span: Span::EMPTY,
            picker: PeakPicker::new(),
            last_age: 0,
        }
    }

    // Axes are spelled out here: optimised for size, a loop over them stays a loop.
    #[inline(always)]
    pub(super) fn tick(&mut self, [x, y, z]: [i32; 3]) -> Motion {
        let square = |previous: &mut i32, now: i32| {
            let change = now - core::mem::replace(previous, now);
            (change * change) as u32
        };
        let [last_x, last_y, last_z] = &mut self.previous;
        let jerk = square(last_x, x) + square(last_y, y) + square(last_z, z);
        if self.stage != Stage::Moving {
            if self.stage == Stage::Unstarted {
                self.stage = Stage::Resting;
            } else if (WAKING_JERK..WILD_JERK).contains(&jerk) {
                (self.stage, self.magnitude) = (Stage::Moving, norm([x, y, z]));
            }
            return Motion::Continues;
        }
        if jerk >= WILD_JERK {
            return Motion::Ended;
        }
        let span = &mut self.span;
        span.jerk += jerk >> 5;
        span.vector[0] += x;
        span.vector[1] += y;
        span.vector[2] += z;
        if span.ticks >= SILENT_TICKS {
            return Motion::Ended;
        }
        span.ticks += 1;
        let magnitude = norm([x, y, z]);
        let change = magnitude - core::mem::replace(&mut self.magnitude, magnitude);
        span.magnitude += magnitude;
        span.magnitude_jerk += (change * change) as u32 >> 5;
        if self.picker.update(change) { Motion::Peaked } else { Motion::Continues }
    }

    /// The time since the last peak, in eighths of a tick.
    pub(super) fn elapsed(&self) -> i32 {
        8 * self.span.ticks as i32 + self.last_age
    }

    #[inline(always)]
    pub(super) fn take_beat(&mut self) -> Beat {
        let peak = self.picker.take();
        let interval = (self.elapsed() - peak.age).max(1);
        self.last_age = peak.age;
        let span = core::mem::replace(&mut self.span, Span::EMPTY);
        let share = RECIPROCALS.get(span.ticks as usize).map_or(0, |&share| i32::from(share));
        let [x, y, z] = span.vector;
        Beat {
            peak,
            interval,
            vector: [(x * share) >> 11, (y * share) >> 11, (z * share) >> 11],
            magnitude: (span.magnitude * share) >> 10,
            jerk: (span.jerk * (share as u32 >> 2)) >> 8,
            magnitude_jerk: (span.magnitude_jerk * (share as u32 >> 2)) >> 8,
        }
    }
}
