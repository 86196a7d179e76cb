//! Links every detector and driver and uses none, so it must be no larger than `empty`.
#![no_std]
#![no_main]

use probes::Probe;

probes::firmware!(());
