//! The firmware's board, on the simulated day.

use embedded_hal::delay::DelayNs;
use pedometry::hal::InterruptPin;
use pedometry::history::{Interval, Tally};
use pedometry_sim::board::Chip;
use pedometry_sim::day::{Bus, Powered, UTC_OFFSET_MINUTES};
use std::fmt::Display;
use watch_firmware::Diary;
use watch_firmware::board::{Board, Notice, Request};

pub struct Simulated<'a, C> {
    bus: &'a Bus<C>,
    watch: Powered<'a, C>,
    /// Each with its time in the day, in milliseconds.
    pub warnings: Vec<(u32, String)>,
    pub notices: Vec<(u32, String)>,
}

impl<'a, C> Simulated<'a, C> {
    pub fn new(bus: &'a Bus<C>, watch: Powered<'a, C>) -> Self {
        Self { bus, watch, warnings: Vec::new(), notices: Vec::new() }
    }
}

impl<C: Chip> Board for Simulated<'_, C> {
    fn is_powered(&self) -> bool {
        self.watch.is_powered()
    }

    fn wait_for(&mut self, pin: InterruptPin, timeout_ms: u32) -> bool {
        self.watch.wait_for(pin, timeout_ms)
    }

    fn switch_sensor(&mut self, is_on: bool) {
        self.bus.switch_supply(is_on);
    }

    fn switch_motor(&mut self, is_on: bool) {
        if is_on {
            self.notices.push((self.bus.now_ms(), "buzz: the goal is reached".into()));
        }
    }

    fn uptime_ms(&self) -> u32 {
        self.watch.uptime_ms()
    }

    fn utc_s(&self) -> u32 {
        self.watch.utc_s()
    }

    fn utc_offset_minutes(&self) -> i16 {
        UTC_OFFSET_MINUTES
    }

    fn is_screen_on(&self) -> bool {
        self.watch.is_screen_on()
    }

    fn show(&mut self, diary: &Diary) {
        self.watch.show(diary.today().steps());
    }

    fn notify(&mut self, notice: Notice) {
        let text = match notice {
            Notice::NewDay => "a new day".into(),
            Notice::TimeToMove => "time to move".into(),
            Notice::Workout(walk) => {
                format!(
                    "a workout of {} min and {} m",
                    walk.duration_s() / 60,
                    walk.tally().distance_m()
                )
            }
        };
        self.notices.push((self.bus.now_ms(), text));
    }

    /// This wearer has no phone.
    fn request(&mut self) -> Option<Request> {
        None
    }

    fn send(&mut self, _: Interval, _: Tally) {}

    fn warn(&mut self, fault: impl Display) {
        self.warnings.push((self.bus.now_ms(), fault.to_string()));
    }
}

impl<C: Chip> DelayNs for Simulated<'_, C> {
    fn delay_ns(&mut self, ns: u32) {
        self.watch.delay_ns(ns);
    }
}
