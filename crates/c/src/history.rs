//! Steps by the wall clock: setting a history up, changing it and saving it.

use crate::pointer;
use crate::queries::pedometry_tally_t;
use crate::state::{open_history, pedometry_history_t, start_history, view_history};
use crate::status::*;
use crate::stream::{AccelHistory, PEDOMETRY_HISTORY_SETTINGS};
use core::ffi::c_void;
use pedometry::history::Calendar;

/// The buffer that `pedometry_history_snapshot` needs, beyond the length of your settings.
pub const PEDOMETRY_HISTORY_SNAPSHOT_LEN: usize = 2048;

const _: () = assert!(
    AccelHistory::SNAPSHOT_LEN <= PEDOMETRY_HISTORY_SNAPSHOT_LEN + PEDOMETRY_HISTORY_SETTINGS
);

/// Starts an empty history on `history->pedometer`, which has been set up for an accelerometer.
/// Setting that up again ends the history. This call takes about 3 KB of stack.
///
/// `interval_minutes` must divide 60. The day turns at `day_start_hour`, from 0 to 23, local time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_init(
    history: *mut pedometry_history_t,
    interval_minutes: u32,
    day_start_hour: u32,
) -> pedometry_status_t {
    let calendar = || in_range(Calendar::new(narrow(interval_minutes)?, narrow(day_start_hour)?));
    status(|| unsafe { start_history(history, calendar()) })
}

/// Gives the time, in seconds since 1970 UTC, and how far local time is ahead of UTC. Call it as
/// often as you like, and before a query if no sample has come for a while.
///
/// `utc_offset_minutes` must be a multiple of 15, within 18 hours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_set_time(
    history: *mut pedometry_history_t,
    utc_s: u32,
    utc_offset_minutes: i32,
) -> pedometry_status_t {
    status(|| {
        let history = unsafe { open_history(history) }?;
        in_range(history.set_time(utc_s, narrow(utc_offset_minutes)?))
    })
}

/// Begins a new `PEDOMETRY_TRIP`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_reset_trip(
    history: *mut pedometry_history_t,
) -> pedometry_status_t {
    status(|| unsafe { open_history(history) }.map(AccelHistory::reset_trip))
}

/// Records that the phone has everything up to `counted`: its sum, or the `PEDOMETRY_COUNTED`
/// tally from when the whole list was read. Call it once the phone has answered.
/// Steps confirmed meanwhile stay new.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_mark_synced(
    history: *mut pedometry_history_t,
    counted: *const pedometry_tally_t,
) -> pedometry_status_t {
    status(|| {
        let (history, counted) = unsafe { (open_history(history)?, pointer::value(counted)?) };
        history.mark_synced(counted.into());
        Ok(())
    })
}

/// Raises a day to a `tally` that was kept elsewhere, as by a phone. No figure is lowered.
///
/// The time must be set, and `days_ago` be under `PEDOMETRY_HISTORY_DAYS`. The most that a day
/// can be given is 500,000 steps, 500 km and 100,000 s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_write_back(
    history: *mut pedometry_history_t,
    days_ago: u32,
    tally: *const pedometry_tally_t,
) -> pedometry_status_t {
    status(|| {
        let (history, tally) = unsafe { (open_history(history)?, pointer::value(tally)?) };
        in_range(history.write_back(narrow(days_ago)?, tally.into()))
    })
}

/// Lowers a day to its first `steps`, as after a ride that was counted. Zero clears the day.
/// `days_ago` must be under `PEDOMETRY_HISTORY_DAYS`.
///
/// The later steps leave the day, its hours, its intervals and the lifetime total, and are added to
/// `PEDOMETRY_REMOVED`. No day is raised. The trip and the sessions stay as they are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_lower_day(
    history: *mut pedometry_history_t,
    days_ago: u32,
    steps: u32,
) -> pedometry_status_t {
    status(|| in_range(unsafe { open_history(history) }?.lower_day(narrow(days_ago)?, steps)))
}

/// Keeps `len` bytes of your own, up to `PEDOMETRY_HISTORY_SETTINGS`. They are part of the snapshot
/// and under its checksum, so no power cut can part them from the steps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_set_settings(
    history: *mut pedometry_history_t,
    settings: *const c_void,
    len: usize,
) -> pedometry_status_t {
    status(|| {
        let history = unsafe { open_history(history) }?;
        let settings = unsafe { pointer::input::<1>(settings.cast(), len) }?;
        history.set_settings(settings.as_flattened()).or(Err(PEDOMETRY_ERROR_LENGTH))
    })
}

/// Copies up to `len` bytes of the settings that were last set or restored, and gives how many it
/// copied. The rest of the buffer is left alone, so fill it with your defaults first.
///
/// Other firmware may have saved more. Set them again after a restore, and your next snapshot has
/// only yours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_settings(
    history: *const pedometry_history_t,
    buffer: *mut c_void,
    len: usize,
    written: *mut usize,
) -> pedometry_status_t {
    status(|| {
        let settings = unsafe { view_history(history) }?.settings();
        pointer::room(written, 1, 1)?;
        pointer::room(buffer, len, 0)?;
        let count = unsafe { pointer::output_each(buffer.cast(), len, settings.iter().copied()) }?;
        unsafe { pointer::output(written, count) }
    })
}

/// Writes the history, its pedometer and its settings, for `pedometry_restore`, and gives the bytes
/// written.
///
/// `len` must be at least `PEDOMETRY_HISTORY_SNAPSHOT_LEN` and the length of the settings together,
/// however little there is to write yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_snapshot(
    history: *const pedometry_history_t,
    buffer: *mut u8,
    len: usize,
    written: *mut usize,
) -> pedometry_status_t {
    status(|| {
        let history = unsafe { view_history(history) }?;
        // Checked before the buffer is touched, so that an error changes nothing.
        pointer::room(written, 1, 1)?;
        let needed = PEDOMETRY_HISTORY_SNAPSHOT_LEN + history.settings().len();
        let buffer = unsafe { pointer::zeroed(buffer, len, needed) }?;
        let snapshot = history.snapshot(buffer).map_err(snapshot_status)?;
        unsafe { pointer::output(written, snapshot.len()) }
    })
}
