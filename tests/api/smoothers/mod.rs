//! The smoothers against worked values and the paper's batch equations.

mod batch;

use crate::support::{TestNumber, TestSample, for_cases};
use approx::assert_abs_diff_eq;
use pedometry::smooth::*;
use pedometry::{Accel, Gyro, I16F16};
use proptest::collection::vec;

type Batch = fn(&[f64]) -> Vec<f64>;

/// Calls `check(smoother, batch_reference)` for every smoother of one type of item.
macro_rules! for_each_smoother {
    ($check:ident, $($item:ty),+) => {$(
        $check(Unsmoothed::<$item>::new(), <[f64]>::to_vec);
        $check(ThreePoint::<$item>::new(), batch::three_point);
        $check(Hanning::<$item>::new(), batch::hanning);
        $check(HanningRecursive::<$item>::new(), batch::hanning_recursive);
        $check(FivePointWeighted::<$item>::new(), batch::five_point_weighted);
        $check(FivePointTriple::<$item>::new(), batch::five_point_triple);
        $check(MovingAverage::<$item, 4>::new(), batch::moving_average::<4>);
    )+};
}

fn stream<S: Smoother>(smoother: &mut S, input: impl Iterator<Item = S::Item>) -> Vec<S::Item> {
    let mut output = Vec::new();
    input.for_each(|value| smoother.update(value, |y| output.push(y)));
    smoother.flush(|y| output.push(y));
    output
}

fn smooth<S: Smoother<Item: TestNumber>>(smoother: &mut S, input: &[f64]) -> Vec<f64> {
    let input = input.iter().map(|&value| TestNumber::of(value));
    stream(smoother, input).into_iter().map(TestNumber::get).collect()
}

/// Fixed point divides by a 16-bit reciprocal, so its error grows with the `size` of the input.
#[track_caller]
fn assert_close(actual: &[f64], expected: &[f64], size: f64) {
    assert_abs_diff_eq!(actual, expected, epsilon = 1e-4 + size * 6e-5);
}

fn matches_batch<S: Smoother<Item: TestNumber> + Clone>(smoother: S, batch: Batch) {
    for size in [1.0, 16.0, 2000.0] {
        for_cases(24, vec(-size..size, 24), |input| {
            // One smoother takes every length in turn, so each flush must leave it as new.
            let mut smoother = smoother.clone();
            for len in (0..=7).chain([24, 3]) {
                assert_close(&smooth(&mut smoother, &input[..len]), &batch(&input[..len]), size);
            }
        });
    }
}

#[test]
fn worked_values() {
    fn check<N: TestNumber>() {
        let x = [3., 6., 0., 9., 12., 6.];
        let expect = |actual: Vec<f64>, numerators: [i32; 6], divisor: f64| {
            assert_close(&actual, &numerators.map(|value| f64::from(value) / divisor), 12.);
        };
        expect(smooth(&mut ThreePoint::<N>::new(), &x), [4, 3, 5, 7, 9, 8], 1.);
        expect(smooth(&mut Hanning::<N>::new(), &x), [12, 24, 15, 15, 30, 39], 4.);
        expect(smooth(&mut HanningRecursive::<N>::new(), &x), [96, 144, 96, 156, 198, 186], 32.);
        expect(smooth(&mut FivePointWeighted::<N>::new(), &x), [24, 39, 60, 66, 78, 102], 10.);
        expect(smooth(&mut FivePointTriple::<N>::new(), &x), [255, 240, 270, 522, 912, 402], 70.);
        expect(smooth(&mut MovingAverage::<N, 4>::new(), &x), [12, 15, 12, 18, 27, 27], 4.);
    }
    check::<f32>();
    check::<I16F16>();
}

#[test]
fn streams_of_any_length_match_the_batch_equations() {
    for_each_smoother!(matches_batch, f32, I16F16);
}

