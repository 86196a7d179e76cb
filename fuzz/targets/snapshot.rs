#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    pedometry_fuzz::checks::snapshot(bytes);
});
