//! Passes on measured rows, each stretch in the way that its stamps call for.

use super::findings::Findings;
use super::grid::Grid;
use super::output::Output;
use super::pace::{Pace, Stamps};
use crate::gravity;
use crate::problem::Result;
use crate::reading::{Moment, RATES_HZ, Reading, Sample};
use crate::signal::distance;

/// In seconds.
const LONGEST_TRICKLE: f64 = 5.0;

#[derive(Default)]
enum Way {
    /// As they are, with the gaps that the stamps show.
    #[default]
    Direct,
    Interpolated(Grid),
    /// `stamp` is the time at which the latest burst began.
    Retimed {
        stamp: f64,
    },
}

#[derive(Default)]
pub struct Route {
    pub output: Output,
    pub found: Findings,
    /// It is here because it needs each row's line and period.
    pub gravity: Option<gravity::Watch>,
    /// The moment that a clock at zero stands for, and the latest time that was told of.
    pub origin: Option<Moment>,
    told: Option<f64>,
    way: Way,
    /// How late the latest direct row was, in periods. Carrying it over lets jitter cancel out.
    lateness: f64,
    /// The pace at the latest change of rate. `None` before the first row.
    pace: Option<Pace>,
    previous: Option<Sample>,
}

impl Route {
    pub fn has_begun(&self) -> bool {
        self.pace.is_some()
    }

    /// Starts at the first of `paces`, none of which is slow. `stated_hz` agrees with it.
    pub fn begin(&mut self, first: Pace, paces: &[Pace], stated_hz: Option<f64>) {
        let is_timed = |pace: &Pace| matches!(pace.stamps, Stamps::Even | Stamps::Uneven);
        let varies =
            first.stamps == Stamps::Uneven || paces.iter().any(|pace| is_new_rate(pace, &first));
        self.pace = Some(first);
        if varies && is_timed(&first) {
            let slowest = paces.iter().map(Pace::hz).fold(first.hz(), f64::min);
            let mut grid = Grid::new(Grid::rate_for(slowest), None);
            grid.suit(first.hz(), &mut self.output);
            self.way = Way::Interpolated(grid);
        } else {
            self.output.set_rate(stated_hz.unwrap_or(nominal(&first)));
            self.way = if is_timed(&first) { Way::Direct } else { Way::Retimed { stamp: 0.0 } };
        }
    }

    /// `measured` is `None` where the clock stands still. It held for `seconds`.
    pub fn pass(&mut self, rows: &[Sample], measured: Option<Pace>, seconds: f64) -> Result<()> {
        let (Some(before), Some(first)) = (self.pace, rows.first()) else { return Ok(()) };
        let pace = measured.unwrap_or(Pace { stamps: Stamps::Bursts, ..before });
        if is_slow(&pace) {
            self.found.slow.get_or_insert((first.line, pace.hz()));
            rows.iter().for_each(|&row| self.skip_slow(row, before.period));
            return Ok(());
        }
        let noted_change = if pace.stamps == Stamps::Even { 0.1 } else { 0.3 };
        if (pace.period / before.period).ln().abs() > noted_change && seconds > 3.0 {
            self.found.changes.add(first.line);
        }
        self.turn(pace, before, first);
        for &row in rows {
            match &mut self.way {
                Way::Direct => {
                    if let Some(previous) = self.previous {
                        // Forgetting old lateness keeps a slow drift from adding up to a false gap.
                        self.lateness = (self.lateness * 0.9).max(-0.5)
                            + (row.time - previous.time) / pace.period
                            - 1.0;
                        let lost = if self.lateness > 0.7 { self.lateness.round() } else { 0.0 };
                        self.lateness -= lost;
                        self.output.lost(lost as u32);
                    }
                    self.output.sample(row.axes, None);
                }
                Way::Interpolated(grid) => grid.pass(row, &mut self.output),
                Way::Retimed { stamp } => {
                    // A burst that trickles through a slow port would pass for a faster rate.
                    let interval = self.previous.map_or(0.0, |previous| row.time - previous.time);
                    let trickles = (0.0..0.92 * pace.period).contains(&interval)
                        && row.time - *stamp < LONGEST_TRICKLE;
                    if !(pace.stamps == Stamps::Bursts && trickles) {
                        *stamp = row.time;
                    }
                    self.output.sample(row.axes, Some(*stamp));
                }
            }
            self.passed(row, pace.period)?;
        }
        Ok(())
    }

