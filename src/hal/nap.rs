//! Counting the samples that a sleep leaves unread.

use crate::{Gap, SampleRate};

/// A clock that seems to have gone further has more likely gone back.
const LONGEST_MS: u32 = i32::MAX as u32;

/// Works out how many samples went unread while the processor slept.
///
/// A chip cannot count the samples that it overwrites in its FIFO, so this counts them by a clock.
/// You need it only to implement [`Sleep`](super::blocking::Sleep) for a chip that this crate has
/// no driver for. `docs/guides/sensors.md` shows how.
///
/// ```
/// use pedometry::hal::Nap;
/// use pedometry::{Gap, SampleRate};
///
/// // A minute at 25 Hz is 1500 samples, and the FIFO still has the last 32.
/// let nap = Nap::begin(5000, 0);
/// assert_eq!(nap.end(65_000, 32, SampleRate::from_hz(25)), Gap::asleep(1468));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "the time of the sleep is lost without it"]
pub struct Nap {
    since_ms: u32,
    /// Samples that had been taken by then, and not read.
    owed: u32,
}

impl Nap {
    /// Begins at `now_ms`, with `waiting` samples still in the FIFO.
    ///
    /// The clock is any that runs while the processor sleeps. It may wrap.
    pub const fn begin(now_ms: u32, waiting: u32) -> Self {
        Self { since_ms: now_ms, owed: waiting }
    }

    /// Ends at `now_ms`, with `waiting` samples in the FIFO of a chip that measures at `rate`.
    ///
    /// Returns the gap that comes before those samples. Report it in place of the overrun that the
    /// sleep has caused. It is of zero samples if the FIFO held the whole sleep, and of unknown
    /// length after more than 24 days.
    pub const fn end(self, now_ms: u32, waiting: u32, rate: SampleRate) -> Gap {
        let slept_ms = now_ms.wrapping_sub(self.since_ms);
        let taken = (slept_ms as u64 * rate.millihertz() as u64 + 500_000) / 1_000_000;
        let unread = (taken + self.owed as u64).saturating_sub(waiting as u64);
        if slept_ms > LONGEST_MS || unread > u32::MAX as u64 {
            return Gap::UNKNOWN;
        }
        Gap::asleep(unread as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::{Gap, LONGEST_MS, Nap, SampleRate};

    #[test]
    fn the_gap_is_what_was_taken_and_is_no_longer_waiting() {
        let rate = SampleRate::from_millihertz(12_500);
        let nap = Nap::begin(u32::MAX - 999, 3);
        assert_eq!(nap.end(7000, 32, rate), Gap::asleep(3 + 100 - 32));
        assert_eq!(nap.end(0, 17, rate), Gap::asleep(0));
    }

    #[test]
    fn a_sleep_that_cannot_be_counted_is_of_unknown_length() {
        let (nap, rate) = (Nap::begin(0, 0), SampleRate::from_hz(400));
        assert_eq!(nap.end(LONGEST_MS, 0, rate), Gap::asleep(858_993_459));
        assert_eq!(nap.end(LONGEST_MS + 1, 0, rate), Gap::UNKNOWN);
        assert_eq!(nap.end(LONGEST_MS, 0, SampleRate::from_hz(4000)), Gap::UNKNOWN);
    }
}
