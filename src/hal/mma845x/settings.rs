//! Settings as the chip holds them, and what they make of its status and samples.

use super::register::{
    Register, ctrl_reg1, ctrl_reg2, ctrl_reg3, f_setup, f_status, interrupt, status, xyz_data_cfg,
};
use super::types::{Config, InterruptStatus, Part, PowerMode, Range, Rate};
use crate::error::require;
use crate::hal::{InterruptPin, Polarity};
use crate::{ConfigError, Scale};

pub const FIFO_SAMPLES: usize = 32;
pub const SAMPLE_BYTES: usize = 6;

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

    /// Where `register` is kept, if it is one of these.
    pub const fn copy_of(&mut self, register: Register) -> Option<&mut u8> {
        Some(match register {
            Register::FSetup => &mut self.f_setup,
            Register::XyzDataCfg => &mut self.xyz_data_cfg,
            Register::CtrlReg1 => &mut self.ctrl_reg1,
            Register::CtrlReg2 => &mut self.ctrl_reg2,
            _ => return None,
        })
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

    /// The number of samples that register 0 says are waiting, at most [`FIFO_SAMPLES`].
    pub fn waiting(self, status: u8) -> usize {
        if !self.is_measuring() {
            // What is left over in standby may have been measured in another range.
            0
        } else if self.uses_fifo() {
            usize::from(status & f_status::COUNT).min(FIFO_SAMPLES)
        } else {
            usize::from(status & status::DATA_READY != 0)
        }
    }

    pub fn interrupt_status(self, status: u8, motion: bool) -> InterruptStatus {
        InterruptStatus {
            data_ready: self.waiting(status) > 0,
            watermark: self.is_measuring() && self.uses_fifo() && status & f_status::WATERMARK != 0,
            overrun: self.has_overrun(status),
            motion,
        }
    }

    pub fn has_overrun(self, status: u8) -> bool {
        self.is_measuring() && status & status::OVERRUN != 0
    }

    pub fn bytes_per_sample(self) -> usize {
        if self.is_fast_read() { SAMPLE_BYTES / 2 } else { SAMPLE_BYTES }
    }

    /// Takes one sample's left-justified words from the front of `bytes`.
    pub fn take_words(self, bytes: &mut &[u8]) -> [i16; 3] {
        let word = |high, low| i16::from_be_bytes([high, low]);
        let words;
        (words, *bytes) = match **bytes {
            [x, y, z, ref later @ ..] if self.is_fast_read() => {
                ([word(x, 0), word(y, 0), word(z, 0)], later)
            }
            [xh, xl, yh, yl, zh, zl, ref later @ ..] => {
                ([word(xh, xl), word(yh, yl), word(zh, zl)], later)
            }
            _ => Default::default(),
        };
        words
    }

    fn is_fast_read(self) -> bool {
        self.ctrl_reg1 & ctrl_reg1::FAST_READ != 0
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

/// Whether two values of CTRL_REG3 to CTRL_REG5 agree in all but wake on motion.
pub fn are_same_pins(first: [u8; 3], second: [u8; 3]) -> bool {
    let without_motion = |[pins, enabled, routes]: [u8; 3]| {
        (pins, enabled & !interrupt::TRANSIENT, routes & !interrupt::TRANSIENT)
    };
    without_motion(first) == without_motion(second)
}

/// The values for OFF_X, OFF_Y and OFF_Z.
pub fn encode_offsets(offsets_mg: [i16; 3]) -> Result<[u8; 3], ConfigError> {
    let in_range = offsets_mg.iter().all(|mg| matches!(mg, -256..=254));
    require!(in_range, "offsets_mg", "from -256 to 254");
    Ok(offsets_mg.map(|mg| (mg / 2) as u8))
}
