//! Sleeping until motion, with any chip.

use crate::feed::report;
use crate::pointer;
use crate::state::{Sleeper, open, pedometry_sleep_t, pedometry_t, view};
use crate::status::*;
use crate::stream::{Stream, ask};
use pedometry::hal::{Nap, Stillness};
use pedometry::{Accel, I16F16, SampleRate, StepDetector};

/// Sets up for a wearer who is not yet known to be still. `sleep` may hold anything before.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_sleep_init(sleep: *mut pedometry_sleep_t) -> pedometry_status_t {
    status(|| {
        // No detector has this rate, so the first samples bring the true one.
        let rate = SampleRate::from_hz(0);
        let sleeper = Sleeper { stillness: Stillness::new(rate), rate, steps: 0, nap: None };
        unsafe { pointer::set_up(pointer::place(sleep)?, sleeper) };
        Ok(())
    })
}

/// Takes the samples that you have just fed to `pedometer`, and sets `is_safe` to 1 if the processor
/// can now sleep until motion without losing a step, or else to 0.
///
/// That is after 6 s in which no step was counted, and no axis moved by more than 63 mg.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_sleep_observe(
    pedometer: *mut pedometry_t,
    sleep: *mut pedometry_sleep_t,
    xyz: *const i16,
    count: usize,
    is_safe: *mut u32,
) -> pedometry_status_t {
    status(|| {
        let (stream, &mut input) = unsafe { open(pedometer) }?;
        let pedometer = match &stream {
            Stream::Accel(pedometer) => pedometer,
            Stream::History(history, _) => history.pedometer(),
            Stream::Gyro(_) => return Err(PEDOMETRY_ERROR_SENSOR),
        };
        let sleeper: &mut Sleeper = unsafe { pointer::state_mut(sleep) }?;
        let samples = unsafe { pointer::samples(xyz, count) }?;
        pointer::room(is_safe, 1, 1)?;

        let (rate, steps) = (pedometer.rate(), pedometer.steps());
        if (sleeper.rate, sleeper.steps) != (rate, steps) {
            (sleeper.stillness, sleeper.rate, sleeper.steps) = (Stillness::new(rate), rate, steps);
        } else {
            for counts in samples {
                sleeper.stillness.observe(&[Accel::<I16F16>::from_counts(counts, input.scale)], 0);
            }
        }
        // A sleep that was given up must not count these samples again.
        sleeper.nap = None;
        unsafe { pointer::output(is_safe, sleeper.stillness.is_safe_to_sleep().into()) }
    })
}

/// Notes that the processor goes to sleep at `now_ms`, with `waiting` samples still in the FIFO.
/// The chip must go on measuring. The clock is any that runs during sleep, and it may wrap.
///
/// A second call, with no samples observed in between, keeps the time of the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_sleep_begin(
    sleep: *mut pedometry_sleep_t,
    now_ms: u32,
    waiting: u32,
) -> pedometry_status_t {
    status(|| {
        let sleeper: &mut Sleeper = unsafe { pointer::state_mut(sleep) }?;
        sleeper.nap = sleeper.nap.or(Some(Nap::begin(now_ms, waiting)));
        Ok(())
    })
}

/// Ends the sleep at `now_ms`, with `waiting` samples in the FIFO, and gives `pedometer` the time
/// before those. Feed them next, and do not report the overrun that the sleep has caused.
///
/// With no sleep begun, it does nothing. One of more than 24 days is a gap of unknown length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pedometry_sleep_end(
    pedometer: *mut pedometry_t,
    sleep: *mut pedometry_sleep_t,
    now_ms: u32,
    waiting: u32,
) -> pedometry_status_t {
    status(|| {
        let rate = ask!(unsafe { view(pedometer) }?, rate());
        let sleeper: &mut Sleeper = unsafe { pointer::state_mut(sleep) }?;
        let Some(nap) = sleeper.nap.take() else { return Ok(()) };
        unsafe { report(pedometer, nap.end(now_ms, waiting, rate)) }
    })
}
