//! The units in which the detector works.
//!
//! | Quantity | Unit |
//! |---|---|
//! | Time between samples | a *tick* of 80 ms |
//! | Time between peaks | [`Eighths`] of a tick |
//! | Time in the ledger | milliseconds, in names that end in `_ms` |
//! | Acceleration | 1/1024 g; in the waveform, 1/32 g for an axis and 1/64 g for the bounce |
//! | Features | [`Log`]: sixteenths of a doubling |
//! | Steps, shares and evidence | parts of [`ONE`] |

use crate::math::log2_sixteenths;
use core::ops::{Add, Sub};

/// Every rate is brought to 12.5 Hz, so no rule can depend on the sensor's.
pub(super) const TICK_MS: u16 = 80;

/// One step, the whole of a share, or an output of 1.0 from the network.
pub const ONE: i32 = 512;

/// A time, in eighths of a tick. It is never negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Eighths(pub(super) i32);

impl Eighths {
    pub(super) const fn of_ticks(ticks: i32) -> Self {
        Self(8 * ticks)
    }

    pub(super) fn nearest_ticks(self) -> usize {
        (self.0 + 4) as usize >> 3
    }

    pub(super) fn ms(self) -> i32 {
        self.0 * i32::from(TICK_MS / 8)
    }

    pub(super) fn log(self) -> Log {
        Log::of(self.0)
    }
}

/// Sixteen times a base-2 logarithm, in which ratios are differences: 16 more is twice as much.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Log(pub(super) i32);

impl Log {
    /// Of a value that is not negative. Zero counts as one.
    pub(super) fn of(value: i32) -> Self {
        Self(log2_sixteenths(value as u32))
    }
}

macro_rules! add_and_subtract {
    ($($unit:ident),*) => {$(
        impl Add for $unit {
            type Output = Self;

            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }

        impl Sub for $unit {
            type Output = Self;

            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }
    )*};
}

add_and_subtract!(Eighths, Log);
