//! The default detector's features, and its count with trial weights.

use pedometry::detect::training::{self, FEATURES, Model, Unit, WIDTH};
use pedometry::{Accel, Gait, Number, SampleRate, StepDetector};
use std::array::from_fn;
use std::slice::{from_raw_parts, from_raw_parts_mut};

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

/// A model from its tables. `units` holds the layers in order. It is never freed.
#[unsafe(no_mangle)]
extern "C" fn rhythm_model(
    scales: &[[i16; 2]; FEATURES],
    units: &[[i16; WIDTH + 1]; 43],
    stickiness: i32,
) -> &'static Model {
    let mut units = units.iter().map(|&row| Unit::new(row));
    let mut next = |_| units.next().expect("a row for every unit");
    let (first, second, outputs) = (from_fn(&mut next), from_fn(&mut next), from_fn(&mut next));
    Box::leak(Box::new(Model { scales: *scales, first, second, outputs, stickiness }))
}

/// Counts walking and running steps in samples of milli-g, in fixed point or else in `f32`.
///
/// # Safety
/// `samples` must point to `len` elements.
#[unsafe(no_mangle)]
unsafe extern "C" fn rhythm_count(
    model: &'static Model,
    samples: *const [i16; 3],
    len: usize,
    millihertz: u32,
    is_fixed: bool,
    counts: &mut [u32; 2],
) {
    let (samples, rate) =
        (unsafe { from_raw_parts(samples, len) }, SampleRate::from_millihertz(millihertz));
    let count = if is_fixed { count::<pedometry::I16F16> } else { count::<f32> };
    *counts = count(model, rate, samples);
}

fn count<N: Number>(model: &'static Model, rate: SampleRate, samples: &[[i16; 3]]) -> [u32; 2] {
    let mut detector = training::with_model::<N>(model, rate).expect("a rate from 10 to 400 Hz");
    let mut events: Vec<_> =
        samples.iter().filter_map(|&mg| detector.update(Accel::from_mg(mg))).collect();
    events.extend(detector.flush());
    let mut counts = [0; 2];
    for steps in events {
        counts[usize::from(steps.gait() == Some(Gait::Run))] += steps.count();
    }
    counts
}
