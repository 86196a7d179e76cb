//! The walk that is replayed when no file is given.

use crate::count::Setup;
use crate::problem::Result;
use crate::recording::{Reading, Sensor};
use pedometry::SampleRate;
use pedometry_sim::walk::Walk;

pub const NAME: &str = "simulated walk of 60 steps";
pub const DEFAULT_RATE: SampleRate = SampleRate::from_hz(50);
const STEPS: u32 = 60;

pub fn readings(setup: Setup, rate: SampleRate) -> impl Iterator<Item = Result<Reading>> {
    Walk::new(setup.placement, rate, STEPS).readings().map(move |reading| {
        let axes = match setup.detector.traits().sensor {
            Sensor::Accel => reading.accel_mg.map(|mg| f64::from(mg) / 1000.0),
            Sensor::Gyro => reading.gyro_tenths.map(|tenths| f64::from(tenths) / 10.0),
        };
        Ok(Reading { lost_before: 0, axes: Some(axes) })
    })
}
