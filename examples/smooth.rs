//! Chains two smoothers, and puts them before a detector.

use pedometry::detect::{Midpoint, MidpointConfig};
use pedometry::smooth::{Hanning, MovingAverage, Smoother};
use pedometry::{Accel, ConfigError, Placement, SampleRate, StepDetector};
use pedometry_sim::walk::Walk;

fn main() -> Result<(), ConfigError> {
    let rate = SampleRate::from_hz(50);
    let smoother = MovingAverage::<Accel<f32>, 4>::new().then(Hanning::new());
    println!("the chain lags by {} samples", smoother.delay());

    let mut detector = Midpoint::new(MidpointConfig::published(rate))?.smoothed(smoother);
    let samples: Vec<_> = Walk::new(Placement::Body, rate, 100).accel().collect();
    println!("{} steps in a simulated walk of 100", detector.update_batch(&samples));
    Ok(())
}
