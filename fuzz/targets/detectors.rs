//! Fuzzes `pedometry_invariants::detectors`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    pedometry_invariants::detectors(bytes);
});
