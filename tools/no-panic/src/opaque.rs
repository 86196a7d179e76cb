//! Values that the optimiser must assume to be anything that their type allows.

use core::hint::black_box;

/// Forgets all that is known of a value, or of what a mutable reference points to.
pub use core::hint::black_box as hide;

/// Any value.
pub fn any<T: Default>() -> T {
    black_box(T::default())
}

/// A slice of any length and contents.
pub fn any_slice<'a, T>() -> &'a mut [T] {
    black_box(&mut [])
}

/// Makes a result count as used.
pub fn keep<T>(value: T) {
    black_box(value);
}

/// Calls each method on a state that is hidden anew, and keeps the result.
macro_rules! call {
    ($state:ident: $($method:ident($($argument:expr),*)),+ $(,)?) => {
        $($crate::opaque::keep($crate::opaque::hide(&mut $state).$method($($argument),*));)+
    };
}

pub(crate) use call;
