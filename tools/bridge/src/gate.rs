//! The windows that a motion gate sees, and the gyroscope detector's count with trial weights.

use pedometry::detect::{GateWindow, MotionGate, NeuralGate, ZeroCrossing, ZeroCrossingConfig};
use pedometry::{Gyro, I16F16, Number, SampleRate, StepDetector};
use std::slice::{from_raw_parts, from_raw_parts_mut};

/// Notes each window, and what the gate inside it makes of it.
struct Spy {
    gate: NeuralGate,
    rows: Vec<[f32; 23]>,
}

impl MotionGate for Spy {
    fn is_walking(&mut self, window: &GateWindow) -> bool {
        let verdict = self.gate.is_walking(window);
        let last = self.gate.probabilities().expect("it has seen a window");
        let classes = [last.idle, last.walk, last.shake].map(I16F16::to_num::<f32>);
        let rates = window.swing.iter().chain(&window.cross).map(|&dps| f32::from(dps));
        let row: Vec<_> = rates.chain(classes).collect();
        self.rows.push(row.try_into().expect("two axes, and three classes"));
        verdict
    }
}

/// The steps, and a row for each second.
fn run<N: Number>(
    gate: NeuralGate,
    rate: SampleRate,
    samples: impl Iterator<Item = [N; 3]>,
) -> (u32, Vec<[f32; 23]>) {
    let spy = Spy { gate, rows: Vec::new() };
    let mut detector = ZeroCrossing::with_gate(ZeroCrossingConfig::recommended(rate), spy)
        .expect("a rate from 10 to 400 Hz");
    let samples: Vec<_> = samples.map(|[x, y, z]| Gyro::new(x, y, z)).collect();
    let steps = detector.update_batch(&samples) + detector.flush().map_or(0, |steps| steps.count());
    (steps, detector.gate().rows.clone())
}

/// Fills a row for each second: both axes, then the three probabilities. Returns the steps.
/// With no weights, it uses the crate's. Samples are given to it in fixed point if `fixed` is 1.
///
/// # Safety
/// Each pointer must point to as many elements as the length after it.
#[unsafe(no_mangle)]
unsafe extern "C" fn gate_run(
    weights: *const u8,
    weights_len: usize,
    samples: *const [f32; 3],
    len: usize,
    rows: *mut [f32; 23],
    rows_len: usize,
    millihertz: usize,
    fixed: usize,
) -> usize {
    let gate = match unsafe { from_raw_parts(weights, weights_len) } {
        [] => NeuralGate::new(),
        weights => NeuralGate::with_weights(weights).expect("whole weights"),
    };
    let rate = SampleRate::from_millihertz(millihertz as u32);
    let samples = unsafe { from_raw_parts(samples, len) }.iter().copied();
    let (steps, seen) = match fixed {
        1 => run(gate, rate, samples.map(|axes| axes.map(I16F16::saturating_from_num))),
        _ => run(gate, rate, samples),
    };
    for (row, seen) in unsafe { from_raw_parts_mut(rows, rows_len) }.iter_mut().zip(seen) {
        *row = seen;
    }
    steps as usize
}
