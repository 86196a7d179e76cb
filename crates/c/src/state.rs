//! The structs that C owns, and the one Rust type in each.
//! Each `unsafe fn` here needs the crate's contract.
#![deny(clippy::undocumented_unsafe_blocks)]

use crate::input::Input;
use crate::pointer::{self, State};
use crate::status::*;
use crate::stream::{AccelHistory, AccelPedometer, GyroPedometer, HistoryMethods, Stream, View};
use pedometry::SampleRate;
use pedometry::detect::Retimer;
use pedometry::hal::{Nap, Stillness};
use pedometry::history::Calendar;
use pedometry::pedometer::RscService;

/// The size of a `pedometry_t` in bytes, on every target.
pub const PEDOMETRY_SIZE: usize = 768;
/// The size of a `pedometry_clock_t` in bytes, on every target.
pub const PEDOMETRY_CLOCK_SIZE: usize = 224;
/// The size of a `pedometry_history_t` in bytes, on every target.
pub const PEDOMETRY_HISTORY_SIZE: usize = 3392;
/// The alignment of all of this header's state. On 32-bit x86, half of it will do.
pub const PEDOMETRY_ALIGN: usize = 8;

/// A detector and its totals. Set it up with `pedometry_init`. It may be copied or moved.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_t {
    opaque: [u64; 96],
}

/// What timestamps have shown of one sensor's rate and silences. Only `pedometry_update_at` and
/// `pedometry_feed_at` need one. Set it up with `pedometry_clock_init`.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_clock_t {
    opaque: [u64; 28],
}

/// A pedometer that knows when its steps were taken. Set it up with `pedometry_history_init`.
/// It must stay at that address: a copy gets `PEDOMETRY_ERROR_NOT_SET_UP`.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_history_t {
    /// Set up, feed and read this as any other.
    pub pedometer: pedometry_t,
    opaque: [u64; 328],
}

/// The total distance of Bluetooth's Running Speed and Cadence service, for one pedometer. Set it up
/// with `pedometry_rsc_init`.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_rsc_t {
    opaque: [u64; 2],
}

/// How long the wearer has been still, and when a sleep began, for one pedometer. Set it up with
/// `pedometry_sleep_init`.
#[derive(Debug)]
#[repr(C)]
pub struct pedometry_sleep_t {
    opaque: [u64; 6],
}

const _: () = {
    assert!(size_of::<pedometry_t>() == PEDOMETRY_SIZE);
    assert!(size_of::<pedometry_clock_t>() == PEDOMETRY_CLOCK_SIZE);
    assert!(size_of::<pedometry_history_t>() == PEDOMETRY_HISTORY_SIZE);
    // An aligned address is even, which the marks below rely on.
    assert!(matches!(align_of::<pedometry_t>(), 2..=PEDOMETRY_ALIGN));
};

/// What is in a `pedometry_t`.
pub(crate) enum Counter {
    Accel(AccelPedometer, Input),
    Gyro(GyroPedometer, Input),
}

/// What is in a `pedometry_history_t`, from its first byte: it overwrites the `pedometry_t`.
struct Diary {
    history: AccelHistory,
    input: Input,
    methods: &'static HistoryMethods,
}

/// What is in a `pedometry_sleep_t`.
pub(crate) struct Sleeper {
    pub(crate) stillness: Stillness,
    /// The pedometer's rate and count, when last seen. Stillness starts again if either changes.
    pub(crate) rate: SampleRate,
    pub(crate) steps: u32,
    pub(crate) nap: Option<Nap>,
}

// SAFETY: the mark is odd and its own, and it points only to functions and constants.
unsafe impl State for Counter {
    type Opaque = pedometry_t;

    fn mark(_: usize) -> usize {
        0x7065_646F
    }
}

// SAFETY: the mark is odd and its own, and it holds no pointer.
unsafe impl State for Retimer {
    type Opaque = pedometry_clock_t;

    fn mark(_: usize) -> usize {
        0x7063_6C6B
    }
}

