//! Fuzzes `pedometry_invariants::history`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    pedometry_invariants::history(bytes);
});
