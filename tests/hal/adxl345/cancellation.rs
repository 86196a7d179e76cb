//! Async calls that are dropped midway.

use super::adxl345::support::*;
use crate::yielding::{Yielding, finishes_within};

#[test]
fn a_dropped_drain_loses_nothing_silently() {
    for polls in 1.. {
        let board = numbered();
        let mut sensor = Adxl345::i2c(Yielding(&board), Address::Low);
        run(sensor.start_step_counting(&mut &board)).unwrap();
        board.wait_ms(120);
        let mut buffer = [FLAT; 8];
        if finishes_within(polls, sensor.drain(&mut buffer)) {
            break;
        }
        let batch = run(sensor.drain(&mut buffer)).unwrap();
        assert!(batch.gap().is_some() || indices(batch.samples()) == [0, 1, 2, 3], "{polls}");
    }
}

#[test]
fn a_dropped_write_leaves_the_scale_true() {
    for polls in 1..=2 {
        let board = still();
        let mut sensor = Adxl345::i2c(Yielding(&board), Address::Low);
        run(sensor.start_step_counting(&mut &board)).unwrap();
        run(sensor.read_sample::<f32>()).unwrap();
        assert!(!finishes_within(polls, sensor.write_register(Register::DataFormat, 0x03)));
        board.wait_ms(40);
        assert_eq!(run(sensor.read_sample()), Ok(FLAT));
    }
}

#[test]
fn a_dropped_self_test_is_undone_by_the_next_drain() {
    for polls in 1.. {
        let board = still();
        let mut sensor = Adxl345::i2c(Yielding(&board), Address::Low);
        run(sensor.start_step_counting(&mut &board)).unwrap();
        let before = settings(&board);
        if finishes_within(polls, sensor.self_test(&mut &board)) {
            break;
        }
        board.wait_ms(100);
        assert_eq!(sensor.rate(), SampleRate::from_hz(25));
        let mut buffer = [FLAT; 8];
        let batch = run(sensor.drain(&mut buffer)).unwrap();
        assert!(!batch.is_empty() && batch.samples().iter().all(|&sample| sample == FLAT));
        assert_eq!(settings(&board), before);
    }
}
