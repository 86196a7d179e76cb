//! Weighted means of anything that can be smoothed.

use crate::{Accel, Gyro, I16F16, Number};

/// What a smoother works on: a [`Number`], an [`Accel`], a [`Gyro`], or a pair of one of those.
///
/// Fixed-point results saturate. This trait is sealed.
pub trait Signal: Blend {}

/// The arithmetic behind [`Signal`]. Not exported, which seals it.
pub trait Blend: Copy {
    /// Fills a window that holds nothing yet.
    const ZERO: Self;

    /// The weighted mean of `values`. Equal values give that value exactly.
    fn blend<const K: usize>(values: &[Self; K], kernel: &Kernel<K>) -> Self;

    /// Whether every part is finite.
    fn is_valid(self) -> bool;
}

/// Weights to be divided by their sum. Their magnitudes must add up to at most 128.
#[derive(Debug)]
pub struct Kernel<const K: usize> {
    weights: [i32; K],
    sum: i32,
    /// `2^(16 + log2(sum)) / sum`: sixteen significant bits of the reciprocal.
    reciprocal: u32,
}

impl<const K: usize> Kernel<K> {
    pub(super) const fn new(weights: [i32; K]) -> Self {
        let (mut sum, mut i) = (0, 0);
        while i < K {
            sum += weights[i];
            i += 1;
        }
        let reciprocal = ((1 << (16 + sum.ilog2())) + sum as u32 / 2) / sum as u32;
        Self { weights, sum, reciprocal }
    }

    /// `total / sum`. A power of two rounds toward zero, which lets a recursive filter settle.
    #[inline(always)]
    fn divide(&self, total: i32) -> i32 {
        let shift = (self.sum | 1).ilog2();
        if self.sum == 1 << shift {
            return total / (1 << shift);
        }
        let high = (total >> 16) * self.reciprocal as i32;
        let low = ((total as u32 & 0xffff) * self.reciprocal) >> 16;
        (high + low as i32 + (1 << shift >> 1)) >> shift
    }

    /// The mean of values so large that their weighted sum may not fit 32 bits.
    #[cold]
    fn blend_large(&self, values: &[I16F16; K]) -> I16F16 {
        let pivot = i64::from(values[K / 2].to_bits());
        let terms = values.iter().zip(&self.weights);
        let total: i64 = terms.map(|(v, &w)| (i64::from(v.to_bits()) - pivot) * i64::from(w)).sum();
        let offset = match i32::try_from(total) {
            Ok(total) => i64::from(self.divide(total)),
            Err(_) => i64::from(self.divide((total >> 8) as i32)) << 8,
        };
        I16F16::from_bits((pivot + offset).clamp(i32::MIN.into(), i32::MAX.into()) as i32)
    }
}

impl Signal for I16F16 {}

impl Blend for I16F16 {
    const ZERO: Self = Self::ZERO;

    #[inline(always)]
    fn blend<const K: usize>(values: &[Self; K], kernel: &Kernel<K>) -> Self {
        // Dividing only the offset from one of the values keeps a constant exact.
        let pivot = values[K / 2].to_bits();
        let (mut total, mut sizes) = (pivot.wrapping_mul(-kernel.sum), 0);
        for (value, weight) in values.iter().zip(kernel.weights) {
            total = total.wrapping_add(value.to_bits().wrapping_mul(weight));
            sizes |= value.to_bits().wrapping_add(1 << 23) as u32;
        }
        if sizes >> 24 != 0 {
            return kernel.blend_large(values);
        }
        Self::from_bits(pivot + kernel.divide(total))
    }

    fn is_valid(self) -> bool {
        true
    }
}

impl Signal for f32 {}

impl Blend for f32 {
    const ZERO: Self = 0.0;

    #[inline(always)]
    fn blend<const K: usize>(values: &[Self; K], kernel: &Kernel<K>) -> Self {
        let pivot = values[K / 2];
        let mut offset = -0.0;
        for (i, (value, weight)) in values.iter().zip(kernel.weights).enumerate() {
            if i != K / 2 && weight != 0 {
                let share = weight as f32 / kernel.sum as f32;
                offset += value * share - pivot * share;
            }
        }
        pivot + offset
    }

    fn is_valid(self) -> bool {
        self.is_finite()
    }
}

macro_rules! blend_axes {
    ($($name:ident),*) => {$(
        impl<N: Number> Signal for $name<N> {}

        impl<N: Number> Blend for $name<N> {
            const ZERO: Self = Self::new(N::ZERO, N::ZERO, N::ZERO);

            #[inline(always)]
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
    )*};
}

blend_axes!(Accel, Gyro);

impl<T: Signal> Signal for [T; 2] {}

impl<T: Signal> Blend for [T; 2] {
    const ZERO: Self = [T::ZERO; 2];

    fn blend<const K: usize>(values: &[Self; K], kernel: &Kernel<K>) -> Self {
        [T::blend(&values.map(|v| v[0]), kernel), T::blend(&values.map(|v| v[1]), kernel)]
    }

    fn is_valid(self) -> bool {
        self[0].is_valid() && self[1].is_valid()
    }
}
