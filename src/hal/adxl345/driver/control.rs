//! Identity, reset, starting and stopping.

use super::bus::Bus;
use super::traits::delay::DelayNs;
use super::{Adxl345, flavour};
use crate::hal::Error;
use crate::hal::adxl345::setup::{Setup, encode_offset};
use crate::hal::adxl345::{Config, Register, bits};

/// The writable registers that are not part of a [`Setup`]. All are zero at power-on.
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

/// A late sample is looked for four times a period, for three periods.
const POLLS_PER_PERIOD: u32 = 4;
const POLLS: u32 = 3 * POLLS_PER_PERIOD;

#[flavour(AFIT)]
impl<I: Bus> Adxl345<I> {
    /// Checks that the chip is an ADXL345. Nothing is written.
    ///
    /// # Errors
    /// [`Error::WrongChip`] holds what DEVID read.
    pub async fn identify(&mut self) -> Result<(), Error<I::Error>> {
        match self.read(Register::DevId).await? {
            [bits::DEVICE_ID] => Ok(()),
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
        self.apply(Setup::POWER_ON).await?;
        for register in OTHER_SETTINGS {
            self.write(register, 0).await?;
        }
        self.read_source().await?;
        (self.samples_lost, self.motion_seen) = (false, false);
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
        let setup = Setup::new(config)?;
        self.restore_displaced().await?;
        let motion_pin = self.read_setup().await?.pin_of(bits::ACTIVITY);
        self.apply(setup.routing(bits::ACTIVITY, motion_pin)).await?;
        self.samples_lost = false;
        delay.delay_us(setup.output.turn_on_us()).await;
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
        let [x, y, z] = offsets_mg.map(encode_offset);
        self.write_each(&[(Register::OfsX, x?), (Register::OfsY, y?), (Register::OfsZ, z?)]).await
    }

    /// Empties the chip in standby, and then writes `setup`.
    pub(super) async fn apply(&mut self, setup: Setup) -> Result<(), Error<I::Error>> {
        self.samples_lost = true;
        self.write_each(&[
            (Register::PowerCtl, 0),
            // The activity bit stays, so that a failure here does not disarm wake on motion.
            (Register::IntEnable, setup.int_enable & bits::ACTIVITY),
            (Register::FifoCtl, 0),
        ])
        .await?;
        // Bypass empties the FIFO, but not the output registers.
        self.read_words().await?;
        self.write_each(&[
            (Register::DataFormat, setup.output.data_format),
            (Register::BwRate, setup.output.bw_rate),
            (Register::FifoCtl, setup.output.fifo_ctl),
            (Register::IntMap, setup.int_map),
            (Register::IntEnable, setup.int_enable),
            (Register::PowerCtl, setup.power_ctl),
        ])
        .await?;
        self.output_is_known = true;
        Ok(())
    }

    pub(super) async fn wait_for_sample(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let pause_us = self.output.rate().period_us() / POLLS_PER_PERIOD;
        for _ in 0..POLLS {
            if self.read_source().await? & bits::DATA_READY != 0 {
                return Ok(());
            }
            delay.delay_us(pause_us).await;
        }
        Err(Error::Timeout)
    }
}
