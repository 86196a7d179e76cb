//! Bluetooth's Running Speed and Cadence service.

use crate::pointer;
use crate::state::{pedometry_rsc_t, pedometry_t, view};
use crate::status::*;
use crate::stream::{View, ask};
use pedometry::pedometer::{RSC_MEASUREMENT_LEN, RscService};

/// The RSC Feature characteristic (0x2A54), to be sent as two bytes, little-endian.
pub const PEDOMETRY_RSC_FEATURE: u16 = 7;
/// The bytes that `pedometry_rsc_notification` and `pedometry_rsc_measurement` write.
pub const PEDOMETRY_RSC_MEASUREMENT_LEN: usize = 10;
/// The bytes that `pedometry_rsc_control` writes.
pub const PEDOMETRY_RSC_ANSWER_LEN: usize = 3;

// cbindgen cannot read another crate's constants.
const _: () = assert!(PEDOMETRY_RSC_FEATURE == u16::from_le_bytes(RscService::FEATURE));
const _: () = assert!(PEDOMETRY_RSC_MEASUREMENT_LEN == RSC_MEASUREMENT_LEN);

/// Sets up Bluetooth's Running Speed and Cadence service. Its total distance starts as that of the
/// pedometer's two sessions, and runs on through each roll-over until the client sets it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_rsc_init(service: *mut pedometry_rsc_t) -> pedometry_status_t {
    status(|| pointer::place(service).map(|at| unsafe { pointer::set_up(at, RscService::new()) }))
}

/// Writes the RSC Measurement characteristic (0x2A53) to a buffer of `len` bytes. Notify it about
/// once a second. Its cadence counts one foot's contacts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_rsc_notification(
    pedometer: *const pedometry_t,
    service: *const pedometry_rsc_t,
    buffer: *mut u8,
    len: usize,
) -> pedometry_status_t {
    status(|| {
        let view = unsafe { view(pedometer) }?;
        let service: &RscService = unsafe { pointer::state(service) }?;
        let bytes = match view {
            View::Accel(pedometer) => service.measurement(pedometer),
            View::Gyro(pedometer) => service.measurement(pedometer),
        };
        unsafe { pointer::output_array(buffer, len, bytes) }
    })
}

/// Acts on a write to the SC Control Point (0x2A55), and writes the answer to indicate. The one
/// request that it supports sets the total distance. Any other is answered with the reason, and the
/// call still succeeds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_rsc_control(
    pedometer: *const pedometry_t,
    service: *mut pedometry_rsc_t,
    request: *const u8,
    request_len: usize,
    answer: *mut u8,
    answer_len: usize,
) -> pedometry_status_t {
    status(|| {
        let view = unsafe { view(pedometer) }?;
        let service: &mut RscService = unsafe { pointer::state_mut(service) }?;
        let request = unsafe { pointer::input::<1>(request, request_len) }?.as_flattened();
        pointer::room(answer, answer_len, PEDOMETRY_RSC_ANSWER_LEN)?;
        let bytes: [u8; PEDOMETRY_RSC_ANSWER_LEN] = match view {
            View::Accel(pedometer) => service.control(pedometer, request),
            View::Gyro(pedometer) => service.control(pedometer, request),
        };
        unsafe { pointer::output_array(answer, answer_len, bytes) }
    })
}

/// As `pedometry_rsc_notification`, but its distance is the current session's, so it falls to zero
/// at `pedometry_roll_over`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_rsc_measurement(
    pedometer: *const pedometry_t,
    buffer: *mut u8,
    len: usize,
) -> pedometry_status_t {
    status(|| {
        let view = unsafe { view(pedometer) }?;
        let mut bytes = [0; RSC_MEASUREMENT_LEN];
        ask!(view, encode_rsc_measurement(&mut bytes)).or(Err(PEDOMETRY_ERROR_LENGTH))?;
        unsafe { pointer::output_array(buffer, len, bytes) }
    })
}
