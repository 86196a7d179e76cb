//! The default detector's promises, on the simulated walk. `tools/accuracy` has them on people.

use crate::support::*;
use crate::walk::{Reading, Walk};
use pedometry::{Accel, Gait, I16F16, Placement, Rhythm, SampleRate, StepDetector};

/// Walks and runs at every placement, at low and high rates.
fn walks(steps: u32) -> impl Iterator<Item = Walk> {
    let rates = [12_500, 25_000, 100_000].map(SampleRate::from_millihertz);
    let placements = [Placement::Wrist, Placement::Body, Placement::Leg].into_iter();
    let walks = placements.flat_map(move |place| rates.map(|rate| Walk::new(place, rate, steps)));
    walks.flat_map(|walk| [walk, Walk { step_ms: 640, ..walk }, walk.running()])
}

fn detector(walk: Walk) -> Rhythm<I16F16> {
    Rhythm::new(walk.placement, walk.rate).unwrap()
}

fn time_ms(walk: Walk, index: usize) -> u32 {
    index as u32 * walk.rate.period_us() / 1000
}

/// Repeatable noise within ±2¹⁴.
fn garbage(index: u32) -> i16 {
    (index.wrapping_mul(0x9e37_79b9).rotate_left(9).wrapping_mul(0x85eb_ca6b) >> 17) as i16 - 0x4000
}

#[test]
fn ten_steps_are_counted_within_one() {
    for walk in walks(10) {
        assert_near(total(&mut detector(walk), &samples_of(walk)), 10, 1, format_args!("{walk:?}"));
    }
}

#[test]
fn walks_and_runs_get_their_gait() {
    for walk in walks(100) {
        let gait = if walk.step_ms < 400 { Gait::Run } else { Gait::Walk };
        let events = responses(&mut detector(walk), &samples_of(walk)).into_iter().flatten();
        let right = events.filter(|steps| steps.gait() == Some(gait)).map(|steps| steps.count());
        assert_near(right.sum(), 100, 3, format_args!("{walk:?}"));
    }
}

#[test]
fn the_first_credit_comes_within_5_s_and_later_ones_within_2_s() {
    for walk in walks(40) {
        let responses = responses(&mut detector(walk), &samples_of(walk));
        let mut events = (0..).zip(responses).filter_map(|(at, steps)| Some((at, steps?)));
        let (first, _) = events.next().unwrap();
        assert!(time_ms(walk, first) - walk.rest_ms <= 5000, "{walk:?}");
        assert!(events.all(|(_, steps)| steps.ages_ms().all(|age| age <= 2000)), "{walk:?}");
    }
}

#[test]
fn steps_are_dated_when_they_land() {
    for walk in walks(40).filter(|walk| walk.placement != Placement::Leg) {
        let times = event_times_ms(&mut detector(walk), &samples_of(walk));
        for time in &times[..times.len() - 2] {
            let misses = (0..40).map(|step| (time - i64::from(walk.step_time_ms(step))).abs());
            assert!(misses.min().unwrap() <= 100, "{time} ms in {walk:?}");
        }
    }
}

#[test]
fn held_back_steps_are_dated_when_they_landed() {
    for walk in walks(40).filter(|walk| walk.placement != Placement::Leg) {
        for walk in [walk, Walk { step_ms: 2 * walk.step_ms, ..walk }] {
            let responses = responses(&mut detector(walk), &samples_of(walk));
            let (at, first) = (0..).zip(responses).find_map(|(at, s)| Some((at, s?))).unwrap();
            assert!(first.count() >= 3, "{walk:?}");
            let oldest = time_ms(walk, at) - first.ages_ms().next().unwrap();
            // The first step is faint, and may be the one that is missed.
            assert!(oldest.abs_diff(walk.step_time_ms(0)) <= walk.step_ms * 3 / 2, "{walk:?}");
        }
    }
}

#[test]
fn slow_walks_count_down_to_30_steps_a_minute() {
    for walk in walks(60).filter(|walk| walk.step_ms == 540) {
        for step_ms in [1000, 1200, 1500, 2000] {
            let walk = Walk { step_ms, ..walk };
            let counted = total(&mut detector(walk), &samples_of(walk));
            assert_near(counted, 60, 5, format_args!("{walk:?}"));
        }
    }
}

#[test]
fn mounting_calibration_range_resolution_and_clock_barely_matter() {
    type Change = fn([i16; 3]) -> [i16; 3];
    let changes: [Change; 5] = [
        |mg| {
            let [x, y, z] = mg.map(i32::from);
            [2 * x - y + 2 * z, 2 * x + 2 * y - z, 2 * y + 2 * z - x].map(|sum| (sum / 3) as i16)
        },
        |[x, y, z]| [x + x / 10 + 150, y - y / 10 + 150, z + z / 10 + 150],
        |[x, y, z]| [x - x / 10 - 150, y + y / 10 + 150, z - z / 10 - 150],
        |mg| mg.map(|axis| axis.clamp(-2000, 2000)),
        |mg| mg.map(|axis| (axis + 16).div_euclid(32) * 32),
    ];
    for walk in walks(100) {
        for (index, change) in changes.into_iter().enumerate() {
            let samples = walk.readings().map(|reading| Accel::from_mg(change(reading.accel_mg)));
            let counted = total(&mut detector(walk), &samples.collect::<Vec<_>>());
            assert_near(counted, 100, 2, format_args!("{walk:?}, change {index}"));
        }
        for percent in [92, 108] {
            let rate = SampleRate::from_millihertz(walk.rate.millihertz() * percent / 100);
            let counted = total(&mut detector(walk), &samples_of(Walk { rate, ..walk }));
            assert_near(counted, 100, 3, format_args!("{walk:?} at {percent} %"));
        }
    }
}

#[test]
fn noise_of_15_mg_barely_matters() {
    for walk in walks(100) {
        let noisy = |(index, reading): (u32, Reading)| {
            let mg = |axis: usize| reading.accel_mg[axis] + garbage(3 * index + axis as u32) / 630;
            Accel::from_mg([0, 1, 2].map(mg))
        };
        let samples: Vec<_> = (0..).zip(walk.readings()).map(noisy).collect();
        assert_near(total(&mut detector(walk), &samples), 100, 3, format_args!("{walk:?}"));
    }
}

#[test]
fn every_step_from_3_s_after_a_stuck_or_garbage_sensor_counts() {
    let faults: [&dyn Fn(u32) -> [i16; 3]; 3] =
        [&|_| [0; 3], &|_| [16_000; 3], &|index| [0, 1, 2].map(|axis| garbage(3 * index + axis))];
    for walk in walks(60).map(|walk| Walk { rest_ms: 0, ..walk }) {
        for fault in faults {
            let mut detector = detector(walk);
            let broken: Vec<_> = (0..1000).map(|index| Accel::from_mg(fault(index))).collect();
            assert_eq!(detector.update_batch(&broken), 0, "{walk:?}");
            let counted = total(&mut detector, &samples_of(walk));
            assert!((60 - 3000 / walk.step_ms..=61).contains(&counted), "{counted} in {walk:?}");
        }
    }
}

#[test]
fn it_fits_400_bytes_beside_a_32_bit_pointer() {
    // A wider pointer, and the waveform's index, each take twice the room and pad what follows.
    let wider = if size_of::<usize>() == 4 { 0 } else { 16 };
    assert!(size_of::<Rhythm<I16F16>>() <= 400 + wider);
}
