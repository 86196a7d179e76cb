//! Bluetooth's Running Speed and Cadence measurement.

use super::{Activity, Pedometer};
use crate::StepDetector;
use core::fmt;

/// The length of what [`Pedometer::encode_rsc_measurement`] writes.
pub const RSC_MEASUREMENT_LEN: usize = 10;

const HAS_STRIDE_LENGTH: u8 = 1;
const HAS_DISTANCE: u8 = 1 << 1;
const RUNNING: u8 = 1 << 2;

/// A buffer was shorter than [`RSC_MEASUREMENT_LEN`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct BufferTooSmall;

impl fmt::Display for BufferTooSmall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the buffer must hold {RSC_MEASUREMENT_LEN} bytes")
    }
}

impl core::error::Error for BufferTooSmall {}

impl<D: StepDetector> Pedometer<D> {
    /// Writes the RSC Measurement characteristic (0x2A53), and returns the bytes written.
    ///
    /// Cadence counts one foot's contacts, as receivers expect, so it is half of
    /// [`cadence_spm`](Self::cadence_spm). A stride is two steps, and cadence times stride is the
    /// speed. The distance is the current session's. A value too large for its field saturates.
    ///
    /// # Errors
    /// A buffer shorter than [`RSC_MEASUREMENT_LEN`] is left as it was.
    pub fn encode_rsc_measurement<'a>(
        &self,
        buffer: &'a mut [u8],
    ) -> Result<&'a [u8], BufferTooSmall> {
        let bytes = buffer.first_chunk_mut::<RSC_MEASUREMENT_LEN>().ok_or(BufferTooSmall)?;
        let two_bytes = |value: u32| u16::try_from(value).unwrap_or(u16::MAX).to_le_bytes();
        let running = if self.activity() == Activity::Running { RUNNING } else { 0 };
        let decimetres = u32::try_from(self.current.distance_mm() / 100).unwrap_or(u32::MAX);
        bytes[0] = HAS_STRIDE_LENGTH | HAS_DISTANCE | running;
        bytes[1..3].copy_from_slice(&two_bytes((self.speed_mm_per_s() * 256 + 500) / 1000));
        bytes[3] = self.cadence_spm().div_ceil(2).try_into().unwrap_or(u8::MAX);
        bytes[4..6].copy_from_slice(&two_bytes((2 * self.step_length_mm() + 5) / 10));
        bytes[6..].copy_from_slice(&decimetres.to_le_bytes());
        Ok(bytes)
    }
}
