//! All that a history keeps beside its pedometer, and how a step is entered in it.

use super::calendar::Minute;
use super::clock::{Clock, MINUTE_MS};
use super::dating::{Jump, Trust};
use super::log::Log;
use super::record::Record;
use super::tally::Odometer;
use super::{Calendar, Tally};
use crate::Steps;

/// Every `elapsed_ms` is the pedometer's.
#[derive(Clone, Debug)]
pub(super) struct Journal<const INTERVALS: usize, const DAYS: usize> {
    pub(super) odometer: Odometer,
    pub(super) clock: Clock,
    pub(super) trust: Trust,
    pub(super) jump: Jump,
    pub(super) minute: LatestMinute,
    pub(super) counted: Tally,
    pub(super) synced: Tally,
    pub(super) trip: Tally,
    /// The elapsed time when the trip was reset, until a step comes after it.
    pub(super) trip_from_ms: Option<i64>,
    pub(super) log: Log<INTERVALS, DAYS>,
}

impl<const INTERVALS: usize, const DAYS: usize> Journal<INTERVALS, DAYS> {
    pub(super) const fn new(calendar: Calendar, sums: [u32; 2]) -> Self {
        Self {
            odometer: Odometer::starting_at(sums),
            clock: Clock::new(calendar.day_start_hour() as i64 * 60 * MINUTE_MS, 0, 0),
            trust: Trust::Unset,
            jump: Jump::NONE,
            minute: LatestMinute::NONE,
            counted: Tally::ZERO,
            synced: Tally::ZERO,
            trip: Tally::ZERO,
            trip_from_ms: None,
            log: Log::new(calendar),
        }
    }

    /// Goes on from the time of a snapshot, which is not the time now.
    pub(super) fn resume(&mut self, clock: Clock, elapsed_ms: i64) {
        self.log.now = clock.local(clock.utc_ms(elapsed_ms));
        (self.clock, self.trust, self.jump) = (clock, Trust::Unset, Jump::NONE);
        (self.minute, self.trip_from_ms) = (LatestMinute::NONE, None);
    }

    /// Follows the elapsed time through a change in which no time passed.
    pub(super) fn rebase_time(&mut self, from_ms: i64, to_ms: i64) {
        if from_ms == to_ms {
            return;
        }
        self.clock.rebase(from_ms, to_ms);
        if let Some(ms) = &mut self.trip_from_ms {
            *ms = ms.wrapping_sub(from_ms).wrapping_add(to_ms);
        }
    }

    /// Enters steps whose ages count back from `elapsed_ms`, and which brought the odometer to `sums`.
    #[inline(never)]
    pub(super) fn enter(&mut self, steps: Steps, elapsed_ms: i64, sums: [u32; 2]) {
        let mut left = steps.count();
        for age_ms in steps.ages_ms() {
            let taken_ms = elapsed_ms.wrapping_sub(age_ms.into());
            let tally = self.odometer.take_step(sums, left);
            left = left.saturating_sub(1);
            self.counted += tally;
            self.trip_from_ms.take_if(|from_ms| taken_ms > *from_ms);
            if self.trip_from_ms.is_none() {
                self.trip += tally;
            }
            self.minute.add_step(self.clock.step_utc_ms(taken_ms), &self.clock);
            let (minute, peak, zone) = (self.minute.local, self.minute.steps, self.clock.zone);
            let record = Record { minute, tally, peak, zone, is_unsettled: true };
            self.log.add_step(&record, matches!(self.trust, Trust::Unset | Trust::Behind));
        }
    }
}

/// The minute of the latest step. It gives peak cadence, and spares most steps a 64-bit division.
#[derive(Clone, Debug)]
pub(super) struct LatestMinute {
    start_utc_ms: i64,
    local: Minute,
    steps: u8,
}

impl LatestMinute {
    pub(super) const NONE: Self = Self { start_utc_ms: 0, local: 0, steps: 0 };

    fn add_step(&mut self, utc_ms: i64, clock: &Clock) {
        if self.steps == 0 || !(0..MINUTE_MS).contains(&utc_ms.wrapping_sub(self.start_utc_ms)) {
            let start_utc_ms = utc_ms - (utc_ms.max(0) as u64 % MINUTE_MS as u64) as i64;
            *self = Self { start_utc_ms, local: clock.local(utc_ms), steps: 0 };
        }
        self.steps = self.steps.saturating_add(1);
    }
}
