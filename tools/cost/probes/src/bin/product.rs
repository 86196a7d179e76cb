//! The whole of the watch example, on an ADXL345. Linked, but never run.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::hal::{adxl345::Address, blocking::Adxl345};
use probes::{Bus, probe, product};

probe!((), 25_000, |_| Ok(()), |_: &mut (), _| product::run(Adxl345::i2c(Bus, Address::Low)));
