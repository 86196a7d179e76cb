//! Rates, gaps and invalid samples, handled once for every algorithm.

use super::Resampler;
use crate::detect::{Steps, Trace};
use crate::sample::Quantize;
use crate::{ConfigError, Gap, SampleRate};

/// A step-finding algorithm that is fed valid integer samples at one fixed rate.
pub(crate) trait Algorithm {
    /// Takes one tick. Ages count back from it.
    fn tick(&mut self, axes: [i32; 3]) -> Option<Steps>;

    /// Returns the held-back steps that deserve credit, and starts afresh.
    fn finish(&mut self) -> Option<Steps>;

    fn trace(&self) -> Trace;
}

/// An algorithm behind a resampler.
#[derive(Clone, Debug)]
#[repr(C)]
pub(crate) struct Engine<A> {
    // First, because a Cortex-M0 reaches only the start of a struct with one instruction.
    pub(crate) resampler: Resampler,
    pub(crate) algorithm: A,
}

impl<A: Algorithm> Engine<A> {
    #[inline(always)]
    pub(crate) fn update(&mut self, sample: impl Quantize) -> Option<Steps> {
        let Some(axes) = sample.quantize() else {
            return self.gap(Gap::samples(1));
        };
        let (mut found, mut found_left) = (None, 0);
        self.resampler.feed(axes, |tick, left| {
            if let steps @ Some(_) = self.algorithm.tick(tick) {
                (found, found_left) = (Steps::join(found, steps), left);
            }
        });
        found.map(|steps| steps.older_by(self.resampler.lag_ms(found_left)))
    }

    pub(crate) fn flush(&mut self) -> Option<Steps> {
        let lag_ms = self.resampler.restart();
        self.algorithm.finish().map(|steps| steps.older_by(lag_ms))
    }

    pub(crate) fn gap(&mut self, gap: Gap) -> Option<Steps> {
        if self.resampler.bridge(gap) { None } else { self.flush() }
    }

    pub(crate) fn rate(&self) -> SampleRate {
        self.resampler.rate()
    }

    pub(crate) fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        self.resampler.set_rate(rate)
    }
}

/// The body of `impl StepDetector` for a type with an `engine` field.
macro_rules! step_detector {
    ($sample:ty) => {
        type Sample = $sample;

        #[inline]
        fn update(&mut self, sample: Self::Sample) -> Option<$crate::Steps> {
            self.engine.update(sample)
        }

        fn flush(&mut self) -> Option<$crate::Steps> {
            self.engine.flush()
        }

        fn gap(&mut self, gap: $crate::Gap) -> Option<$crate::Steps> {
            self.engine.gap(gap)
        }

        fn rate(&self) -> $crate::SampleRate {
            self.engine.rate()
        }

        fn set_rate(&mut self, rate: $crate::SampleRate) -> Result<(), $crate::ConfigError> {
            self.engine.set_rate(rate)
        }

        fn trace(&self) -> $crate::detect::Trace {
            $crate::detect::parts::Algorithm::trace(&self.engine.algorithm)
        }
    };
}

pub(crate) use step_detector;
