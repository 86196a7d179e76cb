//! What `Accelerometer` and `Sleep` promise, on every chip and bus, blocking and async.

mod audit;
mod faults;
mod firmware;
mod resets;
mod rig;
mod sleep;
mod stream;
mod walks;

use pedometry::hal::{adxl345, adxl367, mma845x};
use pedometry_sim::adxl345::SimAdxl345;
use pedometry_sim::adxl367::SimAdxl367;
use pedometry_sim::mma845x::SimMma845x;
use rig::{Part, Setup};

const ADXL345: Part = Part {
    chip: || Box::new(SimAdxl345::new()),
    hz: 25,
    range_g: 8,
    counts_per_g: 256,
    capacity: 32,
    brim: 33,
};
const ADXL367: Part = Part {
    chip: || Box::new(SimAdxl367::new()),
    hz: 25,
    range_g: 4,
    counts_per_g: 2000,
    capacity: 170,
    brim: 171,
};
const MMA8451: Part = Part {
    chip: || Box::new(SimMma845x::new(0x1a)),
    hz: 50,
    range_g: 8,
    counts_per_g: 1024,
    capacity: 32,
    brim: 32,
};
const MMA8452: Part = Part {
    chip: || Box::new(SimMma845x::new(0x2a)),
    hz: 50,
    range_g: 8,
    counts_per_g: 256,
    capacity: 1,
    brim: 1,
};
const MMA8453: Part =
    Part { chip: || Box::new(SimMma845x::new(0x3a)), counts_per_g: 64, ..MMA8452 };

macro_rules! tests {
    ($($module:ident::$test:ident),* $(,)?) => {$(
        #[test]
        fn $test() {
            $module::$test(&SETUP);
        }
    )*};
}

macro_rules! flavour {
    ($flavour:ident, $wrapper:ident, $part:ident, $driver:ident::$bus:ident($($address:expr)?)) => {
        mod $flavour {
            use super::super::*;
            use pedometry::hal::$flavour::$driver;

            const SETUP: Setup = Setup {
                part: $part,
                limited_driver: |board, bytes| {
                    let mut driver = $driver::$bus(board $(, $address)?);
                    driver.limit_reads(bytes)?;
                    Ok(Box::new(rig::$wrapper(driver)))
                },
            };

            tests! {
                stream::set_up_gives_the_stated_rate_and_range,
                stream::a_walk_counts_as_its_quantised_samples_do,
                stream::any_buffer_size_loses_and_reorders_nothing,
                stream::an_empty_buffer_takes_nothing,
                stream::an_overrun_is_one_gap_where_the_loss_was,
                stream::int1_is_high_from_the_watermark_until_drained,
                stream::int1_keeps_the_latency_and_leaves_room_to_be_late,
                stream::drain_into_takes_all_and_does_not_ask_a_drained_chip_again,
                stream::a_second_set_up_leaves_no_old_samples,
                stream::no_read_is_longer_than_the_limit,
                faults::a_wrong_chip_is_named_and_not_written_to,
                faults::a_missing_chip_is_a_bus_fault,
                faults::set_up_can_be_repeated_after_any_fault,
                faults::a_fault_in_a_drain_loses_nothing_without_a_gap,
                faults::any_mix_of_stalls_buffers_and_faults_is_accounted_for,
                faults::a_failed_read_is_counted_where_the_level_shows_it,
                resets::a_check_passes_a_sound_chip_and_disturbs_nothing,
                resets::a_reset_is_reported_until_the_chip_is_started_again,
                resets::drain_into_reports_a_reset,
                resets::a_reset_during_a_sleep_is_reported,
                resets::a_reset_before_any_transfer_is_reported_or_harmless,
                resets::a_reset_is_not_hidden_by_a_failed_transfer,
                resets::a_failed_transfer_is_no_reset,
                resets::a_chip_without_power_fails_the_check,
                sleep::a_sleep_keeps_the_last_samples_and_counts_the_rest,
                sleep::no_length_of_sleep_looks_like_a_loss,
                sleep::motion_wakes_and_a_new_posture_held_still_does_not,
                sleep::the_clock_may_wrap_during_a_sleep,
                sleep::a_chip_in_standby_is_refused,
                sleep::a_fault_in_sleeping_or_waking_costs_no_time,
                sleep::a_sleep_that_is_given_up_leaves_the_stream_flowing,
                sleep::an_overrun_after_a_sleep_is_still_reported,
                walks::sleeping_between_walks_loses_no_step_and_no_time,
                walks::a_fifo_drained_only_when_full_loses_no_step,
                walks::a_read_one_sample_late_each_second_loses_no_walk,
                walks::stalls_faults_and_sleeps_keep_the_count_and_the_time,
                walks::so_they_do_with_timestamps_which_also_time_an_overrun,
            }
        }
    };
}

macro_rules! contract {
    ($($name:ident: $part:ident, $driver:ident::$bus:ident($($address:expr)?);)*) => {$(
        mod $name {
            flavour!(blocking, Blocking, $part, $driver::$bus($($address)?));
            #[cfg(feature = "async")]
            flavour!(asynch, Async, $part, $driver::$bus($($address)?));
        }
    )*};
}

contract! {
    adxl345_i2c: ADXL345, Adxl345::i2c(adxl345::Address::Low);
    adxl345_spi: ADXL345, Adxl345::spi();
    adxl367_i2c: ADXL367, Adxl367::i2c(adxl367::Address::Low);
    adxl367_spi: ADXL367, Adxl367::spi();
    mma8451: MMA8451, Mma845x::i2c(mma845x::Address::Low);
    mma8452: MMA8452, Mma845x::i2c(mma845x::Address::Low);
    mma8453: MMA8453, Mma845x::i2c(mma845x::Address::Low);
}
