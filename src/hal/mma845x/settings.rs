//! Settings as the chip holds them.

use super::register::{ctrl_reg1, ctrl_reg2, ctrl_reg3, f_setup, interrupt, xyz_data_cfg};
use super::{Config, Part, PowerMode, Range, Rate};
use crate::error::require;
use crate::hal::{InterruptPin, Polarity};
use crate::{ConfigError, Scale};

/// A copy of four registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub f_setup: u8,
    pub xyz_data_cfg: u8,
    pub ctrl_reg1: u8,
    pub ctrl_reg2: u8,
}

impl Settings {
    pub const POWER_ON: Self = Self { f_setup: 0, xyz_data_cfg: 0, ctrl_reg1: 0, ctrl_reg2: 0 };

    pub fn encode(config: Config, part: Part) -> Result<Self, ConfigError> {
        if let Some(watermark) = config.watermark {
            require!(part.has_fifo(), "watermark", "`None` on a part with no FIFO");
            require!(matches!(watermark, 1..=32), "watermark", "from 1 to 32");
        } else {
            require!(
                config.watermark_pin.is_none(),
                "watermark_pin",
                "`None` while the FIFO is off"
            );
        }
        Ok(Self::measuring(&config))
    }

    /// [`Self::encode`] for a `config` that is known to be good.
    pub const fn measuring(config: &Config) -> Self {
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

    pub const fn is_measuring(self) -> bool {
        self.ctrl_reg1 & ctrl_reg1::ACTIVE != 0
    }

    pub const fn uses_fifo(self) -> bool {
        self.f_setup & f_setup::MODE != 0
    }

    pub const fn rate(self) -> Rate {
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

    pub const fn range(self) -> Range {
        match self.xyz_data_cfg & xyz_data_cfg::RANGE {
            0 => Range::G2,
            1 => Range::G4,
            _ => Range::G8,
        }
    }

    pub const fn power(self) -> PowerMode {
        match self.ctrl_reg2 & ctrl_reg2::POWER {
            0 => PowerMode::Normal,
            1 => PowerMode::LowNoiseLowPower,
            2 => PowerMode::HighResolution,
            _ => PowerMode::LowPower,
        }
    }

    /// The scale of a whole 16-bit word. Data is left-justified, so it is the same on every part.
    pub const fn scale(self) -> Scale {
        match self.range() {
            Range::G2 => const { Scale::ratio(16_384, 1) },
            Range::G4 => const { Scale::ratio(8_192, 1) },
            Range::G8 => const { Scale::ratio(4_096, 1) },
        }
    }
}

/// CTRL_REG3 to CTRL_REG5 for `config`. Open drain and wake on motion stay as they are now.
pub fn encode_pins(config: &Config, [pins, enabled, routes]: [u8; 3]) -> [u8; 3] {
    let interrupts_on = |pin| {
        let bit_if_routed = |route, bit| if route == Some(pin) { bit } else { 0 };
        bit_if_routed(config.data_ready_pin, interrupt::DATA_READY)
            | bit_if_routed(config.watermark_pin, interrupt::FIFO)
    };
    let (int1, int2) = (interrupts_on(InterruptPin::Int1), interrupts_on(InterruptPin::Int2));
    let polarity = match config.polarity {
        Polarity::ActiveHigh => ctrl_reg3::ACTIVE_HIGH,
        Polarity::ActiveLow => 0,
    };
    [
        pins & ctrl_reg3::OPEN_DRAIN | polarity,
        enabled & interrupt::TRANSIENT | int1 | int2,
        routes & interrupt::TRANSIENT | int1,
    ]
}

/// The values for OFF_X, OFF_Y and OFF_Z.
pub fn encode_offsets(offsets_mg: [i16; 3]) -> Result<[u8; 3], ConfigError> {
    let in_range = offsets_mg.iter().all(|mg| matches!(mg, -256..=254));
    require!(in_range, "offsets_mg", "from -256 to 254");
    Ok(offsets_mg.map(|mg| (mg / 2) as u8))
}
