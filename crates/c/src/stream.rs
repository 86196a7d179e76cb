//! A pedometer for either sensor, or in a history, so that one set of functions serves all three.
#![forbid(unsafe_code)]

use crate::slot::Slot;
use crate::status::*;
use pedometry::detect::Paused;
use pedometry::history::History;
use pedometry::pedometer::SnapshotError;
use pedometry::{Accel, Gyro, I16F16, Pedometer, StepDetector};

/// How many intervals a history keeps. One with no steps takes no place.
pub const PEDOMETRY_HISTORY_INTERVALS: usize = 96;
/// How many days a history keeps, today included.
pub const PEDOMETRY_HISTORY_DAYS: usize = 14;
/// How many bytes of your own a history has room for.
pub const PEDOMETRY_HISTORY_SETTINGS: usize = 64;

pub(crate) type AccelPedometer = Pedometer<Slot<Accel<I16F16>>>;
pub(crate) type GyroPedometer = Pedometer<Slot<Gyro<I16F16>>>;
pub(crate) type AccelHistory = History<
    Slot<Accel<I16F16>>,
    PEDOMETRY_HISTORY_INTERVALS,
    PEDOMETRY_HISTORY_DAYS,
    PEDOMETRY_HISTORY_SETTINGS,
>;
type AccelDetector = dyn StepDetector<Sample = Accel<I16F16>>;

/// The calls in which a history does more than its pedometer. Only a history's set-up refers to
/// them, so that other firmware links none of it.
pub(crate) struct HistoryMethods {
    pub(crate) lend: fn(&mut AccelHistory) -> &mut AccelDetector,
    roll_over: fn(&mut AccelHistory),
    restore: fn(&mut AccelHistory, &[u8]) -> core::result::Result<(), SnapshotError>,
}

impl HistoryMethods {
    pub(crate) const ALL: Self = Self {
        lend: |history| history,
        roll_over: AccelHistory::roll_over,
        restore: AccelHistory::restore,
    };
}

/// A pedometer to read. It may be the one in a history.
pub(crate) enum View<'a> {
    Accel(&'a AccelPedometer),
    Gyro(&'a GyroPedometer),
}

/// A pedometer to change.
pub(crate) enum Stream<'a> {
    Accel(&'a mut AccelPedometer),
    Gyro(&'a mut GyroPedometer),
    History(&'a mut AccelHistory, &'static HistoryMethods),
}

/// Calls a method of `Pedometer` on a [`View`].
macro_rules! ask {
    ($view:expr, $($call:tt)+) => {
        match $view {
            $crate::stream::View::Accel(pedometer) => pedometer.$($call)+,
            $crate::stream::View::Gyro(pedometer) => pedometer.$($call)+,
        }
    };
}

/// Calls a method on a [`Stream`] that a history only passes on to its pedometer.
macro_rules! pass_on {
    ($stream:expr, $($call:tt)+) => {
        match $stream {
            $crate::stream::Stream::Accel(pedometer) => pedometer.$($call)+,
            $crate::stream::Stream::Gyro(pedometer) => pedometer.$($call)+,
            $crate::stream::Stream::History(history, _) => history.$($call)+,
        }
    };
}

/// Calls a method of `StepDetector` that takes no sample on a [`Stream`].
macro_rules! detect {
    ($stream:expr, $($call:tt)+) => {
        match $stream {
            $crate::stream::Stream::Accel(pedometer) => pedometer.$($call)+,
            $crate::stream::Stream::Gyro(pedometer) => pedometer.$($call)+,
            $crate::stream::Stream::History(history, methods) => (methods.lend)(history).$($call)+,
        }
    };
}

pub(crate) use {ask, detect, pass_on};

impl<'a> Stream<'a> {
    /// All of it, for a `Retimer`. This links every method, so a call of just one matches instead.
    pub(crate) fn accel_detector(self) -> Result<&'a mut AccelDetector> {
        match self {
            Self::Accel(pedometer) => Ok(pedometer),
            Self::Gyro(_) => Err(PEDOMETRY_ERROR_SENSOR),
            Self::History(history, methods) => Ok((methods.lend)(history)),
        }
    }

    /// Lets one sample's time pass, uncounted.
    pub(crate) fn pass_paused(self) {
        fn pass<D: StepDetector<Sample: Default> + ?Sized>(detector: &mut D) {
            Paused::when(true, detector).update(Default::default());
        }
        match self {
            Self::Accel(pedometer) => pass(pedometer),
            Self::Gyro(pedometer) => pass(pedometer),
            Self::History(history, methods) => pass((methods.lend)(history)),
        }
    }

    pub(crate) fn roll_over(self) {
        match self {
            Self::Accel(pedometer) => pedometer.roll_over(),
            Self::Gyro(pedometer) => pedometer.roll_over(),
            Self::History(history, methods) => (methods.roll_over)(history),
        }
    }

    pub(crate) fn restore(self, snapshot: &[u8]) -> Result {
        let outcome = match self {
            Self::Accel(pedometer) => pedometer.restore(snapshot),
            Self::Gyro(pedometer) => pedometer.restore(snapshot),
            Self::History(history, methods) => (methods.restore)(history, snapshot),
        };
        outcome.map_err(snapshot_status)
    }
}
