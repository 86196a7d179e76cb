//! The simulated bus and flash, whose own work the meter leaves out.

use crate::meter::Meter;
use embedded_hal::{i2c, spi};
use embedded_storage::nor_flash::{self, NorFlash, ReadNorFlash};

pub struct Metered<'a, T> {
    pub meter: &'a Meter,
    pub inner: T,
}

impl<T> Metered<'_, T> {
    #[inline(always)]
    fn transfer<R>(&mut self, act: impl FnOnce(&mut T) -> (usize, R)) -> R {
        let Self { meter, inner: bus } = self;
        meter.pause(|| {
            let (bytes, outcome) = act(bus);
            meter.add(&meter.transactions, 1);
            meter.add(&meter.bytes, bytes as u32);
            outcome
        })
    }
}

impl<B: i2c::ErrorType> i2c::ErrorType for Metered<'_, B> {
    type Error = B::Error;
}

impl<B: i2c::I2c> i2c::I2c for Metered<'_, B> {
    fn transaction(&mut self, to: u8, parts: &mut [i2c::Operation<'_>]) -> Result<(), B::Error> {
        // Each part changes direction, so each begins with the address.
        let len = |part: &i2c::Operation<'_>| match part {
            i2c::Operation::Read(bytes) => 1 + bytes.len(),
            i2c::Operation::Write(bytes) => 1 + bytes.len(),
        };
        self.transfer(|bus| (parts.iter().map(len).sum(), bus.transaction(to, parts)))
    }
}

impl<B: spi::ErrorType> spi::ErrorType for Metered<'_, B> {
    type Error = B::Error;
}

impl<B: spi::SpiDevice> spi::SpiDevice for Metered<'_, B> {
    fn transaction(&mut self, parts: &mut [spi::Operation<'_, u8>]) -> Result<(), B::Error> {
        let len = |part: &spi::Operation<'_, u8>| match part {
            spi::Operation::Read(bytes) | spi::Operation::TransferInPlace(bytes) => bytes.len(),
            spi::Operation::Write(bytes) => bytes.len(),
            spi::Operation::Transfer(read, write) => read.len().max(write.len()),
            spi::Operation::DelayNs(_) => 0,
        };
        self.transfer(|bus| (parts.iter().map(len).sum(), bus.transaction(parts)))
    }
}

impl<F: NorFlash> nor_flash::ErrorType for Metered<'_, F> {
    type Error = F::Error;
}

impl<F: NorFlash> ReadNorFlash for Metered<'_, F> {
    const READ_SIZE: usize = F::READ_SIZE;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), F::Error> {
        self.meter.pause(|| self.inner.read(offset, bytes))
    }

    fn capacity(&self) -> usize {
        self.inner.capacity()
    }
}

impl<F: NorFlash> NorFlash for Metered<'_, F> {
    const WRITE_SIZE: usize = F::WRITE_SIZE;
    const ERASE_SIZE: usize = F::ERASE_SIZE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), F::Error> {
        self.meter.pause(|| self.inner.erase(from, to))
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), F::Error> {
        self.meter.pause(|| self.inner.write(offset, bytes))
    }
}
