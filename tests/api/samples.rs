//! Conversions into samples.

use crate::support::{TestNumber, for_cases, hz};
use approx::assert_abs_diff_eq;
use pedometry::{Accel, Gyro, I16F16, Number, SampleRate, Scale};
use proptest::prelude::any;

const FIXED_STEP: f64 = 1.0 / 65536.0;

#[test]
fn every_milli_g_value_converts() {
    fn check<N: TestNumber>() {
        for mg in i16::MIN..=i16::MAX {
            let Accel { x, y, z } = Accel::<N>::from_mg([mg, mg / 2, mg / -3]);
            for (g, mg) in [(x, mg), (y, mg / 2), (z, mg / -3)] {
                assert_abs_diff_eq!(g.get(), f64::from(mg) / 1000.0, epsilon = FIXED_STEP);
            }
        }
    }
    check::<f32>();
    check::<I16F16>();
}

#[test]
fn raw_counts_convert_on_any_scale() {
    for_cases(2000, (any::<i16>(), 2..=u16::MAX, any::<u16>()), |(count, counts, pick)| {
        let units = 1 + pick % (counts - 1);
        let scale = Scale::new(counts, units).unwrap();
        let exact = f64::from(count) * f64::from(units) / f64::from(counts);
        let fixed = Gyro::<I16F16>::from_counts([count; 3], scale).x.get();
        let float = Gyro::<f32>::from_counts([count; 3], scale).x.get();
        assert_abs_diff_eq!(fixed, exact, epsilon = FIXED_STEP);
        assert_abs_diff_eq!(float, exact, epsilon = FIXED_STEP + exact.abs() * 2e-7);
    });
}

#[test]
fn a_rate_gives_its_period_and_prints_without_trailing_zeros() {
    assert_eq!([0, 50, 60].map(|rate| hz(rate).period_us()), [u32::MAX, 20_000, 16_667]);
    let printed = [50_000, 12_500, 12_050, 12_005].map(SampleRate::from_millihertz);
    assert_eq!(printed.map(|r| r.to_string()), ["50 Hz", "12.5 Hz", "12.05 Hz", "12.005 Hz"]);
}

#[test]
fn either_number_type_converts_to_fixed_point() {
    let converted = [1.5, 1e9, f32::NAN].map(Number::to_i16f16);
    assert_eq!(converted, [Some(I16F16::lit("1.5")), Some(I16F16::MAX), None]);
    assert_eq!(I16F16::MIN.to_i16f16(), Some(I16F16::MIN));
}
