//! Runs one detector over one stream of readings.

use crate::detectors::Detector;
use crate::options::{Numeric, Options, name_of};
use crate::plot::Timeline;
use crate::problem::{Problem, Result};
use crate::recording::Reading;
use pedometry::pedometer::{Health, Totals};
use pedometry::{Gap, I16F16, Placement, SampleRate, Steps};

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
    pub totals: Totals,
    pub health: Health,
    pub rows: u64,
    pub invalid_rows: u64,
    /// Samples that the time column shows to be missing.
    pub lost_samples: u64,
}

impl Count {
    /// `height_m` overrides the options. `timeline`, if given, records the run for a plot.
    pub fn of(
        readings: impl Iterator<Item = Result<Reading>>,
        rate: SampleRate,
        setup: Setup,
        options: &Options,
        height_m: Option<f64>,
        mut timeline: Option<&mut Timeline>,
    ) -> Result<Self> {
        let build = match options.numeric {
            Numeric::F32 => Detector::build::<f32>,
            Numeric::Fixed => Detector::build::<I16F16>,
        };
        let mut detector = build(setup.detector, setup.placement, rate, options.published)
            .map_err(|error| Problem::new(format!("cannot configure for {rate}: {error}")))?;
        detector.set_wearer(options.wearer(height_m)?);
        let mut count = Self {
            setup,
            rate,
            totals: Totals::default(),
            health: Health::default(),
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
                mark(detector.gap(Gap::samples(lost_before)), latest, &mut timeline);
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
            mark(steps, latest, &mut timeline);
        }
        mark(detector.flush(), latest, &mut timeline);
        Ok(Self { totals: detector.totals(), health: detector.health(), ..count })
    }

    pub fn steps(&self) -> u64 {
        self.totals.steps().into()
    }

    /// Walking and running steps, if the detector itself tells them apart.
    pub fn gaits(&self) -> Option<(u32, u32)> {
        let gaits = (self.totals.walk_steps(), self.totals.run_steps());
        self.setup.detector.traits().gives_gait.then_some(gaits)
    }

    pub fn distance_m(&self) -> f64 {
        self.totals.distance_mm() as f64 / 1000.0
    }

    /// The length of the recording, gaps included.
    pub fn seconds(&self) -> f64 {
        (self.rows + self.lost_samples) as f64 * 1000.0 / f64::from(self.rate.millihertz())
    }
}

fn mark(steps: Option<Steps>, now: f64, timeline: &mut Option<&mut Timeline>) {
    if let (Some(steps), Some(timeline)) = (steps, timeline) {
        steps.ages_ms().for_each(|age| timeline.add_step(now - f64::from(age) / 1000.0));
    }
}
