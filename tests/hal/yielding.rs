//! Dropping an async call midway.

use embassy_futures::{poll_once, yield_now};
use embedded_hal_async::{i2c, spi};
use std::pin::pin;

/// A bus that suspends its caller before and after the chip sees each transfer.
pub struct Yielding<B>(pub B);

async fn between_yields<T>(transfer: impl Future<Output = T>) -> T {
    yield_now().await;
    let outcome = transfer.await;
    yield_now().await;
    outcome
}

impl<B: i2c::ErrorType> i2c::ErrorType for Yielding<B> {
    type Error = B::Error;
}

impl<B: i2c::I2c> i2c::I2c for Yielding<B> {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), B::Error> {
        between_yields(self.0.transaction(address, operations)).await
    }
}

impl<B: spi::ErrorType> spi::ErrorType for Yielding<B> {
    type Error = B::Error;
}

impl<B: spi::SpiDevice> spi::SpiDevice for Yielding<B> {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), B::Error> {
        between_yields(self.0.transaction(operations)).await
    }
}

/// Polls a call at most `polls` times, and drops it.
pub fn finishes_within(polls: u32, call: impl Future) -> bool {
    let mut call = pin!(call);
    (0..polls).any(|_| poll_once(call.as_mut()).is_ready())
}
