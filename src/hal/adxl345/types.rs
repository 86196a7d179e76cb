//! What a user gives the driver, and what it reports.

use super::register::interrupt;
use crate::error::require;
use crate::hal::latency::USUAL_WATERMARK;
use crate::hal::{InterruptPin, Polarity};
use crate::{ConfigError, SampleRate};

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

/// What counts as motion, and which pin tells of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MotionWake {
    threshold_mg: u16,
    pub(crate) pin: InterruptPin,
}

impl MotionWake {
    /// Asserts `pin` when any axis has changed by more than `threshold_mg` since it was armed.
    ///
    /// The threshold is rounded to a multiple of 62.5 mg, and must be from 32 to 15 968.
    pub const fn new(threshold_mg: u16, pin: InterruptPin) -> Self {
        Self { threshold_mg, pin }
    }

    /// The value of THRESH_ACT, which must not be zero.
    pub(crate) const fn threshold(self) -> Result<u8, ConfigError> {
        require!(self.threshold_mg in 32..=15968);
        Ok(((self.threshold_mg as u32 * 2 + 62) / 125) as u8)
    }
}

/// The chip's interrupt flags. The first three are reported whether or not they have a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct InterruptStatus {
    /// A sample is waiting. Reading the samples clears it.
    pub data_ready: bool,
    /// The FIFO is at or over its watermark. Draining clears it.
    pub watermark: bool,
    /// The FIFO is full or, with it off, a sample was overwritten. Reading a sample clears it.
    pub overrun: bool,
    /// Wake on motion has fired since the status was last asked for.
    pub motion: bool,
}

impl InterruptStatus {
    pub(crate) const fn decode(source: u8, uses_fifo: bool, motion: bool) -> Self {
        Self {
            data_ready: source & interrupt::DATA_READY != 0,
            // With the FIFO off the watermark is zero, which the chip takes as always reached.
            watermark: uses_fifo && source & interrupt::WATERMARK != 0,
            overrun: source & interrupt::OVERRUN != 0,
            motion,
        }
    }
}

/// The voltage at VS, on which the test force depends. These are the ones with published limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// 2.0 V.
    V2_0,
    /// 2.5 V.
    V2_5,
    /// 3.3 V.
    V3_3,
    /// 3.6 V.
    V3_6,
}

/// How far the test force moved each axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "a self-test that ran may still have failed"]
pub struct SelfTest {
    /// In counts, summed over `SAMPLES` samples.
    change: [i32; 3],
}

impl SelfTest {
    /// How many samples are summed with the test force off, and again with it on.
    pub(crate) const SAMPLES: i32 = 10;

    pub(crate) const fn between([x0, y0, z0]: [i32; 3], [x1, y1, z1]: [i32; 3]) -> Self {
        Self { change: [x1.saturating_sub(x0), y1.saturating_sub(y0), z1.saturating_sub(z0)] }
    }

    /// The change in X, Y and Z, in mg.
    pub fn change_mg(&self) -> [i16; 3] {
        self.change.map(|sum| {
            let mg = sum.saturating_mul(1000) / (256 * Self::SAMPLES);
            mg.clamp(i16::MIN.into(), i16::MAX.into()) as i16
        })
    }

    /// Whether every axis is within the data sheet's limits for a supply.
    ///
    /// Too small a change is a fault. A sound chip may exceed the upper limit.
    pub fn passed(&self, supply: Supply) -> bool {
        let (xy_percent, z_percent) = match supply {
            Supply::V2_0 => (64, 80),
            Supply::V2_5 => (100, 100),
            Supply::V3_3 => (177, 147),
            Supply::V3_6 => (211, 169),
        };
        let within = |sum: i32, low: i32, high: i32, percent: i32| {
            (low * percent..=high * percent).contains(&sum.saturating_mul(100 / Self::SAMPLES))
        };
        let [x, y, z] = self.change;
        within(x, 50, 540, xy_percent)
            && within(y, -540, -50, xy_percent)
            && within(z, 75, 875, z_percent)
    }
}
