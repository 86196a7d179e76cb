//! Settings as the chip holds them.

use super::register::{
    Register, act_inact_ctl, adc_ctl, fifo_control, filter_ctl, interrupt, power_ctl,
};
use super::types::{Config, MotionWake, PowerMode, Range, Rate};
use crate::error::require;
use crate::hal::{InterruptPin, Polarity};
use crate::{ConfigError, Scale};

/// A flag that rises one sample late then still comes before the FIFO is full.
const HIGHEST_WATERMARK: u8 = 169;

/// The registers from `ActInactCtl` to `PowerCtl`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub motion: u8,
    pub fifo: u8,
    pub watermark: u8,
    pub int1: u8,
    pub int2: u8,
    pub filter: u8,
    pub power: u8,
}

impl Settings {
    pub const POWER_ON: Self = Self::from_bytes([0, 0, 0x80, 0, 0, 0x23, 0]);

    pub const fn from_bytes([motion, fifo, watermark, int1, int2, filter, power]: [u8; 7]) -> Self {
        Self { motion, fifo, watermark, int1, int2, filter, power }
    }

    pub fn encode(config: Config) -> Result<Self, ConfigError> {
        require!(matches!(config.watermark, None | Some(1..=170)), "watermark", "from 1 to 170");
        let fifo = config.watermark.is_some();
        require!(fifo || config.watermark_pin.is_none(), "watermark_pin", "`None` without a FIFO");
        require!(fifo || config.overrun_pin.is_none(), "overrun_pin", "`None` without a FIFO");

        let polarity =
            if config.polarity == Polarity::ActiveLow { interrupt::ACTIVE_LOW } else { 0 };
        let settings = Self {
            motion: 0,
            fifo: if fifo { fifo_control::STREAM } else { 0 },
            // Zero would hold the watermark flag up even with the FIFO off.
            watermark: config.watermark.unwrap_or(Self::POWER_ON.watermark).min(HIGHEST_WATERMARK),
            int1: polarity,
            int2: polarity,
            filter: (config.range as u8) << 6 | config.rate as u8,
            power: power_ctl::MEASURE
                | if config.power == PowerMode::LowNoise { power_ctl::LOW_NOISE } else { 0 },
        };
        Ok(settings
            .routing(interrupt::DATA_READY, config.data_ready_pin)
            .routing(interrupt::WATERMARK, config.watermark_pin)
            .routing(interrupt::OVERRUN, config.overrun_pin))
    }

    /// Only a reset should turn the I2C high-speed filter back on.
    pub const fn keeping_i2c_filter(self, current: Self) -> Self {
        Self { filter: self.filter | current.filter & filter_ctl::I2C_HIGH_SPEED, ..self }
    }

    /// Activity alone, unlinked. The linked modes wait for an inactivity that never comes once the
    /// chip is left at a new tilt.
    pub fn waking_on(self, wake: Option<MotionWake>) -> Self {
        let motion = if wake.is_some() { act_inact_ctl::REFERENCED_ACTIVITY } else { 0 };
        Self { motion, ..self }.routing(interrupt::ACTIVITY, wake.map(|wake| wake.pin))
    }

    /// `wake` in the units of this range and rate.
    pub fn limits_for(self, wake: MotionWake) -> Result<Limits, ConfigError> {
        let counts = u32::from(wake.threshold_mg) * self.range().counts_per_mg();
        require!(matches!(counts, 1..=0x1FFF), "threshold_mg", "at least 1, and within the range");
        let samples = (u32::from(wake.duration_ms) << self.rate() as u32).div_ceil(80);
        require!(samples <= 255, "duration_ms", "at most 255 samples long");
        Ok(Limits { counts: counts as u16, samples: samples as u8 })
    }

    /// Measuring at ±2 g, where the limits hold, with nothing for the force to trigger or fill.
    pub const fn for_self_test(self, rate: Rate) -> Self {
        Self { motion: 0, fifo: 0, filter: rate as u8, power: power_ctl::MEASURE, ..self }
            .keeping_i2c_filter(self)
    }

    fn routing(self, flag: u8, to: Option<InterruptPin>) -> Self {
        let map = |map: u8, pin| if to == Some(pin) { map | flag } else { map & !flag };
        let (int1, int2) = (map(self.int1, InterruptPin::Int1), map(self.int2, InterruptPin::Int2));
        Self { int1, int2, ..self }
    }

    /// Where `register` is kept, if it is one of these.
    pub const fn copy_of(&mut self, register: Register) -> Option<&mut u8> {
        Some(match register {
            Register::ActInactCtl => &mut self.motion,
            Register::FifoControl => &mut self.fifo,
            Register::FifoSamples => &mut self.watermark,
            Register::Intmap1Lower => &mut self.int1,
            Register::Intmap2Lower => &mut self.int2,
            Register::FilterCtl => &mut self.filter,
            Register::PowerCtl => &mut self.power,
            _ => return None,
        })
    }

    pub const fn rate(self) -> Rate {
        match self.filter & 0b111 {
            0 => Rate::Hz12_5,
            1 => Rate::Hz25,
            2 => Rate::Hz50,
            3 => Rate::Hz100,
            4 => Rate::Hz200,
            _ => Rate::Hz400,
        }
    }

    pub const fn range(self) -> Range {
        match self.filter >> 6 {
            0 => Range::G2,
            1 => Range::G4,
            _ => Range::G8,
        }
    }

    /// Not a power of two: full scale is 2.4 % beyond the nominal range.
    pub const fn scale(self) -> Scale {
        match self.range() {
            Range::G2 => const { Scale::ratio(4000, 1) },
            Range::G4 => const { Scale::ratio(2000, 1) },
            Range::G8 => const { Scale::ratio(1000, 1) },
        }
    }

    pub const fn detects_activity(self) -> bool {
        self.motion == act_inact_ctl::REFERENCED_ACTIVITY
    }

    pub const fn uses_fifo(self) -> bool {
        self.fifo & fifo_control::MODE != 0
    }

    pub const fn is_measuring(self) -> bool {
        self.power & power_ctl::MEASURE != 0
    }
}

/// How far and how long an axis must be from its reference to make activity.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub counts: u16,
    pub samples: u8,
}

impl Limits {
    /// Any change at all. The event that follows makes the present posture the reference.
    pub const ANY_CHANGE: Self = Self { counts: 1, samples: 0 };

    /// A change of the whole range, which is as near to off as a measuring chip can be set.
    pub const OUT_OF_REACH: Self = Self { counts: 0x1FFF, samples: 0 };

    /// `ThreshActH` and `ThreshActL`.
    pub const fn threshold(self) -> [u8; 2] {
        [(self.counts >> 6) as u8, (self.counts << 2) as u8]
    }
}

/// What a reset leaves in the writable register at `address`.
pub const fn reset_value(address: u8) -> u8 {
    match address {
        0x29 => Settings::POWER_ON.watermark,
        0x2C => Settings::POWER_ON.filter,
        0x3C => adc_ctl::TAGGED_14_BIT,
        _ => 0,
    }
}

/// The offset registers' values: five signed bits of 15 mg, to the nearest.
pub fn encode_offsets(offsets_mg: [i16; 3]) -> Result<[u8; 3], ConfigError> {
    let in_range = offsets_mg.iter().all(|mg| matches!(mg, -240..=225));
    require!(in_range, "offsets_mg", "from -240 to 225");
    let steps_above_lowest = |mg: i16| ((mg + 240 + 7) as u16 / 15) as u8;
    Ok(offsets_mg.map(|mg| steps_above_lowest(mg) ^ 0x10))
}
