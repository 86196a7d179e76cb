#![no_std]
#![no_main]

use pedometry::{I16F16, Pedometer, Rhythm};
use probes::Probe;

probes::firmware!(Pedometer<Rhythm<I16F16>>);
