//! Integer arithmetic that is cheap without a divider or a long multiply.

/// `ROOTS[i]` is the square root of `i << 26`, halved.
const ROOTS: [u16; 65] = {
    let mut roots = [0; 65];
    let mut i = 0;
    while i < roots.len() {
        roots[i] = ((i as u32) << 24).isqrt() as u16;
        i += 1;
    }
    roots
};

/// The square root, within one unit plus 0.02 %.
#[inline(never)]
pub(crate) fn sqrt(mut square: u32) -> i32 {
    // Most squares are of about 1 g, and then the loop turns once or not at all.
    let mut shift = 8;
    if square >> 22 == 0 {
        if square == 0 {
            return 0;
        }
        (square, shift) = (square << 10, 13);
    }
    while square >> 30 == 0 {
        (square, shift) = (square << 2, shift + 1);
    }
    let index = (square >> 26) as usize;
    let (below, above) = (u32::from(ROOTS[index]), u32::from(ROOTS[index + 1]));
    let root = (below << 10) + (above - below) * ((square << 6) >> 22);
    (((root >> shift) + 1) >> 1) as i32
}

/// Sixteen times the base-2 logarithm, linear between powers of two. Zero for zero.
#[inline(never)]
pub(crate) fn log2_sixteenths(value: u32) -> i32 {
    let (mut value, mut log) = (value.max(1), 48);
    while value >= 128 {
        (value, log) = (value >> 3, log + 48);
    }
    while value >= 32 {
        (value, log) = (value >> 1, log + 16);
    }
    while value < 16 {
        (value, log) = (value << 1, log - 16);
    }
    log + value as i32
}

/// `dividend / divisor` a bit at a time, saturating at `bits` bits. Neither may be negative, and
/// the divisor must be under `2^(31 - bits)`.
#[inline(never)]
pub(crate) fn quotient(dividend: i32, divisor: i32, bits: u32) -> i32 {
    let (mut result, mut bit) = (0, 1 << (bits - 1));
    while bit != 0 {
        if (result + bit) * divisor <= dividend {
            result += bit;
        }
        bit >>= 1;
    }
    result
}

/// The dot product of vectors whose components are within ±2¹⁴.
#[inline(always)]
pub(crate) fn dot(a: [i32; 3], b: [i32; 3]) -> i32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The length of a vector whose components are within ±2¹⁴.
#[inline(always)]
pub(crate) fn norm(vector: [i32; 3]) -> i32 {
    sqrt(dot(vector, vector) as u32)
}

#[cfg(test)]
mod tests {
    use super::{log2_sixteenths, quotient, sqrt};

    #[test]
    fn log2_is_exact_at_powers_of_two_and_linear_between() {
        for bits in 0..31 {
            assert_eq!(log2_sixteenths(1 << bits), 16 * bits);
            assert_eq!(log2_sixteenths(3 << bits), 16 * bits + 24);
        }
    }

    #[test]
    fn quotient_divides_and_saturates() {
        for dividend in [0, 1, 7, 4095, 4096, 1 << 19, i32::MAX] {
            for divisor in [1, 2, 3, 511, 40_000, (1 << 19) - 1] {
                assert_eq!(quotient(dividend, divisor, 12), (dividend / divisor).min(4095));
            }
            assert_eq!(quotient(dividend, 0, 3), 7);
        }
    }

    #[test]
    fn sqrt_keeps_its_error_bound() {
        let squares = (0..70_000).chain((0..=u32::MAX).step_by(40_009));
        for square in squares.chain([u32::MAX]) {
            let exact = f64::from(square).sqrt();
            let error = (f64::from(sqrt(square)) - exact).abs();
            assert!(error <= 1.0 + exact * 2e-4, "{square}");
        }
    }
}
