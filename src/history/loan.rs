//! Steps that two days have shown, because the clock went back across the day's turn.

use super::calendar::Minute;
use super::tally::Tally;
use core::ops::Range;

/// While the clock is behind a later day's steps, today shows them. A phone that reads today then
/// has a figure that includes them, and writing that figure back must not add them again.
#[derive(Clone, Debug)]
pub(super) struct Loan {
    /// The days that may have shown a later day's steps.
    pub(super) days: Range<Minute>,
    /// The most that any of them showed.
    pub(super) tally: Tally,
}

impl Loan {
    pub(super) const NONE: Self = Self { days: 0..0, tally: Tally::ZERO };

    /// Notes that `days` show `tally`. An earlier loan stands while one of its days is `kept`.
    pub(super) fn add(&mut self, days: Range<Minute>, tally: Tally, kept: Range<Minute>) {
        if self.days.end <= kept.start || self.days.start >= kept.end {
            *self = Self { days, tally };
        } else {
            self.days = self.days.start.min(days.start)..self.days.end.max(days.end);
            self.tally += tally - self.tally;
        }
    }
}
