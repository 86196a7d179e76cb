//! Any smoother before any detector.

use super::{Fault, StepDetector, Steps, Trace};
use crate::sample::Quantize;
use crate::smooth::Smoother;
use crate::{ConfigError, Gap, SampleRate};
use fixed::types::U24F8;

/// Up to this many lost samples, or an unknown number, the smoother carries on as if its window were whole.
const SPLICED_SAMPLES: u32 = 2;

/// A detector behind a smoother, from [`StepDetector::smoothed`].
#[derive(Clone, Debug)]
pub struct Smoothed<S, D> {
    smoother: S,
    detector: D,
}

impl<S, D> Smoothed<S, D> {
    /// [`StepDetector::smoothed`] for a `const`.
    pub const fn new(smoother: S, detector: D) -> Self {
        Self { smoother, detector }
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
        match gap.lost_samples() {
            None | Some(..=SPLICED_SAMPLES) => {
                let steps = self.detector.gap(gap)?;
                Some(steps.delayed(self.smoother.delay(), self.period_ms()))
            }
            _ => Steps::join(self.drain(), self.detector.gap(gap)),
        }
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

    fn absorb_fault(&mut self, fault: Fault) -> bool {
        self.detector.absorb_fault(fault)
    }
}
