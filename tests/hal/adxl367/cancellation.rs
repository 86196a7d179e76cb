//! Async calls that are dropped midway.

use super::adxl367::support::*;
use crate::yielding::{Yielding, finishes_within};

#[test]
fn a_dropped_drain_loses_nothing_silently() {
    for polls in 1..=14 {
        let board = &numbered();
        let mut sensor = Adxl367::spi(Yielding(started(board, Config::STEP_COUNTING).release()));
        let first = take(board, 40);
        assert!(!finishes_within(polls, sensor.drain(&mut [Accel::<f32>::default(); 64])));
        let lost = missing(&drain_all(&mut sensor, 64), first..first + 40);
        assert_eq!(lost > 0, polls >= 6);
    }
}

#[test]
fn a_dropped_write_leaves_no_stale_scale() {
    let board = &still();
    let mut sensor = Adxl367::spi(Yielding(started(board, FIFO_OFF).release()));
    run(sensor.read_sample::<f32>()).unwrap();
    run(sensor.standby()).unwrap();
    assert!(!finishes_within(2, sensor.write_register(Register::FilterCtl, 0x21)));
    run(sensor.write_register(Register::PowerCtl, 2)).unwrap();
    take(board, 4);
    assert_eq!(mg(run(sensor.read_sample()).unwrap()), STILL);
}

#[test]
fn the_next_self_test_restores_what_a_dropped_one_did_not() {
    for polls in (1..).step_by(37) {
        let mut board = &still();
        let mut sensor = Adxl367::spi(Yielding(started(board, Config::STEP_COUNTING).release()));
        let before = settings(board);
        if finishes_within(polls, sensor.self_test(&mut board)) {
            break;
        }
        assert!(run(sensor.self_test(&mut board)).unwrap().passed());
        assert_eq!(settings(board), before);
    }
}
