//! From C's pointers to Rust's references. Each `unsafe fn` here needs the crate's contract.

use crate::status::*;

/// What Rust keeps in one of C's opaque structs.
///
/// # Safety
/// Types that share a `MARK` must be told apart by their readers, and none may point into itself.
pub(crate) unsafe trait State: Sized {
    /// The struct that C declares.
    type Opaque;
    /// What set-up leaves in the first word.
    const MARK: u32;
}

#[repr(C)]
pub(crate) struct Marked<T> {
    mark: u32,
    state: T,
}

/// Checks that a `T` could be at `opaque`.
pub(crate) fn place<T: State>(opaque: *const T::Opaque) -> Result<*mut Marked<T>> {
    // Each target's build checks that the header's size and alignment are enough for it.
    const { assert!(size_of::<Marked<T>>() <= size_of::<T::Opaque>()) };
    const { assert!(align_of::<Marked<T>>() <= align_of::<T::Opaque>()) };
    if opaque.is_null() {
        Err(PEDOMETRY_ERROR_NULL)
    } else if !opaque.is_aligned() {
        Err(PEDOMETRY_ERROR_ALIGNMENT)
    } else {
        Ok(opaque.cast_mut().cast())
    }
}

/// Overwrites whatever is at a [`place`].
#[inline(always)]
pub(crate) unsafe fn set_up<T: State>(place: *mut Marked<T>, state: T) {
    // SAFETY: `place` checked null, alignment and size, and the contract lets us write there.
    unsafe { place.write(Marked { mark: T::MARK, state }) };
}

pub(crate) unsafe fn find<T: State>(opaque: *const T::Opaque) -> Result<*mut T> {
    let place = place::<T>(opaque)?;
    // SAFETY: `place` checked null, alignment and size, and any bits are a valid mark.
    let (mark, state) = unsafe { ((*place).mark, &raw mut (*place).state) };
    if mark == T::MARK { Ok(state) } else { Err(PEDOMETRY_ERROR_NOT_SET_UP) }
}

/// Reads an argument, at any alignment. Any bits must be a valid `T`.
pub(crate) unsafe fn value<T>(value: *const T) -> Result<T> {
    // SAFETY: it is not null, and the contract lets us read a `T` there.
    if value.is_null() { Err(PEDOMETRY_ERROR_NULL) } else { Ok(unsafe { value.read_unaligned() }) }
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

/// Writes a result, at any alignment: it may be a field of a packed message.
pub(crate) unsafe fn output<T>(out: *mut T, value: T) -> Result {
    if out.is_null() {
        return Err(PEDOMETRY_ERROR_NULL);
    }
    // SAFETY: it is not null, and the contract lets us write a `T` there.
    unsafe { out.write_unaligned(value) };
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
