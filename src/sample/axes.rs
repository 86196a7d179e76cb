//! Three-axis samples.

use super::{Number, Scale};

/// Acceleration inside a detector is in 1/1024 g.
pub(crate) const ONE_G: i32 = 1 << 10;
/// Rotation inside a detector is in 1/8 degree a second.
pub(crate) const ONE_DPS: i32 = 1 << 3;
/// 16 g or 2048 degrees a second. Three squares of it fit an `i32`.
pub(crate) const FULL_SCALE: i32 = 1 << 14;

/// Milli-g in a detector's units.
pub(crate) const fn from_mg(mg: u16) -> i32 {
    ((mg as u32 * 33_554 + (1 << 14)) >> 15) as i32
}

/// An acceleration in a detector's units, as a number of g.
pub(crate) fn from_g_units<N: Number>(units: i32) -> N {
    N::from_units(units, ONE_G.ilog2())
}

/// A number of g in a detector's units. Zero if it is not finite.
pub(crate) fn to_g_units<N: Number>(g: N) -> i32 {
    g.to_units(ONE_G.ilog2()).unwrap_or(0)
}

/// What a detector can be fed: an [`Accel`], a [`Gyro`], or an `Accel` from each foot.
///
/// This trait is sealed.
pub trait Sample: Copy + Quantize {}

/// A sample in a detector's integers. Not part of the API, and it seals [`Sample`].
pub trait Quantize: Sized {
    /// A g, or a degree a second.
    const ONE: i32;

    /// Whether it is from two sensors.
    const IS_PAIR: bool = false;

    /// Whether it is an acceleration.
    const HAS_GRAVITY: bool = Self::ONE == ONE_G;

    /// How many bits finer than [`Self::units`] are [`Self::bits`].
    const FINE_BITS: u32 = 16 - Self::ONE.ilog2();

    /// The axes in 1/65536 of a g, or of a degree a second. `None` if one is not finite.
    #[inline(always)]
    fn bits(self) -> Option<[i32; 3]> {
        Some(self.quantize()?.map(|units| units << Self::FINE_BITS))
    }

    /// The axes, of any size. `None` if one is not finite.
    fn units(self) -> Option<[i32; 3]>;

    /// The axes, each within ±`FULL_SCALE`. `None` if one is not finite.
    #[inline(always)]
    fn quantize(self) -> Option<[i32; 3]> {
        let axes @ [x, y, z] = self.units()?;
        Some(if is_within(axes, FULL_SCALE) { axes } else { [clip(x), clip(y), clip(z)] })
    }

    /// The sample as if both sensors of a pair read as the first does, or the second.
    fn sensor(self, _second: bool) -> Self {
        self
    }

    /// Changes when the last bit of any axis does.
    fn fingerprint(self) -> i32;

    /// The sample held to full scale. `None` if an axis is not finite.
    fn limited(self) -> Option<Self>;
}

/// Whether every axis is from `-bound` to just under `bound`, which is a power of two.
#[inline(always)]
pub(crate) fn is_within([x, y, z]: [i32; 3], bound: i32) -> bool {
    // One test covers both ends of all three axes, on the path that every good sample takes.
    let shifted = |value: i32| value.wrapping_add(bound) as u32;
    (shifted(x) | shifted(y) | shifted(z)) < 2 * bound as u32
}

#[cold]
#[inline(never)]
pub(crate) fn clip(value: i32) -> i32 {
    value.clamp(-FULL_SCALE, FULL_SCALE - 1)
}

