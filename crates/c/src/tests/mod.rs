//! The boundary, called as C calls it. State is reached only by raw pointers, as it is from C.

mod agreement;
mod state;
mod support;
