//! The fuzz targets' checks, on seeded inputs.

use crate::support::for_cases;
use arbitrary::{Arbitrary, Unstructured};
use pedometry_invariants::{detectors, drivers, history, smoothers, snapshot, storage};
use proptest::prelude::{Just, Strategy, any, prop_oneof};
use std::cell::Cell;
use std::fmt::Debug;

/// Runs `check` on random scenarios, and adds up what it returns: how much of its work got far
/// enough to matter.
fn reached<S: for<'a> Arbitrary<'a> + Debug>(cases: u32, check: fn(S) -> u32) -> u32 {
    let byte = prop_oneof![6 => any::<u8>(), 1 => Just(0), 1 => Just(255)];
    let scenario = |bytes: Vec<u8>| Unstructured::new(&bytes).arbitrary().unwrap();
    let sum = Cell::new(0);
    for_cases(cases, proptest::collection::vec(byte, 0..800).prop_map(scenario), |scenario| {
        sum.set(sum.get() + check(scenario));
    });
    sum.get()
}

#[test]
fn detectors_keep_their_totals_and_their_speed_limit() {
    let steps = reached(400, detectors::check);
    assert!(steps > 20_000, "only {steps} steps were credited");
}

#[test]
fn smoother_chains_answer_every_input_and_keep_a_constant() {
    let outputs = reached(400, smoothers::check);
    assert!(outputs > 80_000, "only {outputs} values came out");
}

#[test]
fn a_snapshot_round_trips_or_changes_nothing() {
    let accepted = reached(3000, snapshot::check);
    assert!((400..2600).contains(&accepted), "{accepted} of 3000 were accepted");
}

#[test]
fn a_historys_days_sum_to_its_lifetime_total_under_any_clock() {
    let steps = reached(1000, history::check);
    assert!(steps > 3_000_000, "only {steps} steps were counted");
}

#[test]
fn drivers_give_up_in_bounded_time_whatever_the_bus_says() {
    let samples = reached(2500, drivers::check);
    assert!(samples > 3000, "only {samples} samples were drained");
}

#[test]
fn flash_gives_back_the_last_save_or_the_one_that_failed() {
    let saves = reached(400, storage::check);
    assert!(saves > 6000, "only {saves} saves succeeded");
}
