//! The moving average, and no smoothing at all.

use super::{Signal, Smoother};
use crate::I16F16;
use crate::sample::Kernel;
use core::marker::PhantomData;

/// Passes every value through.
#[derive(Clone, Debug)]
pub struct Unsmoothed<T>(PhantomData<T>);

impl<T: Signal> Unsmoothed<T> {
    /// A smoother that changes nothing.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T: Signal> Smoother for Unsmoothed<T> {
    type Item = T;

    fn update(&mut self, value: T, mut emit: impl FnMut(T)) {
        emit(value);
    }

    fn flush(&mut self, _: impl FnMut(T)) {}

    fn delay(&self) -> I16F16 {
        I16F16::ZERO
    }
}

/// The mean of the last `LEN` values. Until `LEN` values have arrived, the first one fills the
/// window.
///
/// The mean is summed afresh each time, so it cannot drift, and its cost grows with `LEN`. A `LEN`
/// outside 1 to 64 does not compile:
///
/// ```compile_fail
/// let none = pedometry::smooth::MovingAverage::<f32, 0>::new();
/// ```
#[derive(Clone, Debug)]
pub struct MovingAverage<T, const LEN: usize> {
    window: [T; LEN],
    next: u8,
}

impl<T: Signal, const LEN: usize> MovingAverage<T, LEN> {
    const EMPTY: u8 = u8::MAX;

    /// A smoother at the start of a stream.
    pub const fn new() -> Self {
        const { assert!(LEN >= 1 && LEN <= 64, "`LEN` must be from 1 to 64") };
        Self { window: [T::ZERO; LEN], next: Self::EMPTY }
    }
}

impl<T: Signal, const LEN: usize> Default for MovingAverage<T, LEN> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Signal, const LEN: usize> Smoother for MovingAverage<T, LEN> {
    type Item = T;

    fn update(&mut self, value: T, mut emit: impl FnMut(T)) {
        if let Some(oldest) = self.window.get_mut(usize::from(self.next)) {
            *oldest = value;
            self.next = self.next.checked_sub(1).unwrap_or(LEN as u8 - 1);
        } else {
            self.window = [value; LEN];
            self.next = 0;
        }
        emit(T::blend(&self.window, &const { Kernel::new([1; LEN]) }));
    }

    fn flush(&mut self, _: impl FnMut(T)) {
        self.next = Self::EMPTY;
    }

    fn delay(&self) -> I16F16 {
        I16F16::from_bits((LEN as i32 - 1) << 15)
    }
}
