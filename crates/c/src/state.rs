//! The pedometer that C owns, which stands alone or is the start of a history.

use crate::pointer::{self, State};
use crate::slot::Slot;
use crate::status::*;
use crate::stream::{AnyHistory, AnyPedometer, HistoryMethods, Stream};
use core::mem::offset_of;
use pedometry::{Gyro, I16F16, Pedometer, Scale};

/// The size of a `pedometry_t` in bytes, on every target.
pub const PEDOMETRY_SIZE: usize = 768;
/// The alignment of all of this header's state. On 32-bit x86, half of it will do.
pub const PEDOMETRY_ALIGN: usize = 8;

/// A detector and its totals. Set it up with `pedometry_init`. It may be copied or moved.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_t {
    opaque: [u64; 96],
}

const _: () = assert!(size_of::<pedometry_t>() == PEDOMETRY_SIZE);
const _: () = assert!(align_of::<pedometry_t>() <= PEDOMETRY_ALIGN);

/// What is in a `pedometry_t`. `kind` tells what `B` really is.
#[repr(C)]
pub(crate) struct Counter<B = AnyPedometer> {
    pub(crate) scale: Scale,
    pub(crate) kind: Kind,
    pub(crate) body: B,
}

const _: () = assert!(offset_of!(Counter, body) == offset_of!(Counter<AnyHistory>, body));
const _: () = assert!(align_of::<Counter>() == align_of::<Counter<AnyHistory>>());

#[derive(Clone, Copy)]
#[repr(u8)]
pub(crate) enum Kind {
    Accel,
    Gyro,
    /// Its body runs on past the `pedometry_t`, which is no longer so once C has copied only that.
    History {
        methods: &'static HistoryMethods,
        address: usize,
    },
}

pub(crate) const COUNTER_MARK: u32 = u32::from_le_bytes(*b"pedo");

// SAFETY: only counters have this mark, `Kind` tells them apart, and they point only to constants.
unsafe impl<S> State for Counter<Pedometer<Slot<S>>> {
    type Opaque = pedometry_t;
    const MARK: u32 = COUNTER_MARK;
}

/// Checks the pointer, the mark, and that a history is where it was set up.
#[inline(never)]
pub(crate) unsafe fn find(pedometer: *const pedometry_t) -> Result<*mut Counter> {
    // SAFETY: the caller has the crate's contract for the pointer.
    let counter = unsafe { pointer::find::<Counter>(pedometer) }?;
    // SAFETY: every counter starts with these fields.
    match unsafe { (*counter).kind } {
        Kind::History { address, .. } if address != pedometer.addr() => {
            Err(PEDOMETRY_ERROR_NOT_SET_UP)
        }
        _ => Ok(counter),
    }
}

/// A counter that is open for change.
pub(crate) struct Open<'a> {
    pub(crate) scale: &'a mut Scale,
    is_gyro: bool,
    /// Feed it only by way of `accel` or `gyro`.
    pub(crate) stream: Stream<'a>,
}

impl<'a> Open<'a> {
    pub(crate) fn accel(&mut self) -> Result<&mut Stream<'a>> {
        if self.is_gyro { Err(PEDOMETRY_ERROR_SENSOR) } else { Ok(&mut self.stream) }
    }

    pub(crate) fn gyro(&mut self) -> Result<&mut Pedometer<Slot<Gyro<I16F16>>>> {
        match &mut self.stream {
            // SAFETY: this is its true type. `Pedometer` and `Slot` are `repr(C)`.
            Stream::Alone(alone) if self.is_gyro => Ok(unsafe { &mut *(&raw mut **alone).cast() }),
            _ => Err(PEDOMETRY_ERROR_SENSOR),
        }
    }
}

/// The body of a function that changes a pedometer.
#[inline(always)]
pub(crate) unsafe fn change(
    pedometer: *mut pedometry_t,
    change: impl FnOnce(Open<'_>) -> Result,
) -> pedometry_status_t {
    // SAFETY: `find` shows that the body is what its kind says, and the contract keeps others away.
    status(|| unsafe {
        let counter = find(pedometer)?;
        let (kind, body) = ((*counter).kind, &raw mut (*counter).body);
        let stream = match kind {
            Kind::History { methods, .. } => Stream::Kept(&mut *body.cast(), methods),
            Kind::Accel | Kind::Gyro => Stream::Alone(&mut *body),
        };
        change(Open { scale: &mut (*counter).scale, is_gyro: matches!(kind, Kind::Gyro), stream })
    })
}

/// The pedometer, alone or in a history, for all that does not depend on the sensor.
pub(crate) unsafe fn view<'a>(pedometer: *const pedometry_t) -> Result<&'a AnyPedometer> {
    // SAFETY: `find` shows that the body is what its kind says, and the contract keeps writers away.
    unsafe {
        let counter = find(pedometer)?;
        let body = &raw const (*counter).body;
        Ok(match (*counter).kind {
            Kind::History { .. } => (*body.cast::<AnyHistory>()).pedometer(),
            Kind::Accel | Kind::Gyro => &*body,
        })
    }
}

/// The body of a function that reads one value from a pedometer.
#[inline(always)]
pub(crate) unsafe fn read<T>(
    pedometer: *const pedometry_t,
    out: *mut T,
    get: impl FnOnce(&AnyPedometer) -> Result<T>,
) -> pedometry_status_t {
    // SAFETY: the caller has the crate's contract for both pointers.
    status(|| unsafe { pointer::output(out, get(view(pedometer)?)?) })
}
