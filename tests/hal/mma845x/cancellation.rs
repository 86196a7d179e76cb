//! Async calls that are dropped midway.

use super::mma845x::support::*;
use crate::yielding::{Yielding, finishes_within};

#[test]
fn a_dropped_self_test_is_undone_by_the_next_call() {
    for polls in 1.. {
        let board = still(0x1A);
        let mut sensor = Mma845x::i2c(Yielding(&board), Address::Low);
        run(sensor.start_step_counting(&mut &board)).unwrap();
        let before = settings(&board);
        if finishes_within(polls, sensor.self_test(&mut &board)) {
            break;
        }
        run(sensor.is_data_ready()).unwrap();
        assert_eq!(settings(&board), before, "after {polls} polls");
    }
}

#[test]
fn a_dropped_drain_loses_nothing_silently() {
    for polls in 1.. {
        let board = numbered(0x1A);
        let mut sensor = Mma845x::i2c(Yielding(&board), Address::Low);
        run(sensor.start_step_counting(&mut &board)).unwrap();
        board.wait_ms(200);
        let mut buffer = [Accel::<f32>::default(); 4];
        if finishes_within(polls, sensor.drain(&mut buffer)) {
            break;
        }
        let batch = run(sensor.drain(&mut buffer)).unwrap();
        assert!(batch.gap().is_some() || index(&batch.samples()[0]) == 1, "after {polls} polls");
    }
}
