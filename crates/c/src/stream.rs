//! A pedometer with or without a history, so that one set of functions serves both.

use crate::history::{PEDOMETRY_HISTORY_DAYS, PEDOMETRY_HISTORY_INTERVALS};
use crate::slot::Slot;
use pedometry::detect::ClockFault;
use pedometry::history::History;
use pedometry::pedometer::SnapshotError;
use pedometry::{Accel, ConfigError, Gap, I16F16, Pedometer, SampleRate, StepDetector, Steps};

pub(crate) type AnyPedometer = Pedometer<Slot>;
pub(crate) type AnyHistory = History<Slot, PEDOMETRY_HISTORY_INTERVALS, PEDOMETRY_HISTORY_DAYS>;

/// All that a history adds to its pedometer's calls. Only its set-up refers to this, so that other
/// firmware links none of it.
pub(crate) struct HistoryMethods {
    detector: fn(&mut AnyHistory) -> &mut dyn StepDetector<Sample = Accel<I16F16>>,
    roll_over: fn(&mut AnyHistory),
    restore: fn(&mut AnyHistory, &[u8]) -> Result<(), SnapshotError>,
}

impl HistoryMethods {
    pub(crate) const ALL: Self = Self {
        detector: |history| history,
        roll_over: AnyHistory::roll_over,
        restore: AnyHistory::restore,
    };
}

pub(crate) enum Stream<'a> {
    Alone(&'a mut AnyPedometer),
    Kept(&'a mut AnyHistory, &'static HistoryMethods),
}

/// Calls a method that a history only passes on to its pedometer.
macro_rules! pass_on {
    ($stream:expr, $method:ident($($argument:expr),*)) => {
        match $stream {
            $crate::stream::Stream::Alone(pedometer) => pedometer.$method($($argument),*),
            $crate::stream::Stream::Kept(history, _) => history.$method($($argument),*),
        }
    };
}

pub(crate) use pass_on;

/// Calls a method of `StepDetector`: through the table, if there is a history.
macro_rules! detect {
    ($stream:expr, $method:ident($($argument:expr),*)) => {
        match $stream {
            Stream::Alone(pedometer) => AnyPedometer::$method(pedometer, $($argument),*),
            Stream::Kept(history, methods) => (methods.detector)(history).$method($($argument),*),
        }
    };
}

impl Stream<'_> {
    pub(crate) fn pedometer(&self) -> &AnyPedometer {
        match self {
            Self::Alone(pedometer) => pedometer,
            Self::Kept(history, _) => history.pedometer(),
        }
    }

    pub(crate) fn roll_over(&mut self) {
        match self {
            Self::Alone(pedometer) => pedometer.roll_over(),
            Self::Kept(history, methods) => (methods.roll_over)(history),
        }
    }

    pub(crate) fn restore(&mut self, snapshot: &[u8]) -> Result<(), SnapshotError> {
        match self {
            Self::Alone(pedometer) => pedometer.restore(snapshot),
            Self::Kept(history, methods) => (methods.restore)(history, snapshot),
        }
    }
}

impl StepDetector for Stream<'_> {
    type Sample = Accel<I16F16>;

    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        detect!(self, update(sample))
    }

    fn update_batch(&mut self, samples: &[Self::Sample]) -> u32 {
        detect!(self, update_batch(samples))
    }

    fn flush(&mut self) -> Option<Steps> {
        detect!(self, flush())
    }

    fn gap(&mut self, gap: Gap) -> Option<Steps> {
        detect!(self, gap(gap))
    }

    fn rate(&self) -> SampleRate {
        self.pedometer().rate()
    }

    fn set_rate(&mut self, rate: SampleRate) -> Result<(), ConfigError> {
        detect!(self, set_rate(rate))
    }

    fn report_clock(&mut self, fault: ClockFault) {
        detect!(self, report_clock(fault))
    }
}
