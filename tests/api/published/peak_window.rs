use super::on_z;
use crate::support::{event_times_ms, hz, responses, total};
use pedometry::Accel;
use pedometry::detect::{PeakWindow, PeakWindowConfig};
use std::f32::consts::TAU;

const PUBLISHED: PeakWindowConfig = PeakWindowConfig::published(hz(50));

/// Sine cycles of 600 ms about `level`.
fn cycles(count: usize, level: f32, amplitude: f32) -> Vec<f32> {
    (0..count * 30).map(|t| level + amplitude * (TAU * (t % 30) as f32 / 30.0).sin()).collect()
}

fn walk(count: usize) -> Vec<f32> {
    cycles(count, 1.0, 0.2)
}

/// The parts in order, with time at each end for the window to fill and to empty.
fn signal(parts: &[Vec<f32>]) -> Vec<Accel<f32>> {
    on_z(&[vec![1.0; 20], parts.concat(), vec![3.0; 15]].concat())
}

fn steps(config: PeakWindowConfig, parts: &[Vec<f32>]) -> u32 {
    total(&mut PeakWindow::new(config).unwrap(), &signal(parts))
}

#[test]
fn the_eighth_step_counts_eight_and_each_later_one_counts_as_it_comes() {
    assert_eq!(steps(PUBLISHED, &[walk(7)]), 0);
    let events = responses(&mut PeakWindow::new(PUBLISHED).unwrap(), &signal(&[walk(11)]));
    let counts: Vec<_> = events.iter().flatten().map(|steps| steps.count()).collect();
    assert_eq!(counts, [8, 1, 1, 1]);
}

#[test]
fn a_pair_must_span_the_sensitivity() {
    let faint = [cycles(10, 1.0, 0.045)];
    assert_eq!(steps(PUBLISHED, &faint), 0);
    assert_eq!(steps(PUBLISHED, &[cycles(10, 1.0, 0.06)]), 10);
    let mut keen = PUBLISHED;
    keen.sensitivity_mg = 50;
    assert_eq!(steps(keen, &faint), 10);
}

#[test]
fn a_failed_pair_clears_possible_steps_but_does_not_end_regulation() {
    let failed = || cycles(1, 1.0, 0.03);
    assert_eq!(steps(PUBLISHED, &[walk(7), failed(), walk(7)]), 0);
    assert_eq!(steps(PUBLISHED, &[walk(8), failed(), walk(3)]), 11);
}

#[test]
fn two_seconds_of_silence_end_regulation() {
    assert_eq!(steps(PUBLISHED, &[walk(8), vec![1.0; 60], walk(3)]), 11);
    assert_eq!(steps(PUBLISHED, &[walk(8), vec![1.0; 100], walk(3)]), 8);
}

#[test]
fn pairs_must_straddle_the_mean_of_the_last_four() {
    let shifted = [walk(10), cycles(12, 2.0, 0.2)];
    assert_eq!(steps(PUBLISHED, &shifted), 19);
    let mut nimble = PUBLISHED;
    nimble.threshold_order = 1;
    assert_eq!(steps(nimble, &shifted), 22);
}

#[test]
fn a_plateau_is_one_peak_whose_minimum_must_follow_within_a_second() {
    let square = |top| [[vec![1.3; top], vec![0.7; 15]].concat().repeat(9)];
    assert_eq!(steps(PUBLISHED, &square(45)), 9);
    assert_eq!(steps(PUBLISHED, &square(55)), 0);
}

#[test]
fn a_lesser_peak_inside_the_window_is_ignored() {
    let notched = [[vec![1.4; 4], vec![0.9; 4], vec![1.2; 4], vec![0.6; 18]].concat().repeat(9)];
    let mut narrow = PUBLISHED;
    (narrow.window_ticks, narrow.threshold_order) = (5, 1);
    assert_eq!(steps(PUBLISHED, &notched), 9);
    assert_eq!(steps(narrow, &notched), 18);
}

#[test]
fn the_signal_is_the_sum_of_absolute_axes() {
    // Each axis swings by less than the sensitivity, and so does the length.
    let spread = |sample: &Accel<f32>| Accel::new(sample.z, -sample.z, sample.z);
    let samples: Vec<_> = signal(&[cycles(9, 1.0, 0.025)]).iter().map(spread).collect();
    assert_eq!(total(&mut PeakWindow::new(PUBLISHED).unwrap(), &samples), 9);
}

#[test]
fn a_step_is_dated_at_its_maximum() {
    let times = event_times_ms(&mut PeakWindow::new(PUBLISHED).unwrap(), &signal(&[walk(8)]));
    assert!(times[0].abs_diff(400 + 7 * 600 + 150) <= 20, "{times:?}");
}
