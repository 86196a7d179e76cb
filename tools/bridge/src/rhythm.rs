//! The default detector's features, and its count with trial weights.

use pedometry::detect::training::{self, Model, Unit};
use pedometry::{Accel, Gait, SampleRate, StepDetector};
use std::array::from_fn;
use std::slice::{from_raw_parts, from_raw_parts_mut};

const FEATURES: usize = 16;

/// Fills a row for each beat: its tick, whether it begins a bout, and its features.
/// Returns twice the number of beats, plus one if a peak was under way at the end.
///
/// # Safety
/// `ticks` and `rows` must each point to `len` elements.
#[unsafe(no_mangle)]
unsafe extern "C" fn rhythm_beats(
    ticks: *const [i32; 3],
    len: usize,
    rows: *mut [i32; 2 + FEATURES],
) -> usize {
    let (ticks, rows) = unsafe { (from_raw_parts(ticks, len), from_raw_parts_mut(rows, len)) };
    let mut beats = 0;
    let cresting = training::beats(ticks, |tick, is_first, features| {
        rows[beats][..2].copy_from_slice(&[tick as i32, is_first.into()]);
        rows[beats][2..].copy_from_slice(features);
        beats += 1;
    });
    2 * beats + usize::from(cresting)
}

/// Counts walking and running steps in samples of milli-g.
///
/// # Safety
/// `samples` must point to `len` elements.
#[unsafe(no_mangle)]
unsafe extern "C" fn rhythm_count(
    units: &[[i16; 25]; 20],
    stickiness: i32,
    samples: *const [i16; 3],
    len: usize,
    millihertz: u32,
    counts: &mut [u32; 2],
) {
    let model = Box::leak(Box::new(Model {
        hidden: from_fn(|pair| from_fn(|i| Unit::new(units[2 * pair + i]))),
        outputs: from_fn(|i| Unit::new(units[16 + i])),
        stickiness,
    }));
    let rate = SampleRate::from_millihertz(millihertz);
    let mut detector = training::with_model(model, rate).expect("a rate from 10 to 400 Hz");
    let samples = unsafe { from_raw_parts(samples, len) };
    let events: Vec<_> = samples.iter().map(|&mg| detector.update(Accel::from_mg(mg))).collect();
    for steps in events.into_iter().chain([detector.flush()]).flatten() {
        counts[usize::from(steps.gait() == Some(Gait::Run))] += steps.count();
    }
}
