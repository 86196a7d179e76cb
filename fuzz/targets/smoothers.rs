//! Fuzzes `pedometry_invariants::smoothers`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    pedometry_invariants::smoothers(bytes);
});
