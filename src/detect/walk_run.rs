//! The walk/run dual threshold detector of Sheu et al.

use super::parts::{
    Algorithm, Average, Engine, Loss, Missed, Resampler, SILENCE_MS, step_detector,
};
use super::{Gait, Placement, StepDetector, Steps, Trace};
use crate::error::{attempt, require};
use crate::math::dot;
use crate::sample::{ONE_G, from_g_units, from_mg, to_g_units};
use crate::smooth::{FivePointWeighted, Smoother};
use crate::{Accel, ConfigError, Number, SampleRate};

/// Settings of [`WalkRun`]. Start from a constructor, and change what you need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct WalkRunConfig {
    /// The sensor's rate: 10 to 400 Hz.
    pub rate: SampleRate,
    /// The detector's internal sample period, called a *tick*: 10 to 100. Samples are averaged or
    /// repeated to match it.
    pub tick_ms: u16,
    /// The time constant of the estimate of gravity: 100 to 10000.
    pub gravity_ms: u16,
    /// Upward acceleration above this is a step: 1 to 4000.
    pub walk_threshold_mg: u16,
    /// A step that peaks above this is a running step: above `walk_threshold_mg`, up to 8000.
    pub run_threshold_mg: u16,
    /// A step ends when the signal falls this far below the walking threshold: up to 4000.
    pub hysteresis_mg: u16,
    /// A step sooner than this after the last is ignored: up to 1000.
    pub min_interval_ms: u16,
    /// A step later than this after the last is a walking step, however hard: 200 to 2000.
    pub max_run_interval_ms: u16,
}

impl WalkRunConfig {
    /// The paper's thresholds for its five-point weighted smoother. It gives no rate and no
    /// estimate of gravity; this takes 25 Hz and a 1 s average.
    pub const fn published(rate: SampleRate) -> Self {
        Self {
            rate,
            tick_ms: 40,
            gravity_ms: 1000,
            walk_threshold_mg: 80,
            run_threshold_mg: 400,
            hysteresis_mg: 0,
            min_interval_ms: 0,
            max_run_interval_ms: 2000,
        }
    }

    /// With hysteresis, and with pace as a check on running: in a pocket, walking hits as hard.
    pub const fn recommended(placement: Placement, rate: SampleRate) -> Self {
        let (gravity_ms, walk_threshold_mg, hysteresis_mg, min_interval_ms, max_run_interval_ms) =
            match placement {
                Placement::Wrist => (1000, 30, 0, 200, 440),
                Placement::Body | Placement::Leg => (500, 40, 60, 280, 400),
            };
        Self {
            gravity_ms,
            walk_threshold_mg,
            hysteresis_mg,
            min_interval_ms,
            max_run_interval_ms,
            ..Self::published(rate)
        }
    }
}

/// Counts walking and running steps apart, by two thresholds on the acceleration along gravity
/// (Sheu et al.).
///
/// It is at rest, walking or running, and two steps of a kind in a row switch the mode. A step
/// that disagrees with the mode is held back until the next one settles it, so the first two steps
/// of a run are booked as running, which the paper leaves open. 2 s of silence returns to rest.
///
/// The paper's thresholds go with its smoothers:
///
/// | Smoother | Walking, mg | Running, mg |
/// |---|---|---|
/// | `Unsmoothed`, `FivePointTriple` | 180 | 460 |
/// | `ThreePoint`, `Hanning` | 140 | 460 |
/// | `HanningRecursive` | 40 | 220 |
/// | `FivePointWeighted` | 80 | 400 |
///
/// ```
/// use pedometry::SampleRate;
/// use pedometry::detect::{WalkRun, WalkRunConfig};
/// use pedometry::smooth::Hanning;
///
/// let mut config = WalkRunConfig::published(SampleRate::from_hz(25));
/// (config.walk_threshold_mg, config.run_threshold_mg) = (140, 460);
/// let detector = WalkRun::with_smoother(config, Hanning::<f32>::new())?;
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Debug)]
pub struct WalkRun<N, S = FivePointWeighted<N>> {
    engine: Engine<Stages<S>>,
    number: core::marker::PhantomData<N>,
}

