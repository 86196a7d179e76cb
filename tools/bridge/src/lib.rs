//! C entry points through which training runs the crate's own code, and fits `Rhythm`.
// The library opens its insides only under this flag, which tools/train sets.
#![cfg(pedometry_training)]

mod gate;
mod rhythm;
