//! All that a history keeps beside its pedometer, and how steps, readings and gaps change it.

use super::calendar::{Calendar, MINUTES_A_DAY, Minute, days_before, last_days};
use super::clock::{MINUTE_MS, WallClock, nearest_minutes, utc_minute};
use super::dating::{Change, Doubt, Pause, Reading, Redating};
use super::loan::Loan;
use super::log::{Log, SavedLog};
use super::odometer::{Odometer, PedometerSums};
use super::record::{Record, Standing};
use super::tally::Tally;
use super::walk::{LastWalk, Walk};
use crate::pedometer::Wearer;
use crate::sample::Cause;
use crate::{Gap, Steps};
use core::ops::Range;

/// A batch that waited in the sensor while readings came makes the clock seem to go back this far.
const LONGEST_FIFO_MS: i64 = 8000;

/// The running totals. `synced` is what `counted` was at the last sync.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sums {
    pub(super) counted: Tally,
    pub(super) synced: Tally,
    pub(super) trip: Tally,
    pub(super) removed: Tally,
}

impl Sums {
    pub(super) const ZERO: Self =
        Self { counted: Tally::ZERO, synced: Tally::ZERO, trip: Tally::ZERO, removed: Tally::ZERO };
}

/// What a snapshot keeps of a journal, beside its time and its log.
pub(super) struct Kept {
    pub(super) sums: Sums,
    pub(super) change: Change,
    pub(super) loan: Loan,
    pub(super) walk: LastWalk,
}

impl Kept {
    pub(super) const NONE: Self =
        Self { sums: Sums::ZERO, change: Change::NONE, loan: Loan::NONE, walk: LastWalk::NONE };
}

/// A jump forward that a gap may yet show to have been a sleep. The log only previews what it does.
#[derive(Clone, Copy, Debug)]
struct Pending {
    reading: Reading,
    before: Doubt,
    /// Whether only readings and timed gaps have come since.
    is_fresh: bool,
}

/// Every `elapsed_ms` is the pedometer's.
#[derive(Clone, Debug)]
// The log goes last, so that a Cortex-M0 reaches the other fields in fewer instructions.
#[repr(C)]
pub(super) struct Journal<const INTERVALS: usize, const DAYS: usize> {
    doubt: Doubt,
    pending: Option<Pending>,
    minute: LatestMinute,
    odometer: Odometer,
    clock: WallClock,
    loan: Loan,
    sums: Sums,
    walk: LastWalk,
    /// The first minute of the day that the firmware last knew to be today.
    seen_day: Option<Minute>,
    /// The elapsed time when the trip was reset, until a step comes after it.
    trip_from_ms: Option<i64>,
    log: Log<INTERVALS, DAYS>,
}

