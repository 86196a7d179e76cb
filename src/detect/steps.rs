//! What a detector reports.

use crate::I16F16;
use core::num::NonZeroU8;
use fixed::types::U24F8;

/// How the wearer is moving.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Gait {
    /// Walking, stairs included.
    Walk,
    /// Running.
    Run,
}

/// One or more steps that a detector has just confirmed.
///
/// Steps are confirmed some time after they happen, so each has an *age*. That is the time from the
/// step to the latest sample that the detector was given.
///
/// ```
/// use pedometry::{Gait, Steps};
///
/// // Three steps, 500 ms apart. The newest was 200 ms ago.
/// let steps = Steps::new(3, 200, 500, Some(Gait::Walk)).unwrap();
/// assert_eq!(steps.count(), 3);
///
/// let now_ms = 10_000;
/// let times_ms: Vec<u32> = steps.ages_ms().map(|age| now_ms - age).collect();
/// assert_eq!(times_ms, [8800, 9300, 9800]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
// Word-aligned, so that a Cortex-M0 copies it without calling `memcpy`.
#[repr(align(4))]
pub struct Steps {
    count: NonZeroU8,
    gait: Option<Gait>,
    age_ms: u16,
    interval_ms: u16,
}

impl Steps {
    /// Makes the value that a detector of your own returns. Returns `None` if `count` is zero.
    #[inline]
    pub const fn new(count: u8, age_ms: u16, interval_ms: u16, gait: Option<Gait>) -> Option<Self> {
        match NonZeroU8::new(count) {
            Some(count) => Some(Self { count, gait, age_ms, interval_ms }),
            None => None,
        }
    }

    /// How many steps, counting both feet. At least one.
    #[inline]
    pub const fn count(&self) -> u32 {
        self.count.get() as u32
    }

    /// How long ago the newest step happened.
    #[inline]
    pub const fn age_ms(&self) -> u32 {
        self.age_ms as u32
    }

    /// The time from one step to the next, or zero if the detector does not know it yet.
    #[inline]
    pub const fn interval_ms(&self) -> u32 {
        self.interval_ms as u32
    }

    /// How long ago each step happened, oldest first, taking them to be evenly spaced.
    pub fn ages_ms(&self) -> impl Iterator<Item = u32> + use<> {
        let (newest, interval) = (self.age_ms(), self.interval_ms());
        (0..self.count()).rev().map(move |back| newest + back * interval)
    }

    /// Walking or running, if the detector can tell.
    #[inline]
    pub const fn gait(&self) -> Option<Gait> {
        self.gait
    }

    /// The same steps, seen `ms` later.
    #[inline]
    pub(crate) fn older_by(mut self, ms: u32) -> Self {
        self.age_ms = self.age_ms().saturating_add(ms).min(u16::MAX.into()) as u16;
        self
    }

    /// The same steps, found behind a smoother that lags by `samples`, each `period_ms` long.
    pub(crate) fn delayed(self, samples: I16F16, period_ms: U24F8) -> Self {
        // Each stops at 1024, because a saturating product links a 64-bit multiply on a Cortex-M0.
        let sixteenths = (samples.to_bits().max(0) as u32 >> 12).min(1024 * 16);
        self.older_by(sixteenths * period_ms.to_bits().min(1024 * 256 - 1) / (16 * 256))
    }

    /// These steps, and `earlier` more at the same pace.
    pub(crate) fn plus(mut self, earlier: u8) -> Self {
        self.count = self.count.saturating_add(earlier);
        self
    }

    /// Adds these steps to any that the same call has already found.
    #[inline(never)]
    pub(crate) fn add_to(mut self, found: &mut Option<Self>) {
        if let Some(earlier) = found {
            self.count = self.count.saturating_add(earlier.count.get());
            self.age_ms = self.age_ms.min(earlier.age_ms);
        }
        *found = Some(self);
    }

    /// Joins two events that one call produced.
    #[inline]
    pub(crate) fn join(mut earlier: Option<Self>, later: Option<Self>) -> Option<Self> {
        if let Some(later) = later {
            later.add_to(&mut earlier);
        }
        earlier
    }
}
