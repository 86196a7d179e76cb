//! The pedometer as bytes, for flash.

use crate::pointer;
use crate::state::{open, pedometry_t, view};
use crate::status::*;
use crate::stream::ask;
use pedometry::pedometer::SNAPSHOT_LEN;

/// The bytes that `pedometry_snapshot` writes.
pub const PEDOMETRY_SNAPSHOT_LEN: usize = 96;

// cbindgen cannot read another crate's constants.
const _: () = assert!(PEDOMETRY_SNAPSHOT_LEN == SNAPSHOT_LEN);

/// Writes both sessions and the wearer to a buffer of `len` bytes. Any processor and detector can
/// restore them, from C or Rust, in this or any later release. Held-back steps are left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_snapshot(
    pedometer: *const pedometry_t,
    buffer: *mut u8,
    len: usize,
) -> pedometry_status_t {
    status(|| unsafe { pointer::output_array(buffer, len, ask!(view(pedometer)?, snapshot())) })
}

/// Takes both sessions and the wearer from a snapshot, into a pedometer that has been set up.
/// Bytes after the snapshot are ignored, so a whole flash page will do. A history's pedometer also
/// opens what `pedometry_history_snapshot` wrote, and the history is then replaced too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_restore(
    pedometer: *mut pedometry_t,
    snapshot: *const u8,
    len: usize,
) -> pedometry_status_t {
    status(|| {
        let (stream, _) = unsafe { open(pedometer) }?;
        stream.restore(unsafe { pointer::input::<1>(snapshot, len) }?.as_flattened())
    })
}
