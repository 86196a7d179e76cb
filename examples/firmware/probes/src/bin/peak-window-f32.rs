#![no_std]
#![no_main]

use pedometry::detect;
use probes::Probe;

probes::firmware!(detect::PeakWindow<f32>);
