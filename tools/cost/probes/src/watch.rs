//! The least watch: a driver, Rhythm, and a pedometer with its figures. Linked, but never run.

use crate::{ConfigError, valid};
use core::hint::black_box;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use pedometry::hal::blocking::Accelerometer;
use pedometry::{Accel, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};

/// A bus and a delay of which the compiler knows nothing.
#[derive(Debug)]
pub struct Bus;

impl ErrorType for Bus {
    type Error = ErrorKind;
}

impl I2c for Bus {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        black_box((address, parts));
        black_box(Ok(()))
    }
}

impl DelayNs for Bus {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

/// A driver and the pedometer that it feeds.
#[derive(Debug)]
pub struct Watch<A> {
    sensor: A,
    pedometer: Pedometer<Rhythm<I16F16>>,
}

impl<A: Accelerometer> Watch<A> {
    /// A watch that has not started its sensor.
    pub const fn new(sensor: A, rate: SampleRate) -> Result<Self, ConfigError> {
        Ok(Self { sensor, pedometer: Pedometer::new(valid!(Rhythm::new(Placement::Wrist, rate))) })
    }

    /// Links all that a watch calls.
    pub fn step(&mut self, _axes: [i16; 3]) -> u32 {
        self.start_and_count().unwrap_or(0)
    }

    fn start_and_count(&mut self) -> Option<u32> {
        let Self { sensor, pedometer } = self;
        sensor.start_step_counting(&mut Bus).ok()?;
        pedometer.set_rate(sensor.rate()).ok()?;
        sensor.drain(&mut [Accel::default(); 16]).ok()?.feed(pedometer);
        let totals = pedometer.current();
        black_box((totals.distance_mm(), totals.energy_cal(), pedometer.activity()));
        black_box((pedometer.cadence_spm(), pedometer.speed_mm_per_s(), pedometer.health()));
        Some(totals.steps())
    }
}
