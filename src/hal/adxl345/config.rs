//! What a user chooses: the address, and how the chip is to measure.

use crate::SampleRate;
use crate::hal::latency::USUAL_WATERMARK;
use crate::hal::{InterruptPin, Polarity};

/// The level of the ALT ADDRESS pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Address {
    /// I2C address 0x53.
    Low = 0x53,
    /// I2C address 0x1D.
    High = 0x1D,
}

/// The sample rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rate {
    /// 6.25 Hz, which is too slow for a detector.
    Hz6_25 = 0x6,
    /// 12.5 Hz.
    Hz12_5 = 0x7,
    /// 25 Hz.
    Hz25 = 0x8,
    /// 50 Hz.
    Hz50 = 0x9,
    /// 100 Hz.
    Hz100 = 0xA,
    /// 200 Hz.
    Hz200 = 0xB,
    /// 400 Hz.
    Hz400 = 0xC,
    /// 800 Hz, which is too fast for a detector.
    Hz800 = 0xD,
    /// 1600 Hz, which needs SPI.
    Hz1600 = 0xE,
    /// 3200 Hz, which needs SPI.
    Hz3200 = 0xF,
}

impl Rate {
    pub(crate) const fn sample_rate(self) -> SampleRate {
        rate_of_code(self as u8)
    }
}

/// The rate for a code of BW_RATE, some of which have no [`Rate`].
pub(super) const fn rate_of_code(code: u8) -> SampleRate {
    SampleRate::from_millihertz(3_200_000 >> (15 - code))
}

/// The largest acceleration that is measured. Resolution is the same in each.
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
    /// ±16 g.
    G16 = 3,
}

/// The trade between current and noise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PowerMode {
    /// The least noise: about 90 µA at 50 Hz.
    Normal,
    /// More noise, and about 45 µA at 50 Hz. Only from 12.5 to 400 Hz.
    LowPower,
}

/// The settings for `start`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Config {
    /// The sample rate.
    pub rate: Rate,
    /// The range.
    pub range: Range,
    /// The power mode.
    pub power: PowerMode,
    /// How many waiting samples raise the watermark, from 1 to 31. `None` turns the FIFO off.
    pub watermark: Option<u8>,
    /// The polarity of both pins, which are push-pull.
    pub polarity: Polarity,
    /// The pin that is asserted while a sample is waiting.
    pub data_ready_pin: Option<InterruptPin>,
    /// The pin that is asserted while the FIFO is at or over its watermark.
    pub watermark_pin: Option<InterruptPin>,
    /// The pin that is asserted when the FIFO is full or, with it off, a sample is overwritten.
    pub overrun_pin: Option<InterruptPin>,
}

impl Config {
    /// 25 Hz and ±8 g at low power. INT1 goes high when 16 samples are waiting.
    pub const STEP_COUNTING: Self = Self {
        power: PowerMode::LowPower,
        watermark: Some(USUAL_WATERMARK),
        watermark_pin: Some(InterruptPin::Int1),
        ..Self::new(Rate::Hz25, Range::G8)
    };

    /// Normal power, no FIFO, and pins that are active high with nothing routed to them.
    pub const fn new(rate: Rate, range: Range) -> Self {
        Self {
            rate,
            range,
            power: PowerMode::Normal,
            watermark: None,
            polarity: Polarity::ActiveHigh,
            data_ready_pin: None,
            watermark_pin: None,
            overrun_pin: None,
        }
    }
}
