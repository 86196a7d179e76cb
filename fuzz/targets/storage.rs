//! Fuzzes `pedometry_invariants::storage`.
#![no_main]

use pedometry_invariants::storage::{Scenario, check};

libfuzzer_sys::fuzz_target!(|scenario: Scenario| {
    check(scenario);
});
