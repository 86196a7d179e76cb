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
mod loan;
mod log;
mod periods;
mod queries;
mod record;
pub(crate) mod snapshot;
mod sync;
mod tally;

pub use calendar::Calendar;
pub use periods::{Day, Interval};
pub use sync::SyncCursor;
pub use tally::Tally;

#[cfg(doctest)]
#[doc = include_str!("../../docs/history.md")]
struct HistoryManual;

use crate::error::require;
use crate::pedometer::Wearer;
use crate::{ConfigError, Pedometer, StepDetector};
use calendar::MOST_ZONE;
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

    /// Gives the time, in seconds since 1970 UTC, and how far local time is ahead of UTC.
    ///
    /// Call it whenever you like: it is cheap enough to follow every drain of the sensor. Between
    /// calls, samples and gaps keep the time. They stop while the firmware sleeps, so call it
    /// before a query if no sample has come for a while. The first reading, or a correction, cannot
    /// tell how much of a sleep has gone by, so wake and drain the sensor before it.
    ///
    /// No reading loses or doubles a step. Steps taken while the time was unknown are dated back
    /// from it, and so are those under a wrong clock that it puts right.
    ///
    /// # Errors
    /// `utc_offset_minutes` must be a multiple of 15, within 18 hours. A refusal changes nothing.
    pub fn set_time(&mut self, utc_s: u32, utc_offset_minutes: i16) -> Result<(), ConfigError> {
        // Nearly every call repeats the offset, and a Cortex-M0 divides slowly.
        let mut zone = self.journal.zone();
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
        self.journal.is_set().then(|| (self.journal.utc_ms(self.elapsed_ms()) as u64 / 1000) as u32)
    }

    /// Puts a history that was loaded late before what this one has counted since power came on.
    ///
    /// Load into a new history with the same calendar, and pass that as `saved`. The steps of both
    /// keep their intervals and dates, and a sync sends them all, so do not sync before this call.
    /// The pedometer takes the saved wearer and sessions, as with [`restore`](Self::restore).
    ///
    /// # Errors
    /// The time must be known, and the calendars the same. A refusal changes nothing.
    pub fn join(&mut self, mut saved: Self) -> Result<(), ConfigError> {
        require!(self.journal.is_set(), "saved", "given after `set_time`");
        require!(saved.calendar() == self.calendar(), "saved", "of the same calendar");
        let (utc_ms, zone) = (self.journal.utc_ms(self.elapsed_ms()), self.journal.zone());
        let restored = self.with_sessions(|it| it.restore(&saved.pedometer.snapshot()));
        require!(restored.is_ok(), "saved", "of a pedometer that this one can restore");
        saved.journal.take_reading(saved.elapsed_ms(), utc_ms, zone);
        self.journal.join(&mut saved.journal);
        Ok(())
    }

    /// The pedometer inside, for cadence, speed, energy and health. It can be changed only through
    /// the history, so that no step goes past unseen.
    pub const fn pedometer(&self) -> &Pedometer<D> {
        &self.pedometer
    }

    /// The length of an interval, and the hour at which the day turns.
    pub const fn calendar(&self) -> Calendar {
        self.journal.log().calendar()
    }

    /// What has been counted since [`reset_trip`](Self::reset_trip), which alone resets it.
    pub const fn trip(&self) -> Tally {
        self.journal.sums().trip
    }

    /// Begins a new trip. Steps already taken stay out of it, however late they are confirmed.
    pub fn reset_trip(&mut self) {
        self.journal.reset_trip(self.elapsed_ms());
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
        self.journal.rebase_odometer(before, self.pedometer.odometer());
        self.journal.rebase_time(from_ms, self.elapsed_ms());
        result
    }

    fn elapsed_ms(&self) -> i64 {
        self.pedometer.elapsed_ms() as i64
    }
}
