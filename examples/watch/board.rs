//! What the firmware needs of its board.

use crate::Diary;
use core::fmt::Display;
use embedded_hal::delay::DelayNs;
use pedometry::hal::InterruptPin;
use pedometry::history::{Interval, Tally, Walk};

/// Something to put on the screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notice {
    /// Today's figures have started again.
    NewDay,
    /// A long walk or run has just ended.
    Workout(Walk),
    /// There has been no step for an hour.
    TimeToMove,
}

/// What a phone asks.
#[derive(Clone, Copy, Debug)]
pub enum Request {
    /// Send all that follows this sum, which the phone has.
    Sync(Tally),
    /// Aim for so many steps a day.
    SetGoal(u32),
    /// Correct a false count.
    Lower {
        /// Zero for today.
        days_ago: usize,
        /// What is left.
        steps: u32,
    },
}

/// All of a watch but its sensor and its flash. On a real board, each method is a line or two of HAL.
pub trait Board: DelayNs {
    /// Whether to go on. A real board says yes for as long as it runs.
    fn is_powered(&self) -> bool;

    /// Halts the processor until one of the sensor's pins is high, the button is pressed or a phone
    /// calls. Returns false if `timeout_ms` passes first.
    fn wait_for(&mut self, pin: InterruptPin, timeout_ms: u32) -> bool;

    /// Switches the sensor's supply, which is on at boot. A board with no switch does nothing.
    fn switch_sensor(&mut self, is_on: bool);

    /// Switches the vibration motor, which is off at boot.
    fn switch_motor(&mut self, is_on: bool);

    /// Milliseconds since power came on. They may wrap.
    fn uptime_ms(&self) -> u32;

    /// The real-time clock, in seconds since 1970 UTC.
    fn utc_s(&self) -> u32;

    /// How far local time is ahead of UTC: a multiple of 15 minutes.
    fn utc_offset_minutes(&self) -> i16;

    /// Whether the wearer is looking.
    fn is_screen_on(&self) -> bool;

    /// Draws the screen from `diary.today()`, `diary.day_energy(0)` and the like. It may take longer
    /// than the sensor's FIFO lasts.
    fn show(&mut self, diary: &Diary);

    /// Tells the wearer.
    fn notify(&mut self, notice: Notice);

    /// Takes what a phone has asked, if it has. A phone that gets no answer asks again.
    fn request(&mut self) -> Option<Request>;

    /// Sends one packet of a sync: an interval, and the phone's sum once it has added that.
    fn send(&mut self, interval: Interval, sum: Tally);

    /// Logs a fault that the watch can live with.
    fn warn(&mut self, fault: impl Display);
}
