//! Rates, gaps and invalid samples, handled once for every algorithm.

use super::{Loss, Resampler};
use crate::detect::{Steps, Trace};
use crate::sample::{Cause, ONE_G, Quantize, clip, is_within};
use crate::{ConfigError, Gap, SampleRate};

/// A step-finding algorithm that is fed valid integer samples at one fixed rate.
pub(crate) trait Algorithm {
    /// How much of a gap is filled with the sample after it, which keeps the walk's timing. The
    /// rest is closed up, because a long flat stretch spoils thresholds and ends walks.
    /// A step that is held back across a gap is dated late by the part that was closed up.
    const FILL_MS: u32 = 1000;

    /// A lone sample with an axis beyond this is a bad read. A power of two, from 8 g to `FULL_SCALE`.
    const WILD: i32 = 8 * ONE_G;

    /// Takes one tick, and returns any steps. Ages count back from the tick.
    fn tick(&mut self, axes: [i32; 3]) -> Option<Steps>;

    /// Returns the held-back steps that deserve credit, and starts afresh.
    fn finish(&mut self) -> Option<Steps>;

    /// Hears of a gap, before the ticks that fill it.
    fn bridge(&mut self, _loss: Loss) {}

    /// Whether it holds nothing but the posture in which the sensor lies.
    fn is_resting(&self) -> bool {
        false
    }

    fn trace(&self) -> Trace;
}

/// An algorithm behind a resampler.
#[derive(Clone, Debug)]
// Hot fields go first: a Cortex-M0 reaches only the start of a struct in one instruction.
#[repr(C)]
pub(crate) struct Engine<A> {
    /// Whether the next sample is a bad read, which the resampler has already written off.
    skips_next: bool,
    resampler: Resampler,
    pub(crate) algorithm: A,
}

impl<A> Engine<A> {
    pub(crate) const fn new(resampler: Resampler, algorithm: A) -> Self {
        Self { resampler, algorithm, skips_next: false }
    }
}

impl<A: Algorithm> Engine<A> {
    #[inline(always)]
    pub(crate) fn update<S: Quantize>(&mut self, sample: S) -> Option<Steps> {
        if self.skips_next {
            self.skips_next = false;
            return None;
        }
        let Some([mut x, mut y, mut z]) = sample.units() else {
            return self.gap(Gap::samples(1));
        };
        if !is_within([x, y, z], A::WILD) || (S::HAS_GRAVITY && x | y | z == 0) {
            if self.resampler.skip() {
                return None;
            }
            (x, y, z) = (clip(x), clip(y), clip(z));
        }
        if self.resampler.is_in_step() {
            return self.algorithm.tick([x, y, z]);
        }
        let mut found = None;
        while let Some(tick) = self.resampler.next_tick([x, y, z]) {
            if let Some(steps) = self.algorithm.tick(tick) {
                steps.older_by(self.resampler.lag_ms()).add_to(&mut found);
            }
        }
        found
    }

    pub(crate) fn flush(&mut self) -> Option<Steps> {
        let lag_ms = self.resampler.restart();
        self.algorithm.finish().map(|steps| steps.older_by(lag_ms))
    }

    pub(crate) fn gap(&mut self, gap: Gap) -> Option<Steps> {
        match gap.cause() {
            Cause::Loss | Cause::Sleep | Cause::Pause => {}
            Cause::EarlierLoss => return None,
            Cause::BadRead => self.skips_next |= self.resampler.skip(),
        }
        // Most gaps of unknown length are overruns of a few samples, so they are closed up.
        let samples = gap.lost_samples().filter(|&samples| samples > 0)?;
        if gap.is_sleep() && self.algorithm.is_resting() {
            // The posture still holds, so the sample that ended the sleep can start a bout.
            self.resampler.restart();
            return None;
        }
        let Some(loss) = self.resampler.bridge(samples, A::FILL_MS) else {
            let closed_ms = self.resampler.closed_ms();
            return self.flush().map(|steps| steps.older_by(closed_ms));
        };
        self.algorithm.bridge(loss);
        None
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
