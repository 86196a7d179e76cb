//! The parts of pedometry that `tools/cost/run` measures. `bin/probe` makes a firmware of each.
#![no_std]

mod detectors;
mod drivers;
mod smoothers;

pub use detectors::{Batched, MilliG};
pub use drivers::{Bus, Watch};

use pedometry::{ConfigError, SampleRate};

/// Some state, and the work that a sample does to it.
pub trait Probe: Sized {
    /// The state that the firmware starts with, for 25 Hz.
    const START: Self;

    /// The same state for another rate.
    fn at(_rate: SampleRate) -> Result<Self, ConfigError> {
        Ok(Self::START)
    }

    /// Takes raw axes. The sum of the results must be the same on every machine.
    fn step(&mut self, axes: [i16; 3]) -> u32;
}

impl Probe for () {
    const START: Self = ();

    fn step(&mut self, _axes: [i16; 3]) -> u32 {
        0
    }
}
