//! Samples that carry their own time.

use crate::feed::in_chunks;
use crate::pointer::{self, State};
use crate::state::{Open, change, pedometry_t};
use crate::status::*;
use pedometry::Accel;
use pedometry::detect::Retimer;

/// The size of a `pedometry_clock_t` in bytes, on every target.
pub const PEDOMETRY_CLOCK_SIZE: usize = 224;

/// What timestamps have shown of one sensor's rate and silences. Only `pedometry_update_at` and
/// `pedometry_feed_at` need one. Set it up with `pedometry_clock_init`.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_clock_t {
    opaque: [u64; 28],
}

const _: () = assert!(size_of::<pedometry_clock_t>() == PEDOMETRY_CLOCK_SIZE);

// SAFETY: the mark is its own, and it holds no pointer.
unsafe impl State for Retimer {
    type Opaque = pedometry_clock_t;
    const MARK: u32 = u32::from_le_bytes(*b"pclk");
}

/// Sets up for timestamps from a counter that ticks `hz` times a second, and wraps at `bits` bits.
/// Of a wider counter, pass the low 32 bits. A silence must be under half of its range.
///
/// `hz` must be at least 100, and `bits` from 8 to 32 and enough to count a second.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_clock_init(
    clock: *mut pedometry_clock_t,
    hz: u32,
    bits: u32,
) -> pedometry_status_t {
    status(|| {
        let (place, retimer) = (pointer::place(clock)?, in_range(Retimer::new(hz, narrow(bits)?))?);
        // SAFETY: the crate's contract.
        unsafe { pointer::set_up(place, retimer) };
        Ok(())
    })
}

/// As `pedometry_update`, for a sample with a timestamp. Stamps may jitter, repeat or be wild now
/// and then. A silence becomes a gap, so do not report it as well.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_update_at(
    pedometer: *mut pedometry_t,
    clock: *mut pedometry_clock_t,
    timestamp: u32,
    x: i16,
    y: i16,
    z: i16,
) -> pedometry_status_t {
    let update = |mut open: Open<'_>| {
        // SAFETY: the crate's contract. Its mark shows that the clock is not the pedometer.
        let retimer = unsafe { &mut *pointer::find::<Retimer>(clock)? };
        let sample = Accel::from_counts([x, y, z], *open.scale);
        retimer.feed(open.accel()?, timestamp, sample);
        Ok(())
    };
    // SAFETY: the crate's contract.
    unsafe { change(pedometer, update) }
}

/// As `pedometry_feed`, for samples that were read from a FIFO at `read_time`. One read may be
/// passed in several parts. A silence becomes a gap, so do not report it as well.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_feed_at(
    pedometer: *mut pedometry_t,
    clock: *mut pedometry_clock_t,
    read_time: u32,
    xyz: *const i16,
    count: usize,
) -> pedometry_status_t {
    // SAFETY: the crate's contract. Its mark shows that the clock is not the pedometer.
    unsafe {
        change(pedometer, |mut open| {
            let retimer = &mut *pointer::find::<Retimer>(clock)?;
            let (scale, stream) = (*open.scale, open.accel()?);
            in_chunks(xyz, count, scale, |chunk| _ = retimer.feed_batch(stream, read_time, chunk))
        })
    }
}

/// Gives the sensor's true rate by this clock, or zero until the stamps have shown it for 20 s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_clock_rate(
    clock: *const pedometry_clock_t,
    rate_millihertz: *mut u32,
) -> pedometry_status_t {
    // SAFETY: the crate's contract.
    status(|| unsafe {
        let rate = (*pointer::find::<Retimer>(clock)?).measured_rate();
        pointer::output(rate_millihertz, rate.map_or(0, |rate| rate.millihertz()))
    })
}
