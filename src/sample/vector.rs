//! Samples as vectors, for smoothers and for a detector of one's own.

use super::signal::{Blend, Kernel, Signal};
use super::{Accel, Gyro, Number};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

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
            pub fn dot(self, other: Self) -> N {
                N::dot_of_axes(self.axes(), other.axes())
            }

            /// The length. In `I16F16` it is right to the last bit, even if its square is too large.
            pub fn magnitude(self) -> N {
                N::length_of_axes(self.axes())
            }

            /// The same direction, with a length of one. `None` if the
            /// [`magnitude`](Self::magnitude) is zero or not finite.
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

        impl<N: Number> Signal for $name<N> {}

        impl<N: Number> Blend for $name<N> {
            const ZERO: Self = Self::new(N::ZERO, N::ZERO, N::ZERO);

            fn blend<const K: usize>(values: &[Self; K], kernel: &Kernel<K>) -> Self {
                Self {
                    x: N::blend(&values.map(|v| v.x), kernel),
                    y: N::blend(&values.map(|v| v.y), kernel),
                    z: N::blend(&values.map(|v| v.z), kernel),
                }
            }

            fn is_valid(self) -> bool {
                self.x.is_valid() && self.y.is_valid() && self.z.is_valid()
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
