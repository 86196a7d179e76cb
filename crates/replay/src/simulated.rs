//! The walk that is replayed when no file is given.

use crate::count::Setup;
use pedometry::SampleRate;
use pedometry_logs::{RATES_HZ, Reading, Result, Sensor};
use pedometry_sim::walk::Walk;

pub const NAME: &str = "simulated walk of 60 steps";
const DEFAULT_HZ: f64 = 50.0;
const STEPS: u32 = 60;

pub fn readings(setup: Setup, hz: Option<f64>) -> impl Iterator<Item = Result<Reading>> {
    let hz = hz.unwrap_or(DEFAULT_HZ).min(*RATES_HZ.end());
    let rate = SampleRate::from_millihertz((hz * 1000.0).round() as u32);
    let samples = Walk::new(setup.placement, rate, STEPS).readings().map(move |reading| {
        let axes = match setup.detector.traits().sensor {
            Sensor::Accel => reading.accel_mg.map(|mg| f64::from(mg) / 1000.0),
            Sensor::Gyro => reading.gyro_tenths.map(|tenths| f64::from(tenths) / 10.0),
        };
        Reading::Sample(axes)
    });
    [Reading::Rate(rate)].into_iter().chain(samples).map(Ok)
}
