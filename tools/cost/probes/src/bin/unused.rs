//! Links the crate and uses none of it, so it must be no larger than `empty`.
#![cfg_attr(target_os = "none", no_std, no_main)]
use probes::probe;

probe!((), 25_000, |_| Ok(()), |_, _| 0);
