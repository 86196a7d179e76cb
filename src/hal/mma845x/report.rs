//! What the chip says about itself.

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
    /// Whether [`Config::watermark`](super::Config::watermark) can be used.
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
    /// A [`MotionWake`](super::MotionWake) has fired since this was last reported.
    pub motion: bool,
}

/// The outcome of a self-test. It has no verdict, because NXP publishes no limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SelfTest {
    pub(crate) change_mg: [i16; 3],
}

impl SelfTest {
    /// How far the test force moved X, Y and Z. About +88, +125 and +820 mg is typical.
    pub const fn change_mg(&self) -> [i16; 3] {
        self.change_mg
    }
}
