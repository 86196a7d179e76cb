//! Turns the times that a logger wrote into what firmware would tell a pedometer.
//!
//! `blocks` sorts, `jumps` makes the clock continuous, and `pace` measures the rate some seconds at a time. Then
//! `route` passes rows on as they are, by way of a `grid`, or to the library's `Retimer`.

mod blocks;
mod findings;
mod grid;
mod jumps;
mod output;
mod pace;
mod route;

pub use blocks::sorted;
pub use findings::{rounded, too_slow};

use crate::gravity;
use crate::input::Next;
use crate::problem::{Problem, Result};
use crate::reading::{Moment, Reading, Sample};
use crate::units::Sensor;
use blocks::Blocks;
use jumps::Jumps;
use pace::{Pace, Stamps};
use route::{Route, is_slow};

/// How much is held back to be measured: enough rows and seconds, but never over the most rows.
const WINDOW_ROWS: usize = 2800;
const WINDOW_SECONDS: f64 = 30.0;
const MOST_ROWS: usize = 32_768;
/// How much of a live stream gives its first rate.
const FIRST_LIVE_SECONDS: f64 = 4.0;
/// How far the column may be from a stated rate. Sensor clocks are off by a few percent.
const TOLERANCE: f64 = 0.1;

const IF_WRONG: &str = "only if you know the column to be wrong, add --time-column none";

/// Why the rows that are held back are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Release {
    Full,
    Idle,
    End,
}

pub struct Timing {
    blocks: Blocks,
    /// Why rows are to be released, once `blocks` has none left.
    pause: Option<Release>,
    /// `None` if there is no clock.
    jumps: Option<Jumps>,
    stated_hz: Option<f64>,
    /// Rows in order. The first `done` have been passed on, and are kept for measuring.
    rows: Vec<Sample>,
    done: usize,
    route: Route,
}

impl Timing {
    /// For rows whose clock ticks every `unit` seconds or, with no clock, that come at `stated_hz`.
    pub fn new(
        unit: Option<f64>,
        stated_hz: Option<f64>,
        sensor: Sensor,
        origin: Option<Moment>,
    ) -> Self {
        let mut route = Route::default();
        route.origin = origin;
        route.gravity = (sensor == Sensor::Accel).then(gravity::Watch::default);
        if let (None, Some(hz)) = (unit, stated_hz) {
            route.output.set_rate(hz);
        }
        let (blocks, pause) = Default::default();
        Self {
            blocks,
            pause,
            jumps: unit.map(Jumps::new),
            stated_hz,
            rows: Vec::new(),
            done: 0,
            route,
        }
    }

    pub fn pop(&mut self) -> Option<Reading> {
        self.route.output.readings.pop_front()
    }

    /// Call it only once [`advance`](Self::advance) has nothing left to do.
    pub fn push(&mut self, next: Next<Sample>) {
        let (disorder, pause) = match next {
            Next::Item(sample) => (self.blocks.push(sample), None),
            Next::Idle => (self.blocks.pause(), Some(Release::Idle)),
            Next::End => (self.blocks.sort(), Some(Release::End)),
        };
        disorder.into_iter().for_each(|line| self.route.found.disorder.add(line));
        if pause == Some(Release::End) || self.jumps.is_none() {
            self.blocks.release();
        }
        self.pause = pause;
    }

    /// Works on a row that is waiting, or on a pause. Returns whether there was one.
    pub fn advance(&mut self) -> Result<bool> {
        let worked = match self.blocks.pop() {
            Some(sample) => self.take(sample),
            None => match self.pause.take() {
                Some(Release::End) => self.end(),
                Some(_) => self.idle(),
                None => return Ok(false),
            },
        };
        worked.map(|()| true)
    }

    fn take(&mut self, sample: Sample) -> Result<()> {
        let Some(jumps) = &mut self.jumps else {
            return self.route.pass_untimed(sample, self.stated_hz.map_or(0.0, f64::recip));
        };
        jumps.push(sample);
        self.rows.extend(std::iter::from_fn(|| jumps.pop(false)));
        let fresh = &self.rows[self.done..];
        let is_full = fresh.len() >= WINDOW_ROWS && span(fresh) >= WINDOW_SECONDS;
        if is_full || fresh.len() >= MOST_ROWS { self.release(Release::Full) } else { Ok(()) }
    }

    /// Passes on what a live stream has given so far.
    fn idle(&mut self) -> Result<()> {
        if self.route.has_begun() || span(&self.rows) >= FIRST_LIVE_SECONDS {
            self.release(Release::Idle)?;
        }
        self.route.output.readings.push_back(Reading::Idle);
        Ok(())
    }

