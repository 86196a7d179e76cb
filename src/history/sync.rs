//! What a phone asks: the intervals, and what is new in them.

use super::History;
use super::periods::Interval;
use super::record::Standing;
use super::tally::Tally;
use crate::error::require;
use crate::{ConfigError, StepDetector};

/// How far a sync has come, and where it ends. [`History::begin_sync`] has an example.
///
/// It borrows nothing, so counting goes on between packets. Keep a copy to send a packet again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SyncCursor {
    sum: Tally,
    end: Tally,
}

impl SyncCursor {
    /// What the phone's sum will be once it has added every interval given so far.
    pub const fn sum(&self) -> Tally {
        self.sum
    }
}

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize> History<D, INTERVALS, DAYS> {
    /// The latest intervals that have steps, in the order in which those were taken.
    ///
    /// If the clock was set back, a start can come twice: add the two.
    pub fn intervals(&self) -> impl Iterator<Item = Interval> {
        let mut records = self.journal.log().intervals().peekable();
        let is_undated = move |standing| standing == Standing::Awaiting && !self.journal.is_set();
        core::iter::from_fn(move || {
            let mut record = records.next()?;
            // `next_if` would link a panic.
            while let Some(&next) = records.peek()
                && self.journal.log().is_same_interval(&record, &next)
                && is_undated(record.standing) == is_undated(next.standing)
            {
                record.absorb(next);
                records.next();
            }
            let start = self.calendar().interval_start(record.minute);
            let utc_s = (i64::from(start) - 15 * i64::from(record.zone)) * 60;
            let utc_s = utc_s.clamp(0, u32::MAX.into()) as u32;
            Some(Interval {
                start_utc_s: (!is_undated(record.standing)).then_some(utc_s),
                tally: record.tally,
                zone: record.zone,
                peak: record.peak,
            })
        })
    }

    /// Begins a sync with a phone that has `phone_sum`: the sum of all the intervals that it has
    /// added. The sync ends at what has been [`counted`](Self::counted) by now.
    ///
    /// Save the history before sending anything, so that a power cut cannot leave the phone ahead.
    ///
    /// ```
    /// # use pedometry::history::{Calendar, History, Tally};
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let detector = Rhythm::<I16F16>::new(Placement::Wrist, SampleRate::from_hz(25))?;
    /// # let mut history = History::<_, 96, 7>::new(Pedometer::new(detector), Calendar::HOURLY);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, SampleRate::from_hz(25), 100);
    /// # walk.accel().for_each(|sample| _ = history.update(sample));
    /// let mut phone_sum = Tally::ZERO;
    /// let mut cursor = history.begin_sync(phone_sum)?;
    /// while let Some(interval) = history.next_interval(&mut cursor) {
    ///     // Send `interval` and `cursor.sum()`. The phone adds only the packet that comes next.
    ///     if phone_sum + interval.tally() == cursor.sum() {
    ///         phone_sum = cursor.sum();
    ///     }
    /// }
    /// assert_eq!(phone_sum, history.counted());
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    ///
    /// # Errors
    /// `phone_sum` must be at most `counted()`. If it is more, this history has been erased or has
    /// lost steps that it had sent, and the phone must take up a new sum.
    pub fn begin_sync(&self, phone_sum: Tally) -> Result<SyncCursor, ConfigError> {
        require!(phone_sum - self.counted() == Tally::ZERO, "phone_sum", "at most `counted()`");
        Ok(SyncCursor { sum: phone_sum, end: self.counted() })
    }

    /// The next interval of a sync, with only the steps that the phone lacks. `None` at its end.
    ///
    /// Steps whose intervals are no longer kept come as one interval with no start.
    pub fn next_interval(&self, cursor: &mut SyncCursor) -> Option<Interval> {
        let dropped = Interval { start_utc_s: None, tally: self.dropped(), zone: 0, peak: 0 };
        let mut reached = Tally::ZERO;
        core::iter::once(dropped).chain(self.intervals()).find_map(|interval| {
            reached += interval.tally;
            let tally = reached.at_most(cursor.end) - cursor.sum;
            (tally.steps() > 0).then(|| {
                cursor.sum += tally;
                Interval { tally, ..interval }
            })
        })
    }

    /// What was counted before the oldest interval that is kept.
    fn dropped(&self) -> Tally {
        self.counted() - self.journal.log().intervals().map(|record| record.tally).sum()
    }

    /// All that the detector has counted, which a sync brings the phone's sum to. It never falls.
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
    /// The list changes with every step, so it is safe only if it is read whole, together with
    /// [`counted`](Self::counted). To send it in packets, use [`begin_sync`](Self::begin_sync).
    pub fn unsynced_intervals(&self) -> impl Iterator<Item = Interval> {
        let mut sent = self.journal.sums().synced - self.dropped();
        self.intervals().filter_map(move |interval| {
            let tally = interval.tally - sent;
            sent = sent - interval.tally;
            (tally != Tally::ZERO).then_some(Interval { tally, ..interval })
        })
    }

    /// Records that the phone has everything up to `counted`: its sum, or what
    /// [`counted`](Self::counted) returned when the whole list was read.
    ///
    /// Call it once the phone has answered. Steps confirmed meanwhile stay new, a sync that
    /// fails changes nothing, and a repeated call does no harm.
    pub fn mark_synced(&mut self, counted: Tally) {
        self.journal.mark_synced(counted);
    }
}
