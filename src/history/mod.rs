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

// Many functions here are `inline(never)`. On a Cortex-M0, copies of them and the large frames that
// they leave in their callers cost kilobytes of flash and stack. `tools/cost/run --check` shows it.

mod calendar;
mod clock;
mod corrections;
mod dating;
mod feed;
mod hours;
mod journal;
mod loan;
mod log;
mod odometer;
mod periods;
mod queries;
mod record;
pub(crate) mod snapshot;
mod sync;
mod tally;
mod today;
mod walk;

pub use calendar::Calendar;
pub use periods::{Day, Interval};
pub use sync::SyncCursor;
pub use tally::Tally;
pub use walk::Walk;

#[cfg(doctest)]
#[doc = include_str!("../../docs/guides/history.md")]
struct HistoryManual;

use crate::error::require;
use crate::format::Writer;
use crate::pedometer::Wearer;
use crate::{ConfigError, Pedometer, StepDetector};
use calendar::MOST_ZONE;
use journal::Journal;

/// A [`Pedometer`] that knows when its steps were taken. The [module](self) has an example.
///
/// It keeps the last `INTERVALS` intervals that had steps, at 14 bytes each, and the last `DAYS`
/// days, today included, at 24 bytes each. Both must be from 1 to 65,535. It also has room for
/// `SETTINGS` bytes [of your own](Self::set_settings). It is fed through [`StepDetector`], and adds
/// no work to a sample that confirms no step.
#[derive(Clone, Debug)]
// The pedometer goes first, where a Cortex-M0 reaches its hot fields in one instruction.
#[repr(C)]
pub struct History<D, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize = 0> {
    pedometer: Pedometer<D>,
    journal: Journal<INTERVALS, DAYS>,
    settings: [u8; SETTINGS],
    settings_len: usize,
}

impl<D: StepDetector, const INTERVALS: usize, const DAYS: usize, const SETTINGS: usize>
    History<D, INTERVALS, DAYS, SETTINGS>
{
    /// An empty history, whatever `pedometer` has counted. Until [`set_time`](Self::set_time),
    /// a day is 24 hours of the pedometer's elapsed time.
    pub const fn new(pedometer: Pedometer<D>, calendar: Calendar) -> Self {
        const {
            assert!(matches!(INTERVALS, 1..=65_535), "`INTERVALS` must be from 1 to 65,535");
            assert!(matches!(DAYS, 1..=65_535), "`DAYS` must be from 1 to 65,535");
        }
        Self {
            journal: Journal::new(calendar, pedometer.odometer()),
            pedometer,
            settings: [0; SETTINGS],
            settings_len: 0,
        }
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

    /// The pedometer inside, for cadence, speed, energy and health. It can be changed only through
    /// the history, so that no step goes past unseen.
    pub const fn pedometer(&self) -> &Pedometer<D> {
        &self.pedometer
    }

    /// The length of an interval, and the hour at which the day turns.
    pub const fn calendar(&self) -> Calendar {
        self.journal.log().calendar()
    }

    /// What was last given to [`set_settings`](Self::set_settings), or restored. At first, nothing.
    pub fn settings(&self) -> &[u8] {
        self.settings.get(..self.settings_len).unwrap_or_default()
    }

    /// Keeps bytes of your own, such as the goal and the alarms. They are part of the snapshot and
    /// under its checksum, so no power cut can part them from the steps.
    ///
    /// ```
    /// # use pedometry::history::{Calendar, History};
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate};
    /// # let detector = Rhythm::<I16F16>::new(Placement::Wrist, SampleRate::from_hz(25))?;
    /// let mut history = History::<_, 96, 7, 4>::new(Pedometer::new(detector), Calendar::HOURLY);
    /// history.set_settings(&8000_u32.to_le_bytes())?;
    ///
    /// let goal_steps = history.settings().try_into().map_or(10_000, u32::from_le_bytes);
    /// assert_eq!(goal_steps, 8000);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    ///
    /// # Errors
    /// `settings` must be at most `SETTINGS` bytes. A refusal changes nothing.
    pub fn set_settings(&mut self, settings: &[u8]) -> Result<(), ConfigError> {
        require!(settings.len() <= SETTINGS, "settings", "at most `SETTINGS` bytes");
        self.keep_settings(settings);
        Ok(())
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

    /// Keeps as many as there is room for.
    fn keep_settings(&mut self, settings: &[u8]) {
        Writer::new(&mut self.settings).bytes(settings);
        self.settings_len = settings.len().min(SETTINGS);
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

    #[inline(never)]
    fn elapsed_ms(&self) -> i64 {
        self.pedometer.elapsed_ms() as i64
    }
}
