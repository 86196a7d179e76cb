//! What a user gives the driver, and what it reports.

use super::register::interrupt;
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

/// The movement that asserts a pin.
///
/// It is measured on each axis from where that axis last was, so gravity does not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct MotionWake {
    pub(super) threshold_mg: u16,
    pub(super) duration_ms: u16,
    pub(super) pin: InterruptPin,
}

impl MotionWake {
    /// A change of more than `threshold_mg` that lasts `duration_ms`, signalled on `pin`.
    ///
    /// The threshold must be within the range. The duration is rounded up to whole samples, of
    /// which there may be 255. `wake_on_motion` checks both.
    pub const fn new(threshold_mg: u16, duration_ms: u16, pin: InterruptPin) -> Self {
        Self { threshold_mg, duration_ms, pin }
    }
}

/// The reasons for an interrupt, whether or not they are routed to a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct InterruptStatus {
    /// The output registers hold a new sample. Reading them clears this.
    pub data_ready: bool,
    /// The FIFO has reached its watermark. Draining clears this.
    pub watermark: bool,
    /// The chip has flagged an overrun. Draining clears this.
    pub overrun: bool,
    /// There has been motion since the last report.
    pub motion: bool,
    /// The inactivity detector, which only raw writes turn on, has fired since the last report.
    pub inactivity: bool,
}

impl InterruptStatus {
    pub(crate) const fn decode(status: u8) -> Self {
        Self {
            data_ready: status & interrupt::DATA_READY != 0,
            watermark: status & interrupt::WATERMARK != 0,
            overrun: status & interrupt::OVERRUN != 0,
            motion: status & interrupt::ACTIVITY != 0,
            inactivity: status & interrupt::INACTIVITY != 0,
        }
    }
}

/// The result of a self-test, which on this chip pushes the X axis only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct SelfTest {
    change_mg: i16,
}

impl SelfTest {
    /// How many samples are summed with the test force off, and again with it on.
    pub(crate) const SAMPLES: i32 = 16;

    /// From sums of X at ±2 g.
    pub(crate) const fn between(at_rest: i32, forced: i32) -> Self {
        let counts_per_mg = Range::G2.counts_per_mg() as i32;
        Self { change_mg: ((forced - at_rest) / (Self::SAMPLES * counts_per_mg)) as i16 }
    }

    /// How far the force moved X. 180 mg is typical.
    pub const fn change_mg(&self) -> i16 {
        self.change_mg
    }

    /// Whether the change is within the ADXL367's limits, 90 to 270 mg.
    ///
    /// The ADXL366's are narrower, 133 to 222 mg: compare [`change_mg`](Self::change_mg) with those.
    pub const fn passed(&self) -> bool {
        matches!(self.change_mg, 90..=270)
    }
}
