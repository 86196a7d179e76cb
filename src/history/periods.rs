//! A day and an interval, as the caller is shown them.

use super::tally::Tally;

/// One day of a [`History`](super::History).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Day {
    pub(super) date: Option<i32>,
    pub(super) tally: Tally,
    pub(super) peak: u8,
}

impl Day {
    /// The local date on which it began, in days since 1970. `None` while the time is unknown.
    pub const fn date(&self) -> Option<i32> {
        self.date
    }

    /// Its steps, distance and active time.
    pub const fn tally(&self) -> Tally {
        self.tally
    }

    /// The most steps in one of its minutes, up to 255.
    pub const fn peak_cadence_spm(&self) -> u32 {
        self.peak as u32
    }
}

/// An interval in which steps were taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Interval {
    pub(super) start_utc_s: Option<u32>,
    pub(super) tally: Tally,
    pub(super) zone: i8,
    pub(super) peak: u8,
}

impl Interval {
    /// When it began, in seconds since 1970 UTC. `None` if the time of its steps is not known.
    pub const fn start_utc_s(&self) -> Option<u32> {
        self.start_utc_s
    }

    /// How far local time was then ahead of UTC.
    pub const fn utc_offset_minutes(&self) -> i16 {
        15 * self.zone as i16
    }

    /// Its steps, distance and active time.
    pub const fn tally(&self) -> Tally {
        self.tally
    }

    /// The most steps in one of its minutes, up to 255.
    pub const fn peak_cadence_spm(&self) -> u32 {
        self.peak as u32
    }
}
