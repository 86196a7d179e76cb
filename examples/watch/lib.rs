//! The watch's firmware as a library, so that `tools/cost` can run it on a Cortex-M0.
#![no_std]

#[allow(missing_docs, reason = "it is a program, and has no API")]
pub mod app;
