//! The ADXL367's driver.

mod bus;
mod fifo;
mod motion;
mod output;
mod self_test;
mod setup;

use super::traits::{delay::DelayNs, i2c::I2c, spi::SpiDevice};
use super::{Accelerometer, flavour};
use crate::hal::adxl367::settings::Settings;
use crate::hal::adxl367::stream::Stream;
use crate::hal::adxl367::{Address, Config, Register};
use crate::hal::{Batch, Error, I2cInterface, SpiInterface};
use crate::{Accel, Number, SampleRate};
use bus::Bus;

/// An ADXL367 or ADXL366. [`hal::adxl367`](crate::hal::adxl367) has its settings and its manual.
///
/// A new driver can drain a chip that is already running. Its `rate` and `range_g` are those of a
/// reset chip until it has started the chip or read a sample.
#[derive(Debug)]
pub struct Adxl367<I> {
    interface: I,
    settings: Settings,
    /// Whether `settings` is certain to be what the chip holds.
    settings_known: bool,
    /// The settings that a self-test or motion set-up did not get to put back.
    suspended: Option<Settings>,
    /// Motion flags that reads of `Status` have cleared, and the caller has not seen.
    unreported: u8,
    stream: Stream,
}

impl<I> Adxl367<I> {
    const fn new(interface: I) -> Self {
        Self {
            interface,
            settings: Settings::AFTER_RESET,
            settings_known: false,
            suspended: None,
            unreported: 0,
            stream: Stream::new(),
        }
    }
}

impl<B: I2c> Adxl367<I2cInterface<B>> {
    /// A driver on I2C. Nothing is sent.
    pub const fn i2c(bus: B, address: Address) -> Self {
        let address = match address {
            Address::Low => 0x1D,
            Address::High => 0x53,
        };
        Self::new(I2cInterface { bus, address })
    }

    /// Gives the bus back, and leaves the chip as it is.
    pub fn release(self) -> B {
        self.interface.bus
    }
}

impl<D: SpiDevice> Adxl367<SpiInterface<D>> {
    /// A driver on SPI, in mode 0. Nothing is sent.
    pub const fn spi(device: D) -> Self {
        Self::new(SpiInterface { device })
    }

    /// Gives the device back, and leaves the chip as it is.
    pub fn release(self) -> D {
        self.interface.device
    }
}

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
        self.suspended = None;
        if register == Register::SoftReset {
            return self.send_reset(value).await;
        }
        self.write(register, value).await
    }

    async fn read<const LEN: usize>(
        &mut self,
        first: Register,
    ) -> Result<[u8; LEN], Error<I::Error>> {
        let mut bytes = [0; LEN];
        self.interface.read(first, &mut bytes).await.map_err(Error::Bus)?;
        Ok(bytes)
    }

    /// Writes a register, and keeps `settings` true.
    async fn write(&mut self, register: Register, value: u8) -> Result<(), Error<I::Error>> {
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

    async fn current_settings(&mut self) -> Result<Settings, Error<I::Error>> {
        if !self.settings_known {
            self.settings = Settings::from_bytes(self.read(Register::ActInactCtl).await?);
            self.settings_known = true;
        }
        Ok(self.settings)
    }
}

#[flavour(AFIT)]
impl<I: Bus> Accelerometer for Adxl367<I> {
    type BusError = I::Error;

    async fn start_step_counting(
        &mut self,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        self.identify().await?;
        self.reset(delay).await?;
        self.start(Config::STEP_COUNTING, delay).await
    }

    fn rate(&self) -> SampleRate {
        self.settings.rate().sample_rate()
    }

    fn range_g(&self) -> u16 {
        self.settings.range().g()
    }

    async fn drain<'a, N: Number>(
        &mut self,
        buffer: &'a mut [Accel<N>],
    ) -> Result<Batch<'a, N>, Error<I::Error>> {
        self.stream.begin_batch();
        if let Some(first) = buffer.first_mut() {
            let settings = self.current_settings().await?;
            if settings.uses_fifo() {
                self.drain_fifo(buffer).await?;
            } else if settings.is_measuring() {
                self.drain_output(first).await?;
            }
        }
        Ok(self.stream.finish_batch(buffer))
    }
}
