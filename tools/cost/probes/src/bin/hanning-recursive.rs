//! `HanningRecursive` on one channel.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::{I16F16, smooth::HanningRecursive};
use probes::{probe, smooth};

probe!(HanningRecursive<I16F16>, 25_000, |_| Ok(HanningRecursive::new()), smooth);
