//! Smoother chains on arbitrary values.

use crate::any::until_end;
use crate::any_smoother::Series;
use crate::motion::Run;
use crate::values::{TestNumber, TestSample};
use arbitrary::Arbitrary;
use pedometry::smooth::{Signal, Smoother};
use pedometry::{Accel, Gyro, I16F16};
use std::fmt::Debug;

#[derive(Arbitrary, Debug)]
pub struct Scenario {
    item: Item,
    series: Series,
    /// Each stream, and whether it ends in a reset and not a flush.
    #[arbitrary(with = until_end)]
    streams: Vec<(Vec<Run>, bool)>,
}

#[derive(Arbitrary, Debug)]
enum Item {
    Float,
    Fixed,
    Accel,
    Gyro,
    Pair,
}

/// Each stream gives one output for each input, and a constant stream comes out unchanged,
/// whatever came before it. Returns the number of outputs.
pub fn check(scenario: Scenario) -> u32 {
    match scenario.item {
        Item::Float => play(scenario, |[x, ..]| f32::of(x)),
        Item::Fixed => play(scenario, |[x, ..]| I16F16::of(x)),
        Item::Accel => play(scenario, Accel::<I16F16>::from_axes),
        Item::Gyro => play(scenario, Gyro::<f32>::from_axes),
        Item::Pair => play(scenario, <[Accel<I16F16>; 2]>::from_axes),
    }
}

fn play<T: Signal + PartialEq + Debug + 'static>(plan: Scenario, make: fn([f64; 3]) -> T) -> u32 {
    let (mut smoother, mut total) = (plan.series.build::<T>(), 0);
    for (runs, ends_in_reset) in plan.streams {
        let constant = match runs[..] {
            [Run(axes, _)] if axes.0.iter().all(|axis| axis.is_finite()) => Some(make(axes.0)),
            _ => None,
        };
        let (mut fed, mut outputs) = (0, Vec::new());
        for value in runs.iter().flat_map(|&Run(axes, len)| vec![make(axes.0); len]) {
            smoother.update(value, |output| outputs.push(output));
            fed += 1;
            assert!(outputs.len() <= fed, "an output came before its input");
        }
        if ends_in_reset {
            smoother.reset();
        } else {
            smoother.flush(|output| outputs.push(output));
            assert_eq!(outputs.len(), fed, "one output for each input");
        }
        if let Some(constant) = constant {
            assert!(outputs.iter().all(|&output| output == constant), "{constant:?}: {outputs:?}");
        }
        total += outputs.len() as u32;
    }
    total
}
