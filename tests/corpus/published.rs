//! Each published configuration on the recordings closest to its paper's set-up, and with one
//! thing changed at a time. docs/published.md explains the figures.

use crate::limits::{Limits, mean, percent_failing};
use crate::recordings::{RECORDINGS, Recording, suite};
use pedometry::detect::{
    FootImpact, FootImpactConfig, FootImpactPair, Midpoint, MidpointConfig, PeakWindow,
    PeakWindowConfig, WalkRun, WalkRunConfig, ZeroCrossing, ZeroCrossingConfig,
};
use pedometry::smooth::MovingAverage;
use pedometry::{Accel, Gyro, I16F16, StepDetector};
use std::collections::BTreeMap;

#[rustfmt::skip]
const LIMITS: Limits<4> = Limits {
    unit: "published detectors, in percent",
    columns: ["mean error", "median error", "files a tenth over", "files a tenth under"],
    rows: &[
        ("midpoint, wrist at 50 Hz",             [ 11.5,   5.0,   0.5,  34.0]),
        ("midpoint, 50 Hz, precision 50 mg",     [ 15.0,  16.5,  67.0,  17.0]),
        ("midpoint, 50 Hz, precision 100 mg",    [ 20.0,  14.0,   0.5,  50.5]),
        ("midpoint, wrist walks",                [ 22.0,  16.5,  49.0,  21.0]),
        ("midpoint, precision 20 mg",            [ 28.5,  24.5,  67.5,  13.5]),
        ("midpoint, precision 200 mg",           [ 36.5,  31.5,   4.5,  77.0]),
        ("midpoint, precision by wearer",        [ 13.0,   6.5,  12.5,  21.5]),
        ("midpoint, wrist walks at 25 Hz",       [ 21.5,  15.5,  53.0,  15.5]),
        ("midpoint, Zhao's mean and interval",   [ 11.5,   4.5,  10.5,  26.0]),
        ("midpoint, on the smoothed length",     [ 11.0,   4.5,  25.5,  12.0]),
        ("midpoint, wrist runs",                 [  5.5,   3.0,   9.5,   9.5]),
        ("foot-impact, foot walks",              [  5.0,   3.5,   2.5,  13.5]),
        ("foot-impact, both feet",               [  5.0,   3.5,   0.5,   8.0]),
        ("foot-impact, margin 100 mg",           [  5.0,   3.5,   6.0,   8.0]),
        ("foot-impact, margin 500 mg",           [  6.0,   5.5,   0.5,  15.5]),
        ("foot-impact, jerk 30 g/s",             [ 16.5,  18.0,  58.0,   0.5]),
        ("foot-impact, a new rise is two steps", [ 86.5,  89.5, 100.0,   0.5]),
        ("foot-impact, knee runs",               [ 13.0,  14.0,   0.5,  60.5]),
        ("gyro, knee and ankle walks",           [  5.0,   0.5,  14.5,   0.5]),
        ("gyro, foot walks",                     [ 52.5,  51.0,  84.0,   0.5]),
        ("gyro, foot walks, hysteresis 20",      [  9.8,   5.7,  13.1,  16.8]),
        ("gyro, up stairs at the ankle",         [ 68.3,  72.9,  92.5,   0.1]),
        ("gyro, knee runs",                      [ 43.2,  68.2,  60.1,   0.1]),
        ("peak-window, wrist walks and runs",    [ 12.5,   3.5,   6.0,  21.5]),
        ("peak-window, sensitivity 50 mg",       [  9.0,   4.0,   9.0,  15.0]),
        ("peak-window, on the length",           [  8.5,   2.5,   8.5,  13.5]),
        ("walk-run, walks",                      [  9.0,   5.5,  20.0,  12.5]),
        ("walk-run, runs",                       [  2.0,   1.5,   0.5,   0.5]),
    ],
};

type Files = Vec<&'static Recording>;

/// Healthy people's recordings, of more than a few steps.
fn healthy(placements: &[&str], activities: &[&str]) -> Files {
    let suits = |file: &&Recording| {
        file.has("suite", &["wrist", "body", "leg"])
            && !file.has("group", &["parkinson"])
            && file.has("placement", placements)
            && file.has("activity", activities)
    };
    RECORDINGS.iter().filter(suits).collect()
}

fn signed_error(file: &Recording, steps: u32) -> f64 {
    100.0 * (f64::from(steps) / file.true_steps() - 1.0)
}

