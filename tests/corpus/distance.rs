//! Distance at the wrist and on the body, against treadmills and a measured walkway.

use crate::recordings::{RECORDINGS, Recording};
use pedometry::pedometer::Wearer;
use pedometry::{I16F16, Pedometer, Placement, Rhythm, StepDetector};

fn measured() -> impl Iterator<Item = &'static Recording> {
    RECORDINGS
        .iter()
        .filter(|file| !file.about["distance_m"].is_empty() && file.placement() != Placement::Leg)
}

fn true_mm(file: &Recording) -> f64 {
    1000.0 * file.about["distance_m"].parse::<f64>().unwrap()
}

fn uncalibrated(file: &Recording) -> Wearer {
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

fn mean_error(name: &str, cases: impl Iterator<Item = (&'static Recording, Wearer)>) -> f64 {
    let error =
        |(file, wearer)| walked(file, wearer).current().distance_mm() as f64 / true_mm(file) - 1.0;
    let errors: Vec<_> = cases.map(error).map(f64::abs).collect();
    let mean = 100.0 * errors.iter().sum::<f64>() / errors.len() as f64;
    println!("{name}: {mean:.2} % over {} files", errors.len());
    mean
}

#[test]
#[ignore = "needs the corpus"]
fn from_height_alone() {
    assert!(mean_error("distance", measured().map(|file| (file, uncalibrated(file)))) <= 12.0);
}

#[test]
#[ignore = "needs the corpus"]
fn after_calibrating_on_another_recording() {
    let cases = measured().filter_map(|file| {
        let alike = |other: &&Recording| {
            let same = |column: &str| other.about[column] == file.about[column];
            !same("file") && ["source", "subject", "placement", "activity"].into_iter().all(same)
        };
        let other = measured().find(alike)?;
        let mut pedometer = walked(other, uncalibrated(other));
        pedometer.finish_calibration(true_mm(other) as u32).unwrap();
        Some((file, pedometer.wearer()))
    });
    // A fixed length and the true step counts give 6.3 %: the pairs differ that much.
    assert!(mean_error("calibrated distance", cases) <= 7.5);
}
