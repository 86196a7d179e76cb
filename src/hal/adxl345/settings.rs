//! Settings as the chip holds them, and what they make of its samples.

use super::register::{Register, bw_rate, data_format, fifo_ctl, interrupt, power_ctl};
use super::types::{Config, PowerMode, Range, Rate, rate_of_code};
use crate::error::require;
use crate::hal::{InterruptPin, Polarity};
use crate::{Accel, ConfigError, Number, SampleRate, Scale};

/// The registers that starting the chip writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// Word-aligned, so that a Cortex-M0 copies it without calling `memcpy`.
#[repr(align(4))]
pub struct Settings {
    pub bw_rate: u8,
    pub power_ctl: u8,
    pub int_enable: u8,
    pub int_map: u8,
    pub data_format: u8,
    pub fifo_ctl: u8,
}

impl Settings {
    pub const POWER_ON: Self = Self {
        bw_rate: Rate::Hz100 as u8,
        power_ctl: 0,
        int_enable: 0,
        int_map: 0,
        data_format: 0,
        fifo_ctl: 0,
    };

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
        let settings = Self {
            bw_rate: config.rate as u8 | bit_if(low_power, bw_rate::LOW_POWER),
            data_format: config.range as u8 | data_format::FULL_RES | invert,
            fifo_ctl: config.watermark.map_or(0, |samples| fifo_ctl::STREAM | samples),
            power_ctl: power_ctl::MEASURE,
            ..Self::POWER_ON
        };
        Ok(settings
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
        let wiring = self.data_format & (data_format::INT_INVERT | data_format::THREE_WIRE);
        let data_format = wiring | data_format::FULL_RES | Range::G16 as u8;
        Self { data_format, power_ctl: power_ctl::MEASURE, int_map: self.int_map, ..Self::POWER_ON }
    }

    /// Where `register` is kept, if it is one of these.
    pub const fn copy_of(&mut self, register: Register) -> Option<&mut u8> {
        Some(match register {
            Register::BwRate => &mut self.bw_rate,
            Register::PowerCtl => &mut self.power_ctl,
            Register::IntEnable => &mut self.int_enable,
            Register::IntMap => &mut self.int_map,
            Register::DataFormat => &mut self.data_format,
            Register::FifoCtl => &mut self.fifo_ctl,
            _ => return None,
        })
    }

    /// Scales the words of the data registers, in any of the chip's formats.
    pub fn decode<N: Number>(self, [x, y, z]: [i16; 3]) -> Accel<N> {
        let range = self.data_format & data_format::RANGE;
        let extra_bits = if self.data_format & data_format::FULL_RES != 0 { range } else { 0 };
        let padding = if self.data_format & data_format::JUSTIFY != 0 { 6 - extra_bits } else { 0 };
        let scale = match range - extra_bits {
            0 => const { Scale::ratio(256, 1) },
            1 => const { Scale::ratio(128, 1) },
            2 => const { Scale::ratio(64, 1) },
            _ => const { Scale::ratio(32, 1) },
        };
        Accel::from_counts([x >> padding, y >> padding, z >> padding], scale)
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
