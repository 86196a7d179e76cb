//! The invariant checks of the property tests, compiled once for all the fuzz targets.

#[path = "../../tests/api/invariants/checks/mod.rs"]
pub mod checks;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/api/support/values.rs"]
mod support;
#[path = "../../examples/sim/walk.rs"]
mod walk;