// SAFETY: the mark is odd and its own, and it holds no pointer.
unsafe impl State for RscService {
    type Opaque = pedometry_rsc_t;

    fn mark(_: usize) -> usize {
        0x7072_7363
    }
}

// SAFETY: the mark is odd and its own, and it holds no pointer.
unsafe impl State for Sleeper {
    type Opaque = pedometry_sleep_t;

    fn mark(_: usize) -> usize {
        0x706E_6171
    }
}

// SAFETY: only this mark is even, and it points only to functions and constants. C may copy out
// just the `pedometry_t`, but that copy is at another address, so its mark is wrong there.
unsafe impl State for Diary {
    type Opaque = pedometry_history_t;

    fn mark(address: usize) -> usize {
        address
    }
}

/// Opens a pedometer, or the history that it starts, for change. Also gives its [`Input`].
pub(crate) unsafe fn open<'a>(pedometer: *mut pedometry_t) -> Result<(Stream<'a>, &'a mut Input)> {
    // SAFETY: the caller has the contract. Only a whole history can have a history's mark.
    if let Ok(diary) = unsafe { pointer::state_mut::<Diary>(pedometer.cast()) } {
        return Ok((Stream::History(&mut diary.history, diary.methods), &mut diary.input));
    }
    // SAFETY: the caller has the contract.
    Ok(match unsafe { pointer::state_mut(pedometer) }? {
        Counter::Accel(pedometer, input) => (Stream::Accel(pedometer), input),
        Counter::Gyro(pedometer, input) => (Stream::Gyro(pedometer), input),
    })
}

/// Opens a pedometer, alone or in a history, to read.
pub(crate) unsafe fn view<'a>(pedometer: *const pedometry_t) -> Result<View<'a>> {
    // SAFETY: as in `open`.
    if let Ok(diary) = unsafe { pointer::state::<Diary>(pedometer.cast()) } {
        return Ok(View::Accel(diary.history.pedometer()));
    }
    // SAFETY: the caller has the contract.
    Ok(match unsafe { pointer::state(pedometer) }? {
        Counter::Accel(pedometer, _) => View::Accel(pedometer),
        Counter::Gyro(pedometer, _) => View::Gyro(pedometer),
    })
}

/// Opens a history for change.
#[inline(never)]
pub(crate) unsafe fn open_history<'a>(
    history: *mut pedometry_history_t,
) -> Result<&'a mut AccelHistory> {
    // SAFETY: the caller has the contract.
    Ok(&mut unsafe { pointer::state_mut::<Diary>(history) }?.history)
}

/// Opens a history to read.
#[inline(never)]
pub(crate) unsafe fn view_history<'a>(
    history: *const pedometry_history_t,
) -> Result<&'a AccelHistory> {
    // SAFETY: the caller has the contract.
    Ok(&unsafe { pointer::state::<Diary>(history) }?.history)
}

/// Builds an empty history around the pedometer that `history` starts with.
pub(crate) unsafe fn start_history(
    history: *mut pedometry_history_t,
    calendar: Result<Calendar>,
) -> Result {
    // SAFETY: the caller has the contract, and a history starts with a `pedometry_t`.
    let (stream, &mut input) = unsafe { open(history.cast()) }?;
    let pedometer: &AccelPedometer = match stream {
        Stream::Accel(pedometer) => pedometer,
        Stream::History(old, _) => old.pedometer(),
        Stream::Gyro(_) => return Err(PEDOMETRY_ERROR_SENSOR),
    };
    let (place, calendar) = (pointer::place(history)?, calendar?);
    // SAFETY: this is a move, since the old place is overwritten next and nothing else refers to it.
    let history = AccelHistory::new(unsafe { core::ptr::read(pedometer) }, calendar);
    // SAFETY: the caller has the contract.
    unsafe { pointer::set_up(place, Diary { history, input, methods: &HistoryMethods::ALL }) };
    Ok(())
}
