//! One interface to a pedometer on any detector, whatever its sensor and number type.

use pedometry::detect::{Retimer, Trace};
use pedometry::pedometer::{Health, Totals, Wearer};
use pedometry::{
    Accel, ConfigError, Gap, Gyro, I16F16, Number, Pedometer, SampleRate, StepDetector, Steps,
};

pub trait Feed {
    fn set_wearer(&mut self, wearer: Wearer);
    /// Takes finite values, in g or degrees a second.
    fn update(&mut self, axes: [f64; 3]) -> Option<Steps>;
    fn update_at(&mut self, retimer: &mut Retimer, stamp: u32, axes: [f64; 3]) -> Option<Steps>;
    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError>;
    fn gap(&mut self, gap: Gap) -> Option<Steps>;
    fn flush(&mut self) -> Option<Steps>;
    fn trace(&self) -> Trace;
    fn totals(&self) -> Totals;
    fn health(&self) -> Health;
}

/// A number type that a file's values can be brought into, saturating.
pub trait FromF64: Number + 'static {
    fn from_f64(value: f64) -> Self;
}

impl FromF64 for f32 {
    fn from_f64(value: f64) -> Self {
        (value as f32).clamp(f32::MIN, f32::MAX)
    }
}

impl FromF64 for I16F16 {
    fn from_f64(value: f64) -> Self {
        Self::saturating_from_num(f32::from_f64(value))
    }
}

pub fn accel<N: FromF64>(
    detector: impl StepDetector<Sample = Accel<N>> + 'static,
) -> Box<dyn Feed> {
    Box::new(Adapter { pedometer: Pedometer::new(detector), sample: Accel::new })
}

pub fn gyro<N: FromF64>(detector: impl StepDetector<Sample = Gyro<N>> + 'static) -> Box<dyn Feed> {
    Box::new(Adapter { pedometer: Pedometer::new(detector), sample: Gyro::new })
}

struct Adapter<D: StepDetector, N> {
    pedometer: Pedometer<D>,
    sample: fn(N, N, N) -> D::Sample,
}

impl<D: StepDetector, N: FromF64> Feed for Adapter<D, N> {
    fn set_wearer(&mut self, wearer: Wearer) {
        self.pedometer.set_wearer(wearer);
    }

    fn update(&mut self, axes: [f64; 3]) -> Option<Steps> {
        let [x, y, z] = axes.map(N::from_f64);
        self.pedometer.update((self.sample)(x, y, z))
    }

    fn update_at(&mut self, retimer: &mut Retimer, stamp: u32, axes: [f64; 3]) -> Option<Steps> {
        let [x, y, z] = axes.map(N::from_f64);
        retimer.feed(&mut self.pedometer, stamp, (self.sample)(x, y, z))
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        self.pedometer.set_rate(rate)
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        self.pedometer.gap(gap)
    }

    fn flush(&mut self) -> Option<Steps> {
        self.pedometer.flush()
    }

    fn trace(&self) -> Trace {
        self.pedometer.trace()
    }

    fn totals(&self) -> Totals {
        self.pedometer.current()
    }

    fn health(&self) -> Health {
        self.pedometer.health()
    }
}
