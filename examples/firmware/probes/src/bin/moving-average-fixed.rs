#![no_std]
#![no_main]

use pedometry::{I16F16, smooth};
use probes::Probe;

probes::firmware!(smooth::MovingAverage<I16F16, 4>);
