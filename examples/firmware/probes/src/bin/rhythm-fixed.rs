#![no_std]
#![no_main]

use pedometry::{I16F16, Rhythm};
use probes::Probe;

probes::firmware!(Rhythm<I16F16>);
