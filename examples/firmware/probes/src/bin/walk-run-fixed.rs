#![no_std]
#![no_main]

use pedometry::{I16F16, detect};
use probes::Probe;

probes::firmware!(detect::WalkRun<I16F16>);
