//! Distance at the wrist and on the body, against treadmills and measured courses.

use crate::limits::{Limits, mean};
use crate::recordings::{Recording, suite};
use pedometry::pedometer::Wearer;
use pedometry::{I16F16, Pedometer, Placement, Rhythm, StepDetector};

#[rustfmt::skip]
const LIMITS: Limits<5> = Limits {
    unit: "mean error of distance, in percent",
    columns: ["wrist", "body", "labels", "short", "impaired-body"],
    rows: &[
        ("from height", [ 9.9, 10.8,  6.4, 15.6, 32.4]),
        ("calibrated",  [11.2,  6.5,  3.7, 24.0, 30.7]),
    ],
};

pub fn measured(name: &str) -> impl Iterator<Item = &'static Recording> {
    suite(name).filter(|file| !file.has("distance_m", &[""]) && file.placement() != Placement::Leg)
}

pub fn true_mm(file: &Recording) -> f64 {
    1000.0 * file.about["distance_m"].parse::<f64>().unwrap()
}

pub fn uncalibrated(file: &Recording) -> Wearer {
    let height_m = file.about["height_m"].parse().ok().filter(|m: &f64| m.is_finite());
    Wearer::new((100.0 * height_m.unwrap_or(1.72)).round() as u16, 70).unwrap()
}

fn walked(file: &Recording, wearer: Wearer) -> Pedometer<Rhythm<I16F16>> {
    let mut pedometer = Pedometer::new(Rhythm::new(file.placement(), file.rate()).unwrap());
    pedometer.set_wearer(wearer);
    pedometer.start_calibration();
    pedometer.update_batch(&file.samples().collect::<Vec<_>>());
    pedometer.flush();
    pedometer
}

pub fn error_percent(file: &Recording, wearer: Wearer) -> f64 {
    100.0 * (walked(file, wearer).current().distance_mm() as f64 / true_mm(file) - 1.0).abs()
}

/// The recording to calibrate on: of the same person, place and gait, and at the usual pace where
/// there are three. `None` for that one itself.
pub fn calibration_for(file: &Recording) -> Option<&'static Recording> {
    let alike = |other: &&Recording| {
        let same = |column: &str| other.about[column] == file.about[column];
        let is_usual = match file.about["group"].rsplit_once('-') {
            Some((carried, "slow" | "normal" | "fast")) => {
                other.about["group"] == format!("{carried}-normal")
            }
            _ => true,
        };
        is_usual
            && !same("file")
            && ["source", "subject", "placement", "activity"].into_iter().all(same)
    };
    measured(&file.about["suite"]).find(alike)
}

#[test]
#[ignore = "needs the corpus"]
fn from_height_alone() {
    let error = |file| error_percent(file, uncalibrated(file));
    LIMITS.assert(&[("from height", LIMITS.columns.map(|name| mean(measured(name).map(error))))]);
}

#[test]
#[ignore = "needs the corpus"]
fn after_calibrating_on_another_recording() {
    let error = |file: &Recording| {
        let other = calibration_for(file)?;
        let mut pedometer = walked(other, uncalibrated(other));
        // A walk that is too short to calibrate on is refused, and the height still serves.
        _ = pedometer.finish_calibration(true_mm(other) as u32);
        Some(error_percent(file, pedometer.wearer()))
    };
    let errors = LIMITS.columns.map(|name| mean(measured(name).filter_map(error)));
    LIMITS.assert(&[("calibrated", errors)]);
}
