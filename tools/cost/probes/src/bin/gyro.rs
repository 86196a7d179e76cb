//! `ZeroCrossing`, as recommended.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::detect::{ZeroCrossing, ZeroCrossingConfig as Config};
use probes::{Number, gyro, probe};

probe!(ZeroCrossing<Number>, 10_000, |rate| ZeroCrossing::new(Config::recommended(rate)), gyro);
