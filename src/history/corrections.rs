//! Raising a day to a count from elsewhere, and lowering a false one.

use super::History;
use super::calendar::{days_before, minutes_of_day};
use super::odometer::guess_energy;
use super::record::GOAL_REPORTED;
use super::tally::Tally;
use crate::error::require;
use crate::{ConfigError, StepDetector};

/// More than anyone does in a day. Erased memory, written back, would fill the lifetime total.
const MOST_IN_A_DAY: Tally = Tally::new(500_000, 500_000, 100_000);

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize>
    History<D, INTERVALS, DAYS, SETTINGS>
{
    /// Raises a day to a `tally` that was kept elsewhere, for example by a phone or by earlier
    /// firmware.
    ///
    /// It never lowers a figure, so a repeated call does no harm. It is also safe to write back a
    /// figure that the band showed after its clock went back a day, as on a flight west. The added
    /// steps join the lifetime total, but no interval, trip or sync.
    ///
    /// ```
    /// # use pedometry::history::Tally;
    /// # use pedometry::history::{Calendar, History};
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let detector = Rhythm::<I16F16>::new(Placement::Wrist, rate)?;
    /// # let mut history = History::<_, 96, 7>::new(Pedometer::new(detector), Calendar::HOURLY);
    /// history.set_time(1_767_261_600, 0)?;
    /// history.write_back(1, Tally::new(8000, 6000, 4500))?; // yesterday's steps, metres and seconds
    /// assert_eq!(history.lifetime().steps(), 8000);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    ///
    /// # Errors
    /// The time must have been set, and `days_ago` must be less than `DAYS`. `tally` must be at
    /// most 500,000 steps, 500 km and 100,000 s.
    pub fn write_back(&mut self, days_ago: usize, tally: Tally) -> Result<(), ConfigError> {
        require!(self.journal.is_set(), "days_ago", "given after `set_time`");
        require!(days_ago < DAYS, "days_ago", "less than `DAYS`");
        require!(
            tally - MOST_IN_A_DAY == Tally::ZERO,
            "tally",
            "at most 500,000 steps, 500 km and 100,000 s"
        );
        let today = self.today_start();
        let mut tally = tally - self.journal.log().sum(&minutes_of_day(today, days_ago)).tally;
        // Today shows what it has been lent.
        if days_ago > 0 && self.journal.loan().days.contains(&days_before(today, days_ago)) {
            tally = tally - self.journal.loan().tally;
        }
        if tally != Tally::ZERO {
            let energy = guess_energy(tally, &self.pedometer.wearer());
            self.journal.write_back(today, days_ago, tally, energy);
        }
        Ok(())
    }

    /// Lowers a day's count to `steps`, for example after a ride was counted as walking. Zero
    /// clears the day.
    ///
    /// The day's latest steps are removed, with their distance, time and energy. They leave the
    /// day, its hours, its intervals and the lifetime total, and are added to
    /// [`removed`](Self::removed). The trip and the pedometer's sessions do not change. It never
    /// raises a day, so a repeated call does no harm.
    ///
    /// ```
    /// # use pedometry::history::{Calendar, History};
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let detector = Rhythm::<I16F16>::new(Placement::Wrist, rate)?;
    /// # let mut history = History::<_, 96, 7>::new(Pedometer::new(detector), Calendar::HOURLY);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// # walk.for_each(|sample| _ = history.update(sample));
    /// let counted = history.today().steps();
    /// history.lower_day(0, 40)?;
    /// assert_eq!((history.today().steps(), history.removed().steps()), (40, counted - 40));
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    ///
    /// # Errors
    /// `days_ago` must be less than `DAYS`. After an error, nothing has changed.
    #[inline(never)]
    pub fn lower_day(&mut self, days_ago: usize, steps: u32) -> Result<(), ConfigError> {
        require!(days_ago < DAYS, "days_ago", "less than `DAYS`");
        let minutes = minutes_of_day(self.today_start(), days_ago);
        let day = self.journal.log().sum(&minutes);
        // A day that was written back can have a distance and no steps.
        if steps < day.tally.steps().max(1) {
            self.journal.lower(&minutes, steps);
            // The goal's mark may have been on steps that are gone.
            if day.marks & GOAL_REPORTED != 0 {
                self.journal.mark_goal(&minutes);
            }
        }
        Ok(())
    }

    /// Everything that [`lower_day`](Self::lower_day) has ever removed. It never falls.
    ///
    /// A sync cannot take steps back from a phone. So send this total too, and have the phone read
    /// the [`days`](Self::days) again whenever it changes.
    pub const fn removed(&self) -> Tally {
        self.journal.sums().removed
    }
}
