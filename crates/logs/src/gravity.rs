//! Refuses acceleration that has had gravity removed, which no detector can count.

use crate::problem::{Problem, Result};
use crate::signal::{Axes, far_change, magnitude, magnitude_at, steadiness, steady_size, sum};

pub const ABSENT: &str = "this acceleration has no gravity in it, so it cannot be counted: record \
    the accelerometer itself (\"acceleration with g\", \"total acceleration\" or \"g-force\"), not \
    linear or user acceleration";
pub const ALONE: &str = "this is gravity alone, with no movement in it: record the accelerometer \
    itself (\"acceleration with g\", \"total acceleration\" or \"g-force\")";

/// The least steadiness of acceleration with gravity in it.
pub const STEADY: f64 = 0.4;
/// A few steps, over which movement averages out and gravity does not.
const WINDOW_SECONDS: f64 = 3.0;
/// The least mean of such a window, in g.
const LEAST_G: f64 = 0.25;

/// Whether the first rows are enough to tell.
pub fn is_plainly_absent(samples: &[Axes]) -> bool {
    samples.len() >= 256 && steady_size(samples) > 0.0 && steadiness(samples) < 0.1
}

/// Whether the samples turn but keep their length, as a phone's estimate of gravity does.
pub fn is_alone(samples: &[Axes]) -> bool {
    let [low, high] = [0.02, 0.98].map(|share| magnitude_at(share, [1.0; 3], samples));
    let Some((low, high)) = low.zip(high) else { return false };
    let turning = far_change(samples);
    samples.len() >= 100 && turning > 0.02 * high && high - low < 0.002 * high
}

/// Looks for gravity in all of a recording, since its start may lie still.
#[derive(Default)]
pub struct Watch {
    sum: Axes,
    magnitudes: f64,
    samples: f64,
    seconds: f64,
    windows: u64,
    weightless: u64,
    first_line: Option<u64>,
    first_zero: Option<u64>,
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
        self.sum = sum(self.sum, axes);
        self.magnitudes += length;
        self.samples += 1.0;
        self.seconds += seconds;
        if self.seconds < WINDOW_SECONDS {
            return Ok(());
        }
        let steady = magnitude(self.sum);
        if steady < LEAST_G * self.samples || steady < 0.2 * self.magnitudes {
            self.weightless += 1;
            self.first_line.get_or_insert(line);
        }
        self.windows += 1;
        (self.sum, self.magnitudes, self.samples, self.seconds) = ([0.0; 3], 0.0, 0.0, 0.0);
        if self.weightless >= 8 && 5 * self.weightless > 4 * self.windows {
            self.verdict()
        } else {
            Ok(())
        }
    }

    pub fn verdict(&self) -> Result<()> {
        let zero = "every sample is zero, with no gravity: check that the sensor is running";
        match (self.first_line, self.first_zero) {
            (Some(line), _) if 5 * self.weightless > 2 * self.windows => {
                Err(Problem::at(line, ABSENT))
            }
            (_, Some(line)) if self.windows == 0 && self.samples == 0.0 => {
                Err(Problem::at(line, zero))
            }
            _ => Ok(()),
        }
    }
}
