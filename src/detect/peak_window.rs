//! The windowed peak detector of Analog Devices' note AN-2554.

use super::parts::{
    Algorithm, Engine, Loss, Regulator, Resampler, SmoothedMagnitude, step_detector,
};
use super::{Placement, StepDetector, Steps, Trace};
use crate::error::{attempt, require};
use crate::sample::{from_g_units, from_mg, to_g_units};
use crate::smooth::{MovingAverage, Smoother};
use crate::{Accel, ConfigError, Number, SampleRate};

/// A maximum is dropped if no minimum follows within this time.
const MINIMUM_WAIT_MS: u16 = 1000;
/// The longest window, less the value just arrived.
const HISTORY: usize = 32;

/// Settings of [`PeakWindow`]. Start from a constructor, and change what you need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct PeakWindowConfig {
    /// The sensor's rate: 10 to 400 Hz.
    pub rate: SampleRate,
    /// The detector's internal sample period, called a *tick*: 10 to 100. Samples are averaged or
    /// repeated to match it.
    pub tick_ms: u16,
    /// `None` follows |x| + |y| + |z|. `Some` follows the length of the acceleration,
    /// through a low-pass that lags by so many milliseconds: up to 1000.
    pub magnitude_smoothing_ms: Option<u16>,
    /// A peak is the extreme at the centre of this many ticks: odd, 3 to 33.
    pub window_ticks: u8,
    /// How many pairs of peaks the threshold is the mean of: 1 to 8.
    pub threshold_order: u8,
    /// The least swing from maximum to minimum: 1 to 4000.
    pub sensitivity_mg: u16,
    /// A step sooner than this after the last is ignored: up to 1000.
    pub min_interval_ms: u16,
    /// Possible steps in a row that start regulation mode: 1 to 32.
    pub regular_steps: u8,
}

impl PeakWindowConfig {
    /// The note's algorithm and its Table 1, working at 50 Hz.
    pub const fn published(rate: SampleRate) -> Self {
        Self {
            rate,
            tick_ms: 20,
            magnitude_smoothing_ms: None,
            window_ticks: 17,
            threshold_order: 4,
            sensitivity_mg: 100,
            min_interval_ms: 0,
            regular_steps: 8,
        }
    }

    /// The length of the acceleration, which does not depend on mounting, with more smoothing.
    pub const fn recommended(placement: Placement, rate: SampleRate) -> Self {
        let (smoothing_ms, window_ticks, threshold_order, sensitivity_mg) = match placement {
            Placement::Wrist => (30, 9, 3, 30),
            Placement::Body | Placement::Leg => (60, 7, 2, 20),
        };
        Self {
            rate,
            tick_ms: 40,
            magnitude_smoothing_ms: Some(smoothing_ms),
            window_ticks,
            threshold_order,
            sensitivity_mg,
            min_interval_ms: 200,
            regular_steps: 6,
        }
    }
}

/// Counts pairs of a maximum and a minimum that straddle a moving threshold (AN-2554).
///
/// Eight possible steps in a row are credited at once and start *regulation mode*, in which each
/// step counts as it comes. Where the application note's text leaves a case open, this detector
/// decides as follows:
///
/// - A failed pair clears the possible steps, but only 2 s of silence ends regulation mode.
/// - The first pair fills the threshold's buffer.
/// - The peak of a plateau is its first sample.
///
/// The note's filter order is the length of the smoother `S`:
///
/// ```
/// use pedometry::SampleRate;
/// use pedometry::detect::{PeakWindow, PeakWindowConfig};
/// use pedometry::smooth::MovingAverage;
///
/// let mut config = PeakWindowConfig::published(SampleRate::from_hz(50));
/// config.window_ticks = 4 * 6 + 1;
/// let detector = PeakWindow::with_smoother(config, MovingAverage::<f32, 6>::new())?;
/// # Ok::<(), pedometry::ConfigError>(())
/// ```
#[derive(Clone, Debug)]
pub struct PeakWindow<N, S = MovingAverage<N, 4>> {
    engine: Engine<Filtered<S>>,
    number: core::marker::PhantomData<N>,
}

