//! Letting time pass without counting.

use super::{ClockFault, StepDetector, Steps, Trace};
use crate::{ConfigError, Gap, SampleRate};

/// Pauses counting in a detector, pedometer or history, while its elapsed time keeps running.
///
/// Use it during a ride, on a charger, or while the band's own motor vibrates. Make a `Paused` each
/// time that you read the sensor, and give the samples to it instead of to the pedometer.
///
/// ```
/// use pedometry::detect::Paused;
/// use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
/// # let rate = SampleRate::from_hz(25);
/// # let jolts = pedometry_sim::walk::Walk::new(Placement::Wrist, rate, 100).accel();
///
/// let mut pedometer = Pedometer::new(Rhythm::<I16F16>::new(Placement::Wrist, rate)?);
/// let is_riding = true;
/// for sample in jolts {
///     Paused::when(is_riding, &mut pedometer).update(sample);
/// }
/// assert_eq!((pedometer.steps(), pedometer.current().elapsed_ms()), (0, 58_000));
/// assert!(pedometer.health().is_good());
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
///
/// The detector receives each paused sample as a [`Gap`] that raises no health flag. A walk
/// therefore continues across a pause of up to 4 s. A longer pause ends the walk, and credits the
/// steps that were held back before the pause.
#[derive(Debug)]
pub struct Paused<'a, D: ?Sized> {
    detector: &'a mut D,
    is_paused: bool,
}

impl<'a, D: StepDetector + ?Sized> Paused<'a, D> {
    /// Borrows `detector`. If `is_paused` is false, samples count as usual.
    pub const fn when(is_paused: bool, detector: &'a mut D) -> Self {
        Self { detector, is_paused }
    }
}

impl<D: StepDetector + ?Sized> StepDetector for Paused<'_, D> {
    type Sample = D::Sample;

    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        if self.is_paused {
            self.detector.gap(Gap::PAUSED_SAMPLE)
        } else {
            self.detector.update(sample)
        }
    }

    fn update_batch(&mut self, samples: &[Self::Sample]) -> u32 {
        if !self.is_paused {
            return self.detector.update_batch(samples);
        }
        let held = samples.iter().filter_map(|_| self.detector.gap(Gap::PAUSED_SAMPLE));
        held.fold(0, |total, steps| total.saturating_add(steps.count()))
    }

    fn flush(&mut self) -> Option<Steps> {
        self.detector.flush()
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        self.detector.gap(gap)
    }

    fn rate(&self) -> SampleRate {
        self.detector.rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        self.detector.set_rate(rate)
    }

    fn reset(&mut self) {
        self.detector.reset();
    }

    fn trace(&self) -> Trace {
        self.detector.trace()
    }

    fn report_clock(&mut self, fault: ClockFault) {
        self.detector.report_clock(fault);
    }
}
