//! The whole firmware of a watch, for any of the chips and any NOR flash.
//!
//! Copy this file and the five that it names, and implement [`board::Board`]. They need
//! `embedded-hal`, `embedded-storage`, and `pedometry` with its `storage` feature.
#![no_std]

pub mod app;
pub mod board;
mod coach;
mod phone;
mod saver;

use pedometry::history::{Calendar, History};
use pedometry::{I16F16, Pedometer, Placement, Rhythm, SampleRate};

const USUAL_GOAL_STEPS: u32 = 8000;

/// The last 32 hours that had steps, a week of days, and four bytes of settings: the goal.
pub type Diary = History<Rhythm<I16F16>, 32, 7, 4>;

/// A diary with nothing in it. Its rate becomes the sensor's when that starts.
#[inline(never)] // Its temporaries then leave the stack when it returns.
pub const fn empty_diary() -> Diary {
    let Ok(detector) = Rhythm::new(Placement::Wrist, SampleRate::from_hz(25)) else {
        panic!("25 Hz is a supported rate");
    };
    Diary::new(Pedometer::new(detector), Calendar::HOURLY)
}

/// The wearer's goal for a day.
pub fn goal_steps(diary: &Diary) -> u32 {
    diary.settings().first_chunk().copied().map_or(USUAL_GOAL_STEPS, u32::from_le_bytes)
}
