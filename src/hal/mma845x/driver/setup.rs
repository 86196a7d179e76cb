//! Reset, start, standby and offsets.

use super::{Cache, DelayNs, I2c, Mma845x, Stream, flavour};
use crate::hal::mma845x::register::{ctrl_reg2, ctrl_reg3, interrupt};
use crate::hal::mma845x::settings::{Settings, offset_steps};
use crate::hal::mma845x::{Config, Register};
use crate::hal::{Error, I2cInterface, InterruptPin};
use embedded_hal::i2c::{Error as _, ErrorKind};

/// Twice the longest boot.
const BOOT_US: u32 = 1000;
const BOOT_POLLS: u8 = 10;
/// Data is valid this long, plus two periods, after leaving standby.
const TURN_ON_US: u32 = 1000;
/// Four to a period.
const SAMPLE_POLLS: u8 = 16;

#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Returns the chip to its power-on state, in standby. `drain` begins anew, with no gap.
    ///
    /// # Errors
    /// [`Error::Timeout`] if the chip has not booted after 10 ms.
    pub async fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
        self.prepare_to_write().await?;
        self.cache = Cache::ToRead;
        if let Err(error) = self.write(Register::CtrlReg2, ctrl_reg2::RESET).await {
            // The chip may be booting all the same.
            delay.delay_us(BOOT_US).await;
            return self.synchronise_after(Err(error)).await;
        }
        (self.settings, self.stream) = (Settings::POWER_ON, Stream::NEW);
        (self.wake, self.unreported_motion) = (None, false);
        for _ in 0..BOOT_POLLS {
            delay.delay_us(BOOT_US).await;
            match self.read_register(Register::CtrlReg2).await {
                Ok(control) if control & ctrl_reg2::RESET == 0 => {
                    self.cache = Cache::Current;
                    return Ok(());
                }
                Ok(_) => {}
                Err(Error::Bus(error)) if matches!(error.kind(), ErrorKind::NoAcknowledge(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Err(Error::Timeout)
    }

    /// Starts measuring, and waits for the first valid sample.
    ///
    /// Offsets, waking on motion and open-drain pins are kept. Other interrupts, auto-sleep, fast
    /// read, low noise and high-passed output are turned off.
    ///
    /// # Errors
    /// [`Error::Config`] if the part cannot take `config`, or the duration given to `wake_on_motion`
    /// is too long for the new rate. [`Error::Timeout`] if no sample comes in six periods.
    pub async fn start(
        &mut self,
        config: Config,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        config.check(self.part().await?)?;
        let debounce =
            self.wake.map(|wake| wake.debounce_steps(config.rate, config.power)).transpose()?;
        self.prepare_to_write().await?;
        self.cache = Cache::ToRead;
        let configured = self.configure(&config, debounce).await;
        self.synchronise_after(configured).await?;
        self.wait_for_first_sample(self.settings, delay).await
    }

    /// Stops measuring until the next `start`. Waiting samples are discarded.
    pub async fn standby(&mut self) -> Result<(), Error<B::Error>> {
        self.prepare_to_write().await?;
        self.cache = Cache::ToRead;
        let halted = self.halt().await;
        self.synchronise_after(halted).await
    }

    /// Has the chip add these to X, Y and Z, rounded toward zero to a multiple of 2 mg.
    ///
    /// A measuring chip is paused for it, so see `is_data_ready` before `read_sample`.
    ///
    /// # Errors
    /// [`Error::Config`] unless each is from −256 to 254.
    pub async fn set_offsets_mg(&mut self, offsets_mg: [i16; 3]) -> Result<(), Error<B::Error>> {
        let [x, y, z] = offset_steps(offsets_mg)?;
        self.synchronise().await?;
        let mut written = self.pause().await;
        if written.is_ok() {
            written = self.send(&[Register::OffX as u8, x, y, z]).await;
        }
        self.synchronise_after(written).await
    }

    async fn configure(
        &mut self,
        config: &Config,
        debounce: Option<u8>,
    ) -> Result<(), Error<B::Error>> {
        self.halt().await?;
        let [pins, enabled, routes] = self.read_array(Register::CtrlReg3).await?;
        let int1 = config.interrupts_on(InterruptPin::Int1);
        let int2 = config.interrupts_on(InterruptPin::Int2);
        let pins = pins & ctrl_reg3::OPEN_DRAIN | config.polarity_bit();
        let enabled = enabled & interrupt::TRANSIENT | int1 | int2;
        let routes = routes & interrupt::TRANSIENT | int1;
        self.send(&[Register::CtrlReg3 as u8, pins, enabled, routes]).await?;
        if let Some(steps) = debounce {
            self.write(Register::TransientCount, steps).await?;
        }
        let settings = Settings::measuring(config);
        self.apply(settings).await?;
        (self.settings, self.cache) = (settings, Cache::Current);
        Ok(())
    }

    pub(super) async fn wait_for_first_sample(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        delay.delay_us(2 * settings.rate().period_us() + TURN_ON_US).await;
        self.wait_for_sample(settings, delay).await
    }

    pub(super) async fn wait_for_sample(
        &mut self,
        settings: Settings,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        for _ in 0..SAMPLE_POLLS {
            if settings.waiting(self.read_register(Register::Status).await?) > 0 {
                return Ok(());
            }
            delay.delay_us(settings.rate().period_us() / 4).await;
        }
        Err(Error::Timeout)
    }
}
