//! A sensor that fails, on every chip and bus.

use super::bench::{Life, MINUTE, Mishap, NOON, Outcome, STEP_MS, live_through};
use crate::Flash;
use pedometry::hal::blocking::{Adxl345, Adxl367, Mma845x};
use pedometry::hal::{adxl345, adxl367, mma845x};
use pedometry_sim::{adxl345::SimAdxl345, adxl367::SimAdxl367, mma845x::SimMma845x};

type Watch = fn(Life<'_>) -> Outcome;

/// The watch is asleep from about 7 s until the walk, and again from about 10 s after it.
const WALK_AT: u32 = MINUTE;
const STEPS: u32 = 200;
const LIFE: Life<'_> = Life {
    start_utc_s: NOON,
    walks: &[(WALK_AT, STEPS)],
    mishaps: &[],
    requests: &[],
    end: 3 * MINUTE,
};
const ASLEEP: u32 = 30_000;
const WALKING: u32 = WALK_AT + 30_000;
const LOST: &str = "the chip has lost its settings";

/// Checks that the first warning and the next sample came `within` so long of the first mishap, and
/// that only the steps of that time were lost.
fn assert_heals(watch: Watch, mishaps: &[(u32, Mishap)], within: u32) -> Outcome {
    let (at, outcome) = (mishaps[0].0, watch(Life { mishaps, ..LIFE }));
    let (warnings, silence) = (&outcome.warnings, outcome.longest_silence);
    let lost = watch(LIFE).steps().abs_diff(outcome.steps());
    println!("{mishaps:?}: silent for {silence} ms, {lost} steps lost, {warnings:?}");
    assert!(!warnings.is_empty() && warnings.iter().all(|(ms, _)| (at..at + within).contains(ms)));
    assert!(silence <= within);
    assert!(lost <= 4 + if at < WALK_AT { 0 } else { within / STEP_MS });
    outcome
}

fn a_sound_sensor_raises_no_warning(watch: Watch) {
    let outcome = watch(Life { end: 12 * MINUTE, ..LIFE });
    assert_eq!(outcome.warnings, []);
    assert!(outcome.steps().abs_diff(STEPS) <= 4, "{}", outcome.steps());
    let asleep = outcome.wake_ups.iter().filter(|&&ms| ms > 4 * MINUTE).count();
    assert!(asleep <= 100, "{asleep} wake-ups in eight still minutes");
}

fn a_reset_while_awake_heals_in_2_s(watch: Watch) {
    for at in (WALKING..).step_by(170).take(4) {
        let outcome = assert_heals(watch, &[(at, Mishap::SensorResets)], 2000);
        assert!(matches!(&outcome.warnings[..], [(_, warning)] if warning == LOST));
    }
}

fn a_reset_while_asleep_heals_at_the_next_check_and_does_not_spin(watch: Watch) {
    for at in (ASLEEP..).step_by(1300).take(4) {
        let outcome = assert_heals(watch, &[(at, Mishap::SensorResets)], 5500);
        assert!(matches!(&outcome.warnings[..], [(_, warning)] if warning == LOST));
        let (warned_at, _) = outcome.warnings[0];
        assert!(outcome.wake_ups.iter().filter(|&ms| (at..=warned_at).contains(ms)).count() <= 1);
    }
}

/// Each of these is in the first start, the first drains or the first sleep.
fn a_reset_in_the_middle_of_a_call_heals(watch: Watch) {
    let life = Life { walks: &[(25_000, 40)], end: MINUTE, ..LIFE };
    let sound = watch(life).steps();
    for (at, transfers) in (0..50).flat_map(|transfers| [(0, transfers), (6000, transfers)]) {
        let outcome =
            watch(Life { mishaps: &[(at, Mishap::SensorResetsAfter(transfers))], ..life });
        let (steps, silence) = (outcome.steps(), outcome.longest_silence);
        assert!(steps.abs_diff(sound) <= 4 && silence <= 6000, "{at}, {transfers}: {steps} steps");
    }
}

/// It leaves an ADXL367 hung until its supply has been off for long enough.
fn a_dip_in_the_supply_heals(watch: Watch) {
    assert_heals(watch, &[(WALKING, Mishap::SupplyDips)], 2500);
    assert_heals(watch, &[(ASLEEP, Mishap::SupplyDips)], 6500);
}

fn a_sensor_that_is_away_for_a_while_comes_back(watch: Watch) {
    for at in [0, ASLEEP, WALKING] {
        let away = [(at, Mishap::SupplyBroken(true)), (at + 20_000, Mishap::SupplyBroken(false))];
        let outcome = assert_heals(watch, &away, 21_500);
        assert!(outcome.warnings.len() <= 40, "it should wait between tries");
    }
}

fn steps_are_saved_when_the_sensor_dies_for_good(watch: Watch) {
    let mishaps = &[(WALKING, Mishap::SupplyBroken(true))];
    let steps = watch(Life { mishaps, end: WALKING + 5 * MINUTE, ..LIFE }).steps();
    assert!(steps.abs_diff((WALKING - WALK_AT) / STEP_MS) <= 8, "{steps}");
}

fn a_failed_transfer_is_reported_and_costs_little(watch: Watch) {
    assert_heals(watch, &[(WALKING, Mishap::TransferFails)], 1000);
}

fn a_silent_int1_is_reported(watch: Watch) {
    let broken = [(WALKING, Mishap::Int1Broken(true)), (WALKING + 3000, Mishap::Int1Broken(false))];
    assert_heals(watch, &broken, 4000);
}

fn the_sensors_range_is_set_so_that_clipping_shows(watch: Watch) {
    let mishaps = &[(WALKING, Mishap::Shock(true)), (WALKING + 500, Mishap::Shock(false))];
    assert!(watch(Life { mishaps, ..LIFE }).has_clipped && !watch(LIFE).has_clipped);
}

macro_rules! on_every_chip {
    ($($name:ident: $chip:expr, $driver:expr;)*) => {$(
        mod $name {
            use super::*;

            fn watch(life: Life<'_>) -> Outcome {
                live_through!(life, $chip, $driver, &mut Flash::new())
            }

            on_every_chip! {
                a_sound_sensor_raises_no_warning,
                a_reset_while_awake_heals_in_2_s,
                a_reset_while_asleep_heals_at_the_next_check_and_does_not_spin,
                a_reset_in_the_middle_of_a_call_heals,
                a_dip_in_the_supply_heals,
                a_sensor_that_is_away_for_a_while_comes_back,
                steps_are_saved_when_the_sensor_dies_for_good,
                a_failed_transfer_is_reported_and_costs_little,
                a_silent_int1_is_reported,
                the_sensors_range_is_set_so_that_clipping_shows,
            }
        }
    )*};
    ($($test:ident,)*) => {$(
        #[test]
        fn $test() {
            super::$test(watch);
        }
    )*};
}

on_every_chip! {
    adxl345_i2c: SimAdxl345::new(), |bus| Adxl345::i2c(bus, adxl345::Address::Low);
    adxl345_spi: SimAdxl345::new(), Adxl345::spi;
    adxl367_i2c: SimAdxl367::new(), |bus| Adxl367::i2c(bus, adxl367::Address::Low);
    adxl367_spi: SimAdxl367::new(), Adxl367::spi;
    mma8451: SimMma845x::new(0x1a), |bus| Mma845x::i2c(bus, mma845x::Address::Low);
    mma8452: SimMma845x::new(0x2a), |bus| Mma845x::i2c(bus, mma845x::Address::Low);
    mma8453: SimMma845x::new(0x3a), |bus| Mma845x::i2c(bus, mma845x::Address::Low);
}
