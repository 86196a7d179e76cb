//! A watch with an ADXL367.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::hal::{I2cInterface, adxl367::Address, blocking::Adxl367};
use probes::{Bus, Watch, probe};

probe!(
    Watch<Adxl367<I2cInterface<Bus>>>,
    25_000,
    |rate| Watch::new(Adxl367::i2c(Bus, Address::Low), rate),
    Watch::step
);
