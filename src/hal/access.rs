//! Register access that keeps a driver's [`Shadow`] true.

use super::{Accelerometer, flavour};
use crate::hal::Error;
use crate::hal::shadow::Shadow;
use core::mem;

/// A driver says how to reach its chip and which registers it copies, and is given the rest.
#[flavour(AFIT)]
pub(super) trait Access: Accelerometer {
    type Register: Copy;
    type Settings: Copy + PartialEq;

    const POWER_ON: Self::Settings;

    fn shadow(&mut self) -> &mut Shadow<Self::Settings>;

    /// Where the shadow keeps `register`, if it does.
    fn copy_of(&mut self, register: Self::Register) -> Option<&mut u8>;

    /// Reads consecutive registers in one transfer.
    async fn receive(
        &mut self,
        first: Self::Register,
        bytes: &mut [u8],
    ) -> Result<(), Self::BusError>;

    /// Writes a register without telling the shadow.
    async fn send(
        &mut self,
        register: Self::Register,
        value: u8,
    ) -> Result<(), Error<Self::BusError>>;

    /// Reads every register that the shadow keeps.
    async fn load(&mut self) -> Result<Self::Settings, Error<Self::BusError>>;

    async fn read<const LEN: usize>(
        &mut self,
        first: Self::Register,
    ) -> Result<[u8; LEN], Error<Self::BusError>> {
        let mut bytes = [0; LEN];
        self.receive(first, &mut bytes).await.map_err(Error::Bus)?;
        Ok(bytes)
    }

    /// Writes a register and its copy.
    async fn write(
        &mut self,
        register: Self::Register,
        value: u8,
    ) -> Result<(), Error<Self::BusError>> {
        if self.copy_of(register).is_none() {
            return self.send(register, value).await;
        }
        let was_current = mem::take(&mut self.shadow().is_current);
        if let Err(error) = self.send(register, value).await {
            // The write may have arrived. If the chip cannot say now, it is asked before next use.
            let _ = self.reload().await;
            return Err(error);
        }
        if let Some(copy) = self.copy_of(register) {
            *copy = value;
        }
        self.shadow().is_current = was_current;
        Ok(())
    }

    async fn write_each(
        &mut self,
        writes: &[(Self::Register, u8)],
    ) -> Result<(), Error<Self::BusError>> {
        for &(register, value) in writes {
            self.write(register, value).await?;
        }
        Ok(())
    }

    /// Asks the chip for its settings, whatever the shadow says, and notes if it has lost them.
    async fn reload(&mut self) -> Result<Self::Settings, Error<Self::BusError>> {
        let settings = self.load().await?;
        let shadow = self.shadow();
        // A write that is in doubt explains a difference, unless all is back to its power-on value.
        shadow.is_lost |=
            settings != shadow.settings && (shadow.is_current || settings == Self::POWER_ON);
        shadow.confirm(settings);
        Ok(settings)
    }

    /// Fails if this reading of the settings, or an earlier one, shows that the chip has lost them.
    async fn check_shadow(&mut self) -> Result<(), Error<Self::BusError>> {
        self.reload().await?;
        if self.shadow().is_lost { Err(Error::LostSettings) } else { Ok(()) }
    }

    /// What the chip holds. It is asked only if the shadow is in doubt.
    async fn current_settings(&mut self) -> Result<Self::Settings, Error<Self::BusError>> {
        if !self.shadow().is_current {
            self.reload().await?;
        }
        Ok(self.shadow().settings)
    }

    /// What the chip is to hold once any displaced settings are back. Nothing is written.
    async fn intended_settings(&mut self) -> Result<Self::Settings, Error<Self::BusError>> {
        match self.shadow().displaced {
            Some(settings) => Ok(settings),
            None => self.current_settings().await,
        }
    }
}
