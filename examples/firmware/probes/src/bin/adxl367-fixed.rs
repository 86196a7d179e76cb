#![no_std]
#![no_main]

use pedometry::hal::{I2cInterface, blocking::Adxl367};
use probes::{Bus, Probe, Watch};

probes::firmware!(Watch<Adxl367<I2cInterface<Bus>>>);
