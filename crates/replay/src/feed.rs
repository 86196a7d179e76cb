//! One interface to a pedometer on any detector, whatever its sensor and number type.

use pedometry::detect::{Retimer, Trace};
use pedometry::pedometer::{Health, Totals, Wearer};
use pedometry::{Accel, ConfigError, Gap, Gyro, I16F16, Number, Pedometer, StepDetector, Steps};
use pedometry_logs::{Reading, STAMP_HZ};

pub trait Feed {
    fn set_wearer(&mut self, wearer: Wearer);
    fn take(&mut self, reading: Reading) -> Result<Option<Steps>, ConfigError>;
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
    Box::new(Adapter { pedometer: Pedometer::new(detector), retimer: None, sample: Accel::new })
}

pub fn gyro<N: FromF64>(detector: impl StepDetector<Sample = Gyro<N>> + 'static) -> Box<dyn Feed> {
    Box::new(Adapter { pedometer: Pedometer::new(detector), retimer: None, sample: Gyro::new })
}

struct Adapter<D: StepDetector, N> {
    pedometer: Pedometer<D>,
    /// It lasts for a run of stamped samples.
    retimer: Option<Retimer>,
    sample: fn(N, N, N) -> D::Sample,
}

impl<D: StepDetector, N: FromF64> Feed for Adapter<D, N> {
    fn set_wearer(&mut self, wearer: Wearer) {
        self.pedometer.set_wearer(wearer);
    }

    fn take(&mut self, reading: Reading) -> Result<Option<Steps>, ConfigError> {
        if matches!(reading, Reading::Rate(_) | Reading::Sample(_) | Reading::Lost(_)) {
            self.retimer = None;
        }
        let sample =
            |[x, y, z]: [f64; 3]| (self.sample)(N::from_f64(x), N::from_f64(y), N::from_f64(z));
        Ok(match reading {
            Reading::Sample(axes) => self.pedometer.update(sample(axes)),
            Reading::Stamped(stamp, axes) => {
                let retimer = self.retimer.get_or_insert(Retimer::new(STAMP_HZ, 32)?);
                retimer.feed(&mut self.pedometer, stamp, sample(axes))
            }
            Reading::Lost(samples) => self.pedometer.gap(Gap::samples(samples)),
            Reading::Rate(rate) => self.pedometer.set_rate(rate).map(|()| None)?,
            Reading::TrueSteps(_) | Reading::Clock(_) | Reading::Idle => None,
        })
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
