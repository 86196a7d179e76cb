//! Fuzzes `pedometry_invariants::smoothers`.
#![no_main]

use pedometry_invariants::smoothers::{Scenario, check};

libfuzzer_sys::fuzz_target!(|scenario: Scenario| {
    check(scenario);
});
