//! A batch is quicker than its samples one at a time, and must come to the same.

use crate::walk::Walk;
use pedometry::smooth::Hanning;
use pedometry::{Accel, Gap, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// What befalls a batch.
#[derive(Clone, Copy, Debug)]
enum Upset {
    None,
    BadRead([i16; 3]),
    Frozen,
    Doubled,
    Gap(u32),
    RollOver,
}

fn upset() -> impl Strategy<Value = Upset> {
    prop_oneof![
        30 => Just(Upset::None),
        2 => prop::array::uniform3(-9000..9000_i16).prop_map(Upset::BadRead),
        1 => Just(Upset::BadRead([0; 3])),
        1 => Just(Upset::Frozen),
        1 => Just(Upset::Doubled),
        1 => (0..150_u32).prop_map(Upset::Gap),
        1 => Just(Upset::RollOver),
    ]
}

fn assert_alike<D>(detector: D, walk: Walk, batches: &[(u32, Upset)])
where
    D: StepDetector<Sample = Accel<I16F16>> + Clone,
{
    let mut single = Pedometer::new(detector);
    single.set_sensor_range(4).unwrap();
    let (mut batched, mut start, mut total) = (single.clone(), 0, 0);
    for &(len, upset) in batches {
        let reading = |index: u32| walk.reading(index % walk.sample_count()).accel_mg;
        let mut mg: Vec<_> = (start..start + len).map(reading).collect();
        start += len;
        match upset {
            Upset::None => {}
            Upset::BadRead(axes) => mg.insert(mg.len() / 2, axes),
            Upset::Frozen => mg = vec![reading(start); 8 * mg.len()],
            Upset::Doubled => mg = mg.repeat(8).iter().map(|axes| axes.map(|mg| 2 * mg)).collect(),
            Upset::Gap(lost) => {
                assert_eq!(single.gap(Gap::samples(lost)), batched.gap(Gap::samples(lost)));
            }
            Upset::RollOver => _ = (single.roll_over(), batched.roll_over()),
        }
        let samples: Vec<_> = mg.into_iter().map(Accel::from_mg).collect();
        let events = samples.iter().filter_map(|&sample| single.update(sample));
        let steps: u32 = events.map(|steps| steps.count()).sum();
        assert_eq!(batched.update_batch(&samples), steps);
        let [left, right] = [&single, &batched].map(|pedometer| {
            (pedometer.snapshot(), pedometer.health(), pedometer.cadence_spm(), pedometer.trace())
        });
        assert_eq!(left, right);
        if !single.health().is_good() {
            single.clear_health();
            batched.clear_health();
        }
        total += steps;
    }
    assert!(total > 20, "premise: it counts");
}

#[test]
fn any_batches_give_the_totals_and_health_of_single_samples() {
    let rng_seed = RngSeed::Fixed(17);
    let config = Config { cases: 60, rng_seed, failure_persistence: None, ..Config::default() };
    let rate = prop::sample::select(&[10_000, 12_500, 13_000, 25_000, 50_000][..]);
    let batches = prop::collection::vec((0..70_u32, upset()), 200);
    let outcome = TestRunner::new(config).run(&(rate, batches), |(rate, batches)| {
        let walk = Walk {
            rest_ms: 8000,
            ..Walk::new(Placement::Wrist, SampleRate::from_millihertz(rate), 50)
        };
        let detector = Rhythm::new(walk.placement, walk.rate).unwrap();
        assert_alike(detector.clone().smoothed(Hanning::new()), walk, &batches);
        assert_alike(detector, walk, &batches);
        Ok(())
    });
    outcome.unwrap();
}
