//! Refuses acceleration that has had gravity removed, which no detector can count.

use crate::problem::{Problem, Result};
use crate::signal::{
    Axes, far_change, magnitude, roughness, size_at, steadiness, steady_size, sum,
};
use crate::units::MPS2_IN_G;
use std::ops::Range;

pub const ABSENT: &str = "this acceleration has no gravity in it, so it cannot be counted: record \
    the accelerometer itself (\"acceleration with g\", \"total acceleration\" or \"g-force\"), not \
    linear or user acceleration";
pub const ALONE: &str = "this is gravity alone, with no movement in it: record the accelerometer \
    itself (\"acceleration with g\", \"total acceleration\" or \"g-force\")";

/// The least steadiness of acceleration with gravity in it.
pub const STEADY: f64 = 0.4;
/// A few steps, over which movement averages out and gravity does not, unless the sensor turns.
const WINDOW_SECONDS: f64 = 3.0;
/// The least mean of such a window, in g.
const LEAST_G: f64 = 0.25;
/// Turning does not change gravity's length, so this share of the samples stays near 1 g.
const NEAR_1_G: Range<f64> = 0.7..1.4;
const NEAR_SHARE: f64 = 0.7;

/// Whether the first rows are enough to tell.
pub fn is_plainly_absent(samples: &[Axes]) -> bool {
    let only_turns = |unit: f64| {
        let near = samples.iter().filter(|&&axes| NEAR_1_G.contains(&(unit * magnitude(axes))));
        near.count() as f64 >= NEAR_SHARE * samples.len() as f64
    };
    samples.len() >= 256
        && steady_size(samples) > 0.0
        && steadiness(samples) < 0.1
        && ![1.0, MPS2_IN_G, 1e-3].into_iter().any(only_turns)
}

/// Whether the samples turn but keep their length, as a phone's estimate of gravity does.
pub fn is_alone(samples: &[Axes]) -> bool {
    let [low, high] = [0.02, 0.98].map(|share| size_at(share, samples));
    let turns = roughness(samples) < 0.7 && far_change(samples) > 0.02 * high;
    samples.len() >= 100 && turns && high - low < 0.002 * high
}

/// Looks for gravity in all of a recording, since its start may lie still.
#[derive(Default)]
pub struct Watch {
    window: Window,
    windows: u64,
    /// The windows that point no one way, those of them that are not near 1 g either, and those
    /// that are too weak to hide any gravity.
    aimless: u64,
    weightless: u64,
    weak: u64,
    first_line: Option<u64>,
    first_zero: Option<u64>,
}

#[derive(Default)]
struct Window {
    sum: Axes,
    lengths: f64,
    samples: f64,
    near_1_g: f64,
    seconds: f64,
}

impl Watch {
    /// `axes` are in g, and stand for `seconds`.
    pub fn see(&mut self, line: u64, axes: Axes, seconds: f64) -> Result<()> {
        let length = magnitude(axes);
        // Zeros are failed reads.
        if !length.is_normal() {
            self.first_zero.get_or_insert(line);
            return Ok(());
        }
        let window = &mut self.window;
        window.sum = sum(window.sum, axes);
        window.lengths += length;
        window.samples += 1.0;
        window.near_1_g += f64::from(NEAR_1_G.contains(&length));
        window.seconds += seconds;
        if window.seconds < WINDOW_SECONDS {
            return Ok(());
        }
        let Window { sum, lengths, samples, near_1_g, .. } = std::mem::take(window);
        if magnitude(sum) < (LEAST_G * samples).max(0.2 * lengths) {
            self.aimless += 1;
            self.weightless += u64::from(near_1_g < NEAR_SHARE * samples);
            self.weak += u64::from(lengths < 2.0 * LEAST_G * samples);
            self.first_line.get_or_insert(line);
        }
        self.windows += 1;
        if self.weightless >= 8 && 5 * self.weightless > 4 * self.windows {
            self.verdict()
        } else {
            Ok(())
        }
    }

    pub fn verdict(&self) -> Result<()> {
        let zero = "every sample is zero, with no gravity: check that the sensor is running";
        let is_plain = 5 * self.weak > 2 * self.windows
            || self.weightless >= 8 && 5 * self.weightless > 3 * self.windows;
        match (self.first_line, self.first_zero) {
            (Some(line), _) if is_plain => Err(Problem::at(line, ABSENT)),
            (_, Some(line)) if self.windows == 0 && self.window.samples == 0.0 => {
                Err(Problem::at(line, zero))
            }
            _ => Ok(()),
        }
    }

    pub fn note(&self) -> Option<String> {
        let line = self.first_line.filter(|_| 5 * self.aimless > 2 * self.windows)?;
        Some(format!(
            "little gravity shows, first at line {line}: either the sensor kept turning, or this is \
             linear acceleration and the count is wrong"
        ))
    }
}
