//! The registers that decide what a sample means, and the encoding of settings.

use super::register::{ctrl_reg1, ctrl_reg2, f_setup, xyz_data_cfg};
use super::{Config, PowerMode, Range, Rate};
use crate::error::require;
use crate::{ConfigError, Scale};

/// A copy of four registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) f_setup: u8,
    pub(crate) xyz_data_cfg: u8,
    pub(crate) ctrl_reg1: u8,
    pub(crate) ctrl_reg2: u8,
}

impl Settings {
    pub(crate) const POWER_ON: Self =
        Self { f_setup: 0, xyz_data_cfg: 0, ctrl_reg1: 0, ctrl_reg2: 0 };

    pub(crate) const fn measuring(config: &Config) -> Self {
        Self {
            // In circular mode, whatever was lost is older than all that is waiting.
            f_setup: match config.watermark {
                Some(watermark) => f_setup::CIRCULAR | watermark,
                None => 0,
            },
            xyz_data_cfg: config.range as u8,
            ctrl_reg1: (config.rate as u8) << ctrl_reg1::RATE_SHIFT | ctrl_reg1::ACTIVE,
            ctrl_reg2: config.power as u8,
        }
    }

    pub(crate) const fn is_active(self) -> bool {
        self.ctrl_reg1 & ctrl_reg1::ACTIVE != 0
    }

    pub(crate) const fn uses_fifo(self) -> bool {
        self.f_setup & f_setup::MODE != 0
    }

    pub(crate) const fn rate(self) -> Rate {
        match (self.ctrl_reg1 >> ctrl_reg1::RATE_SHIFT) & 7 {
            0 => Rate::Hz800,
            1 => Rate::Hz400,
            2 => Rate::Hz200,
            3 => Rate::Hz100,
            4 => Rate::Hz50,
            5 => Rate::Hz12_5,
            6 => Rate::Hz6_25,
            _ => Rate::Hz1_56,
        }
    }

    pub(crate) const fn range(self) -> Range {
        match self.xyz_data_cfg & xyz_data_cfg::RANGE {
            0 => Range::G2,
            1 => Range::G4,
            _ => Range::G8,
        }
    }

    pub(crate) const fn power(self) -> PowerMode {
        match self.ctrl_reg2 & ctrl_reg2::POWER {
            0 => PowerMode::Normal,
            1 => PowerMode::LowNoiseLowPower,
            2 => PowerMode::HighResolution,
            _ => PowerMode::LowPower,
        }
    }

    /// The scale of a whole 16-bit word. Data is left-justified, so it is the same on every part.
    pub(crate) const fn scale(self) -> Scale {
        match self.range() {
            Range::G2 => const { Scale::ratio(16_384, 1) },
            Range::G4 => const { Scale::ratio(8_192, 1) },
            Range::G8 => const { Scale::ratio(4_096, 1) },
        }
    }
}

/// The values for OFF_X, OFF_Y and OFF_Z.
pub(crate) fn offset_steps(offsets_mg: [i16; 3]) -> Result<[u8; 3], ConfigError> {
    let in_range = offsets_mg.iter().all(|mg| matches!(mg, -256..=254));
    require!(in_range, "offsets_mg", "from -256 to 254");
    Ok(offsets_mg.map(|mg| (mg / 2) as u8))
}
