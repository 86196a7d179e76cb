//! What a reading of the wall clock says about the steps that already have a date.
//!
//! The steps since the clock last jumped, or was lost, are *unsettled*: a reading may yet show that
//! their dates are all off by the same amount, and move them. Settled steps stay where they are.

use super::History;
use super::calendar::{MINUTES_A_DAY, Minute};
use super::clock::MINUTE_MS;
use super::journal::{Journal, LatestMinute};
use crate::error::require;
use crate::{ConfigError, Gap, StepDetector};
use core::ops::Range;

/// The years 2020 to 2089. A real-time clock that has lost power starts again before them.
const BELIEVABLE: Range<Minute> = 18_262 * MINUTES_A_DAY..43_830 * MINUTES_A_DAY;
/// A jump of more than this is seldom a sleep or a correction.
const WILD_MINUTES: u32 = 30 * MINUTES_A_DAY as u32;
/// A batch that waited in the sensor while readings came makes the clock seem to go back this far.
const LONGEST_FIFO_MS: i64 = 8000;
/// Offsets in use run from −12 to 14 hours.
pub(super) const MOST_ZONE: i8 = 18 * 4;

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
    minutes: i32,
    landed: Minute,
}

impl Jump {
    pub(super) const NONE: Self = Self { minutes: 0, landed: 0 };

    fn is_recent(self, now: Minute) -> bool {
        self.minutes != 0 && now.abs_diff(self.landed) < MINUTES_A_DAY as u32
    }

    fn is_undone_by(self, minutes: i32) -> bool {
        self.minutes.wrapping_add(minutes).unsigned_abs() <= self.minutes.unsigned_abs() / 8
    }
}

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize> History<D, INTERVALS, DAYS> {
    /// Gives the time, in seconds since 1970 UTC, and how far local time is ahead of UTC.
    ///
    /// Call it whenever you like: it is cheap enough to follow every drain of the sensor. Between
    /// calls, samples and gaps keep the time. They stop while the firmware sleeps, so call it
    /// before a query if no sample has come for a while. The first reading, or a correction, cannot
    /// tell how much of a sleep has gone by, so wake and drain the sensor before it.
    ///
    /// No reading loses or doubles a step. Steps taken while the time was unknown are dated back
    /// from it, and so are those under a wild reading that this one takes back.
    ///
    /// # Errors
    /// `utc_offset_minutes` must be a multiple of 15, within 18 hours. A refusal changes nothing.
    pub fn set_time(&mut self, utc_s: u32, utc_offset_minutes: i16) -> Result<(), ConfigError> {
        // Nearly every call repeats the offset, and a Cortex-M0 divides slowly.
        let mut zone = self.journal.clock.zone;
        if utc_offset_minutes != 15 * i16::from(zone) {
            require!(
                utc_offset_minutes % 15 == 0
                    && utc_offset_minutes.unsigned_abs() <= 15 * MOST_ZONE as u16,
                "utc_offset_minutes",
                "a multiple of 15, within 18 hours"
            );
            zone = (utc_offset_minutes / 15) as i8;
        }
        self.journal.take_reading(self.elapsed_ms(), i64::from(utc_s) * 1000, zone);
        Ok(())
    }

    /// The time as the history reckons it, in seconds since 1970 UTC. `None` until
    /// [`set_time`](Self::set_time) has been called since power came on.
    pub fn utc_s(&self) -> Option<u32> {
        (self.journal.trust != Trust::Unset).then(|| (self.utc_ms() as u64 / 1000) as u32)
    }
}

impl<const INTERVALS: usize, const DAYS: usize> Journal<INTERVALS, DAYS> {
    pub(super) fn take_reading(&mut self, elapsed_ms: i64, utc_ms: i64, zone: i8) {
        let follows_reading = self.clock.is_at_reading(elapsed_ms);
        let jump_ms = self.clock.set(elapsed_ms, utc_ms);
        let old_zone = core::mem::replace(&mut self.clock.zone, zone);
        let trust = core::mem::replace(&mut self.trust, Trust::Set);
        if jump_ms.is_none() && zone == old_zone && trust == Trust::Set {
            return;
        }
        let minutes = jump_ms.map_or(0, nearest_minutes);
        let shift = minutes.wrapping_add(15 * (i32::from(zone) - i32::from(old_zone)));
        if shift != 0 || jump_ms.is_some_and(|ms| ms < -LONGEST_FIFO_MS) {
            // A minute that is lived twice must not double the peak cadence.
            self.minute = LatestMinute::NONE;
        }
        let now = self.clock.local(utc_ms);
        let was = now.wrapping_sub(shift);
        let jump = Jump { minutes, landed: now };
        let (was_believable, is_believable) =
            (BELIEVABLE.contains(&was), BELIEVABLE.contains(&now));
        let is_undoing = self.jump.is_recent(was)
            && self.jump.is_undone_by(minutes)
            && (is_believable || !was_believable);
        // A clock that started in 1970 or 2000 was wrong through all its own small jumps.
        let had_lost_power = was < BELIEVABLE.start && is_believable;
        let wrong_before = if had_lost_power { BELIEVABLE.start } else { Minute::MIN };

        if trust == Trust::Unset {
            self.clock.forget_lead();
            self.log.shift(shift, zone, wrong_before);
            self.log.join_intervals();
            self.jump = if was_believable { jump } else { Jump::NONE };
        } else if is_undoing || (is_believable && !was_believable) {
            self.clock.forget_lead();
            self.log.shift(shift, zone, wrong_before);
            self.log.settle();
            self.jump = Jump::NONE;
        } else if trust == Trust::Behind && minutes > 0 {
            self.log.shift(shift, zone, Minute::MIN);
            (self.jump, self.trust) = (jump, Trust::CaughtUp);
        } else if trust == Trust::CaughtUp && follows_reading && minutes >= 0 && zone == old_zone {
            // A sleep may be going on, whose gap is still to come.
            self.trust = Trust::CaughtUp;
        } else if minutes != 0 {
            self.log.settle();
            self.jump = jump;
        } else if trust == Trust::Behind {
            self.log.settle();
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
        let is_doubted = self.jump.minutes.unsigned_abs() > WILD_MINUTES
            && self.jump.is_recent(self.clock.local(self.clock.utc_ms(elapsed_ms)));
        if self.trust != Trust::Unset && !is_doubted {
            self.log.settle();
            (self.jump, self.trust) = (Jump::NONE, Trust::Behind);
        }
    }
}

fn nearest_minutes(ms: i64) -> i32 {
    let minutes = (ms.unsigned_abs().wrapping_add(MINUTE_MS as u64 / 2) / MINUTE_MS as u64) as i32;
    if ms < 0 { minutes.wrapping_neg() } else { minutes }
}
