//! Fuzzes `pedometry_invariants::detectors`.
#![no_main]

use pedometry_invariants::detectors::{Scenario, check};

libfuzzer_sys::fuzz_target!(|scenario: Scenario| {
    check(scenario);
});