fn summary(errors: impl Iterator<Item = f64>) -> [f64; 4] {
    let mut errors: Vec<_> = errors.collect();
    errors.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    let middle = [(errors.len() - 1) / 2, errors.len() / 2].map(|index| errors[index].abs());
    [
        mean(errors.iter().map(|error| error.abs())),
        mean(middle),
        percent_failing(errors.iter().map(|&error| error <= 10.0)),
        percent_failing(errors.iter().map(|&error| error >= -10.0)),
    ]
}

fn figures(files: &Files, count: impl Fn(&Recording) -> u32) -> [f64; 4] {
    summary(files.iter().map(|file| signed_error(file, count(file))))
}

fn total<D: StepDetector>(mut detector: D, samples: impl Iterator<Item = D::Sample>) -> u32 {
    let steps = detector.update_batch(&samples.collect::<Vec<_>>());
    steps + detector.flush().map_or(0, |steps| steps.count())
}

fn midpoint(file: &Recording, change: impl Fn(&mut MidpointConfig)) -> Midpoint<I16F16> {
    let mut config = MidpointConfig::published(file.rate());
    change(&mut config);
    Midpoint::new(config).unwrap()
}

fn with_precision(mg: u16) -> impl Fn(&Recording) -> u32 {
    move |file| total(midpoint(file, |config| config.precision_mg = mg), file.samples())
}

/// The errors when each wearer of three walks or more has the precision that suits them best.
fn tuned_to_each_wearer(walks: &Files) -> impl Iterator<Item = f64> {
    let mut wearers = BTreeMap::<_, Files>::new();
    for &file in walks {
        wearers.entry((&file.about["source"], &file.about["subject"])).or_default().push(file);
    }
    wearers.into_values().filter(|files| files.len() >= 3).flat_map(|files| {
        let size = |&mg: &u16| figures(&files, with_precision(mg))[0];
        let best = (0..=300).step_by(20).min_by(|a, b| size(a).total_cmp(&size(b))).unwrap();
        files.into_iter().map(move |file| signed_error(file, with_precision(best)(file)))
    })
}

#[test]
#[ignore = "needs the corpus"]
fn butkows_midpoint() {
    let walks = healthy(&["wrist"], &["walk"]);
    let published = |file: &Recording| total(midpoint(file, |_| {}), file.samples());
    // Two samples at 25 Hz span the 80 ms of Zhao's four.
    let zhao = |file: &Recording| {
        let detector = midpoint(file, |c| (c.precision_mg, c.min_interval_ms) = (20, 200));
        total(detector.smoothed(MovingAverage::<Accel<I16F16>, 2>::new()), file.samples())
    };
    let on_length = |file: &Recording| {
        let change =
            |c: &mut MidpointConfig| (c.precision_mg, c.magnitude_smoothing_ms) = (0, Some(80));
        total(midpoint(file, change), file.samples())
    };
    let at_25_hz: Files = walks.iter().copied().filter(|file| file.hz == 25.0).collect();
    // No healthy walk in `wrist` is at the paper's rate, but these long ones with stops are.
    let at_50_hz: Files = suite("daily").filter(|file| file.hz == 50.0).collect();
    println!("midpoint: {} wrist walks, and {} at 50 Hz", walks.len(), at_50_hz.len());
    LIMITS.assert(&[
        ("midpoint, wrist at 50 Hz", figures(&at_50_hz, published)),
        ("midpoint, 50 Hz, precision 50 mg", figures(&at_50_hz, with_precision(50))),
        ("midpoint, 50 Hz, precision 100 mg", figures(&at_50_hz, with_precision(100))),
        ("midpoint, wrist walks", figures(&walks, published)),
        ("midpoint, precision 20 mg", figures(&walks, with_precision(20))),
        ("midpoint, precision 200 mg", figures(&walks, with_precision(200))),
        ("midpoint, precision by wearer", summary(tuned_to_each_wearer(&walks))),
        ("midpoint, wrist walks at 25 Hz", figures(&at_25_hz, published)),
        ("midpoint, Zhao's mean and interval", figures(&at_25_hz, zhao)),
        ("midpoint, on the smoothed length", figures(&walks, on_length)),
        ("midpoint, wrist runs", figures(&healthy(&["wrist"], &["run"]), published)),
    ]);
}

