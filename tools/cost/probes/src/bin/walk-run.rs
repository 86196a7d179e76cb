//! `WalkRun`, as recommended.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::detect::{WalkRun, WalkRunConfig as Config};
use probes::{Number, Wrist, accel, probe};

probe!(WalkRun<Number>, 25_000, |rate| WalkRun::new(Config::recommended(Wrist, rate)), accel);
