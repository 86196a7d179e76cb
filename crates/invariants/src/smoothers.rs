//! Smoother chains on arbitrary values.

use crate::any_smoother::AnySmoother;
use crate::input::Input;
use crate::values::{TestNumber, TestSample};
use pedometry::smooth::{Signal, Smoother};
use pedometry::{Accel, Gyro, I16F16};
use std::fmt::Debug;

/// Each stream gives one output for each input, and a constant stream comes out unchanged,
/// whatever came before it. Returns the number of outputs.
pub fn smoothers(bytes: &[u8]) -> u32 {
    let input = &mut Input(bytes);
    match input.byte() % 5 {
        0 => check(input, |[x, ..]| f32::of(x)),
        1 => check(input, |[x, ..]| I16F16::of(x)),
        2 => check(input, Accel::<I16F16>::from_axes),
        3 => check(input, Gyro::<f32>::from_axes),
        _ => check(input, <[Accel<I16F16>; 2]>::from_axes),
    }
}

fn check<T: Signal + PartialEq + Debug + 'static>(
    input: &mut Input,
    make: fn([f64; 3]) -> T,
) -> u32 {
    let mut smoother = AnySmoother::<T>::chain(input);
    let mut total = 0;
    while !input.is_empty() {
        let runs: Vec<_> =
            (0..input.byte() % 8).map(|_| (input.axes(), input.pick(&[1, 1, 2, 3, 70]))).collect();
        let constant = match runs[..] {
            [(axes, _)] if axes.iter().all(|axis| axis.is_finite()) => Some(make(axes)),
            _ => None,
        };
        let (mut fed, mut outputs) = (0, Vec::new());
        for value in runs.iter().flat_map(|&(axes, len)| std::iter::repeat_n(make(axes), len)) {
            smoother.update(value, |output| outputs.push(output));
            fed += 1;
            assert!(outputs.len() <= fed, "an output came before its input");
        }
        if input.byte() % 4 == 3 {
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
