//! What a watch face asks. Each query reads every record.

use super::History;
use super::calendar::{MINUTES_A_DAY, Minute, last_days, minutes_of_day};
use super::clock::utc_minute;
use super::hours::Hours;
use super::periods::Day;
use super::record::{ENERGY_UNIT_CAL, Record};
use super::tally::Tally;
use crate::StepDetector;
use crate::pedometer::Energy;

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize>
    History<D, INTERVALS, DAYS, SETTINGS>
{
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
                && !record.is_removed()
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

    /// All that has ever been counted or written back, less what has been [`removed`](Self::removed).
    pub fn lifetime(&self) -> Tally {
        self.journal.log().aged_out()
            + self.journal.log().records().map(|record| record.tally).sum()
    }

    /// The energy of today for 0, yesterday for 1, and so on. `None` from `DAYS` on.
    ///
    /// Each step is at the weight that the wearer then had. Rest is at today's weight, for 24 hours
    /// or for today so far.
    pub fn day_energy(&self, days_ago: usize) -> Option<Energy> {
        let now = self.journal.now(self.elapsed_ms());
        let minutes = minutes_of_day(self.calendar().day_start(now), days_ago);
        let passed = now.wrapping_sub(minutes.start).min(MINUTES_A_DAY);
        (days_ago < DAYS).then(|| self.energy_of(&self.journal.log().sum(&minutes), passed))
    }

    /// The energy of the interval that has this [`start_utc_s`](super::Interval::start_utc_s), as
    /// for a [day](Self::day_energy).
    ///
    /// It is that of the whole interval so far, even if a sync has sent some of its steps before.
    /// An interval that is not kept has only its resting energy.
    pub fn interval_energy(&self, start_utc_s: u32) -> Energy {
        let (start, length) =
            ((start_utc_s / 60) as i32, self.calendar().interval_minutes().into());
        let is_in = |record: &Record| {
            let past = record.minute.wrapping_sub(self.calendar().interval_start(record.minute));
            record.utc_minute().wrapping_sub(past) == start && !record.is_removed()
        };
        let mut sum = Record::EMPTY;
        self.journal.log().intervals().filter(is_in).for_each(|record| sum.absorb(&record));
        let now = utc_minute(self.journal.utc_ms(self.elapsed_ms()));
        self.energy_of(&sum, now.wrapping_sub(start).min(length))
    }

    #[inline(never)]
    fn energy_of(&self, sum: &Record, minutes: i32) -> Energy {
        let active_cal = u64::from(sum.energy) * u64::from(ENERGY_UNIT_CAL);
        Energy::new(active_cal, &self.pedometer.wearer(), u64::from(60 * minutes.max(0) as u32))
    }

    #[inline(never)]
    pub(super) fn today_start(&self) -> Minute {
        self.calendar().day_start(self.journal.now(self.elapsed_ms()))
    }

    fn day_at(&self, today: Minute, days_ago: usize) -> Day {
        let minutes = minutes_of_day(today, days_ago);
        let Record { tally, peak, .. } = self.journal.log().sum(&minutes);
        let date = self.journal.is_set().then(|| minutes.start.div_euclid(MINUTES_A_DAY));
        Day { date, tally, peak }
    }
}
