//! What a watch face asks. Each query reads every record.

use super::History;
use super::calendar::{MINUTES_A_DAY, Minute, date_of, last_days, minutes_of_day};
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
    /// One day: today for 0, yesterday for 1, and so on. Returns `None` if `days_ago` is `DAYS` or
    /// more.
    ///
    /// ```
    /// # use pedometry::history::{Calendar, History};
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let detector = Rhythm::<I16F16>::new(Placement::Wrist, rate)?;
    /// # let mut history = History::<_, 96, 7>::new(Pedometer::new(detector), Calendar::HOURLY);
    /// # history.set_time(1_767_261_600, 0)?;
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// # walk.for_each(|sample| _ = history.update(sample));
    /// let walked = history.today();
    /// # assert!(walked.steps() > 0);
    /// history.set_time(1_767_261_600 + 86_400, 0)?; // 24 hours later
    ///
    /// assert_eq!(history.today().steps(), 0);
    /// assert_eq!(history.day(1).map(|day| day.tally()), Some(walked));
    /// assert_eq!(history.day(7), None); // this history keeps 7 days
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    pub fn day(&self, days_ago: usize) -> Option<Day> {
        (days_ago < DAYS).then(|| self.day_at(self.today_start(), days_ago))
    }

    /// The last `DAYS` days, today first. Days with no steps are included.
    pub fn days(&self) -> impl DoubleEndedIterator<Item = Day> + ExactSizeIterator {
        let today = self.today_start();
        (0..DAYS).map(move |days_ago| self.day_at(today, days_ago))
    }

    /// Today's steps for each hour of the local clock. Index 0 is 00:00 to 01:00, even if the day
    /// turns at another hour.
    ///
    /// Steps added by [`write_back`](Self::write_back) have no hour, and are left out. If the clock
    /// repeats an hour, that entry holds the steps of both.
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

    /// Everything that is outside the kept [`days`](Self::days). This and those days add up to the
    /// [`lifetime`](Self::lifetime) total.
    pub fn aged_out(&self) -> Tally {
        let kept = last_days(self.today_start(), DAYS);
        let mut sum = self.journal.log().aged_out();
        self.journal.log().visit(|record| {
            if !kept.contains(&record.minute) {
                sum += record.tally;
            }
        });
        sum
    }

    /// All that has ever been counted or written back, less what has been [`removed`](Self::removed).
    pub fn lifetime(&self) -> Tally {
        let mut sum = self.journal.log().aged_out();
        self.journal.log().visit(|record| sum += record.tally);
        sum
    }

    /// One day's energy: today for 0, yesterday for 1, and so on. Returns `None` if `days_ago` is
    /// `DAYS` or more.
    ///
    /// Active energy uses the wearer's weight at the time of each step. Resting energy uses the
    /// present weight, and covers 24 hours, or today so far.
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
        let is_in = |record: &Record| self.start_of(record) == start && !record.is_removed();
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
        let date = self.journal.is_set().then(|| date_of(minutes.start));
        Day { date, tally, peak }
    }
}
