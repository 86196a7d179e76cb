//! Bluetooth's Running Speed and Cadence service.

use super::{Activity, Pedometer, Totals};
use crate::StepDetector;
use core::fmt;

/// The length of what [`Pedometer::encode_rsc_measurement`] writes.
pub const RSC_MEASUREMENT_LEN: usize = 10;

const HAS_STRIDE_LENGTH: u8 = 1;
const HAS_DISTANCE: u8 = 1 << 1;
const RUNNING: u8 = 1 << 2;

// The codes of the SC Control Point.
const SET_TOTAL_DISTANCE: u8 = 0x01;
const RESPONSE: u8 = 0x10;
const SUCCESS: u8 = 1;
const NOT_SUPPORTED: u8 = 2;
const INVALID_PARAMETER: u8 = 3;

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
    /// Its distance is the current session's, so it falls to zero at [`roll_over`](Self::roll_over).
    /// [`RscService`] has the running total that Bluetooth asks for, and the rest of the service.
    ///
    /// # Errors
    /// A buffer shorter than [`RSC_MEASUREMENT_LEN`] is left as it was.
    pub fn encode_rsc_measurement<'a>(
        &self,
        buffer: &'a mut [u8],
    ) -> Result<&'a [u8], BufferTooSmall> {
        let bytes = buffer.first_chunk_mut::<RSC_MEASUREMENT_LEN>().ok_or(BufferTooSmall)?;
        *bytes = self.rsc_measurement(decimetres(&self.current));
        Ok(bytes)
    }

    fn rsc_measurement(&self, distance_dm: u32) -> [u8; RSC_MEASUREMENT_LEN] {
        let two_bytes = |value: u32| u16::try_from(value).unwrap_or(u16::MAX).to_le_bytes();
        let running = if self.activity() == Activity::Running { RUNNING } else { 0 };
        let mut bytes = [0; _];
        bytes[0] = HAS_STRIDE_LENGTH | HAS_DISTANCE | running;
        bytes[1..3].copy_from_slice(&two_bytes((self.speed_mm_per_s() * 256 + 500) / 1000));
        bytes[3] = self.cadence_spm().div_ceil(2).try_into().unwrap_or(u8::MAX);
        bytes[4..6].copy_from_slice(&two_bytes((2 * self.step_length_mm() + 5) / 10));
        bytes[6..].copy_from_slice(&distance_dm.to_le_bytes());
        bytes
    }

    /// The distance of every session, which a roll-over leaves as it is.
    fn all_sessions_dm(&self) -> i64 {
        let parts = [self.earlier_dm, decimetres(&self.previous), decimetres(&self.current)];
        parts.into_iter().map(i64::from).sum()
    }
}

/// The values of Bluetooth's Running Speed and Cadence service (0x1814), for any Bluetooth stack.
/// `docs/guides/bluetooth.md` says how to declare it.
///
/// Its total distance starts as that of the pedometer's two sessions, and runs on through each
/// roll-over until the client sets it. Use it with one pedometer.
///
/// ```
/// use pedometry::pedometer::RscService;
/// use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate};
///
/// let pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Leg, SampleRate::from_hz(25))?);
/// let mut service = RscService::new();
///
/// // The client sets the total to 200 dm, and is told that this succeeded.
/// assert_eq!(service.control(&pedometer, &[1, 200, 0, 0, 0]), [0x10, 1, 1]);
/// assert_eq!(service.measurement(&pedometer), [3, 0, 0, 0, 0, 0, 200, 0, 0, 0]);
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct RscService {
    /// The total that the client is told, less the pedometer's.
    offset_dm: i64,
}

impl RscService {
    /// The RSC Feature characteristic (0x2A54): stride length, total distance, and walking or running.
    pub const FEATURE: [u8; 2] = [0b111, 0];

    /// A service whose total distance has not been set.
    pub const fn new() -> Self {
        Self { offset_dm: 0 }
    }

    /// The RSC Measurement characteristic (0x2A53), to notify about once a second.
    ///
    /// Cadence counts one foot's contacts, so it is half of [`Pedometer::cadence_spm`]. A stride is
    /// two steps, and cadence times stride is the speed. A value too large for its field saturates.
    pub fn measurement<D: StepDetector>(
        &self,
        pedometer: &Pedometer<D>,
    ) -> [u8; RSC_MEASUREMENT_LEN] {
        let total_dm = (pedometer.all_sessions_dm() + self.offset_dm).max(0);
        pedometer.rsc_measurement(total_dm.try_into().unwrap_or(u32::MAX))
    }

    /// Acts on a write to the SC Control Point (0x2A55), and returns the answer to indicate.
    ///
    /// The one request that it supports sets the total distance: the byte 1, and then decimetres as
    /// four bytes, little-endian. Any other changes nothing, and is answered with the reason.
    pub fn control<D: StepDetector>(
        &mut self,
        pedometer: &Pedometer<D>,
        request: &[u8],
    ) -> [u8; 3] {
        let outcome = match *request {
            [SET_TOTAL_DISTANCE, a, b, c, d] => {
                let total_dm = u32::from_le_bytes([a, b, c, d]);
                self.offset_dm = i64::from(total_dm) - pedometer.all_sessions_dm();
                SUCCESS
            }
            [SET_TOTAL_DISTANCE, ..] => INVALID_PARAMETER,
            _ => NOT_SUPPORTED,
        };
        [RESPONSE, request.first().copied().unwrap_or(0), outcome]
    }
}

pub(super) fn decimetres(session: &Totals) -> u32 {
    u32::try_from(session.distance_mm() / 100).unwrap_or(u32::MAX)
}
