//! Fuzzes `pedometry_invariants::drivers`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    pedometry_invariants::drivers(bytes);
});
