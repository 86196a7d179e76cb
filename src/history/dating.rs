//! What a reading of the wall clock says about the steps that already have a date.
//!
//! The steps since the clock last jumped, or was lost, are *unsettled*: a reading may yet show that
//! their dates are all off by the same amount, and move them. Settled steps stay where they are.

use super::calendar::{MINUTES_A_DAY, Minute};
use core::ops::Range;

/// The years 2020 to 2089. A real-time clock that has lost power starts again before them.
const BELIEVABLE: Range<Minute> = 18_262 * MINUTES_A_DAY..43_830 * MINUTES_A_DAY;
/// A jump of more than this is seldom a sleep or a correction.
const WILD_MINUTES: u32 = 30 * MINUTES_A_DAY as u32;

/// How far the clock can be relied on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trust {
    /// It has not been set since power came on, and runs on from the time of any snapshot.
    Unset,
    /// It is behind by a pause of unknown length.
    Behind,
    /// A reading has moved the unsettled steps to make up for such a pause.
    CaughtUp,
    Set,
}

/// The clock's last jump, which a reading within a day may take back.
#[derive(Clone, Copy, Debug)]
pub(super) struct Jump {
    pub(super) minutes: i32,
    landed: Minute,
}

impl Jump {
    pub(super) const NONE: Self = Self { minutes: 0, landed: 0 };

    /// Whether the clock may still be under a wild reading.
    pub(super) fn is_doubted(self, now: Minute) -> bool {
        self.minutes.unsigned_abs() > WILD_MINUTES && self.is_recent(now)
    }

    fn is_recent(self, now: Minute) -> bool {
        self.minutes != 0 && now.abs_diff(self.landed) < MINUTES_A_DAY as u32
    }

    fn is_undone_by(self, minutes: i32) -> bool {
        self.minutes.wrapping_add(minutes).unsigned_abs() <= self.minutes.unsigned_abs() / 8
    }
}

/// A reading of the wall clock, beside what the history had reckoned.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    /// The local time as it was reckoned, and as it is read.
    pub(super) was: Minute,
    pub(super) now: Minute,
    /// How far UTC moved, beyond what drift explains.
    pub(super) jump_minutes: i32,
    pub(super) changes_zone: bool,
    /// Whether no sample has come since the last reading.
    pub(super) follows_reading: bool,
}

/// What a reading is taken to mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    /// It is the first since power came on. It dates the unsettled steps, which a later one may
    /// move again.
    First,
    /// It takes back the last jump, or ends an unbelievable time. It dates the unsettled steps for good.
    Correction,
    /// It shows how long a pause was, and so moves the steps that came after.
    PauseMeasured,
    /// The pause may be a sleep that is still going on, and whose gap is yet to come.
    PauseGoesOn,
    /// The pause took no time to speak of, so the steps after it are where they belong.
    PauseWasBrief,
    /// The clock was changed, or time passed unseen. Earlier steps keep their dates.
    Change,
    /// It says nothing about earlier steps. At most, the zone has changed.
    Routine,
}

impl Reading {
    /// The first rule that fits decides.
    pub(super) fn meaning(self, trust: Trust, last: Jump) -> Meaning {
        let minutes = self.jump_minutes;
        let is_correction = match (BELIEVABLE.contains(&self.was), BELIEVABLE.contains(&self.now)) {
            (false, true) => true,
            (true, false) => false,
            _ => last.is_recent(self.was) && last.is_undone_by(minutes),
        };
        match trust {
            Trust::Unset => Meaning::First,
            _ if is_correction => Meaning::Correction,
            Trust::Behind if minutes > 0 => Meaning::PauseMeasured,
            Trust::Behind if minutes == 0 => Meaning::PauseWasBrief,
            Trust::CaughtUp if self.follows_reading && minutes >= 0 && !self.changes_zone => {
                Meaning::PauseGoesOn
            }
            _ if minutes != 0 => Meaning::Change,
            _ => Meaning::Routine,
        }
    }

    /// The jump to remember after a reading with this `meaning`.
    pub(super) fn jump(self, meaning: Meaning, last: Jump) -> Jump {
        match meaning {
            Meaning::First if !BELIEVABLE.contains(&self.was) => Jump::NONE,
            Meaning::Correction => Jump::NONE,
            Meaning::First | Meaning::PauseMeasured | Meaning::Change => {
                Jump { minutes: self.jump_minutes, landed: self.now }
            }
            Meaning::PauseGoesOn | Meaning::PauseWasBrief | Meaning::Routine => last,
        }
    }

    /// Even settled steps are wrongly dated if they lie before this: a clock that started in 1970
    /// or 2000 was wrong through all its own small jumps.
    pub(super) fn wrong_before(self) -> Minute {
        let had_lost_power = self.was < BELIEVABLE.start && BELIEVABLE.contains(&self.now);
        if had_lost_power { BELIEVABLE.start } else { Minute::MIN }
    }
}

#[cfg(test)]
mod tests {
    use super::{Meaning::*, Trust::*, *};

    /// 1 January 2026.
    const TODAY: Minute = 20_454 * MINUTES_A_DAY;

    fn reading(was: Minute, jump_minutes: i32) -> Reading {
        let now = was + jump_minutes;
        Reading { was, now, jump_minutes, changes_zone: false, follows_reading: false }
    }

    #[test]
    fn a_jump_means_what_the_trust_in_the_clock_allows() {
        let meanings = |trust| [-5, 0, 5].map(|by| reading(TODAY, by).meaning(trust, Jump::NONE));
        assert_eq!(meanings(Unset), [First; 3]);
        assert_eq!(meanings(Behind), [Change, PauseWasBrief, PauseMeasured]);
        assert_eq!(meanings(CaughtUp), [Change, Routine, Change]);
        assert_eq!(meanings(Set), [Change, Routine, Change]);
    }

    #[test]
    fn a_pause_goes_on_while_readings_run_forward_with_no_sample_between() {
        let meaning = |by, changes_zone| {
            let reading = Reading { follows_reading: true, changes_zone, ..reading(TODAY, by) };
            reading.meaning(CaughtUp, Jump::NONE)
        };
        assert_eq!([meaning(0, false), meaning(5, false)], [PauseGoesOn; 2]);
        assert_eq!([meaning(-5, false), meaning(5, true)], [Change; 2]);
    }

    #[test]
    fn a_jump_is_taken_back_within_a_day_and_to_within_an_eighth() {
        let last = reading(TODAY - 800, 800).jump(Change, Jump::NONE);
        let meaning = |later, by| reading(TODAY + later, by).meaning(Set, last);
        assert_eq!([meaning(0, -700), meaning(MINUTES_A_DAY - 1, -900)], [Correction; 2]);
        assert_eq!([meaning(0, -699), meaning(MINUTES_A_DAY, -800)], [Change; 2]);
    }

    #[test]
    fn leaving_1970_corrects_every_date_and_going_back_there_corrects_none() {
        let (out, back) = (reading(0, TODAY), reading(TODAY, -TODAY));
        assert_eq!(out.meaning(Set, Jump::NONE), Correction);
        assert_eq!((out.wrong_before(), back.wrong_before()), (BELIEVABLE.start, Minute::MIN));
        assert_eq!(back.meaning(Set, out.jump(Change, Jump::NONE)), Change);
    }
}
