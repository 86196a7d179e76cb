//! Rollovers, gaps and rate changes, on the real detectors.

use super::{rest, scripted, take_steps};
use crate::support::*;
use crate::walk::Walk;
use pedometry::{Gap, I16F16, Pedometer, Placement, Rhythm, StepDetector};

#[test]
fn a_rollover_at_any_moment_loses_and_doubles_no_step() {
    fn check<S: TestSample>(subject: &Subject<S>) {
        let (mut detector, samples) = subject.usual();
        let whole = total(&mut *detector, &samples);
        for moment in (1..samples.len()).step_by(37) {
            let mut pedometer = Pedometer::new(&mut *detector);
            pedometer.update_batch(&samples[..moment]);
            pedometer.roll_over();
            total(&mut pedometer, &samples[moment..]);
            let (previous, current) = (pedometer.previous(), pedometer.current());
            assert_eq!(previous.steps() + current.steps(), whole);
            assert_eq!(previous.elapsed_ms(), 20 * moment as u64);
            assert_eq!(previous.elapsed_ms() + current.elapsed_ms(), 20 * samples.len() as u64);
        }
    }
    for_each_detector!(check, I16F16);
}

#[test]
fn held_back_steps_go_to_the_session_in_which_they_happened() {
    let walk = Walk::new(Placement::Wrist, hz(50), 20);
    let mut pedometer = Pedometer::new(Rhythm::<f32>::new(walk.placement, walk.rate).unwrap());
    let samples = samples_of(walk);
    let (before, after) = samples.split_at((walk.step_time_ms(1) + walk.step_ms / 2) as usize / 20);
    pedometer.update_batch(before);
    pedometer.roll_over();
    assert_eq!(pedometer.previous().steps(), 0);
    pedometer.update_batch(after);
    assert_near(pedometer.previous().steps(), 2, 1, "steps before midnight");
    assert!(pedometer.previous().distance_mm() > 0);
}

#[test]
fn gaps_and_rate_changes_keep_totals_and_add_no_step() {
    let walk = Walk::new(Placement::Wrist, hz(50), 30);
    let mut pedometer = Pedometer::new(Rhythm::<f32>::new(walk.placement, walk.rate).unwrap());
    let steps = pedometer.update_batch(&samples_of(walk));
    let walked_ms = pedometer.current().elapsed_ms();
    for (round, rate) in (0..40).zip([10, 400, 25, 100].into_iter().cycle()) {
        pedometer.set_rate(hz(rate)).unwrap();
        pedometer.gap(if round % 3 == 0 { Gap::UNKNOWN } else { Gap::samples(0) });
        pedometer.gap(Gap::samples(rate.into()));
        // The wrist has turned over during each gap.
        let z = if round % 2 == 0 { 1.0 } else { -1.0 };
        pedometer.update_batch(&vec![pedometry::Accel::new(0.0, 0.0, z); rate.into()]);
    }
    pedometer.reset();
    assert_eq!(pedometer.steps(), steps);
    assert_eq!(pedometer.current().elapsed_ms(), walked_ms + 80_000);
}

#[test]
fn time_adds_up_over_ten_years() {
    let mut pedometer = scripted();
    for _ in 0..3653 {
        take_steps(&mut pedometer, 2, 500, None);
        rest(&mut pedometer, 1000);
        pedometer.gap(Gap::samples(8_640_000 - 200));
    }
    let totals = pedometer.current();
    assert_eq!((totals.steps(), totals.elapsed_ms()), (7306, 3653 * 86_400_000));
    assert!(totals.energy_cal() > 3653 * 24 * 70_000);
}

#[test]
fn steps_after_an_unknown_gap_belong_to_the_new_session() {
    let walk = Walk { rest_ms: 0, ..Walk::new(Placement::Body, hz(50), 20) };
    let mut pedometer = Pedometer::new(Rhythm::<f32>::new(walk.placement, walk.rate).unwrap());
    pedometer.gap(Gap::samples(1000));
    pedometer.roll_over();
    pedometer.gap(Gap::UNKNOWN);
    let steps = pedometer.update_batch(&samples_of(walk)[5..]);
    assert_eq!((pedometer.previous().steps(), pedometer.steps()), (0, steps));
}
