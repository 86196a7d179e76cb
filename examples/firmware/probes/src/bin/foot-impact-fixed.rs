#![no_std]
#![no_main]

use pedometry::{I16F16, detect};
use probes::Probe;

probes::firmware!(detect::FootImpact<I16F16>);
