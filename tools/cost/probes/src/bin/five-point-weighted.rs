//! `FivePointWeighted` on one channel.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::{I16F16, smooth::FivePointWeighted};
use probes::{probe, smooth};

probe!(FivePointWeighted<I16F16>, 25_000, |_| Ok(FivePointWeighted::new()), smooth);
