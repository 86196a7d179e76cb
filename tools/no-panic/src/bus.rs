//! A bus that may give any reply or any error, and a delay. Async calls may also stay pending.

use core::future::poll_fn;
use core::task::Poll;

use embedded_hal::{delay, i2c, spi};

use crate::opaque::{any, hide, keep};

pub struct Anything;

impl i2c::ErrorType for Anything {
    type Error = i2c::ErrorKind;
}

impl spi::ErrorType for Anything {
    type Error = spi::ErrorKind;
}

impl i2c::I2c for Anything {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        keep((address, operations));
        hide(Ok(()))
    }
}

impl spi::SpiDevice for Anything {
    fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), spi::ErrorKind> {
        keep(operations);
        hide(Ok(()))
    }
}

impl delay::DelayNs for Anything {
    fn delay_ns(&mut self, ns: u32) {
        keep(ns);
    }
}

pub fn any_wait() -> impl Future<Output = ()> {
    poll_fn(|_| if any() { Poll::Ready(()) } else { Poll::Pending })
}

impl embedded_hal_async::i2c::I2c for Anything {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        any_wait().await;
        i2c::I2c::transaction(self, address, operations)
    }
}

impl embedded_hal_async::spi::SpiDevice for Anything {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), spi::ErrorKind> {
        any_wait().await;
        spi::SpiDevice::transaction(self, operations)
    }
}

impl embedded_hal_async::delay::DelayNs for Anything {
    async fn delay_ns(&mut self, ns: u32) {
        keep(ns);
        any_wait().await;
    }
}
