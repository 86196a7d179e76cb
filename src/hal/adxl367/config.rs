//! What a user chooses: the address, and how the chip is to measure.

use crate::SampleRate;
use crate::hal::latency::USUAL_WATERMARK;
use crate::hal::{InterruptPin, Polarity};

/// The level of the ASEL pin, which sets the I2C address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Address {
    /// Address `0x1D`.
    Low,
    /// Address `0x53`.
    High,
}

impl Address {
    pub(crate) const fn on_bus(self) -> u8 {
        match self {
            Self::Low => 0x1D,
            Self::High => 0x53,
        }
    }
}

/// Samples a second.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Rate {
    /// 12.5 Hz.
    Hz12_5,
    /// 25 Hz.
    Hz25,
    /// 50 Hz.
    Hz50,
    /// 100 Hz.
    Hz100,
    /// 200 Hz.
    Hz200,
    /// 400 Hz.
    Hz400,
}

impl Rate {
    pub(crate) const fn sample_rate(self) -> SampleRate {
        SampleRate::from_millihertz(12_500 << self as u32)
    }

    pub(crate) const fn period_us(self) -> u32 {
        80_000 >> self as u32
    }
}

/// The largest acceleration that can be measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Range {
    /// ±2 g, in steps of 0.25 mg.
    G2,
    /// ±4 g, in steps of 0.5 mg.
    G4,
    /// ±8 g, in steps of 1 mg. Only the ADXL367U8 has limits for offset, noise and linearity here.
    G8,
}

impl Range {
    pub(crate) const fn g(self) -> u16 {
        2 << self as u16
    }

    pub(super) const fn counts_per_mg(self) -> u32 {
        4 >> self as u32
    }
}

/// The trade between current and noise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PowerMode {
    /// The least current. The data sheet calls this normal operation.
    LowPower,
    /// Less noise, for more current.
    LowNoise,
}

/// How the chip measures, and what its pins signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Config {
    /// Samples a second.
    pub rate: Rate,
    /// The largest acceleration.
    pub range: Range,
    /// Current against noise.
    pub power: PowerMode,
    /// The samples, from 1 to 170, at which the FIFO asks to be drained. `None` turns it off.
    /// 170 is taken as 169, because the flag may rise a sample late, when the FIFO is full.
    pub watermark: Option<u8>,
    /// The polarity of both pins.
    pub polarity: Polarity,
    /// The pin that signals a new sample in the output registers.
    pub data_ready_pin: Option<InterruptPin>,
    /// The pin that signals the watermark. It needs the FIFO.
    pub watermark_pin: Option<InterruptPin>,
    /// The pin that signals an overrun. It needs the FIFO, and the data sheet is unclear on whether
    /// it fires in the mode that this driver uses. `drain` does not rely on it.
    pub overrun_pin: Option<InterruptPin>,
}

impl Config {
    /// 25 Hz and ±4 g at low power. INT1 goes high when 16 samples are waiting.
    pub const STEP_COUNTING: Self = Self {
        watermark: Some(USUAL_WATERMARK),
        watermark_pin: Some(InterruptPin::Int1),
        ..Self::new(Rate::Hz25, Range::G4)
    };

    /// Low power, with the FIFO off, pins active high and nothing routed to them.
    pub const fn new(rate: Rate, range: Range) -> Self {
        Self {
            rate,
            range,
            power: PowerMode::LowPower,
            watermark: None,
            polarity: Polarity::ActiveHigh,
            data_ready_pin: None,
            watermark_pin: None,
            overrun_pin: None,
        }
    }
}
