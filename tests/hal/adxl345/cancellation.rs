//! Async calls that are dropped midway.

use super::support::*;
use core::pin::pin;
use core::task::{Context, Waker};
use embassy_futures::{block_on, yield_now};
use embedded_hal_async::i2c::{ErrorKind, ErrorType, I2c, Operation};
use pedometry::hal::I2cInterface;
use pedometry::hal::asynch::{Accelerometer, Adxl345};

/// A bus that suspends its caller before and after the chip sees each transfer.
struct SlowBus<'a>(&'a Bench);

impl ErrorType for SlowBus<'_> {
    type Error = ErrorKind;
}

impl I2c for SlowBus<'_> {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        yield_now().await;
        self.0.transaction(address, operations).await?;
        yield_now().await;
        Ok(())
    }
}

fn started(board: &Bench) -> Adxl345<I2cInterface<SlowBus<'_>>> {
    let mut sensor = Adxl345::i2c(SlowBus(board), Address::Low);
    block_on(sensor.start_step_counting(&mut &*board)).unwrap();
    sensor
}

fn finishes_within(polls: u32, call: impl Future) -> bool {
    let mut call = pin!(call);
    (0..polls).any(|_| call.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready())
}

#[test]
fn a_dropped_drain_loses_nothing_silently() {
    for polls in 1.. {
        let board = numbered();
        let mut sensor = started(&board);
        board.wait_ms(120);
        let mut buffer = [FLAT; 8];
        if finishes_within(polls, sensor.drain(&mut buffer)) {
            break;
        }
        let batch = block_on(sensor.drain(&mut buffer)).unwrap();
        assert!(batch.gap().is_some() || indices(batch.samples()) == [0, 1, 2, 3], "{polls}");
    }
}

#[test]
fn a_dropped_write_leaves_the_scale_true() {
    for polls in 1..=2 {
        let board = lying_flat();
        let mut sensor = started(&board);
        block_on(sensor.read_sample::<f32>()).unwrap();
        assert!(!finishes_within(polls, sensor.write_register(Register::DataFormat, 0x03)));
        board.wait_ms(40);
        assert_eq!(block_on(sensor.read_sample()), Ok(FLAT));
    }
}

#[test]
fn a_dropped_self_test_is_undone_by_the_next_drain() {
    for polls in 1.. {
        let board = lying_flat();
        let mut sensor = started(&board);
        let before = settings(&board);
        if finishes_within(polls, sensor.self_test(&mut &board)) {
            break;
        }
        board.wait_ms(100);
        assert_eq!(sensor.rate(), SampleRate::from_hz(25));
        let mut buffer = [FLAT; 8];
        let batch = block_on(sensor.drain(&mut buffer)).unwrap();
        assert!(!batch.is_empty() && batch.samples().iter().all(|&sample| sample == FLAT));
        assert_eq!(settings(&board), before);
    }
}