#[test]
fn moving_averages_of_other_lengths_match_the_batch_equation() {
    matches_batch(MovingAverage::<I16F16, 1>::new(), batch::moving_average::<1>);
    matches_batch(MovingAverage::<I16F16, 7>::new(), batch::moving_average::<7>);
    matches_batch(MovingAverage::<I16F16, 64>::new(), batch::moving_average::<64>);
}

#[test]
fn a_chain_is_its_smoothers_in_order() {
    let mixed = FivePointWeighted::<I16F16>::new().then(Hanning::new());
    assert_eq!(mixed.delay(), 3);
    matches_batch(mixed, |x| batch::hanning(&batch::five_point_weighted(x)));

    let pass = FivePointTriple::<f32>::new;
    matches_batch(pass().then(pass()).then(pass()), |x| {
        (0..3).fold(x.to_vec(), |y, _| batch::five_point_triple(&y))
    });
}

#[test]
fn three_axes_are_smoothed_apart() {
    fn check<S: Smoother<Item: TestSample + Axes> + Clone>(smoother: S, batch: Batch) {
        for_cases(16, vec([-16.0..16.0, -16.0..16.0, -16.0..16.0], 0..12), |input| {
            let samples = input.iter().map(|&axes| TestSample::from_axes(axes));
            let output = stream(&mut smoother.clone(), samples);
            for axis in 0..3 {
                let before: Vec<_> = input.iter().map(|axes| axes[axis]).collect();
                let after: Vec<_> = output.iter().map(|sample| sample.axes()[axis]).collect();
                assert_close(&after, &batch(&before), 16.);
            }
        });
    }
    trait Axes {
        fn axes(&self) -> [f64; 3];
    }
    impl Axes for Accel<I16F16> {
        fn axes(&self) -> [f64; 3] {
            [self.x, self.y, self.z].map(TestNumber::get)
        }
    }
    impl Axes for Gyro<f32> {
        fn axes(&self) -> [f64; 3] {
            [self.x, self.y, self.z].map(TestNumber::get)
        }
    }
    for_each_smoother!(check, Accel<I16F16>, Gyro<f32>);
}

#[test]
fn the_delay_is_how_far_a_ramp_lags() {
    fn check<S: Smoother<Item = f32>>(mut smoother: S, _: Batch) {
        let mut newest = 0.0;
        (0..=100u8).for_each(|t| smoother.update(t.into(), |y| newest = y));
        assert_abs_diff_eq!(100.0 - newest.get(), smoother.delay().get(), epsilon = 1e-3);
    }
    for_each_smoother!(check, f32);
}

#[test]
fn fixed_point_settles_exactly_on_a_constant() {
    fn check<S: Smoother<Item = I16F16>>(mut smoother: S, _: Batch) {
        let levels = [i32::MIN, -65_537, -1, 0, 3, 64_251, i32::MAX].map(I16F16::from_bits);
        for from in levels {
            for to in levels {
                let output = stream(&mut smoother, [from; 5].into_iter().chain([to; 150]));
                assert_eq!(output[150..], [to; 5], "from {from}");
            }
        }
    }
    for_each_smoother!(check, I16F16);
}

#[test]
fn fixed_point_saturates_instead_of_wrapping() {
    fn check<S: Smoother<Item = I16F16> + Clone>(smoother: S, batch: Batch) {
        let (min, max) = (I16F16::MIN.get(), I16F16::MAX.get());
        for_cases(64, vec(proptest::sample::select(vec![min, max]), 10), |input| {
            let expected: Vec<_> = batch(&input).iter().map(|y| y.clamp(min, max)).collect();
            assert_close(&smooth(&mut smoother.clone(), &input), &expected, max);
        });
    }
    for_each_smoother!(check, I16F16);
}

#[test]
fn a_value_that_is_not_finite_is_soon_forgotten() {
    fn check<S: Smoother<Item = f32>>(mut smoother: S, _: Batch) {
        for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            for position in 0..6 {
                let mut input = [1.0; 16];
                input[position] = bad;
                assert_eq!(smooth(&mut smoother, &input)[10..], [1.0; 6], "{bad} at {position}");
            }
        }
    }
    for_each_smoother!(check, f32);
}
