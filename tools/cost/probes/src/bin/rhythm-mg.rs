//! `Rhythm` on a scale that is not a power of two.
#![cfg_attr(target_os = "none", no_std, no_main)]
use pedometry::{I16F16, Rhythm};
use probes::{Wrist, milli_g, probe};

probe!(Rhythm<I16F16>, 12_500, |rate| Rhythm::new(Wrist, rate), milli_g);
