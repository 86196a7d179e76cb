//! What a phone asks: the intervals, and what is new in them.

use super::History;
use super::periods::Interval;
use super::record::{REMOVED, Record, Standing};
use super::tally::Tally;
use crate::error::require;
use crate::{ConfigError, StepDetector};

/// The last minute that 32 bits of Unix time can tell.
const LAST_MINUTE: u32 = u32::MAX / 60;

/// The progress of one sync. [`History::begin_sync`] has an example.
///
/// It does not borrow the history, so you can keep counting between packets. To send a packet
/// again, keep a copy of the cursor from before that packet.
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

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize>
    History<D, INTERVALS, DAYS, SETTINGS>
{
    /// The latest intervals that have steps, in the order in which the steps were taken.
    ///
    /// If the clock was set back, two intervals can have the same start. Add them together.
    ///
    /// ```
    /// # use pedometry::history::{Calendar, History};
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let detector = Rhythm::<I16F16>::new(Placement::Wrist, rate)?;
    /// # let mut history = History::<_, 96, 7>::new(Pedometer::new(detector), Calendar::HOURLY);
    /// history.set_time(1_767_261_600, 0)?; // 10:00 UTC
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// # walk.for_each(|sample| _ = history.update(sample));
    /// // After a walk of one minute:
    /// let intervals: Vec<_> = history.intervals().map(|i| (i.start_utc_s(), i.tally())).collect();
    /// assert_eq!(intervals, [(Some(1_767_261_600), history.today())]);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    pub fn intervals(&self) -> impl Iterator<Item = Interval> {
        let kept = self.journal.log().intervals().filter(|record| !record.is_removed());
        self.joined(kept).map(|record| self.interval_of(&record))
    }

    /// Joins the neighbours that are of one interval.
    fn joined(
        &self,
        mut records: impl Iterator<Item = Record> + Clone,
    ) -> impl Iterator<Item = Record> {
        core::iter::from_fn(move || {
            let mut joined = records.next()?;
            while let Some(next) = &records.clone().next()
                && self.journal.log().is_same_interval(&joined, next)
                && self.is_undated(&joined) == self.is_undated(next)
            {
                joined.absorb(next);
                records.next();
            }
            Some(joined)
        })
    }

    #[inline(never)]
    fn is_undated(&self, record: &Record) -> bool {
        record.is_removed() || (record.standing == Standing::Awaiting && !self.journal.is_set())
    }

    /// The minute of UTC at which a record's interval begins.
    pub(super) fn start_of(&self, record: &Record) -> i32 {
        self.calendar().interval_start(record.minute).wrapping_sub(15 * i32::from(record.zone))
    }

    fn interval_of(&self, record: &Record) -> Interval {
        let utc_s = match self.start_of(record).max(0) as u32 {
            minute @ ..=LAST_MINUTE => 60 * minute,
            _ => u32::MAX,
        };
        let &Record { tally, zone, peak, .. } = record;
        Interval { start_utc_s: (!self.is_undated(record)).then_some(utc_s), tally, zone, peak }
    }

    /// Begins a sync. `phone_sum` is the sum of all the intervals that the phone has received so
    /// far. The sync covers what has been [`counted`](Self::counted) up to this call.
    ///
    /// Save the history before you send anything. Otherwise a power cut could leave the phone with
    /// steps that the band has lost.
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
    /// `phone_sum` must be at most `counted()`. If it is more, this history has been erased, or has
    /// lost steps that it had sent. The phone must then start a new sum.
    pub fn begin_sync(&self, phone_sum: Tally) -> Result<SyncCursor, ConfigError> {
        require!(phone_sum - self.counted() == Tally::ZERO, "phone_sum", "at most `counted()`");
        Ok(SyncCursor { sum: phone_sum, end: self.counted() })
    }

    /// The next interval of a sync, with only the steps that the phone lacks. Returns `None` when
    /// the sync is complete.
    ///
    /// Steps whose intervals are no longer kept are sent as one interval with no start time.
    /// [Removed](Self::lower_day) steps are also sent with no start time, so that the phone's sum
    /// still matches [`counted`](Self::counted).
    #[inline(never)]
    pub fn next_interval(&self, cursor: &mut SyncCursor) -> Option<Interval> {
        let mut records = self.joined(self.journal.log().intervals());
        let mut next = Record { tally: self.dropped(), marks: REMOVED, ..Record::EMPTY };
        let mut reached = Tally::ZERO;
        loop {
            reached += next.tally;
            next.tally = reached.at_most(cursor.end) - cursor.sum;
            if next.tally.steps() > 0 {
                cursor.sum += next.tally;
                return Some(self.interval_of(&next));
            }
            next = records.next()?;
        }
    }

    /// What was counted before the oldest interval that is kept.
    fn dropped(&self) -> Tally {
        self.counted() - self.journal.log().interval_tally()
    }

    /// Everything that the detector has counted. It never falls. After a complete sync, the phone's
    /// sum equals it.
    pub const fn counted(&self) -> Tally {
        self.journal.sums().counted
    }

    /// What has been counted beyond the total that was last given to
    /// [`mark_synced`](Self::mark_synced).
    pub fn unsynced(&self) -> Tally {
        self.counted() - self.journal.sums().synced
    }

    /// The [`unsynced`](Self::unsynced) steps by interval, oldest first. Each interval has only its
    /// new steps. Steps that are in no kept interval are left out.
    ///
    /// The list changes with every step, so read all of it and [`counted`](Self::counted) before
    /// you feed another sample. To send intervals in packets, use [`begin_sync`](Self::begin_sync)
    /// instead.
    pub fn unsynced_intervals(&self) -> impl Iterator<Item = Interval> {
        let mut sent = self.journal.sums().synced - self.dropped();
        self.joined(self.journal.log().intervals()).filter_map(move |record| {
            let tally = record.tally - sent;
            sent = sent - record.tally;
            let is_new = tally != Tally::ZERO && !record.is_removed();
            is_new.then(|| Interval { tally, ..self.interval_of(&record) })
        })
    }

    /// Records that the phone has everything up to `counted`. Pass the phone's sum, or the value
    /// that [`counted`](Self::counted) had when you read the list of intervals.
    ///
    /// Call it once the phone has answered. Steps confirmed in the meantime stay unsynced, and a
    /// repeated call does no harm.
    pub fn mark_synced(&mut self, counted: Tally) {
        self.journal.mark_synced(counted);
    }
}
