//! The C interface to pedometry. `docs/guides/c.md` is its manual, and the doc comments here become
//! `include/pedometry.h`.
//!
//! # The contract
//!
//! Every function is `unsafe` for one reason, which the header gives to C. A pointer that is not
//! null must point to as much memory as its type and any count say. During the call, nothing else
//! may write that memory, nor read it unless the pointer is `const`. No two
//! arguments may overlap. State must be zeroed, or hold what this program's set-up and later calls
//! left in it, perhaps at another address.
//!
//! An `unsafe` block in a function for C only hands that contract on to `state` or `pointer`. Those
//! two modules follow the pointers, and argue each of their blocks.
#![cfg_attr(not(test), no_std)]
#![expect(non_camel_case_types, reason = "the names are C's")]
#![expect(clippy::missing_safety_doc, reason = "one contract covers every function")]

// The header lists each module's items in this order, which a blank line keeps rustfmt from sorting.
pub mod status;

pub mod state;

pub mod stream;

pub mod setup;

pub mod feed;

pub mod sleep;

pub mod figures;

pub mod wearer;

pub mod bytes;

pub mod bluetooth;

pub mod clock;

pub mod history;

pub mod queries;

pub mod today;

pub mod energy;

pub mod sync;

mod input;
mod pointer;
mod slot;
#[cfg(test)]
mod tests;

// Only `std` can unwind. This lets `cargo build --workspace` through; C gets a build that aborts.
#[cfg(all(panic = "unwind", not(test)))]
extern crate std;

/// `crates/c/check full` shows that nothing calls this, so `abort` is never linked.
#[cfg(panic = "abort")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    // SAFETY: this is how standard C declares it, and it has no precondition.
    unsafe extern "C" {
        safe fn abort() -> !;
    }
    abort()
}
