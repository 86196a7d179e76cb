//! What a product shows, on top of any detector: totals, pace, distance, energy and health.

mod bluetooth;
mod calibration;
mod curve;
mod energy;
mod feed;
mod health;
mod pace;
mod saved_wearer;
pub(crate) mod snapshot;
mod stopwatch;
mod totals;
mod wearer;

pub use bluetooth::{BufferTooSmall, RSC_MEASUREMENT_LEN, RscService};
pub use energy::Energy;
pub use health::Health;
pub use pace::Activity;
pub(crate) use pace::RUNNING_SPM;
pub use snapshot::{SNAPSHOT_LEN, SnapshotError};
pub use totals::Totals;
pub use wearer::{StepLength, Wearer};

use crate::sample::Quantize;
use crate::{ConfigError, Gait, StepDetector};
use calibration::Trial;
use health::Monitor;
use pace::Pace;
use stopwatch::Stopwatch;

/// Keeps totals, pace, distance and energy from any detector's steps, in integers only.
///
/// It is fed through [`StepDetector`], like the detector inside it. Gaps, rate changes, flushes
/// and resets all keep its totals. A smoother goes on the detector, not on the pedometer.
///
/// ```
/// use pedometry::pedometer::{Activity, Wearer};
/// use pedometry::{Accel, I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
///
/// let detector = Rhythm::<I16F16>::new(Placement::Wrist, SampleRate::from_hz(25))?;
/// let mut pedometer = Pedometer::new(detector);
/// pedometer.set_wearer(Wearer::new(165, 60)?);
///
/// for _ in 0..250 {
///     pedometer.update(Accel::from_mg([0, 0, 1000]));
/// }
/// assert_eq!(pedometer.activity(), Activity::Idle);
/// assert_eq!((pedometer.steps(), pedometer.current().elapsed_ms()), (0, 10_000));
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Pedometer<D> {
    // Hot fields go first: a Cortex-M0 reaches only the start of a struct in one instruction.
    stopwatch: Stopwatch,
    monitor: Monitor,
    /// When time was last added to `current`, which keeps 64-bit sums out of most samples.
    booked_us: u32,
    pace: Pace,
    wearer: Wearer,
    trial: Option<Trial>,
    /// Whether the detector may still hold steps of the previous session.
    spans_rollover: bool,
    /// The distance of the sessions before `previous`, since this was made.
    earlier_dm: u32,
    current: Totals,
    previous: Totals,
    detector: D,
}

impl<D: StepDetector> Pedometer<D> {
    /// A pedometer at zero, for the [default wearer](Wearer::DEFAULT).
    pub const fn new(detector: D) -> Self {
        Self {
            detector,
            stopwatch: Stopwatch::STOPPED,
            booked_us: 0,
            pace: Pace::IDLE,
            monitor: Monitor::new(),
            wearer: Wearer::DEFAULT,
            trial: None,
            spans_rollover: false,
            earlier_dm: 0,
            current: Totals::ZERO,
            previous: Totals::ZERO,
        }
    }

    /// The detector inside.
    pub const fn detector(&self) -> &D {
        &self.detector
    }

    /// Who distance and energy are worked out for, with any calibration.
    pub const fn wearer(&self) -> Wearer {
        self.wearer
    }

    /// Changes the wearer from now on, and abandons a calibration in progress.
    pub fn set_wearer(&mut self, wearer: Wearer) {
        self.book_time();
        (self.wearer, self.trial) = (wearer, None);
    }

    /// Call as the wearer sets off over a known distance. Counting goes on as usual.
    pub fn start_calibration(&mut self) {
        self.trial = Some(Trial::default());
    }

    /// Call when the wearer has stopped, `distance_mm` from the start.
    ///
    /// It scales later steps of the gait that covered most of the way, so walking and running
    /// are calibrated apart. The result is part of the [`wearer`](Self::wearer) and of a snapshot.
    ///
    /// # Errors
    /// The distance must have taken 20 steps, and be within a factor of three of the estimate.
    /// A refused calibration stays in progress.
    pub fn finish_calibration(&mut self, distance_mm: u32) -> Result<(), ConfigError> {
        self.trial.unwrap_or_default().finish(distance_mm, &mut self.wearer)?;
        self.trial = None;
        Ok(())
    }

