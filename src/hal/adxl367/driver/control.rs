//! Identity, reset, starting, stopping and offsets.

use super::{Adxl367, Bus, DelayNs, flavour};
use crate::hal::Error;
use crate::hal::adxl367::motion::Limits;
use crate::hal::adxl367::register::{adc_ctl, dev_id, soft_reset};
use crate::hal::adxl367::settings::{Settings, encode_offsets, reset_value};
use crate::hal::adxl367::stream::Stream;
use crate::hal::adxl367::{Config, Register};

/// The ADXL367's data sheet gives 7.5 ms, and the ADXL366's gives this.
const RESET_US: u32 = 20_000;
const SETTLING_US: u32 = 100_000;

#[flavour(AFIT)]
impl<I: Bus> Adxl367<I> {
    /// Checks that the chip is an ADXL367 or ADXL366. Nothing is written.
    ///
    /// # Errors
    /// [`Error::WrongChip`] if it is not.
    pub async fn identify(&mut self) -> Result<(), Error<I::Error>> {
        let identity: [u8; 3] = self.read(Register::DevidAd).await?;
        match identity.into_iter().zip(dev_id::ADXL367).find(|(id, expected)| id != expected) {
            Some((id, _)) => Err(Error::WrongChip { id }),
            None => Ok(()),
        }
    }

    /// Resets the chip, which leaves it in standby, and checks its identity. This takes 20 ms.
    ///
    /// # Errors
    /// The chip can reset before it acknowledges the command, so a failure of that one transfer is
    /// reported only if the registers show that there was no reset.
    pub async fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        (self.displaced, self.limits) = (None, None);
        let sent = self.send_reset(soft_reset::KEY).await;
        delay.delay_us(RESET_US).await;
        if sent.is_err() {
            self.current_settings().await?;
            if !self.is_reset().await? {
                return sent;
            }
        }
        self.identify().await?;
        self.settings_known = true;
        self.unreported_events = 0;
        self.stream = Stream::NEW;
        Ok(())
    }

    /// Starts measuring, and waits 100 ms and a sample for the data to be valid.
    ///
    /// This begins a new stream: samples that were waiting are discarded, with no gap reported.
    /// Offsets are kept. Motion wake is turned off, as its units depend on the rate and range.
    ///
    /// # Errors
    /// A refused setting, or [`Error::Timeout`] if no sample comes. After any error but a refusal
    /// the chip may be in standby, so call this again.
    pub async fn start(
        &mut self,
        config: Config,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        let settings = Settings::encode(config)?;
        let settings = settings.keeping_i2c_filter(self.current_settings().await?);
        (self.displaced, self.limits) = (None, None);
        self.halt().await?;
        self.write(Register::AdcCtl, adc_ctl::TAGGED_14_BIT).await?;
        self.resume(settings, delay).await?;
        self.stream = Stream::NEW;
        Ok(())
    }

    /// Stops measuring, until the next `start`. What is in the FIFO can still be drained.
    ///
    /// # Errors
    /// The bus's.
    pub async fn standby(&mut self) -> Result<(), Error<I::Error>> {
        self.displaced = None;
        self.write(Register::PowerCtl, 0).await
    }

    /// Sets what the chip adds to X, Y and Z, to the nearest 15 mg.
    ///
    /// # Errors
    /// Each must be from −240 to 225 mg.
    pub async fn set_offsets_mg(&mut self, offsets_mg: [i16; 3]) -> Result<(), Error<I::Error>> {
        let [x, y, z] = encode_offsets(offsets_mg)?;
        self.write(Register::XOffset, x).await?;
        self.write(Register::YOffset, y).await?;
        self.write(Register::ZOffset, z).await
    }

    /// Writes `SoftReset`. The chip may then be deaf, so it is not asked what came of that.
    pub(super) async fn send_reset(&mut self, key: u8) -> Result<(), Error<I::Error>> {
        self.settings_known = false;
        if key == soft_reset::KEY {
            self.stream.interrupt();
        }
        self.write(Register::SoftReset, key).await?;
        if key == soft_reset::KEY {
            self.settings = Settings::POWER_ON;
        }
        Ok(())
    }

    /// Reads the writable registers six at a time, which any cap on the length of a read allows.
    async fn is_reset(&mut self) -> Result<bool, Error<I::Error>> {
        use Register::{FilterCtl, TapWindow, TempAdcOverThrshH, ThreshActH, TimeInactL, ZSens};
        for first in [ThreshActH, TimeInactL, FilterCtl, TapWindow, ZSens, TempAdcOverThrshH] {
            let values: [u8; 6] = self.read(first).await?;
            let addresses = first as u8..=Register::AxisMask as u8;
            if addresses.zip(values).any(|(address, value)| value != reset_value(address)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Goes to standby, with the FIFO empty and no self-test force.
    pub(super) async fn halt(&mut self) -> Result<(), Error<I::Error>> {
        self.write(Register::PowerCtl, 0).await?;
        self.stream.interrupt();
        self.write(Register::FifoControl, 0).await?;
        self.write(Register::SelfTest, 0).await
    }

    /// Halts the chip and gives it `settings`, wake on motion included.
    pub(super) async fn restart(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        self.halt().await?;
        let Some(limits) = self.limits.filter(|_| settings.detects_activity()) else {
            return self.resume(settings, delay).await;
        };
        // When measuring begins, the reference may be zero, against which gravity is motion.
        let first_limits = if settings.is_measuring() { Limits::ANY_CHANGE } else { limits };
        self.write_threshold(first_limits).await?;
        self.write(Register::TimeAct, first_limits.samples).await?;
        self.resume(settings, delay).await?;
        if settings.is_measuring() {
            self.arm(limits, delay).await?;
        }
        Ok(())
    }

    /// Gives a halted chip its settings. If they are to measure, waits until the data is valid.
    pub(super) async fn resume(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        for (register, value) in [
            (Register::ActInactCtl, settings.motion),
            (Register::Intmap1Lower, settings.int1),
            (Register::Intmap2Lower, settings.int2),
            (Register::FifoSamples, settings.watermark),
            (Register::FifoControl, settings.fifo),
            (Register::FilterCtl, settings.filter),
            (Register::PowerCtl, settings.power),
        ] {
            self.write(register, value).await?;
        }
        if settings.is_measuring() {
            delay.delay_us(SETTLING_US + settings.rate().period_us()).await;
            self.wait_for_sample(delay).await?;
            if settings.uses_fifo() {
                self.discard_fifo().await?;
            }
        }
        self.unreported_events = 0;
        Ok(())
    }
}
