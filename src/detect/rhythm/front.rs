//! The work of every tick: notice motion, keep its waveform, and find its peaks.

use super::beats::Beat;
use super::peaks::PeakPicker;
use super::units::Eighths;
use super::waveform::{Frame, Waveform};
use crate::math::{dot, norm};
use crate::sample::ONE_G;

/// A change in one tick, squared, that ends a rest.
const WAKING_JERK: i32 = (ONE_G / 32).pow(2);
/// A magnitude that no gait holds for a tick. Filtering it would ring for seconds.
const WILD: i32 = 12 * ONE_G;
/// This many ticks without a peak end a bout: a stride at 30 steps a minute, and a little more.
const SILENT_TICKS: u16 = 52;

pub(super) enum Motion {
    Continues,
    /// A beat is ready to be taken.
    Peaked,
    Ended,
}

#[derive(Clone, Debug)]
#[repr(u8)]
pub(super) enum Front {
    Moving(Bout),
    /// With the last tick. A resting sensor costs only the comparison with it.
    Resting([i32; 3]),
    Unstarted,
}

impl Front {
    #[inline(always)]
    pub(super) fn tick(&mut self, [x, y, z]: [i32; 3], waveform: &mut Waveform) -> Motion {
        match self {
            Self::Moving(bout) => return bout.tick([x, y, z], waveform),
            Self::Resting([a, b, c]) if is_jolt([x - *a, y - *b, z - *c]) => {
                self.wake(&[x, y, z], waveform);
            }
            _ => *self = Self::Resting([x, y, z]),
        }
        Motion::Continues
    }

    #[inline(never)]
    fn wake(&mut self, &axes: &[i32; 3], waveform: &mut Waveform) {
        let (magnitude, picker) = (norm(axes), PeakPicker::new());
        *self = Self::Moving(Bout { ticks: 0, last_age: 0, magnitude, bounce: 0, picker });
        waveform.fill(Frame::saturating(axes, 0));
    }
}

#[inline(always)]
fn is_jolt([x, y, z]: [i32; 3]) -> bool {
    // Halved, the largest change still has a square.
    let half = [x >> 1, y >> 1, z >> 1];
    dot(half, half) >= WAKING_JERK / 4
}

/// An unbroken stretch of motion.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Bout {
    /// Since the last peak was confirmed.
    ticks: u16,
    /// That peak's age then, in eighths of a tick.
    last_age: u16,
    /// Of the last tick.
    magnitude: i32,
    /// The magnitude less its running mean, so with no gravity, whatever the sensor reads for it.
    bounce: i32,
    pub(super) picker: PeakPicker,
}

impl Bout {
    #[inline(always)]
    fn tick(&mut self, axes: [i32; 3], waveform: &mut Waveform) -> Motion {
        let magnitude = norm(axes);
        let last = core::mem::replace(&mut self.magnitude, magnitude);
        if magnitude.max(last) >= WILD || self.ticks >= SILENT_TICKS {
            return Motion::Ended;
        }
        let change = magnitude - last;
        self.ticks += 1;
        self.bounce += change - (self.bounce >> 4);
        waveform.push(Frame::new(axes, self.bounce));
        if self.picker.update(change) { Motion::Peaked } else { Motion::Continues }
    }

    /// The time since the last peak.
    pub(super) fn elapsed(&self) -> Eighths {
        Eighths::of_ticks(self.ticks.into()) + Eighths(self.last_age.into())
    }

    #[inline(always)]
    pub(super) fn take_beat(&mut self) -> Beat {
        let peak = self.picker.take();
        let interval = (self.elapsed() - peak.age).max(Eighths(1));
        (self.ticks, self.last_age) = (0, peak.age.0 as u16);
        Beat { peak, interval }
    }
}
