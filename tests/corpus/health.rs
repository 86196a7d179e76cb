//! Health flags and bad reads, in a pedometer. docs/pedometer.md explains the figures.

use crate::limits::{Limits, percent_failing};
use crate::recordings::{RECORDINGS, Recording, noise, suite};
use crate::sensors::{each_axis, worst_uncalibrated};
use pedometry::{I16F16, Pedometer, Rhythm, StepDetector};

#[rustfmt::skip]
const LIMITS: Limits<4> = Limits {
    unit: "percent",
    columns: ["wrist", "body", "leg", "impaired-leg"],
    rows: &[
        ("unflagged at half scale",           [ 31.6,  18.8,  81.0,  49.6]),
        ("unflagged at twice the scale",      [ 15.5,  30.4,  48.3,   7.6]),
        ("steps lost with no bad read",       [  0.1,   0.1,   0.1,   0.1]),
        ("steps lost to zeros",               [  0.1,   0.1,   0.1,   0.3]),
        ("steps lost to garbage within 2 g",  [  0.1,   0.1,   0.5,   0.1]),
        ("steps lost to garbage within 16 g", [  0.1,   0.1,   0.1,   0.4]),
    ],
};

fn fed(file: &Recording) -> Pedometer<Rhythm<I16F16>> {
    let mut pedometer = Pedometer::new(Rhythm::new(file.placement(), file.rate()).unwrap());
    file.samples().for_each(|sample| _ = pedometer.update(sample));
    pedometer.flush();
    pedometer
}

fn is_plausible(file: &Recording) -> bool {
    !fed(file).health().implausible
}

#[test]
#[ignore = "needs the corpus"]
fn no_recording_is_implausible_even_from_an_uncalibrated_sensor() {
    let random = &mut noise(6);
    for file in RECORDINGS.iter() {
        let name = &file.about["file"];
        assert!(is_plausible(file), "{name}");
        assert!(is_plausible(&worst_uncalibrated(file, random)), "{name}, uncalibrated");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn a_wrong_scale_is_flagged_even_during_a_walk() {
    let unflagged = |scale: f64| {
        LIMITS.columns.map(|name| {
            let long = suite(name).filter(|file| file.seconds() >= 15.0);
            percent_failing(long.map(|file| !is_plausible(&each_axis(file, |_, mg| mg * scale))))
        })
    };
    LIMITS.assert(&[
        ("unflagged at half scale", unflagged(0.5)),
        ("unflagged at twice the scale", unflagged(2.0)),
    ]);
}

#[test]
#[ignore = "needs the corpus"]
fn a_bad_read_every_640_ms_costs_few_steps() {
    let mut random = noise(7);
    let mut lost = |size_mg: Option<f64>| {
        LIMITS.columns.map(|name| {
            let (mut counted, mut bare) = (0.0, 0.0);
            for file in suite(name) {
                let mut samples = file.accel_mg.clone();
                for sample in samples.iter_mut().step_by((0.64 * file.hz) as usize).skip(1) {
                    *sample = size_mg.map_or(*sample, |size| [0; 3].map(|_| size * random()));
                }
                counted += f64::from(fed(&file.with_samples(samples)).steps());
                bare += file.count();
            }
            100.0 * (1.0 - counted / bare)
        })
    };
    LIMITS.assert(&[
        ("steps lost with no bad read", lost(None)),
        ("steps lost to zeros", lost(Some(0.0))),
        ("steps lost to garbage within 2 g", lost(Some(2000.0))),
        ("steps lost to garbage within 16 g", lost(Some(16_000.0))),
    ]);
}
