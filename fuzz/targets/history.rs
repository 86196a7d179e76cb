//! Fuzzes `pedometry_invariants::history`.
#![no_main]

use pedometry_invariants::history::{Scenario, check};

libfuzzer_sys::fuzz_target!(|scenario: Scenario| {
    check(scenario);
});
