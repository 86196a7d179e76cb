//! What counts as motion, and its register values.

use super::{PowerMode, Rate};
use crate::ConfigError;
use crate::error::require;
use crate::hal::InterruptPin;

const MG_PER_STEP: u16 = 63;

/// Movement that raises an interrupt. It is high-passed, so gravity does not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MotionWake {
    threshold_mg: u16,
    duration_ms: u16,
    pub(crate) pin: InterruptPin,
}

impl MotionWake {
    /// Asserts `pin` once any axis has been over `threshold_mg` for `duration_ms`.
    ///
    /// The threshold is from 63 to 8000 mg in any range, and goes to the nearest 63 mg. The duration
    /// is rounded up to the chip's debounce step, and is at most 255 steps. At 50 Hz a step is 20 ms,
    /// or 2.5 ms in high resolution. `wake_on_motion` checks both.
    pub const fn new(threshold_mg: u16, duration_ms: u16, pin: InterruptPin) -> Self {
        Self { threshold_mg, duration_ms, pin }
    }

    pub(crate) fn threshold_steps(&self) -> Result<u8, ConfigError> {
        require!(self.threshold_mg in 63..=8000);
        Ok(((self.threshold_mg + MG_PER_STEP / 2) / MG_PER_STEP) as u8)
    }

    pub(crate) fn debounce_steps(&self, rate: Rate, power: PowerMode) -> Result<u8, ConfigError> {
        // At low output rates, the detector goes on at the power mode's own slowest rate.
        let longest_step_us = match power {
            PowerMode::HighResolution => 2_500,
            PowerMode::Normal => 20_000,
            PowerMode::LowNoiseLowPower => 80_000,
            PowerMode::LowPower => 160_000,
        };
        let step_us = rate.period_us().min(longest_step_us).max(1);
        let steps = (u32::from(self.duration_ms) * 1000).div_ceil(step_us);
        require!(steps <= 255, "duration_ms", "at most 255 debounce steps at the rate in use");
        Ok(steps as u8)
    }
}
