//! Raising a day to a count from elsewhere, and lowering a false one.

use super::History;
use super::calendar::{days_before, minutes_of_day};
use super::odometer::guess_energy;
use super::tally::Tally;
use crate::error::require;
use crate::{ConfigError, StepDetector};

/// More than anyone does in a day. Erased memory, written back, would fill the lifetime total.
const MOST_IN_A_DAY: Tally = Tally::new(500_000, 500_000, 100_000);

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize>
    History<D, INTERVALS, DAYS, SETTINGS>
{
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

    /// Lowers a day to its first `steps`, as after a ride that was counted. Zero clears the day.
    ///
    /// The later steps leave the day, its hours, its intervals and the lifetime total, with their
    /// distance, time and energy, and are added to [`removed`](Self::removed). No day is raised, so
    /// doing it twice does no harm. The trip and the pedometer's sessions stay as they are.
    ///
    /// # Errors
    /// `days_ago` must be under `DAYS`. A refusal changes nothing.
    #[inline(never)]
    pub fn lower_day(&mut self, days_ago: usize, steps: u32) -> Result<(), ConfigError> {
        require!(days_ago < DAYS, "days_ago", "less than `DAYS`");
        let minutes = minutes_of_day(self.today_start(), days_ago);
        // A day that was written back can have a distance and no steps.
        if steps < self.journal.log().sum(&minutes).tally.steps().max(1) {
            self.journal.lower(&minutes, steps);
        }
        Ok(())
    }

    /// All that [`lower_day`](Self::lower_day) has ever removed. It never falls.
    ///
    /// A sync does not take back what a phone has. Send it this too: when it changes, the phone
    /// reads the [`days`](Self::days) again.
    pub const fn removed(&self) -> Tally {
        self.journal.sums().removed
    }
}
