//! Why a pin was asserted.

use super::bits;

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
    pub(in crate::hal) const fn new(source: u8, has_fifo: bool, motion: bool) -> Self {
        Self {
            data_ready: source & bits::DATA_READY != 0,
            // With the FIFO off the watermark is zero, which the chip takes as always reached.
            watermark: has_fifo && source & bits::WATERMARK != 0,
            overrun: source & bits::OVERRUN != 0,
            motion,
        }
    }
}
