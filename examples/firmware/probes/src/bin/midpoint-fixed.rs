#![no_std]
#![no_main]

use pedometry::{I16F16, detect};
use probes::Probe;

probes::firmware!(detect::Midpoint<I16F16>);
