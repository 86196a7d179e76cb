//! `Midpoint`, as recommended.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::detect::{Midpoint, MidpointConfig as Config};
use probes::{Number, Wrist, accel, probe, valid};

probe!(
    Midpoint<Number>,
    50_000,
    |rate| valid!(Midpoint::new(Config::recommended(Wrist, rate))),
    accel
);
