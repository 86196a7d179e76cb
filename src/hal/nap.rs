//! Counting the samples that a sleep leaves unread.

use super::Error;
use super::owed_gap::OwedGap;
use crate::error::require;
use crate::{ConfigError, Gap, SampleRate};
use core::mem;

/// A clock that seems to have gone further has more likely gone back.
const LONGEST_MS: u32 = i32::MAX as u32;

/// Where a stream stands to a sleep. A chip cannot count what it overwrites, but a clock can.
#[derive(Clone, Copy, Debug)]
pub enum Nap {
    Awake,
    /// `owed` samples had been taken by `since_ms`, and the caller had not heard of them.
    Asleep {
        since_ms: u32,
        owed: u32,
    },
    /// The chip has overrun, and no sample has been read since. `unread` are still to be reported.
    Woken {
        unread: u32,
    },
}

impl Nap {
    /// Starts counting from the `waiting` samples, unless an earlier try has started already.
    pub fn begin(&mut self, now_ms: u32, waiting: usize, lost: OwedGap) {
        let unread = match *self {
            Self::Awake => 0,
            Self::Asleep { .. } => return,
            Self::Woken { unread } => unread,
        };
        let owed =
            unread.saturating_add(waiting as u32).saturating_add(lost.counted().unwrap_or(0));
        *self = Self::Asleep { since_ms: now_ms, owed };
    }

    /// Takes over an uncounted loss, if the clock shows more samples than are `waiting`.
    pub fn end(&mut self, now_ms: u32, rate: SampleRate, waiting: usize, lost: &mut OwedGap) {
        let Self::Asleep { since_ms, owed } = *self else { return };
        let slept_ms = now_ms.wrapping_sub(since_ms);
        let taken = (u64::from(slept_ms) * u64::from(rate.millihertz()) + 500_000) / 1_000_000;
        let unread = (taken + u64::from(owed)).saturating_sub(waiting as u64);
        *self = match u32::try_from(unread) {
            Ok(unread @ 1..) if *lost == OwedGap::UNKNOWN && slept_ms <= LONGEST_MS => {
                *lost = OwedGap::NONE;
                Self::Woken { unread }
            }
            _ => Self::Awake,
        };
    }

    /// The gap that a drain must give before anything else. It has a batch to itself, so that no
    /// failed transfer can turn hours that are known into a gap of unknown length.
    pub fn report(&mut self) -> Option<Gap> {
        match self {
            Self::Woken { unread } => (*unread > 0).then(|| Gap::asleep(mem::take(unread))),
            // Draining while asleep takes samples that `end` would count again.
            _ => {
                *self = Self::Awake;
                None
            }
        }
    }

    /// Whether the chip shows an overrun other than the one that the sleep caused.
    pub const fn is_new_overrun(&mut self, has_overrun: bool) -> bool {
        if !has_overrun {
            self.clear_overrun();
        }
        has_overrun && !matches!(self, Self::Woken { .. })
    }

    /// Notes that the FIFO has room again, as it does once a sample is read.
    pub const fn clear_overrun(&mut self) {
        if let Self::Woken { unread: 0 } = self {
            *self = Self::Awake;
        }
    }
}

/// A chip in standby would never wake anyone. That is the caller's mistake, unless the chip `is_lost`.
pub fn check_can_wake<E>(is_measuring: bool, is_lost: bool) -> Result<(), Error<E>> {
    check_is_measuring(is_measuring)
        .map_err(|refusal| if is_lost { Error::LostSettings } else { Error::Config(refusal) })
}

const fn check_is_measuring(is_measuring: bool) -> Result<(), ConfigError> {
    require!(is_measuring, "sensor", "measuring before it can sleep until motion");
    Ok(())
}
