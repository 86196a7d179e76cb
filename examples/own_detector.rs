//! A detector of one's own, written once for both number types, inside a `Pedometer`.

use pedometry::{Accel, ConfigError, Gap, I16F16, Number, Pedometer, Placement};
use pedometry::{SampleRate, StepDetector, Steps};
use pedometry_sim::walk::Walk;

const RATE: SampleRate = SampleRate::from_hz(25);
const STEPS: u32 = 100;

/// Counts each rise of 0.1 g along gravity, at any angle. It takes any shaking for steps.
struct Bounce<N> {
    rate: SampleRate,
    gravity: Option<Accel<N>>,
    is_up: bool,
}

impl<N: Number> StepDetector for Bounce<N> {
    type Sample = Accel<N>;

    fn update(&mut self, sample: Accel<N>) -> Option<Steps> {
        // A NaN would stay in the mean for good.
        sample.magnitude().to_i16f16()?;
        // Gravity is the mean of about the last second.
        let share = N::from_ratio(1, (self.rate.millihertz() / 1000) as u16);
        let gravity = self.gravity.get_or_insert(sample);
        *gravity += (sample - *gravity) * share;

        let upward = (sample - *gravity).dot(gravity.normalized()?);
        let was_up = self.is_up;
        self.is_up = upward > if was_up { N::zero() } else { N::from_ratio(1, 10) };
        Steps::new(u8::from(self.is_up && !was_up), 0, 0, None)
    }

    fn flush(&mut self) -> Option<Steps> {
        (self.gravity, self.is_up) = (None, false);
        None
    }

    fn gap(&mut self, _: Gap) -> Option<Steps> {
        None
    }

    fn rate(&self) -> SampleRate {
        self.rate
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        self.rate = rate;
        Ok(())
    }
}

fn walk<N: Number>(name: &str) {
    let mut pedometer = Pedometer::new(Bounce::<N> { rate: RATE, gravity: None, is_up: false });
    for sample in Walk::new(Placement::Body, RATE, STEPS).accel() {
        pedometer.update(sample);
    }
    let (steps, metres) = (pedometer.steps(), pedometer.current().distance_mm() / 1000);
    println!("{name}: {steps} steps and {metres} m in a simulated walk of {STEPS}");
    assert!(steps.abs_diff(STEPS) <= 2);
}

fn main() {
    walk::<I16F16>("I16F16");
    walk::<f32>("f32");
}
