//! The baseline for sizes. It takes the frame by its path, so that pedometry is not linked.
#![cfg_attr(target_os = "none", no_std, no_main)]
#[path = "../frame.rs"]
mod frame;

frame!((), (), |_, _| 0);

#[cfg(not(target_os = "none"))]
fn main() {}