    fn end(&mut self) -> Result<()> {
        self.release(Release::End)?;
        self.route.found.verdict()?;
        self.route.gravity.as_ref().map_or(Ok(()), gravity::Watch::verdict)
    }

    /// Measures the rows that are held back, and passes them on.
    fn release(&mut self, why: Release) -> Result<()> {
        let Some(jumps) = &mut self.jumps else { return Ok(()) };
        self.rows.extend(std::iter::from_fn(|| jumps.pop(why == Release::End)));
        let fresh = self.rows.len() - self.done;
        if fresh == 0 {
            return Ok(());
        }
        self.put_in_order();
        if !self.route.has_begun() {
            self.time_the_start();
        }
        // The newest rows are measured again with those that follow, in case the rate is changing.
        let end = self.rows.len() - if why == Release::Full { fresh / 4 } else { 0 };
        let stretches = pace::stretches(&self.rows);
        if !self.route.has_begun() {
            self.begin(stretches.iter().filter_map(|(_, pace)| *pace).collect())?;
        }
        for (range, pace) in stretches {
            let rows = self.rows.get(range.start.max(self.done)..range.end.min(end));
            self.route.pass(rows.unwrap_or_default(), pace, span(&self.rows[range]))?;
        }
        let is_recent = |row: &&Sample| self.rows[end - 1].time - row.time < WINDOW_SECONDS;
        self.done = self.rows[..end].iter().rev().take(MOST_ROWS / 4).take_while(is_recent).count();
        self.rows.drain(..end - self.done);
        Ok(())
    }

    /// Gives times to the rows from before the clock started, at the rate of those after.
    fn time_the_start(&mut self) {
        let mut runs = self.rows.chunk_by(|a, b| a.time == b.time).map(<[_]>::len);
        let (Some(stuck), Some(longest)) = (runs.next(), runs.max()) else { return };
        let (start, rest) = self.rows.split_at_mut(stuck - 1);
        if stuck < 20 * longest {
            return;
        }
        let Some(&(_, Some(pace))) = pace::stretches(rest).first() else { return };
        for (before, row) in (1..).zip(start.iter_mut().rev()) {
            row.time -= f64::from(before) * pace.period;
        }
    }

    /// Sorts rows only if that gives even stamps. Otherwise it is the stamps that are out of order.
    fn put_in_order(&mut self) {
        let fresh = &mut self.rows[self.done..];
        if fresh.is_sorted_by(|a, b| a.time <= b.time) {
            return;
        }
        let mut sorted = fresh.to_vec();
        sorted.sort_by(|a, b| a.time.total_cmp(&b.time));
        if pace::is_even(&sorted) {
            let late = fresh.windows(2).filter(|pair| pair[1].time < pair[0].time);
            late.for_each(|pair| self.route.found.disorder.add(pair[1].line));
            fresh.copy_from_slice(&sorted);
        }
    }

    /// Sets the first rate, by the first pace that is fast enough.
    fn begin(&mut self, mut paces: Vec<Pace>) -> Result<()> {
        let line = self.rows[0].line;
        if let Some(first) = paces.first().filter(|_| paces.iter().all(is_slow)) {
            let problem = too_slow(line, first.hz());
            return Err(if self.stated_hz.is_some() { problem.and(IF_WRONG) } else { problem });
        }
        paces.retain(|pace| !is_slow(pace));
        let period = self.stated_hz.map(f64::recip);
        let stated = period.map(|period| Pace { stamps: Stamps::Bursts, period, longest: period });
        let Some(first) = paces.first().copied().or(stated) else {
            let cause = "the time hardly advances, so the sample rate is unknown: give --rate HZ";
            return Err(Problem::at(line, cause));
        };
        let agrees = |hz: f64, pace: &Pace| (hz * pace.period - 1.0).abs() <= TOLERANCE;
        if let Some(stated) = self.stated_hz
            && !paces.iter().chain([&first]).any(|pace| agrees(stated, pace))
        {
            let cause = format!("the time column gives {:.1} Hz, not {stated} Hz", first.hz());
            return Err(Problem::at(line, format!("{cause}: leave the rate out or, {IF_WRONG}")));
        }
        self.route.begin(first, &paces, self.stated_hz.filter(|&hz| agrees(hz, &first)));
        Ok(())
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        let later = self.route.found.notes().into_iter().chain([
            self.route.output.note(),
            self.route.gravity.as_ref().and_then(gravity::Watch::note),
        ]);
        self.jumps.iter().flat_map(Jumps::notes).chain(later.flatten())
    }
}

fn span(rows: &[Sample]) -> f64 {
    rows.first().zip(rows.last()).map_or(0.0, |(first, last)| last.time - first.time)
}
