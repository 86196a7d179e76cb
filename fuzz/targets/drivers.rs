//! Fuzzes `pedometry_invariants::drivers`.
#![no_main]

use pedometry_invariants::drivers::{Scenario, check};

libfuzzer_sys::fuzz_target!(|scenario: Scenario| {
    check(scenario);
});
