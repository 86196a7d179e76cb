//! Identity, reset, starting, stopping and offsets.

use super::{Adxl345, Bus, DelayNs, flavour};
use crate::hal::Error;
use crate::hal::adxl345::register::{dev_id, interrupt};
use crate::hal::adxl345::settings::{Settings, encode_offsets};
use crate::hal::adxl345::stream::Stream;
use crate::hal::adxl345::{Config, Register};

/// The writable registers that are not part of a [`Settings`]. All are zero at power-on.
const OTHER_SETTINGS: [Register; 14] = {
    use Register::*;
    [
        ThreshTap,
        OfsX,
        OfsY,
        OfsZ,
        Dur,
        Latent,
        Window,
        ThreshAct,
        ThreshInact,
        TimeInact,
        ActInactCtl,
        ThreshFf,
        TimeFf,
        TapAxes,
    ]
};

#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// Checks that the chip is an ADXL345. Nothing is written.
    ///
    /// # Errors
    /// [`Error::WrongChip`] holds what DEVID read.
    pub async fn identify(&mut self) -> Result<(), Error<I::Error>> {
        match self.read(Register::DevId).await? {
            [dev_id::ADXL345] => Ok(()),
            [id] => Err(Error::WrongChip { id }),
        }
    }

    /// Writes every register's power-on value, which leaves the chip empty and in standby.
    ///
    /// This chip needs no delay. It takes one so that it is reset as the others are.
    ///
    /// # Errors
    /// A transfer failed, and the chip may be partly reset.
    pub async fn reset(&mut self, _delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        self.displaced = None;
        self.apply(Settings::POWER_ON).await?;
        for register in OTHER_SETTINGS {
            self.write(register, 0).await?;
        }
        self.read_status().await?;
        (self.stream, self.unreported_motion) = (Stream::NEW, false);
        Ok(())
    }

    /// Starts a new stream of samples, and waits for the first. Older samples are discarded.
    ///
    /// The offsets and wake on motion stay as they are.
    ///
    /// # Errors
    /// [`Error::Config`] names a refused field. [`Error::Timeout`] means that no sample came.
    pub async fn start(
        &mut self,
        config: Config,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let settings = Settings::encode(config)?;
        self.restore_displaced().await?;
        let motion_pin = self.read_settings().await?.pin_of(interrupt::ACTIVITY);
        self.apply(settings.routing(interrupt::ACTIVITY, motion_pin)).await?;
        self.stream = Stream::NEW;
        delay.delay_us(settings.output.turn_on_us()).await;
        self.wait_for_sample(delay).await
    }

    /// Stops measuring until the next `start`. Samples that are waiting can still be drained.
    ///
    /// # Errors
    /// A transfer failed.
    pub async fn standby(&mut self) -> Result<(), Error<I::Error>> {
        self.write_register(Register::PowerCtl, 0).await
    }

    /// Sets what the chip adds to X, Y and Z, each rounded to a multiple of 15.6 mg.
    ///
    /// # Errors
    /// Each must be from −2000 to 1990. After a failed transfer, only some axes may be set.
    pub async fn set_offsets_mg(&mut self, offsets_mg: [i16; 3]) -> Result<(), Error<I::Error>> {
        let [x, y, z] = encode_offsets(offsets_mg)?;
        self.write_each(&[(Register::OfsX, x), (Register::OfsY, y), (Register::OfsZ, z)]).await
    }

    /// Empties the chip in standby, and then writes `settings`.
    pub(super) async fn apply(&mut self, settings: Settings) -> Result<(), Error<I::Error>> {
        self.stream.interrupt();
        self.write_each(&[
            (Register::PowerCtl, 0),
            // The activity bit stays, so that a failure here does not disarm wake on motion.
            (Register::IntEnable, settings.int_enable & interrupt::ACTIVITY),
            (Register::FifoCtl, 0),
        ])
        .await?;
        // Bypass empties the FIFO, but not the output registers.
        self.read_words().await?;
        self.write_each(&[
            (Register::DataFormat, settings.output.data_format),
            (Register::BwRate, settings.output.bw_rate),
            (Register::FifoCtl, settings.output.fifo_ctl),
            (Register::IntMap, settings.int_map),
            (Register::IntEnable, settings.int_enable),
            (Register::PowerCtl, settings.power_ctl),
        ])
        .await?;
        self.output_known = true;
        Ok(())
    }
}
