//! Identity, reset, starting, stopping and offsets.

use super::{Cache, DelayNs, I2c, Mma845x, flavour};
use crate::hal::mma845x::register::{ctrl_reg1, ctrl_reg2};
use crate::hal::mma845x::settings::{Settings, encode_offsets, encode_pins};
use crate::hal::mma845x::stream::Stream;
use crate::hal::mma845x::{Config, Part, Register};
use crate::hal::{Error, I2cInterface};
use embedded_hal::i2c::{Error as _, ErrorKind};

/// Twice the longest boot.
const BOOT_US: u32 = 1000;
const BOOT_POLLS: u8 = 10;

#[flavour(AFIT)]
impl<B: I2c> Mma845x<I2cInterface<B>> {
    /// Asks the chip which part it is.
    ///
    /// # Errors
    /// [`Error::WrongChip`] if it is none of the three.
    pub async fn identify(&mut self) -> Result<Part, Error<B::Error>> {
        let id = self.read_register(Register::WhoAmI).await?;
        self.part = Part::from_id(id);
        self.part.ok_or(Error::WrongChip { id })
    }

    /// Returns the chip to its power-on state, in standby. `drain` begins anew, with no gap.
    ///
    /// # Errors
    /// [`Error::Timeout`] if the chip has not booted after 10 ms. It can reset before it
    /// acknowledges the command, so a failure of that one transfer is reported only if the registers
    /// show that there was no reset.
    pub async fn reset(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
        self.prepare_to_write().await?;
        self.cache = Cache::ToRead;
        let sent = self.write(Register::CtrlReg2, ctrl_reg2::RESET).await;
        if sent.is_ok() {
            self.forget_settings();
        }
        self.wait_for_boot(delay).await?;
        if sent.is_err() {
            if !self.is_reset().await? {
                return self.synchronise_after(sent).await;
            }
            self.forget_settings();
        }
        self.cache = Cache::Current;
        Ok(())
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
        let settings = Settings::encode(config, self.part().await?)?;
        let debounce =
            self.wake.map(|wake| wake.debounce_steps(config.rate, config.power)).transpose()?;
        self.prepare_to_write().await?;
        self.cache = Cache::ToRead;
        let configured = self.configure(&config, settings, debounce).await;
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
        let [x, y, z] = encode_offsets(offsets_mg)?;
        self.synchronise().await?;
        let mut written = self.pause().await;
        if written.is_ok() {
            written = self.send(&[Register::OffX as u8, x, y, z]).await;
        }
        self.synchronise_after(written).await
    }

    pub(super) async fn part(&mut self) -> Result<Part, Error<B::Error>> {
        match self.part {
            Some(part) => Ok(part),
            None => self.identify().await,
        }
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
        if settings.is_measuring() {
            self.write(Register::CtrlReg1, settings.ctrl_reg1).await?;
        }
        Ok(())
    }

    fn forget_settings(&mut self) {
        (self.settings, self.stream) = (Settings::POWER_ON, Stream::NEW);
        (self.wake, self.unreported_motion) = (None, false);
    }

    async fn wait_for_boot(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<B::Error>> {
        for _ in 0..BOOT_POLLS {
            delay.delay_us(BOOT_US).await;
            match self.read_register(Register::CtrlReg2).await {
                Ok(control) if control & ctrl_reg2::RESET == 0 => return Ok(()),
                Ok(_) => {}
                Err(Error::Bus(error)) if matches!(error.kind(), ErrorKind::NoAcknowledge(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Err(Error::Timeout)
    }

    async fn is_reset(&mut self) -> Result<bool, Error<B::Error>> {
        for &register in &Register::CLEARED_BY_RESET {
            if self.read_register(register).await? != 0 {
                return Ok(false);
            }
        }
        Ok(!self.part().await?.has_fifo() || self.read(Register::FSetup).await? == [0; 2])
    }

    async fn configure(
        &mut self,
        config: &Config,
        settings: Settings,
        debounce: Option<u8>,
    ) -> Result<(), Error<B::Error>> {
        self.halt().await?;
        let [pins, enabled, routes] = encode_pins(config, self.read(Register::CtrlReg3).await?);
        self.send(&[Register::CtrlReg3 as u8, pins, enabled, routes]).await?;
        if let Some(steps) = debounce {
            self.write(Register::TransientCount, steps).await?;
        }
        self.apply(settings).await?;
        (self.settings, self.cache) = (settings, Cache::Current);
        Ok(())
    }
}
