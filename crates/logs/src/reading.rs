//! What a row holds, and what the reader makes of it.

use crate::signal::Axes;
use pedometry::SampleRate;
use std::ops::{Range, RangeInclusive};

/// The rates that readings come at. A faster log is averaged down, and a slower one refused.
pub const RATES_HZ: RangeInclusive<f64> = 10.0..=400.0;
/// The ticks in a second of [`Reading::Stamped`].
pub const STAMP_HZ: u32 = 10_000;

/// The seconds since 1970 that are taken for a date: from 2001 to 2049.
pub const UNIX_SECONDS: Range<f64> = 1e9..2.5e9;

/// A time by a log's own clock.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    /// Counted from the start that `dial` gives.
    pub seconds: f64,
    /// What the clock shows.
    pub dial: Dial,
}

/// What a log's clock shows, and so what its seconds count from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dial {
    /// Seconds alone, from whenever the logger started.
    Seconds,
    /// The time of day, from the midnight before the log. The date is missing or ambiguous.
    TimeOfDay,
    /// The date and the time as the log writes them, from 1970.
    Date,
    /// Unix time, from 1970 in UTC.
    Utc,
}

impl Moment {
    pub(crate) fn plus(self, seconds: f64) -> Self {
        let seconds = self.seconds + seconds;
        let is_unix = self.dial == Dial::Seconds && UNIX_SECONDS.contains(&seconds);
        Self { seconds, dial: if is_unix { Dial::Utc } else { self.dial } }
    }
}

/// One row, in physical units.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub line: u64,
    /// In seconds. NaN if the row has none.
    pub time: f64,
    /// What the log's clock shows, in seconds. Unlike `time`, it keeps the jump when the clock is set.
    pub shown: f64,
    /// In g or degrees a second. NaN if the sample is invalid.
    pub axes: Axes,
    /// The steps that the file marks here.
    pub true_steps: u32,
}

impl Sample {
    pub fn new(line: u64, time: f64, axes: Axes, true_steps: u32) -> Self {
        Self { line, time, shown: time, axes, true_steps }
    }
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
    /// The log's own clock at the latest sample. It comes about once a second, if there is a clock.
    Clock(Moment),
    /// A live stream has nothing more for now.
    Idle,
}
