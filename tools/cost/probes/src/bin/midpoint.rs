//! `Midpoint`, as recommended.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::detect::{Midpoint, MidpointConfig as Config};
use probes::{Number, Wrist, accel, probe};

probe!(Midpoint<Number>, 50_000, |rate| Midpoint::new(Config::recommended(Wrist, rate)), accel);
