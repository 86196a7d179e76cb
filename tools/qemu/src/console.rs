//! Output and exit status: by semihosting on a Cortex-M, and by `std` on the host.

#[cfg(target_os = "none")]
pub use cortex_m_semihosting::{heprintln as eprintln, hprintln as println};
#[cfg(not(target_os = "none"))]
pub use std::println;

/// Ends the emulator, with status 0 or 1.
#[cfg(target_os = "none")]
pub fn exit(success: bool) -> ! {
    use cortex_m_semihosting::debug;

    // A debugger may let the program go on.
    loop {
        debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}