impl<N: Number> PeakWindow<N> {
    /// A detector with the note's four-sample mean.
    ///
    /// # Errors
    /// Names the first field that is out of range.
    pub const fn new(config: PeakWindowConfig) -> Result<Self, ConfigError> {
        Self::with_smoother(config, MovingAverage::new())
    }
}

impl<N: Number, S: Smoother<Item = N>> PeakWindow<N, S> {
    /// A detector with `smoother` in place of the four-sample mean. It is fed once a tick, in g.
    ///
    /// # Errors
    /// Names the first field that is out of range.
    pub const fn with_smoother(config: PeakWindowConfig, smoother: S) -> Result<Self, ConfigError> {
        // A `const fn` may not drop a generic value, even to return an error.
        let smoother = core::mem::ManuallyDrop::new(smoother);
        let resampler = attempt!(Resampler::new(config.rate, config.tick_ms));
        let peaks = attempt!(Peaks::new(config));
        let algorithm = Filtered { peaks, smoother: core::mem::ManuallyDrop::into_inner(smoother) };
        Ok(Self { engine: Engine::new(resampler, algorithm), number: core::marker::PhantomData })
    }
}

impl<N: Number, S: Smoother<Item = N>> StepDetector for PeakWindow<N, S> {
    step_detector!(Accel<N>);
}

#[derive(Clone, Debug)]
struct Filtered<S> {
    smoother: S,
    peaks: Peaks,
}

impl<N: Number, S: Smoother<Item = N>> Algorithm for Filtered<S> {
    const FILL_MS: u32 = 80;

    fn tick(&mut self, axes: [i32; 3]) -> Option<Steps> {
        let mut found = None;
        let (delay, peaks) = (self.smoother.delay(), &mut self.peaks);
        self.smoother.update(from_g_units(peaks.combine(axes)), |value| {
            let saturated = to_g_units(value).clamp(i16::MIN.into(), i16::MAX.into()) as i16;
            if let Some(steps) = peaks.update(saturated) {
                steps.delayed(delay, peaks.tick_ms.into()).add_to(&mut found);
            }
        });
        found
    }

    fn finish(&mut self) -> Option<Steps> {
        self.smoother.reset();
        self.peaks.restart();
        None
    }

    fn bridge(&mut self, loss: Loss) {
        self.peaks.regulator.bridge(loss);
    }

    fn trace(&self) -> Trace {
        let order = i32::from(self.peaks.threshold_order).max(1);
        let signal =
            self.peaks.history[usize::from(self.peaks.next.wrapping_sub(1)) % HISTORY].into();
        let threshold = self.peaks.has_threshold.then(|| self.peaks.threshold_sum() / order);
        Trace::in_g(signal, threshold.unwrap_or(signal))
    }
}

#[derive(Clone, Debug)]
struct Peaks {
    /// How many values `history` has been given, up to the window's length.
    seen: u8,
    next: u8,
    half_window: u8,
    threshold_order: u8,
    has_threshold: bool,
    /// The maximum that awaits its minimum.
    maximum: Option<i16>,
    maximum_age_ms: u16,
    regulator: Regulator,
    tick_ms: u16,
    min_interval_ms: u16,
    sensitivity: i16,
    magnitude: SmoothedMagnitude,
    /// Means of the latest pairs, newest first.
    means: [i16; 8],
    history: [i16; HISTORY],
}

impl Peaks {
    const fn new(config: PeakWindowConfig) -> Result<Self, ConfigError> {
        let magnitude =
            attempt!(SmoothedMagnitude::new(config.magnitude_smoothing_ms, config.tick_ms));
        require!(config.window_ticks in 3..=33);
        require!(config.window_ticks % 2 == 1, "window_ticks", "odd");
        require!(config.threshold_order in 1..=8);
        require!(config.sensitivity_mg in 1..=4000);
        require!(config.min_interval_ms in 0..=1000);
        require!(config.regular_steps in 1..=32);
        Ok(Self {
            seen: 0,
            next: 0,
            half_window: config.window_ticks / 2,
            threshold_order: config.threshold_order,
            has_threshold: false,
            maximum: None,
            maximum_age_ms: 0,
            regulator: Regulator::new(config.regular_steps),
            tick_ms: config.tick_ms,
            min_interval_ms: config.min_interval_ms,
            sensitivity: from_mg(config.sensitivity_mg) as i16,
            magnitude,
            means: [0; 8],
            history: [0; HISTORY],
        })
    }

