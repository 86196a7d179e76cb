//! Each smoother, on one channel.

use std::hint::black_box;

use pedometry::smooth::{
    FivePointTriple, FivePointWeighted, Hanning, HanningRecursive, MovingAverage, Smoother,
    ThreePoint, Unsmoothed,
};
use pedometry::{Number, Placement, SampleRate};

use crate::measure::{Group, LONGEST, measure};
use pedometry_sim::walk::Walk;

pub fn bench<N: Number>(group: &mut Group) {
    let walk = Walk::new(Placement::Body, SampleRate::from_hz(50), LONGEST as u32);
    let values: Vec<N> = walk.accel().take(LONGEST).map(|sample| sample.z).collect();
    smoother(group, "Unsmoothed", Unsmoothed::new(), &values);
    smoother(group, "MovingAverage4", MovingAverage::<N, 4>::new(), &values);
    smoother(group, "ThreePoint", ThreePoint::new(), &values);
    smoother(group, "Hanning", Hanning::new(), &values);
    smoother(group, "HanningRecursive", HanningRecursive::new(), &values);
    smoother(group, "FivePointWeighted", FivePointWeighted::new(), &values);
    smoother(group, "FivePointTriple", FivePointTriple::new(), &values);
    smoother(group, "Chain", ThreePoint::new().then(Hanning::new()), &values);
}

fn smoother<N: Number, S: Smoother<Item = N> + Clone>(
    group: &mut Group,
    name: &str,
    fresh: S,
    values: &[N],
) {
    let keep = |value| {
        black_box(value);
    };
    let feed = |smoother: &mut S, length| {
        values[..length].iter().for_each(|&value| smoother.update(value, keep));
        smoother.flush(keep);
    };
    measure(group, name, || fresh.clone(), feed);
}
