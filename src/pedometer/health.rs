//! Watching the samples for signs of a bad sensor.

use crate::ConfigError;
use crate::Sample;
use crate::error::require;

/// Noise moves a working sensor's last bit far sooner than this.
const STUCK_AFTER_US: u32 = 10_000_000;
/// Just under 16 g, or 2000 degrees a second, in a detector's units.
const HIGHEST_CLIP_LEVEL: u32 = 15_680;

/// Faults seen in the samples. Each flag stays up until it is cleared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Health {
    /// No axis of the sample changed for 10 s. A coarse sensor that lies still can do this too.
    pub stuck: bool,
    /// An axis came within 2 % of the sensor's range, or passed 15.3 g or 1960 degrees a second.
    pub clipping: bool,
    /// A sample was NaN or infinite.
    pub invalid: bool,
    /// Samples were reported lost.
    pub gap: bool,
}

impl Health {
    pub(super) const GOOD: Self =
        Self { stuck: false, clipping: false, invalid: false, gap: false };

    /// Whether no flag is up.
    pub fn is_good(&self) -> bool {
        *self == Self::GOOD
    }
}

#[derive(Clone, Debug)]
pub(super) struct Monitor {
    pub(super) health: Health,
    fingerprint: i32,
    unchanged_us: u32,
    clip_level: u32,
}

impl Monitor {
    pub(super) const fn new() -> Self {
        Self {
            health: Health::GOOD,
            fingerprint: 0,
            unchanged_us: 0,
            clip_level: HIGHEST_CLIP_LEVEL,
        }
    }

    /// `one` is a g, or a degree a second, in a detector's units.
    pub(super) fn set_range(&mut self, range: u16, one: i32) -> Result<(), ConfigError> {
        require!(range > 0, "range", "at least 1");
        let level = u32::from(range) * one as u32;
        self.clip_level = (level - (level >> 6) - (level >> 8)).min(HIGHEST_CLIP_LEVEL);
        Ok(())
    }

    #[inline]
    pub(super) fn inspect(&mut self, sample: impl Sample, period_us: u32) {
        let Some([x, y, z]) = sample.quantize() else {
            self.health.invalid = true;
            return;
        };
        if x.unsigned_abs().max(y.unsigned_abs()).max(z.unsigned_abs()) >= self.clip_level {
            self.health.clipping = true;
        }
        let fingerprint = sample.fingerprint();
        if fingerprint == self.fingerprint {
            self.unchanged_us = self.unchanged_us.saturating_add(period_us);
            self.health.stuck |= self.unchanged_us >= STUCK_AFTER_US;
        } else {
            (self.fingerprint, self.unchanged_us) = (fingerprint, 0);
        }
    }
}
