//! All that a history keeps beside its pedometer, and how steps, readings and gaps change it.

use super::calendar::{Calendar, Minute, days_before};
use super::clock::{MINUTE_MS, WallClock};
use super::dating::{Jump, Meaning, Reading, Trust};
use super::log::{Log, SavedLog};
use super::record::Record;
use super::tally::{Odometer, Tally};
use crate::{Gap, Steps};

/// A batch that waited in the sensor while readings came makes the clock seem to go back this far.
const LONGEST_FIFO_MS: i64 = 8000;

/// The running totals. `synced` is what `counted` was at the last sync.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sums {
    pub(super) counted: Tally,
    pub(super) synced: Tally,
    pub(super) trip: Tally,
}

/// Every `elapsed_ms` is the pedometer's.
#[derive(Clone, Debug)]
pub(super) struct Journal<const INTERVALS: usize, const DAYS: usize> {
    odometer: Odometer,
    clock: WallClock,
    trust: Trust,
    jump: Jump,
    minute: LatestMinute,
    sums: Sums,
    /// The elapsed time when the trip was reset, until a step comes after it.
    trip_from_ms: Option<i64>,
    log: Log<INTERVALS, DAYS>,
}

impl<const INTERVALS: usize, const DAYS: usize> Journal<INTERVALS, DAYS> {
    pub(super) const fn new(calendar: Calendar, sums: [u32; 2]) -> Self {
        Self {
            odometer: Odometer::starting_at(sums),
            clock: WallClock::new(calendar.day_start_hour() as i64 * 60 * MINUTE_MS, 0, 0),
            trust: Trust::Unset,
            jump: Jump::NONE,
            minute: LatestMinute::NONE,
            sums: Sums { counted: Tally::ZERO, synced: Tally::ZERO, trip: Tally::ZERO },
            trip_from_ms: None,
            log: Log::new(calendar),
        }
    }

    pub(super) const fn log(&self) -> &Log<INTERVALS, DAYS> {
        &self.log
    }

    pub(super) const fn sums(&self) -> &Sums {
        &self.sums
    }

    /// Whether a reading has come since power came on.
    pub(super) fn is_set(&self) -> bool {
        self.trust != Trust::Unset
    }

    /// The UTC offset, in quarters of an hour.
    pub(super) fn zone(&self) -> i8 {
        self.clock.zone
    }

    pub(super) fn utc_ms(&self, elapsed_ms: i64) -> i64 {
        self.clock.utc_ms(elapsed_ms)
    }

    pub(super) fn now(&self, elapsed_ms: i64) -> Minute {
        self.clock.local(self.utc_ms(elapsed_ms))
    }

    pub(super) fn reset_trip(&mut self, elapsed_ms: i64) {
        (self.sums.trip, self.trip_from_ms) = (Tally::ZERO, Some(elapsed_ms));
    }

    pub(super) fn mark_synced(&mut self, counted: Tally) {
        self.sums.synced = counted.at_most(self.sums.counted);
    }

    /// Adds a tally from elsewhere to the day that is `days_ago` before `today`.
    pub(super) fn write_back(&mut self, today: Minute, days_ago: usize, tally: Tally) {
        let minute = self.log.calendar().midday(days_before(today, days_ago));
        let record = Record { minute, tally, peak: 0, zone: self.zone(), is_unsettled: false };
        self.log.write_back(today, record);
    }

    /// Goes on from a snapshot and its time, which is not the time now.
    pub(super) fn resume(
        &mut self,
        elapsed_ms: i64,
        (utc_ms, zone): (i64, i8),
        sums: Sums,
        log: SavedLog<impl Iterator<Item = Record>>,
    ) {
        self.clock = WallClock::new(utc_ms, zone, elapsed_ms);
        (self.trust, self.jump, self.minute) = (Trust::Unset, Jump::NONE, LatestMinute::NONE);
        (self.sums, self.trip_from_ms) = (sums, None);
        self.log.restore(self.now(elapsed_ms), log);
    }

    /// Follows the pedometer's sums through a change that is not due to steps.
    pub(super) fn rebase_odometer(&mut self, before: [u32; 2], after: [u32; 2]) {
        self.odometer.rebase(before, after);
    }

    /// Follows the elapsed time through a change in which no time passed.
    pub(super) fn rebase_time(&mut self, from_ms: i64, to_ms: i64) {
        // A refused change leaves even the clock's mark as it was.
        if from_ms == to_ms {
            return;
        }
        self.clock.rebase(from_ms, to_ms);
        if let Some(ms) = &mut self.trip_from_ms {
            *ms = ms.wrapping_sub(from_ms).wrapping_add(to_ms);
        }
    }

