//! What a jump of the wall clock says about the steps that already have a date. The rules are those
//! under "Time" in `docs/guides/history.md`. Times are in minutes.

// The rules have these limits:
//
// - A pause explains a jump forward of up to a day, or half an hour after a gap of unknown length.
//   A longer jump still dates the steps after the pause, but is also a change that can be undone.
// - A clock that goes back by over 30 days may be the wrong one, as when it restarts at the
//   firmware's build date. So for 30 days, the steps that went back with it follow any further
//   restart, and any jump of over 30 days.
// - When a clock restarts, the time for which it was stopped is lost. Steps that were waiting for it
//   to be set are dated late by that much.
// - Steps that await the time are kept by the minute, in up to a quarter of the intervals' room.
//   Beyond that room, and under rules 3 to 5, steps move by whole intervals. Those whose intervals
//   were dropped move by whole days, and `today_by_hour` then leaves them out. If the band reboots
//   while such days wait for the clock to be put right, its two oldest days can age out early.

use super::calendar::{MINUTES_A_DAY as DAY, Minute, last_days};
use super::record::{Record, Standing};
use core::ops::Range;

/// The years 2020 to 2089. A real-time clock that has lost power starts again outside them.
pub(super) const BELIEVABLE: Range<Minute> = 18_262 * DAY..43_830 * DAY;
const MONTH: i32 = 30 * DAY;
const YEAR: i32 = 365 * DAY;

/// Why the clock may be behind. The next reading dates the steps that have come since.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pause {
    None,
    /// A gap of unknown length.
    Overrun,
    /// A flush or a reset.
    Break,
    /// No reading has come since power came on.
    PowerOff,
}

impl Pause {
    /// A longer jump may be a wrong reading, so it also counts as a change.
    fn longest(self) -> i32 {
        match self {
            Self::None => 0,
            Self::Overrun => 30,
            Self::Break | Self::PowerOff => DAY,
        }
    }
}

/// The last change of the clock, which can be taken back `until` that minute of UTC.
#[derive(Clone, Copy, Debug)]
pub(super) struct Change {
    pub(super) minutes: i32,
    pub(super) until: i32,
}

impl Change {
    pub(super) const NONE: Self = Self { minutes: 0, until: 0 };

    fn new(minutes: i32, now: i32) -> Self {
        Self { minutes, until: now.wrapping_add(if minutes < -MONTH { MONTH } else { DAY }) }
    }

    /// This change, or none if it is too late to take it back.
    pub(super) fn at(self, now: i32) -> Self {
        if now < self.until { self } else { Self::NONE }
    }

    /// The standing of the steps that follow it.
    pub(super) fn standing(self) -> Standing {
        if self.minutes == 0 { Standing::Final } else { Standing::Revocable }
    }

    /// Such a change may have moved the whole history, so no lesser one takes its place.
    fn is_far_back(self) -> bool {
        self.minutes < -MONTH
    }
}

/// What is still in doubt about the clock.
#[derive(Clone, Copy, Debug)]
pub(super) struct Doubt {
    pub(super) pause: Pause,
    pub(super) change: Change,
}

impl Doubt {
    /// The standing of a step that is taken now.
    pub(super) fn standing(self) -> Standing {
        if self.pause == Pause::None { self.change.standing() } else { Standing::Awaiting }
    }

    /// Whether a gap may yet account for the jump. If not, it has set the clock.
    #[inline(never)]
    pub(super) fn may_be_sleep(self, reading: Reading) -> bool {
        let is_far_again = self.change.at(reading.was()).is_far_back() && reading.jump > MONTH;
        self.pause != Pause::PowerOff && reading.may_be_time() && !is_far_again
    }

    /// Whether `reading` takes back the last change, to within an eighth.
    #[inline(never)]
    pub(super) fn is_undone_by(self, reading: Reading) -> bool {
        let minutes = self.change.at(reading.was()).minutes;
        minutes.wrapping_add(reading.jump).unsigned_abs() <= minutes.unsigned_abs() / 8
    }

