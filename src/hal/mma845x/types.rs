//! What a user gives the driver, and what it reports.

use crate::error::require;
use crate::hal::latency::USUAL_WATERMARK;
use crate::hal::{InterruptPin, Polarity};
use crate::{ConfigError, SampleRate};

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

const MG_PER_STEP: u16 = 63;

/// Movement that raises an interrupt. It is high-passed, so gravity does not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MotionWake {
    threshold_mg: u16,
    duration_ms: u16,
    pub(crate) pin: InterruptPin,
}

impl MotionWake {
    /// Asserts `pin` once any axis has been over `threshold_mg` for `duration_ms`.
    ///
    /// The threshold is from 63 to 8000 mg in any range, and goes to the nearest 63 mg. The duration
    /// is rounded up to the chip's debounce step, and is at most 255 steps. At 50 Hz a step is 20 ms,
    /// or 2.5 ms in high resolution. `wake_on_motion` checks both.
    pub const fn new(threshold_mg: u16, duration_ms: u16, pin: InterruptPin) -> Self {
        Self { threshold_mg, duration_ms, pin }
    }

    pub(crate) fn threshold_steps(&self) -> Result<u8, ConfigError> {
        require!(self.threshold_mg in 63..=8000);
        Ok(((self.threshold_mg + MG_PER_STEP / 2) / MG_PER_STEP) as u8)
    }

    pub(crate) fn debounce_steps(&self, rate: Rate, power: PowerMode) -> Result<u8, ConfigError> {
        // At low output rates, the detector goes on at the power mode's own slowest rate.
        let longest_step_us = match power {
            PowerMode::HighResolution => 2_500,
            PowerMode::Normal => 20_000,
            PowerMode::LowNoiseLowPower => 80_000,
            PowerMode::LowPower => 160_000,
        };
        let step_us = rate.period_us().min(longest_step_us).max(1);
        let steps = (u32::from(self.duration_ms) * 1000).div_ceil(step_us);
        require!(steps <= 255, "duration_ms", "at most 255 debounce steps at the rate in use");
        Ok(steps as u8)
    }
}

/// A member of the family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Part {
    /// The MMA8451Q: 14 bits, and a FIFO of 32 samples.
    Mma8451,
    /// The MMA8452Q: 12 bits.
    Mma8452,
    /// The MMA8453Q: 10 bits.
    Mma8453,
}

impl Part {
    /// Whether [`Config::watermark`] can be used.
    pub const fn has_fifo(self) -> bool {
        matches!(self, Self::Mma8451)
    }

    pub(crate) const fn from_id(id: u8) -> Option<Self> {
        match id {
            0x1A => Some(Self::Mma8451),
            0x2A => Some(Self::Mma8452),
            0x3A => Some(Self::Mma8453),
            _ => None,
        }
    }
}

/// The events that are pending, whether or not they are routed to a pin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct InterruptStatus {
    /// At least one sample is waiting.
    pub data_ready: bool,
    /// The FIFO is at or over its watermark.
    pub watermark: bool,
    /// A sample was overwritten. `drain` will still report the gap.
    pub overrun: bool,
    /// A [`MotionWake`] has fired since this was last reported.
    pub motion: bool,
}

/// The outcome of a self-test. It has no verdict, because NXP publishes no limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SelfTest {
    change_mg: [i16; 3],
}

impl SelfTest {
    /// How many samples are summed with the test force off, and again with it on.
    pub(crate) const SAMPLES: i32 = 8;

    /// From sums of words at ±4 g.
    pub(crate) fn between([x0, y0, z0]: [i32; 3], [x1, y1, z1]: [i32; 3]) -> Self {
        const ONE_G: i32 = SelfTest::SAMPLES * 8192;
        let mg = |change: i32| (change * 1000 + ONE_G / 2).div_euclid(ONE_G) as i16;
        Self { change_mg: [mg(x1 - x0), mg(y1 - y0), mg(z1 - z0)] }
    }

    /// How far the test force moved X, Y and Z. About +88, +125 and +820 mg is typical.
    pub const fn change_mg(&self) -> [i16; 3] {
        self.change_mg
    }
}
