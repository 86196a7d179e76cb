//! `Hanning` on one channel.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::{I16F16, smooth::Hanning};
use probes::{probe, smooth};

probe!(Hanning<I16F16>, 25_000, |_| Ok(Hanning::new()), smooth);
