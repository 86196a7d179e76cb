//! What a row holds, and what the reader makes of it.

use crate::signal::Axes;
use pedometry::SampleRate;
use std::ops::RangeInclusive;

/// The rates that readings come at. A faster log is averaged down, and a slower one refused.
pub const RATES_HZ: RangeInclusive<f64> = 10.0..=400.0;
/// The ticks in a second of [`Reading::Stamped`].
pub const STAMP_HZ: u32 = 10_000;

/// One row, in physical units.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub line: u64,
    /// In seconds. NaN if the row has none.
    pub time: f64,
    /// In g or degrees a second. NaN if the sample is invalid.
    pub axes: Axes,
    /// The steps that the file marks here.
    pub true_steps: u32,
}

/// What to tell a pedometer next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// The rate from here on. It comes before any sample.
    Rate(SampleRate),
    /// In g or degrees a second.
    Sample(Axes),
    /// A sample with its stamp, for a `Retimer`. Each run of them needs a new one.
    Stamped(u32, Axes),
    /// So many samples are missing.
    Lost(u32),
    /// Steps that the file says were taken here.
    TrueSteps(u32),
    /// A live stream has nothing more for now.
    Idle,
}
