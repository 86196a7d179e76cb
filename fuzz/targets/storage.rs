//! Fuzzes `pedometry_invariants::storage`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    pedometry_invariants::storage(bytes);
});
