//! Register access that keeps the driver's copies true.

use super::bus::Bus;
use super::{Adxl345, flavour};
use crate::hal::Error;
use crate::hal::adxl345::setup::{Output, Setup, check_writable};
use crate::hal::adxl345::{Register, bits};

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
        check_writable(register)?;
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
        let was_known = self.output_is_known;
        // Set first, since this future may be dropped with the write under way.
        self.output_is_known &= !is_copied;
        if let Err(error) = self.interface.write(register, value).await {
            if is_copied {
                // The write may have landed. If asking fails too, the next sample read asks again.
                let _ = self.read_setup().await;
            }
            return Err(Error::Bus(error));
        }
        if let Some(copy) = self.output.copy_of(register) {
            *copy = value;
        }
        self.output_is_known = was_known;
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

    pub(super) async fn read_setup(&mut self) -> Result<Setup, Error<I::Error>> {
        let [bw_rate, power_ctl, int_enable, int_map] = self.read(Register::BwRate).await?;
        let [data_format] = self.read(Register::DataFormat).await?;
        let [fifo_ctl] = self.read(Register::FifoCtl).await?;
        self.output = Output { bw_rate, data_format, fifo_ctl };
        self.output_is_known = true;
        Ok(Setup { output: self.output, power_ctl, int_enable, int_map })
    }

    /// The output settings, after mending whatever a failed or dropped call left behind.
    pub(super) async fn known_output(&mut self) -> Result<Output, Error<I::Error>> {
        self.restore_displaced().await?;
        if !self.output_is_known {
            self.read_setup().await?;
        }
        Ok(self.output)
    }

    /// Reads INT_SOURCE, and keeps the motion event that doing so clears.
    pub(super) async fn read_source(&mut self) -> Result<u8, Error<I::Error>> {
        let [source] = self.read(Register::IntSource).await?;
        self.motion_seen |= source & bits::ACTIVITY != 0;
        Ok(source)
    }

    /// Takes one sample. A shorter read would discard part of it, and a longer one gets no more.
    pub(super) async fn read_words(&mut self) -> Result<[i16; 3], Error<I::Error>> {
        let [x0, x1, y0, y1, z0, z1] = self.read(Register::DataX0).await?;
        Ok([[x0, x1], [y0, y1], [z0, z1]].map(i16::from_le_bytes))
    }
}
