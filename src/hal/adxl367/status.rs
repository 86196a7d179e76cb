//! What the chip reports.

/// Bits of `Status`, which are also those of the two lower interrupt maps.
pub(in crate::hal) mod flag {
    pub const DATA_READY: u8 = 1 << 0;
    pub const WATERMARK: u8 = 1 << 2;
    pub const OVERRUN: u8 = 1 << 3;
    pub const ACTIVITY: u8 = 1 << 4;
    pub const INACTIVITY: u8 = 1 << 5;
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
    pub(in crate::hal) const fn decode(status: u8) -> Self {
        Self {
            data_ready: status & flag::DATA_READY != 0,
            watermark: status & flag::WATERMARK != 0,
            overrun: status & flag::OVERRUN != 0,
            motion: status & flag::ACTIVITY != 0,
            inactivity: status & flag::INACTIVITY != 0,
        }
    }
}

/// The result of a self-test, which on this chip pushes the X axis only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct SelfTest {
    pub(in crate::hal) change_mg: i16,
}

impl SelfTest {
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
