//! The README's code at 12.5 Hz.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::{I16F16, Pedometer, Rhythm};
use probes::{Wrist, milli_g, probe, valid};

probe!(
    Pedometer<Rhythm<I16F16>>,
    12_500,
    |rate| Pedometer::new(valid!(Rhythm::new(Wrist, rate))),
    milli_g
);
