//! The two causal smoothers of Sheu et al.

use super::{Signal, Smoother};
use crate::I16F16;
use crate::sample::Kernel;

const HANNING: Kernel<3> = Kernel::new([1, 2, 1]);

/// y = (x + 2 x₋₁ + x₋₂) / 4: equation 2 of Sheu et al. The first two values pass unchanged.
#[derive(Clone, Debug)]
pub struct Hanning<T> {
    inputs: [T; 2],
    seen: u8,
}

impl<T: Signal> Hanning<T> {
    /// A smoother at the start of a stream.
    pub const fn new() -> Self {
        Self { inputs: [T::ZERO; 2], seen: 0 }
    }
}

impl<T: Signal> Smoother for Hanning<T> {
    type Item = T;

    fn update(&mut self, value: T, mut emit: impl FnMut(T)) {
        let [older, newer] = self.inputs;
        self.inputs = [newer, value];
        emit(if self.seen < 2 {
            self.seen += 1;
            value
        } else {
            T::blend(&[older, newer, value], &HANNING)
        });
    }

    fn flush(&mut self, _: impl FnMut(T)) {
        self.seen = 0;
    }

    fn delay(&self) -> I16F16 {
        I16F16::ONE
    }
}

/// y = (x + 2 y₋₁ + y₋₂) / 4: equation 3 of Sheu et al.
///
/// In fixed point it settles exactly on a constant input. A value that is not finite spoils its
/// own output and is then forgotten.
#[derive(Clone, Debug)]
pub struct HanningRecursive<T> {
    outputs: [T; 2],
    seen: u8,
}

impl<T: Signal> HanningRecursive<T> {
    /// A smoother at the start of a stream.
    pub const fn new() -> Self {
        Self { outputs: [T::ZERO; 2], seen: 0 }
    }
}

impl<T: Signal> Smoother for HanningRecursive<T> {
    type Item = T;

    fn update(&mut self, value: T, mut emit: impl FnMut(T)) {
        // The input goes in the middle, because a blend rounds toward its middle value.
        // The paper's first two rows are the general one with the input for missing outputs.
        let [older, newer] = match self.seen {
            0 => [value, value],
            1 => [value, self.outputs[1]],
            _ => self.outputs,
        };
        let output = T::blend(&[older, value, newer], &const { Kernel::new([1, 1, 2]) });
        if output.is_valid() {
            self.outputs = [newer, output];
            self.seen += u8::from(self.seen < 2);
        }
        emit(output);
    }

    fn flush(&mut self, _: impl FnMut(T)) {
        self.seen = 0;
    }

    fn delay(&self) -> I16F16 {
        const { I16F16::const_from_int(4) }
    }
}