impl<N: Number> WalkRun<N> {
    /// A detector with the paper's choice of smoother, five-point weighted.
    ///
    /// # Errors
    /// Names the first field that is out of range.
    pub const fn new(config: WalkRunConfig) -> Result<Self, ConfigError> {
        Self::with_smoother(config, FivePointWeighted::new())
    }
}

impl<N: Number, S: Smoother<Item = N>> WalkRun<N, S> {
    /// A detector with another smoother. It is fed once a tick, in g.
    ///
    /// # Errors
    /// Names the first field that is out of range.
    pub const fn with_smoother(config: WalkRunConfig, smoother: S) -> Result<Self, ConfigError> {
        // A `const fn` may not drop a generic value, even to return an error.
        let smoother = core::mem::ManuallyDrop::new(smoother);
        let resampler = attempt!(Resampler::new(config.rate, config.tick_ms));
        require!(config.gravity_ms in 100..=10000);
        require!(config.walk_threshold_mg in 1..=4000);
        require!(
            config.walk_threshold_mg < config.run_threshold_mg && config.run_threshold_mg <= 8000,
            "run_threshold_mg",
            "above `walk_threshold_mg` and at most 8000"
        );
        require!(config.hysteresis_mg in 0..=4000);
        require!(config.min_interval_ms in 0..=1000);
        require!(config.max_run_interval_ms in 200..=2000);
        let algorithm = Stages {
            modes: Modes {
                mode: None,
                held: None,
                rising: false,
                missed: Missed::NONE,
                elapsed_ms: 0,
                step_ms: 0,
                peak_age_ms: 0,
                tick_ms: config.tick_ms,
                min_interval_ms: config.min_interval_ms,
                max_run_interval_ms: config.max_run_interval_ms,
                value: 0,
                bar: from_mg(config.walk_threshold_mg),
                walk: from_mg(config.walk_threshold_mg),
                run: from_mg(config.run_threshold_mg),
                release: from_mg(config.walk_threshold_mg) - from_mg(config.hysteresis_mg),
            },
            vertical: Vertical {
                inverse_length: 0,
                countdown: 0,
                gravity: [Average::new(config.gravity_ms, config.tick_ms); 3],
            },
            smoother: core::mem::ManuallyDrop::into_inner(smoother),
        };
        Ok(Self { engine: Engine::new(resampler, algorithm), number: core::marker::PhantomData })
    }
}

impl<N: Number, S: Smoother<Item = N>> StepDetector for WalkRun<N, S> {
    step_detector!(Accel<N>);
}

#[derive(Clone, Debug)]
struct Stages<S> {
    modes: Modes,
    vertical: Vertical,
    smoother: S,
}

impl<N: Number, S: Smoother<Item = N>> Algorithm for Stages<S> {
    const FILL_MS: u32 = 160;

    fn tick(&mut self, axes: [i32; 3]) -> Option<Steps> {
        let mut found = None;
        let delay = self.smoother.delay();
        let modes = &mut self.modes;
        self.smoother.update(from_g_units(self.vertical.update(axes)), |value| {
            if let Some(steps) = modes.update(to_g_units(value)) {
                steps.delayed(delay, modes.tick_ms.into()).add_to(&mut found);
            }
        });
        found
    }

    fn finish(&mut self) -> Option<Steps> {
        self.smoother.reset();
        self.vertical.countdown = 0;
        let held = self.modes.rest();
        (self.modes.rising, self.modes.bar, self.modes.elapsed_ms) = (false, self.modes.walk, 0);
        held.map(|steps| steps.delayed(self.smoother.delay(), self.modes.tick_ms.into()))
    }

    fn bridge(&mut self, loss: Loss) {
        let modes = &mut self.modes;
        if modes.mode.is_some() {
            modes.missed.allow(loss, modes.step_ms, &mut modes.elapsed_ms);
        }
    }

    fn trace(&self) -> Trace {
        Trace::in_g(self.modes.value, self.modes.walk)
    }
}

/// The acceleration along gravity, less gravity.
#[derive(Clone, Debug)]
struct Vertical {
    gravity: [Average; 3],
    /// One over the length of `gravity`, in 1/1024.
    inverse_length: i32,
    /// Ticks until `inverse_length` is next refined, or zero before the first tick.
    countdown: u32,
}

