//! What a product shows, on top of any detector: totals, pace, distance, energy and health.

mod bluetooth;
mod calibration;
mod health;
mod pace;
mod snapshot;
mod totals;
mod wearer;

pub use bluetooth::{BufferTooSmall, RSC_MEASUREMENT_LEN};
pub use health::Health;
pub use pace::Activity;
pub use snapshot::{SNAPSHOT_LEN, SnapshotError};
pub use totals::Totals;
pub use wearer::{StepLength, Wearer};

use crate::detect::{Fault, Trace};
use crate::sample::Quantize;
use crate::{ConfigError, Gait, Gap, SampleRate, StepDetector, Steps};
use calibration::Trial;
use health::Monitor;
use pace::Pace;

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
pub struct Pedometer<D> {
    detector: D,
    /// The detector's sample period, or zero until it is first needed.
    period_us: u32,
    /// Time not yet added to `current`, which keeps 64-bit sums out of most samples.
    unbooked_us: u32,
    pace: Pace,
    monitor: Monitor,
    wearer: Wearer,
    trial: Option<Trial>,
    /// Whether the detector may still hold steps of the previous session.
    spans_rollover: bool,
    current: Totals,
    previous: Totals,
}

impl<D: StepDetector> Pedometer<D> {
    /// A pedometer at zero, for the [default wearer](Wearer::DEFAULT).
    pub const fn new(detector: D) -> Self {
        Self {
            detector,
            period_us: 0,
            unbooked_us: 0,
            pace: Pace::IDLE,
            monitor: Monitor::new(),
            wearer: Wearer::DEFAULT,
            trial: None,
            spans_rollover: false,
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

    /// The steps in the current session.
    pub const fn steps(&self) -> u32 {
        self.current.steps()
    }

    /// The current session so far.
    pub fn current(&self) -> Totals {
        let mut totals = self.current;
        totals.add_time((self.unbooked_us / 1000).into(), self.wearer.weight_kg());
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
        self.previous = core::mem::replace(&mut self.current, Totals::ZERO);
        self.spans_rollover = true;
    }

    /// What the wearer is doing: idle from 2.5 s after the last steps were reported.
    pub fn activity(&self) -> Activity {
        match self.pace.gait() {
            None => Activity::Idle,
            Some(Gait::Walk) => Activity::Walking,
            Some(Gait::Run) => Activity::Running,
        }
    }

    /// Steps a minute, over the last few. Zero when idle.
    pub fn cadence_spm(&self) -> u32 {
        self.pace.gait().map_or(0, |_| self.pace.cadence_spm())
    }

    /// The length of a step at this cadence. Zero when idle.
    pub fn step_length_mm(&self) -> u32 {
        self.pace.gait().map_or(0, |gait| self.wearer.step_mm(self.pace.cadence_spm(), gait))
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
        self.monitor.health = Health::GOOD;
    }

    /// Gives the sensor's range in g, or degrees a second, so that clipping can be flagged.
    /// Until then it is taken to be 16 g, or 2000 degrees a second.
    ///
    /// # Errors
    /// `range` must be at least 1.
    pub fn set_sensor_range(&mut self, range: u16) -> Result<(), ConfigError> {
        self.monitor.set_range(range, D::Sample::ONE)
    }

    fn period_us(&mut self) -> u32 {
        if self.period_us == 0 {
            // A foreign detector may claim any rate.
            self.period_us = self.detector.rate().period_us().clamp(1, 10_000_000);
        }
        self.period_us
    }

    fn end_stream(&mut self) {
        (self.pace, self.spans_rollover) = (Pace::IDLE, false);
    }

    fn book_time(&mut self) {
        self.current = self.current();
        self.unbooked_us %= 1000;
    }

    /// Returns the time lost, as far as that is known.
    fn book_gap(&mut self, gap: Gap) -> u64 {
        self.monitor.health.gap |= gap != Gap::samples(0) && !gap.is_sleep();
        let Some(lost) = gap.lost_samples() else {
            // Ages no longer tell which session a step belongs to.
            self.spans_rollover = false;
            return 0;
        };
        let lost_us = u64::from(lost) * u64::from(self.period_us());
        self.current.add_time(lost_us / 1000, self.wearer.weight_kg());
        self.unbooked_us += (lost_us % 1000) as u32;
        self.book_time();
        lost_us
    }

    #[inline]
    fn book(&mut self, steps: Option<Steps>) -> Option<Steps> {
        self.book_steps(steps?);
        steps
    }

    #[inline(never)]
    fn book_steps(&mut self, steps: Steps) {
        self.book_time();
        let (gait, step_ms) = self.pace.update(steps);
        let cadence = self.pace.cadence_spm();
        let step_mm = self.wearer.step_mm(cadence, gait);
        if let Some(trial) = &mut self.trial {
            trial.add(steps.count(), self.wearer.uncalibrated_step_mm(cadence), gait);
        }
        for age_ms in steps.ages_ms() {
            let is_older = u64::from(age_ms) >= self.current.elapsed_ms();
            let session = if is_older && self.spans_rollover {
                &mut self.previous
            } else {
                &mut self.current
            };
            session.add_step(gait, step_mm, step_ms, self.wearer.weight_kg());
        }
    }
}

impl<D: StepDetector> StepDetector for Pedometer<D> {
    type Sample = D::Sample;

    #[inline]
    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        let period_us = self.period_us();
        self.unbooked_us += period_us;
        if self.unbooked_us >= 1 << 30 {
            self.book_time();
        }
        self.pace.advance(period_us);
        if self.monitor.inspect(sample, period_us) && self.detector.absorb_fault(Fault::Glitch) {
            return None;
        }
        let steps = self.detector.update(sample);
        self.book(steps)
    }

    fn flush(&mut self) -> Option<Steps> {
        let steps = self.detector.flush();
        self.book(steps);
        self.end_stream();
        steps
    }

    /// A gap of known length also counts toward elapsed time and resting energy.
    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        let steps = self.detector.gap(gap);
        self.book(steps);
        let lost_us = self.book_gap(gap);
        self.pace.advance(lost_us.try_into().unwrap_or(u32::MAX));
        steps
    }

    fn rate(&self) -> SampleRate {
        self.detector.rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        self.period_us = 0;
        self.detector.set_rate(rate)
    }

    /// Resets the detector and the pace. To zero the count, use [`Pedometer::roll_over`].
    fn reset(&mut self) {
        self.detector.reset();
        self.end_stream();
    }

    fn trace(&self) -> Trace {
        self.detector.trace()
    }

    fn absorb_fault(&mut self, fault: Fault) -> bool {
        match fault {
            // It finds its own, and has to see the sample to keep time.
            Fault::Glitch => return false,
            Fault::EarlierGap(gap) => {
                if !self.detector.absorb_fault(fault) {
                    return false;
                }
                self.book_gap(gap);
            }
            Fault::WrongRate => self.monitor.health.wrong_rate = true,
            Fault::StoppedClock => self.monitor.health.stopped_clock = true,
        }
        true
    }
}
