//! The losses that pauses, overruns and unfinished bursts leave in the stream of samples.

use super::settings::Settings;
use crate::hal::nap_state::NapState;
use crate::hal::owed_gap::OwedGap;
use core::mem;

/// What the next batch must say about the time since the last.
#[derive(Debug)]
pub struct Stream {
    pub lost: OwedGap,
    pub nap: NapState,
    /// Whether there are earlier samples for a pause to break from.
    is_flowing: bool,
    /// A burst failed or was dropped, and may or may not have taken its samples.
    is_burst_unfinished: bool,
}

impl Stream {
    pub const NEW: Self = Self {
        lost: OwedGap::NONE,
        nap: NapState::Awake,
        is_flowing: false,
        is_burst_unfinished: false,
    };

    /// Notes that the chip stops, or forgets its samples.
    pub fn interrupt(&mut self) {
        if mem::take(&mut self.is_flowing) | mem::take(&mut self.is_burst_unfinished) {
            self.lost = OwedGap::UNKNOWN;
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
            let is_counted = took_one && self.lost == OwedGap::NONE;
            self.lost = if is_counted { OwedGap::samples(1) } else { OwedGap::UNKNOWN };
        }
        if self.nap.is_new_overrun(settings.has_overrun(status)) {
            self.lost = OwedGap::UNKNOWN;
        }
    }
}
