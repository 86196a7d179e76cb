//! A watch with an ADXL345.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::hal::{I2cInterface, adxl345::Address, blocking::Adxl345};
use probes::{Bus, Watch, probe};

probe!(
    Watch<Adxl345<I2cInterface<Bus>>>,
    25_000,
    |rate| Watch::new(Adxl345::i2c(Bus, Address::Low), rate),
    Watch::step
);
