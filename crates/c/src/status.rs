//! What every function returns.

use core::ffi::c_char;
use pedometry::pedometer::SnapshotError;

/// `PEDOMETRY_OK`, or a negative `PEDOMETRY_ERROR_` code. A call that fails changes nothing.
pub type pedometry_status_t = i32;

/// The call succeeded.
pub const PEDOMETRY_OK: pedometry_status_t = 0;
/// A pointer is null.
pub const PEDOMETRY_ERROR_NULL: pedometry_status_t = -1;
/// State is not aligned for its type, as in a packed struct or an array of bytes.
pub const PEDOMETRY_ERROR_ALIGNMENT: pedometry_status_t = -2;
/// State has not been set up.
pub const PEDOMETRY_ERROR_NOT_SET_UP: pedometry_status_t = -3;
/// A placement, a session or a span is none of the values that the function takes.
pub const PEDOMETRY_ERROR_UNKNOWN_VALUE: pedometry_status_t = -4;
/// A buffer is too short, or a count is more than memory can hold.
pub const PEDOMETRY_ERROR_LENGTH: pedometry_status_t = -5;
/// The rate is not from 10 to 400 Hz. It is given in millihertz.
pub const PEDOMETRY_ERROR_RATE: pedometry_status_t = -6;
/// Another number is outside the range that its function states.
pub const PEDOMETRY_ERROR_RANGE: pedometry_status_t = -7;
/// The call is for an accelerometer and the detector for a gyroscope, or the other way round.
pub const PEDOMETRY_ERROR_SENSOR: pedometry_status_t = -8;
/// Saved bytes are all 0xFF or all zero: nothing has been saved.
pub const PEDOMETRY_ERROR_ERASED: pedometry_status_t = -9;
/// Saved bytes are damaged, or are something else.
pub const PEDOMETRY_ERROR_CORRUPT: pedometry_status_t = -10;
/// Saved bytes are in the format of a later release.
pub const PEDOMETRY_ERROR_NEWER: pedometry_status_t = -11;

pub(crate) type Result<T = ()> = core::result::Result<T, pedometry_status_t>;

/// Runs the body of a function, so that it can use `?`.
pub(crate) fn status(body: impl FnOnce() -> Result) -> pedometry_status_t {
    body().err().unwrap_or(PEDOMETRY_OK)
}

/// Any refusal of a number is `PEDOMETRY_ERROR_RANGE`.
pub(crate) fn in_range<T, E>(outcome: core::result::Result<T, E>) -> Result<T> {
    outcome.or(Err(PEDOMETRY_ERROR_RANGE))
}

/// Settings come in 32 bits, so that C cannot silently cut a wrong one down to a good one.
pub(crate) fn narrow<T>(wide: impl TryInto<T>) -> Result<T> {
    in_range(wide.try_into())
}

pub(crate) fn snapshot_status(error: SnapshotError) -> pedometry_status_t {
    match error {
        SnapshotError::Truncated => PEDOMETRY_ERROR_LENGTH,
        SnapshotError::Erased => PEDOMETRY_ERROR_ERASED,
        SnapshotError::Newer(_) => PEDOMETRY_ERROR_NEWER,
        _ => PEDOMETRY_ERROR_CORRUPT,
    }
}

/// The name of a status, such as "PEDOMETRY_ERROR_RATE", or "unknown". The string is constant.
#[unsafe(no_mangle)]
pub extern "C" fn pedometry_status_name(status: pedometry_status_t) -> *const c_char {
    macro_rules! names {
        ($($name:ident),+) => {
            match status {
                $($name => concat!(stringify!($name), "\0"),)+
                _ => "unknown\0",
            }
        };
    }
    let name = names!(
        PEDOMETRY_OK,
        PEDOMETRY_ERROR_NULL,
        PEDOMETRY_ERROR_ALIGNMENT,
        PEDOMETRY_ERROR_NOT_SET_UP,
        PEDOMETRY_ERROR_UNKNOWN_VALUE,
        PEDOMETRY_ERROR_LENGTH,
        PEDOMETRY_ERROR_RATE,
        PEDOMETRY_ERROR_RANGE,
        PEDOMETRY_ERROR_SENSOR,
        PEDOMETRY_ERROR_ERASED,
        PEDOMETRY_ERROR_CORRUPT,
        PEDOMETRY_ERROR_NEWER
    );
    name.as_ptr().cast()
}
