//! C entry points through which training runs the crate's own code, so that none is written twice.

mod gate;
mod rhythm;
