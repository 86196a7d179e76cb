//! Feeding a detector from samples that carry their own time.

use super::counter::{Counter, SECOND};
use super::meter::{Meter, Reference};
use super::timeline::{Finding, LONGEST_BURST, SLACK, Timeline};
use crate::detect::{ClockFault, StepDetector, Steps};
use crate::error::require;
use crate::{ConfigError, Gap, SampleRate};

/// One stamp for this long is a stopped clock.
const STOPPED_AFTER: i64 = 30 * SECOND;
/// More drift than this is written off.
const MOST_DEBT: i64 = 60 * SECOND;

/// Feeds timestamped samples to a detector or a [`Pedometer`](crate::Pedometer).
///
/// Samples must be in order, but their timestamps can be poor. They may jitter, be shared by a
/// batch, have only whole seconds, or now and then be far off. The clock may wrap, stop or be set
/// back.
///
/// When the timestamps jump forward, and the next timestamp confirms the jump, the detector is
/// given a [`Gap`]. If you report a gap to the detector yourself, also call
/// [`allow_for`](Self::allow_for).
///
/// If the sensor runs faster or slower than the detector expects, samples are evenly dropped or
/// repeated to keep the elapsed time right. At 26 Hz instead of 25, one sample in 26 is dropped. If
/// the rate is off by about 25 % or more, a pedometer raises its `wrong_rate` flag.
///
/// ```
/// use pedometry::detect::Retimer;
/// use pedometry::{Accel, Pedometer, Placement, Rhythm, SampleRate};
///
/// let mut pedometer = Pedometer::new(Rhythm::<f32>::new(Placement::Body, SampleRate::from_hz(25))?);
/// let mut retimer = Retimer::new(1000, 16)?; // a 16-bit count of milliseconds
/// for time in [65_470, 65_515, 12, 55] {
///     retimer.feed(&mut pedometer, time, Accel::new(0.0, 0.0, 1.0));
/// }
/// assert!(pedometer.health().is_good());
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Retimer {
    timeline: Timeline,
    meter: Meter,
    /// The detector's rate, when last seen.
    rate: Option<SampleRate>,
    /// Drift that is still to be spread over the samples to come.
    debt: i64,
    /// The true time of the samples taken, less that of the samples fed.
    behind: i64,
    wake: Wake,
}

/// A long silence before a burst is confirmed only after the burst has been fed, too late to keep
/// two bouts apart. So the bout is ended on suspicion, unless the last suspicion was wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Wake {
    Trusted,
    Suspected,
    Distrusted,
}

impl Retimer {
    /// A retimer for a clock that counts `clock_hz` times a second, and wraps at `clock_bits` bits.
    ///
    /// If your clock is wider than 32 bits, pass the low 32 bits of each timestamp. The time
    /// between two timestamps must be under half of the clock's range: 32 s for a 16-bit count of
    /// milliseconds.
    ///
    /// # Errors
    /// `clock_hz` must be at least 100, so multiply timestamps in whole seconds by 100.
    /// `clock_bits` must be from 8 to 32, and enough to count one second.
    pub const fn new(clock_hz: u32, clock_bits: u8) -> Result<Self, ConfigError> {
        require!(clock_hz >= 100, "clock_hz", "at least 100");
        require!(
            matches!(clock_bits, 8..=32) && (clock_hz as u64) <= 1 << clock_bits,
            "clock_bits",
            "from 8 to 32, and enough to count a second"
        );
        Ok(Self {
            timeline: Timeline::new(Counter::new(clock_hz, clock_bits)),
            meter: Meter::new(0),
            rate: None,
            debt: 0,
            behind: 0,
            wake: Wake::Trusted,
        })
    }

    /// Gives `detector` the sample stamped `timestamp`, and returns any steps that it confirms.
    pub fn feed<D: StepDetector + ?Sized>(
        &mut self,
        detector: &mut D,
        timestamp: u32,
        sample: D::Sample,
    ) -> Option<Steps> {
        self.timeline.has_read_times = false;
        let found = self.stamp(detector, timestamp, 1);
        Steps::join(found, self.pass_on(detector, sample))
    }

