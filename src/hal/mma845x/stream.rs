//! From what the chip sends to samples, with every loss accounted for.

use super::register::{ctrl_reg1, f_status, status};
use super::settings::Settings;
use crate::hal::{Loss, Nap};
use core::mem;

pub const FIFO_SAMPLES: usize = 32;
pub const SAMPLE_BYTES: usize = 6;

/// What the next batch must say about the time since the last.
#[derive(Debug)]
pub struct Stream {
    pub lost: Loss,
    pub nap: Nap,
    /// Whether there are earlier samples for a pause to break from.
    is_flowing: bool,
    /// A burst failed or was dropped, and may or may not have taken its samples.
    is_burst_unfinished: bool,
}

impl Stream {
    pub const NEW: Self =
        Self { lost: Loss::NONE, nap: Nap::Awake, is_flowing: false, is_burst_unfinished: false };

    /// Notes that the chip stops, or forgets its samples.
    pub fn interrupt(&mut self) {
        if mem::take(&mut self.is_flowing) | mem::take(&mut self.is_burst_unfinished) {
            self.lost = Loss::UNKNOWN;
        }
    }

    /// Notes that a burst is about to take samples. If it does not finish, the next status tells
    /// what it cost.
    pub const fn begin_burst(&mut self) {
        self.is_burst_unfinished = true;
    }

    pub const fn finish_burst(&mut self) {
        (self.is_burst_unfinished, self.is_flowing) = (false, true);
    }

    /// Notes any loss that register 0 reveals.
    pub fn observe(&mut self, settings: Settings, status: u8) {
        if mem::take(&mut self.is_burst_unfinished) {
            // With no FIFO and nothing new since, the burst took exactly one sample.
            let took_one = !settings.uses_fifo() && settings.waiting(status) == 0;
            let is_counted = took_one && self.lost == Loss::NONE;
            self.lost = if is_counted { Loss::samples(1) } else { Loss::UNKNOWN };
        }
        if self.nap.is_new_overrun(settings.has_overrun(status)) {
            self.lost = Loss::UNKNOWN;
        }
    }
}

impl Settings {
    /// The number of samples that register 0 says are waiting, at most [`FIFO_SAMPLES`].
    pub fn waiting(self, status: u8) -> usize {
        if !self.is_measuring() {
            // What is left over in standby may have been measured in another range.
            0
        } else if self.uses_fifo() {
            usize::from(status & f_status::COUNT).min(FIFO_SAMPLES)
        } else {
            usize::from(status & status::DATA_READY != 0)
        }
    }

    pub fn is_at_watermark(self, status: u8) -> bool {
        self.is_measuring() && self.uses_fifo() && status & f_status::WATERMARK != 0
    }

    pub fn has_overrun(self, status: u8) -> bool {
        self.is_measuring() && status & status::OVERRUN != 0
    }

    pub fn bytes_per_sample(self) -> usize {
        if self.is_fast_read() { SAMPLE_BYTES / 2 } else { SAMPLE_BYTES }
    }

    /// Takes one sample's left-justified words from the front of `bytes`.
    #[inline(always)]
    pub fn take_words(self, bytes: &mut &[u8]) -> [i16; 3] {
        let word = |high, low| i16::from_be_bytes([high, low]);
        let words;
        (words, *bytes) = match **bytes {
            [x, y, z, ref later @ ..] if self.is_fast_read() => {
                ([word(x, 0), word(y, 0), word(z, 0)], later)
            }
            [xh, xl, yh, yl, zh, zl, ref later @ ..] => {
                ([word(xh, xl), word(yh, yl), word(zh, zl)], later)
            }
            _ => Default::default(),
        };
        words
    }

    fn is_fast_read(self) -> bool {
        self.ctrl_reg1 & ctrl_reg1::FAST_READ != 0
    }
}
