//! A chain of smoothers that is chosen at run time.

use arbitrary::Arbitrary;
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

/// One to four smoothers in series.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct Series(Kind, [Option<Kind>; 3]);

impl Series {
    pub fn build<T: Signal + 'static>(self) -> AnySmoother<T> {
        let rest = self.1.into_iter().flatten();
        rest.fold(self.0.build(), |chain, next| AnySmoother(Box::new(chain.then(next.build()))))
    }
}

macro_rules! kinds {
    ($($kind:ident: $type:ty),*) => {
        #[derive(Arbitrary, Clone, Copy, Debug)]
        enum Kind { $($kind),* }

        impl Kind {
            fn build<T: Signal + 'static>(self) -> AnySmoother<T> {
                AnySmoother(match self { $(Self::$kind => Box::new(<$type>::new())),* })
            }
        }
    };
}

kinds! {
    Unsmoothed: Unsmoothed<T>, ThreePoint: ThreePoint<T>,
    Hanning: Hanning<T>, HanningRecursive: HanningRecursive<T>,
    FivePointWeighted: FivePointWeighted<T>, FivePointTriple: FivePointTriple<T>,
    Average1: MovingAverage<T, 1>, Average7: MovingAverage<T, 7>, Average64: MovingAverage<T, 64>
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
