//! Step detectors: samples in, [`Steps`] out.
//!
//! [`Rhythm`] is the one to pick. [`Midpoint`], [`PeakWindow`], [`FootImpact`], [`WalkRun`] and
//! [`ZeroCrossing`] are published algorithms, each with its paper's configuration and a
//! recommended one. All are fed through [`StepDetector`].

mod fault;
mod foot_impact;
mod midpoint;
mod parts;
mod peak_window;
mod retimer;
mod rhythm;
mod smoothed;
mod steps;
mod vetted;
mod walk_run;
mod zero_crossing;

pub use foot_impact::{FootImpact, FootImpactConfig, FootImpactPair};
pub use midpoint::{Midpoint, MidpointConfig};
pub use peak_window::{PeakWindow, PeakWindowConfig};
pub use retimer::Retimer;
pub use rhythm::Rhythm;
#[cfg(pedometry_training)]
pub use rhythm::training;
pub use smoothed::Smoothed;
pub use steps::{Gait, Steps};
pub use walk_run::{WalkRun, WalkRunConfig};
pub use zero_crossing::{GateWindow, MotionGate, RuleGate, ZeroCrossing, ZeroCrossingConfig};
#[cfg(feature = "gyro-net")]
pub use zero_crossing::{NeuralGate, Probabilities};
// Not part of the API. The C interface passes these on to the detector that it holds.
#[doc(hidden)]
pub use {fault::Fault, vetted::Vetted};

use crate::sample::from_g_units;
use crate::smooth::Smoother;
use crate::{ConfigError, Gap, I16F16, Sample, SampleRate};

/// Where the sensor is worn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Placement {
    /// On the wrist.
    Wrist,
    /// At the waist, on the torso or upper arm, or in a pocket, bag or hand.
    Body,
    /// On one leg: at the knee or the ankle, or on the foot.
    Leg,
}

/// What a detector is looking at, for plots. In the sample's units: g, or degrees a second.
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
    fn in_g(signal: i32, threshold: i32) -> Self {
        Self { signal: from_g_units(signal), threshold: from_g_units(threshold) }
    }
}

/// A streaming step detector.
///
/// No method panics or loops without a bound, whatever the input. A sample that is not finite
/// counts as a gap of one sample. So, in this crate's detectors, does a lone acceleration that is
/// exactly zero or beyond 8 g: 16 g for [`FootImpact`].
pub trait StepDetector {
    /// What it is fed.
    type Sample: Sample;

    /// Takes the next sample, and returns any steps that it confirms.
    fn update(&mut self, sample: Self::Sample) -> Option<Steps>;

    /// Ends the stream: returns the held-back steps that deserve credit, and resets.
    fn flush(&mut self) -> Option<Steps>;

    /// Reports samples lost before the next one.
    ///
    /// In this crate's detectors a walk goes on across up to 4 s, and across a gap of unknown
    /// length. A longer gap ends it, as a [`flush`](Self::flush) does.
    /// After a pause that you cannot time, flush.
    fn gap(&mut self, gap: Gap) -> Option<Steps>;

    /// The rate at which it expects samples.
    fn rate(&self) -> SampleRate;

    /// Changes the rate, without losing a walk in progress.
    ///
    /// # Errors
    /// An unsupported rate is refused, and changes nothing.
    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError>;

    /// Forgets the stream, held-back steps included. The configuration stays.
    fn reset(&mut self) {
        self.flush();
    }

    /// The signal and threshold after the latest sample.
    fn trace(&self) -> Trace {
        Trace::default()
    }

    /// Takes samples in order, and returns how many steps they confirm.
    fn update_batch(&mut self, samples: &[Self::Sample]) -> u32 {
        let events = samples.iter().filter_map(|&sample| self.update(sample));
        events.fold(0, |total, steps| total.saturating_add(steps.count()))
    }

    /// [`update`](Self::update), for a sample that is known to be good. Not part of the API.
    #[doc(hidden)]
    #[inline]
    fn update_vetted(&mut self, sample: Vetted<Self::Sample>) -> Option<Steps> {
        self.update(sample.0)
    }

    /// Takes at least one of some good samples, and none after one that confirms steps.
    /// Not part of the API.
    #[doc(hidden)]
    fn update_run(&mut self, run: &mut Vetted<&[Self::Sample]>) -> Option<Steps> {
        core::iter::from_fn(|| run.0.split_off_first()).find_map(|&sample| self.update(sample))
    }

    /// Returns whether it has dealt with `fault`. Not part of the API.
    #[doc(hidden)]
    fn absorb_fault(&mut self, _fault: Fault) -> bool {
        false
    }

    /// This detector, with `smoother` before it. Ages allow for the smoother's delay.
    fn smoothed<S: Smoother<Item = Self::Sample>>(self, smoother: S) -> Smoothed<S, Self>
    where
        Self: Sized,
    {
        Smoothed::new(smoother, self)
    }
}

impl<D: StepDetector + ?Sized> StepDetector for &mut D {
    type Sample = D::Sample;

    #[inline]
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

    #[inline]
    fn update_vetted(&mut self, sample: Vetted<Self::Sample>) -> Option<Steps> {
        (**self).update_vetted(sample)
    }

    fn update_run(&mut self, run: &mut Vetted<&[Self::Sample]>) -> Option<Steps> {
        (**self).update_run(run)
    }

    fn absorb_fault(&mut self, fault: Fault) -> bool {
        (**self).absorb_fault(fault)
    }
}
