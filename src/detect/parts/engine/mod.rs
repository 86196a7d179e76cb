//! Rates, gaps and invalid samples, handled once for every algorithm.

mod runs;

use super::{Loss, Resampler};
use crate::detect::{Fault, Steps, Trace, Vetted};
use crate::sample::{ONE_G, Quantize, clip, is_within};
use crate::{ConfigError, Gap, SampleRate};

/// A step-finding algorithm that is fed valid integer samples at one fixed rate.
pub(crate) trait Algorithm {
    /// How much of a gap is filled with the sample after it, which keeps the walk's timing. The
    /// rest is closed up, because a long flat stretch spoils thresholds and ends walks.
    const FILL_MS: u32 = 1000;

    /// A lone sample with an axis beyond this is a bad read. A power of two, from 8 g to `FULL_SCALE`.
    const WILD: i32 = 8 * ONE_G;

    /// Takes one tick, and puts any steps in `found`, which is empty. Ages count back from the tick.
    fn tick(&mut self, axes: [i32; 3], found: &mut Option<Steps>);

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
#[repr(C)]
pub(crate) struct Engine<A> {
    // Hot fields go first: a Cortex-M0 reaches only the start of a struct in one instruction.
    /// Steps from the ticks of the sample in hand.
    found: Option<Steps>,
    resampler: Resampler,
    pub(crate) algorithm: A,
}

impl<A> Engine<A> {
    pub(crate) const fn new(resampler: Resampler, algorithm: A) -> Self {
        Self { resampler, algorithm, found: None }
    }
}

impl<A: Algorithm> Engine<A> {
    #[inline(always)]
    pub(crate) fn update<S: Quantize>(&mut self, sample: S) -> Option<Steps> {
        let Some([mut x, mut y, mut z]) = sample.units() else {
            return self.gap(Gap::samples(1));
        };
        if !is_within([x, y, z], A::WILD) || (S::HAS_GRAVITY && x | y | z == 0) {
            if self.resampler.skip() {
                return None;
            }
            (x, y, z) = (clip(x), clip(y), clip(z));
        }
        self.take(x, y, z)
    }

    #[inline(always)]
    pub(crate) fn update_vetted<S: Quantize>(&mut self, sample: Vetted<S>) -> Option<Steps> {
        let [x, y, z] = sample.0.units()?;
        self.take(x, y, z)
    }

    #[inline(always)]
    fn take(&mut self, x: i32, y: i32, z: i32) -> Option<Steps> {
        if self.resampler.is_in_step() {
            self.tick(x, y, z);
        } else {
            self.resample(x, y, z);
        }
        // Testing first spares most samples the write.
        self.found.as_ref()?;
        self.found.take()
    }

    // This, `resample` and `date_steps` stay out of line, with the axes in registers, so that a
    // sample pays only for the path that it takes.
    #[inline(never)]
    fn tick(&mut self, x: i32, y: i32, z: i32) {
        self.algorithm.tick([x, y, z], &mut self.found);
    }

    /// Runs the ticks that the sample completes.
    #[inline(never)]
    fn resample(&mut self, x: i32, y: i32, z: i32) {
        while let Some([a, b, c]) = self.resampler.next_tick([x, y, z]) {
            self.tick(a, b, c);
            if self.found.is_some() {
                return self.date_steps(x, y, z);
            }
        }
    }

    /// Makes the steps' ages count back from the sample, and adds those of its remaining ticks.
    /// This nests once for each tick that finds steps, and a sample fills about a second at most.
    #[inline(never)]
    fn date_steps(&mut self, x: i32, y: i32, z: i32) {
        let dated = self.found.take().map(|steps| steps.older_by(self.resampler.lag_ms()));
        self.resample(x, y, z);
        self.found = Steps::join(dated, self.found);
    }

    pub(crate) fn flush(&mut self) -> Option<Steps> {
        let lag_ms = self.resampler.restart();
        self.algorithm.finish().map(|steps| steps.older_by(lag_ms))
    }

    pub(crate) fn gap(&mut self, gap: Gap) -> Option<Steps> {
        // Most gaps of unknown length are overruns of a few samples, so they are closed up.
        let samples = gap.lost_samples().filter(|&samples| samples > 0)?;
        if gap.is_sleep() && self.algorithm.is_resting() {
            // The posture still holds, so the sample that ended the sleep can start a bout.
            self.resampler.restart();
            return None;
        }
        let Some(loss) = self.resampler.bridge(samples, A::FILL_MS) else {
            return self.flush();
        };
        self.algorithm.bridge(loss);
        None
    }

    #[inline]
    pub(crate) fn absorb_fault(&mut self, fault: Fault) -> bool {
        match fault {
            Fault::Glitch => self.resampler.skip(),
            Fault::EarlierGap(_) | Fault::WrongRate | Fault::StoppedClock => true,
        }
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

        #[inline(always)]
        fn update_vetted(
            &mut self,
            sample: $crate::detect::Vetted<Self::Sample>,
        ) -> Option<$crate::Steps> {
            self.engine.update_vetted(sample)
        }

        #[inline]
        fn update_run(
            &mut self,
            run: &mut $crate::detect::Vetted<&[Self::Sample]>,
        ) -> Option<$crate::Steps> {
            self.engine.update_run(run)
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

        #[inline]
        fn absorb_fault(&mut self, fault: $crate::detect::Fault) -> bool {
            self.engine.absorb_fault(fault)
        }

        fn trace(&self) -> $crate::detect::Trace {
            $crate::detect::parts::Algorithm::trace(&self.engine.algorithm)
        }
    };
}

pub(crate) use step_detector;
