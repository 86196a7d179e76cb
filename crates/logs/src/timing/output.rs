//! Queues readings for the detector, bringing the rate down to one that it takes.

use crate::reading::{RATES_HZ, Reading, STAMP_HZ};
use crate::signal::{Axes, is_valid, sum};
use pedometry::SampleRate;
use std::collections::VecDeque;

#[derive(Default)]
pub struct Output {
    pub readings: VecDeque<Reading>,
    /// How many samples are averaged into one.
    group: u32,
    /// The group so far: its valid samples' sum, their number, and the number of all.
    sum: Axes,
    valid: u32,
    filled: u32,
    /// The first rate that had to be brought down, and what it became.
    lowered: Option<(f64, f64)>,
}

impl Output {
    pub fn set_rate(&mut self, hz: f64) {
        let (slowest, fastest) = RATES_HZ.into_inner();
        // Half of the fastest rate is ample, and longer means keep more vibration out.
        let group = if hz > 1.02 * fastest { (2.0 * hz / fastest).round() as u32 } else { 1 };
        let lowered = (hz / f64::from(group)).clamp(slowest, fastest);
        if group > 1 {
            self.lowered.get_or_insert((hz, lowered));
        }
        self.set_groups(lowered, group);
    }

    /// From here on, each `group` samples make one at `hz`.
    pub fn set_groups(&mut self, hz: f64, group: u32) {
        (self.group, self.sum, self.valid, self.filled) = (group, [0.0; 3], 0, 0);
        let rate = SampleRate::from_millihertz((hz * 1000.0).round() as u32);
        self.readings.push_back(Reading::Rate(rate));
    }

    /// `time` is given for a sample that the `Retimer` is to place.
    pub fn sample(&mut self, axes: Axes, time: Option<f64>) {
        if is_valid(&axes) {
            self.sum = sum(self.sum, axes);
            self.valid += 1;
        }
        self.filled += 1;
        if self.filled < self.group {
            return;
        }
        let mean = self.sum.map(|sum| sum / f64::from(self.valid));
        self.readings.extend(match (self.valid, time) {
            (0, None) => Some(Reading::Lost(1)),
            // The stamps show the loss.
            (0, Some(_)) => None,
            (_, None) => Some(Reading::Sample(mean)),
            (_, Some(time)) => {
                Some(Reading::Stamped((time * f64::from(STAMP_HZ)).round() as i64 as u32, mean))
            }
        });
        (self.sum, self.valid, self.filled) = ([0.0; 3], 0, 0);
    }

    pub fn lost(&mut self, samples: u32) {
        let filled = self.filled.saturating_add(samples);
        self.filled = filled % self.group;
        if filled >= self.group {
            (self.sum, self.valid) = ([0.0; 3], 0);
            self.readings.push_back(Reading::Lost(filled / self.group));
        }
    }

    pub fn note(&self) -> Option<String> {
        self.lowered
            .map(|(hz, rate)| format!("{hz:.0} Hz is brought down to {rate:.1} Hz by averaging"))
    }
}
