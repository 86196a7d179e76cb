//! Dot products, lengths and directions, in each number type.

use crate::I16F16;

/// The operations that need more room than the number has. Not part of the API.
pub trait Geometry: Sized {
    fn dot_of_axes(a: [Self; 3], b: [Self; 3]) -> Self;

    fn length_of_axes(axes: [Self; 3]) -> Self;

    fn direction_of_axes(axes: [Self; 3]) -> Option<[Self; 3]>;
}

impl Geometry for f32 {
    fn dot_of_axes(a: [Self; 3], b: [Self; 3]) -> Self {
        a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
    }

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
