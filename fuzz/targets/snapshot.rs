//! Fuzzes `pedometry_invariants::snapshot`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    pedometry_invariants::snapshot(bytes);
});
