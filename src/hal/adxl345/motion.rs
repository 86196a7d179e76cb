//! What counts as motion, and its register values.

use crate::ConfigError;
use crate::error::require;
use crate::hal::InterruptPin;

/// What counts as motion, and which pin tells of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MotionWake {
    threshold_mg: u16,
    pub(crate) pin: InterruptPin,
}

impl MotionWake {
    /// Asserts `pin` when any axis has changed by more than `threshold_mg` since it was armed.
    ///
    /// The threshold is rounded to a multiple of 62.5 mg, and must be from 32 to 15 968.
    pub const fn new(threshold_mg: u16, pin: InterruptPin) -> Self {
        Self { threshold_mg, pin }
    }

    /// The value of THRESH_ACT, which must not be zero.
    pub(crate) const fn threshold(self) -> Result<u8, ConfigError> {
        require!(self.threshold_mg in 32..=15968);
        Ok(((self.threshold_mg as u32 * 2 + 62) / 125) as u8)
    }
}
