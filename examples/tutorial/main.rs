//! Runs a stage of `docs/tutorial.md`, as in `cargo run --release --example tutorial 3`. With no
//! number, it runs the last.
//!
//! Each folder holds the files that its stage adds or replaces. This file only joins them up, so do
//! not copy it.
#![allow(clippy::duplicate_mod, reason = "stages share the files that they do not replace")]

#[cfg(test)]
#[macro_use]
mod tests;

use pedometry::ConfigError;
use std::error::Error;

mod array {
    include!("1_array/main.rs");
    pub const MAIN: super::Main = main;
}

#[allow(dead_code, unused_attributes, reason = "it is a library's root in the tutorial")]
#[path = "2_sensor/lib.rs"]
mod first_band;

mod sensor {
    use super::first_band as band;
    include!("2_sensor/main.rs");
    pub const MAIN: super::Main = main;
}

/// The band with its sleep, and with this `app.rs`.
macro_rules! later_stage {
    ($name:ident, $app:literal) => {
        #[path = "."]
        mod $name {
            #[path = "."]
            mod band {
                pub use crate::first_band::Board;
                #[path = $app]
                pub mod app;
                #[allow(dead_code, reason = "only saving asks whether the wearer is still")]
                #[path = "2_sensor/sensor.rs"]
                mod sensor;
                #[path = "3_sleep/wait.rs"]
                mod wait;
            }
            include!("2_sensor/main.rs");
            pub const MAIN: super::Main = main;
        }
    };
}

later_stage!(sleep, "2_sensor/app.rs");
later_stage!(history, "4_history/app.rs");
later_stage!(save, "5_save/app.rs");
later_stage!(sync, "6_sync/app.rs");

type Main = fn() -> Result<(), ConfigError>;

const STAGES: [Main; 6] =
    [array::MAIN, sensor::MAIN, sleep::MAIN, history::MAIN, save::MAIN, sync::MAIN];

fn main() -> Result<(), Box<dyn Error>> {
    let number = std::env::args().nth(1).map_or(Ok(STAGES.len()), |number| number.parse())?;
    let stage = STAGES.get(number.wrapping_sub(1)).ok_or("the stages are 1 to 6")?;
    Ok(stage()?)
}
