//! The neural motion gate.

use crate::support::*;
use crate::walk::Walk;
use pedometry::detect::{GateWindow, MotionGate, NeuralGate, ZeroCrossing, ZeroCrossingConfig};
use pedometry::{Gyro, Placement};
use proptest::prelude::any;
use std::array::from_fn;

const SHIPPED: &[u8] = include_bytes!("../../../src/detect/zero_crossing/neural/weights.bin");
/// The weights of version 0.1.0. This file and its tables are never written again.
const FORMAT_1: &[u8] = include_bytes!("format_1.bin");

fn probabilities(gate: &NeuralGate) -> [f64; 3] {
    let last = gate.probabilities().unwrap();
    [last.idle, last.walk, last.shake].map(|probability| probability.to_num())
}

fn steps(gate: impl MotionGate, rate: u16, samples: &[Gyro<f32>]) -> u32 {
    let config = ZeroCrossingConfig::recommended(hz(rate));
    total(&mut ZeroCrossing::with_gate(config, gate).unwrap(), samples)
}

/// Each row's window, and the probabilities expected of it.
fn rows(table: &str) -> impl Iterator<Item = (GateWindow, [f64; 3])> {
    table.lines().skip(1).map(|line| {
        let row: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        let window = GateWindow::new(from_fn(|t| row[t] as i16), from_fn(|t| row[10 + t] as i16));
        (window, from_fn(|class| row[20 + class]))
    })
}

fn assert_agrees(table: &str, mut judge: impl FnMut(&GateWindow) -> [f64; 3], tolerance: f64) {
    let mut winners = [0; 3];
    for (window, expected) in rows(table) {
        let found = judge(&window);
        for class in 0..3 {
            let error = (found[class] - expected[class]).abs();
            assert!(error <= tolerance, "{found:?}, not {expected:?}, for {window:?}");
            winners[class] += u32::from(found.iter().all(|&other| found[class] >= other));
        }
    }
    assert!(winners.iter().all(|&count| count >= 10), "every class is exercised: {winners:?}");
}

fn judge(gate: &mut NeuralGate, window: &GateWindow) -> [f64; 3] {
    gate.is_walking(window);
    probabilities(gate)
}

#[test]
fn inference_agrees_with_the_training_framework() {
    let mut gate = NeuralGate::new();
    assert_agrees(include_str!("shipped.csv"), |window| judge(&mut gate, window), 0.02);
}

#[test]
fn a_released_weights_file_agrees_with_the_framework_that_fitted_it() {
    let alone = |window: &_| judge(&mut NeuralGate::with_weights(FORMAT_1).unwrap(), window);
    assert_agrees(include_str!("format_1_windows.csv"), alone, 0.02);
}

#[test]
fn a_released_weights_file_judges_a_stream_exactly_as_it_did() {
    let mut gate = NeuralGate::with_weights(FORMAT_1).unwrap();
    let in_bits = |window: &_| judge(&mut gate, window).map(|probability| probability * 65536.0);
    assert_agrees(include_str!("format_1_stream.csv"), in_bits, 0.0);
}

#[test]
fn a_reset_forgets_earlier_windows() {
    let mut used = NeuralGate::new();
    for (window, _) in rows(include_str!("shipped.csv")) {
        assert_eq!(judge(&mut used, &window), judge(&mut NeuralGate::new(), &window));
        used.reset();
    }
}

#[test]
fn any_windows_give_probabilities_that_add_up_and_decide_by_the_reports_rule() {
    for_cases(200, (any::<[[[i16; 10]; 2]; 4]>(), 0..12), |(windows, shift)| {
        let mut gate = NeuralGate::new();
        for axes in windows {
            let [swing, cross] = axes.map(|axis| axis.map(|rate| rate >> shift));
            let verdict = gate.is_walking(&GateWindow::new(swing, cross));
            let [idle, walk, shake] = probabilities(&gate);
            assert!((idle + walk + shake - 1.0).abs() < 0.001 && idle.min(walk).min(shake) >= 0.0);
            assert_eq!(verdict, walk > 0.4 && shake < 0.5);
        }
        gate.reset();
        assert_eq!(gate.probabilities(), None);
    });
}

#[test]
fn it_counts_either_leg_at_any_rate() {
    for rate in [10, 13, 25, 104, 400] {
        for sign in [1.0, -1.0] {
            let walk = Walk::new(Placement::Leg, hz(rate), 60).gyro::<f32>();
            let samples: Vec<_> = walk.map(|g| Gyro::new(sign * g.z, g.x, g.y)).collect();
            assert_near(steps(NeuralGate::new(), rate, &samples), 60, 4, rate);
        }
    }
}

#[test]
fn it_rejects_the_pedalling_that_the_rule_gate_passes() {
    let pedalling: Vec<_> = (0..3000u16)
        .map(|index| f32::from(index) / 50.0 * 1.15 * std::f32::consts::TAU)
        .map(|phase| Gyro::new(25.0 * phase.cos(), 30.0 * phase.sin(), 125.0 * phase.sin()))
        .collect();
    assert!(steps(pedometry::detect::RuleGate::new(), 50, &pedalling) > 100);
    assert_eq!(steps(NeuralGate::new(), 50, &pedalling), 0);
}

#[test]
fn other_weights_are_used_and_broken_ones_refused() {
    let mut blank = vec![0; SHIPPED.len()];
    assert_eq!(NeuralGate::with_weights(blank.clone().leak()).unwrap_err().field(), "weights");
    assert!(
        NeuralGate::with_weights(&SHIPPED[..100]).is_err()
            && NeuralGate::with_weights(&[]).is_err()
    );

    blank[0] = SHIPPED[0] + 1;
    assert!(NeuralGate::with_weights(blank.clone().leak()).is_err());

    blank[0] = SHIPPED[0];
    let mut gate = NeuralGate::with_weights(blank.leak()).unwrap();
    gate.is_walking(&GateWindow::default());
    assert!(probabilities(&gate).iter().all(|p| (p - 1.0 / 3.0).abs() < 0.001));
}
