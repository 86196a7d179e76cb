//! From a sensor's raw counts to physical units.

use crate::error::require;
use crate::{ConfigError, I16F16};

/// A sensor's sensitivity, prepared so that converting a sample needs no division.
///
/// ```
/// use pedometry::{Accel, Gyro, Scale};
///
/// let accel = Accel::<f32>::from_counts([0, -2048, 4096], Scale::new(4096, 1)?);
/// assert_eq!(accel, Accel::new(0.0, -0.5, 1.0));
///
/// // 16.4 counts per degree a second
/// let gyro = Gyro::<f32>::from_counts([1640, 0, 0], Scale::new(164, 10)?);
/// assert!((gyro.x - 100.0).abs() < 1e-4);
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Scale {
    /// The size of a count is `(whole + fraction / 2¹⁶) / 2¹⁶` units.
    whole: u16,
    fraction: u16,
}

impl Scale {
    pub(crate) const THOUSANDTHS: Self = Self::ratio(1000, 1);

    /// The scale of a sensor that reads `counts` at `units` g, or at `units` degrees a second. For
    /// example, 4 mg per count is `Scale::new(250, 1)`.
    ///
    /// # Errors
    /// `units` must be at least 1, and `counts` more than `units`.
    pub const fn new(counts: u16, units: u16) -> Result<Self, ConfigError> {
        require!(units > 0, "units", "at least 1");
        require!(counts > units, "counts", "more than `units`");
        Ok(Self::ratio(counts, units))
    }

    /// [`Scale::new`] for arguments that are known to be good.
    pub(crate) const fn ratio(counts: u16, units: u16) -> Self {
        let counts = if counts == 0 { 1 } else { counts as u32 };
        let units = (units as u32) << 16;
        Self {
            whole: (units / counts) as u16,
            fraction: ((((units % counts) << 16) + counts / 2) / counts) as u16,
        }
    }

    #[inline]
    pub(super) fn apply_fixed(self, count: i16) -> I16F16 {
        let count = i32::from(count);
        let fine = (count * i32::from(self.fraction) + 0x8000) >> 16;
        I16F16::from_bits(count * i32::from(self.whole) + fine)
    }

    #[inline]
    pub(super) fn apply_float(self, count: i16) -> f32 {
        let size = u32::from(self.whole) << 16 | u32::from(self.fraction);
        f32::from(count) * (size as f32 * (1.0 / 4_294_967_296.0))
    }
}
