//! Register access that keeps the driver's copy of the settings true.

use super::{Adxl345, Bus, flavour};
use crate::hal::Error;
use crate::hal::adxl345::Register;
use crate::hal::adxl345::settings::{Output, Settings};

#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// Reads any register.
    ///
    /// # Errors
    /// The transfer failed.
    pub async fn read_register(&mut self, register: Register) -> Result<u8, Error<I::Error>> {
        let [value] = self.read(register).await?;
        Ok(value)
    }

    /// Writes any register. The driver follows changes to the rate, range and data format.
    ///
    /// Drain before changing the format, or waiting samples will be scaled by the new one. `drain`
    /// places its gaps for the FIFO's bypass and stream modes only.
    ///
    /// # Errors
    /// A read-only register is refused.
    pub async fn write_register(
        &mut self,
        register: Register,
        value: u8,
    ) -> Result<(), Error<I::Error>> {
        register.check_writable()?;
        self.restore_displaced().await?;
        self.write(register, value).await
    }

    pub(super) async fn read<const LEN: usize>(
        &mut self,
        first: Register,
    ) -> Result<[u8; LEN], Error<I::Error>> {
        let mut values = [0; LEN];
        self.interface.read(first, &mut values).await.map_err(Error::Bus)?;
        Ok(values)
    }

    pub(super) async fn write(
        &mut self,
        register: Register,
        value: u8,
    ) -> Result<(), Error<I::Error>> {
        let is_copied = self.output.copy_of(register).is_some();
        let was_known = self.output_known;
        // Set first, since this future may be dropped with the write under way.
        self.output_known &= !is_copied;
        if let Err(error) = self.interface.write(register, value).await {
            if is_copied {
                // The write may have landed. If asking fails too, the next sample read asks again.
                let _ = self.read_settings().await;
            }
            return Err(Error::Bus(error));
        }
        if let Some(copy) = self.output.copy_of(register) {
            *copy = value;
        }
        self.output_known = was_known;
        Ok(())
    }

    pub(super) async fn write_each(
        &mut self,
        writes: &[(Register, u8)],
    ) -> Result<(), Error<I::Error>> {
        for &(register, value) in writes {
            self.write(register, value).await?;
        }
        Ok(())
    }

    pub(super) async fn read_settings(&mut self) -> Result<Settings, Error<I::Error>> {
        let [bw_rate, power_ctl, int_enable, int_map] = self.read(Register::BwRate).await?;
        let [data_format] = self.read(Register::DataFormat).await?;
        let [fifo_ctl] = self.read(Register::FifoCtl).await?;
        let output = Output { bw_rate, data_format, fifo_ctl };
        (self.output, self.output_known) = (output, true);
        Ok(Settings { output, power_ctl, int_enable, int_map })
    }

    /// The output settings, after mending whatever a failed or dropped call left behind.
    pub(super) async fn current_output(&mut self) -> Result<Output, Error<I::Error>> {
        self.restore_displaced().await?;
        if !self.output_known {
            self.read_settings().await?;
        }
        Ok(self.output)
    }

    /// The settings under which the next sample will be delivered.
    pub(super) fn next_output(&self) -> Output {
        self.displaced.map_or(self.output, |settings| settings.output)
    }

    /// Puts back the settings that a self-test displaced, if it did not get to.
    pub(super) async fn restore_displaced(&mut self) -> Result<(), Error<I::Error>> {
        if let Some(settings) = self.displaced {
            self.apply(settings).await?;
            self.displaced = None;
        }
        Ok(())
    }
}
