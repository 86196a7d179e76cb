//! Settings as register values, and the decoding of samples under them.

use super::{Config, PowerMode, Range, Rate, Register, bits};
use crate::error::require;
use crate::hal::{InterruptPin, Polarity};
use crate::{Accel, ConfigError, Number, SampleRate, Scale};

/// The registers that decide how samples are fetched and what they mean.
#[derive(Clone, Copy, Debug)]
pub struct Output {
    pub bw_rate: u8,
    pub data_format: u8,
    pub fifo_ctl: u8,
}

impl Output {
    pub const POWER_ON: Self = Self { bw_rate: Rate::Hz100 as u8, data_format: 0, fifo_ctl: 0 };

    /// The copy of `register`, if it is one of these.
    pub const fn copy_of(&mut self, register: Register) -> Option<&mut u8> {
        match register {
            Register::BwRate => Some(&mut self.bw_rate),
            Register::DataFormat => Some(&mut self.data_format),
            Register::FifoCtl => Some(&mut self.fifo_ctl),
            _ => None,
        }
    }

    pub const fn rate(self) -> SampleRate {
        SampleRate::from_millihertz(3_200_000 >> (15 - (self.bw_rate & bits::RATE)))
    }

    /// The time from leaving standby to the first sample.
    pub const fn turn_on_us(self) -> u32 {
        self.rate().period_us().saturating_add(1100)
    }

    pub const fn range_g(self) -> u16 {
        2 << (self.data_format & bits::RANGE)
    }

    pub const fn has_fifo(self) -> bool {
        self.fifo_ctl & bits::FIFO_MODE != 0
    }

    /// Scales the words of the data registers, in any of the chip's formats.
    pub fn decode<N: Number>(self, words: [i16; 3]) -> Accel<N> {
        let range = self.data_format & bits::RANGE;
        let extra_bits = if self.data_format & bits::FULL_RES != 0 { range } else { 0 };
        let padding = if self.data_format & bits::JUSTIFY != 0 { 6 - extra_bits } else { 0 };
        let scale = match range - extra_bits {
            0 => const { Scale::ratio(256, 1) },
            1 => const { Scale::ratio(128, 1) },
            2 => const { Scale::ratio(64, 1) },
            _ => const { Scale::ratio(32, 1) },
        };
        Accel::from_counts(words.map(|word| word >> padding), scale)
    }
}

/// The registers that starting the chip writes.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub output: Output,
    pub power_ctl: u8,
    pub int_enable: u8,
    pub int_map: u8,
}

impl Setup {
    pub const POWER_ON: Self =
        Self { output: Output::POWER_ON, power_ctl: 0, int_enable: 0, int_map: 0 };

    pub fn new(config: Config) -> Result<Self, ConfigError> {
        let low_power = config.power == PowerMode::LowPower;
        require!(
            !low_power || (Rate::Hz12_5 as u8..=Rate::Hz400 as u8).contains(&(config.rate as u8)),
            "power",
            "`Normal` below 12.5 Hz and above 400 Hz"
        );
        require!(matches!(config.watermark, None | Some(1..=31)), "watermark", "from 1 to 31");
        require!(
            config.watermark.is_some() || config.watermark_pin.is_none(),
            "watermark_pin",
            "`None` while the FIFO is off"
        );

        let invert = bit_if(config.polarity == Polarity::ActiveLow, bits::INT_INVERT);
        let output = Output {
            bw_rate: config.rate as u8 | bit_if(low_power, bits::LOW_POWER),
            data_format: config.range as u8 | bits::FULL_RES | invert,
            fifo_ctl: config.watermark.map_or(0, |samples| bits::STREAM | samples),
        };
        Ok(Self { output, power_ctl: bits::MEASURE, ..Self::POWER_ON }
            .routing(bits::DATA_READY, config.data_ready_pin)
            .routing(bits::WATERMARK, config.watermark_pin)
            .routing(bits::OVERRUN, config.overrun_pin))
    }

    /// With one interrupt sent to `pin`, or turned off.
    pub fn routing(self, interrupt: u8, pin: Option<InterruptPin>) -> Self {
        Self {
            int_enable: self.int_enable & !interrupt | bit_if(pin.is_some(), interrupt),
            int_map: self.int_map & !interrupt | bit_if(pin == Some(InterruptPin::Int2), interrupt),
            ..self
        }
    }

    /// The pin that an interrupt is sent to, if it is on.
    pub const fn pin_of(self, interrupt: u8) -> Option<InterruptPin> {
        match (self.int_enable & interrupt, self.int_map & interrupt) {
            (0, _) => None,
            (_, 0) => Some(InterruptPin::Int1),
            _ => Some(InterruptPin::Int2),
        }
    }

    /// The conditions under which the self-test limits hold, with both pins kept at rest.
    pub const fn for_self_test(self) -> Self {
        let wiring = self.output.data_format & (bits::INT_INVERT | bits::THREE_WIRE);
        let data_format = wiring | bits::FULL_RES | Range::G16 as u8;
        let output = Output { bw_rate: Rate::Hz100 as u8, data_format, fifo_ctl: 0 };
        Self { output, power_ctl: bits::MEASURE, int_enable: 0, ..self }
    }

    pub const fn is_measuring(self) -> bool {
        self.power_ctl & bits::MEASURE != 0
    }
}

/// An offset as the nearest number of 1/64 g.
pub fn encode_offset(mg: i16) -> Result<u8, ConfigError> {
    require!(matches!(mg, -2000..=1990), "offsets_mg", "from -2000 to 1990");
    let mg = i32::from(mg);
    Ok(((mg * 64 + mg.signum() * 500) / 1000) as u8)
}

pub const fn check_writable(register: Register) -> Result<(), ConfigError> {
    require!(register.is_writable(), "register", "writable");
    Ok(())
}

const fn bit_if(condition: bool, bit: u8) -> u8 {
    if condition { bit } else { 0 }
}
