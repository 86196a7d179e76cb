//! Runs one detector over one stream of readings.

use crate::detectors::Detector;
use crate::options::{Numeric, Options, name_of};
use crate::plot::Timeline;
use crate::problem::{Problem, Result};
use crate::recording::Reading;
use pedometry::{Gait, Gap, I16F16, Placement, SampleRate, Steps};

/// A detector, and a placement that suits it.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub detector: Detector,
    pub placement: Placement,
}

impl Setup {
    pub fn new(detector: Detector, placement: Option<Placement>, published: bool) -> Result<Self> {
        if published && !detector.is_published() {
            let name = name_of(detector);
            return Err(Problem::new(format!(
                "{name} has no paper: --published needs another --detector"
            )));
        }
        let leg_only = detector.traits().leg_only;
        let placement =
            placement.unwrap_or(if leg_only { Placement::Leg } else { Placement::Wrist });
        if leg_only && placement != Placement::Leg {
            return Err(Problem::new(format!("{} needs --placement leg", name_of(detector))));
        }
        Ok(Self { detector, placement })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Count {
    pub setup: Setup,
    pub rate: SampleRate,
    pub steps: u64,
    /// `None`, like `run_steps`, if the detector gives no gait.
    pub walk_steps: Option<u64>,
    pub run_steps: Option<u64>,
    pub rows: u64,
    pub invalid_rows: u64,
    /// Samples that the time column shows to be missing.
    pub lost_samples: u64,
}

impl Count {
    /// `timeline`, if given, records the run for a plot.
    pub fn of(
        readings: impl Iterator<Item = Result<Reading>>,
        rate: SampleRate,
        setup: Setup,
        options: &Options,
        mut timeline: Option<&mut Timeline>,
    ) -> Result<Self> {
        let build = match options.numeric {
            Numeric::F32 => Detector::build::<f32>,
            Numeric::Fixed => Detector::build::<I16F16>,
        };
        let mut detector = build(setup.detector, setup.placement, rate, options.published)
            .map_err(|error| Problem::new(format!("cannot configure for {rate}: {error}")))?;
        let by_gait = setup.detector.traits().gives_gait.then_some(0);
        let mut count = Self {
            setup,
            rate,
            steps: 0,
            walk_steps: by_gait,
            run_steps: by_gait,
            rows: 0,
            invalid_rows: 0,
            lost_samples: 0,
        };
        // Ages count back from the latest sample that the detector was given.
        let mut latest = 0.0;
        for reading in readings {
            let Reading { lost_before, axes } = reading?;
            if lost_before > 0 {
                count.lost_samples += u64::from(lost_before);
                count.credit(detector.gap(Gap::samples(lost_before)), latest, &mut timeline);
            }
            let steps = if let Some(axes) = axes {
                latest = count.seconds();
                let steps = detector.update(axes);
                if let Some(timeline) = &mut timeline {
                    timeline.add_trace(latest, detector.trace());
                }
                steps
            } else {
                count.invalid_rows += 1;
                detector.gap(Gap::samples(1))
            };
            count.rows += 1;
            count.credit(steps, latest, &mut timeline);
        }
        count.credit(detector.flush(), latest, &mut timeline);
        Ok(count)
    }

    /// The length of the recording, gaps included.
    pub fn seconds(&self) -> f64 {
        (self.rows + self.lost_samples) as f64 * 1000.0 / f64::from(self.rate.millihertz())
    }

    fn credit(&mut self, steps: Option<Steps>, now: f64, timeline: &mut Option<&mut Timeline>) {
        let Some(steps) = steps else { return };
        let count = u64::from(steps.count());
        self.steps += count;
        match (steps.gait(), &mut self.walk_steps, &mut self.run_steps) {
            (Some(Gait::Walk), Some(total), _) | (Some(Gait::Run), _, Some(total)) => {
                *total += count
            }
            _ => {}
        }
        if let Some(timeline) = timeline {
            steps.ages_ms().for_each(|age| timeline.add_step(now - f64::from(age) / 1000.0));
        }
    }
}
