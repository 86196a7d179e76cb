//! What a watch face asks.

use super::calendar::{MINUTES_A_DAY, Minute, is_in_day};
use super::dating::Trust;
use super::record::Record;
use super::{History, Tally};
use crate::error::require;
use crate::{ConfigError, StepDetector};

/// Crossing the date line can put the clock back by two dates.
const MOST_DAYS_AHEAD: i32 = 2;
/// Five steps a second, all day.
const MOST_STEPS_A_DAY: u32 = 432_000;

/// One day of a [`History`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Day {
    date: Option<i32>,
    tally: Tally,
    peak: u8,
}

impl Day {
    /// The local date on which it began, in days since 1970. `None` while the time is unknown.
    pub const fn date(&self) -> Option<i32> {
        self.date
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
    /// Today so far. Like the other queries, it reads every record.
    pub fn today(&self) -> Tally {
        self.day_at(self.today_start(), 0).tally
    }

    /// Today for 0, yesterday for 1, and so on. `None` from `DAYS` on.
    pub fn day(&self, days_ago: usize) -> Option<Day> {
        (days_ago < DAYS).then(|| self.day_at(self.today_start(), days_ago))
    }

    /// The last `DAYS` days, today first, with those on which no step was taken.
    pub fn days(&self) -> impl DoubleEndedIterator<Item = Day> + ExactSizeIterator {
        let today = self.today_start();
        (0..DAYS).map(move |days_ago| self.day_at(today, days_ago))
    }

    /// Today by the hour of the local clock: index 0 is from midnight, wherever the day turns.
    ///
    /// It leaves out what was written back, and intervals that are no longer kept. An hour that
    /// the clock repeats has the steps of both.
    pub fn today_by_hour(&self) -> [Tally; 24] {
        let today = self.today_start();
        let mut hours = [Tally::ZERO; 24];
        for record in self.journal.log.intervals.iter().map(|slot| slot.unpack()) {
            let hour = record.minute.rem_euclid(MINUTES_A_DAY) as usize / 60;
            if let Some(tally) = hours.get_mut(hour).filter(|_| counts_on(&record, today, 0)) {
                *tally += record.tally;
            }
        }
        hours
    }

    /// All that is in none of the [`days`](Self::days). With them it makes up the lifetime total.
    pub fn aged_out(&self) -> Tally {
        let today = self.today_start();
        let first = start_of(today, DAYS.saturating_sub(1));
        let kept = first..today.wrapping_add((1 + MOST_DAYS_AHEAD) * MINUTES_A_DAY);
        let others = self.journal.log.records().filter(|record| !kept.contains(&record.minute));
        self.journal.log.aged_out + others.map(|record| record.tally).sum()
    }

    /// All that has ever been counted or written back.
    pub fn lifetime(&self) -> Tally {
        self.journal.log.aged_out + self.journal.log.records().map(|record| record.tally).sum()
    }

    /// Raises a day to a `tally` that was kept elsewhere, as by a phone or an earlier firmware.
    ///
    /// No figure is lowered, so doing it twice does no harm. What it adds joins the lifetime
    /// total, and is in no interval, trip or sync.
    ///
    /// # Errors
    /// The time must be known, `days_ago` under `DAYS`, and the steps at most 432,000.
    pub fn write_back(&mut self, days_ago: usize, tally: Tally) -> Result<(), ConfigError> {
        require!(self.journal.trust != Trust::Unset, "days_ago", "given after `set_time`");
        require!(days_ago < DAYS, "days_ago", "less than `DAYS`");
        require!(tally.steps() <= MOST_STEPS_A_DAY, "tally", "at most 432,000 steps");
        let today = self.today_start();
        let tally = tally - self.day_at(today, days_ago).tally;
        if tally != Tally::ZERO {
            let minute = self.journal.log.calendar.midday(start_of(today, days_ago));
            let zone = self.journal.clock.zone;
            self.journal.log.add_to_day(Record {
                minute,
                tally,
                peak: 0,
                zone,
                is_unsettled: false,
            });
        }
        Ok(())
    }

    fn today_start(&self) -> Minute {
        self.journal.log.calendar.day_start(self.now())
    }

    fn day_at(&self, today: Minute, days_ago: usize) -> Day {
        let date = start_of(today, days_ago).div_euclid(MINUTES_A_DAY);
        let date = (self.journal.trust != Trust::Unset).then_some(date);
        let mut day = Day { date, tally: Tally::ZERO, peak: 0 };
        for record in self.journal.log.records().filter(|record| counts_on(record, today, days_ago))
        {
            day.tally += record.tally;
            day.peak = day.peak.max(record.peak);
        }
        day
    }
}

fn start_of(today: Minute, days_ago: usize) -> Minute {
    today.wrapping_sub(MINUTES_A_DAY.wrapping_mul(days_ago as i32))
}

/// When the clock goes back across the day's turn, the later day's steps count as today's until
/// that day comes again. The wearer sees none vanish.
fn counts_on(record: &Record, today: Minute, days_ago: usize) -> bool {
    match days_ago {
        0 => {
            (0..(1 + MOST_DAYS_AHEAD) * MINUTES_A_DAY).contains(&record.minute.wrapping_sub(today))
        }
        _ => is_in_day(record.minute, start_of(today, days_ago)),
    }
}
