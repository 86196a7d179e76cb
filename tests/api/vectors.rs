//! Arithmetic on any `Number`, and on samples as vectors.

use crate::support::for_cases;
use pedometry::{Accel, Gyro, I16F16, Number};
use proptest::prelude::*;

fn is_arithmetic<N: Number>() {
    let n = |whole| N::from_ratio(whole, 1);
    let mut half = N::from_ratio(-3, 6).abs();
    assert_eq!((half + half, n(1) - half, half * n(6)), (N::one(), half, n(3)));
    half *= -n(4) / n(2);
    assert!(half == n(-1) && half < N::zero());
    assert_eq!(n(7).add_saturating(n(2)).mul_saturating(n(3)).sub_saturating(n(5)), n(22));
    assert_eq!(N::from_ratio(i16::MIN, 0), n(i16::MIN));

    let vector = |x, y, z| Accel::new(n(x), n(y), n(z));
    let (mut a, b) = (vector(2, -3, 6), vector(1, 5, -4));
    assert_eq!([a + b, a - b, -a], [vector(3, 2, 2), vector(1, -8, 10), vector(-2, 3, -6)]);
    assert_eq!((a.dot(b), a.magnitude()), (n(-37), n(7)));
    a += b;
    a *= n(2);
    a -= b;
    assert_eq!(a, vector(5, -1, 8));
    assert_eq!(vector(0, -9, 0).normalized(), Some(vector(0, -1, 0)));
    assert_eq!(vector(0, 0, 0).normalized(), None);
    assert_eq!(Gyro::new(n(400), n(-600), n(1200)).magnitude(), n(1400));
}

#[test]
fn both_number_types_give_the_same_exact_answers() {
    is_arithmetic::<f32>();
    is_arithmetic::<I16F16>();
}

#[test]
fn a_sample_that_is_not_finite_has_no_direction() {
    for bad in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY] {
        let sample = Accel::new(0.0, bad, 1.0);
        assert!(!sample.magnitude().is_finite() && sample.normalized().is_none());
    }
}

/// Of every size, and often at the very ends.
fn any_fixed() -> impl Strategy<Value = I16F16> {
    let scaled = (any::<i32>(), 0..32).prop_map(|(bits, shift)| bits >> shift);
    prop_oneof![3 => scaled, 1 => Just(i32::MIN), 1 => Just(i32::MAX)].prop_map(I16F16::from_bits)
}

fn axes(sample: Gyro<I16F16>) -> [I16F16; 3] {
    [sample.x, sample.y, sample.z]
}

#[track_caller]
fn assert_within_a_bit(result: I16F16, exact: f64) {
    let held = exact.clamp(I16F16::MIN.to_num(), I16F16::MAX.to_num());
    assert!((result.to_num::<f64>() - held).abs() * 65536.0 <= 1.001, "{result} for {exact}");
}

#[test]
fn fixed_point_is_within_a_bit_or_saturates() {
    for_cases(4000, prop::array::uniform6(any_fixed()), |values| {
        let [a, b] = [0, 3].map(|i| Gyro::new(values[i], values[i + 1], values[i + 2]));
        let [p, q] = [a, b].map(|sample| axes(sample).map(I16F16::to_num::<f64>));
        let length = p.iter().map(|axis| axis * axis).sum::<f64>().sqrt();
        assert_within_a_bit(a.dot(b), (0..3).map(|i| p[i] * q[i]).sum());
        assert_within_a_bit(a.magnitude(), length);
        assert_eq!(a.normalized().is_some(), length > 0.0);
        for i in 0..3 {
            assert_within_a_bit(axes(a + b)[i], p[i] + q[i]);
            assert_within_a_bit(axes(a - b)[i], p[i] - q[i]);
            assert_within_a_bit(axes(-a)[i], -p[i]);
            assert_within_a_bit(axes(a * b.x)[i], p[i] * q[0]);
            if let Some(unit) = a.normalized() {
                assert_within_a_bit(axes(unit)[i], p[i] / length);
            }
        }
    });
}
