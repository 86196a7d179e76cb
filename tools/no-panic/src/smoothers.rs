//! Every smoother, alone and chained, on every kind of signal.

use pedometry::smooth::{
    Chain, FivePointTriple, FivePointWeighted, Hanning, HanningRecursive, MovingAverage, Signal,
    Smoother, ThreePoint, Unsmoothed,
};
use pedometry::{Accel, Gyro, Number};

use crate::opaque::{any, call, keep};

pub fn drive<N: Number>() {
    each_smoother::<N>();
    each_smoother::<Accel<N>>();
    each_smoother::<Gyro<N>>();
    each_smoother::<[Accel<N>; 2]>();
    smoother(ThreePoint::<N>::new().then(Hanning::new()).then(FivePointTriple::new()));
    smoother(Chain::new(MovingAverage::<Accel<N>, 3>::new(), FivePointWeighted::new()));
    smoother(&mut Hanning::<N>::new());
    smoother(MovingAverage::<N, 1>::new());
    smoother(MovingAverage::<N, 16>::new());
}

fn each_smoother<T: Signal + Default>() {
    smoother(Unsmoothed::<T>::new());
    smoother(MovingAverage::<T, 4>::new());
    smoother(ThreePoint::<T>::new());
    smoother(Hanning::<T>::new());
    smoother(HanningRecursive::<T>::new());
    smoother(FivePointWeighted::<T>::new());
    smoother(FivePointTriple::<T>::new());
}

#[inline(never)]
fn smoother<S: Smoother<Item: Default>>(mut smoother: S) {
    call!(smoother: update(any(), keep), flush(keep), delay(), reset());
}
