//! The baseline for sizes. It does not link pedometry.
#![no_std]
#![no_main]

#[path = "../firmware.rs"]
mod firmware;

struct Empty;

impl Empty {
    const START: Self = Self;

    fn step(&mut self, _axes: [i16; 3]) -> u32 {
        0
    }
}

firmware!(Empty);
