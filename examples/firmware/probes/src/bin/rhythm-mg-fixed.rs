#![no_std]
#![no_main]

use probes::{MilliG, Probe};

probes::firmware!(MilliG);
