//! Streaming smoothers for scalars and three-axis samples.
//!
//! Five are equations 1 to 5 of Sheu et al. Feeding a stream and then flushing gives exactly one
//! output for each input, equal to the paper's batch result, edges included. A stream too short
//! for a smoother's edge formulas comes out unchanged.
//!
//! | Smoother | Interior weights | Delay, samples |
//! |---|---|---|
//! | [`Unsmoothed`] | 1 | 0 |
//! | [`ThreePoint`] | (1, 1, 1) / 3 | 1 |
//! | [`Hanning`] | (1, 2, 1) / 4 | 1 |
//! | [`HanningRecursive`] | (x + 2 y₋₁ + y₋₂) / 4 | 4 |
//! | [`FivePointWeighted`] | (1, 1, 1, 1, 1) / 5 | 2 |
//! | [`FivePointTriple`] | (−3, 12, 17, 12, −3) / 35 | 2 |
//! | [`MovingAverage`] | (1, …, 1) / N | (N − 1) / 2 |
//!
//! ```
//! use pedometry::smooth::{Hanning, Smoother, ThreePoint};
//!
//! let mut smoother = ThreePoint::new().then(Hanning::new());
//! let mut smoothed = Vec::new();
//! for value in [0.0, 0.0, 12.0, 0.0, 0.0] {
//!     smoother.update(value, |y| smoothed.push(y));
//! }
//! smoother.flush(|y| smoothed.push(y));
//! assert_eq!(smoothed, [0.0, 4.0, 3.0, 4.0, 3.0]);
//! assert_eq!(smoother.delay(), 2);
//! ```
//!
//! To put one before a detector, see [`StepDetector::smoothed`](crate::StepDetector::smoothed).

mod average;
mod centred;
mod chain;
mod hanning;

pub use crate::sample::Signal;
pub use average::{MovingAverage, Unsmoothed};
pub use centred::{FivePointTriple, FivePointWeighted, ThreePoint};
pub use chain::Chain;
pub use hanning::{Hanning, HanningRecursive};

use crate::I16F16;

/// A streaming low-pass filter.
pub trait Smoother {
    /// What it smooths.
    type Item;

    /// Takes a value, and passes `emit` each output that is now known, oldest first.
    ///
    /// That is one output a call, except while a centred window fills at the start of a stream.
    fn update(&mut self, value: Self::Item, emit: impl FnMut(Self::Item));

    /// Ends the stream: emits the outputs still owed, and resets.
    fn flush(&mut self, emit: impl FnMut(Self::Item));

    /// How many samples the newest output lags behind the newest input, for a slow signal.
    fn delay(&self) -> I16F16;

    /// Forgets the stream, and the outputs still owed.
    fn reset(&mut self) {
        self.flush(|_| {});
    }

    /// This smoother, followed by `next`.
    fn then<S: Smoother<Item = Self::Item>>(self, next: S) -> Chain<Self, S>
    where
        Self: Sized,
    {
        Chain::new(self, next)
    }
}

impl<S: Smoother + ?Sized> Smoother for &mut S {
    type Item = S::Item;

    fn update(&mut self, value: Self::Item, emit: impl FnMut(Self::Item)) {
        (**self).update(value, emit);
    }

    fn flush(&mut self, emit: impl FnMut(Self::Item)) {
        (**self).flush(emit);
    }

    fn delay(&self) -> I16F16 {
        (**self).delay()
    }

    fn reset(&mut self) {
        (**self).reset();
    }
}

/// `Default` for a smoother, from its `new`.
macro_rules! default_is_new {
    ($($name:ident),*) => {$(
        impl<T: Signal> Default for $name<T> {
            fn default() -> Self {
                Self::new()
            }
        }
    )*};
}

default_is_new!(
    Unsmoothed,
    ThreePoint,
    Hanning,
    HanningRecursive,
    FivePointWeighted,
    FivePointTriple
);
