//! Keeping the chip and the driver's copy of its settings the same.
//!
//! An operation marks the copy before its first write, and unmarks it after its last. A failed
//! transfer and a dropped future then look alike, and the next call repairs either.

use super::{I2c, Mma845x, flavour};
use crate::hal::mma845x::Register;
use crate::hal::mma845x::register::{ctrl_reg1, ctrl_reg2};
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

    /// Enters standby until the next `synchronise`. The copy must be current.
    pub(super) async fn pause(&mut self) -> Result<(), Error<B::Error>> {
        self.cache = Cache::ToRestore;
        self.halt().await
    }

    /// Clears ACTIVE and nothing else, as the chip requires.
    pub(super) async fn halt(&mut self) -> Result<(), Error<B::Error>> {
        let control = self.read_register(Register::CtrlReg1).await?;
        self.stream.interrupt();
        self.write(Register::CtrlReg1, control & !ctrl_reg1::ACTIVE).await
    }

    /// Writes `settings` to a chip in standby, with ACTIVE last.
    pub(super) async fn apply(&mut self, settings: Settings) -> Result<(), Error<B::Error>> {
        // Neither the FIFO's mode nor F_READ may change while the FIFO is on.
        if self.part().await?.has_fifo() {
            self.write(Register::FSetup, 0).await?;
        }
        self.write(Register::XyzDataCfg, settings.xyz_data_cfg).await?;
        let standby = settings.ctrl_reg1 & !ctrl_reg1::ACTIVE;
        self.send(&[Register::CtrlReg1 as u8, standby, settings.ctrl_reg2]).await?;
        if settings.f_setup != 0 {
            self.write(Register::FSetup, settings.f_setup).await?;
        }
        if settings.is_active() {
            self.write(Register::CtrlReg1, settings.ctrl_reg1).await?;
        }
        Ok(())
    }

    async fn load(&mut self) -> Result<(), Error<B::Error>> {
        let has_fifo = self.part().await?.has_fifo();
        let f_setup = if has_fifo { self.read_register(Register::FSetup).await? } else { 0 };
        let xyz_data_cfg = self.read_register(Register::XyzDataCfg).await?;
        let [ctrl_reg1, ctrl_reg2] = self.read_array(Register::CtrlReg1).await?;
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
