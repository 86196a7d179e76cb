//! The simulated bus, board and flash, whose own work the meter leaves out.

use crate::meter::Meter;
use crate::policy::Policy;
use core::fmt::Display;
use embedded_hal::{delay::DelayNs, i2c, spi};
use embedded_storage::nor_flash::{self, NorFlash, ReadNorFlash};
use pedometry::hal::InterruptPin;
use pedometry_sim::day::Platform;

pub struct Metered<'a, T> {
    pub meter: &'a Meter,
    pub policy: Policy,
    pub inner: T,
}

impl<T> Metered<'_, T> {
    #[inline(always)]
    fn transfer<R>(&mut self, act: impl FnOnce(&mut T) -> (usize, R)) -> R {
        let Self { meter, inner: bus, .. } = self;
        meter.pause(|| {
            let (bytes, outcome) = act(bus);
            meter.transactions.update(|count| count + 1);
            meter.bytes.update(|count| count + bytes as u32);
            outcome
        })
    }

    #[inline(always)]
    fn halt(&mut self, wait: impl FnOnce(&mut T)) {
        let Self { meter, inner: board, .. } = self;
        meter.pause(|| {
            wait(board);
            meter.wake_ups.update(|count| count + 1);
        });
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

impl<P: Platform> DelayNs for Metered<'_, P> {
    fn delay_ns(&mut self, ns: u32) {
        self.halt(|board| board.delay_ns(ns));
    }
}

impl<P: Platform> Platform for Metered<'_, P> {
    fn is_powered(&self) -> bool {
        self.meter.pause(|| self.inner.is_powered())
    }

    fn wait_for(&mut self, pin: InterruptPin) {
        let may_sleep = self.policy.may_sleep;
        self.halt(|board| board.wait_for(if may_sleep { pin } else { InterruptPin::Int1 }));
    }

    fn uptime_ms(&self) -> u32 {
        self.meter.pause(|| self.inner.uptime_ms())
    }

    fn utc_s(&self) -> u32 {
        self.meter.pause(|| self.inner.utc_s())
    }

    fn utc_offset_minutes(&self) -> i16 {
        self.meter.pause(|| self.inner.utc_offset_minutes())
    }

    fn is_screen_on(&self) -> bool {
        self.meter.pause(|| self.inner.is_screen_on())
    }

    fn show(&mut self, steps: u32) {
        self.meter.pause(|| self.inner.show(steps));
    }

    fn warn(&mut self, fault: impl Display) {
        panic!("{fault}");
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
