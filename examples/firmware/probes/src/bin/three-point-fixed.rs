#![no_std]
#![no_main]

use pedometry::{I16F16, smooth};
use probes::Probe;

probes::firmware!(smooth::ThreePoint<I16F16>);
