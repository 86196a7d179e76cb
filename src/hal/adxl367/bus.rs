//! The bytes of a transfer.

use super::super::flavour;
use super::super::traits::{i2c::I2c, spi::SpiDevice};
use crate::hal::adxl367::Register;
use crate::hal::interface::{I2cInterface, SpiInterface};
use embedded_hal::spi::Operation;

const SPI_WRITE: u8 = 0x0A;
const SPI_READ: u8 = 0x0B;
const SPI_READ_FIFO: u8 = 0x0D;

/// A way to reach the chip. Not exported, which seals it.
#[flavour(AFIT)]
pub trait Bus {
    type Error;

    /// The least time that reading one register can take, at the chip's fastest clock.
    const SHORTEST_READ_US: u8;

    async fn write(&mut self, register: Register, value: u8) -> Result<(), Self::Error>;

    async fn read(&mut self, first: Register, bytes: &mut [u8]) -> Result<(), Self::Error>;

    async fn read_fifo(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error>;
}

#[flavour(AFIT)]
impl<B: I2c> Bus for I2cInterface<B> {
    type Error = B::Error;

    const SHORTEST_READ_US: u8 = 90;

    async fn write(&mut self, register: Register, value: u8) -> Result<(), B::Error> {
        self.bus.write(self.address, &[register as u8, value]).await
    }

    async fn read(&mut self, first: Register, bytes: &mut [u8]) -> Result<(), B::Error> {
        self.bus.write_read(self.address, &[first as u8], bytes).await
    }

    async fn read_fifo(&mut self, bytes: &mut [u8]) -> Result<(), B::Error> {
        self.read(Register::I2cFifoData, bytes).await
    }
}

#[flavour(AFIT)]
impl<D: SpiDevice> Bus for SpiInterface<D> {
    type Error = D::Error;

    const SHORTEST_READ_US: u8 = 3;

    async fn write(&mut self, register: Register, value: u8) -> Result<(), D::Error> {
        self.device.write(&[SPI_WRITE, register as u8, value]).await
    }

    async fn read(&mut self, first: Register, bytes: &mut [u8]) -> Result<(), D::Error> {
        let command = [SPI_READ, first as u8];
        self.device.transaction(&mut [Operation::Write(&command), Operation::Read(bytes)]).await
    }

    async fn read_fifo(&mut self, bytes: &mut [u8]) -> Result<(), D::Error> {
        let command = [SPI_READ_FIFO];
        self.device.transaction(&mut [Operation::Write(&command), Operation::Read(bytes)]).await
    }
}
