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

#[cfg(doctest)]
#[doc = include_str!("../../docs/guides/pedometer.md")]
struct PedometerManual;

#[cfg(doctest)]
#[doc = include_str!("../../docs/guides/bluetooth.md")]
struct BluetoothManual;

use crate::sample::Quantize;
use crate::{ConfigError, Gait, StepDetector};
use calibration::Trial;
use health::Monitor;
use pace::Pace;
use stopwatch::Stopwatch;

/// Adds up a detector's steps, and works out cadence, distance, speed and energy.
///
/// Feed it through [`StepDetector`], just as you would feed the detector inside it. Its totals
/// survive gaps, rate changes, flushes and resets. They cover one *session*, which lasts until you
/// call [`roll_over`](Self::roll_over). If you use a smoother, put it on the detector and not on
/// the pedometer.
///
/// ```
/// use pedometry::pedometer::Wearer;
/// use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
///
/// let rate = SampleRate::from_hz(25);
/// let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
/// pedometer.set_wearer(Wearer::new(165, 60)?); // cm and kg
///
/// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
/// for sample in walk { // 100 steps
///     pedometer.update(sample);
/// }
/// pedometer.flush();
/// assert!(pedometer.steps().abs_diff(100) <= 2);
/// assert!((60_000..75_000).contains(&pedometer.current().distance_mm()));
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

    /// The wearer for whom distance and energy are worked out, including any calibration.
    pub const fn wearer(&self) -> Wearer {
        self.wearer
    }

    /// Changes the wearer from now on, and abandons a calibration in progress.
    pub fn set_wearer(&mut self, wearer: Wearer) {
        self.book_time();
        (self.wearer, self.trial) = (wearer, None);
    }

    /// Starts to calibrate step length. Call it as the wearer sets off over a known distance, and
    /// call [`finish_calibration`](Self::finish_calibration) at the end. Counting continues as
    /// usual.
    pub fn start_calibration(&mut self) {
        self.trial = Some(Trial::default());
    }

    /// Finishes a calibration. Call it when the wearer has stopped, `distance_mm` from the start.
    ///
    /// Walking and running are calibrated separately. This calibrates whichever covered most of the
    /// distance. The result is kept in the [`wearer`](Self::wearer), and so in a snapshot.
    ///
    /// ```
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// pedometer.start_calibration();
    /// for sample in walk { // 100 steps along an 80 m track
    ///     pedometer.update(sample);
    /// }
    /// pedometer.finish_calibration(80_000)?;
    ///
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// # pedometer.flush();
    /// pedometer.roll_over();
    /// for sample in walk { // the same walk again
    ///     pedometer.update(sample);
    /// }
    /// assert!(pedometer.current().distance_mm().abs_diff(80_000) < 2000);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    ///
    /// # Errors
    /// The walk must have had at least 20 steps, and `distance_mm` must be within a factor of three
    /// of the estimated distance. After an error, the calibration is still in progress.
    pub fn finish_calibration(&mut self, distance_mm: u32) -> Result<(), ConfigError> {
        self.trial.unwrap_or_default().finish(distance_mm, &mut self.wearer)?;
        self.trial = None;
        Ok(())
    }

    /// The steps in the current session.
    pub const fn steps(&self) -> u32 {
        self.current.steps()
    }

    /// The totals of the current session.
    ///
    /// ```
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// for sample in walk { // 100 steps in 54 s, and 4 s of standing
    ///     pedometer.update(sample);
    /// }
    /// let totals = pedometer.current();
    /// assert_eq!((totals.walk_steps(), totals.run_steps()), (pedometer.steps(), 0));
    /// assert_eq!(totals.elapsed_ms(), 58_000);
    /// assert!(totals.active_ms().abs_diff(54_000) < 2000);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    #[inline(never)]
    pub fn current(&self) -> Totals {
        let mut totals = self.current;
        totals.add_time(self.unbooked_ms().into(), self.wearer.weight_kg());
        totals
    }

    /// The totals of the session that the last [`roll_over`](Self::roll_over) ended.
    pub const fn previous(&self) -> Totals {
        self.previous
    }

    /// Begins a new session at zero, for example at midnight or on a reset button.
    ///
    /// Steps that the detector still holds back go to the session in which they happened, so
    /// [`previous`](Self::previous) may grow for a few more seconds.
    ///
    /// ```
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// # walk.for_each(|sample| _ = pedometer.update(sample));
    /// let yesterday = pedometer.steps();
    /// # assert!(yesterday > 0);
    /// pedometer.roll_over();
    /// assert_eq!((pedometer.steps(), pedometer.previous().steps()), (0, yesterday));
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    pub fn roll_over(&mut self) {
        self.book_time();
        self.earlier_dm = self.earlier_dm.saturating_add(bluetooth::decimetres(&self.previous));
        self.previous = core::mem::replace(&mut self.current, Totals::ZERO);
        self.spans_rollover = true;
    }

    /// What the wearer is doing now. It becomes `Idle` 2.5 s after the last steps were reported.
    pub fn activity(&self) -> Activity {
        match self.gait() {
            None => Activity::Idle,
            Some(Gait::Walk) => Activity::Walking,
            Some(Gait::Run) => Activity::Running,
        }
    }

    /// Steps a minute, averaged over the last few steps. Zero when idle.
    ///
    /// ```
    /// # use pedometry::pedometer::Activity;
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// # walk.take(500).for_each(|sample| _ = pedometer.update(sample));
    /// // In the middle of a walk at 111 steps a minute:
    /// assert_eq!(pedometer.activity(), Activity::Walking);
    /// assert!(pedometer.cadence_spm().abs_diff(111) <= 5);
    /// assert!((1200..1500).contains(&pedometer.speed_mm_per_s()));
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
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

    /// The faults seen in the samples since [`clear_health`](Self::clear_health).
    ///
    /// ```
    /// # use pedometry::Accel;
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
    /// // A sensor that has frozen gives the same sample for 20 s.
    /// pedometer.update_batch(&[Accel::from_mg([12, -40, 998]); 500]);
    /// assert!(pedometer.health().stuck);
    ///
    /// pedometer.clear_health();
    /// assert!(pedometer.health().is_good());
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    pub const fn health(&self) -> Health {
        self.monitor.health
    }

    /// Lowers the health flags. A fault that persists raises its flag again.
    pub fn clear_health(&mut self) {
        self.monitor.clear();
    }

    /// Sets the sensor's range in g, or in degrees a second, so that clipping can be flagged. The
    /// default is 16 g, or 2000 degrees a second.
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
    #[inline(never)]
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

    #[inline(never)]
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
