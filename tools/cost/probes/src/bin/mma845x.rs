//! A watch with an MMA845x.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::hal::{I2cInterface, blocking::Mma845x, mma845x::Address};
use probes::{Bus, Watch, probe};

probe!(
    Watch<Mma845x<I2cInterface<Bus>>>,
    25_000,
    |rate| Watch::new(Mma845x::i2c(Bus, Address::Low), rate),
    Watch::step
);
