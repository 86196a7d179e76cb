//! `ThreePoint` on one channel.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::{I16F16, smooth::ThreePoint};
use probes::{probe, smooth};

probe!(ThreePoint<I16F16>, 25_000, |_| Ok(ThreePoint::new()), smooth);
