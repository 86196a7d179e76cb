//! Two smoothers in series.

use super::Smoother;
use crate::I16F16;

/// One smoother feeding another, from [`Smoother::then`].
#[derive(Clone, Debug, Default)]
pub struct Chain<A, B> {
    first: A,
    second: B,
}

impl<A, B> Chain<A, B> {
    /// The same as [`Smoother::then`], but usable in a `const`.
    pub const fn new(first: A, second: B) -> Self {
        Self { first, second }
    }
}

impl<A: Smoother, B: Smoother<Item = A::Item>> Smoother for Chain<A, B> {
    type Item = A::Item;

    fn update(&mut self, value: Self::Item, mut emit: impl FnMut(Self::Item)) {
        self.first.update(value, |between| self.second.update(between, &mut emit));
    }

    fn flush(&mut self, mut emit: impl FnMut(Self::Item)) {
        self.first.flush(|between| self.second.update(between, &mut emit));
        self.second.flush(emit);
    }

    fn reset(&mut self) {
        self.first.reset();
        self.second.reset();
    }

    fn delay(&self) -> I16F16 {
        self.first.delay().saturating_add(self.second.delay())
    }
}
