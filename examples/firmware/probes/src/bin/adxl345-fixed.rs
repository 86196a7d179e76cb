#![no_std]
#![no_main]

use pedometry::hal::{I2cInterface, blocking::Adxl345};
use probes::{Bus, Probe, Watch};

probes::firmware!(Watch<Adxl345<I2cInterface<Bus>>>);
