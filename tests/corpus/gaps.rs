//! Lost samples, for every recommended detector. docs/gaps.md explains the figures.

use crate::limits::Limits;
use crate::recordings::{RECORDINGS, Recording, noise};
use pedometry::detect::{
    FootImpact, FootImpactConfig, Midpoint, MidpointConfig, PeakWindow, PeakWindowConfig, WalkRun,
    WalkRunConfig, ZeroCrossing, ZeroCrossingConfig,
};
use pedometry::{Gap, Gyro, Placement, Rhythm, StepDetector, Steps};

#[rustfmt::skip]
const LIMITS: Limits<6> = Limits {
    unit: "percent of the clean count",
    columns: ["rhythm", "midpoint", "peak-window", "walk-run", "foot-impact", "gyro"],
    rows: &[
        ("lost: a tenth, in 40 ms",   [  0.2,   0.9,   0.3,   0.3,   0.1,   0.1]),
        ("lost: a tenth, in 160 ms",  [  1.0,   0.6,   0.6,   0.1,   0.1,   0.3]),
        ("lost: a tenth, in 320 ms",  [  1.7,   1.0,   2.6,   1.8,   0.5,   0.9]),
        ("lost: a tenth, in 1 s",     [  1.7,   0.4,   0.3,   1.3,   6.5,   1.7]),
        ("lost: a fifth, in 600 ms",  [  6.7,   1.4,   0.7,   1.4,   6.2,   8.6]),
        ("lost: a third, in 1 s",     [  9.5,   3.5,   3.3,   6.1,  22.1,  31.5]),
        ("lost: a third, in 2 s",     [ 33.8,  34.6,  34.6,  34.1,  31.3,  35.4]),
        ("false: a tenth, in 40 ms",  [  0.1,   0.1,   0.1,   0.3,   0.5,   0.1]),
        ("false: a tenth, in 320 ms", [  0.1,   0.1,   3.6,   2.4,   0.1,   0.1]),
        ("false: a tenth, in 1 s",    [  0.1,   0.1,   2.3,   0.1,   0.1,   0.1]),
    ],
};

/// Gaps of `ms`, at random times, that take `share` of the samples.
#[derive(Clone, Copy)]
struct Loss {
    ms: f64,
    share: f64,
    is_reported: bool,
}

const NO_LOSS: Loss = Loss { ms: 1.0, share: 1e-9, is_reported: false };

fn lossy<D: StepDetector>(mut detector: D, mut samples: &[D::Sample], hz: f64, loss: Loss) -> u32 {
    let count = |steps: Option<Steps>| steps.map_or(0, |steps| steps.count());
    let lost = (loss.ms * hz / 1000.0).round().max(1.0);
    let (mut random, mut steps) = (noise(samples.len() as u64), 0);
    loop {
        let kept = (lost * (1.0 / loss.share - 1.0) * (1.0 + random() / 2.0)).round() as usize;
        steps += detector.update_batch(&samples[..kept.min(samples.len())]);
        let Some(rest) = samples.get(kept + lost as usize..) else {
            return steps + count(detector.flush());
        };
        if loss.is_reported {
            steps += count(detector.gap(Gap::samples(lost as u32)));
        }
        samples = rest;
    }
}

/// Each detector's count, or zero where it is not made for the placement.
fn counts(file: &Recording, loss: Loss) -> [u32; 6] {
    let (placement, rate, hz) = (file.placement(), file.rate(), file.hz);
    let accel: Vec<_> = file.samples().collect();
    let rhythm = lossy(Rhythm::new(placement, rate).unwrap(), &accel, hz, loss);
    if placement == Placement::Leg {
        let gyro: Vec<_> = file.gyro_dps.iter().map(|&[x, y, z]| Gyro::new(x, y, z)).collect();
        let impacts = FootImpact::new(FootImpactConfig::recommended(rate)).unwrap();
        let swings = ZeroCrossing::new(ZeroCrossingConfig::recommended(rate)).unwrap();
        return [rhythm, 0, 0, 0, lossy(impacts, &accel, hz, loss), lossy(swings, &gyro, hz, loss)];
    }
    let midpoint = Midpoint::new(MidpointConfig::recommended(placement, rate)).unwrap();
    let peaks = PeakWindow::new(PeakWindowConfig::recommended(placement, rate)).unwrap();
    let modes = WalkRun::new(WalkRunConfig::recommended(placement, rate)).unwrap();
    let midpoint = lossy(midpoint, &accel, hz, loss);
    [rhythm, midpoint, lossy(peaks, &accel, hz, loss), lossy(modes, &accel, hz, loss), 0, 0]
}

fn totals(suites: &[&str], loss: Loss) -> [f64; 6] {
    let files = RECORDINGS.iter().filter(|file| file.has("suite", suites));
    files.map(|file| counts(file, loss)).fold([0.0; 6], |sum, counts| {
        std::array::from_fn(|column| sum[column] + f64::from(counts[column]))
    })
}

fn percent_over(totals: [f64; 6], clean: [f64; 6]) -> [f64; 6] {
    std::array::from_fn(|column| 100.0 * (totals[column] / clean[column] - 1.0))
}

#[test]
#[ignore = "needs the corpus"]
fn reported_gaps_cost_few_steps_and_no_more_than_hidden_ones() {
    let walks = ["wrist", "body", "leg"];
    let clean = totals(&walks, NO_LOSS);
    let cases = [
        ("lost: a tenth, in 40 ms", 40.0, 0.1),
        ("lost: a tenth, in 160 ms", 160.0, 0.1),
        ("lost: a tenth, in 320 ms", 320.0, 0.1),
        ("lost: a tenth, in 1 s", 1000.0, 0.1),
        ("lost: a fifth, in 600 ms", 600.0, 0.2),
        ("lost: a third, in 1 s", 1000.0, 1.0 / 3.0),
        ("lost: a third, in 2 s", 2000.0, 1.0 / 3.0),
    ];
    LIMITS.assert(&cases.map(|(name, ms, share)| {
        let [told, hidden] = [true, false].map(|is_reported| {
            percent_over(totals(&walks, Loss { ms, share, is_reported }), clean).map(|rise| -rise)
        });
        println!("{name}, if hidden: {hidden:.1?}");
        let is_no_worse = told.iter().zip(hidden).all(|(told, hidden)| *told <= hidden + 0.5);
        assert!(is_no_worse, "{name}: {told:.1?} if reported");
        (name, told)
    }));
}

#[test]
#[ignore = "needs the corpus"]
fn gaps_make_no_false_steps() {
    let others =
        ["still-wrist", "still-body", "still-leg", "hands", "vehicles", "exercise", "machines"];
    let clean = totals(&others, NO_LOSS);
    let cases = [
        ("false: a tenth, in 40 ms", 40.0),
        ("false: a tenth, in 320 ms", 320.0),
        ("false: a tenth, in 1 s", 1000.0),
    ];
    LIMITS.assert(&cases.map(|(name, ms)| {
        (name, percent_over(totals(&others, Loss { ms, share: 0.1, is_reported: true }), clean))
    }));
}
