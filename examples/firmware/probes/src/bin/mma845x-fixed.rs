#![no_std]
#![no_main]

use pedometry::hal::{I2cInterface, blocking::Mma845x};
use probes::{Bus, Probe, Watch};

probes::firmware!(Watch<Mma845x<I2cInterface<Bus>>>);
