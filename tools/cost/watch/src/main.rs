//! Plays recorded motion to a watch on QEMU's Cortex-M0, and prints what its firmware did.
//!
//! `tools/cost/run --day` runs it, in a folder whose file `motion` has each sample's mg as three `i16`.
//! The arguments are `CHIP BUS sleep|awake LATENCY_MS|usual HZ LEAD_IN_S MINUTES`.
#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(target_os = "none")]
mod emulator;
#[cfg(target_os = "none")]
mod life;
#[cfg(target_os = "none")]
mod meter;
#[cfg(target_os = "none")]
mod metered;
#[cfg(target_os = "none")]
mod policy;
#[cfg(target_os = "none")]
mod wrist;

#[cfg(not(target_os = "none"))]
fn main() -> Result<(), &'static str> {
    Err("this is firmware: run tools/cost/run --day")
}
