//! What status and data bytes mean under the chip's settings.

use super::register::{ctrl_reg1, f_status, status};
use super::settings::Settings;

pub(crate) const FIFO_SAMPLES: usize = 32;
pub(crate) const SAMPLE_BYTES: usize = 6;

impl Settings {
    /// The number of samples that register 0 says are waiting, at most [`FIFO_SAMPLES`].
    pub(crate) fn waiting(self, status: u8) -> usize {
        if !self.is_active() {
            // What is left over in standby may have been measured in another range.
            0
        } else if self.uses_fifo() {
            usize::from(status & f_status::COUNT).min(FIFO_SAMPLES)
        } else {
            usize::from(status & status::DATA_READY != 0)
        }
    }

    pub(crate) fn is_at_watermark(self, status: u8) -> bool {
        self.is_active() && self.uses_fifo() && status & f_status::WATERMARK != 0
    }

    pub(crate) fn has_overrun(self, status: u8) -> bool {
        self.is_active() && status & status::OVERRUN != 0
    }

    pub(crate) fn bytes_per_sample(self) -> usize {
        if self.is_fast_read() { SAMPLE_BYTES / 2 } else { SAMPLE_BYTES }
    }

    /// Takes one sample's left-justified words from the front of `bytes`.
    pub(crate) fn take_words(self, bytes: &mut core::slice::Iter<'_, u8>) -> [i16; 3] {
        let mut byte = || bytes.next().copied().unwrap_or(0);
        let mut word =
            || i16::from_be_bytes([byte(), if self.is_fast_read() { 0 } else { byte() }]);
        [word(), word(), word()]
    }

    fn is_fast_read(self) -> bool {
        self.ctrl_reg1 & ctrl_reg1::FAST_READ != 0
    }
}
