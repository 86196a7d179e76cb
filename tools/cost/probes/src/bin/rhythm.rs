//! `Rhythm` at 25 Hz.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::Rhythm;
use probes::{Number, Wrist, accel, probe};

probe!(Rhythm<Number>, 25_000, |rate| Rhythm::new(Wrist, rate), accel);
