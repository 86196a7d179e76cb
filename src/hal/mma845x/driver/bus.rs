//! The bytes of a transfer.

use super::{I2c, flavour};
use crate::hal::I2cInterface;
use crate::hal::mma845x::Register;

/// A way to reach the chip, which has only I2C.
#[flavour(AFIT)]
pub trait Bus {
    type Error;

    /// Reads consecutive registers in one transfer.
    async fn read(&mut self, first: Register, bytes: &mut [u8]) -> Result<(), Self::Error>;

    /// Sends a register's address, and values for it and those after it.
    async fn write(&mut self, frame: &[u8]) -> Result<(), Self::Error>;
}

#[flavour(AFIT)]
impl<B: I2c> Bus for I2cInterface<B> {
    type Error = B::Error;

    async fn read(&mut self, first: Register, bytes: &mut [u8]) -> Result<(), B::Error> {
        self.bus.write_read(self.address, &[first as u8], bytes).await
    }

    async fn write(&mut self, frame: &[u8]) -> Result<(), B::Error> {
        self.bus.write(self.address, frame).await
    }
}