    /// What a reading does to the steps, and the change to remember after it.
    pub(super) fn judge(self, reading: Reading) -> (Redating, Change) {
        let (Reading { now, jump, zone }, was) = (reading, reading.was());
        let mut change = self.change.at(was);
        let mut redating = Redating::of(Standing::Awaiting, jump, now);
        let is_wrong = !BELIEVABLE.contains(&was);
        if is_wrong && !reading.may_be_time() {
            let is_early = was < BELIEVABLE.start;
            redating.dates =
                if is_early { Minute::MIN..BELIEVABLE.start } else { BELIEVABLE.end..Minute::MAX };
        }
        if self.pause == Pause::PowerOff || !redating.dates.is_empty() {
            redating.zone = Some(zone);
        }
        let is_restart = jump < 0 && self.pause == Pause::PowerOff;

        if change.is_far_back() && (is_restart || jump.unsigned_abs() > MONTH as u32) {
            // The history went back with the clock, and follows it until it has come home.
            redating.least = Some(Standing::Revocable);
            change = Change::new(change.minutes.wrapping_add(jump), now);
            change = if change.is_far_back() { change } else { Change::NONE };
        } else if is_wrong || !BELIEVABLE.contains(&now) {
            // Steps after an overrun are nearly right, so a clock that is lost must not take them.
            redating.least.take_if(|_| !is_wrong && self.pause == Pause::Overrun);
            change = if change.is_far_back() { change } else { Change::NONE };
        } else if (0..=self.pause.longest()).contains(&jump) {
            // Time has passed, and the clock has not been changed.
        } else if self.is_undone_by(reading) {
            (redating.least, change) = (Some(Standing::Revocable), Change::NONE);
        } else {
            // No other pause can explain a jump back.
            redating.least.take_if(|_| jump < 0 && !is_restart);
            if !change.is_far_back() {
                redating.moved = Standing::Revocable;
                return (redating, Change::new(jump, now));
            }
        }
        (redating.leaving(change.standing()), change)
    }
}

/// A reading of the wall clock, beside what the history had reckoned.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    /// The minute of UTC that it gives.
    pub(super) now: i32,
    /// How far UTC moved, beyond what drift and sleep explain.
    pub(super) jump: i32,
    pub(super) zone: i8,
}

impl Reading {
    fn was(self) -> i32 {
        self.now.wrapping_sub(self.jump)
    }

    /// Whether the jump could be time that has passed.
    fn may_be_time(self) -> bool {
        (0..=YEAR).contains(&self.jump)
            && BELIEVABLE.contains(&self.was()) == BELIEVABLE.contains(&self.now)
    }

    /// Moves back the steps that this reading has left far in the future, if there are any.
    /// `change` is the one that it was judged to leave. `newest` begins the last day with steps.
    pub(super) fn pull_back(
        self,
        change: &mut Change,
        today: Minute,
        newest: Minute,
    ) -> Option<Redating> {
        let now = self.now;
        let minutes = if newest <= today || !BELIEVABLE.contains(&now) {
            return None;
        } else if self.jump < -DAY && change.minutes == self.jump {
            self.jump
        } else if !last_days(today, 1).contains(&newest) {
            today.wrapping_sub(newest)
        } else {
            return None;
        };
        if !change.is_far_back() {
            *change = Change::new(minutes, now);
        }
        let dates = today.wrapping_add(DAY)..Minute::MAX;
        let redating =
            Redating { least: None, dates, ..Redating::of(Standing::Final, minutes, now) };
        Some(redating.leaving(Standing::Revocable))
    }
}

/// Which records move and how far, and the standing that each has afterwards.
#[derive(Clone, Debug)]
pub(super) struct Redating {
    /// Those move that have at least this standing, or are in these local `dates`.
    least: Option<Standing>,
    dates: Range<Minute>,
    pub(super) minutes: i32,
    /// None moves past this minute of UTC.
    now: i32,
    /// Their new zone, if the one that they have was a guess.
    zone: Option<i8>,
    moved: Standing,
    /// The most standing that is left to the others.
    stayed: Standing,
}

impl Redating {
    fn of(least: Standing, minutes: i32, now: i32) -> Self {
        let (least, done) = (Some(least), Standing::Final);
        Self { least, dates: 0..0, minutes, now, zone: None, moved: done, stayed: done }
    }

    /// Moves nothing, and leaves no record more than this `standing`.
    pub(super) fn settling(standing: Standing) -> Self {
        Self { least: None, ..Self::of(standing, 0, 0) }.leaving(standing)
    }

    fn leaving(self, standing: Standing) -> Self {
        Self { moved: standing, stayed: standing, ..self }
    }

    #[inline(never)]
    pub(super) fn moves(&self, minute: Minute, standing: Standing) -> bool {
        self.least.is_some_and(|least| standing >= least) || self.dates.contains(&minute)
    }

    pub(super) fn standing_of(&self, minute: Minute, standing: Standing) -> Standing {
        if self.moves(minute, standing) { self.moved } else { standing.min(self.stayed) }
    }

    pub(super) fn apply(&self, record: &mut Record) {
        if self.moves(record.minute, record.standing) {
            let utc = record.utc_minute().wrapping_add(self.minutes);
            record.zone = self.zone.unwrap_or(record.zone);
            record.minute = utc.min(self.now).wrapping_add(15 * i32::from(record.zone));
            record.standing = self.moved;
        } else {
            record.standing = record.standing.min(self.stayed);
        }
    }
}
