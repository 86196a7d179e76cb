//! From a walk to the total, through firmware that is late, sleeps and has a bad bus.

use super::firmware::Firmware;
use super::rig::{AnyBoard, Setup, wait_samples};
use crate::board::Fault;
use crate::walk::Walk;
use pedometry::Placement;
use pedometry::detect::Retimer;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

const STEPS: u32 = 100;

/// A wearer who takes `walks` walks with twice `rest_ms` between them, and how long that lasts.
fn wearer(setup: &Setup, walks: u32, rest_ms: u32) -> (AnyBoard, u32) {
    let walk = Walk { rest_ms, ..Walk::new(Placement::Wrist, setup.part.rate(), STEPS) };
    let len = walk.sample_count();
    let sample = move |index| walk.reading(if index < walks * len { index % len } else { index });
    (
        setup.part.board(move |index| sample(index).accel_mg),
        walks * (2 * rest_ms + STEPS * walk.step_ms),
    )
}

/// The count of firmware that is never late and never sleeps.
fn clean_count(setup: &Setup, walks: u32, rest_ms: u32) -> u32 {
    let (board, total_ms) = wearer(setup, walks, rest_ms);
    let mut firmware = Firmware::start(setup, &board, false);
    firmware.run_for(total_ms + 8000);
    let steps = firmware.pedometer.steps();
    assert!(steps.abs_diff(walks * STEPS) <= 3 * walks, "{steps} steps");
    steps
}

pub fn sleeping_between_walks_loses_no_step_and_no_time(setup: &Setup) {
    let (board, total_ms) = wearer(setup, 5, 30_000);
    let mut firmware = Firmware::start(setup, &board, true);
    firmware.run_for(total_ms);
    // The last walk is in the total before the processor sleeps, and not at the next wake.
    let steps = firmware.pedometer.steps();
    let clean = clean_count(setup, 5, 30_000);
    let (least, most) = (clean.min(5 * STEPS), clean.max(5 * STEPS));
    // Each of the five walks may start or end a step differently.
    assert!((least - 5..=most + 5).contains(&steps), "{steps} steps, and {clean} awake");
    assert_eq!(firmware.pedometer.cadence_spm(), 0);

    firmware.drain();
    assert_eq!(firmware.pedometer.steps(), steps);
    assert!(firmware.asleep_ms > 230_000, "{} ms of 300 s at rest", firmware.asleep_ms);
    assert!(firmware.time_error_ms().abs() <= 120, "{} ms out", firmware.time_error_ms());
    assert!(firmware.pedometer.health().is_good(), "{:?}", firmware.pedometer.health());
}

pub fn a_fifo_drained_only_when_full_loses_no_step(setup: &Setup) {
    let clean = clean_count(setup, 2, 2000);
    let (board, total_ms) = wearer(setup, 2, 2000);
    let mut firmware = Firmware::start(setup, &board, false);
    while board.now_ms() < total_ms + 8000 {
        firmware.drain();
        wait_samples(&board, setup.part.brim);
    }
    firmware.drain();
    assert!(firmware.time_error_ms().abs() <= 40, "premise: no sample is lost");
    assert_eq!(firmware.pedometer.steps(), clean);
}

pub fn a_read_one_sample_late_each_second_loses_no_walk(setup: &Setup) {
    let clean = clean_count(setup, 2, 2000);
    let (board, total_ms) = wearer(setup, 2, 2000);
    let mut firmware = Firmware::start(setup, &board, false);
    while board.now_ms() < total_ms + 8000 {
        firmware.run_for(1000);
        firmware.drain();
        wait_samples(&board, setup.part.brim + 1);
        firmware.drain();
    }
    assert!(firmware.pedometer.health().gap, "premise: samples are lost");
    let steps = firmware.pedometer.steps();
    assert!(steps.abs_diff(clean) * 100 <= 3 * clean, "{steps} steps of {clean}");
}

#[derive(Clone, Copy, Debug)]
enum Upset {
    /// Stalls for as long as the FIFO lasts, and for this many milliseconds more or less.
    Stall(i32),
    /// Fails a transfer, after so many good ones.
    Fault(u32, Fault),
    /// Sleeps whether or not that is safe.
    Sleep,
    /// Wakes for another reason than motion.
    Wake,
}

pub fn stalls_faults_and_sleeps_keep_the_count_and_the_time(setup: &Setup) {
    check_upsets(setup, None, 250);
}

pub fn so_they_do_with_timestamps_which_also_time_an_overrun(setup: &Setup) {
    check_upsets(setup, Retimer::new(1000, 32).ok(), 500);
}

/// `overrun_ms` is the most that a stall outlasts the FIFO.
fn check_upsets(setup: &Setup, retimer: Option<Retimer>, overrun_ms: i32) {
    const WALKS: u32 = 3;
    const REST_MS: u32 = 12_000;
    let clean = clean_count(setup, WALKS, REST_MS);
    let period_ms = 1000 / u32::from(setup.part.hz);
    let fifo_ms = (setup.part.brim * period_ms) as i32;
    let fault = prop::sample::select(&[Fault::Before, Fault::After][..]);
    let upset = prop_oneof![
        (-500..overrun_ms).prop_map(Upset::Stall),
        (0..40_u32, fault).prop_map(|(skipped, fault)| Upset::Fault(skipped, fault)),
        Just(Upset::Sleep),
        Just(Upset::Wake),
    ];
    let upsets = prop::collection::vec((1000..9000_u32, upset), 40);

    let rng_seed = RngSeed::Fixed(13);
    let config = Config {
        cases: 24,
        max_shrink_iters: 0,
        rng_seed,
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&upsets, |upsets| {
        let (board, total_ms) = wearer(setup, WALKS, REST_MS);
        let mut firmware = Firmware::start(setup, &board, true);
        firmware.retimer = retimer.clone();
        for (after_ms, upset) in upsets {
            firmware.run_for(after_ms);
            match upset {
                Upset::Stall(excess_ms) => {
                    firmware.drain();
                    board.wait_ms((fifo_ms + excess_ms).max(0) as u32);
                    firmware.drain();
                }
                Upset::Fault(skipped, fault) => board.fail_after(skipped, fault),
                Upset::Sleep => {
                    firmware.drain();
                    firmware.sleep();
                }
                Upset::Wake => firmware.drain(),
            }
        }
        firmware.run_for((total_ms + 8000).saturating_sub(board.now_ms()));
        firmware.drain();

        let steps = firmware.pedometer.steps();
        prop_assert!(steps.abs_diff(clean) * 100 <= 3 * clean, "{} steps of {}", steps, clean);
        let error_ms = firmware.time_error_ms();
        prop_assert!(error_ms.abs() * 100 <= i64::from(board.now_ms()), "{} ms out", error_ms);
        Ok(())
    });
    outcome.unwrap();
}
