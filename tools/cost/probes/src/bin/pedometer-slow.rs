//! The README's code at 12.5 Hz.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::{I16F16, Pedometer, Rhythm};
use probes::{milli_g, pedometer, probe};

probe!(Pedometer<Rhythm<I16F16>>, 12_500, |rate| pedometer(rate), milli_g);
