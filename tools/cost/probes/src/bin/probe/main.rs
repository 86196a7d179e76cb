//! On a Cortex-M, the firmware that `--cfg probe="NAME"` chooses. On the host, its counterpart.
#![cfg_attr(target_os = "none", no_std, no_main)]

#[cfg(not(probe = "empty"))]
mod catalogue;
#[cfg(target_os = "none")]
mod firmware;
#[cfg(not(target_os = "none"))]
mod host;
#[cfg(probe = "setup")]
mod setup;

#[cfg(not(target_os = "none"))]
fn main() -> std::process::ExitCode {
    host::main()
}
