//! What a watch face and a phone ask of a history.

use crate::pointer;
use crate::state::{pedometry_history_t, view_history};
use crate::status::*;
use pedometry::history::{Interval, Tally};

/// Which of a history's steps are wanted.
pub type pedometry_span_t = u32;

/// All that has ever been counted or written back, less `PEDOMETRY_REMOVED`.
pub const PEDOMETRY_LIFETIME: pedometry_span_t = 1;
/// All since `pedometry_history_reset_trip`.
pub const PEDOMETRY_TRIP: pedometry_span_t = 2;
/// All that the detector has counted. It never falls, and a sync brings the phone's sum to it.
pub const PEDOMETRY_COUNTED: pedometry_span_t = 3;
/// All since the place given to `pedometry_history_mark_synced`.
pub const PEDOMETRY_UNSYNCED: pedometry_span_t = 4;
/// Today so far. It reads no record, so it is cheap enough for every wake-up.
pub const PEDOMETRY_TODAY: pedometry_span_t = 5;
/// All that `pedometry_history_lower_day` has ever removed. It never falls.
pub const PEDOMETRY_REMOVED: pedometry_span_t = 6;

/// Steps, with the distance and the time that they took.
#[derive(Debug, Default)]
#[repr(C)]
pub struct pedometry_tally_t {
    /// Walking and running steps together.
    pub steps: u32,
    /// The sum of the steps' lengths.
    pub distance_m: u32,
    /// Time spent walking or running.
    pub active_s: u32,
}

/// One day of a history.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_day_t {
    /// The local date on which it began, in days since 1970. Zero until the time is set.
    pub date: i32,
    /// The most steps in one of its minutes, up to 255.
    pub peak_cadence_spm: u32,
    /// Its steps.
    pub tally: pedometry_tally_t,
}

/// An interval in which steps were taken.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_interval_t {
    /// When it began, in seconds since 1970 UTC. Zero if its steps still await the time.
    pub start_utc_s: u32,
    /// How far local time was then ahead of UTC.
    pub utc_offset_minutes: i32,
    /// The most steps in one of its minutes, up to 255.
    pub peak_cadence_spm: u32,
    /// Its steps.
    pub tally: pedometry_tally_t,
}

impl From<Tally> for pedometry_tally_t {
    fn from(tally: Tally) -> Self {
        Self { steps: tally.steps(), distance_m: tally.distance_m(), active_s: tally.active_s() }
    }
}

impl From<pedometry_tally_t> for Tally {
    fn from(tally: pedometry_tally_t) -> Self {
        Self::new(tally.steps, tally.distance_m, tally.active_s)
    }
}

impl From<Interval> for pedometry_interval_t {
    fn from(interval: Interval) -> Self {
        Self {
            start_utc_s: interval.start_utc_s().unwrap_or(0),
            utc_offset_minutes: interval.utc_offset_minutes().into(),
            peak_cadence_spm: interval.peak_cadence_spm(),
            tally: interval.tally().into(),
        }
    }
}

/// Gives today for 0, yesterday for 1, and so on. `days_ago` must be under `PEDOMETRY_HISTORY_DAYS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_day(
    history: *const pedometry_history_t,
    days_ago: u32,
    day: *mut pedometry_day_t,
) -> pedometry_status_t {
    status(|| {
        let history = unsafe { view_history(history) }?;
        let found = history.day(narrow(days_ago)?).ok_or(PEDOMETRY_ERROR_RANGE)?;
        let found = pedometry_day_t {
            date: found.date().unwrap_or(0),
            peak_cadence_spm: found.peak_cadence_spm(),
            tally: found.tally().into(),
        };
        unsafe { pointer::output(day, found) }
    })
}

/// Gives today by the hour of the local clock, from midnight. `capacity` must be at least 24.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_hours(
    history: *const pedometry_history_t,
    hours: *mut pedometry_tally_t,
    capacity: usize,
) -> pedometry_status_t {
    status(|| {
        let history = unsafe { view_history(history) }?;
        unsafe { pointer::output_array(hours, capacity, history.today_by_hour().map(Into::into)) }
    })
}

/// Gives the sum of a span.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_tally(
    history: *const pedometry_history_t,
    span: pedometry_span_t,
    tally: *mut pedometry_tally_t,
) -> pedometry_status_t {
    status(|| {
        let history = unsafe { view_history(history) }?;
        let found = match span {
            PEDOMETRY_LIFETIME => history.lifetime(),
            PEDOMETRY_TRIP => history.trip(),
            PEDOMETRY_COUNTED => history.counted(),
            PEDOMETRY_UNSYNCED => history.unsynced(),
            PEDOMETRY_TODAY => history.today(),
            PEDOMETRY_REMOVED => history.removed(),
            _ => return Err(PEDOMETRY_ERROR_UNKNOWN_VALUE),
        };
        unsafe { pointer::output(tally, found.into()) }
    })
}

/// Gives up to `capacity` of the intervals that are kept, oldest first, after the first `skip`.
/// If `count` comes back as `capacity`, there may be more.
///
/// `span` must be `PEDOMETRY_COUNTED` for all of them, or `PEDOMETRY_UNSYNCED` for only their new
/// steps, which the phone adds to what it has. `capacity` must be at least 1.
///
/// The list changes with every step, so `skip` is safe only if nothing is fed between the calls.
/// To send it in packets while counting goes on, use `pedometry_history_begin_sync`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_intervals(
    history: *const pedometry_history_t,
    span: pedometry_span_t,
    skip: usize,
    intervals: *mut pedometry_interval_t,
    capacity: usize,
    count: *mut usize,
) -> pedometry_status_t {
    status(|| {
        let history = unsafe { view_history(history) }?;
        pointer::room(count, 1, 1)?;
        pointer::room(intervals, capacity, 1)?;
        let kept: &mut dyn Iterator<Item = Interval> = match span {
            PEDOMETRY_COUNTED => &mut history.intervals(),
            PEDOMETRY_UNSYNCED => &mut history.unsynced_intervals(),
            _ => return Err(PEDOMETRY_ERROR_UNKNOWN_VALUE),
        };
        let wanted = kept.skip(skip).map(Into::into);
        unsafe { pointer::output(count, pointer::output_each(intervals, capacity, wanted)?) }
    })
}
