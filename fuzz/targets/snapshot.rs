//! Fuzzes `pedometry_invariants::snapshot`.
#![no_main]

use pedometry_invariants::snapshot::{Scenario, check};

libfuzzer_sys::fuzz_target!(|scenario: Scenario| {
    check(scenario);
});
