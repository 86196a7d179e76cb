//! What counts as motion, and its register values.

use super::{Range, Rate};
use crate::ConfigError;
use crate::error::require;
use crate::hal::InterruptPin;

/// The movement that asserts a pin.
///
/// It is measured on each axis from where that axis last was, so gravity does not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MotionWake {
    threshold_mg: u16,
    duration_ms: u16,
    pub(super) pin: InterruptPin,
}

impl MotionWake {
    /// A change of more than `threshold_mg` that lasts `duration_ms`, signalled on `pin`.
    ///
    /// The threshold must be within the range. The duration is rounded up to whole samples, of
    /// which there may be 255. `wake_on_motion` checks both.
    pub const fn new(threshold_mg: u16, duration_ms: u16, pin: InterruptPin) -> Self {
        Self { threshold_mg, duration_ms, pin }
    }

    pub(crate) fn encode(self, rate: Rate, range: Range) -> Result<Limits, ConfigError> {
        let counts = u32::from(self.threshold_mg) * range.counts_per_mg();
        require!(matches!(counts, 1..=0x1FFF), "threshold_mg", "at least 1, and within the range");
        let samples = (u32::from(self.duration_ms) << rate as u32).div_ceil(80);
        require!(samples <= 255, "duration_ms", "at most 255 samples long");
        Ok(Limits { counts: counts as u16, samples: samples as u8 })
    }
}

/// How far and how long an axis must be from its reference to make activity.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub counts: u16,
    pub samples: u8,
}

impl Limits {
    /// Any change at all. The event that follows makes the present posture the reference.
    pub const ANY_CHANGE: Self = Self { counts: 1, samples: 0 };

    /// A change of the whole range, which is as near to off as a measuring chip can be set.
    pub const OUT_OF_REACH: Self = Self { counts: 0x1FFF, samples: 0 };

    /// `ThreshActH` and `ThreshActL`.
    pub const fn threshold(self) -> [u8; 2] {
        [(self.counts >> 6) as u8, (self.counts << 2) as u8]
    }
}
