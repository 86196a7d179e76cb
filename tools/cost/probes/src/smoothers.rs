//! Each smoother on one fixed-point channel.

use crate::Probe;
use pedometry::I16F16;
use pedometry::smooth::{
    FivePointTriple, FivePointWeighted, Hanning, HanningRecursive, MovingAverage, Smoother,
    ThreePoint, Unsmoothed,
};

macro_rules! smoothers {
    ($($smoother:ty),+) => {$(
        impl Probe for $smoother {
            const START: Self = Self::new();

            #[inline(always)]
            fn step(&mut self, [x, ..]: [i16; 3]) -> u32 {
                let mut sum = 0_u32;
                let value = I16F16::from_bits(i32::from(x) << 6);
                self.update(value, |y| sum = sum.wrapping_add(y.to_bits() as u32));
                sum
            }
        }
    )+};
}

smoothers!(
    Unsmoothed<I16F16>,
    ThreePoint<I16F16>,
    Hanning<I16F16>,
    HanningRecursive<I16F16>,
    FivePointWeighted<I16F16>,
    FivePointTriple<I16F16>,
    MovingAverage<I16F16, 4>
);
