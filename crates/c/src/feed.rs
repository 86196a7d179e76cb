//! Samples, and what is known of them: their scale, range, rate and gaps.

use crate::pointer;
use crate::state::{open, pedometry_t};
use crate::status::*;
use crate::stream::{Stream, detect, pass_on};
use pedometry::{Accel, Gap, Gyro, SampleRate, Scale, StepDetector};

/// For `pedometry_gap`: a loss of unknown length, such as a FIFO overrun.
pub const PEDOMETRY_GAP_UNKNOWN: u32 = 0xFFFF_FFFF;

/// Takes later samples as raw counts, of which `counts` make `units` g, or degrees a second.
/// For 4096 counts a g, pass 4096 and 1; for 3.9 mg a count, 10000 and 39.
///
/// `units` must be at least 1, and `counts` more than `units` and at most 65535.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_set_scale(
    pedometer: *mut pedometry_t,
    counts: u32,
    units: u32,
) -> pedometry_status_t {
    status(|| {
        let (_, input) = unsafe { open(pedometer) }?;
        input.scale = in_range(Scale::new(narrow(counts)?, narrow(units)?))?;
        Ok(())
    })
}

/// Gives the sensor's range in g, or degrees a second, so that clipping can be flagged.
///
/// `range` must be from 1 to 65535.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_set_range(
    pedometer: *mut pedometry_t,
    range: u32,
) -> pedometry_status_t {
    status(|| {
        let (stream, _) = unsafe { open(pedometer) }?;
        in_range(pass_on!(stream, set_sensor_range(narrow(range)?)))
    })
}

/// Changes the rate, without losing a walk in progress.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_set_rate(
    pedometer: *mut pedometry_t,
    rate_millihertz: u32,
) -> pedometry_status_t {
    status(|| {
        let (stream, _) = unsafe { open(pedometer) }?;
        let rate = SampleRate::from_millihertz(rate_millihertz);
        detect!(stream, set_rate(rate)).or(Err(PEDOMETRY_ERROR_RATE))
    })
}

/// Takes one sample of an accelerometer, gravity included: in milli-g unless you set a scale.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_update(
    pedometer: *mut pedometry_t,
    x: i16,
    y: i16,
    z: i16,
) -> pedometry_status_t {
    status(|| {
        let (stream, input) = unsafe { open(pedometer) }?;
        let sample = Accel::from_counts([x, y, z], input.scale);
        match (stream, input.pause) {
            (Stream::Gyro(_), _) => return Err(PEDOMETRY_ERROR_SENSOR),
            (stream, Some(pass)) => pass(stream),
            (Stream::Accel(pedometer), None) => _ = pedometer.update(sample),
            (Stream::History(history, methods), None) => _ = (methods.lend)(history).update(sample),
        }
        Ok(())
    })
}

/// Takes `count` samples of an accelerometer, oldest first. `xyz` holds 3 * `count` values: x, y,
/// z, x, y, z and so on. It needs no alignment, and may be null if `count` is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_feed(
    pedometer: *mut pedometry_t,
    xyz: *const i16,
    count: usize,
) -> pedometry_status_t {
    status(|| {
        if let (Stream::Gyro(_), _) = unsafe { open(pedometer) }? {
            return Err(PEDOMETRY_ERROR_SENSOR);
        }
        for [x, y, z] in unsafe { pointer::samples(xyz, count) }? {
            unsafe { pedometry_update(pedometer, x, y, z) };
        }
        Ok(())
    })
}

/// As `pedometry_feed`, for a gyroscope.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_feed_gyro(
    pedometer: *mut pedometry_t,
    xyz: *const i16,
    count: usize,
) -> pedometry_status_t {
    status(|| {
        let (stream, input) = unsafe { open(pedometer) }?;
        let Stream::Gyro(pedometer) = stream else { return Err(PEDOMETRY_ERROR_SENSOR) };
        for counts in unsafe { pointer::samples(xyz, count) }? {
            match input.pause {
                Some(pass) => pass(Stream::Gyro(pedometer)),
                None => _ = pedometer.update(Gyro::from_counts(counts, input.scale)),
            }
        }
        Ok(())
    })
}

/// Pauses counting, or resumes it if `is_paused` is zero: for a ride, a charger or a vibration motor.
///
/// Go on feeding. Paused samples pass as time, count no step and raise no health flag. A walk goes
/// on across a pause of up to 4 s. A longer one ends it, and its held-back steps are counted then.
/// A pause is no part of a snapshot, and `pedometry_init` ends it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_set_paused(
    pedometer: *mut pedometry_t,
    is_paused: u32,
) -> pedometry_status_t {
    status(|| {
        let (_, input) = unsafe { open(pedometer) }?;
        input.pause = if is_paused == 0 { None } else { Some(|stream| stream.pass_paused()) };
        Ok(())
    })
}

/// Reports that `count` samples, or `PEDOMETRY_GAP_UNKNOWN`, were lost before the next one.
/// A walk goes on across up to 4 s, and across a gap of unknown length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_gap(
    pedometer: *mut pedometry_t,
    count: u32,
) -> pedometry_status_t {
    status(|| unsafe { report(pedometer, Gap::samples(count)) })
}

/// Reports that `count` samples went unread on purpose, while the firmware slept until motion.
/// They count as time, and raise no health flag. `pedometry_sleep_end` works `count` out for you.
///
/// With timestamps, call it before the first samples after the sleep. The stamps then add what
/// `count` is short by, and take back up to 10 s too much.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_slept(
    pedometer: *mut pedometry_t,
    count: u32,
) -> pedometry_status_t {
    status(|| unsafe { report(pedometer, Gap::asleep(count)) })
}

pub(crate) unsafe fn report(pedometer: *mut pedometry_t, gap: Gap) -> Result {
    let (mut stream, input) = unsafe { open(pedometer) }?;
    input.note(gap, detect!(&mut stream, rate()));
    detect!(stream, gap(gap));
    Ok(())
}

/// Ends the stream, and counts the held-back steps that deserve it. Call it before power goes off,
/// or after a break that you cannot time. The totals stay, and more samples may follow.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_flush(pedometer: *mut pedometry_t) -> pedometry_status_t {
    status(|| unsafe { open(pedometer) }.map(|(stream, _)| _ = detect!(stream, flush())))
}
