//! Samples, and what is known of them: their scale, range, rate and gaps.

use crate::pointer;
use crate::slot::Axes;
use crate::state::{Open, change, pedometry_t};
use crate::status::*;
use crate::stream::pass_on;
use pedometry::{Accel, Gap, SampleRate, Scale, StepDetector};

/// For `pedometry_gap`: a loss of unknown length, such as a FIFO overrun.
pub const PEDOMETRY_GAP_UNKNOWN: u32 = 0xFFFF_FFFF;

/// How many samples are converted at a time. Each takes 12 bytes of stack.
const CHUNK: usize = 16;

/// Converts `count` samples from C, and gives them to `feed` a chunk at a time.
#[inline(always)]
pub(crate) unsafe fn in_chunks<S: Axes>(
    xyz: *const i16,
    count: usize,
    scale: Scale,
    mut feed: impl FnMut(&[S]),
) -> Result {
    // SAFETY: the caller has the crate's contract for the pointer.
    let samples = unsafe { pointer::input::<6>(xyz.cast(), count) }?;
    let mut converted = [S::default(); CHUNK];
    for chunk in samples.chunks(CHUNK) {
        for (sample, &[x0, x1, y0, y1, z0, z1]) in converted.iter_mut().zip(chunk) {
            let count = |first, second| i16::from_ne_bytes([first, second]);
            *sample = S::from_counts([count(x0, x1), count(y0, y1), count(z0, z1)], scale);
        }
        feed(converted.get(..chunk.len()).unwrap_or_default());
    }
    Ok(())
}

#[inline(always)]
unsafe fn feed(
    detector: &mut impl StepDetector<Sample: Axes>,
    scale: Scale,
    xyz: *const i16,
    count: usize,
) -> Result {
    // SAFETY: the caller has the crate's contract for the pointer.
    unsafe { in_chunks(xyz, count, scale, |chunk| _ = detector.update_batch(chunk)) }
}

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
    let set = |open: Open<'_>| {
        *open.scale = in_range(Scale::new(narrow(counts)?, narrow(units)?))?;
        Ok(())
    };
    // SAFETY: the crate's contract.
    unsafe { change(pedometer, set) }
}

/// Gives the sensor's range in g, or degrees a second, so that clipping can be flagged.
///
/// `range` must be from 1 to 65535.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_set_range(
    pedometer: *mut pedometry_t,
    range: u32,
) -> pedometry_status_t {
    let set = |mut open: Open<'_>| {
        let range = narrow(range)?;
        in_range(match open.gyro() {
            Ok(pedometer) => pedometer.set_sensor_range(range),
            Err(_) => pass_on!(open.stream, set_sensor_range(range)),
        })
    };
    // SAFETY: the crate's contract.
    unsafe { change(pedometer, set) }
}

/// Changes the rate, without losing a walk in progress.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_set_rate(
    pedometer: *mut pedometry_t,
    rate_millihertz: u32,
) -> pedometry_status_t {
    let rate = SampleRate::from_millihertz(rate_millihertz);
    let set = |mut open: Open<'_>| open.stream.set_rate(rate).or(Err(PEDOMETRY_ERROR_RATE));
    // SAFETY: the crate's contract.
    unsafe { change(pedometer, set) }
}

/// Takes one sample of an accelerometer, gravity included: in milli-g unless you set a scale.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_update(
    pedometer: *mut pedometry_t,
    x: i16,
    y: i16,
    z: i16,
) -> pedometry_status_t {
    let update = |mut open: Open<'_>| {
        let sample = Accel::from_counts([x, y, z], *open.scale);
        open.accel()?.update(sample);
        Ok(())
    };
    // SAFETY: the crate's contract.
    unsafe { change(pedometer, update) }
}

/// Takes `count` samples of an accelerometer, oldest first. `xyz` holds 3 * `count` values: x, y,
/// z, x, y, z and so on. It needs no alignment, and may be null if `count` is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_feed(
    pedometer: *mut pedometry_t,
    xyz: *const i16,
    count: usize,
) -> pedometry_status_t {
    // SAFETY: the crate's contract.
    unsafe {
        change(pedometer, |mut open| {
            let scale = *open.scale;
            feed(open.accel()?, scale, xyz, count)
        })
    }
}

/// As `pedometry_feed`, for a gyroscope.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_feed_gyro(
    pedometer: *mut pedometry_t,
    xyz: *const i16,
    count: usize,
) -> pedometry_status_t {
    // SAFETY: the crate's contract.
    unsafe {
        change(pedometer, |mut open| {
            let scale = *open.scale;
            feed(open.gyro()?, scale, xyz, count)
        })
    }
}

/// Reports that `count` samples, or `PEDOMETRY_GAP_UNKNOWN`, were lost before the next one.
/// A walk goes on across up to 4 s, and across a gap of unknown length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_gap(
    pedometer: *mut pedometry_t,
    count: u32,
) -> pedometry_status_t {
    // SAFETY: the crate's contract.
    unsafe {
        change(pedometer, |mut open| {
            open.stream.gap(Gap::samples(count));
            Ok(())
        })
    }
}

/// Reports that `count` samples went unread on purpose, while the firmware slept until motion.
/// They count as time, and raise no health flag.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_slept(
    pedometer: *mut pedometry_t,
    count: u32,
) -> pedometry_status_t {
    // SAFETY: the crate's contract.
    unsafe {
        change(pedometer, |mut open| {
            open.stream.gap(Gap::asleep(count));
            Ok(())
        })
    }
}

/// Ends the stream, and counts the held-back steps that deserve it. Call it before power goes off,
/// or after a pause that you cannot time. The totals stay, and more samples may follow.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_flush(pedometer: *mut pedometry_t) -> pedometry_status_t {
    // SAFETY: the crate's contract.
    unsafe {
        change(pedometer, |mut open| {
            open.stream.flush();
            Ok(())
        })
    }
}
