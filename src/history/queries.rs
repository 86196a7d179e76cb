//! What a watch face asks.

use super::History;
use super::calendar::{MINUTES_A_DAY, Minute, days_before, last_days};
use super::hours::Hours;
use super::periods::Day;
use super::tally::Tally;
use crate::error::require;
use crate::{ConfigError, StepDetector};

/// More than anyone does in a day. Erased memory, written back, would fill the lifetime total.
const MOST_IN_A_DAY: Tally = Tally::new(500_000, 500_000, 100_000);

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
    /// It leaves out what was written back. An hour that the clock repeats has the steps of both.
    pub fn today_by_hour(&self) -> [Tally; 24] {
        let (log, today) = (self.journal.log(), last_days(self.today_start(), 1));
        let mut hours = [Tally::ZERO; 24];
        for record in log.hours().unwrap_or(&Hours::EMPTY).records().chain(log.intervals()) {
            if today.contains(&record.minute)
                && let Some(tally) =
                    hours.get_mut(record.minute.rem_euclid(MINUTES_A_DAY) as usize / 60)
            {
                *tally += record.tally;
            }
        }
        hours
    }

    /// All that is in none of the [`days`](Self::days). With them it makes up the lifetime total.
    pub fn aged_out(&self) -> Tally {
        let kept = last_days(self.today_start(), DAYS);
        let others = self.journal.log().records().filter(|record| !kept.contains(&record.minute));
        self.journal.log().aged_out() + others.map(|record| record.tally).sum()
    }

    /// All that has ever been counted or written back.
    pub fn lifetime(&self) -> Tally {
        self.journal.log().aged_out()
            + self.journal.log().records().map(|record| record.tally).sum()
    }

    /// Raises a day to a `tally` that was kept elsewhere, as by a phone or an earlier firmware.
    ///
    /// No figure is lowered, so doing it twice does no harm, and nor does writing back a figure
    /// that held a later day's steps after the clock went back. What it adds joins the lifetime
    /// total, and is in no interval, trip or sync.
    ///
    /// # Errors
    /// The time must be known, `days_ago` under `DAYS`, and `tally` at most 500,000 steps, 500 km
    /// and 100,000 s.
    pub fn write_back(&mut self, days_ago: usize, tally: Tally) -> Result<(), ConfigError> {
        require!(self.journal.is_set(), "days_ago", "given after `set_time`");
        require!(days_ago < DAYS, "days_ago", "less than `DAYS`");
        require!(
            tally - MOST_IN_A_DAY == Tally::ZERO,
            "tally",
            "at most 500,000 steps, 500 km and 100,000 s"
        );
        let today = self.today_start();
        let mut tally = tally - self.day_at(today, days_ago).tally;
        // Today shows what it has been lent.
        if days_ago > 0 && self.journal.loan().days.contains(&days_before(today, days_ago)) {
            tally = tally - self.journal.loan().tally;
        }
        if tally != Tally::ZERO {
            self.journal.write_back(today, days_ago, tally);
        }
        Ok(())
    }

    fn today_start(&self) -> Minute {
        self.calendar().day_start(self.journal.now(self.elapsed_ms()))
    }

    fn day_at(&self, today: Minute, days_ago: usize) -> Day {
        let start = days_before(today, days_ago);
        let minutes = match days_ago {
            0 => last_days(today, 1),
            _ => start..start.wrapping_add(MINUTES_A_DAY),
        };
        let date = self.journal.is_set().then(|| start.div_euclid(MINUTES_A_DAY));
        let mut day = Day { date, tally: Tally::ZERO, peak: 0 };
        for record in self.journal.log().records().filter(|record| minutes.contains(&record.minute))
        {
            day.tally += record.tally;
            day.peak = day.peak.max(record.peak);
        }
        day
    }
}
