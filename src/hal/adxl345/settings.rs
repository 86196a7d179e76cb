//! Settings as the chip holds them.

use super::config::rate_of_code;
use super::register::{bw_rate, data_format, fifo_ctl, interrupt, power_ctl};
use super::{Config, PowerMode, Range, Rate, Register};
use crate::error::require;
use crate::hal::{InterruptPin, Polarity};
use crate::{ConfigError, SampleRate};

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
        rate_of_code(self.bw_rate & bw_rate::RATE)
    }

    /// The time from leaving standby to the first sample.
    pub const fn turn_on_us(self) -> u32 {
        self.rate().period_us().saturating_add(1100)
    }

    pub const fn range_g(self) -> u16 {
        2 << (self.data_format & data_format::RANGE)
    }

    pub const fn uses_fifo(self) -> bool {
        self.fifo_ctl & fifo_ctl::MODE != 0
    }
}

/// The registers that starting the chip writes.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub output: Output,
    pub power_ctl: u8,
    pub int_enable: u8,
    pub int_map: u8,
}

impl Settings {
    pub const POWER_ON: Self =
        Self { output: Output::POWER_ON, power_ctl: 0, int_enable: 0, int_map: 0 };

    pub fn encode(config: Config) -> Result<Self, ConfigError> {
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

        let invert = bit_if(config.polarity == Polarity::ActiveLow, data_format::INT_INVERT);
        let output = Output {
            bw_rate: config.rate as u8 | bit_if(low_power, bw_rate::LOW_POWER),
            data_format: config.range as u8 | data_format::FULL_RES | invert,
            fifo_ctl: config.watermark.map_or(0, |samples| fifo_ctl::STREAM | samples),
        };
        Ok(Self { output, power_ctl: power_ctl::MEASURE, ..Self::POWER_ON }
            .routing(interrupt::DATA_READY, config.data_ready_pin)
            .routing(interrupt::WATERMARK, config.watermark_pin)
            .routing(interrupt::OVERRUN, config.overrun_pin))
    }

    /// With one interrupt sent to `pin`, or turned off.
    pub fn routing(self, flag: u8, pin: Option<InterruptPin>) -> Self {
        Self {
            int_enable: self.int_enable & !flag | bit_if(pin.is_some(), flag),
            int_map: self.int_map & !flag | bit_if(pin == Some(InterruptPin::Int2), flag),
            ..self
        }
    }

    /// The pin that an interrupt is sent to, if it is on.
    pub const fn pin_of(self, flag: u8) -> Option<InterruptPin> {
        match (self.int_enable & flag, self.int_map & flag) {
            (0, _) => None,
            (_, 0) => Some(InterruptPin::Int1),
            _ => Some(InterruptPin::Int2),
        }
    }

    /// The conditions under which the self-test limits hold, with both pins kept at rest.
    pub const fn for_self_test(self) -> Self {
        let wiring = self.output.data_format & (data_format::INT_INVERT | data_format::THREE_WIRE);
        let data_format = wiring | data_format::FULL_RES | Range::G16 as u8;
        let output = Output { bw_rate: Rate::Hz100 as u8, data_format, fifo_ctl: 0 };
        Self { output, power_ctl: power_ctl::MEASURE, int_enable: 0, ..self }
    }

    pub const fn is_measuring(self) -> bool {
        self.power_ctl & power_ctl::MEASURE != 0
    }
}

/// The offset registers' values: the nearest number of 1/64 g.
pub fn encode_offsets(offsets_mg: [i16; 3]) -> Result<[u8; 3], ConfigError> {
    let in_range = offsets_mg.iter().all(|mg| matches!(mg, -2000..=1990));
    require!(in_range, "offsets_mg", "from -2000 to 1990");
    Ok(offsets_mg.map(i32::from).map(|mg| ((mg * 64 + mg.signum() * 500) / 1000) as u8))
}

const fn bit_if(condition: bool, bit: u8) -> u8 {
    if condition { bit } else { 0 }
}
