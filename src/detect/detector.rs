//! The trait through which everything is fed, and its two adapters: a reference, and a smoother.

use super::steps::Steps;
use crate::sample::{Cause, Quantize, from_g_units};
use crate::smooth::Smoother;
use crate::{ConfigError, Gap, I16F16, Sample, SampleRate};
use fixed::types::U24F8;

/// A detector's internal signal, for plots. Values are in the sample's units: g, or degrees a
/// second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Trace {
    /// The filtered signal in which it looks for steps.
    pub signal: I16F16,
    /// The level that the signal is compared with.
    pub threshold: I16F16,
}

impl Trace {
    pub(super) fn in_g(signal: i32, threshold: i32) -> Self {
        Self { signal: from_g_units(signal), threshold: from_g_units(threshold) }
    }
}

/// A problem that timestamps have revealed. See [`StepDetector::report_clock`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ClockFault {
    /// The true sample rate differs from the detector's rate by about 25 % or more.
    WrongRate,
    /// The timestamp has not changed for 30 s of samples.
    Stopped,
}

/// Anything that takes samples and reports steps: a detector, a [`Pedometer`](crate::Pedometer) or
/// a [`History`](crate::History).
///
/// No method panics or loops without a bound, whatever the input. A sample that is NaN or infinite
/// is treated as one lost sample. This crate's detectors also skip a single acceleration that is
/// exactly zero or beyond 8 g, since that is usually a failed read. For
/// [`FootImpact`](super::FootImpact) the limit is 16 g.
pub trait StepDetector {
    /// The kind of sample that it takes, such as `Accel<I16F16>`.
    type Sample: Sample;

    /// Takes the next sample, and returns any steps that it confirms.
    ///
    /// Most calls return `None`. The first steps of a walk are held back until the detector is sure
    /// of them, and are then returned together.
    ///
    /// ```
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// let mut detector = Rhythm::<I16F16>::new(Placement::Wrist, rate)?;
    /// let mut total = 0;
    /// for sample in walk { // 100 steps
    ///     if let Some(steps) = detector.update(sample) {
    ///         total += steps.count();
    ///     }
    /// }
    /// assert!(total.abs_diff(100) <= 2);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    fn update(&mut self, sample: Self::Sample) -> Option<Steps>;

    /// Tells the detector that the samples have ended. It returns the held-back steps that look
    /// real, and starts afresh.
    ///
    /// Call it at the end of a recording, and before powering off. Do not call it after every
    /// batch, because the detector would have to recognise the walk again each time.
    ///
    /// ```
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// # let samples: Vec<_> = walk.take(500).collect();
    /// pedometer.update_batch(&samples); // a recording that ends in the middle of a walk
    /// let before = pedometer.steps();
    ///
    /// let released = pedometer.flush().map_or(0, |steps| steps.count());
    /// assert_eq!(pedometer.steps(), before + released);
    /// assert_eq!(pedometer.flush(), None); // nothing is held back now
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    fn flush(&mut self) -> Option<Steps>;

    /// Reports that samples were lost before the next one. Returns any held-back steps that the gap
    /// releases.
    ///
    /// In this crate's detectors, a walk continues across a gap of up to 4 s, and across a gap of
    /// unknown length. A longer gap ends the walk, as [`flush`](Self::flush) does. After a long
    /// break that you cannot time, call `flush` as well.
    ///
    /// ```
    /// # use pedometry::Gap;
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
    /// pedometer.gap(Gap::samples(50)); // 2 s at 25 Hz
    /// assert_eq!(pedometer.current().elapsed_ms(), 2000);
    /// assert!(pedometer.health().gap);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    fn gap(&mut self, gap: Gap) -> Option<Steps>;

    /// The rate at which it expects samples.
    fn rate(&self) -> SampleRate;

    /// Changes the rate, without losing a walk in progress.
    ///
    /// # Errors
    /// An unsupported rate is refused, and changes nothing.
    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError>;

    /// Forgets all earlier samples, and discards any held-back steps. The configuration is kept.
    fn reset(&mut self) {
        self.flush();
    }

    /// The signal and threshold after the latest sample.
    fn trace(&self) -> Trace {
        Trace::default()
    }

    /// Takes several samples, oldest first, and returns how many steps they confirm.
    ///
    /// ```
    /// # use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
    /// # let rate = SampleRate::from_hz(25);
    /// # let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
    /// # let walk = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
    /// # let samples: Vec<_> = walk.collect();
    /// let mut total = 0;
    /// for batch in samples.chunks(32) { // 100 steps
    ///     total += pedometer.update_batch(batch);
    /// }
    /// assert!(total.abs_diff(100) <= 2);
    /// # Ok::<(), pedometry::ConfigError>(())
    /// ```
    fn update_batch(&mut self, samples: &[Self::Sample]) -> u32 {
        let events = samples.iter().filter_map(|&sample| self.update(sample));
        events.fold(0, |total, steps| total.saturating_add(steps.count()))
    }

