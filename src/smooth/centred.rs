//! The three centred smoothers of Sheu et al., with their formulas for the edges.

use super::{Signal, Smoother};
use crate::I16F16;
use crate::sample::{Kernel, each_tap};

/// The rows of one of the paper's equations.
struct Equation<const K: usize> {
    /// The first `K / 2` outputs, from the first `edge_len` inputs. The last are their mirror.
    edges: &'static [Kernel<K>],
    edge_len: usize,
    interior: Kernel<K>,
}

#[derive(Clone, Debug)]
struct Window<T, const K: usize> {
    /// Newest last.
    values: [T; K],
    seen: u8,
}

impl<T: Signal, const K: usize> Window<T, K> {
    const EMPTY: Self = Self { values: [T::ZERO; K], seen: 0 };

    #[inline(always)]
    fn update(&mut self, value: T, equation: &Equation<K>, mut emit: impl FnMut(T)) {
        let mut carried = value;
        each_tap::<K>(|tap| carried = core::mem::replace(&mut self.values[K - 1 - tap], carried));
        let count = usize::from(self.seen) + 1;
        let seen = count.min(K);
        self.seen = seen as u8;
        if count == equation.edge_len {
            let first = self.read(|i| K - seen + i.min(seen - 1));
            equation.edges.iter().for_each(|row| emit(T::blend(&first, row)));
        }
        if seen == K {
            emit(T::blend(&self.values, &equation.interior));
        }
    }

    fn flush(&mut self, equation: &Equation<K>, mut emit: impl FnMut(T)) {
        let seen = usize::from(core::mem::take(&mut self.seen));
        if seen < equation.edge_len {
            self.values.iter().skip(K - seen).copied().for_each(emit);
        } else {
            let last = self.read(|i| K - 1 - i.min(equation.edge_len - 1));
            equation.edges.iter().rev().for_each(|row| emit(T::blend(&last, row)));
        }
    }

    fn read(&self, source: impl Fn(usize) -> usize) -> [T; K] {
        core::array::from_fn(|i| self.values.get(source(i)).copied().unwrap_or(T::ZERO))
    }
}

macro_rules! centred {
    ($(#[$doc:meta])* $name:ident, $len:literal, $equation:expr) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        pub struct $name<T>(Window<T, $len>);

        impl<T: Signal> $name<T> {
            const EQUATION: Equation<$len> = $equation;

            /// A smoother at the start of a stream.
            pub const fn new() -> Self {
                Self(Window::EMPTY)
            }
        }

        impl<T: Signal> Smoother for $name<T> {
            type Item = T;

            fn update(&mut self, value: T, emit: impl FnMut(T)) {
                self.0.update(value, &Self::EQUATION, emit);
            }

            fn flush(&mut self, emit: impl FnMut(T)) {
                self.0.flush(&Self::EQUATION, emit);
            }

            fn delay(&self) -> I16F16 {
                const { I16F16::const_from_int($len / 2) }
            }
        }
    };
}

centred! {
    /// The mean of a value and its two neighbours: equation 1 of Sheu et al.
    ThreePoint, 3, Equation {
        edges: &[Kernel::new([2, 1, 0])],
        edge_len: 2,
        interior: Kernel::new([1, 1, 1]),
    }
}

centred! {
    /// The mean of five values, with weighted edges: equation 4 of Sheu et al.
    ///
    /// The outermost outputs follow the paper in subtracting the fourth value from the edge,
    /// where a least-squares line would subtract the fifth.
    FivePointWeighted, 5, Equation {
        edges: &[Kernel::new([3, 2, 1, -1, 0]), Kernel::new([4, 3, 2, 1, 0])],
        edge_len: 4,
        interior: Kernel::new([1, 1, 1, 1, 1]),
    }
}

centred! {
    /// One pass of a five-point cubic Savitzky–Golay fit: equation 5 of Sheu et al.
    ///
    /// The paper's text speaks of three passes; for those, chain three with [`Smoother::then`].
    FivePointTriple, 5, Equation {
        edges: &[Kernel::new([69, 4, -6, 4, -1]), Kernel::new([2, 27, 12, -8, 2])],
        edge_len: 5,
        interior: Kernel::new([-3, 12, 17, 12, -3]),
    }
}
