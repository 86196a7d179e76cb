//! The boundary, called as C calls it. State is reached only by raw pointers, as it is from C.
#![expect(clippy::undocumented_unsafe_blocks, reason = "every call keeps the crate's contract")]

mod agreement;
mod state;
mod support;
