//! Steps by the wall clock: setting a history up, changing it and saving it.

pub mod queries;

use crate::bytes::refusal;
use crate::pointer::{self, State};
use crate::state::{self, COUNTER_MARK, Counter, Kind, pedometry_t};
use crate::status::*;
use crate::stream::{AnyHistory, HistoryMethods};
use pedometry::history::Calendar;
use queries::pedometry_tally_t;

/// The size of a `pedometry_history_t` in bytes, on every target.
pub const PEDOMETRY_HISTORY_SIZE: usize = 2944;
/// How many intervals a history keeps. One with no steps takes no place.
pub const PEDOMETRY_HISTORY_INTERVALS: usize = 96;
/// How many days a history keeps, today included.
pub const PEDOMETRY_HISTORY_DAYS: usize = 14;
/// The buffer that `pedometry_history_snapshot` needs.
pub const PEDOMETRY_HISTORY_SNAPSHOT_LEN: usize = 2048;

/// A pedometer that knows when its steps were taken. Set it up with `pedometry_history_init`.
/// It must stay at that address: a copy gets `PEDOMETRY_ERROR_NOT_SET_UP`.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_history_t {
    /// Set up, feed and read this as any other.
    pub pedometer: pedometry_t,
    opaque: [u64; 272],
}

const _: () = assert!(size_of::<pedometry_history_t>() == PEDOMETRY_HISTORY_SIZE);
const _: () = assert!(AnyHistory::SNAPSHOT_LEN <= PEDOMETRY_HISTORY_SNAPSHOT_LEN);

// SAFETY: only counters have this mark, `Kind` tells them apart, and they point only to constants.
unsafe impl State for Counter<AnyHistory> {
    type Opaque = pedometry_history_t;
    const MARK: u32 = COUNTER_MARK;
}

unsafe fn find(history: *const pedometry_history_t) -> Result<*mut AnyHistory> {
    // SAFETY: the caller has the crate's contract for the pointer, and a pedometer starts a history.
    unsafe {
        let counter = state::find(history.cast())?;
        match (*counter).kind {
            Kind::History { .. } => Ok((&raw mut (*counter).body).cast()),
            Kind::Accel | Kind::Gyro => Err(PEDOMETRY_ERROR_NOT_SET_UP),
        }
    }
}

/// The body of a function that reads a history.
#[inline(always)]
unsafe fn read(
    history: *const pedometry_history_t,
    read: impl FnOnce(&AnyHistory) -> Result,
) -> pedometry_status_t {
    // SAFETY: `find` shows that it is a history, and the contract keeps writers away.
    status(|| read(unsafe { &*find(history)? }))
}

/// The body of a function that changes a history.
#[inline(always)]
unsafe fn change(
    history: *mut pedometry_history_t,
    change: impl FnOnce(&mut AnyHistory) -> Result,
) -> pedometry_status_t {
    // SAFETY: `find` shows that it is a history, and the contract keeps all others away.
    status(|| change(unsafe { &mut *find(history)? }))
}

/// Starts an empty history on `history->pedometer`, which has been set up for an accelerometer.
/// Setting that up again ends the history. This call takes about 1.3 KB of stack.
///
/// `interval_minutes` must divide 60. The day turns at `day_start_hour`, from 0 to 23, local time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_init(
    history: *mut pedometry_history_t,
    interval_minutes: u32,
    day_start_hour: u32,
) -> pedometry_status_t {
    status(|| {
        // SAFETY: the crate's contract. Every counter starts with these fields.
        let (scale, kind) = unsafe {
            let counter = state::find(history.cast())?;
            ((*counter).scale, (*counter).kind)
        };
        if matches!(kind, Kind::Gyro) {
            return Err(PEDOMETRY_ERROR_SENSOR);
        }
        let calendar = in_range(Calendar::new(narrow(interval_minutes)?, narrow(day_start_hour)?))?;
        let kind = Kind::History { methods: &HistoryMethods::ALL, address: history.addr() };
        // SAFETY: the crate's contract. The pedometer is moved: its old place is overwritten.
        unsafe {
            let pedometer = core::ptr::read(state::view(history.cast())?);
            let body = AnyHistory::new(pedometer, calendar);
            pointer::set_up(pointer::place(history)?, Counter { scale, kind, body });
        }
        Ok(())
    })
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
    let set =
        |history: &mut AnyHistory| in_range(history.set_time(utc_s, narrow(utc_offset_minutes)?));
    // SAFETY: the crate's contract.
    unsafe { change(history, set) }
}

/// Begins a new `PEDOMETRY_TRIP`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_reset_trip(
    history: *mut pedometry_history_t,
) -> pedometry_status_t {
    // SAFETY: the crate's contract.
    unsafe {
        change(history, |history| {
            history.reset_trip();
            Ok(())
        })
    }
}

/// Records that the phone has everything up to `counted`: the `PEDOMETRY_COUNTED` tally from when
/// the news was read. Call it once the phone has answered. Steps confirmed meanwhile stay new.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_mark_synced(
    history: *mut pedometry_history_t,
    counted: *const pedometry_tally_t,
) -> pedometry_status_t {
    // SAFETY: the crate's contract. Any bits are a valid tally.
    unsafe {
        change(history, |history| {
            history.mark_synced(pointer::value(counted)?.into());
            Ok(())
        })
    }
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
    let write = |history: &mut AnyHistory| {
        // SAFETY: the crate's contract. Any bits are a valid tally.
        let tally = unsafe { pointer::value(tally) }?;
        in_range(history.write_back(narrow(days_ago)?, tally.into()))
    };
    // SAFETY: the crate's contract.
    unsafe { change(history, write) }
}

/// Writes the history and its pedometer, for `pedometry_restore`, and gives the bytes written.
///
/// `len` must be at least `PEDOMETRY_HISTORY_SNAPSHOT_LEN`, however little there is to write yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_snapshot(
    history: *const pedometry_history_t,
    buffer: *mut u8,
    len: usize,
    written: *mut usize,
) -> pedometry_status_t {
    // SAFETY: the crate's contract. `written` is checked first, so that an error changes nothing.
    unsafe {
        read(history, |history| {
            pointer::room(written, 1, 1)?;
            pointer::room(buffer, len, PEDOMETRY_HISTORY_SNAPSHOT_LEN)?;
            // C's buffer may be uninitialised, which Rust's slices may not.
            buffer.write_bytes(0, PEDOMETRY_HISTORY_SNAPSHOT_LEN);
            let buffer = core::slice::from_raw_parts_mut(buffer, PEDOMETRY_HISTORY_SNAPSHOT_LEN);
            pointer::output(written, history.snapshot(buffer).map_err(refusal)?.len())
        })
    }
}
