//! The bytes of a transfer.

use super::super::flavour;
use super::super::traits::{i2c::I2c, spi::SpiDevice};
use crate::hal::adxl345::Register;
use crate::hal::interface::{I2cInterface, SpiInterface};
use embedded_hal::spi::Operation;

const SPI_READ: u8 = 0x80;
const SPI_MULTI_BYTE: u8 = 0x40;

/// Either bus. Not exported, which seals it.
#[flavour(AFIT)]
pub trait Bus {
    type Error;

    /// Reads consecutive registers in one transfer.
    async fn read(&mut self, first: Register, values: &mut [u8]) -> Result<(), Self::Error>;

    async fn write(&mut self, register: Register, value: u8) -> Result<(), Self::Error>;
}

#[flavour(AFIT)]
impl<B: I2c> Bus for I2cInterface<B> {
    type Error = B::Error;

    async fn read(&mut self, first: Register, values: &mut [u8]) -> Result<(), B::Error> {
        self.bus.write_read(self.address, &[first as u8], values).await
    }

    async fn write(&mut self, register: Register, value: u8) -> Result<(), B::Error> {
        self.bus.write(self.address, &[register as u8, value]).await
    }
}

#[flavour(AFIT)]
impl<D: SpiDevice> Bus for SpiInterface<D> {
    type Error = D::Error;

    async fn read(&mut self, first: Register, values: &mut [u8]) -> Result<(), D::Error> {
        if first.reads_fifo() {
            // These three bytes and the next command outlast the FIFO's 5 µs, even at 5 MHz.
            // `Operation::DelayNs` would panic on a device that was built without a delay.
            spi_read(&mut self.device, Register::BwRate, &mut [0; 2]).await?;
        }
        spi_read(&mut self.device, first, values).await
    }

    async fn write(&mut self, register: Register, value: u8) -> Result<(), D::Error> {
        self.device.write(&[register as u8, value]).await
    }
}

#[flavour(AFIT)]
async fn spi_read<D: SpiDevice>(
    device: &mut D,
    first: Register,
    values: &mut [u8],
) -> Result<(), D::Error> {
    let multi_byte = if values.len() > 1 { SPI_MULTI_BYTE } else { 0 };
    let command = [SPI_READ | multi_byte | first as u8];
    device.transaction(&mut [Operation::Write(&command), Operation::Read(values)]).await
}
