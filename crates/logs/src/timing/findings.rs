//! What was found out about a clock, for the user.

use crate::problem::Problem;
use crate::reading::RATES_HZ;

/// How often something happened, and first at which line.
#[derive(Clone, Copy, Default)]
pub struct Events {
    count: u64,
    first_line: u64,
}

impl Events {
    pub fn add(&mut self, line: u64) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    fn first(&self) -> Option<u64> {
        (self.count > 0).then_some(self.first_line)
    }

    pub fn note(&self, what: &str) -> Option<String> {
        let Self { count, first_line } = *self;
        (count > 0).then(|| format!("{what}: {count}, the first at line {first_line}"))
    }
}

#[derive(Default)]
pub struct Findings {
    /// The first rate at which rows went to the `Retimer`.
    pub retimed_hz: Option<f64>,
    /// The first rate that rows were interpolated to.
    pub grid_hz: Option<f64>,
    pub disorder: Events,
    pub changes: Events,
    pub counted_seconds: f64,
    /// The first line and rate that were too slow, the time at such rates, and its part in motion.
    pub slow: Option<(u64, f64)>,
    pub slow_seconds: f64,
    pub slow_moving_seconds: f64,
}

impl Findings {
    /// A logger may slow down while it lies still, but not while much of the walking is done.
    pub fn verdict(&self) -> Result<(), Problem> {
        let slow = self.slow.filter(|_| 20.0 * self.slow_moving_seconds > self.counted_seconds);
        slow.map_or(Ok(()), |(line, hz)| Err(too_slow(line, hz)))
    }

    pub fn notes(&self) -> [Option<String>; 5] {
        [
            self.retimed_hz.map(|hz| {
                format!("the times repeat, jitter or come in bursts; rows are taken in order, at {hz:.1} Hz")
            }),
            self.grid_hz.map(|hz| format!("rows are not evenly spaced, and are interpolated to {hz} Hz")),
            self.disorder.first().map(|line| format!("rows out of order are sorted by time, first at line {line}")),
            self.changes.note("changes of rate are followed"),
            self.slow.map(|(line, hz)| {
                let (hz, seconds) = (rounded(hz), self.slow_seconds);
                format!("{seconds:.0} s are too slow to count, first {hz} Hz at line {line}, and are a gap")
            }),
        ]
    }
}

pub fn too_slow(line: u64, hz: f64) -> Problem {
    let (hz, slowest) = (rounded(hz), RATES_HZ.start());
    let need = format!("steps need {slowest} Hz at least, so record again at 25 Hz or more");
    Problem::at(line, format!("the rate is {hz} Hz, which is too slow: {need}"))
}

/// To two figures.
pub fn rounded(hz: f64) -> f64 {
    format!("{hz:.1e}").parse().unwrap_or(hz)
}
