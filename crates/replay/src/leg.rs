//! Notices that a recording which is counted for the wrist was worn on a leg.

use crate::detectors::Detector;
use crate::feed::Feed;
use pedometry::{ConfigError, Placement, SampleRate};
use pedometry_logs::Reading;

/// About two strides.
const WINDOW_SECONDS: f64 = 2.0;
/// In g: the least peak of a limb that moves, and of a foot that lands.
const MOVING_G: f64 = 1.25;
const LANDING_G: f64 = 1.6;
/// The cosine of 20°. A walking leg keeps its mean direction, which a busy hand does not.
const UPRIGHT: f64 = 0.94;

/// Counts the same readings for the leg, and watches them for the landing of a foot.
pub struct LegCheck {
    pedometer: Box<dyn Feed>,
    window_samples: u32,
    window: Window,
    direction: [f64; 3],
    /// The windows with movement in them, and those of them in which a foot seems to land.
    moving: u64,
    landing: u64,
}

#[derive(Default)]
struct Window {
    samples: u32,
    sum: [f64; 3],
    /// How far the acceleration's length went over 1 g, and under it.
    rise: f64,
    dip: f64,
}

impl LegCheck {
    pub fn new(rate: SampleRate) -> Result<Self, ConfigError> {
        let pedometer = Detector::Rhythm.build::<f32>(Placement::Leg, rate, false)?;
        let (window_samples, window, direction) =
            (window_samples(rate), Window::default(), [0.0; 3]);
        Ok(Self { pedometer, window_samples, window, direction, moving: 0, landing: 0 })
    }

    pub fn take(&mut self, reading: Reading) -> Result<(), ConfigError> {
        match reading {
            Reading::Sample(axes) | Reading::Stamped(_, axes) => self.see(axes),
            Reading::Rate(rate) => self.window_samples = window_samples(rate),
            _ => {}
        }
        self.pedometer.take(reading).map(drop)
    }

    /// The count for the leg, if it is far more than the wrist's and the signal bears it out.
    pub fn finish(mut self, wrist_steps: u64) -> Option<u64> {
        self.pedometer.flush();
        let steps = u64::from(self.pedometer.totals().steps());
        let is_far_more = steps >= (2 * wrist_steps).max(wrist_steps + 20);
        (is_far_more && 5 * self.landing > 3 * self.moving).then_some(steps)
    }

    fn see(&mut self, axes: [f64; 3]) {
        let (window, over) = (&mut self.window, dot(axes, axes).sqrt() - 1.0);
        window.samples += 1;
        window.sum = [0, 1, 2].map(|axis| window.sum[axis] + axes[axis]);
        (window.rise, window.dip) = (window.rise.max(over), window.dip.max(-over));
        if window.samples < self.window_samples {
            return;
        }
        let Window { sum, rise, dip, .. } = std::mem::take(window);
        let direction = sum.map(|value| value / dot(sum, sum).sqrt());
        let is_upright =
            dot(std::mem::replace(&mut self.direction, direction), direction) > UPRIGHT;
        self.moving += u64::from(1.0 + rise > MOVING_G);
        // A landing is a spike, where a swinging arm dips about as far as it rises.
        self.landing += u64::from(is_upright && 1.0 + rise > LANDING_G && rise > 1.5 * dip);
    }
}

fn window_samples(rate: SampleRate) -> u32 {
    (WINDOW_SECONDS * f64::from(rate.millihertz()) / 1000.0) as u32
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    (0..3).map(|axis| a[axis] * b[axis]).sum()
}
