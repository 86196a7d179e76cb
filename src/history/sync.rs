//! What a phone asks: the intervals, and what is new in them.

use super::dating::Trust;
use super::record::Slot;
use super::{History, Tally};
use crate::StepDetector;

/// An interval in which steps were taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Interval {
    start_utc_s: Option<u32>,
    tally: Tally,
    zone: i8,
    peak: u8,
}

impl Interval {
    /// When it began, in seconds since 1970 UTC. `None` if its steps still await the time.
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

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize> History<D, INTERVALS, DAYS> {
    /// The latest intervals that have steps, in the order in which those were taken.
    ///
    /// If the clock was set back, a start can come twice: add the two.
    pub fn intervals(&self) -> impl Iterator<Item = Interval> {
        let mut records = self.journal.log.intervals.iter().map(Slot::unpack).peekable();
        let is_undated = move |is_unsettled| is_unsettled && self.journal.trust == Trust::Unset;
        core::iter::from_fn(move || {
            let mut record = records.next()?;
            while let Some(next) = records.next_if(|next| {
                self.journal.log.is_same_interval(&record, next)
                    && is_undated(record.is_unsettled) == is_undated(next.is_unsettled)
            }) {
                record.absorb(next);
            }
            let start = self.journal.log.calendar.interval_start(record.minute);
            let utc_s = (i64::from(start) - 15 * i64::from(record.zone)) * 60;
            let utc_s = utc_s.clamp(0, u32::MAX.into()) as u32;
            Some(Interval {
                start_utc_s: (!is_undated(record.is_unsettled)).then_some(utc_s),
                tally: record.tally,
                zone: record.zone,
                peak: record.peak,
            })
        })
    }

    /// All that the detector has counted. It never falls, so it marks a place for a sync.
    pub const fn counted(&self) -> Tally {
        self.journal.counted
    }

    /// What has been counted since the place given to [`mark_synced`](Self::mark_synced).
    pub fn unsynced(&self) -> Tally {
        self.journal.counted - self.journal.synced
    }

    /// The same by interval, oldest first. Each has only its new steps, for the phone to add.
    ///
    /// They fall short of [`unsynced`](Self::unsynced) by any intervals that are no longer kept.
    pub fn unsynced_intervals(&self) -> impl Iterator<Item = Interval> {
        let kept: Tally = self.journal.log.intervals.iter().map(|slot| slot.unpack().tally).sum();
        let mut sent = kept - self.unsynced();
        self.intervals().filter_map(move |interval| {
            let tally = interval.tally - sent;
            sent = sent - interval.tally;
            (tally != Tally::ZERO).then_some(Interval { tally, ..interval })
        })
    }

    /// Records that the phone has everything up to `counted`: what [`counted`](Self::counted)
    /// returned when the news was read.
    ///
    /// Call it once the phone has answered. Steps confirmed meanwhile stay new, a sync that
    /// fails changes nothing, and a repeated call does no harm.
    pub fn mark_synced(&mut self, counted: Tally) {
        self.journal.synced = counted.at_most(self.journal.counted);
    }
}
