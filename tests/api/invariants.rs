//! The fuzz targets' checks, on seeded inputs.

use crate::support::for_cases;
use pedometry_invariants as checks;
use proptest::prelude::{Just, any, prop_oneof};
use std::cell::Cell;

/// Runs `check` on random bytes, and adds up what it returns: how much of its work got far
/// enough to matter.
fn reached(cases: u32, check: fn(&[u8]) -> u32) -> u32 {
    let byte = prop_oneof![6 => any::<u8>(), 1 => Just(0), 1 => Just(255)];
    let sum = Cell::new(0);
    for_cases(cases, proptest::collection::vec(byte, 0..400), |bytes| {
        sum.set(sum.get() + check(&bytes));
    });
    sum.get()
}

#[test]
fn detectors_keep_their_totals_and_their_speed_limit() {
    let steps = reached(400, checks::detectors);
    assert!(steps > 10_000, "only {steps} steps were credited");
}

#[test]
fn smoother_chains_answer_every_input_and_keep_a_constant() {
    let outputs = reached(400, checks::smoothers);
    assert!(outputs > 10_000, "only {outputs} values came out");
}

#[test]
fn a_snapshot_round_trips_or_changes_nothing() {
    let accepted = reached(1000, checks::snapshot);
    assert!((100..2900).contains(&accepted), "{accepted} of 3000 were accepted");
}

#[test]
fn a_historys_days_sum_to_its_lifetime_total_under_any_clock() {
    let steps = reached(1000, checks::history);
    assert!(steps > 1_000_000, "only {steps} steps were counted");
}

#[test]
fn drivers_give_up_in_bounded_time_whatever_the_bus_says() {
    let samples = reached(1000, checks::drivers);
    assert!(samples > 1000, "only {samples} samples were drained");
}

#[test]
fn flash_gives_back_the_last_save_or_the_one_that_failed() {
    let saves = reached(300, checks::storage);
    assert!(saves > 4500, "only {saves} saves succeeded");
}
