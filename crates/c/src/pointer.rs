//! From C's pointers to Rust's references. Each `unsafe fn` here needs the crate's contract.
#![deny(clippy::undocumented_unsafe_blocks)]

use crate::status::*;
use core::mem::MaybeUninit;
use core::ptr::NonNull;

/// The Rust type in one of C's opaque structs.
///
/// # Safety
/// No two types may have the same mark at an aligned address, and none may point into itself.
pub(crate) unsafe trait State: Sized {
    /// The struct that C declares.
    type Opaque;

    /// What set-up leaves in the first word of a struct at `address`. Never zero.
    fn mark(address: usize) -> usize;
}

#[repr(C)]
pub(crate) struct Marked<T> {
    mark: usize,
    state: T,
}

/// Checks that a `T` could be at `opaque`.
pub(crate) fn place<T: State>(opaque: *const T::Opaque) -> Result<NonNull<Marked<T>>> {
    // Each target's build checks that the header's size and alignment are enough for it.
    const { assert!(size_of::<Marked<T>>() <= size_of::<T::Opaque>()) };
    const { assert!(align_of::<Marked<T>>() <= align_of::<T::Opaque>()) };
    let place = NonNull::new(opaque.cast_mut()).ok_or(PEDOMETRY_ERROR_NULL)?;
    if place.is_aligned() { Ok(place.cast()) } else { Err(PEDOMETRY_ERROR_ALIGNMENT) }
}

/// Overwrites whatever is at a [`place`].
pub(crate) unsafe fn set_up<T: State>(place: NonNull<Marked<T>>, state: T) {
    // SAFETY: `place` checked null, alignment and size, and the contract lets us write there.
    unsafe { place.write(Marked { mark: T::mark(place.addr().get()), state }) };
}

/// Checks that set-up left a `T` at `opaque`. It reads only the first word.
unsafe fn find<T: State>(opaque: *const T::Opaque) -> Result<NonNull<Marked<T>>> {
    let place = place::<T>(opaque)?;
    // SAFETY: `place` checked null and alignment, and state that is zeroed or set up has this word.
    let mark = unsafe { place.cast::<usize>().read() };
    if mark == T::mark(opaque.addr()) { Ok(place) } else { Err(PEDOMETRY_ERROR_NOT_SET_UP) }
}

pub(crate) unsafe fn state<'a, T: State>(opaque: *const T::Opaque) -> Result<&'a T> {
    // SAFETY: only `set_up` leaves the mark, with a `T`, and the contract keeps writers away.
    Ok(unsafe { &find::<T>(opaque)?.as_ref().state })
}

pub(crate) unsafe fn state_mut<'a, T: State>(opaque: *mut T::Opaque) -> Result<&'a mut T> {
    // SAFETY: only `set_up` leaves the mark, with a `T`, and the contract keeps all others away.
    Ok(unsafe { &mut find::<T>(opaque)?.as_mut().state })
}

/// Reads an argument, at any alignment. Any bits must be a valid `T`.
pub(crate) unsafe fn value<T>(value: *const T) -> Result<T> {
    if value.is_null() {
        return Err(PEDOMETRY_ERROR_NULL);
    }
    let mut copy = MaybeUninit::<T>::uninit();
    // SAFETY: it is not null, the contract lets us read a `T` there, and that fills `copy`.
    unsafe {
        output_bytes(copy.as_mut_ptr().cast(), value.cast(), size_of::<T>())?;
        Ok(copy.assume_init())
    }
}

/// `count` runs of `N` bytes, at any alignment. With none, `start` may be null.
pub(crate) unsafe fn input<'a, const N: usize>(
    start: *const u8,
    count: usize,
) -> Result<&'a [[u8; N]]> {
    if count == 0 {
        Ok(&[])
    } else if start.is_null() {
        Err(PEDOMETRY_ERROR_NULL)
    } else if count > isize::MAX as usize / N {
        Err(PEDOMETRY_ERROR_LENGTH)
    } else {
        // SAFETY: it is not null nor too long, bytes need no alignment, and C vouches for `count`.
        Ok(unsafe { core::slice::from_raw_parts(start.cast(), count) })
    }
}

/// `count` samples of x, y and z, at any alignment.
pub(crate) unsafe fn samples(
    xyz: *const i16,
    count: usize,
) -> Result<impl Iterator<Item = [i16; 3]>> {
    // SAFETY: the caller has the contract.
    let samples = unsafe { input::<6>(xyz.cast(), count) }?;
    let axis = |first, second| i16::from_ne_bytes([first, second]);
    Ok(samples
        .iter()
        .map(move |&[x0, x1, y0, y1, z0, z1]| [axis(x0, x1), axis(y0, y1), axis(z0, z1)]))
}

/// Writes a result, at any alignment: it may be a field of a packed message.
pub(crate) unsafe fn output<T>(out: *mut T, value: T) -> Result {
    // SAFETY: the caller has the contract, and `value` has that many bytes.
    unsafe { output_bytes(out.cast(), (&raw const value).cast(), size_of::<T>()) }
}

/// One copy serves every type. A Cortex-M0 would write each result byte by byte, in line.
#[inline(never)]
unsafe fn output_bytes(out: *mut u8, value: *const u8, len: usize) -> Result {
    if out.is_null() {
        return Err(PEDOMETRY_ERROR_NULL);
    }
    // SAFETY: it is not null, the contract lets us write `len` bytes there, and `value` is apart.
    unsafe { out.copy_from_nonoverlapping(value, len) };
    Ok(())
}

/// Checks that a buffer of `len` items can take `needed`.
pub(crate) fn room<T>(buffer: *mut T, len: usize, needed: usize) -> Result {
    if buffer.is_null() {
        Err(PEDOMETRY_ERROR_NULL)
    } else if len < needed {
        Err(PEDOMETRY_ERROR_LENGTH)
    } else {
        Ok(())
    }
}

/// Writes `items` at the start of a buffer of `len`.
pub(crate) unsafe fn output_array<T, const N: usize>(
    buffer: *mut T,
    len: usize,
    items: [T; N],
) -> Result {
    room(buffer, len, N)?;
    // SAFETY: C vouches for `len` items, and those are enough.
    unsafe { output(buffer.cast(), items) }
}

/// Writes as many `items` as fit a buffer of `len`, and returns how many that was.
pub(crate) unsafe fn output_each<T>(
    buffer: *mut T,
    len: usize,
    items: impl Iterator<Item = T>,
) -> Result<usize> {
    items.take(len).try_fold(0, |index, item| {
        // SAFETY: C vouches for `len` items, and `index` is under that.
        unsafe { output(buffer.wrapping_add(index), item) }.map(|()| index + 1)
    })
}

/// The first `needed` bytes of a buffer of `len`. They are zeroed, as C's may be uninitialised.
pub(crate) unsafe fn zeroed<'a>(
    buffer: *mut u8,
    len: usize,
    needed: usize,
) -> Result<&'a mut [u8]> {
    room(buffer, len, needed)?;
    // SAFETY: it is not null, and the contract lets us write `len` bytes there, which are enough.
    unsafe {
        buffer.write_bytes(0, needed);
        Ok(core::slice::from_raw_parts_mut(buffer, needed))
    }
}
