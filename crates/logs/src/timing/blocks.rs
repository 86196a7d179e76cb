//! Puts back blocks of rows that were stored out of order, before their jumps are taken for a clock's.

use crate::reading::Sample;
use crate::signal::{median, quantile};
use std::collections::VecDeque;

/// How many rows are sorted at a time. The newer half is sorted again with the rows that follow.
const WINDOW_ROWS: usize = 16_000;
/// More rows than this between two pauses come from a file through a pipe, and not from a sensor.
const MOST_LIVE_ROWS: usize = 2000;

#[derive(Default)]
pub struct Blocks {
    rows: VecDeque<Sample>,
    /// How many of them may be passed on.
    ready: usize,
    since_pause: usize,
}

impl Blocks {
    /// Returns the line of a row that was out of order, if rows have just been sorted.
    pub fn push(&mut self, sample: Sample) -> Option<u64> {
        self.rows.push_back(sample);
        self.since_pause += 1;
        if self.rows.len() < WINDOW_ROWS {
            return None;
        }
        self.ready = WINDOW_ROWS / 2;
        self.sort()
    }

    /// Lets all rows go if the stream is live, or has stopped. Returns what [`push`](Self::push) does.
    pub fn pause(&mut self) -> Option<u64> {
        if std::mem::take(&mut self.since_pause) > MOST_LIVE_ROWS {
            return None;
        }
        self.release();
        // A few rows of a clock that wraps often could fit end to end by chance.
        (self.rows.len() > MOST_LIVE_ROWS).then(|| self.sort()).flatten()
    }

    /// Lets all rows go.
    pub fn release(&mut self) {
        self.ready = self.rows.len();
    }

    pub fn pop(&mut self) -> Option<Sample> {
        self.ready = self.ready.checked_sub(1)?;
        self.rows.pop_front()
    }

    /// Returns the line of a row that was out of order, if it sorts them.
    pub fn sort(&mut self) -> Option<u64> {
        let rows = self.rows.make_contiguous();
        let line = rows.windows(2).find(|pair| pair[1].time < pair[0].time)?[1].line;
        let order = sorted(rows.iter().map(|row| row.time))?;
        self.rows = order.into_iter().map(|(_, index)| rows[index]).collect();
        Some(line)
    }
}

/// The times in order, each with its index, if the pieces then fit end to end. After a wrap or a
/// clock that was set back they would overlap or leave a hole, and jitter makes no pieces of any size.
pub fn sorted(times: impl Iterator<Item = f64>) -> Option<Vec<(f64, usize)>> {
    // A row with no time goes with the one before it.
    let times = times.scan(f64::MIN, |latest, time| {
        *latest = if time.is_finite() { time } else { *latest };
        Some(*latest)
    });
    let mut order: Vec<(f64, usize)> = times.zip(0..).collect();
    let falls = order.windows(2).filter(|pair| pair[1].0 < pair[0].0).count();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    let pieces: Vec<_> = order.chunk_by(|a, b| b.1 == a.1 + 1).collect();
    let seams = pieces.len().checked_sub(1)?;
    if !(1..=6 * falls).contains(&seams)
        || median(pieces.iter().map(|piece| piece.len() as f64))? < 3.0
    {
        return None;
    }
    let within = quantile(0.99, pieces.iter().flat_map(|piece| steps(piece))).unwrap_or(0.0);
    let fits =
        0.6 * quantile(0.25, steps(&order))?..=1.5 * within.max(quantile(0.25, steps(&order))?);
    let is_fit =
        |pair: &&[&[(f64, usize)]]| fits.contains(&(pair[1][0].0 - pair[0][pair[0].len() - 1].0));
    (3 * pieces.windows(2).filter(is_fit).count() >= 2 * seams).then_some(order)
}

fn steps(times: &[(f64, usize)]) -> impl Iterator<Item = f64> {
    times.windows(2).map(|pair| pair[1].0 - pair[0].0).filter(|&step| step > 0.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pause_in_a_pipe_does_not_let_blocks_go_unsorted() {
        let mut blocks = Blocks::default();
        for rows in [0..3000, 4000..5000, 3000..4000] {
            rows.clone().for_each(|row| _ = blocks.push(Sample::new(row, row as f64, [0.0; 3], 0)));
            if rows.end == 5000 {
                blocks.pause();
                assert!(blocks.pop().is_none());
            }
        }
        blocks.pause();
        assert!(std::iter::from_fn(|| blocks.pop()).map(|row| row.line).eq(0..5000));
    }
}
