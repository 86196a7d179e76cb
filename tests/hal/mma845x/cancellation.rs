//! Async calls that are dropped midway.

use super::rig::*;
use embassy_futures::{block_on, yield_now};
use embedded_hal_async::i2c::{ErrorType, I2c, Operation};
use pedometry::hal::asynch::{Accelerometer, Mma845x};
use std::pin::pin;
use std::task::{Context, Waker};

/// A bus that yields before and after each transfer.
struct Yielding<'a>(&'a Bench);

impl ErrorType for Yielding<'_> {
    type Error = ErrorKind;
}

impl I2c for Yielding<'_> {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        yield_now().await;
        let outcome = self.0.transaction(address, operations).await;
        yield_now().await;
        outcome
    }
}

fn finishes_within(polls: usize, call: impl Future) -> bool {
    let mut call = pin!(call);
    (0..polls).any(|_| call.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready())
}

#[test]
fn a_dropped_self_test_is_undone_by_the_next_call() {
    for polls in 1.. {
        let board = still(0x1A);
        let mut sensor = Mma845x::i2c(Yielding(&board), Address::Low);
        block_on(sensor.start_step_counting(&mut &board)).unwrap();
        let before = registers(&board);
        if finishes_within(polls, sensor.self_test(&mut &board)) {
            break;
        }
        block_on(sensor.is_data_ready()).unwrap();
        assert_eq!(registers(&board), before, "after {polls} polls");
    }
}

#[test]
fn a_dropped_drain_loses_nothing_silently() {
    for polls in 1.. {
        let board = ramp(0x1A);
        let mut sensor = Mma845x::i2c(Yielding(&board), Address::Low);
        block_on(sensor.start_step_counting(&mut &board)).unwrap();
        board.wait_ms(200);
        let mut buffer = [Accel::<f32>::default(); 4];
        if finishes_within(polls, sensor.drain(&mut buffer)) {
            break;
        }
        let batch = block_on(sensor.drain(&mut buffer)).unwrap();
        assert!(
            batch.gap().is_some() || ramp_index(&batch.samples()[0]) == 1,
            "after {polls} polls"
        );
    }
}
