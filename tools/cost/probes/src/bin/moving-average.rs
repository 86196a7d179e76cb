//! `MovingAverage` on one channel.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::{I16F16, smooth::MovingAverage};
use probes::{probe, smooth};

probe!(MovingAverage<I16F16, 4>, 25_000, |_| Ok(MovingAverage::new()), smooth);
