//! Long stretches of motion, each described by a few numbers.

use crate::any::{Any, one_of};
use crate::values::TestSample;
use arbitrary::Arbitrary;
use pedometry::{Placement, SampleRate};
use pedometry_sim::walk::Walk;

#[derive(Arbitrary, Debug)]
pub enum Motion {
    Gait {
        #[arbitrary(with = |u: &mut arbitrary::Unstructured| u.int_in_range(100..=1120))]
        step_ms: u32,
    },
    Wave {
        #[arbitrary(with = |u: &mut arbitrary::Unstructured| u.int_in_range(20..=2570))]
        period_ms: u32,
        swing: [i8; 3],
        #[arbitrary(with = one_of(&[1.0, 0.1, 4.0, 16.0, 300.0, 2500.0]))]
        gain: f64,
        #[arbitrary(with = one_of(&[1.0, 0.0, -16.0, 8.0]))]
        rest: f64,
        #[arbitrary(with = one_of(&[1.0, 3.0, 99.0]))]
        sharpness: f64,
    },
    /// A few samples, over and over.
    Cycle(Run, Vec<Run>),
}

/// One sample, so many times.
#[derive(Arbitrary, Debug)]
pub struct Run(pub Any<[f64; 3]>, #[arbitrary(with = one_of(&[1, 1, 2, 3, 5, 12, 70]))] pub usize);

impl Motion {
    pub fn samples<S: TestSample>(&self, len: u32, place: Placement, rate: SampleRate) -> Vec<S> {
        match *self {
            Self::Gait { step_ms } => {
                let walk = Walk { step_ms, rest_ms: 0, ..Walk::new(place, rate, 10_000) };
                (0..len).map(|index| S::from_walk(walk, index)).collect()
            }
            Self::Wave { period_ms, swing, gain, rest, sharpness } => {
                let sample = |index: u32| {
                    let phase = f64::from(index * rate.period_us()) / f64::from(1000 * period_ms);
                    let level =
                        (((4.0 * phase.fract() - 2.0).abs() - 1.0) * sharpness).clamp(-1.0, 1.0);
                    let [x, y, z] = swing.map(|swing| f64::from(swing) / 128.0 * gain * level);
                    S::from_axes([x, y, rest + z])
                };
                (0..len).map(sample).collect()
            }
            Self::Cycle(ref first, ref rest) => {
                let runs = [first].into_iter().chain(rest).cycle();
                let samples = runs.flat_map(|run| vec![S::from_axes(run.0.0); run.1]);
                samples.take(len as usize).collect()
            }
        }
    }
}
