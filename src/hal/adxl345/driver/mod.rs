//! The driver.

mod access;
mod bus;
mod control;
mod motion;
mod samples;
mod self_test;

use super::{Accelerometer, flavour, traits};
use crate::hal::adxl345::Address;
use crate::hal::adxl345::setup::{Output, Setup};
use crate::hal::{I2cInterface, SpiInterface};

/// An ADXL345 on I2C or SPI. [`hal::adxl345`](crate::hal::adxl345) has its settings and manual.
///
/// Until the driver has set the chip up or read a sample, `rate` and `range_g` give the power-on
/// values.
#[derive(Debug)]
pub struct Adxl345<I> {
    interface: I,
    /// A copy of the chip's registers, to be read again unless `output_is_known`.
    output: Output,
    output_is_known: bool,
    /// Settings that a self-test has yet to put back.
    displaced: Option<Setup>,
    /// Whether the next batch must report a gap.
    samples_lost: bool,
    /// A motion event that reading INT_SOURCE took from the chip, and the caller has not seen.
    motion_seen: bool,
}

impl<I> Adxl345<I> {
    const fn new(interface: I) -> Self {
        Self {
            interface,
            output: Output::POWER_ON,
            output_is_known: false,
            displaced: None,
            samples_lost: false,
            motion_seen: false,
        }
    }
}

impl<B> Adxl345<I2cInterface<B>> {
    /// A driver for a chip on I2C. Nothing is sent yet.
    pub const fn i2c(bus: B, address: Address) -> Self {
        Self::new(I2cInterface { bus, address: address as u8 })
    }

    /// Gives the bus back, and leaves the chip as it is.
    pub fn release(self) -> B {
        self.interface.bus
    }
}

impl<D> Adxl345<SpiInterface<D>> {
    /// A driver for a chip on SPI, in mode 3 at up to 5 MHz. Nothing is sent yet.
    pub const fn spi(device: D) -> Self {
        Self::new(SpiInterface { device })
    }

    /// Gives the device back, and leaves the chip as it is.
    pub fn release(self) -> D {
        self.interface.device
    }
}
