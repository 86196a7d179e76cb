//! Async calls that are dropped midway.

use super::support::*;
use embassy_futures::{poll_once, yield_now};
use embedded_hal_async::spi::{ErrorKind, ErrorType, Operation, SpiDevice};
use std::pin::pin;

/// Yields before and after each transfer.
struct Slow<'a>(&'a Bench);

impl ErrorType for Slow<'_> {
    type Error = ErrorKind;
}

impl SpiDevice for Slow<'_> {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        yield_now().await;
        self.0.transaction(operations).await?;
        yield_now().await;
        Ok(())
    }
}

/// Polls a call `polls` times and drops it. Returns whether it was still pending.
fn abandon(call: impl Future, polls: u32) -> bool {
    let mut call = pin!(call);
    (0..polls).all(|_| poll_once(call.as_mut()).is_pending())
}

#[test]
fn a_dropped_drain_loses_nothing_silently() {
    for polls in 1..=14 {
        let board = &numbered();
        let mut sensor = Adxl367::spi(Slow(started(board, Config::STEP_COUNTING).release()));
        let first = take(board, 40);
        assert!(abandon(sensor.drain(&mut [Accel::<f32>::default(); 64]), polls));
        let lost = missing(&drain_all(&mut sensor, 64), first..first + 40);
        assert_eq!(lost > 0, polls >= 6);
    }
}

#[test]
fn a_dropped_write_leaves_no_stale_scale() {
    let board = &still();
    let mut sensor = Adxl367::spi(Slow(started(board, FIFO_OFF).release()));
    run(sensor.read_sample::<f32>()).unwrap();
    run(sensor.standby()).unwrap();
    assert!(abandon(sensor.write_register(Register::FilterCtl, 0x21), 2));
    run(sensor.write_register(Register::PowerCtl, 2)).unwrap();
    take(board, 4);
    assert_eq!(mg(run(sensor.read_sample()).unwrap()), STILL);
}

#[test]
fn the_next_self_test_restores_what_a_dropped_one_did_not() {
    for polls in (1..).step_by(37) {
        let mut board = &still();
        let mut sensor = Adxl367::spi(Slow(started(board, Config::STEP_COUNTING).release()));
        let before = settings(board);
        if !abandon(sensor.self_test(&mut board), polls) {
            break;
        }
        assert!(run(sensor.self_test(&mut board)).unwrap().passed());
        assert_eq!(settings(board), before);
    }
}
