//! The frame of every measured program.
//!
//! The emulator calls `step` itself, so no loop or input code is counted. The state comes as an
//! argument, so the code cannot depend on the rate that it was built for.

use core::hint::black_box;
#[cfg(not(probe = "empty"))]
use {crate::catalogue::Chosen, probes::Probe};

/// The baseline for sizes. It is no `Probe`, so that pedometry is not linked.
#[cfg(probe = "empty")]
struct Chosen;

#[cfg(probe = "empty")]
impl Chosen {
    const START: Self = Self;

    fn step(&mut self, _axes: [i16; 3]) -> u32 {
        0
    }
}

#[unsafe(no_mangle)]
static mut STATE: Chosen = Chosen::START;

#[unsafe(no_mangle)]
extern "C" fn step(state: &mut Chosen, x: i16, y: i16, z: i16) -> u32 {
    state.step([x, y, z])
}

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        black_box((&raw mut STATE, step as *const ()));
        #[cfg(probe = "setup")]
        crate::setup::keep();
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
