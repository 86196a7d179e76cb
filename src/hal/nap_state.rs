//! How this crate's drivers carry a [`Nap`] through transfers that fail.

use super::owed_gap::OwedGap;
use super::{Error, Nap};
use crate::error::require;
use crate::{ConfigError, Gap, SampleRate};
use core::mem;

/// Where a stream stands to a sleep.
#[derive(Clone, Copy, Debug)]
pub enum NapState {
    Awake,
    /// It `follows_loss` if an uncounted one was still to be reported when it began.
    Asleep {
        nap: Nap,
        follows_loss: bool,
    },
    /// The chip has overrun, and no sample has been read since. `unread` are still to be reported.
    Woken {
        unread: u32,
    },
}

impl NapState {
    /// Starts counting from the `waiting` samples, unless an earlier try has started already.
    pub fn begin(&mut self, now_ms: u32, waiting: usize, lost: OwedGap) {
        let unread = match *self {
            Self::Awake => 0,
            Self::Asleep { .. } => return,
            Self::Woken { unread } => unread,
        };
        let owed =
            unread.saturating_add(waiting as u32).saturating_add(lost.counted().unwrap_or(0));
        let follows_loss = lost == OwedGap::UNKNOWN;
        *self = Self::Asleep { nap: Nap::begin(now_ms, owed), follows_loss };
    }

    /// Takes over an uncounted loss that the sleep explains. A sleep that just fills the FIFO looks
    /// like an overrun too, though the clock shows no more samples than are `waiting`.
    pub fn end(&mut self, now_ms: u32, rate: SampleRate, waiting: usize, lost: &mut OwedGap) {
        let Self::Asleep { nap, follows_loss } = *self else { return };
        *self = match nap.end(now_ms, waiting as u32, rate).lost_samples() {
            Some(unread) if *lost == OwedGap::UNKNOWN && (unread > 0 || !follows_loss) => {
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
