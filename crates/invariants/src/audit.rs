//! A detector that keeps its own books on the one inside it.
//!
//! It is a wrapper as a user would write one, with only the documented methods.

use pedometry::detect::{ClockFault, Trace};
use pedometry::{ConfigError, Gap, SampleRate, StepDetector, Steps};

const FASTEST_STEP_US: u64 = 200_000;

pub struct Audit<'a, S> {
    detector: &'a mut dyn StepDetector<Sample = S>,
    has_speed_limit: bool,
    /// The time that samples and gaps of known length have covered.
    pub elapsed_us: u64,
    pub samples: u64,
    pub steps: u64,
    /// Time since the stream began, less the least that its steps can have taken.
    spare_us: u64,
}

impl<'a, S: pedometry::Sample> Audit<'a, S> {
    pub fn new(detector: &'a mut dyn StepDetector<Sample = S>, has_speed_limit: bool) -> Self {
        Self { detector, has_speed_limit, elapsed_us: 0, samples: 0, steps: 0, spare_us: 0 }
    }

    fn book(&mut self, samples: u32, steps: Option<Steps>) -> Option<Steps> {
        let count = u64::from(steps.map_or(0, |steps| steps.count()));
        let passed_us = u64::from(samples) * u64::from(self.rate().period_us());
        self.elapsed_us += passed_us;
        self.steps += count;
        if self.has_speed_limit {
            let spare_us = (self.spare_us + passed_us).checked_sub(count * FASTEST_STEP_US);
            self.spare_us = spare_us.expect("more than five steps a second were credited");
        }
        steps
    }
}

impl<S: pedometry::Sample> StepDetector for Audit<'_, S> {
    type Sample = S;

    fn update(&mut self, sample: S) -> Option<Steps> {
        self.samples += 1;
        let steps = self.detector.update(sample);
        self.book(1, steps)
    }

    fn report_clock(&mut self, fault: ClockFault) {
        self.detector.report_clock(fault);
    }

    fn flush(&mut self) -> Option<Steps> {
        let steps = self.detector.flush();
        self.book(0, steps);
        self.spare_us = 0;
        assert_eq!(self.detector.flush(), None, "a flush left steps behind");
        steps
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        let steps = self.detector.gap(gap);
        self.book(gap.lost_samples().unwrap_or(0), steps)
    }

    fn rate(&self) -> SampleRate {
        self.detector.rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        let before = self.rate();
        let outcome = self.detector.set_rate(rate);
        assert_eq!(outcome.is_ok(), (10_000..=400_000).contains(&rate.millihertz()), "{rate}");
        assert_eq!(self.rate(), if outcome.is_ok() { rate } else { before });
        outcome
    }

    fn reset(&mut self) {
        self.detector.reset();
        self.spare_us = 0;
        assert_eq!(self.detector.flush(), None, "a reset left steps behind");
    }

    fn trace(&self) -> Trace {
        self.detector.trace()
    }
}