macro_rules! three_axes {
    ($(#[$doc:meta])* $name:ident, $unit:literal, $one:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name<N> {
            #[doc = concat!("The X axis, in ", $unit, ".")]
            pub x: N,
            #[doc = concat!("The Y axis, in ", $unit, ".")]
            pub y: N,
            #[doc = concat!("The Z axis, in ", $unit, ".")]
            pub z: N,
        }

        impl<N: Number> $name<N> {
            #[doc = concat!("A sample in ", $unit, ".")]
            pub const fn new(x: N, y: N, z: N) -> Self {
                Self { x, y, z }
            }

            /// A sample from a sensor's raw X, Y and Z counts.
            #[inline]
            pub fn from_counts([x, y, z]: [i16; 3], scale: Scale) -> Self {
                Self::new(N::from_count(x, scale), N::from_count(y, scale), N::from_count(z, scale))
            }
        }

        impl<N: Number> Sample for $name<N> {}

        impl<N: Number> Quantize for $name<N> {
            const ONE: i32 = $one;

            #[inline(always)]
            fn bits(self) -> Option<[i32; 3]> {
                Some([self.x.to_units(16)?, self.y.to_units(16)?, self.z.to_units(16)?])
            }

            #[inline(always)]
            fn units(self) -> Option<[i32; 3]> {
                let axis = |value: N| value.to_units($one.ilog2());
                Some([axis(self.x)?, axis(self.y)?, axis(self.z)?])
            }

            #[inline]
            fn fingerprint(self) -> i32 {
                let bits = |value: N| value.to_units(16).unwrap_or(0);
                bits(self.x) ^ bits(self.y).rotate_left(11) ^ bits(self.z).rotate_left(22)
            }

            fn limited(self) -> Option<Self> {
                let [x, y, z] = self.quantize()?;
                let axis = |value| N::from_units(value, $one.ilog2());
                Some(Self::new(axis(x), axis(y), axis(z)))
            }
        }
    };
}

three_axes! {
    /// An accelerometer sample in g, gravity included. Detectors clip it at ±16 g.
    ///
    /// `N` is the number type: [`I16F16`](crate::I16F16) for fixed point, or `f32`.
    ///
    /// ```
    /// use pedometry::{Accel, I16F16, Scale};
    ///
    /// // A sensor that lies flat, read in thousandths of g, and in raw counts at 4096 to the g.
    /// let flat = Accel::<I16F16>::from_mg([0, 0, 1000]);
    /// assert_eq!(flat, Accel::from_counts([0, 0, 4096], Scale::new(4096, 1)?));
    /// assert_eq!(flat.z, 1);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    Accel, "g", ONE_G
}

three_axes! {
    /// A gyroscope sample in degrees a second. Detectors clip it at ±2048.
    Gyro, "degrees a second", ONE_DPS
}

impl<N: Number> Accel<N> {
    /// A sample from X, Y and Z in thousandths of g.
    ///
    /// ```
    /// use pedometry::{Accel, I16F16};
    ///
    /// assert_eq!(Accel::<I16F16>::from_mg([0, -500, 1000]).z, I16F16::ONE);
    /// ```
    #[inline]
    pub fn from_mg(mg: [i16; 3]) -> Self {
        Self::from_counts(mg, Scale::THOUSANDTHS)
    }
}

impl<N: Number> Sample for [Accel<N>; 2] {}

impl<N: Number> Quantize for [Accel<N>; 2] {
    const ONE: i32 = ONE_G;
    const IS_PAIR: bool = true;

    /// On each axis, the foot that reads further from zero.
    fn units(self) -> Option<[i32; 3]> {
        let (left, right) = (self[0].quantize()?, self[1].quantize()?);
        let larger = |a: i32, b: i32| if a.abs() > b.abs() { a } else { b };
        Some([larger(left[0], right[0]), larger(left[1], right[1]), larger(left[2], right[2])])
    }

    fn sensor(self, second: bool) -> Self {
        [self[usize::from(second)]; 2]
    }

    fn fingerprint(self) -> i32 {
        self[0].fingerprint() ^ self[1].fingerprint().rotate_left(5)
    }

    fn limited(self) -> Option<Self> {
        Some([self[0].limited()?, self[1].limited()?])
    }
}
