//! Lives one simulated day on QEMU's Cortex-M0, and prints what the watch's firmware did in it.
//!
//! `tools/cost/run --day` runs it, with the arguments `CHIP BUS sleep|awake LATENCY_MS|usual`.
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

#[cfg(not(target_os = "none"))]
fn main() -> Result<(), &'static str> {
    Err("this is firmware: run tools/cost/run --day")
}
