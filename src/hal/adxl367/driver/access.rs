//! Register access that keeps the driver's copy of the settings true.

use super::{Adxl367, Bus, flavour};
use crate::hal::Error;
use crate::hal::adxl367::Register;
use crate::hal::adxl367::settings::Settings;

#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    /// Reads any register.
    ///
    /// # Errors
    /// The bus's.
    pub async fn read_register(&mut self, register: Register) -> Result<u8, Error<I::Error>> {
        let [value] = self.read(register).await?;
        Ok(value)
    }

    /// Writes any register. The driver follows a change of rate or range, or to the FIFO being on.
    ///
    /// The data sheet's rules are yours to keep: see [`Register`]. `drain` expects a FIFO that
    /// streams X, Y and Z, and scales all that is in it by the present range.
    ///
    /// # Errors
    /// A read-only register is refused.
    pub async fn write_register(
        &mut self,
        register: Register,
        value: u8,
    ) -> Result<(), Error<I::Error>> {
        register.check_writable()?;
        self.displaced = None;
        if register as u8 <= Register::TimeAct as u8 {
            self.limits = None;
        }
        if register == Register::SoftReset {
            return self.send_reset(value).await;
        }
        self.write(register, value).await
    }

    pub(super) async fn read<const LEN: usize>(
        &mut self,
        first: Register,
    ) -> Result<[u8; LEN], Error<I::Error>> {
        let mut bytes = [0; LEN];
        self.interface.read(first, &mut bytes).await.map_err(Error::Bus)?;
        Ok(bytes)
    }

    /// Writes a register, and keeps `settings` true.
    pub(super) async fn write(
        &mut self,
        register: Register,
        value: u8,
    ) -> Result<(), Error<I::Error>> {
        let Some(copy) = self.settings.copy_of(register) else {
            return self.interface.write(register, value).await.map_err(Error::Bus);
        };
        let was_known = core::mem::take(&mut self.settings_known);
        if let Err(error) = self.interface.write(register, value).await {
            // The write may have arrived. If the chip cannot say now, it is asked before next use.
            let _ = self.current_settings().await;
            return Err(Error::Bus(error));
        }
        *copy = value;
        self.settings_known = was_known;
        Ok(())
    }

    pub(super) async fn current_settings(&mut self) -> Result<Settings, Error<I::Error>> {
        if !self.settings_known {
            self.settings = Settings::from_bytes(self.read(Register::ActInactCtl).await?);
            self.settings_known = true;
        }
        Ok(self.settings)
    }

    /// The settings to come back to after a pause, which a failed attempt may have left owing.
    pub(super) async fn settings_to_resume(&mut self) -> Result<Settings, Error<I::Error>> {
        match self.displaced {
            Some(settings) => Ok(settings),
            None => self.current_settings().await,
        }
    }
}
