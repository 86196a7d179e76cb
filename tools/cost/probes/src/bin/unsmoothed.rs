//! `Unsmoothed` on one channel.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::{I16F16, smooth::Unsmoothed};
use probes::{probe, smooth};

probe!(Unsmoothed<I16F16>, 25_000, |_| Unsmoothed::new(), smooth);
