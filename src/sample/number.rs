//! The number types of a sample.

use super::{Scale, Signal};
use crate::I16F16;
use core::fmt::Debug;

/// The number type of a sample: [`f32`] or [`I16F16`].
///
/// Detectors round either type to the same integers on entry, so both count alike, and with
/// `I16F16` no floating-point routine is linked. This trait is sealed.
pub trait Number: Convert + Signal + Debug + Default + PartialOrd {
    /// The value in fixed point, saturating, for a detector of your own that takes either type.
    /// `None` if it is not finite.
    fn to_i16f16(self) -> Option<I16F16> {
        self.to_units(16).map(I16F16::from_bits)
    }
}

impl Number for f32 {}
impl Number for I16F16 {}

/// Conversions to and from integers. Not part of the API, and it seals [`Number`].
pub trait Convert: Copy {
    /// `count` on the given scale, saturating.
    #[doc(hidden)]
    fn from_count(count: i16, scale: Scale) -> Self;

    /// `value / 2^bits`, for `bits` up to 16 and a result within ±32768.
    #[doc(hidden)]
    fn from_units(value: i32, bits: u32) -> Self;

    /// `self × 2^bits`, rounded down and saturating, for `bits` up to 16. `None` if not finite.
    #[doc(hidden)]
    fn to_units(self, bits: u32) -> Option<i32>;
}

impl Convert for f32 {
    #[inline]
    fn from_count(count: i16, scale: Scale) -> Self {
        scale.apply_float(count)
    }

    #[inline]
    fn from_units(value: i32, bits: u32) -> Self {
        value as f32 * (1.0 / (1 << bits) as f32)
    }

    #[inline]
    fn to_units(self, bits: u32) -> Option<i32> {
        self.is_finite().then(|| (self * 65536.0) as i32 >> (16 - bits))
    }
}

impl Convert for I16F16 {
    #[inline]
    fn from_count(count: i16, scale: Scale) -> Self {
        scale.apply_fixed(count)
    }

    #[inline]
    fn from_units(value: i32, bits: u32) -> Self {
        Self::from_bits(value << (16 - bits))
    }

    #[inline]
    fn to_units(self, bits: u32) -> Option<i32> {
        Some(self.to_bits() >> (16 - bits))
    }
}
