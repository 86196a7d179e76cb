//! A chain of smoothers that is chosen at run time.

use arbitrary::Arbitrary;
use pedometry::I16F16;
use pedometry::smooth::*;

/// One to four smoothers in series.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct Series(Kind, [Option<Kind>; 3]);

impl Series {
    pub fn build<T: Signal>(self) -> impl Smoother<Item = T> {
        let [second, third, fourth] = self.1.map(|kind| kind.unwrap_or(Kind::Unsmoothed).build());
        self.0.build().then(second).then(third).then(fourth)
    }
}

macro_rules! kinds {
    ($($kind:ident: $type:ty),*) => {
        #[derive(Arbitrary, Clone, Copy, Debug)]
        enum Kind { $($kind),* }

        enum AnySmoother<T> { $($kind($type)),* }

        impl Kind {
            fn build<T: Signal>(self) -> AnySmoother<T> {
                match self { $(Self::$kind => AnySmoother::$kind(<$type>::new())),* }
            }
        }

        impl<T: Signal> Smoother for AnySmoother<T> {
            type Item = T;

            // Each `emit` is erased, or every chain would compile every kind again.
            fn update(&mut self, value: T, mut emit: impl FnMut(T)) {
                match self { $(Self::$kind(it) => it.update(value, &mut emit as &mut dyn FnMut(T))),* }
            }

            fn flush(&mut self, mut emit: impl FnMut(T)) {
                match self { $(Self::$kind(it) => it.flush(&mut emit as &mut dyn FnMut(T))),* }
            }

            fn delay(&self) -> I16F16 {
                match self { $(Self::$kind(it) => it.delay()),* }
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
