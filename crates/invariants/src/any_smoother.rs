//! A chain of smoothers that is chosen at run time.

use crate::input::Input;
use pedometry::I16F16;
use pedometry::smooth::*;

/// [`Smoother`] in a form that can be boxed.
trait Erased<T> {
    fn push(&mut self, value: T, emit: &mut dyn FnMut(T));
    fn finish(&mut self, emit: &mut dyn FnMut(T));
    fn forget(&mut self);
    fn lag(&self) -> I16F16;
}

impl<S: Smoother> Erased<S::Item> for S {
    fn push(&mut self, value: S::Item, emit: &mut dyn FnMut(S::Item)) {
        self.update(value, emit);
    }

    fn finish(&mut self, emit: &mut dyn FnMut(S::Item)) {
        self.flush(emit);
    }

    fn forget(&mut self) {
        self.reset();
    }

    fn lag(&self) -> I16F16 {
        self.delay()
    }
}

pub struct AnySmoother<T>(Box<dyn Erased<T>>);

impl<T: Signal + 'static> AnySmoother<T> {
    /// One to four smoothers in series.
    pub fn chain(input: &mut Input) -> Self {
        let first = Self::single(input);
        (0..input.byte() % 4)
            .fold(first, |chain, _| Self(Box::new(chain.then(Self::single(input)))))
    }

    fn single(input: &mut Input) -> Self {
        Self(match input.byte() % 9 {
            0 => Box::new(Unsmoothed::new()),
            1 => Box::new(ThreePoint::new()),
            2 => Box::new(Hanning::new()),
            3 => Box::new(HanningRecursive::new()),
            4 => Box::new(FivePointWeighted::new()),
            5 => Box::new(FivePointTriple::new()),
            6 => Box::new(MovingAverage::<T, 1>::new()),
            7 => Box::new(MovingAverage::<T, 7>::new()),
            _ => Box::new(MovingAverage::<T, 64>::new()),
        })
    }
}

impl<T> Smoother for AnySmoother<T> {
    type Item = T;

    fn update(&mut self, value: T, mut emit: impl FnMut(T)) {
        self.0.push(value, &mut emit);
    }

    fn flush(&mut self, mut emit: impl FnMut(T)) {
        self.0.finish(&mut emit);
    }

    fn reset(&mut self) {
        self.0.forget();
    }

    fn delay(&self) -> I16F16 {
        self.0.lag()
    }
}
