//! Steps, distance and active time by the wall clock: recent intervals, and past days.
//!
//! A [`History`] wraps a [`Pedometer`]. Give your samples to the history, which passes them on.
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
/// | Parameter | Sets | RAM |
/// |---|---|---|
/// | `INTERVALS` | how many of the latest intervals with steps are kept: 1 to 65,535 | 14 bytes each |
/// | `DAYS` | how many days are kept, including today: 1 to 65,535 | 24 bytes each |
/// | `SETTINGS` | how many [bytes of your own](Self::set_settings) are saved with it | 1 byte each |
///
/// Feed it through [`StepDetector`]. It adds no work to a sample that confirms no step.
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
    /// An empty history. Steps that `pedometer` has already counted are not included. Until you
    /// call [`set_time`](Self::set_time), a day is 24 hours of the pedometer's elapsed time.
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

    /// Sets the time, in seconds since 1970 UTC, and the number of minutes that local time is ahead
    /// of UTC.
    ///
    /// Call it as often as you like, even after every read of the sensor. Between calls, the
    /// history keeps time by counting samples and gaps. No samples arrive while the firmware
    /// sleeps, so after a sleep, call this before you ask for today's steps.
    ///
    /// Wake and drain the sensor before the first call, and before you correct the clock. Otherwise
    /// the history cannot tell how much of the change was sleep.
    ///
    /// Setting the time never loses or doubles a step. Steps that were taken while the time was
    /// unknown or wrong are dated again, counting back from the new time.
    ///
    /// ```
    /// # use pedometry::history::{Calendar, History};
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let detector = Rhythm::<I16F16>::new(Placement::Wrist, rate)?;
    /// # let mut history = History::<_, 96, 7>::new(Pedometer::new(detector), Calendar::HOURLY);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// # walk.for_each(|sample| _ = history.update(sample));
    /// assert_eq!(history.utc_s(), None); // steps have been counted, but the time is unknown
    ///
    /// history.set_time(1_767_261_600, 60)?; // 10:00 UTC, which is 11:00 in Paris
    /// assert_eq!(history.utc_s(), Some(1_767_261_600));
    /// assert_eq!(history.today_by_hour()[10].steps(), history.pedometer().steps());
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    ///
    /// # Errors
    /// `utc_offset_minutes` must be a multiple of 15, and at most 18 hours either way. After an
    /// error, nothing has changed.
    pub fn set_time(&mut self, utc_s: u32, utc_offset_minutes: i16) -> Result<(), ConfigError> {
        // Nearly every call repeats the offset, and a Cortex-M0 divides slowly.
        let mut zone = self.journal.zone();
        if utc_offset_minutes != 15 * i16::from(zone) {
            let size = utc_offset_minutes.unsigned_abs();
            require!(
                size.is_multiple_of(15) && size <= 15 * MOST_ZONE as u16,
                "utc_offset_minutes",
                "a multiple of 15, within 18 hours"
            );
            zone = (size / 15) as i8 * utc_offset_minutes.signum() as i8;
        }
        self.journal.take_reading(self.elapsed_ms(), i64::from(utc_s) * 1000, zone);
        Ok(())
    }

    /// The time as the history reckons it, in seconds since 1970 UTC. `None` until
    /// [`set_time`](Self::set_time) has been called since power came on.
    pub fn utc_s(&self) -> Option<u32> {
        self.journal.is_set().then(|| (self.journal.utc_ms(self.elapsed_ms()) as u64 / 1000) as u32)
    }

    /// The pedometer inside, for cadence, speed, energy and health. It is read-only, so that the
    /// history sees every step. To change it, use the history's methods, such as
    /// [`set_wearer`](Self::set_wearer).
    pub const fn pedometer(&self) -> &Pedometer<D> {
        &self.pedometer
    }

    /// The length of an interval, and the hour at which the day turns.
    pub const fn calendar(&self) -> Calendar {
        self.journal.log().calendar()
    }

    /// The bytes that were last given to [`set_settings`](Self::set_settings), or restored. It
    /// starts empty.
    pub fn settings(&self) -> &[u8] {
        self.settings.get(..self.settings_len).unwrap_or_default()
    }

    /// Stores bytes of your own, such as a goal and alarms. They are saved in the same snapshot as
    /// the steps, so a power cut cannot save one without the other.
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
    /// `settings` must be at most `SETTINGS` bytes long. After an error, nothing has changed.
    pub fn set_settings(&mut self, settings: &[u8]) -> Result<(), ConfigError> {
        require!(settings.len() <= SETTINGS, "settings", "at most `SETTINGS` bytes");
        self.keep_settings(settings);
        Ok(())
    }

    /// The trip counter: everything counted since [`reset_trip`](Self::reset_trip). Nothing else
    /// resets it.
    pub const fn trip(&self) -> Tally {
        self.journal.sums().trip
    }

    /// Begins a new trip. Steps already taken stay out of it, however late they are confirmed.
    pub fn reset_trip(&mut self) {
        self.journal.reset_trip(self.elapsed_ms());
    }

    /// Calls [`Pedometer::roll_over`]. The history and the trip are not affected. Days turn without
    /// this call.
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
    /// The same as for the pedometer's method.
    pub fn finish_calibration(&mut self, distance_mm: u32) -> Result<(), ConfigError> {
        self.pedometer.finish_calibration(distance_mm)
    }

    /// [`Pedometer::set_sensor_range`].
    ///
    /// # Errors
    /// The same as for the pedometer's method.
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
