//! From a counter that wraps to nanoseconds.

pub(crate) const MILLISECOND: i64 = 1_000_000;
pub(super) const SECOND: i64 = 1000 * MILLISECOND;

#[derive(Clone, Debug)]
pub(super) struct Counter {
    last: Option<u32>,
    /// Nanoseconds in `1 << shift` ticks, which spares each stamp a long division.
    scale: u32,
    shift: u8,
    unused_bits: u8,
}

impl Counter {
    /// `hz` is not zero, and `bits` is from 1 to 32.
    pub(super) const fn new(hz: u32, bits: u8) -> Self {
        let shift = (hz | 1).ilog2();
        let scale = match ((SECOND as u64) << shift).checked_div(hz as u64) {
            Some(scale) => scale as u32,
            None => 0,
        };
        Self { last: None, scale, shift: shift as u8, unused_bits: 32 - bits }
    }

    /// The time since the last stamp, the shorter way round. `None` for the first.
    pub(super) fn advance(&mut self, stamp: u32) -> Option<i64> {
        let ticks = stamp.wrapping_sub(self.last.replace(stamp)?);
        Some(self.length((((ticks << self.unused_bits) as i32) >> self.unused_bits).into()))
    }

    /// `time`, less whole turns of the clock, so that it is within half a turn of zero.
    pub(super) fn nearest(&self, time: i64) -> i64 {
        let half = self.length(1 << (31 - self.unused_bits));
        if time.abs() <= half {
            return time;
        }
        let folded = ((time.abs() + half) as u64 % (2 * half as u64).max(1)) as i64 - half;
        if time < 0 { -folded } else { folded }
    }

    fn length(&self, ticks: i64) -> i64 {
        (ticks * i64::from(self.scale)) >> self.shift
    }
}
