//! `FootImpact`, as recommended.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::detect::{FootImpact, FootImpactConfig as Config};
use probes::{Number, accel, probe};

probe!(FootImpact<Number>, 100_000, |rate| FootImpact::new(Config::recommended(rate)), accel);
