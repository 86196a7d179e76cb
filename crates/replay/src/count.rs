//! Runs one detector over one stream of readings.

use crate::detectors::Detector;
use crate::feed::Feed;
use crate::leg::LegCheck;
use crate::listing::Listing;
use crate::options::{Numeric, Options, Per, name_of};
use crate::timeline::Timeline;
use pedometry::pedometer::{Health, Totals, Wearer};
use pedometry::{I16F16, Placement, SampleRate, Steps};
use pedometry_logs::{Problem, Reading, Result};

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
    /// The rate at the start.
    pub rate: SampleRate,
    pub totals: Totals,
    pub wearer: Wearer,
    pub health: Health,
    /// The length of the recording, gaps included.
    pub seconds: f64,
    /// The part of it that has no samples.
    pub lost_seconds: f64,
    /// The steps that the log itself marks, if it has a column for them.
    pub true_steps: Option<u64>,
    /// The count for the leg, if this one is for the wrist and the sensor seems to have been on a leg.
    pub leg_steps: Option<u64>,
}

impl Count {
    pub fn steps(&self) -> u64 {
        self.totals.steps().into()
    }

    /// Walking and running steps, if the detector itself tells them apart.
    pub fn gaits(&self) -> Option<(u32, u32)> {
        let gaits = (self.totals.walk_steps(), self.totals.run_steps());
        self.setup.detector.traits().gives_gait.then_some(gaits)
    }

    /// How far the count is over the true steps, as a percentage of them.
    pub fn error_percent(&self) -> Option<f64> {
        let truth = self.true_steps.filter(|&truth| truth > 0)? as f64;
        Some(100.0 * (self.steps() as f64 - truth) / truth)
    }

    pub fn distance_m(&self) -> f64 {
        self.totals.distance_mm() as f64 / 1000.0
    }
}

/// What is wanted of a recording beside its totals.
#[derive(Default)]
pub struct Extras<'a> {
    pub timeline: Option<&'a mut Timeline>,
    pub per: Option<Per>,
    pub has_truth: bool,
    /// Whether to look for signs that a sensor which is taken for the wrist's was on a leg.
    pub doubts_wrist: bool,
}

/// A count in progress.
pub struct Counter<'a> {
    count: Count,
    pedometer: Box<dyn Feed>,
    timeline: Option<&'a mut Timeline>,
    listing: Option<Listing>,
    leg: Option<LegCheck>,
    rate: SampleRate,
    /// The time so far is `earlier` seconds, and then so many `periods` of the rate.
    earlier: f64,
    periods: u64,
    /// The time of the latest sample, from which the ages of steps count back.
    latest: f64,
    /// Whether the listing has yet to hear of that sample. The clock's reading comes after it.
    is_unlisted: bool,
}

impl<'a> Counter<'a> {
    /// `height_m` overrides the options.
    pub fn new(
        rate: SampleRate,
        setup: Setup,
        options: &Options,
        height_m: Option<f64>,
        extras: Extras<'a>,
    ) -> Result<Self> {
        let build = match options.numeric {
            Numeric::F32 => Detector::build::<f32>,
            Numeric::Fixed => Detector::build::<I16F16>,
        };
        let mut pedometer = build(setup.detector, setup.placement, rate, options.published)
            .map_err(|error| cannot_configure(rate, error))?;
        let wearer = options.wearer(height_m)?;
        pedometer.set_wearer(wearer);
        let Extras { timeline, per, has_truth, doubts_wrist } = extras;
        let listing =
            per.map(|per| Listing::new(per, setup.detector.traits().gives_gait, has_truth));
        let leg =
            (doubts_wrist && setup.placement == Placement::Wrist).then(|| LegCheck::new(rate));
        let leg = leg.transpose().map_err(|error| cannot_configure(rate, error))?;
        let (totals, health, seconds, lost_seconds, leg_steps) = Default::default();
        let true_steps = has_truth.then_some(0);
        let count = Count {
            setup,
            rate,
            wearer,
            totals,
            health,
            seconds,
            lost_seconds,
            true_steps,
            leg_steps,
        };
        Ok(Self {
            count,
            pedometer,
            timeline,
            listing,
            leg,
            rate,
            earlier: 0.0,
            periods: 0,
            latest: 0.0,
            is_unlisted: false,
        })
    }

