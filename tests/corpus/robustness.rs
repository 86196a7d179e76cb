//! What a worse or different sensor adds to the error.

use crate::limits::{Limits, mean};
use crate::recordings::{Recording, noise, suite};
use crate::sensors::{self, DRAWS, each_axis};

#[rustfmt::skip]
const LIMITS: Limits<7> = Limits {
    unit: "rise in mean error, in points",
    columns: ["wrist", "body", "leg", "daily", "short", "impaired-body", "impaired-leg"],
    rows: &[
        ("rotated",                        [0.1, 0.1, 0.2, 0.1, 0.1, 0.1, 0.2]),
        ("clipped at 2 g",                 [0.1, 0.1, 0.1, 0.1, 0.5, 0.1, 0.2]),
        ("32 mg steps",                    [0.1, 0.2, 0.3, 0.2, 0.2, 0.8, 0.2]),
        ("15 mg of noise",                 [0.2, 0.2, 0.1, 0.3, 0.4, 1.2, 0.1]),
        ("uncalibrated",                   [0.1, 0.2, 0.1, 0.2, 0.9, 0.7, 0.2]),
        ("uncalibrated, at the extremes",  [0.2, 0.3, 0.6, 0.2, 1.2, 0.9, 0.4]),
        ("every nth row, down to 25 Hz",   [0.1, 0.2, 0.5, 0.2, 0.6, 0.3, 0.4]),
        ("every nth row, down to 12.5 Hz", [0.2, 0.8, 0.4, 0.5, 4.7, 2.2, 1.0]),
        ("10 Hz",                          [0.1, 0.1, 1.6, 0.3, 1.3, 2.1, 0.7]),
        ("worst of 12.5 to 400 Hz",        [0.2, 0.2, 1.0, 0.3, 0.9, 1.6, 0.3]),
        ("clock 8 % fast",                 [1.0, 0.2, 0.5, 0.3, 0.9, 0.4, 0.5]),
        ("clock 8 % slow",                 [0.1, 0.1, 0.3, 0.4, 0.5, 0.3, 0.1]),
    ],
};

/// The rise in each suite, over all that `change` makes of each file.
fn rises<I: IntoIterator<Item = Recording>>(mut change: impl FnMut(&Recording) -> I) -> [f64; 7] {
    LIMITS.columns.map(|name| {
        mean(suite(name).flat_map(|file| {
            change(file).into_iter().map(|changed| changed.error_percent() - file.error_percent())
        }))
    })
}

#[test]
#[ignore = "needs the corpus"]
fn rotated_at_random() {
    let random = &mut noise(1);
    LIMITS.assert(&[("rotated", rises(|file| [sensors::rotated(file, random)]))]);
}

#[test]
#[ignore = "needs the corpus"]
fn clipped_coarse_or_noisy() {
    let random = &mut noise(3);
    LIMITS.assert(&[
        ("clipped at 2 g", rises(|file| [each_axis(file, |_, mg| mg.clamp(-2000.0, 2000.0))])),
        ("32 mg steps", rises(|file| [each_axis(file, |_, mg| (mg / 32.0).round() * 32.0)])),
        ("15 mg of noise", rises(|file| [sensors::noisy(file, random)])),
    ]);
}

#[test]
#[ignore = "needs the corpus"]
fn uncalibrated() {
    let random = &mut noise(4);
    let typical = rises(|file| [(); DRAWS].map(|()| sensors::uncalibrated(file, random)));
    let worst = rises(|file| [(); DRAWS].map(|()| sensors::worst_uncalibrated(file, random)));
    LIMITS.assert(&[("uncalibrated", typical), ("uncalibrated, at the extremes", worst)]);
}

#[test]
#[ignore = "needs the corpus"]
fn with_no_filter_in_the_sensor() {
    LIMITS.assert(&[
        ("every nth row, down to 25 Hz", rises(|file| sensors::unfiltered(file, 25.0))),
        ("every nth row, down to 12.5 Hz", rises(|file| sensors::unfiltered(file, 12.5))),
    ]);
}

#[test]
#[ignore = "needs the corpus"]
fn at_any_rate() {
    let at = |hz: f64| rises(|file| [sensors::resampled(file, hz)]);
    let rates = [12.5, 13.0, 16.0, 20.0, 25.0, 26.0, 50.0, 104.0, 400.0].map(at);
    let worst = std::array::from_fn(|i| rates.iter().map(|row| row[i]).fold(f64::MIN, f64::max));
    LIMITS.assert(&[("10 Hz", at(10.0)), ("worst of 12.5 to 400 Hz", worst)]);
}

#[test]
#[ignore = "needs the corpus"]
fn with_a_clock_8_percent_off() {
    let told =
        |factor| rises(|file| [file.with_samples_at(file.hz * factor, file.accel_mg.clone())]);
    LIMITS.assert(&[("clock 8 % fast", told(0.92)), ("clock 8 % slow", told(1.08))]);
}
