//! Pauses, in which time passes and no step counts.

use crate::history::{NEW_YEAR, Week, confirm, intervals, rebooted, week_at};
use crate::pedometer::{REST, rest, scripted, take_steps};
use crate::support::*;
use crate::walk::Walk;
use pedometry::detect::{Paused, Retimer};
use pedometry::pedometer::Activity;
use pedometry::smooth::MovingAverage;
use pedometry::{Accel, Gap, Pedometer, Placement, Rhythm, StepDetector};

/// The usual walks have a sample every 20 ms.
const SECOND: usize = 50;

fn pause<D: StepDetector + ?Sized>(detector: &mut D, samples: &[D::Sample]) -> u32 {
    Paused::when(true, detector).update_batch(samples)
}

#[test]
fn a_paused_walk_is_time_at_rest_and_the_next_one_counts() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let mut pedometer = Pedometer::new(&mut *detector);
        assert_eq!(pause(&mut pedometer, &samples), 0);
        let mut resting = scripted();
        rest(&mut resting, 20 * samples.len() as u32);
        assert_eq!(pedometer.current(), resting.current());

        assert_near(total(&mut pedometer, &samples), 60, 2, "after the pause");
        assert!(pedometer.health().is_good(), "{:?}", pedometer.health());
    }
    for_each_detector!(check, f32);
}

#[test]
fn a_pause_that_is_off_changes_nothing() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let plain = responses(&mut *detector, &samples);
        assert_eq!(responses(&mut Paused::when(false, &mut *detector), &samples), plain);
    }
    for_each_detector!(check, f32);
}

#[test]
fn a_walk_goes_on_across_a_short_pause() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        // Each is a whole number of strides, of two steps.
        for (paused, hidden_steps) in [(54, 2), (162, 6)] {
            let (before, later) = samples.split_at(15 * SECOND);
            let (during, after) = later.split_at(paused);
            let (resumed, last) = after.split_at(2 * SECOND);
            let earlier = detector.update_batch(before);
            assert_eq!(pause(&mut *detector, during), 0);
            let at_once = detector.update_batch(resumed);
            assert!(at_once >= 2, "{paused}: the walk had to prove itself again");
            let counted = earlier + at_once + total(&mut *detector, last);
            assert!((57 - hidden_steps..=62).contains(&counted), "{paused}: {counted}");
        }
    }
    for_each_detector!(check, f32);
}

#[test]
fn a_long_pause_credits_held_steps_as_of_before_it_and_stays_idle() {
    let walk = Walk::new(Placement::Wrist, hz(50), 20);
    let samples: Vec<Accel<f32>> = samples_of(walk);
    let mut releases = 0;
    for cut in (3 * SECOND..samples.len()).step_by(7) {
        let mut pedometer = Pedometer::new(Rhythm::new(walk.placement, walk.rate).unwrap());
        pedometer.update_batch(&samples[..cut]);
        let mut held = pedometer.clone().flush();
        for paused_ms in (0..10_000).step_by(20) {
            if let Some(steps) = Paused::when(true, &mut pedometer).update(REST) {
                let held = held.take().unwrap();
                assert_eq!(steps.count(), held.count());
                // To within the tick that the pause cut short.
                assert_near(steps.age_ms(), held.age_ms() + paused_ms, 80, cut);
                releases += 1;
            }
            if paused_ms >= 2500 {
                assert_eq!((pedometer.activity(), pedometer.cadence_spm()), (Activity::Idle, 0));
            }
        }
        assert_eq!(held, None, "cut at {cut}");
    }
    assert!(releases > 0, "premise: some steps were held back");
}

#[test]
fn a_smoother_keeps_no_sample_from_before_a_pause() {
    let mut smoothed = scripted().smoothed(MovingAverage::<_, 4>::new());
    smoothed.update_batch(&[Accel { x: 3.9, ..REST }; 8]);
    pause(&mut smoothed, &[REST; 1000]);
    assert_eq!(smoothed.update_batch(&[REST; 8]), 0);
}

#[test]
fn the_pace_outlasts_a_buzz() {
    let mut pedometer = scripted();
    take_steps(&mut pedometer, 10, 500, None);
    pause(&mut pedometer, &[REST; 40]);
    assert_eq!(pedometer.cadence_spm(), 120);
    take_steps(&mut pedometer, 1, 100, None);
    assert_eq!(pedometer.cadence_spm(), 120);
}

#[test]
fn paused_samples_raise_no_flag_and_a_loss_among_them_does() {
    let mut pedometer = scripted();
    for x in [f32::NAN, 16.0, 0.0] {
        pause(&mut pedometer, &vec![Accel::new(x, 0.0, 0.0); 3000]);
    }
    Paused::when(true, &mut pedometer).gap(Gap::asleep(1000));
    assert!(pedometer.health().is_good(), "{:?}", pedometer.health());
    Paused::when(true, &mut pedometer).gap(Gap::samples(1000));
    assert!(pedometer.health().gap);
    assert_eq!(pedometer.current().elapsed_ms(), 110_000);
}

#[test]
fn timestamps_keep_the_time_through_a_pause() {
    let step = Accel { x: 1.0, ..REST };
    for in_batches in [false, true] {
        let (mut pedometer, mut retimer) = (scripted(), Retimer::new(1_000_000, 32).unwrap());
        let mut paused = Paused::when(true, &mut pedometer);
        // Ten minutes of a sensor that is 4 % slow.
        for index in 1..=57_700 {
            if !in_batches {
                retimer.feed(&mut paused, 10_400 * index, step);
            } else if index % 20 == 0 {
                retimer.feed_batch(&mut paused, 10_400 * index, &[step; 20]);
            }
        }
        assert_near(pedometer.current().elapsed_ms() as u32, 600_080, 400, in_batches);
        assert_eq!(pedometer.steps(), 0);
        assert!(pedometer.health().is_good(), "{:?}", pedometer.health());
    }
}

#[test]
fn a_history_keeps_time_through_a_pause_as_it_does_at_rest() {
    // A sample is meant to take a second, and the clock is read after every tenth.
    for sample_ms in [960, 1000, 1040] {
        let [paused, resting] = [true, false].map(|is_paused| {
            let (mut history, mut times) = (week_at(NEW_YEAR), Vec::new());
            confirm(&mut history, 1, 0);
            for index in 2..7200 {
                confirm(&mut Paused::when(is_paused, &mut history), 2 * u8::from(is_paused), 0);
                if index % 10 == 0 {
                    history.set_time(NEW_YEAR + index * sample_ms / 1000, 0).unwrap();
                }
                times.push(history.utc_s());
            }
            confirm(&mut history, 7, 0);
            (times, intervals(&history), history.lifetime())
        });
        assert!(paused == resting, "{sample_ms} ms a sample: {:?}", paused.1);
        assert_eq!(paused.2.steps(), 8);
    }
}

#[test]
fn a_snapshot_keeps_the_time_of_a_pause_and_not_the_pause() {
    let mut history = week_at(NEW_YEAR);
    pause(&mut history, &[Accel { x: 2.0, ..REST }; 600]);
    let mut history: Week = rebooted(&history);
    confirm(&mut history, 3, 0);
    let totals = history.pedometer().current();
    assert_eq!((totals.steps(), totals.elapsed_ms()), (3, 601_000));
}
