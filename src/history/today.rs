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
    /// Today's steps, distance and active time so far. This is cheap enough to call on every
    /// wake-up.
    ///
    /// ```
    /// # use pedometry::history::{Calendar, History};
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let detector = Rhythm::<I16F16>::new(Placement::Wrist, rate)?;
    /// # let mut history = History::<_, 96, 7>::new(Pedometer::new(detector), Calendar::HOURLY);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// for sample in walk { // 100 steps
    ///     history.update(sample);
    /// }
    /// let today = history.today();
    /// assert!(today.steps().abs_diff(100) <= 2);
    /// assert!((60..80).contains(&today.distance_m()));
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    pub fn today(&self) -> Tally {
        self.today_record().tally
    }

    /// Returns true once a day, at the first call after today's steps have reached `goal_steps`. A
    /// goal of zero is never reached.
    ///
    /// The snapshot records that the goal was reported. Save after this returns true, so that a
    /// reboot does not report it again.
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

    /// Returns true if the day has changed since the last call. After a restore, it compares today
    /// with the day on which the snapshot was taken. Changing the clock or the time zone can also
    /// change the day.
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
