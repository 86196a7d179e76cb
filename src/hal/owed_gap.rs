//! The gap that a driver owes its caller.

use crate::Gap;
use core::mem;

/// Samples that were lost at one place in a stream, and have not been reported.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct OwedGap(u32);

impl OwedGap {
    pub const NONE: Self = Self(0);
    /// A loss that cannot be counted. Sums saturate, so it stays that way.
    pub const UNKNOWN: Self = Self(u32::MAX);

    pub const fn samples(count: u32) -> Self {
        Self(count)
    }

    /// What a failed read of `asked` samples cost, with `in_hand` already taken for its batch.
    ///
    /// It goes by how many were waiting just `before` and just `after`. A sample that came in between
    /// hides one that was taken, so only all or none is believed, and never so as to hide a gap.
    pub fn of_failed_read(in_hand: usize, asked: usize, before: usize, after: usize) -> Self {
        match before.checked_sub(after) {
            Some(0) if asked > 1 || in_hand > 0 => Self(in_hand as u32),
            Some(taken) if taken == asked => Self(in_hand.saturating_add(taken) as u32),
            _ => Self::UNKNOWN,
        }
    }

    pub const fn counted(self) -> Option<u32> {
        Gap::samples(self.0).lost_samples()
    }

    pub const fn add(&mut self, more: Self) {
        self.0 = self.0.saturating_add(more.0);
    }

    /// The gap to report, after which nothing is owed.
    pub fn report(&mut self) -> Option<Gap> {
        let Self(count) = mem::take(self);
        (count > 0).then_some(Gap::samples(count))
    }

    /// Assumes the worst of a read that is about to take samples from the chip. That covers both a
    /// failed transfer and a dropped future.
    pub const fn begin_read(&mut self) -> Reading {
        Reading { lost_before: mem::replace(self, Self::UNKNOWN) }
    }

    /// Notes that the read lost nothing.
    pub const fn finish_read(&mut self, reading: Reading) {
        *self = reading.lost_before;
    }
}

/// A read in progress. Unless it is finished, the stream has a gap.
#[must_use]
pub struct Reading {
    lost_before: OwedGap,
}