    /// The steps in the current session.
    pub const fn steps(&self) -> u32 {
        self.current.steps()
    }

    /// The current session so far.
    pub fn current(&self) -> Totals {
        let mut totals = self.current;
        totals.add_time(self.unbooked_ms().into(), self.wearer.weight_kg());
        totals
    }

    /// The session before the last [`roll_over`](Self::roll_over).
    pub const fn previous(&self) -> Totals {
        self.previous
    }

    /// Begins a new session, at midnight or on a reset button.
    ///
    /// Steps that the detector still holds back go to the session in which they happened, so
    /// [`previous`](Self::previous) may grow for some seconds yet.
    pub fn roll_over(&mut self) {
        self.book_time();
        self.earlier_dm = self.earlier_dm.saturating_add(bluetooth::decimetres(&self.previous));
        self.previous = core::mem::replace(&mut self.current, Totals::ZERO);
        self.spans_rollover = true;
    }

    /// What the wearer is doing: idle from 2.5 s after the last steps were reported.
    pub fn activity(&self) -> Activity {
        match self.gait() {
            None => Activity::Idle,
            Some(Gait::Walk) => Activity::Walking,
            Some(Gait::Run) => Activity::Running,
        }
    }

    /// Steps a minute, over the last few. Zero when idle.
    pub fn cadence_spm(&self) -> u32 {
        self.gait().map_or(0, |_| self.pace.cadence_spm())
    }

    /// The length of a step at this cadence. Zero when idle.
    pub fn step_length_mm(&self) -> u32 {
        self.gait().map_or(0, |gait| self.wearer.step_mm(self.pace.cadence_spm(), gait))
    }

    /// Step length times cadence. Zero when idle.
    pub fn speed_mm_per_s(&self) -> u32 {
        self.step_length_mm() * self.cadence_spm() / 60
    }

    /// What has gone wrong with the samples since [`clear_health`](Self::clear_health).
    pub const fn health(&self) -> Health {
        self.monitor.health
    }

    /// Lowers the health flags. A fault that persists raises its flag again.
    pub fn clear_health(&mut self) {
        self.monitor.clear();
    }

    /// Gives the sensor's range in g, or degrees a second, so that clipping can be flagged.
    /// Until then it is taken to be 16 g, or 2000 degrees a second.
    ///
    /// # Errors
    /// `range` must be at least 1.
    pub fn set_sensor_range(&mut self, range: u16) -> Result<(), ConfigError> {
        self.monitor.set_range(range, D::Sample::ONE)
    }

    /// The current session's elapsed time, without the work of its energy.
    pub(crate) fn elapsed_ms(&self) -> u64 {
        self.current.elapsed_ms.saturating_add(self.unbooked_ms().into())
    }

    /// The millimetres, active milliseconds and running steps of both sessions. They wrap.
    pub(crate) const fn odometer(&self) -> [u32; 3] {
        let (current, previous) = (&self.current, &self.previous);
        [
            current.distance_mm.wrapping_add(previous.distance_mm) as u32,
            current.active_ms.wrapping_add(previous.active_ms) as u32,
            current.run_steps.wrapping_add(previous.run_steps),
        ]
    }

    fn gait(&self) -> Option<Gait> {
        self.pace.gait(self.stopwatch.now_us())
    }

    fn unbooked_ms(&self) -> u32 {
        self.stopwatch.since_us(self.booked_us) / 1000
    }

    fn book_time(&mut self) {
        self.book_ms(self.unbooked_ms());
    }

    #[inline(never)]
    fn book_ms(&mut self, ms: u32) {
        self.current.add_time(ms.into(), self.wearer.weight_kg());
        self.booked_us = self.booked_us.wrapping_add(1000 * ms);
    }
}