impl<const INTERVALS: usize, const DAYS: usize> Journal<INTERVALS, DAYS> {
    pub(super) const fn new(calendar: Calendar, sums: PedometerSums) -> Self {
        Self {
            odometer: Odometer::starting_at(sums),
            clock: WallClock::new(calendar.day_start_hour() as i64 * 60 * MINUTE_MS, 0, 0),
            doubt: Doubt { pause: Pause::PowerOff, change: Change::NONE },
            pending: None,
            loan: Loan::NONE,
            minute: LatestMinute::NONE,
            sums: Sums::ZERO,
            walk: LastWalk::NONE,
            seen_day: None,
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

    pub(super) fn change(&self) -> Change {
        self.doubt.change
    }

    pub(super) fn loan(&self) -> &Loan {
        &self.loan
    }

    pub(super) fn walk(&self) -> &LastWalk {
        &self.walk
    }

    /// Whether a reading has come since power came on.
    pub(super) fn is_set(&self) -> bool {
        self.doubt.pause != Pause::PowerOff
    }

    /// The UTC offset, in quarters of an hour.
    pub(super) fn zone(&self) -> i8 {
        self.clock.zone
    }

    pub(super) fn utc_ms(&self, elapsed_ms: i64) -> i64 {
        self.clock.utc_ms(elapsed_ms)
    }

    #[inline(never)]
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
    pub(super) fn write_back(&mut self, today: Minute, days_ago: usize, tally: Tally, energy: u32) {
        let minute = self.log.calendar().midday(days_before(today, days_ago));
        let standing = self.doubt.change.standing();
        let record = Record { minute, tally, energy, zone: self.zone(), standing, ..Record::EMPTY };
        self.commit();
        self.log.write_back(today, record);
    }

    /// Keeps only the first `steps` in these `minutes`.
    pub(super) fn lower(&mut self, minutes: &Range<Minute>, steps: u32) {
        self.commit();
        self.sums.removed += self.log.lower(minutes, steps);
        if self.log.newest_interval().is_none_or(|newest| newest.is_removed()) {
            self.walk = LastWalk::NONE;
        }
    }

    pub(super) fn mark_goal(&mut self, minutes: &Range<Minute>) {
        self.log.mark_goal(minutes);
    }

    pub(super) fn take_day_turn(&mut self, today: Minute) -> bool {
        self.seen_day.replace(today).is_some_and(|seen| seen != today)
    }

    pub(super) fn last_walk(&self, elapsed_ms: i64) -> Option<Walk> {
        let (LastWalk { tally, duration_ms, .. }, end_ms) = (self.walk, self.walk_end_ms());
        let idle_ms = self.idle_ms(self.utc_ms(elapsed_ms).wrapping_sub(end_ms), elapsed_ms);
        let seconds = |ms: i64| (ms.max(0) as u64 / 1000) as u32;
        (tally.steps() > 0).then(|| Walk {
            start_utc_s: self.is_set().then(|| seconds(end_ms.wrapping_sub(duration_ms.into()))),
            duration_s: duration_ms / 1000,
            tally,
            idle_s: seconds(idle_ms),
            is_under_way: self.walk.goes_on(idle_ms),
        })
    }

    /// When the last step was taken, in UTC.
    #[inline(never)]
    fn walk_end_ms(&self) -> i64 {
        let minute = self.log.newest_interval().map_or(0, |newest| newest.utc_minute());
        i64::from(minute) * MINUTE_MS + i64::from(self.walk.end_in_minute_ms)
    }

    /// The time since then. Samples miss a sleep whose gap is to come, and the clock can be set back.
    #[inline(never)]
    fn idle_ms(&self, by_clock_ms: i64, elapsed_ms: i64) -> i64 {
        let by_samples_ms = (elapsed_ms as u32).wrapping_sub(self.walk.end_elapsed_ms);
        // A sensor's clock is up to a sixteenth fast.
        by_clock_ms.max((by_samples_ms - by_samples_ms / 16).into())
    }

    /// Goes on from a snapshot and its time, which is not the time now.
    pub(super) fn resume(
        &mut self,
        elapsed_ms: i64,
        (utc_ms, zone): (i64, i8),
        kept: &Kept,
        log: SavedLog<impl Iterator<Item = Record>>,
    ) {
        self.clock = WallClock::new(utc_ms, zone, elapsed_ms);
        (self.doubt, self.pending) = (Doubt { pause: Pause::PowerOff, change: kept.change }, None);
        (self.sums, self.loan) = (kept.sums, kept.loan.clone());
        (self.minute, self.trip_from_ms) = (LatestMinute::NONE, None);
        self.walk = LastWalk { end_elapsed_ms: elapsed_ms as u32, ..kept.walk };
        let now = self.now(elapsed_ms);
        self.seen_day = Some(self.log.calendar().day_start(now));
        self.log.restore(now, log);
    }

    /// Goes on from a snapshot with the clock of `later`, and with all that it has counted.
    #[inline(never)]
    pub(super) fn append(&mut self, later: &mut Self, elapsed_ms: i64) {
        self.take_reading(elapsed_ms, later.utc_ms(elapsed_ms), later.zone());
        self.commit();
        later.commit();
        let has_dropped = later.log.interval_tally() != later.sums.counted;
        self.log.append(&later.log, has_dropped, self.doubt.change.standing());
        (self.clock, self.minute, self.doubt.pause) =
            (later.clock, later.minute, later.doubt.pause);
        if self.doubt.change.minutes == 0 {
            self.doubt.change = later.doubt.change;
        }
        if later.walk.tally.steps() > 0 {
            self.walk = later.walk;
        }
        self.sums.counted += later.sums.counted;
        self.sums.trip += later.sums.trip;
        self.sums.removed += later.sums.removed;
    }

    /// Follows the pedometer's sums through a change that is not due to steps.
    pub(super) fn rebase_odometer(&mut self, before: PedometerSums, after: PedometerSums) {
        self.odometer.rebase(before, after);
    }

    /// Follows the elapsed time through a change in which no time passed.
    pub(super) fn rebase_time(&mut self, from_ms: i64, to_ms: i64) {
        // A refused change leaves even the clock's mark as it was.
        if from_ms == to_ms {
            return;
        }
        self.clock.rebase(from_ms, to_ms);
        let end_ms = &mut self.walk.end_elapsed_ms;
        *end_ms = end_ms.wrapping_sub(from_ms as u32).wrapping_add(to_ms as u32);
        if let Some(ms) = &mut self.trip_from_ms {
            *ms = ms.wrapping_sub(from_ms).wrapping_add(to_ms);
        }
    }

    /// Enters steps whose ages count back from `elapsed_ms`, and which brought the odometer to `sums`.
    pub(super) fn enter(
        &mut self,
        steps: Steps,
        elapsed_ms: i64,
        sums: PedometerSums,
        wearer: &Wearer,
    ) {
        let mut last_ms = self.go_on_walking(elapsed_ms);
        let half_cal_a_metre = wearer.half_cal_a_metre(self.odometer.take_gait(sums));
        let mut left = steps.count();
        for age_ms in steps.ages_ms() {
            let taken_ms = elapsed_ms.wrapping_sub(age_ms.into());
            let mut step = self.odometer.take_step(sums, left, half_cal_a_metre);
            left = left.saturating_sub(1);
            self.add_to_sums(step.tally, taken_ms);
            self.date(&mut step, taken_ms, &mut last_ms);
            step.standing = match self.pending {
                Some(Pending { before, is_fresh: true, .. })
                    if self.clock.is_before_reading(taken_ms) =>
                {
                    before.standing()
                }
                _ => self.standing_at(step.utc_minute()),
            };
            self.log.add_step(&step);
        }
    }

    /// Begins a new walk if the last has ended. Returns the low bits of its last step's time.
    #[inline(never)]
    fn go_on_walking(&mut self, elapsed_ms: i64) -> i32 {
        let last_ms = self.walk_end_ms();
        let by_clock_ms = self.clock.step_utc_ms(elapsed_ms).wrapping_sub(last_ms);
        if !self.walk.goes_on(self.idle_ms(by_clock_ms, elapsed_ms)) {
            self.walk = LastWalk::NONE;
        }
        last_ms as i32
    }

    #[inline(never)]
    fn add_to_sums(&mut self, tally: Tally, taken_ms: i64) {
        self.sums.counted += tally;
        self.trip_from_ms.take_if(|from_ms| taken_ms > *from_ms);
        if self.trip_from_ms.is_none() {
            self.sums.trip += tally;
        }
    }

    /// Gives a step its minute, and adds it to the walk, whose last step was at `last_ms`.
    #[inline(never)]
    fn date(&mut self, step: &mut Record, taken_ms: i64, last_ms: &mut i32) {
        let utc_ms = self.clock.step_utc_ms(taken_ms);
        self.minute.add_step(utc_ms, &self.clock);
        (step.minute, step.peak, step.zone) =
            (self.minute.local, self.minute.steps, self.clock.zone);
        self.walk.add_step(step.tally, (utc_ms as i32).wrapping_sub(*last_ms));
        self.walk.end_in_minute_ms = utc_ms.wrapping_sub(self.minute.start_utc_ms) as u16;
        (self.walk.end_elapsed_ms, *last_ms) = (taken_ms as u32, utc_ms as i32);
    }

    /// The standing of a step in this minute of UTC, which comes after every jump so far.
    fn standing_at(&mut self, now: i32) -> Standing {
        self.commit();
        if self.doubt.standing() == Standing::Revocable && now >= self.doubt.change.until {
            self.doubt.change = Change::NONE;
            self.log.redate(Redating::settling(Standing::Final));
        }
        self.doubt.standing()
    }

    /// Sets the clock, and moves the steps that the reading shows to be wrongly dated.
    pub(super) fn take_reading(&mut self, elapsed_ms: i64, utc_ms: i64, zone: i8) {
        let follows_reading = self.clock.is_before_reading(elapsed_ms);
        let jump_ms = self.clock.set(elapsed_ms, utc_ms).unwrap_or(0);
        let jump = nearest_minutes(jump_ms);
        let changes_zone = zone != core::mem::replace(&mut self.clock.zone, zone);
        let is_before_steps = utc_ms < self.minute.start_utc_ms;
        if jump != 0 || changes_zone || jump_ms < -LONGEST_FIFO_MS {
            // A minute that is lived twice must not double the peak cadence.
            self.minute = LatestMinute::NONE;
        }
        if let Some(pending) = &mut self.pending {
            pending.is_fresh &= follows_reading;
            if !pending.is_fresh && (jump != 0 || self.clock.lead_minutes() == 0) {
                self.commit();
            }
        }
        let is_routine = jump == 0 && self.is_set();
        if is_routine {
            self.end_pause();
            if !changes_zone && !is_before_steps {
                return;
            }
        }
        let reading = Reading { now: utc_minute(utc_ms), jump, zone };
        let now = self.clock.local(utc_ms);
        self.log.set_now(now);
        if !is_routine {
            self.take_jump(reading);
        }
        self.look_ahead(reading, now);
    }

    #[inline(never)]
    fn take_jump(&mut self, reading: Reading) {
        let mut before = self.doubt;
        match self.pending {
            // One sleep can have many readings. The last counts, unless an earlier one moved steps.
            Some(Pending { reading: earlier, before: first, .. })
                if first.may_be_sleep(reading)
                    && (first.pause == Pause::None || !before.is_undone_by(reading)) =>
            {
                if first.is_undone_by(earlier) || self.log.is_waiting() {
                    return;
                }
                (before, self.doubt.change) = (first, first.change);
            }
            _ => self.commit(),
        }
        self.judge(self.doubt, reading);
        self.doubt.pause = Pause::None;
        self.pending = Some(Pending { reading, before, is_fresh: true });
        if !before.may_be_sleep(reading) {
            self.commit();
            // Setting the clock back has taken as much off the lead, and a sleep may explain the rest.
            if reading.jump >= 0 {
                self.clock.forget_lead();
            }
        }
    }

    fn judge(&mut self, before: Doubt, reading: Reading) {
        let (redating, change) = before.judge(reading);
        self.log.preview(redating);
        self.doubt.change = change;
    }

    #[inline(never)]
    fn commit(&mut self) {
        if self.pending.take().is_some() {
            self.log.commit();
        }
    }

    /// Sees to the steps that are dated after today: they are moved back, or else lent to today.
    #[inline(never)]
    fn look_ahead(&mut self, reading: Reading, now: Minute) {
        let today = self.log.calendar().day_start(now);
        let newest = self.log.latest_day().minute.max(today);
        if let Some(redating) = reading.pull_back(&mut self.doubt.change, today, newest) {
            self.commit();
            self.log.redate(redating);
        } else if newest != today && last_days(today, 1).contains(&newest) {
            let ahead = self.log.sum(&(today.wrapping_add(MINUTES_A_DAY)..Minute::MAX));
            self.loan.add(today..newest, ahead.tally, last_days(today, DAYS));
        }
    }

    /// Passes a gap that took the elapsed time from `from_ms` to `to_ms`.
    #[inline(never)]
    pub(super) fn pass_gap(&mut self, gap: Gap, from_ms: i64, to_ms: i64) {
        if gap.lost_samples().is_none() {
            return self.pass_pause(Pause::Overrun);
        }
        if self.clock.skip(from_ms, to_ms, gap.is_sleep())
            && let Some(Pending { reading, before, .. }) = &mut self.pending
            // A `Retimer` breaks off at a silence, and gives its length after the steps that follow.
            && (gap.cause(), before.pause) != (Cause::EarlierLoss, Pause::Break)
        {
            reading.now = utc_minute(self.clock.utc_ms(to_ms));
            reading.jump = self.clock.lead_minutes();
            let (before, reading) = (*before, *reading);
            self.judge(before, reading);
            if reading.jump == 0 {
                self.commit();
            }
        }
    }

    /// Passes a pause of unknown length. The next reading will date the steps that follow it.
    #[inline(never)]
    pub(super) fn pass_pause(&mut self, pause: Pause) {
        if let Some(pending) = &mut self.pending {
            pending.is_fresh = false;
        }
        self.walk.may_go_on &= pause == Pause::Overrun;
        // Of two pauses, all the time goes to the kind that is apt to be longer, or to the later.
        if pause >= self.doubt.pause {
            self.end_pause();
            self.doubt.pause = pause;
        }
    }

    /// Takes the pause to have been too short to matter.
    fn end_pause(&mut self) {
        // While a jump is pending, no step has come since it.
        if self.doubt.pause != Pause::None && self.pending.is_none() {
            self.log.end_wait(self.doubt.change.standing());
        }
        self.doubt.pause = Pause::None;
    }
}

/// The minute of the latest step. It gives peak cadence, and spares most steps a 64-bit division.
#[derive(Clone, Copy, Debug)]
pub(super) struct LatestMinute {
    start_utc_ms: i64,
    local: Minute,
    steps: u8,
}

impl LatestMinute {
    pub(super) const NONE: Self = Self { start_utc_ms: 0, local: 0, steps: 0 };

    fn add_step(&mut self, utc_ms: i64, clock: &WallClock) {
        if self.steps == 0 || !(0..MINUTE_MS).contains(&utc_ms.wrapping_sub(self.start_utc_ms)) {
            let start_utc_ms = i64::from(utc_minute(utc_ms)) * MINUTE_MS;
            *self = Self { start_utc_ms, local: clock.local(utc_ms), steps: 0 };
        }
        self.steps = self.steps.saturating_add(1);
    }
}
