#![no_std]
#![no_main]

use pedometry::Rhythm;
use probes::Probe;

probes::firmware!(Rhythm<f32>);
