//! What firmware asks on every wake-up. None of it goes through the records.

use super::History;
use super::calendar::last_days;
use super::record::{GOAL_REPORTED, Record};
use super::tally::Tally;
use super::walk::Walk;
use crate::StepDetector;
use core::cmp::Ordering;

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize>
    History<D, INTERVALS, DAYS, SETTINGS>
{
    /// Today so far. The sum is kept up to date, so this is cheap enough for every wake-up.
    pub fn today(&self) -> Tally {
        self.today_record().tally
    }

    /// True once a day: at the first call that finds today's steps at `goal_steps` or more. A goal
    /// of zero is no goal.
    ///
    /// The report is part of the snapshot. Save after it, and a reboot will not repeat it.
    ///
    /// ```
    /// # use pedometry::history::{Calendar, History};
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let detector = Rhythm::<I16F16>::new(Placement::Wrist, SampleRate::from_hz(25))?;
    /// # let mut history = History::<_, 96, 7>::new(Pedometer::new(detector), Calendar::HOURLY);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, SampleRate::from_hz(25), 100);
    /// let mut buzzes = 0;
    /// for sample in walk.accel() {
    ///     history.update(sample);
    ///     if history.take_goal(50) {
    ///         buzzes += 1;
    ///     }
    /// }
    /// assert_eq!(buzzes, 1);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    pub fn take_goal(&mut self, goal_steps: u32) -> bool {
        let today = self.today_record();
        let is_reached = (1..=today.tally.steps()).contains(&goal_steps);
        let is_news = is_reached && today.marks & GOAL_REPORTED == 0;
        if is_news {
            self.journal.mark_goal(&last_days(self.today_start(), 1));
        }
        is_news
    }

    /// Whether today is another day than at the last call, or than when the snapshot that has been
    /// restored since was taken. A change of the clock or the zone can turn the day too.
    pub fn take_day_turn(&mut self) -> bool {
        self.journal.take_day_turn(self.today_start())
    }

    /// The walk or run that is under way, or else the last one. `None` until there has been one.
    ///
    /// ```
    /// # use pedometry::history::{Calendar, History};
    /// # use pedometry::{Gap, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let detector = Rhythm::<I16F16>::new(Placement::Wrist, SampleRate::from_hz(25))?;
    /// # let mut history = History::<_, 96, 7>::new(Pedometer::new(detector), Calendar::HOURLY);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, SampleRate::from_hz(25), 1500);
    /// # walk.accel().for_each(|sample| _ = history.update(sample));
    /// # history.gap(Gap::asleep(25 * 3600));
    /// let walk = history.last_walk();
    /// let workout = walk.filter(|walk| !walk.is_under_way() && walk.duration_s() >= 600);
    /// let should_move = walk.is_some_and(|walk| walk.idle_s() >= 3600);
    /// # assert!(workout.is_some() && should_move);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    pub fn last_walk(&self) -> Option<Walk> {
        self.journal.last_walk(self.elapsed_ms())
    }

    #[inline(never)]
    fn today_record(&self) -> Record {
        let (log, today) = (self.journal.log(), self.today_start());
        match log.latest_day().minute.cmp(&today) {
            Ordering::Less => Record::EMPTY,
            Ordering::Equal => *log.latest_day(),
            // The clock has gone back across the day's turn.
            Ordering::Greater => log.sum(&last_days(today, 1)),
        }
    }
}
