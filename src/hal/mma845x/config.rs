//! What a user chooses: the address, and how the chip is to measure.

use crate::SampleRate;
use crate::hal::latency::USUAL_WATERMARK;
use crate::hal::{InterruptPin, Polarity};

/// The level of the SA0 pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Address {
    /// Address 0x1C.
    Low = 0x1C,
    /// Address 0x1D.
    High = 0x1D,
}

/// The output data rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rate {
    /// 1.56 Hz, too slow for a detector.
    Hz1_56 = 7,
    /// 6.25 Hz, too slow for a detector.
    Hz6_25 = 6,
    /// 12.5 Hz.
    Hz12_5 = 5,
    /// 50 Hz.
    Hz50 = 4,
    /// 100 Hz.
    Hz100 = 3,
    /// 200 Hz.
    Hz200 = 2,
    /// 400 Hz.
    Hz400 = 1,
    /// 800 Hz, too fast for a detector.
    Hz800 = 0,
}

impl Rate {
    pub(crate) const fn sample_rate(self) -> SampleRate {
        SampleRate::from_millihertz(match self {
            Self::Hz1_56 => 1_563,
            Self::Hz6_25 => 6_250,
            Self::Hz12_5 => 12_500,
            Self::Hz50 => 50_000,
            Self::Hz100 => 100_000,
            Self::Hz200 => 200_000,
            Self::Hz400 => 400_000,
            Self::Hz800 => 800_000,
        })
    }

    pub(crate) const fn period_us(self) -> u32 {
        match self {
            Self::Hz1_56 => 640_000,
            Self::Hz6_25 => 160_000,
            Self::Hz12_5 => 80_000,
            _ => 1250 << self as u32,
        }
    }
}

/// The full scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Range {
    /// ±2 g.
    G2 = 0,
    /// ±4 g.
    G4 = 1,
    /// ±8 g.
    G8 = 2,
}

impl Range {
    pub(crate) const fn g(self) -> u16 {
        2 << self as u16
    }
}

/// How much the chip oversamples, which trades current for noise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PowerMode {
    /// 24 µA at 50 Hz.
    Normal = 0,
    /// 24 µA at 50 Hz, and less than `Normal` at lower rates.
    LowNoiseLowPower = 1,
    /// 165 µA at 50 Hz.
    HighResolution = 2,
    /// 14 µA at 50 Hz. Sensitivity shifts by about 3 %.
    LowPower = 3,
}

/// What `start` sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Config {
    /// The output data rate.
    pub rate: Rate,
    /// The full scale.
    pub range: Range,
    /// The oversampling mode.
    pub power: PowerMode,
    /// The number of waiting samples, from 1 to 32, that raises the watermark interrupt. `None`
    /// turns the FIFO off, and is the only choice on the MMA8452Q and MMA8453Q.
    pub watermark: Option<u8>,
    /// The polarity of both pins.
    pub polarity: Polarity,
    /// The pin that signals each new sample.
    pub data_ready_pin: Option<InterruptPin>,
    /// The pin that signals the watermark, and an overflow too. It needs a `watermark`.
    pub watermark_pin: Option<InterruptPin>,
}

impl Config {
    /// For the MMA8451Q: 50 Hz, ±8 g and low power, with INT1 high when 16 samples are waiting.
    pub const STEP_COUNTING: Self = Self {
        watermark: Some(USUAL_WATERMARK),
        watermark_pin: Some(InterruptPin::Int1),
        data_ready_pin: None,
        ..Self::STEP_COUNTING_WITHOUT_FIFO
    };

    /// For any part: 50 Hz, ±8 g and low power, with INT1 high at every sample.
    pub const STEP_COUNTING_WITHOUT_FIFO: Self = Self {
        power: PowerMode::LowPower,
        data_ready_pin: Some(InterruptPin::Int1),
        ..Self::new(Rate::Hz50, Range::G8)
    };

    /// Normal power, no FIFO, and active-high pins with nothing routed to them.
    pub const fn new(rate: Rate, range: Range) -> Self {
        Self {
            rate,
            range,
            power: PowerMode::Normal,
            watermark: None,
            polarity: Polarity::ActiveHigh,
            data_ready_pin: None,
            watermark_pin: None,
        }
    }
}
