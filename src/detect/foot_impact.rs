//! The foot impact detector of Cornell's ECE 4760 pedometer.

use super::parts::{Algorithm, Average, Engine, LowPass, Regulator, Resampler, step_detector};
use super::{StepDetector, Steps, Trace};
use crate::error::{attempt, require};
use crate::math::norm;
use crate::sample::{FULL_SCALE, from_mg};
use crate::{Accel, ConfigError, Gap, Number, SampleRate};
use core::marker::PhantomData;

/// A longer hold-off spans a foot's push-off and its heel strike, so it passes one impact a stride.
const LONGEST_STEP_HOLD_OFF_MS: u16 = 500;

/// Settings of [`FootImpact`] and [`FootImpactPair`]. Start from a constructor, and change what
/// you need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct FootImpactConfig {
    /// The sensor's rate: 10 to 400 Hz.
    pub rate: SampleRate,
    /// The detector's internal sample period, called a *tick*: 10 to 100. Samples are averaged or
    /// repeated to match it.
    pub tick_ms: u16,
    /// The lag of a low-pass on the acceleration: up to 1000.
    pub smoothing_ms: u16,
    /// The time constant of the running averages of acceleration and jerk: 100 to 10000.
    pub average_ms: u16,
    /// How far above its running average an impact rises: 1 to 8000.
    pub margin_mg: u16,
    /// The time after an impact in which no other counts: up to 2000.
    pub hold_off_ms: u16,
    /// The hold-off at a brisk pace, when the average jerk is high: up to `hold_off_ms`.
    pub brisk_hold_off_ms: u16,
    /// The average jerk, in g a second, above which the pace is brisk: 1 to 1000.
    pub brisk_jerk_g_per_s: u16,
    /// How many impacts in a row start the counting: 1 to 32. Steps must be at most 2 s apart.
    pub regular_impacts: u8,
    /// If true, any tick above the margin is an impact and counts as one step, as in the report. If
    /// false, only a new rise above the margin is an impact, and it counts as two steps. This is
    /// ignored if `hold_off_ms` is over 500, because such a hold-off passes only one impact in each
    /// stride.
    pub impact_is_one_step: bool,
}

impl FootImpactConfig {
    /// The report's algorithm and hold-offs, working at 100 Hz.
    ///
    /// Its authors found the other constants by trial, and do not give them. This takes an average
    /// over a stride (1 s), a margin that a gentle push-off clears (200 mg), and a jerk that
    /// walking stays under (50 g a second).
    pub const fn published(rate: SampleRate) -> Self {
        Self {
            rate,
            tick_ms: 10,
            smoothing_ms: 0,
            average_ms: 1000,
            margin_mg: 200,
            hold_off_ms: 400,
            brisk_hold_off_ms: 200,
            brisk_jerk_g_per_s: 50,
            regular_impacts: 1,
            impact_is_one_step: true,
        }
    }

    /// For the foot, ankle or knee, with hold-offs that span both push-off and heel strike.
    pub const fn recommended(rate: SampleRate) -> Self {
        Self {
            rate,
            tick_ms: 10,
            smoothing_ms: 120,
            average_ms: 500,
            margin_mg: 50,
            hold_off_ms: 760,
            brisk_hold_off_ms: 480,
            brisk_jerk_g_per_s: 3,
            regular_impacts: 2,
            impact_is_one_step: false,
        }
    }
}

/// Counts spikes above a running average, with a hold-off that jerk shortens (Cornell ECE 4760).
///
/// A foot spikes twice a stride, at push-off and at heel strike. The published configuration counts
/// each spike as a step; the recommended one counts the first as two, and holds off the second.
///
/// It follows the length of the acceleration, which needs no calibration of the mounting; the
/// running average starts from the first sample, so begin while standing if you can.
///
/// ```
/// use pedometry::SampleRate;
/// use pedometry::detect::{FootImpact, FootImpactConfig};
///
/// let detector = FootImpact::<f32>::new(FootImpactConfig::recommended(SampleRate::from_hz(100)))?;
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Debug)]
pub struct FootImpact<N> {
    engine: Engine<Impacts>,
    number: PhantomData<N>,
}

impl<N: Number> FootImpact<N> {
    /// A detector at the start of a stream.
    ///
    /// # Errors
    /// Names the first field that is out of range.
    pub const fn new(config: FootImpactConfig) -> Result<Self, ConfigError> {
        let resampler = attempt!(Resampler::new(config.rate, config.tick_ms));
        require!(config.smoothing_ms in 0..=1000);
        require!(config.average_ms in 100..=10000);
        require!(config.margin_mg in 1..=8000);
        require!(config.hold_off_ms in 0..=2000);
        require!(
            config.brisk_hold_off_ms <= config.hold_off_ms,
            "brisk_hold_off_ms",
            "at most `hold_off_ms`"
        );
        require!(config.brisk_jerk_g_per_s in 1..=1000);
        require!(config.regular_impacts in 1..=32);
        let one_step = config.impact_is_one_step && config.hold_off_ms <= LONGEST_STEP_HOLD_OFF_MS;
        let algorithm = Impacts {
            started: false,
            impact: if one_step { Impact::Step } else { Impact::Stride },
            regulator: Regulator::new(config.regular_impacts),
            tick_ms: config.tick_ms,
            smoothing_ms: config.smoothing_ms,
            hold_off_ms: config.hold_off_ms,
            brisk_hold_off_ms: config.brisk_hold_off_ms,
            margin: from_mg(config.margin_mg),
            brisk_change: from_mg(config.brisk_jerk_g_per_s) * config.tick_ms as i32,
            low_pass: LowPass::new(config.smoothing_ms, config.tick_ms),
            level: Average::new(config.average_ms, config.tick_ms),
            change: Average::new(config.average_ms, config.tick_ms),
        };
        Ok(Self { engine: Engine::new(resampler, algorithm), number: PhantomData })
    }
}

