//! What the chip says about itself: its interrupts and its self-test.

use super::Range;
use super::register::interrupt;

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