    /// Returns whether it confirmed steps.
    pub fn take(&mut self, reading: Reading) -> Result<bool> {
        if !matches!(reading, Reading::Clock(_)) {
            self.list_sample();
        }
        if let Some(leg) = &mut self.leg {
            leg.take(reading).map_err(|error| cannot_configure(self.rate, error))?;
        }
        let mut before_ms = 0;
        match reading {
            Reading::Rate(rate) => (self.earlier, self.periods, self.rate) = (self.now(), 0, rate),
            Reading::Stamped(..) => before_ms = self.pedometer.totals().elapsed_ms(),
            _ => {}
        }
        let steps =
            self.pedometer.take(reading).map_err(|error| cannot_configure(self.rate, error))?;
        match reading {
            Reading::Sample(_) => self.pass_sample(1),
            Reading::Stamped(..) => self.pass_retimed(before_ms),
            Reading::Lost(samples) => self.pass_gap(samples.into()),
            Reading::TrueSteps(steps) => self.mark_true(steps),
            Reading::Clock(shown) => {
                // Where rows are averaged, the first after a gap has made no sample yet.
                let time = self.latest.max(self.now() - self.length_of(1));
                if let Some(listing) = &mut self.listing {
                    listing.set_clock(time, shown);
                }
            }
            Reading::Rate(_) | Reading::Idle => {}
        }
        self.mark(steps);
        Ok(steps.is_some())
    }

    pub fn so_far(&self) -> Count {
        let (totals, health) = (self.pedometer.totals(), self.pedometer.health());
        Count { totals, health, seconds: self.now(), ..self.count }
    }

    /// The lines of CSV that are ready.
    pub fn take_lines(&mut self) -> Vec<String> {
        self.listing.as_mut().map(|listing| std::mem::take(&mut listing.lines)).unwrap_or_default()
    }

    pub fn finish(&mut self) -> Count {
        self.list_sample();
        let steps = self.pedometer.flush();
        self.mark(steps);
        self.listing.iter_mut().for_each(Listing::finish);
        let count = self.so_far();
        Count { leg_steps: self.leg.take().and_then(|leg| leg.finish(count.steps())), ..count }
    }

    fn list_sample(&mut self) {
        if let (true, Some(listing)) = (std::mem::take(&mut self.is_unlisted), &mut self.listing) {
            listing.add_sample(self.latest);
        }
    }

    /// Only the pedometer's own time shows what the `Retimer` has dropped, repeated or found lost.
    fn pass_retimed(&mut self, before_ms: u64) {
        /// The most times that it feeds one sample.
        const MOST_REPEATS: u64 = 5;
        let passed_ms = self.pedometer.totals().elapsed_ms().saturating_sub(before_ms);
        match (passed_ms as f64 / 1000.0 / self.length_of(1)).round() as u64 {
            0 => {}
            periods @ ..=MOST_REPEATS => self.pass_sample(periods),
            periods => {
                self.pass_gap(periods - 1);
                self.pass_sample(1);
            }
        }
    }

    fn pass_sample(&mut self, periods: u64) {
        self.latest = self.earlier + self.length_of(self.periods + periods - 1);
        self.periods += periods;
        self.is_unlisted = true;
        if let Some(timeline) = &mut self.timeline {
            timeline.add_trace(self.latest, self.pedometer.trace());
        }
    }

    fn pass_gap(&mut self, periods: u64) {
        let (start, length) = (self.now(), self.length_of(periods));
        self.periods += periods;
        self.count.lost_seconds += length;
        if let Some(timeline) = &mut self.timeline {
            timeline.add_gap(start, start + length);
        }
    }

    fn mark(&mut self, steps: Option<Steps>) {
        let Some(steps) = steps else { return };
        for time in steps.ages_ms().map(|age| self.latest - f64::from(age) / 1000.0) {
            self.timeline.iter_mut().for_each(|timeline| timeline.add_step(time));
            self.listing.iter_mut().for_each(|listing| listing.add_step(time, steps.gait()));
        }
    }

    fn mark_true(&mut self, steps: u32) {
        self.count.true_steps.iter_mut().for_each(|total| *total += u64::from(steps));
        self.timeline.iter_mut().for_each(|timeline| timeline.add_true_steps(self.latest, steps));
        self.listing.iter_mut().for_each(|listing| listing.add_true_steps(self.latest, steps));
    }

    fn now(&self) -> f64 {
        self.earlier + self.length_of(self.periods)
    }

    fn length_of(&self, periods: u64) -> f64 {
        periods as f64 * 1000.0 / f64::from(self.rate.millihertz())
    }
}

fn cannot_configure(rate: SampleRate, error: pedometry::ConfigError) -> Problem {
    Problem::new(format!("cannot configure for {rate}: {error}"))
}