#[test]
#[ignore = "needs the corpus"]
fn cornells_foot_impact() {
    let (walks, runs) = (healthy(&["foot"], &["walk"]), healthy(&["knee"], &["run"]));
    let with = |change: fn(&mut FootImpactConfig)| {
        move |file: &Recording| {
            let mut config = FootImpactConfig::published(file.rate());
            change(&mut config);
            total(FootImpact::new(config).unwrap(), file.samples())
        }
    };
    let by_rises = with(|c| c.impact_is_one_step = false);
    let pairs = walks.iter().filter_map(|left| {
        let name = format!("{}_rf.csv", left.about["file"].strip_suffix("_lf.csv")?);
        let right = walks.iter().find(|file| file.about["file"] == name)?;
        let pair = FootImpactPair::new(FootImpactConfig::published(left.rate())).unwrap();
        let feet = left.samples().zip(right.samples()).map(Into::into);
        Some(signed_error(left, total(pair, feet)))
    });
    println!("foot-impact: {} foot walks, {} knee runs", walks.len(), runs.len());
    LIMITS.assert(&[
        ("foot-impact, foot walks", figures(&walks, with(|_| {}))),
        ("foot-impact, both feet", summary(pairs)),
        ("foot-impact, margin 100 mg", figures(&walks, with(|c| c.margin_mg = 100))),
        ("foot-impact, margin 500 mg", figures(&walks, with(|c| c.margin_mg = 500))),
        ("foot-impact, jerk 30 g/s", figures(&walks, with(|c| c.brisk_jerk_g_per_s = 30))),
        ("foot-impact, a new rise is two steps", figures(&walks, by_rises)),
        ("foot-impact, knee runs", figures(&runs, with(|_| {}))),
    ]);
}

#[test]
#[ignore = "needs the corpus"]
fn ele_547s_zero_crossing() {
    let with_gyro = |placements, activities| -> Files {
        healthy(placements, activities).into_iter().filter(|f| !f.gyro_dps.is_empty()).collect()
    };
    let with_hysteresis = |dps: u16| {
        move |file: &Recording| {
            let mut config = ZeroCrossingConfig::published(file.rate());
            config.hysteresis_dps += dps;
            let sample = |dps: &[f32; 3]| dps.map(I16F16::from_num);
            let samples = file.gyro_dps.iter().map(sample).map(|[x, y, z]| Gyro::new(x, y, z));
            total(ZeroCrossing::new(config).unwrap(), samples)
        }
    };
    let shin = with_gyro(&["knee", "ankle"], &["walk", "grass"]);
    let (foot, runs) = (with_gyro(&["foot"], &["walk"]), with_gyro(&["knee"], &["run"]));
    let stairs = with_gyro(&["ankle"], &["stairs-up"]);
    println!(
        "gyro: {:?} level, foot, stairs and runs",
        [&shin, &foot, &stairs, &runs].map(Vec::len)
    );
    LIMITS.assert(&[
        ("gyro, knee and ankle walks", figures(&shin, with_hysteresis(0))),
        ("gyro, foot walks", figures(&foot, with_hysteresis(0))),
        ("gyro, foot walks, hysteresis 20", figures(&foot, with_hysteresis(20))),
        ("gyro, up stairs at the ankle", figures(&stairs, with_hysteresis(0))),
        ("gyro, knee runs", figures(&runs, with_hysteresis(0))),
    ]);
}

#[test]
#[ignore = "needs the corpus"]
fn an_2554s_peak_window() {
    let files = healthy(&["wrist"], &["walk", "run"]);
    let with = |change: fn(&mut PeakWindowConfig)| {
        figures(&files, |file| {
            let mut config = PeakWindowConfig::published(file.rate());
            change(&mut config);
            total(PeakWindow::new(config).unwrap(), file.samples())
        })
    };
    println!("peak-window: {} wrist walks and runs", files.len());
    LIMITS.assert(&[
        ("peak-window, wrist walks and runs", with(|_| {})),
        ("peak-window, sensitivity 50 mg", with(|c| c.sensitivity_mg = 50)),
        ("peak-window, on the length", with(|c| c.magnitude_smoothing_ms = Some(0))),
    ]);
}

#[test]
#[ignore = "needs the corpus"]
fn sheus_walk_run() {
    let count = |file: &Recording| {
        total(WalkRun::new(WalkRunConfig::published(file.rate())).unwrap(), file.samples())
    };
    let [walks, runs] = ["walk", "run"].map(|gait| healthy(&["waist", "pocket", "bag"], &[gait]));
    println!("walk-run: {} walks, {} runs", walks.len(), runs.len());
    LIMITS.assert(&[
        ("walk-run, walks", figures(&walks, count)),
        ("walk-run, runs", figures(&runs, count)),
    ]);
}
