//! Stamps as firmware and loggers write them. docs/gaps.md explains the figures.

use crate::limits::Limits;
use crate::recordings::{RECORDINGS, Recording, noise};
use pedometry::detect::Retimer;
use pedometry::{Pedometer, Rhythm, SampleRate, StepDetector};

#[rustfmt::skip]
const LIMITS: Limits<4> = Limits {
    unit: "percent",
    columns: ["steps lost", "worst time", "steps lost, sensor 4 % off", "worst time, sensor 4 % off"],
    rows: &[
        ("exact",                      [  0.2,   0.1,   0.3,   0.3]),
        ("30 ms of jitter",            [  0.2,   0.1,   0.2,   0.3]),
        ("one stamp for 1.28 s",       [  0.2,   0.1,   0.2,   0.3]),
        ("one stamp for 6.8 s",        [  0.2,   0.1,   0.2,   0.6]),
        ("2 s bursts, 1 ms apart",     [  0.2,   0.1,   0.2,   0.4]),
        ("whole seconds",              [  0.2,   0.1,   0.3,   0.3]),
        ("one in 25 out of order",     [  0.2,   0.1,   0.2,   0.3]),
        ("one in 25 wild",             [  0.2,   0.1,   0.3,   0.3]),
        ("one in 25 wild, in batches", [  0.4,   0.2,   0.4,   0.4]),
        ("stopped after 30 s",         [  0.2,   0.1,   0.3,   0.3]),
    ],
};

/// From a sample's index, its true millisecond and the rate, to its stamp.
type Stamp = fn(u32, u32, f64) -> u32;

fn random(seed: u32) -> u32 {
    let mut next = noise(u64::from(seed).pow(2));
    next();
    (next().abs() * f64::from(u32::MAX)) as u32
}

/// The steps counted, and the error of elapsed time, when the stated rate is `factor` of the true.
fn retimed(file: &Recording, factor: f64, stamp: Stamp) -> (f64, f64) {
    let stated = SampleRate::from_millihertz((file.hz * factor * 1000.0) as u32);
    let mut pedometer = Pedometer::new(Rhythm::new(file.placement(), stated).unwrap());
    let mut retimer = Retimer::new(1000, 32).unwrap();
    for (index, sample) in (0..).zip(file.samples()) {
        let ms = f64::from(index) * 1000.0 / file.hz;
        retimer.feed(&mut pedometer, stamp(index, ms as u32, file.hz), sample);
    }
    pedometer.flush();
    let seconds = pedometer.current().elapsed_ms() as f64 / 1000.0;
    (pedometer.steps().into(), 100.0 * (seconds / file.seconds() - 1.0).abs())
}

/// Over the walks that are long enough for one batch to be a small part of them.
fn figures(factors: &[f64], stamp: Stamp) -> [f64; 2] {
    let is_long_walk =
        |file: &&Recording| file.has("suite", &["wrist", "body", "leg"]) && file.seconds() >= 100.0;
    let (mut counted, mut clean, mut worst) = (0.0, 0.0, 0.0f64);
    for file in RECORDINGS.iter().filter(is_long_walk) {
        for &factor in factors {
            let (steps, time_error) = retimed(file, factor, stamp);
            (counted, clean, worst) =
                (counted + steps, clean + file.count(), worst.max(time_error));
        }
    }
    [100.0 * (1.0 - counted / clean), worst]
}

#[test]
#[ignore = "needs the corpus"]
fn coarse_or_wild_stamps() {
    let cases: [(&str, Stamp); 10] = [
        ("exact", |_, ms, _| ms),
        ("30 ms of jitter", |i, ms, _| ms + random(i) % 30),
        ("one stamp for 1.28 s", |_, ms, _| ms / 1280 * 1280),
        ("one stamp for 6.8 s", |_, ms, _| ms / 6800 * 6800),
        ("2 s bursts, 1 ms apart", |_, ms, hz| {
            ms / 2000 * 2000 + (f64::from(ms % 2000) * hz / 1000.0) as u32
        }),
        ("whole seconds", |_, ms, _| (ms + 700) / 1000 * 1000),
        ("one in 25 out of order", |i, ms, _| ms + if i % 25 == 5 { 500 } else { 0 }),
        ("one in 25 wild", |i, ms, _| if random(i) % 25 == 3 { random(i + 1) } else { ms }),
        (
            "one in 25 wild, in batches",
            |i, ms, _| if i % 25 == 7 { random(i) } else { ms / 1280 * 1280 },
        ),
        ("stopped after 30 s", |_, ms, _| ms.min(30_000)),
    ];
    LIMITS.assert(&cases.map(|(name, stamp)| {
        let ([lost, time], [lost_off, time_off]) =
            (figures(&[1.0], stamp), figures(&[0.96, 1.04], stamp));
        (name, [lost, time, lost_off, time_off])
    }));
}
