//! The board of a watch whose sensor feels recorded minutes, each after a lead-in that is not counted.

use crate::meter::Meter;
use core::fmt::Display;
use embedded_hal::delay::DelayNs;
use pedometry::hal::InterruptPin;
use pedometry::history::{Interval, Tally};
use pedometry_sim::board::{Board, Chip};
use pedometry_sim::day::START_UTC_S;
use watch_firmware::{Diary, board};

#[derive(Clone, Copy)]
pub struct Schedule {
    pub hz: u32,
    pub lead_in_s: u32,
    pub minutes: u32,
}

pub struct Wrist<'a, C, M> {
    pub bus: &'a Board<C, M>,
    pub meter: &'a Meter,
    pub schedule: Schedule,
    pub may_sleep: bool,
    /// Counted samples that were taken while the watch waited for motion.
    pub samples_asleep: u32,
}

impl<C: Chip, M: FnMut(u32) -> [i16; 3]> Wrist<'_, C, M> {
    /// How many minutes have been played, and whether the next has begun.
    fn position(&self) -> (u32, bool) {
        let Schedule { hz, lead_in_s, .. } = self.schedule;
        let (second, period) = (self.bus.samples_taken() / hz, lead_in_s + 60);
        (second / period, second % period >= lead_in_s)
    }

    /// The last minute is followed by a lead-in of stillness, in which the watch saves its count.
    fn is_over(&self) -> bool {
        self.position() >= (self.schedule.minutes, true)
    }

    fn halt<T>(&mut self, wait: impl FnOnce(&mut Self) -> T) -> T {
        let meter = self.meter;
        meter.pause(|| {
            let outcome = wait(self);
            meter.is_counting.set(self.position().1);
            meter.add(&meter.wake_ups, 1);
            outcome
        })
    }
}

impl<C: Chip, M: FnMut(u32) -> [i16; 3]> DelayNs for Wrist<'_, C, M> {
    fn delay_ns(&mut self, ns: u32) {
        self.halt(|wrist| wrist.bus.wait_ns(ns.into()));
    }
}

impl<C: Chip, M: FnMut(u32) -> [i16; 3]> board::Board for Wrist<'_, C, M> {
    fn is_powered(&self) -> bool {
        self.meter.pause(|| !self.is_over())
    }

    fn wait_for(&mut self, pin: InterruptPin, timeout_ms: u32) -> bool {
        self.halt(|wrist| {
            let (bus, is_for_motion) = (wrist.bus, wrist.may_sleep && pin == InterruptPin::Int2);
            let period_ns = 1_000_000_000 / wrist.schedule.hz;
            assert_eq!(bus.chip().period_ns(), Some(period_ns.into()), "not the recording's rate");
            // Firmware that sets a longer latency also waits longer for its samples.
            let deadline = if is_for_motion { bus.now_ms() + timeout_ms } else { u32::MAX };
            // A pin takes a moment to fall.
            bus.wait_ms(1);
            while !bus.chip().pins()[usize::from(is_for_motion)] && !wrist.is_over() {
                if bus.now_ms() >= deadline {
                    return false;
                }
                wrist.samples_asleep += u32::from(is_for_motion && wrist.position().1);
                bus.wait_for_sample();
            }
            true
        })
    }

    fn switch_sensor(&mut self, is_on: bool) {
        self.meter.pause(|| self.bus.switch_supply(is_on));
    }

    fn switch_motor(&mut self, _: bool) {}

    fn uptime_ms(&self) -> u32 {
        self.meter.pause(|| self.bus.now_ms())
    }

    fn utc_s(&self) -> u32 {
        self.meter.pause(|| START_UTC_S + self.bus.now_ms() / 1000)
    }

    fn utc_offset_minutes(&self) -> i16 {
        self.meter.pause(|| 0)
    }

    fn is_screen_on(&self) -> bool {
        self.meter.pause(|| false)
    }

    fn show(&mut self, _: &Diary) {}

    fn notify(&mut self, notice: board::Notice) {
        core::hint::black_box(notice);
    }

    fn request(&mut self) -> Option<board::Request> {
        None
    }

    fn send(&mut self, _: Interval, _: Tally) {}

    fn warn(&mut self, fault: impl Display) {
        panic!("{fault}");
    }
}