    /// Gives `detector` the samples that were read from a FIFO at `read_time`, oldest first, and
    /// returns how many steps they confirm. One read may be passed in several parts. With this crate's
    /// drivers, use [`Batch::feed_at`](crate::hal::Batch::feed_at), which also passes on a sleep.
    ///
    /// ```
    /// use pedometry::detect::Retimer;
    /// use pedometry::{Accel, Pedometer, Placement, Rhythm, SampleRate};
    ///
    /// let mut pedometer = Pedometer::new(Rhythm::<f32>::new(Placement::Body, SampleRate::from_hz(25))?);
    /// let mut retimer = Retimer::new(1000, 32)?;
    /// for second in 1..=60 {
    ///     retimer.feed_batch(&mut pedometer, 1000 * second, &[Accel::new(0.0, 0.0, 1.0); 26]);
    /// }
    /// assert_eq!(retimer.measured_rate(), Some(SampleRate::from_hz(26)));
    /// assert!(pedometer.current().elapsed_ms().abs_diff(60_000) < 200);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    pub fn feed_batch<D: StepDetector + ?Sized>(
        &mut self,
        detector: &mut D,
        read_time: u32,
        samples: &[D::Sample],
    ) -> u32 {
        if samples.is_empty() {
            return 0;
        }
        self.timeline.has_read_times = true;
        let count = |steps: Option<Steps>| steps.map_or(0, |steps| steps.count());
        let held = count(self.stamp(detector, read_time, samples.len().min(1 << 20) as u32));
        let counts = samples.iter().map(|&sample| count(self.pass_on(detector, sample)));
        counts.fold(held, u32::saturating_add)
    }

    /// Tells the retimer about a gap that you have reported to the detector yourself, so that it
    /// does not report the same gap again. `rate` is the sample rate during the gap.
    ///
    /// A sleep's length need not be exact. If the timestamps show a longer sleep, the rest is
    /// added. If they show one that is up to 10 s shorter, the elapsed time is corrected.
    ///
    /// ```
    /// use pedometry::detect::Retimer;
    /// use pedometry::{Accel, Gap, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    ///
    /// let rate = SampleRate::from_hz(25);
    /// let mut pedometer = Pedometer::new(Rhythm::<f32>::new(Placement::Body, rate)?);
    /// let mut retimer = Retimer::new(1000, 32)?;
    /// for time in [40, 80, 60_120, 60_160] {
    ///     if time == 60_120 {
    ///         let minute = Gap::asleep(60 * 25);
    ///         pedometer.gap(minute);
    ///         retimer.allow_for(minute, rate);
    ///     }
    ///     retimer.feed(&mut pedometer, time, Accel::new(0.0, 0.0, 1.0));
    /// }
    /// assert_eq!(pedometer.current().elapsed_ms(), 60_160);
    /// assert!(pedometer.health().is_good());
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    pub fn allow_for(&mut self, gap: Gap, rate: SampleRate) {
        let us = u64::from(gap.lost_samples().unwrap_or(0)) * u64::from(rate.period_us());
        // Decades, which in nanoseconds still leaves room to add.
        self.timeline.excuse(1000 * us.min(1 << 50) as i64, gap.is_sleep());
    }

    /// The sensor's true rate over about the last ten minutes, according to the timestamps. It is
    /// `None` for the first 20 s, and again after the detector's rate changes.
    ///
    /// If you pass it to [`StepDetector::set_rate`], far fewer samples need to be dropped or
    /// repeated.
    pub fn measured_rate(&self) -> Option<SampleRate> {
        let period = self.meter.measured()? as u64;
        let millihertz = (1000 * SECOND as u64 + period / 2).checked_div(period)?;
        Some(SampleRate::from_millihertz(millihertz.try_into().unwrap_or(u32::MAX)))
    }

    /// Takes the stamp of the last of `samples`, and tells the detector what came before them.
    fn stamp<D: StepDetector + ?Sized>(
        &mut self,
        detector: &mut D,
        stamp: u32,
        samples: u32,
    ) -> Option<Steps> {
        let rate = detector.rate();
        if self.rate.replace(rate) != Some(rate) {
            // A foreign detector may claim any rate.
            self.meter.restate(1000 * i64::from(rate.period_us().clamp(1000, 10_000_000)));
        }
        let finding = self.timeline.stamp(stamp, samples, self.meter.period());
        let mut found = finding.and_then(|finding| self.act_on(detector, finding));
        self.meter.count(samples);

        if finding.is_none() && self.timeline.burst_length(self.meter.period()) > STOPPED_AFTER {
            detector.report_clock(ClockFault::Stopped);
        } else if self.wake == Wake::Trusted && self.timeline.suspects_long_silence() {
            self.wake = Wake::Suspected;
            found = Steps::join(found, detector.flush());
        }
        if self.meter.is_far_off() {
            detector.report_clock(ClockFault::WrongRate);
        }
        found
    }

    fn act_on<D: StepDetector + ?Sized>(
        &mut self,
        detector: &mut D,
        finding: Finding,
    ) -> Option<Steps> {
        let has_ended_bout = self.wake == Wake::Suspected;
        if has_ended_bout {
            self.wake = Wake::Distrusted;
        }
        let drift = match finding {
            Finding::Drift(drift) => {
                self.meter.correct(drift, Reference::Stamps { spread: self.timeline.spread() });
                drift
            }
            Finding::Fast { period, drift } => {
                self.meter.restart_at(period);
                drift
            }
            Finding::Silence { length, is_recent } => {
                let is_long = length > LONGEST_BURST;
                if is_long {
                    self.wake = Wake::Trusted;
                }
                let gap = Gap::samples(self.samples_in(length));
                // Filling a gap a burst too late would only add a second break to the walk.
                let is_too_late = has_ended_bout || !(is_recent || is_long);
                return detector.gap(if is_too_late { gap.reported_late() } else { gap });
            }
            // It says nothing of the sensor's rate, and a gap here would break into the next walk.
            Finding::Overslept(error) if error.abs() <= LONGEST_BURST => error,
            Finding::Overslept(more @ 0..) => {
                return detector.gap(Gap::asleep(self.samples_in(more)));
            }
            Finding::Reset | Finding::Overslept(_) => {
                self.meter.discard_window();
                return detector.gap(Gap::UNKNOWN);
            }
        };
        self.owe(drift);
        None
    }

    /// The nearest whole number of samples. What is left over is drift.
    fn samples_in(&mut self, length: i64) -> u32 {
        let period = self.meter.stated().max(1);
        let samples = (length + period / 2) as u64 / period as u64;
        self.owe(length - samples as i64 * period);
        samples.try_into().unwrap_or(u32::MAX)
    }

    fn owe(&mut self, drift: i64) {
        self.debt = (self.debt + drift).clamp(-MOST_DEBT, MOST_DEBT);
    }

    /// Feeds the sample as often as keeps the detector's time true: nearly always once.
    fn pass_on<D: StepDetector + ?Sized>(
        &mut self,
        detector: &mut D,
        sample: D::Sample,
    ) -> Option<Steps> {
        let (period, stated) = (self.meter.period(), self.meter.stated());
        // The debt fades in about 8 s, and never changes the pace by more than an eighth.
        let repaid = ((self.debt >> 10) * (period >> 10)) >> 13;
        let repaid = repaid.max(-(period >> 3)).min(period >> 3);
        self.debt -= repaid;
        self.behind += period + repaid;
        if self.behind - stated < -SLACK {
            return None;
        }
        let mut found = None;
        loop {
            self.behind -= stated;
            found = Steps::join(found, detector.update(sample));
            if self.behind <= SLACK {
                return found;
            }
        }
    }
}
