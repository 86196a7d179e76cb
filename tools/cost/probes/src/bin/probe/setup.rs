//! What the emulator needs besides the measured firmwares: a known loop, and states for any rate.

use crate::catalogue::{self, Visitor};
use pedometry::SampleRate;
use probes::Probe;

// 5 × turns + 2 instructions, of both widths.
core::arch::global_asm!(
    ".section .text.known_loop, \"ax\"",
    ".global known_loop",
    ".thumb_func",
    "known_loop:",
    "    push {{r4, lr}}",
    "1:  bl 2f",
    "    subs r0, #1",
    "    bne 1b",
    "    pop {{r4, pc}}",
    "2:  nop",
    "    bx lr",
);

unsafe extern "C" {
    fn known_loop(turns: u32);
}

struct Construct {
    rate: SampleRate,
    state: *mut u8,
}

impl Visitor for Construct {
    type Output = Option<usize>;

    fn visit<P: Probe>(self) -> Option<usize> {
        let probe = P::at(self.rate).ok()?;
        // SAFETY: the caller of `construct` vouches for the pointer.
        unsafe { self.state.cast::<P>().write(probe) };
        Some(size_of::<P>())
    }
}

/// Writes a probe's first state, and returns its size, or `usize::MAX` on failure.
///
/// # Safety
/// `name` must point to `len` bytes of UTF-8, and `state` to aligned room for the probe.
#[unsafe(no_mangle)]
unsafe extern "C" fn construct(name: *const u8, len: usize, mhz: u32, state: *mut u8) -> usize {
    // SAFETY: the caller vouches for it.
    let name = unsafe { str::from_utf8_unchecked(core::slice::from_raw_parts(name, len)) };
    let rate = SampleRate::from_millihertz(mhz);
    catalogue::visit(name, Construct { rate, state }).flatten().unwrap_or(usize::MAX)
}

/// Keeps the linker from dropping what only the emulator calls.
pub fn keep() {
    core::hint::black_box((construct as *const (), known_loop as *const ()));
}
