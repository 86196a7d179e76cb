//! The length of the acceleration, which does not depend on how the sensor is mounted.

use super::LowPass;
use crate::ConfigError;
use crate::error::require;
use crate::math::norm;

/// What a `magnitude_smoothing_ms` setting asks for: the length through a low-pass, or nothing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SmoothedMagnitude {
    is_on: bool,
    has_level: bool,
    lag_ms: u16,
    low_pass: LowPass,
}

impl SmoothedMagnitude {
    pub(crate) const fn new(smoothing_ms: Option<u16>, tick_ms: u16) -> Result<Self, ConfigError> {
        let lag_ms = match smoothing_ms {
            Some(ms) => ms,
            None => 0,
        };
        require!(lag_ms <= 1000, "magnitude_smoothing_ms", "from 0 to 1000");
        Ok(Self {
            is_on: smoothing_ms.is_some(),
            has_level: false,
            lag_ms,
            low_pass: LowPass::new(lag_ms, tick_ms),
        })
    }

    /// `None` if it is off. The first tick sets the level, so that gravity is no rise.
    pub(crate) fn update(&mut self, axes: [i32; 3]) -> Option<i32> {
        if !self.is_on {
            return None;
        }
        let magnitude = norm(axes);
        if !self.has_level {
            self.has_level = true;
            self.low_pass.set(magnitude);
        }
        Some(self.low_pass.update(magnitude))
    }

    pub(crate) fn restart(&mut self) {
        self.has_level = false;
    }

    pub(crate) fn lag_ms(&self) -> u16 {
        self.lag_ms
    }
}
