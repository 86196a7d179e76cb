//! Reads samples off an even grid, between rows whose times are true but not evenly spaced.

use super::output::Output;
use crate::reading::Sample;
use crate::signal::is_valid;

/// Rates that sensors have, and firmware would run at.
const USUAL_HZ: [f64; 4] = [25.0, 50.0, 100.0, 200.0];
/// A line across a longer interval would be a made-up signal, in seconds.
const LONGEST_LINE: f64 = 0.25;

pub struct Grid {
    /// The rate that the detector gets.
    pub hz: f64,
    /// How many points are averaged into a sample, so that faster rows do not alias.
    group: u32,
    /// The next point is `points` after `origin`.
    origin: f64,
    points: f64,
    previous: Option<Sample>,
}

impl Grid {
    /// The fastest usual rate that rows at `hz` can fill.
    pub fn rate_for(hz: f64) -> f64 {
        USUAL_HZ.into_iter().rfind(|&usual| usual <= 1.1 * hz).unwrap_or(USUAL_HZ[0])
    }

    /// `previous` is the last row that was passed on in another way.
    pub fn new(hz: f64, previous: Option<Sample>) -> Self {
        let origin = previous.map_or(0.0, |row| row.time + 1.0 / hz);
        Self { hz, group: 0, origin, points: 0.0, previous }
    }

    /// Prepares for rows at `rows_hz`.
    pub fn suit(&mut self, rows_hz: f64, output: &mut Output) {
        let hz = self.hz.min(Self::rate_for(rows_hz));
        let group = (rows_hz / hz / 1.5).max(1.0) as u32;
        if (hz, group) != (self.hz, self.group) {
            (self.origin, self.points) = (self.next_time(), 0.0);
            (self.hz, self.group) = (hz, group);
            output.set_groups(hz, group);
        }
    }

    pub fn pass(&mut self, row: Sample, output: &mut Output) {
        let previous = self.previous.filter(|previous| is_valid(&previous.axes));
        if !is_valid(&row.axes) || previous.is_some_and(|previous| row.time <= previous.time) {
            return;
        }
        self.previous = Some(row);
        // Rounding must not put a point just after the row that it falls on.
        let reach = row.time + 1e-6;
        let from = previous.filter(|previous| row.time - previous.time <= LONGEST_LINE);
        if from.is_none() {
            self.skip_to(row, output);
        }
        let from = from.unwrap_or(Sample { time: row.time - 1.0, ..row });
        while self.next_time() <= reach {
            let share = ((self.next_time() - from.time) / (row.time - from.time)).clamp(0.0, 1.0);
            let axes =
                [0, 1, 2].map(|axis| from.axes[axis] + share * (row.axes[axis] - from.axes[axis]));
            output.sample(axes, None);
            self.points += 1.0;
        }
    }

    /// Makes a gap of the time up to a row.
    pub fn skip_to(&mut self, row: Sample, output: &mut Output) {
        output.lost(((row.time - self.next_time()) * self.points_hz()).round() as u32);
        (self.origin, self.points, self.previous) = (row.time, 0.0, Some(row));
    }

    fn points_hz(&self) -> f64 {
        self.hz * f64::from(self.group.max(1))
    }

    fn next_time(&self) -> f64 {
        self.origin + self.points / self.points_hz()
    }
}