impl Vertical {
    fn update(&mut self, [x, y, z]: [i32; 3]) -> i32 {
        if self.countdown <= 1 {
            self.refine(x, y, z);
        }
        self.countdown -= 1;
        let along = |average: &mut Average, value: i32| {
            let gravity = average.update(value);
            (value - gravity) * gravity
        };
        let [gx, gy, gz] = &mut self.gravity;
        (((along(gx, x) + along(gy, y) + along(gz, z)) >> 12) * self.inverse_length) >> 8
    }

    /// Gravity moves slowly, so a Newton step now and then replaces a root and a division.
    fn refine(&mut self, x: i32, y: i32, z: i32) {
        let [gx, gy, gz] = &mut self.gravity;
        if core::mem::replace(&mut self.countdown, 9) == 0 {
            self.inverse_length = ONE_G;
            gx.set(x);
            gy.set(y);
            gz.set(z);
        }
        let (gravity, inverse) = ([gx.value(), gy.value(), gz.value()], self.inverse_length);
        let unity = (((dot(gravity, gravity) >> 10) * inverse) >> 12) * inverse;
        let improved = (inverse * (3 * ONE_G - (unity >> 8).min(2 * ONE_G))) >> 11;
        self.inverse_length = improved.clamp(ONE_G / 4, 2 * ONE_G);
    }
}

#[derive(Clone, Debug)]
struct Modes {
    /// `None` at rest.
    mode: Option<Gait>,
    /// The kind of a step that disagreed with the mode.
    held: Option<Gait>,
    rising: bool,
    missed: Missed,
    /// Since the peak of the last step.
    elapsed_ms: u16,
    /// A running mean of the time between steps.
    step_ms: u16,
    peak_age_ms: u16,
    tick_ms: u16,
    min_interval_ms: u16,
    max_run_interval_ms: u16,
    value: i32,
    /// The peak so far while rising, and otherwise the walking threshold.
    bar: i32,
    walk: i32,
    run: i32,
    release: i32,
}

impl Modes {
    fn update(&mut self, value: i32) -> Option<Steps> {
        self.value = value;
        self.elapsed_ms += self.tick_ms;
        let step_or_silence_ended = if value > self.bar {
            (self.rising, self.bar, self.peak_age_ms) = (true, value, 0);
            self.elapsed_ms > 2 * SILENCE_MS
        } else if self.rising {
            self.peak_age_ms += self.tick_ms;
            value <= self.release || self.peak_age_ms >= SILENCE_MS / 2
        } else {
            self.elapsed_ms > SILENCE_MS
        };
        if !step_or_silence_ended {
            return None;
        }
        let steps = if core::mem::take(&mut self.rising) { self.step() } else { self.rest() };
        self.bar = self.walk;
        self.elapsed_ms = self.elapsed_ms.min(SILENCE_MS);
        steps
    }

    fn step(&mut self) -> Option<Steps> {
        let mut interval_ms = self.elapsed_ms.saturating_sub(self.peak_age_ms);
        if interval_ms < self.min_interval_ms {
            return None;
        }
        let missed = self.missed.take(self.step_ms, &mut interval_ms);
        self.step_ms =
            if self.mode.is_some() { (3 * self.step_ms + interval_ms) / 4 } else { interval_ms };
        self.elapsed_ms = self.peak_age_ms;
        let from_rest = self.mode.is_none() && self.held.is_none();
        let quick = from_rest || interval_ms <= self.max_run_interval_ms;
        let kind = if self.bar > self.run && quick { Gait::Run } else { Gait::Walk };

        let (count, age_ms, gait) = match self.held.replace(kind) {
            None if self.mode != Some(kind) => return None,
            // Two kinds from rest: the first stands alone, and the second waits for its match.
            Some(first) if first != kind && self.mode.is_none() => {
                (1, self.peak_age_ms + interval_ms, first)
            }
            held => {
                (self.mode, self.held) = (Some(kind), None);
                (1 + u8::from(held.is_some()), self.peak_age_ms, kind)
            }
        };
        Steps::new(count + missed, age_ms, interval_ms, Some(gait))
    }

    /// Returns to rest. A held step never got its match, so it takes the mode's gait.
    fn rest(&mut self) -> Option<Steps> {
        self.missed = Missed::NONE;
        let mode = self.mode.take();
        let kind = self.held.take()?;
        Steps::new(1, self.elapsed_ms, 0, Some(mode.unwrap_or(kind)))
    }
}
