//! What a phone asks: the intervals, and what is new in them.

use super::History;
use super::periods::Interval;
use super::tally::Tally;
use crate::StepDetector;

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize> History<D, INTERVALS, DAYS> {
    /// The latest intervals that have steps, in the order in which those were taken.
    ///
    /// If the clock was set back, a start can come twice: add the two.
    pub fn intervals(&self) -> impl Iterator<Item = Interval> {
        let mut records = self.journal.log().intervals().peekable();
        let is_undated = move |is_unsettled| is_unsettled && !self.journal.is_set();
        core::iter::from_fn(move || {
            let mut record = records.next()?;
            while let Some(next) = records.next_if(|next| {
                self.journal.log().is_same_interval(&record, next)
                    && is_undated(record.is_unsettled) == is_undated(next.is_unsettled)
            }) {
                record.absorb(next);
            }
            let start = self.calendar().interval_start(record.minute);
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
        self.journal.sums().counted
    }

    /// What has been counted since the place given to [`mark_synced`](Self::mark_synced).
    pub fn unsynced(&self) -> Tally {
        self.counted() - self.journal.sums().synced
    }

    /// The same by interval, oldest first. Each has only its new steps, for the phone to add.
    ///
    /// They fall short of [`unsynced`](Self::unsynced) by any intervals that are no longer kept.
    pub fn unsynced_intervals(&self) -> impl Iterator<Item = Interval> {
        let kept: Tally = self.journal.log().intervals().map(|record| record.tally).sum();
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
        self.journal.mark_synced(counted);
    }
}
