//! Samples that carry their own time.

use crate::pointer;
use crate::state::{open, pedometry_clock_t, pedometry_t};
use crate::status::*;
use pedometry::Accel;
use pedometry::detect::{Paused, Retimer};

/// How many samples of a read are converted at a time. Each takes 12 bytes of stack.
const CHUNK: usize = 16;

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
        unsafe { pointer::set_up(place, retimer) };
        Ok(())
    })
}

/// As `pedometry_update`, for a sample with a timestamp. Stamps may jitter, repeat or be wild now
/// and then. A silence becomes a gap, unless `pedometry_slept` or `pedometry_gap` has reported it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_update_at(
    pedometer: *mut pedometry_t,
    clock: *mut pedometry_clock_t,
    timestamp: u32,
    x: i16,
    y: i16,
    z: i16,
) -> pedometry_status_t {
    status(|| {
        let (stream, input) = unsafe { open(pedometer) }?;
        let retimer: &mut Retimer = unsafe { pointer::state_mut(clock) }?;
        let detector = &mut Paused::when(input.pause.is_some(), stream.accel_detector()?);
        input.tell(retimer);
        retimer.feed(detector, timestamp, Accel::from_counts([x, y, z], input.scale));
        Ok(())
    })
}

/// As `pedometry_feed`, for samples that were read from a FIFO at `read_time`. One read may be
/// passed in several parts. Stamps and silences are taken as by `pedometry_update_at`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_feed_at(
    pedometer: *mut pedometry_t,
    clock: *mut pedometry_clock_t,
    read_time: u32,
    xyz: *const i16,
    count: usize,
) -> pedometry_status_t {
    status(|| {
        let (stream, input) = unsafe { open(pedometer) }?;
        let retimer: &mut Retimer = unsafe { pointer::state_mut(clock) }?;
        let detector = &mut Paused::when(input.pause.is_some(), stream.accel_detector()?);
        let mut samples = unsafe { pointer::samples(xyz, count) }?;
        input.tell(retimer);
        let mut buffer = [Accel::default(); CHUNK];
        for done in (0..count).step_by(CHUNK) {
            let chunk = &mut buffer[..CHUNK.min(count - done)];
            for (sample, counts) in chunk.iter_mut().zip(&mut samples) {
                *sample = Accel::from_counts(counts, input.scale);
            }
            retimer.feed_batch(detector, read_time, chunk);
        }
        Ok(())
    })
}

/// Gives the sensor's true rate by this clock, or zero until the stamps have shown it for 20 s.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_clock_rate(
    clock: *const pedometry_clock_t,
    rate_millihertz: *mut u32,
) -> pedometry_status_t {
    status(|| {
        let rate = unsafe { pointer::state::<Retimer>(clock) }?.measured_rate();
        unsafe { pointer::output(rate_millihertz, rate.map_or(0, |rate| rate.millihertz())) }
    })
}