    /// Reports that timestamps disagree with the samples. A [`Retimer`](super::Retimer) calls this,
    /// and a [`Pedometer`](crate::Pedometer) responds by raising a health flag. A detector can
    /// ignore it, but a wrapper around a pedometer should forward it.
    fn report_clock(&mut self, _fault: ClockFault) {}

    /// Puts `smoother` in front of this detector. The ages of steps are corrected for the
    /// smoother's delay.
    fn smoothed<S: Smoother<Item = Self::Sample>>(self, smoother: S) -> Smoothed<S, Self>
    where
        Self: Sized,
    {
        Smoothed::new(smoother, self)
    }
}

impl<D: StepDetector + ?Sized> StepDetector for &mut D {
    type Sample = D::Sample;

    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        (**self).update(sample)
    }

    fn flush(&mut self) -> Option<Steps> {
        (**self).flush()
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        (**self).gap(gap)
    }

    fn rate(&self) -> SampleRate {
        (**self).rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        (**self).set_rate(rate)
    }

    fn reset(&mut self) {
        (**self).reset();
    }

    fn trace(&self) -> Trace {
        (**self).trace()
    }

    fn update_batch(&mut self, samples: &[Self::Sample]) -> u32 {
        (**self).update_batch(samples)
    }

    fn report_clock(&mut self, fault: ClockFault) {
        (**self).report_clock(fault);
    }
}

/// Up to this many lost samples, or an unknown number, the smoother carries on as if its window were whole.
const SPLICED_SAMPLES: u32 = 2;

/// A detector behind a smoother, from [`StepDetector::smoothed`].
#[derive(Clone, Debug)]
pub struct Smoothed<S, D> {
    smoother: S,
    detector: D,
    /// Whether the next sample goes round the smoother, which would spread it over the good ones.
    expects_bad_read: bool,
}

impl<S, D> Smoothed<S, D> {
    /// The same as [`StepDetector::smoothed`], but usable in a `const`.
    pub const fn new(smoother: S, detector: D) -> Self {
        Self { smoother, detector, expects_bad_read: false }
    }

    /// The detector inside.
    pub const fn detector(&self) -> &D {
        &self.detector
    }
}

impl<S: Smoother<Item = D::Sample>, D: StepDetector> Smoothed<S, D> {
    fn drain(&mut self) -> Option<Steps> {
        let mut found = None;
        self.smoother.flush(|sample| found = Steps::join(found, self.detector.update(sample)));
        found
    }

    fn period_ms(&self) -> U24F8 {
        U24F8::saturating_from_num(self.rate().period_us()) / 1000
    }
}

impl<S: Smoother<Item = D::Sample>, D: StepDetector> StepDetector for Smoothed<S, D> {
    type Sample = D::Sample;

    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        if core::mem::take(&mut self.expects_bad_read) {
            return self.detector.update(sample);
        }
        let Some(sample) = sample.limited() else {
            return self.gap(Gap::samples(1));
        };
        let mut found = None;
        let feed = |sample| found = Steps::join(found, self.detector.update(sample));
        self.smoother.update(sample, feed);
        found.map(|steps| steps.delayed(self.smoother.delay(), self.period_ms()))
    }

    fn flush(&mut self) -> Option<Steps> {
        Steps::join(self.drain(), self.detector.flush())
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        self.expects_bad_read = gap.cause() == Cause::BadRead;
        let is_long = gap.lost_samples().is_some_and(|lost| lost > SPLICED_SAMPLES);
        // A pause comes a sample at a time, and may last for hours.
        if (is_long && gap.cause() != Cause::EarlierLoss) || gap.cause() == Cause::Pause {
            return Steps::join(self.drain(), self.detector.gap(gap));
        }
        let steps = self.detector.gap(gap)?;
        Some(steps.delayed(self.smoother.delay(), self.period_ms()))
    }

    fn rate(&self) -> SampleRate {
        self.detector.rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        self.detector.set_rate(rate)
    }

    fn reset(&mut self) {
        self.smoother.reset();
        self.detector.reset();
    }

    fn trace(&self) -> Trace {
        self.detector.trace()
    }

    fn report_clock(&mut self, fault: ClockFault) {
        self.detector.report_clock(fault);
    }
}
