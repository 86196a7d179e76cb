//! Samples as vectors, for a detector of one's own.

use super::{Accel, Gyro, Number};
use crate::I16F16;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// The operations that need more room than the number has. Not part of the API.
pub trait Geometry: Sized {
    #[doc(hidden)]
    fn dot_of_axes(a: [Self; 3], b: [Self; 3]) -> Self;

    #[doc(hidden)]
    fn length_of_axes(axes: [Self; 3]) -> Self;

    #[doc(hidden)]
    fn direction_of_axes(axes: [Self; 3]) -> Option<[Self; 3]>;
}

impl Geometry for f32 {
    #[inline]
    fn dot_of_axes(a: [Self; 3], b: [Self; 3]) -> Self {
        a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
    }

    #[inline]
    fn length_of_axes(axes: [Self; 3]) -> Self {
        libm::sqrtf(Self::dot_of_axes(axes, axes))
    }

    fn direction_of_axes(axes: [Self; 3]) -> Option<[Self; 3]> {
        let length = Self::length_of_axes(axes);
        length.is_normal().then(|| axes.map(|axis| axis / length))
    }
}

impl Geometry for I16F16 {
    fn dot_of_axes(a: [Self; 3], b: [Self; 3]) -> Self {
        // Halved, three products cannot overflow.
        let half = |i: usize| a[i].wide_mul(b[i]).to_bits() >> 1;
        saturate((half(0) + half(1) + half(2) + (1 << 14)) >> 15)
    }

    fn length_of_axes(axes: [Self; 3]) -> Self {
        saturate(length(axes.map(Self::to_bits)).into())
    }

    fn direction_of_axes(axes: [Self; 3]) -> Option<[Self; 3]> {
        // Lengthened first, so that a tiny vector's length is not mostly rounding.
        let used = axes.iter().fold(0, |used, axis| used | axis.to_bits().unsigned_abs());
        let bits = axes.map(|axis| axis.to_bits() << used.leading_zeros().saturating_sub(1));
        let length = i64::from(length(bits));
        (length > 0).then(|| bits.map(|axis| saturate((i64::from(axis) << 16) / length)))
    }
}

fn length(bits: [i32; 3]) -> u32 {
    bits.iter().map(|axis| u64::from(axis.unsigned_abs()).pow(2)).sum::<u64>().isqrt() as u32
}

fn saturate(bits: i64) -> I16F16 {
    I16F16::from_bits(bits.clamp(i32::MIN.into(), i32::MAX.into()) as i32)
}

macro_rules! vector {
    ($name:ident) => {
        /// # Vector operations
        ///
        /// Samples also add, subtract, negate, and multiply by a number. In `I16F16` every result
        /// saturates at ±32768, and nothing panics. In `f32`, NaN and infinities pass through.
        ///
        /// ```
        #[doc = concat!("use pedometry::{", stringify!($name), ", Number};")]
        ///
        #[doc = concat!("let sample = ", stringify!($name), "::new(0.0, 3.0, 4.0);")]
        /// assert_eq!((sample + sample * f32::from_ratio(1, 2)).magnitude(), 7.5);
        /// assert_eq!(sample.normalized().map(|unit| sample.dot(unit)), Some(5.0));
        /// ```
        impl<N: Number> $name<N> {
            /// The dot product. In `I16F16`, that of two vectors longer than 181 can saturate.
            #[inline]
            pub fn dot(self, other: Self) -> N {
                N::dot_of_axes(self.axes(), other.axes())
            }

            /// The length. In `I16F16` it is right to the last bit, even if its square is too large.
            #[inline]
            pub fn magnitude(self) -> N {
                N::length_of_axes(self.axes())
            }

            /// The same direction, with a length of one. `None` if the
            /// [`magnitude`](Self::magnitude) is zero or not finite.
            #[inline]
            pub fn normalized(self) -> Option<Self> {
                N::direction_of_axes(self.axes()).map(|[x, y, z]| Self::new(x, y, z))
            }

            fn axes(self) -> [N; 3] {
                [self.x, self.y, self.z]
            }

            fn by_axis(self, other: Self, combine: impl Fn(N, N) -> N) -> Self {
                Self::new(
                    combine(self.x, other.x),
                    combine(self.y, other.y),
                    combine(self.z, other.z),
                )
            }
        }

        impl<N: Number> Add for $name<N> {
            type Output = Self;

            fn add(self, other: Self) -> Self {
                self.by_axis(other, N::add_saturating)
            }
        }

        impl<N: Number> Sub for $name<N> {
            type Output = Self;

            fn sub(self, other: Self) -> Self {
                self.by_axis(other, N::sub_saturating)
            }
        }

        impl<N: Number> Mul<N> for $name<N> {
            type Output = Self;

            fn mul(self, factor: N) -> Self {
                self.by_axis(Self::new(factor, factor, factor), N::mul_saturating)
            }
        }

        impl<N: Number> Neg for $name<N> {
            type Output = Self;

            fn neg(self) -> Self {
                Self::default() - self
            }
        }

        impl<N: Number> AddAssign for $name<N> {
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }

        impl<N: Number> SubAssign for $name<N> {
            fn sub_assign(&mut self, other: Self) {
                *self = *self - other;
            }
        }

        impl<N: Number> MulAssign<N> for $name<N> {
            fn mul_assign(&mut self, factor: N) {
                *self = *self * factor;
            }
        }
    };
}

vector!(Accel);
vector!(Gyro);
