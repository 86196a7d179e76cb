//! `FivePointTriple` on one channel.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::{I16F16, smooth::FivePointTriple};
use probes::{probe, smooth};

probe!(FivePointTriple<I16F16>, 25_000, |_| Ok(FivePointTriple::new()), smooth);