impl<N: Number> StepDetector for FootImpact<N> {
    step_detector!(Accel<N>);
}

/// What the next tick above the margin stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Impact {
    /// Only the hold-off parts one from the next, so a spike that outlasts it counts then.
    Step,
    Stride,
    /// Nothing, until the signal has been back under the margin. Then it is a stride again.
    Spent,
}

#[derive(Clone, Debug)]
struct Impacts {
    started: bool,
    impact: Impact,
    regulator: Regulator,
    tick_ms: u16,
    smoothing_ms: u16,
    hold_off_ms: u16,
    brisk_hold_off_ms: u16,
    margin: i32,
    /// The brisk jerk, as a change in one tick.
    brisk_change: i32,
    low_pass: LowPass,
    level: Average,
    change: Average,
}

impl Algorithm for Impacts {
    /// An impact can be one hard sample.
    const WILD: i32 = FULL_SCALE;

    fn tick(&mut self, axes: [i32; 3]) -> Option<Steps> {
        let magnitude = norm(axes);
        if !self.started {
            self.started = true;
            self.low_pass.set(magnitude);
            self.level.set(magnitude);
            self.change.set(0);
        }
        let previous = self.low_pass.value();
        let value = self.low_pass.update(magnitude);
        let change = self.change.update((value - previous).abs());
        let above = value > self.level.update(value) + self.margin;
        self.regulator.advance(self.tick_ms);
        if !above {
            if self.impact == Impact::Spent {
                self.impact = Impact::Stride;
            }
            return None;
        }
        let steps = match self.impact {
            Impact::Step => 1,
            Impact::Stride => {
                self.impact = Impact::Spent;
                2
            }
            Impact::Spent => return None,
        };
        let brisk = change > self.brisk_change;
        let hold_off_ms = if brisk { self.brisk_hold_off_ms } else { self.hold_off_ms };
        if self.regulator.elapsed_ms() < hold_off_ms {
            return None;
        }
        self.regulator.step(steps, self.smoothing_ms / 2)
    }

    fn finish(&mut self) -> Option<Steps> {
        self.started = false;
        self.regulator.restart();
        None
    }

    fn trace(&self) -> Trace {
        Trace::in_g(self.low_pass.value(), self.level.value() + self.margin)
    }
}

/// [`FootImpact`] with a sensor on each foot, as the report designs it: each gives half the count.
///
/// Its sample is one [`Accel`] from each foot, and its trace is that of the first.
#[derive(Clone, Debug)]
pub struct FootImpactPair<N> {
    feet: [FootImpact<N>; 2],
    /// Whether half a step is left over from an odd count.
    half_step: bool,
}

impl<N: Number> FootImpactPair<N> {
    /// A detector at the start of a stream.
    ///
    /// # Errors
    /// Names the first field that is out of range.
    pub const fn new(config: FootImpactConfig) -> Result<Self, ConfigError> {
        let feet = [attempt!(FootImpact::new(config)), attempt!(FootImpact::new(config))];
        Ok(Self { feet, half_step: false })
    }

    fn each_foot(
        &mut self,
        mut call: impl FnMut(&mut FootImpact<N>, usize) -> Option<Steps>,
    ) -> Option<Steps> {
        let mut found = None;
        for (side, foot) in self.feet.iter_mut().enumerate() {
            let own = call(foot, side).and_then(|both| {
                let (age_ms, interval_ms) = (both.age_ms() as u16, both.interval_ms() as u16);
                let halves = both.count() + u32::from(self.half_step);
                self.half_step = halves % 2 == 1;
                Steps::new((halves / 2) as u8, age_ms, interval_ms, None)
            });
            found = Steps::join(found, own);
        }
        // Half a step does not outlive its stream.
        self.half_step &= self.feet.iter().any(|foot| foot.engine.algorithm.started);
        found
    }
}

impl<N: Number> StepDetector for FootImpactPair<N> {
    type Sample = [Accel<N>; 2];

    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        self.each_foot(|foot, side| foot.update(sample[side % 2]))
    }

    fn flush(&mut self) -> Option<Steps> {
        self.each_foot(|foot, _| foot.flush())
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        self.each_foot(|foot, _| foot.gap(gap))
    }

    fn rate(&self) -> SampleRate {
        self.feet[0].rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        self.feet.iter_mut().try_for_each(|foot| foot.set_rate(rate))
    }

    fn trace(&self) -> Trace {
        self.feet[0].trace()
    }
}
