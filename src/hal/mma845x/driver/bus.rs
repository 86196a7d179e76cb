//! Register access.

use super::{Cache, I2c, Mma845x, flavour};
use crate::hal::mma845x::register::ctrl_reg2;
use crate::hal::mma845x::settings::Settings;
use crate::hal::mma845x::{Part, Register};
use crate::hal::{Error, I2cInterface};

#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Asks the chip which part it is.
    ///
    /// # Errors
    /// [`Error::WrongChip`] if it is none of the three.
    pub async fn identify(&mut self) -> Result<Part, Error<B::Error>> {
        let id = self.read_register(Register::WhoAmI).await?;
        self.part = Part::from_id(id);
        self.part.ok_or(Error::WrongChip { id })
    }

    /// Reads any register. Reading data or an event's source takes it from the chip.
    pub async fn read_register(&mut self, register: Register) -> Result<u8, Error<B::Error>> {
        let [value] = self.read_array(register).await?;
        Ok(value)
    }

    /// Writes any register. Most take a value only in standby, which is left to the caller.
    ///
    /// A register that bears on samples is read back, so the scale and rate stay true. After setting
    /// RST, wait 1 ms before the next call.
    pub async fn write_register(
        &mut self,
        register: Register,
        value: u8,
    ) -> Result<(), Error<B::Error>> {
        use Register::{CtrlReg1, CtrlReg2, FSetup, XyzDataCfg};

        self.prepare_to_write().await?;
        if !matches!(register, FSetup | XyzDataCfg | CtrlReg1 | CtrlReg2) {
            return self.write(register, value).await;
        }
        self.cache = Cache::ToRead;
        let written = self.write(register, value).await;
        if written.is_ok() && register == CtrlReg2 && value & ctrl_reg2::RESET != 0 {
            // A booting chip may not answer, so reading back is left to the next call.
            (self.settings, self.wake) = (Settings::POWER_ON, None);
            self.stream.interrupt();
            return written;
        }
        self.synchronise_after(written).await
    }

    pub(super) async fn part(&mut self) -> Result<Part, Error<B::Error>> {
        match self.part {
            Some(part) => Ok(part),
            None => self.identify().await,
        }
    }

    pub(super) async fn read(
        &mut self,
        first: Register,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        let I2cInterface { bus, address } = &mut self.interface;
        bus.write_read(*address, &[first as u8], bytes).await.map_err(Error::Bus)
    }

    pub(super) async fn read_array<const LEN: usize>(
        &mut self,
        first: Register,
    ) -> Result<[u8; LEN], Error<B::Error>> {
        let mut bytes = [0; LEN];
        self.read(first, &mut bytes).await?;
        Ok(bytes)
    }

    /// Sends a register's address, and values for it and those after it.
    pub(super) async fn send(&mut self, frame: &[u8]) -> Result<(), Error<B::Error>> {
        let I2cInterface { bus, address } = &mut self.interface;
        bus.write(*address, frame).await.map_err(Error::Bus)
    }

    pub(super) async fn write(
        &mut self,
        register: Register,
        value: u8,
    ) -> Result<(), Error<B::Error>> {
        self.send(&[register as u8, value]).await
    }
}
