//! Weighted means of numbers and samples, which every `Number` promises to a smoother.

use crate::I16F16;

/// What a smoother works on: a [`Number`](super::Number), an [`Accel`](super::Accel), a
/// [`Gyro`](super::Gyro), or a pair of one of those.
///
/// Fixed-point results saturate. This trait is sealed.
pub trait Signal: Blend {}

/// The arithmetic behind [`Signal`]. Not part of the API, and it seals it.
pub trait Blend: Copy {
    /// Fills a window that holds nothing yet.
    const ZERO: Self;

    /// The weighted mean of `values`. Equal values give that value exactly.
    fn blend<const K: usize>(values: &[Self; K], kernel: &Kernel<K>) -> Self;

    /// Whether every part is finite.
    fn is_valid(self) -> bool;
}

/// Weights to be divided by their sum. Their magnitudes must add up to at most 100.
#[derive(Debug)]
pub struct Kernel<const K: usize> {
    weights: [i8; K],
    sum: i8,
    shift: u8,
    /// `2^(16 + shift) / sum`, which wraps to zero for a power of two.
    reciprocal: u16,
}

impl<const K: usize> Kernel<K> {
    pub(crate) const fn new(weights: [i8; K]) -> Self {
        let (mut sum, mut i) = (0, 0);
        while i < K {
            sum += weights[i];
            i += 1;
        }
        let shift = sum.ilog2();
        let reciprocal = (((1 << (16 + shift)) + sum as u32 / 2) / sum as u32) as u16;
        Self { weights, sum, shift: shift as u8, reciprocal }
    }

    /// `total / sum`. A power of two rounds toward zero, which lets a recursive filter settle.
    #[inline(always)]
    fn divide(&self, total: i32) -> i32 {
        if self.reciprocal == 0 {
            return (total + ((total >> 31) & (i32::from(self.sum) - 1))) >> self.shift;
        }
        let high = (total >> 16) * i32::from(self.reciprocal);
        let low = ((total as u32 & 0xffff) * u32::from(self.reciprocal)) >> 16;
        (high + low as i32 + (1 << self.shift >> 1)) >> self.shift
    }
}

/// A weighted mean whose sum may not fit 32 bits, so that the low byte is summed apart.
#[cold]
fn blend_large<const K: usize>(values: &[I16F16; K], kernel: &Kernel<K>) -> I16F16 {
    let (pivot, mut high, mut low) = (values[K / 2].to_bits(), 0, 0);
    for (value, &weight) in values.iter().zip(&kernel.weights) {
        high += ((value.to_bits() >> 8) - (pivot >> 8)) * i32::from(weight);
        low += ((value.to_bits() & 0xff) - (pivot & 0xff)) * i32::from(weight);
    }
    let (total, shift) =
        if high.unsigned_abs() < 1 << 22 { ((high << 8) + low, 0) } else { (high, 8) };
    let mean = (pivot >> shift).saturating_add(kernel.divide(total));
    I16F16::from_bits(mean.clamp(i32::MIN >> shift, i32::MAX >> shift) << shift)
}

/// Calls `tap` with each index below `K`, unrolled even when optimising for size. On a Cortex-M0
/// that halves a smoother's instructions.
#[inline(always)]
pub(crate) fn each_tap<const K: usize>(mut tap: impl FnMut(usize)) {
    macro_rules! unrolled {
        ($($index:literal)*) => {$(if $index < K { tap($index) })*};
    }
    unrolled!(0 1 2 3 4);
    (5..K).for_each(tap);
}

impl Signal for I16F16 {}

impl Blend for I16F16 {
    const ZERO: Self = Self::ZERO;

    #[inline(always)]
    fn blend<const K: usize>(values: &[Self; K], kernel: &Kernel<K>) -> Self {
        // Dividing only the offset from one of the values keeps a constant exact.
        let pivot = values[K / 2].to_bits();
        let (mut total, mut sizes) = (pivot.wrapping_mul((-kernel.sum).into()), 0);
        each_tap::<K>(
            #[inline(always)]
            |tap| {
                let bits = values[tap].to_bits();
                total = total.wrapping_add(bits.wrapping_mul(kernel.weights[tap].into()));
                sizes |= bits.wrapping_add(1 << 23);
            },
        );
        // Values within ±128 cannot overflow the sum.
        if sizes >> 24 == 0 {
            Self::from_bits(pivot + kernel.divide(total))
        } else {
            blend_large(values, kernel)
        }
    }

    fn is_valid(self) -> bool {
        true
    }
}

impl Signal for f32 {}

impl Blend for f32 {
    const ZERO: Self = 0.0;

    fn blend<const K: usize>(values: &[Self; K], kernel: &Kernel<K>) -> Self {
        let pivot = values[K / 2];
        let mut offset = -0.0;
        for (i, (value, weight)) in values.iter().zip(kernel.weights).enumerate() {
            if i != K / 2 && weight != 0 {
                let share = f32::from(weight) / f32::from(kernel.sum);
                offset += value * share - pivot * share;
            }
        }
        pivot + offset
    }

    fn is_valid(self) -> bool {
        self.is_finite()
    }
}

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
