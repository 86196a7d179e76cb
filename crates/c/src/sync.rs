//! Sending a history to a phone in packets.

use crate::pointer::{self, State};
use crate::queries::{pedometry_interval_t, pedometry_tally_t};
use crate::state::{pedometry_history_t, view_history};
use crate::status::*;
use pedometry::history::{SyncCursor, Tally};

/// How far a sync has come, and where it ends. Set it up with `pedometry_history_begin_sync`.
/// Keep a copy to send a packet again.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_sync_t {
    opaque: [u64; 4],
}

// SAFETY: the mark is odd and its own, and it holds no pointer.
unsafe impl State for SyncCursor {
    type Opaque = pedometry_sync_t;

    fn mark(_: usize) -> usize {
        0x7073_796F
    }
}

/// Begins a sync with a phone that has `phone_sum`: the sum of all the intervals that it has added.
/// The sync ends at what has been counted by now. Save the history before sending anything.
///
/// `phone_sum` must be at most the `PEDOMETRY_COUNTED` tally.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_begin_sync(
    history: *const pedometry_history_t,
    phone_sum: *const pedometry_tally_t,
    sync: *mut pedometry_sync_t,
) -> pedometry_status_t {
    status(|| {
        let (history, phone_sum) = unsafe { (view_history(history)?, pointer::value(phone_sum)?) };
        let (place, cursor) = (pointer::place(sync)?, history.begin_sync(phone_sum.into()));
        unsafe { pointer::set_up(place, in_range(cursor)?) };
        Ok(())
    })
}

/// Gives the next interval of a sync, with only the steps that the phone lacks, and the `sum` that
/// the phone will have once it has added them. At the end of the sync, the interval has no steps.
///
/// Steps whose intervals are no longer kept come as one interval that starts at zero. So do steps
/// that have been removed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_history_next_interval(
    history: *const pedometry_history_t,
    sync: *mut pedometry_sync_t,
    interval: *mut pedometry_interval_t,
    sum: *mut pedometry_tally_t,
) -> pedometry_status_t {
    status(|| {
        let (history, cursor) = unsafe { (view_history(history)?, pointer::state_mut(sync)?) };
        // Checked before the cursor moves, so that an error changes nothing.
        pointer::room(interval, 1, 1)?;
        pointer::room(sum, 1, 1)?;
        let end = pedometry_interval_t {
            start_utc_s: 0,
            utc_offset_minutes: 0,
            peak_cadence_spm: 0,
            tally: Tally::ZERO.into(),
        };
        let next = history.next_interval(cursor).map_or(end, Into::into);
        unsafe { pointer::output(interval, next) }?;
        unsafe { pointer::output(sum, cursor.sum().into()) }
    })
}
