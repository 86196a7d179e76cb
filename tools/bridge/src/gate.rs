//! The windows that a motion gate sees, and the gyroscope detector's count with trial weights.

use pedometry::detect::{GateWindow, MotionGate, NeuralGate, ZeroCrossing, ZeroCrossingConfig};
use pedometry::{Gyro, I16F16, SampleRate, StepDetector};
use std::slice::{from_raw_parts, from_raw_parts_mut};

/// Notes each window, and what the gate inside it makes of it.
struct Spy {
    gate: NeuralGate,
    rows: Vec<[f32; 26]>,
}

impl MotionGate for Spy {
    fn is_walking(&mut self, window: &GateWindow) -> bool {
        let verdict = self.gate.is_walking(window);
        let mut fresh = self.gate.clone();
        fresh.reset();
        fresh.is_walking(window);
        let classes = [&self.gate, &fresh].map(|gate| {
            let last = gate.probabilities().expect("it has seen a window");
            [last.idle, last.walk, last.shake].map(I16F16::to_num::<f32>)
        });
        let rates = window.swing.iter().chain(&window.cross).map(|&dps| f32::from(dps));
        let row: Vec<_> = rates.chain(classes.into_iter().flatten()).collect();
        self.rows.push(row.try_into().expect("two axes, and three classes twice"));
        verdict
    }
}

/// Fills a row for each second: both axes, then the three probabilities in the stream, and those
/// of the window alone. Returns the steps. With no weights, it uses the crate's.
///
/// # Safety
/// Each pointer must point to as many elements as the length after it.
#[unsafe(no_mangle)]
unsafe extern "C" fn gate_run(
    weights: *const u8,
    weights_len: usize,
    samples: *const [f32; 3],
    len: usize,
    rows: *mut [f32; 26],
    rows_len: usize,
    millihertz: usize,
) -> usize {
    let gate = match unsafe { from_raw_parts(weights, weights_len) } {
        [] => NeuralGate::new(),
        weights => NeuralGate::with_weights(weights).expect("whole weights"),
    };
    let config = ZeroCrossingConfig::recommended(SampleRate::from_millihertz(millihertz as u32));
    let mut detector = ZeroCrossing::with_gate(config, Spy { gate, rows: Vec::new() })
        .expect("a rate from 10 to 400 Hz");
    let samples: Vec<_> = unsafe { from_raw_parts(samples, len) }
        .iter()
        .map(|&[x, y, z]| Gyro::new(x, y, z))
        .collect();
    let steps = detector.update_batch(&samples) + detector.flush().map_or(0, |steps| steps.count());
    for (row, seen) in
        unsafe { from_raw_parts_mut(rows, rows_len) }.iter_mut().zip(&detector.gate().rows)
    {
        *row = *seen;
    }
    steps as usize
}
