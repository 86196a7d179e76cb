//! Steps, distance and active time by the wall clock: recent intervals, and past days.
//!
//! A [`History`] goes around a [`Pedometer`], and is fed in its place.
//!
//! ```
//! use pedometry::history::{Calendar, History};
//! use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
//! # use pedometry_sim::walk::Walk;
//! # let samples = Walk::new(Placement::Wrist, SampleRate::from_hz(25), 100).accel();
//!
//! let detector = Rhythm::<I16F16>::new(Placement::Wrist, SampleRate::from_hz(25))?;
//! // A day of quarter hours, and a week of days that turn at midnight.
//! let mut history = History::<_, 96, 7>::new(Pedometer::new(detector), Calendar::new(15, 0)?);
//!
//! history.set_time(1_767_258_000, 60)?; // 10:00 in Paris
//! for sample in samples {
//!     history.update(sample);
//! }
//! assert!(history.today().steps().abs_diff(100) <= 2);
//! assert_eq!(history.today_by_hour()[10], history.today());
//!
//! history.set_time(1_767_258_000 + 86_400, 60)?;
//! let week: Vec<u32> = history.days().map(|day| day.tally().steps()).collect();
//! assert_eq!(week, [0, history.lifetime().steps(), 0, 0, 0, 0, 0]);
//! # Ok::<(), pedometry::ConfigError>(())
//! ```

mod calendar;
mod clock;
mod dating;
mod feed;
mod hours;
mod journal;
mod log;
mod queries;
mod record;
mod snapshot;
mod sync;
mod tally;

pub use calendar::Calendar;
pub use queries::Day;
pub use sync::Interval;
pub use tally::Tally;

#[cfg(doctest)]
#[doc = include_str!("../../docs/history.md")]
struct HistoryManual;

use crate::pedometer::Wearer;
use crate::{ConfigError, Pedometer, StepDetector};
use calendar::Minute;
use journal::Journal;

/// A [`Pedometer`] that knows when its steps were taken. The [module](self) has an example.
///
/// It keeps the last `INTERVALS` intervals that had steps, at 12 bytes each, and the last `DAYS`
/// days, today included, at 20 bytes each. Both must be from 1 to 65,535. It is fed through
/// [`StepDetector`], and adds no work to a sample that confirms no step.
#[derive(Clone, Debug)]
// The pedometer goes first, where a Cortex-M0 reaches its hot fields in one instruction.
#[repr(C)]
pub struct History<D, const INTERVALS: usize, const DAYS: usize> {
    pedometer: Pedometer<D>,
    journal: Journal<INTERVALS, DAYS>,
}

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize> History<D, INTERVALS, DAYS> {
    /// An empty history, whatever `pedometer` has counted. Until [`set_time`](Self::set_time),
    /// a day is 24 hours of the pedometer's elapsed time.
    pub const fn new(pedometer: Pedometer<D>, calendar: Calendar) -> Self {
        const {
            assert!(matches!(INTERVALS, 1..=65_535), "`INTERVALS` must be from 1 to 65,535");
            assert!(matches!(DAYS, 1..=65_535), "`DAYS` must be from 1 to 65,535");
        }
        Self { journal: Journal::new(calendar, pedometer.odometer()), pedometer }
    }

    /// The pedometer inside, for cadence, speed, energy and health. It can be changed only through
    /// the history, so that no step goes past unseen.
    pub const fn pedometer(&self) -> &Pedometer<D> {
        &self.pedometer
    }

    /// The length of an interval, and the hour at which the day turns.
    pub const fn calendar(&self) -> Calendar {
        self.journal.log.calendar
    }

    /// What has been counted since [`reset_trip`](Self::reset_trip), which alone resets it.
    pub const fn trip(&self) -> Tally {
        self.journal.trip
    }

    /// Begins a new trip. Steps already taken stay out of it, however late they are confirmed.
    pub fn reset_trip(&mut self) {
        self.journal.trip = Tally::ZERO;
        self.journal.trip_from_ms = Some(self.elapsed_ms());
    }

    /// [`Pedometer::roll_over`]. The history and the trip go on, and have no need of it.
    pub fn roll_over(&mut self) {
        self.with_sessions(Pedometer::roll_over);
    }

    /// [`Pedometer::set_wearer`]. Distances already booked stay as they are.
    pub fn set_wearer(&mut self, wearer: Wearer) {
        self.pedometer.set_wearer(wearer);
    }

    /// [`Pedometer::start_calibration`].
    pub fn start_calibration(&mut self) {
        self.pedometer.start_calibration();
    }

    /// [`Pedometer::finish_calibration`].
    ///
    /// # Errors
    /// The same as there.
    pub fn finish_calibration(&mut self, distance_mm: u32) -> Result<(), ConfigError> {
        self.pedometer.finish_calibration(distance_mm)
    }

    /// [`Pedometer::set_sensor_range`].
    ///
    /// # Errors
    /// The same as there.
    pub fn set_sensor_range(&mut self, range: u16) -> Result<(), ConfigError> {
        self.pedometer.set_sensor_range(range)
    }

    /// [`Pedometer::clear_health`].
    pub fn clear_health(&mut self) {
        self.pedometer.clear_health();
    }

    /// Carries the history across a `change` that replaces the pedometer's sums and elapsed time.
    fn with_sessions<T>(&mut self, change: impl FnOnce(&mut Pedometer<D>) -> T) -> T {
        let before = self.pedometer.odometer();
        let from_ms = self.elapsed_ms();
        let result = change(&mut self.pedometer);
        self.journal.odometer.rebase(before, self.pedometer.odometer());
        // A refused change leaves even the clock's mark as it was.
        if self.elapsed_ms() != from_ms {
            self.journal.rebase_time(from_ms, self.elapsed_ms());
        }
        result
    }

    fn elapsed_ms(&self) -> i64 {
        self.pedometer.elapsed_ms() as i64
    }

    fn utc_ms(&self) -> i64 {
        self.journal.clock.utc_ms(self.elapsed_ms())
    }

    fn now(&self) -> Minute {
        self.journal.clock.local(self.utc_ms())
    }
}
