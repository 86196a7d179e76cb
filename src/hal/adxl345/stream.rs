//! From what the chip sends to samples, with every loss accounted for.

use super::register::{data_format, interrupt};
use super::settings::Output;
use crate::hal::{Loss, Nap};
use crate::{Accel, Number, Scale};

/// The samples that the FIFO holds, and the most that it counts. The output registers hold one more.
pub const FIFO_SAMPLES: usize = 32;

/// What the next batch must say about the time since the last.
#[derive(Debug)]
pub struct Stream {
    pub lost: Loss,
    pub nap: Nap,
}

impl Stream {
    pub const NEW: Self = Self { lost: Loss::NONE, nap: Nap::Awake };

    /// Notes that the chip stops, or forgets its samples.
    pub const fn interrupt(&mut self) {
        self.lost = Loss::UNKNOWN;
    }

    /// Notes any loss that INT_SOURCE reveals.
    pub const fn observe(&mut self, source: u8) {
        if self.nap.is_new_overrun(source & interrupt::OVERRUN != 0) {
            self.lost = Loss::UNKNOWN;
        }
    }
}

impl Output {
    /// Scales the words of the data registers, in any of the chip's formats.
    #[inline]
    pub fn decode<N: Number>(self, [x, y, z]: [i16; 3]) -> Accel<N> {
        let range = self.data_format & data_format::RANGE;
        let extra_bits = if self.data_format & data_format::FULL_RES != 0 { range } else { 0 };
        let padding = if self.data_format & data_format::JUSTIFY != 0 { 6 - extra_bits } else { 0 };
        let scale = match range - extra_bits {
            0 => const { Scale::ratio(256, 1) },
            1 => const { Scale::ratio(128, 1) },
            2 => const { Scale::ratio(64, 1) },
            _ => const { Scale::ratio(32, 1) },
        };
        Accel::from_counts([x >> padding, y >> padding, z >> padding], scale)
    }
}
