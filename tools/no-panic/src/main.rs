//! Calls all of pedometry with values that the compiler cannot see. It is linked, never run.
#![cfg_attr(target_os = "none", no_std, no_main)]

mod bus;
mod detectors;
mod drivers;
mod history;
mod opaque;
mod pedometer;
mod smoothers;
mod storage;
mod values;

use pedometry::{I16F16, Number};

fn drive<N: Number>() {
    drivers::drive::<N>();
    if !cfg!(feature = "async") {
        values::drive::<N>();
        smoothers::drive::<N>();
        detectors::drive::<N>();
        pedometer::drive::<N>();
        history::drive::<N>();
    }
}

#[inline(never)]
fn deliberate_panic() {
    opaque::keep(opaque::any::<[u8; 4]>()[opaque::any::<usize>()]);
}

/// The linker's default entry point: it keeps what this can reach.
#[cfg_attr(target_os = "none", unsafe(no_mangle))]
extern "C" fn _start() -> ! {
    loop {
        drive::<I16F16>();
        if !cfg!(feature = "fixed-only") {
            drive::<f32>();
        }
        storage::drive();
        // Last, so that it also shows that the calls above are not dead code.
        if cfg!(feature = "deliberate-panic") {
            deliberate_panic();
        }
    }
}

/// On the host this package is only checked and linted with the rest of the workspace.
#[cfg(not(target_os = "none"))]
fn main() -> Result<(), &'static str> {
    let _not_dead_code = _start;
    Err("the proof is for a Cortex-M: run tools/no-panic/check")
}

#[cfg(target_os = "none")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        /// Defined nowhere, so the link fails if this handler is kept.
        safe fn a_panic_is_reachable() -> !;
    }
    a_panic_is_reachable()
}
