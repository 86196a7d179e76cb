//! Register access that keeps the driver's copy of the settings true.
//!
//! An operation marks the copy before its first write, and unmarks it after its last. A failed
//! transfer and a dropped future then look alike, and the next call repairs either.

use super::{Bus, I2c, Mma845x, flavour};
use crate::hal::mma845x::Register;
use crate::hal::mma845x::register::ctrl_reg2;
use crate::hal::mma845x::settings::Settings;
use crate::hal::{Error, I2cInterface};

/// How the driver's copy stands to the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cache {
    /// They agree.
    Current,
    /// The chip may have changed, and is right.
    ToRead,
    /// The chip was changed for a while, and the copy is right.
    ToRestore,
}

#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Reads any register. Reading data or an event's source takes it from the chip.
    pub async fn read_register(&mut self, register: Register) -> Result<u8, Error<B::Error>> {
        let [value] = self.read(register).await?;
        Ok(value)
    }

    /// Writes any register. Most take a value only in standby, which is left to the caller.
    ///
    /// A register that bears on samples is read back, so the scale and rate stay true. After setting
    /// RST, wait 1 ms before the next call. That write may report an error and yet have worked.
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

    pub(super) async fn read<const LEN: usize>(
        &mut self,
        first: Register,
    ) -> Result<[u8; LEN], Error<B::Error>> {
        let mut bytes = [0; LEN];
        self.interface.read(first, &mut bytes).await.map_err(Error::Bus)?;
        Ok(bytes)
    }

    pub(super) async fn write(
        &mut self,
        register: Register,
        value: u8,
    ) -> Result<(), Error<B::Error>> {
        self.send(&[register as u8, value]).await
    }

    /// Sends a register's address, and values for it and those after it.
    pub(super) async fn send(&mut self, frame: &[u8]) -> Result<(), Error<B::Error>> {
        self.interface.write(frame).await.map_err(Error::Bus)
    }

    /// Makes the chip and the copy agree. It does no I/O if they already do.
    pub(super) async fn synchronise(&mut self) -> Result<(), Error<B::Error>> {
        match self.cache {
            Cache::Current => {}
            Cache::ToRead => self.load().await?,
            Cache::ToRestore => {
                self.halt().await?;
                self.apply(self.settings).await?;
            }
        }
        self.cache = Cache::Current;
        Ok(())
    }

    /// Synchronises whether or not an operation succeeded, and keeps the first error.
    pub(super) async fn synchronise_after<T>(
        &mut self,
        outcome: Result<T, Error<B::Error>>,
    ) -> Result<T, Error<B::Error>> {
        let synchronised = self.synchronise().await;
        outcome.and_then(|value| synchronised.map(|()| value))
    }

    /// Checks the identity and finishes any restoring, which a later `ToRead` would forget.
    pub(super) async fn prepare_to_write(&mut self) -> Result<(), Error<B::Error>> {
        self.part().await?;
        if self.cache == Cache::ToRestore {
            self.synchronise().await?;
        }
        Ok(())
    }

    async fn load(&mut self) -> Result<(), Error<B::Error>> {
        let has_fifo = self.part().await?.has_fifo();
        let f_setup = if has_fifo { self.read_register(Register::FSetup).await? } else { 0 };
        let xyz_data_cfg = self.read_register(Register::XyzDataCfg).await?;
        let [ctrl_reg1, ctrl_reg2] = self.read(Register::CtrlReg1).await?;
        // Restoring these must never reset the chip.
        let ctrl_reg2 = ctrl_reg2 & !ctrl_reg2::RESET;
        let settings = Settings { f_setup, xyz_data_cfg, ctrl_reg1, ctrl_reg2 };
        if settings != self.settings {
            self.stream.interrupt();
        }
        self.settings = settings;
        Ok(())
    }
}