    /// Enters steps whose ages count back from `elapsed_ms`, and which brought the odometer to `sums`.
    pub(super) fn enter(&mut self, steps: Steps, elapsed_ms: i64, sums: [u32; 2]) {
        let mut left = steps.count();
        for age_ms in steps.ages_ms() {
            let taken_ms = elapsed_ms.wrapping_sub(age_ms.into());
            let tally = self.odometer.take_step(sums, left);
            left = left.saturating_sub(1);
            self.sums.counted += tally;
            self.trip_from_ms.take_if(|from_ms| taken_ms > *from_ms);
            if self.trip_from_ms.is_none() {
                self.sums.trip += tally;
            }
            self.minute.add_step(self.clock.step_utc_ms(taken_ms), &self.clock);
            let (minute, peak, zone) = (self.minute.local, self.minute.steps, self.clock.zone);
            let record = Record { minute, tally, peak, zone, is_unsettled: true };
            self.log.add_step(&record, matches!(self.trust, Trust::Unset | Trust::Behind));
        }
    }

    /// Sets the clock, and moves or settles the steps according to what the reading means.
    pub(super) fn take_reading(&mut self, elapsed_ms: i64, utc_ms: i64, zone: i8) {
        let follows_reading = self.clock.is_at_reading(elapsed_ms);
        let jump_ms = self.clock.set(elapsed_ms, utc_ms);
        let old_zone = core::mem::replace(&mut self.clock.zone, zone);
        let changes_zone = zone != old_zone;
        if jump_ms.is_none() && !changes_zone && self.trust == Trust::Set {
            return;
        }
        let jump_minutes = jump_ms.map_or(0, nearest_minutes);
        let shift = jump_minutes.wrapping_add(15 * (i32::from(zone) - i32::from(old_zone)));
        if shift != 0 || jump_ms.is_some_and(|ms| ms < -LONGEST_FIFO_MS) {
            // A minute that is lived twice must not double the peak cadence.
            self.minute = LatestMinute::NONE;
        }
        let now = self.clock.local(utc_ms);
        let was = now.wrapping_sub(shift);
        let reading = Reading { was, now, jump_minutes, changes_zone, follows_reading };
        let meaning = reading.meaning(self.trust, self.jump);

        (self.trust, self.jump) = (Trust::Set, reading.jump(meaning, self.jump));
        match meaning {
            Meaning::First => {
                self.clock.forget_lead();
                self.log.shift(shift, zone, reading.wrong_before());
                self.log.join_intervals();
            }
            Meaning::Correction => {
                self.clock.forget_lead();
                self.log.shift(shift, zone, reading.wrong_before());
                self.log.settle();
            }
            Meaning::PauseMeasured => {
                self.log.shift(shift, zone, Minute::MIN);
                self.trust = Trust::CaughtUp;
            }
            Meaning::PauseGoesOn => self.trust = Trust::CaughtUp,
            Meaning::PauseWasBrief | Meaning::Change => self.log.settle(),
            Meaning::Routine => {}
        }
    }

    /// Passes a gap that took the elapsed time from `from_ms` to `to_ms`.
    pub(super) fn pass_gap(&mut self, gap: Gap, from_ms: i64, to_ms: i64) {
        if gap.lost_samples().is_none() {
            return self.pass_pause(to_ms);
        }
        let shown_ms = self.clock.skip(from_ms, to_ms, gap.is_sleep());
        if self.trust == Trust::CaughtUp && shown_ms > 0 {
            // The gap came after those steps, so only the lead that it leaves was their pause.
            let back = nearest_minutes(self.clock.lead_ms()).wrapping_sub(self.jump.minutes);
            self.log.shift(back, self.clock.zone, Minute::MIN);
            self.log.settle();
            (self.jump, self.trust) = (Jump::NONE, Trust::Set);
        }
    }

    /// Passes a pause of unknown length. The next reading will date the steps that follow it.
    pub(super) fn pass_pause(&mut self, elapsed_ms: i64) {
        // Under a clock that may be wild, the steps on both sides of the pause must stay movable.
        if self.is_set() && !self.jump.is_doubted(self.now(elapsed_ms)) {
            self.log.settle();
            (self.jump, self.trust) = (Jump::NONE, Trust::Behind);
        }
    }
}

fn nearest_minutes(ms: i64) -> i32 {
    let minutes = (ms.unsigned_abs().wrapping_add(MINUTE_MS as u64 / 2) / MINUTE_MS as u64) as i32;
    if ms < 0 { minutes.wrapping_neg() } else { minutes }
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

    fn add_step(&mut self, utc_ms: i64, clock: &WallClock) {
        if self.steps == 0 || !(0..MINUTE_MS).contains(&utc_ms.wrapping_sub(self.start_utc_ms)) {
            let start_utc_ms = utc_ms - (utc_ms.max(0) as u64 % MINUTE_MS as u64) as i64;
            *self = Self { start_utc_ms, local: clock.local(utc_ms), steps: 0 };
        }
        self.steps = self.steps.saturating_add(1);
    }
}
