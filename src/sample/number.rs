//! The number types of a sample.

use super::geometry::Geometry;
use super::{Scale, Signal};
use crate::I16F16;
use core::fmt::Debug;
use num_traits::{NumAssign, Signed};

/// The number type of a sample: [`f32`] or [`I16F16`].
///
/// This crate's detectors round either type to the same integers on entry, so both count alike,
/// and with `I16F16` no floating-point routine is linked. This trait is sealed.
///
/// Code for any `Number` has the arithmetic operators, comparisons, `zero`, `one` and `abs`,
/// through [`num_traits`]. Samples add [vector operations](crate::Accel#vector-operations).
///
/// ```
/// use pedometry::{I16F16, Number};
///
/// fn follow<N: Number>(mean: N, value: N) -> N {
///     mean + (value - mean) * N::from_ratio(1, 4)
/// }
/// assert_eq!(follow(1.0, 3.0), 1.5);
/// assert_eq!(follow(I16F16::lit("1"), I16F16::lit("3")), 1.5);
/// ```
///
/// # Overflow
///
/// On `I16F16` the operators and `abs` are those of [`fixed`], and behave as an integer's do. A
/// result beyond ±32768 panics with debug assertions and wraps without, and dividing by zero always
/// panics. Where a wild sample could do that, use [`add_saturating`](Self::add_saturating) and its
/// siblings. Neither they nor the vector operations ever panic. On `f32` they are the plain
/// operators, so NaN and infinities pass through.
// `f32` lacks the saturating traits of `num_traits`. The usual names, and `sqrt`, would be ambiguous
// in programs that also use `fixed::traits::Fixed`, or a trait of float functions.
pub trait Number:
    NumAssign + Signed + PartialOrd + Debug + Default + Signal + Convert + Geometry
{
    /// The constant `numerator / denominator`, which `I16F16` rounds toward zero. A denominator of
    /// zero counts as one.
    fn from_ratio(numerator: i16, denominator: u16) -> Self;

    /// `self + other`, held to the type's range.
    fn add_saturating(self, other: Self) -> Self;

    /// `self - other`, held to the type's range.
    fn sub_saturating(self, other: Self) -> Self;

    /// `self * other`, held to the type's range.
    fn mul_saturating(self, other: Self) -> Self;

    /// The value in fixed point, saturating. `None` if it is not finite.
    fn to_i16f16(self) -> Option<I16F16> {
        self.to_units(16).map(I16F16::from_bits)
    }
}

impl Number for f32 {
    fn from_ratio(numerator: i16, denominator: u16) -> Self {
        Self::from(numerator) / Self::from(denominator.max(1))
    }

    fn add_saturating(self, other: Self) -> Self {
        self + other
    }

    fn sub_saturating(self, other: Self) -> Self {
        self - other
    }

    fn mul_saturating(self, other: Self) -> Self {
        self * other
    }
}

impl Number for I16F16 {
    fn from_ratio(numerator: i16, denominator: u16) -> Self {
        Self::from_bits((i32::from(numerator) << 16) / i32::from(denominator.max(1)))
    }

    fn add_saturating(self, other: Self) -> Self {
        self.saturating_add(other)
    }

    fn sub_saturating(self, other: Self) -> Self {
        self.saturating_sub(other)
    }

    fn mul_saturating(self, other: Self) -> Self {
        self.saturating_mul(other)
    }
}

/// Conversions to and from integers. Not part of the API, and it seals [`Number`].
pub trait Convert: Copy {
    /// `count` on the given scale, saturating.
    fn from_count(count: i16, scale: Scale) -> Self;

    /// `value / 2^bits`, for `bits` up to 16 and a result within ±32768.
    fn from_units(value: i32, bits: u32) -> Self;

    /// `self × 2^bits`, rounded down and saturating, for `bits` up to 16. `None` if not finite.
    fn to_units(self, bits: u32) -> Option<i32>;
}

impl Convert for f32 {
    #[inline]
    fn from_count(count: i16, scale: Scale) -> Self {
        scale.apply_float(count)
    }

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

    fn from_units(value: i32, bits: u32) -> Self {
        Self::from_bits(value << (16 - bits))
    }

    #[inline]
    fn to_units(self, bits: u32) -> Option<i32> {
        Some(self.to_bits() >> (16 - bits))
    }
}
