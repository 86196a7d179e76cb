//! When samples come, and when they do not.

use core::fmt;

/// How often a sensor delivers a sample. Detectors take 10 to 400 Hz.
///
/// ```
/// use pedometry::SampleRate;
///
/// assert_eq!(SampleRate::from_millihertz(12_500).to_string(), "12.5 Hz");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SampleRate(u32);

impl SampleRate {
    /// A rate in whole samples a second.
    pub const fn from_hz(hz: u16) -> Self {
        Self(hz as u32 * 1000)
    }

    /// A rate in thousandths of a hertz: 12 500 for 12.5 Hz.
    pub const fn from_millihertz(millihertz: u32) -> Self {
        Self(millihertz)
    }

    /// The rate in thousandths of a hertz.
    pub const fn millihertz(self) -> u32 {
        self.0
    }

    /// The time from one sample to the next, to the nearest microsecond; `u32::MAX` at 0 Hz.
    pub const fn period_us(self) -> u32 {
        match (1_000_000_000 + self.0 / 2).checked_div(self.0) {
            Some(period) => period,
            None => u32::MAX,
        }
    }
}

impl fmt::Display for SampleRate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0 / 1000, self.0 % 1000) {
            (hz, 0) => write!(f, "{hz} Hz"),
            (hz, part) if part % 100 == 0 => write!(f, "{hz}.{} Hz", part / 100),
            (hz, part) if part % 10 == 0 => write!(f, "{hz}.{:02} Hz", part / 10),
            (hz, part) => write!(f, "{hz}.{part:03} Hz"),
        }
    }
}

/// Samples that a detector did not receive, because of a FIFO overrun, a sleep or a pause. Pass it
/// to [`StepDetector::gap`](crate::StepDetector::gap).
///
/// ```
/// use pedometry::Gap;
///
/// assert_eq!(Gap::samples(3).lost_samples(), Some(3)); // three reads failed
/// assert_eq!(Gap::UNKNOWN.lost_samples(), None); // the FIFO overflowed
/// assert!(Gap::asleep(60 * 25).is_sleep()); // the firmware slept for a minute at 25 Hz
/// ```
///
/// A gap of zero samples does not interrupt a walk. A [`Pedometer`](crate::Pedometer) sends one to
/// its detector just before a sample that looks like a failed read, and this crate's detectors then
/// skip that sample. If you write a wrapper around a detector, forward every gap unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Gap {
    samples: u32,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Cause {
    Loss,
    Sleep,
    /// The samples came on time, and are not to count.
    Pause,
    /// The loss was some way back, so only its time is left to book.
    EarlierLoss,
    /// Nothing is lost yet, but the next sample is a bad read.
    BadRead,
}

impl Gap {
    /// A gap of unknown length, such as a FIFO overrun.
    pub const UNKNOWN: Self = Self::samples(u32::MAX);
    pub(crate) const BEFORE_BAD_READ: Self = Self { samples: 0, cause: Cause::BadRead };
    pub(crate) const PAUSED_SAMPLE: Self = Self { samples: 1, cause: Cause::Pause };

    /// A gap of `count` samples. `u32::MAX` is [`Gap::UNKNOWN`].
    pub const fn samples(count: u32) -> Self {
        Self { samples: count, cause: Cause::Loss }
    }

    /// `count` samples that went unread on purpose, while the firmware slept until motion.
    ///
    /// It counts as time like any other gap, and raises no health flag. A
    /// [`Nap`](crate::hal::Nap) works out `count` from a clock.
    pub const fn asleep(count: u32) -> Self {
        if count == u32::MAX { Self::UNKNOWN } else { Self { samples: count, cause: Cause::Sleep } }
    }

    /// The same gap, after the samples that followed it have been fed.
    pub(crate) const fn reported_late(self) -> Self {
        if self.samples == u32::MAX { self } else { Self { cause: Cause::EarlierLoss, ..self } }
    }

    pub(crate) const fn cause(self) -> Cause {
        self.cause
    }

    /// Whether it was made by [`Gap::asleep`].
    pub const fn is_sleep(self) -> bool {
        matches!(self.cause, Cause::Sleep)
    }

    /// How many samples were lost, if that is known.
    pub const fn lost_samples(self) -> Option<u32> {
        match self.samples {
            u32::MAX => None,
            count => Some(count),
        }
    }
}