    /// For a row of a file with no clock.
    pub fn pass_untimed(&mut self, row: Sample, period: f64) -> Result<()> {
        self.output.sample(row.axes, None);
        self.passed(Sample { shown: self.found.counted_seconds, ..row }, period)
    }

    /// Chooses the way for a stretch that starts with the row `first`.
    fn turn(&mut self, pace: Pace, before: Pace, first: &Sample) {
        let is_new_rate = is_new_rate(&pace, &before);
        if is_new_rate {
            self.pace = Some(pace);
        }
        match (&mut self.way, pace.stamps) {
            (Way::Direct, Stamps::Even) if !is_new_rate => {}
            (Way::Retimed { .. }, stamps) if stamps != Stamps::Uneven && !is_new_rate => {}
            // While the sensor lies still, nothing shows that uneven stamps are true.
            (Way::Interpolated(grid), Stamps::Even | Stamps::Uneven | Stamps::Unproven) => {
                grid.suit(pace.hz(), &mut self.output);
            }
            (_, Stamps::Even | Stamps::Uneven) => {
                let mut grid = Grid::new(Grid::rate_for(pace.hz()), self.previous);
                grid.suit(pace.hz(), &mut self.output);
                self.way = Way::Interpolated(grid);
            }
            (way, _) => {
                if is_new_rate || matches!(way, Way::Interpolated(_)) {
                    self.output.set_rate(nominal(&pace));
                    self.pace = Some(pace);
                }
                self.way = Way::Retimed { stamp: first.time };
                // A `Retimer` starts afresh here, and cannot see this gap.
                let interval = self.previous.map_or(0.0, |previous| first.time - previous.time);
                if interval > 1.5 * pace.longest.max(before.longest) {
                    self.output.lost((interval / pace.period - 1.0).round() as u32);
                }
            }
        }
        match &self.way {
            Way::Direct => {}
            Way::Interpolated(grid) => _ = self.found.grid_hz.get_or_insert(grid.hz),
            Way::Retimed { .. } => _ = self.found.retimed_hz.get_or_insert(pace.hz()),
        }
    }

    fn skip_slow(&mut self, row: Sample, period: f64) {
        self.pass_true_steps(row);
        let Some(previous) = self.previous.replace(row) else { return };
        let interval = (row.time - previous.time).max(0.0);
        match &mut self.way {
            Way::Interpolated(grid) => grid.skip_to(row, &mut self.output),
            _ => self.output.lost((interval / period).round() as u32),
        }
        self.found.slow_seconds += interval;
        if distance(row.axes, previous.axes) > 0.1 {
            self.found.slow_moving_seconds += interval.min(2.0);
        }
    }

    fn pass_true_steps(&mut self, row: Sample) {
        if row.true_steps > 0 {
            self.output.readings.push_back(Reading::TrueSteps(row.true_steps));
        }
    }

    fn passed(&mut self, row: Sample, period: f64) -> Result<()> {
        // Within a burst, only the first row's stamp says when it was taken.
        let is_apart = |previous: Sample| (row.shown - previous.shown).abs() > 0.9 * period;
        let is_due = self.told.is_none_or(|told| (row.shown - told).abs() >= 1.0);
        if let Some(origin) = self.origin.filter(|_| is_due && self.previous.is_none_or(is_apart)) {
            self.told = Some(row.shown);
            self.output.readings.push_back(Reading::Clock(origin.plus(row.shown)));
        }
        self.pass_true_steps(row);
        self.previous = Some(row);
        self.found.counted_seconds += period;
        self.gravity.as_mut().map_or(Ok(()), |watch| watch.see(row.line, row.axes, period))
    }
}

/// Stamps that are not even give the rate less exactly, here and below.
fn is_new_rate(pace: &Pace, before: &Pace) -> bool {
    let is_even = pace.stamps == Stamps::Even && before.stamps == Stamps::Even;
    (pace.period / before.period).ln().abs() > if is_even { 0.03 } else { 0.06 }
}

pub fn is_slow(pace: &Pace) -> bool {
    pace.hz() < RATES_HZ.start() * if pace.stamps == Stamps::Even { 0.98 } else { 0.95 }
}

/// The nearest half hertz, if the stamps' errors could explain the difference.
fn nominal(pace: &Pace) -> f64 {
    let round = (pace.hz() * 2.0).round() / 2.0;
    let error = if pace.stamps == Stamps::Even { 0.002 } else { 0.006 };
    if (round / pace.hz() - 1.0).abs() < error { round } else { pace.hz() }
}