    fn restart(&mut self) {
        (self.seen, self.has_threshold, self.maximum) = (0, false, None);
        self.regulator.restart();
    }

    fn combine(&mut self, [x, y, z]: [i32; 3]) -> i32 {
        if self.seen == 0 {
            // The stream starts with the smoother's first value.
            self.magnitude.restart();
        }
        self.magnitude.update([x, y, z]).unwrap_or_else(|| x.abs() + y.abs() + z.abs())
    }

    fn update(&mut self, value: i16) -> Option<Steps> {
        self.regulator.advance(self.tick_ms);
        let mut found = None;
        if self.seen < 2 * self.half_window {
            self.seen += 1;
        } else {
            self.maximum_age_ms = self.maximum_age_ms.wrapping_add(self.tick_ms);
            match (self.maximum, self.centred_extreme(value)) {
                (None, Some(maximum)) => (self.maximum, self.maximum_age_ms) = (Some(maximum), 0),
                (Some(maximum), Some(minimum)) => {
                    self.maximum = None;
                    found = self.judge(maximum.into(), minimum.into());
                }
                (Some(_), None) if self.maximum_age_ms >= MINIMUM_WAIT_MS => {
                    self.maximum = None;
                    self.regulator.stumble();
                }
                _ => {}
            }
        }
        self.history[usize::from(self.next) % HISTORY] = value;
        self.next = self.next.wrapping_add(1);
        found
    }

    /// The centre of the window, if it is the extreme that is being looked for.
    fn centred_extreme(&self, newest: i16) -> Option<i16> {
        // Inverting every bit turns a minimum into a maximum.
        let flip = -i32::from(self.maximum.is_some());
        let half = usize::from(self.half_window);
        let middle = usize::from(self.next).wrapping_sub(half);
        let at = |index: usize| i32::from(self.history[index % HISTORY]) ^ flip;
        let centre = at(middle);
        if centre < i32::from(newest) ^ flip {
            return None;
        }
        // Outward from the centre, where a slope fails at once.
        for away in 1..half + 1 {
            if centre <= at(middle.wrapping_sub(away))
                || (away < half && centre < at(middle.wrapping_add(away)))
            {
                return None;
            }
        }
        Some((centre ^ flip) as i16)
    }

    fn threshold_sum(&self) -> i32 {
        self.means.iter().take(self.threshold_order.into()).map(|&mean| i32::from(mean)).sum()
    }

    fn judge(&mut self, maximum: i32, minimum: i32) -> Option<Steps> {
        let sensitivity = i32::from(self.sensitivity);
        if maximum - minimum > sensitivity {
            let mean = ((maximum + minimum) >> 1) as i16;
            let mut carried = mean;
            for slot in self.means.iter_mut().take(self.threshold_order.into()) {
                carried = core::mem::replace(slot, if self.has_threshold { carried } else { mean });
            }
            self.has_threshold = true;

            // Both sides are times twice the order, which saves a division.
            let (order, threshold) = (i32::from(self.threshold_order), 2 * self.threshold_sum());
            if (2 * maximum - sensitivity) * order > threshold
                && (2 * minimum + sensitivity) * order < threshold
            {
                if self.regulator.elapsed_ms() < self.min_interval_ms {
                    return None;
                }
                let lag_ms = u16::from(self.half_window) * self.tick_ms + self.magnitude.lag_ms();
                return self.regulator.step_with_missed(self.maximum_age_ms + lag_ms);
            }
        }
        self.regulator.stumble();
        None
    }
}
