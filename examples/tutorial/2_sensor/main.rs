use band::{Board, app};
use embedded_hal::delay::DelayNs;
use pedometry::ConfigError;
use pedometry::hal::{InterruptPin, adxl367::Address, blocking::Adxl367};
use pedometry::history::{Interval, Tally};
use pedometry_sim::day::{Day, Powered, UTC_OFFSET_MINUTES};
use pedometry_sim::{adxl367::SimAdxl367, flash::SimFlash};
use std::fmt::Arguments;

fn main() -> Result<(), ConfigError> {
    let mut day = Day::new(SimAdxl367::new());
    let mut flash = SimFlash::<4>::new();
    let mut phone = Phone::default();
    while let Some((i2c, watch)) = day.boot() {
        let mut board = Simulated { watch, phone: &mut phone, drawn_at_s: 0 };
        board.print(format_args!("power on"));
        app::run(Adxl367::i2c(i2c, Address::Low), &mut flash, &mut board)?;
    }
    println!("the processor woke {} times", day.log().wake_ups);
    Ok(())
}

#[derive(Default)]
struct Phone {
    sum: Tally,
    is_calling: bool,
}

struct Simulated<'a> {
    watch: Powered<'a, SimAdxl367>,
    phone: &'a mut Phone,
    drawn_at_s: u32,
}

impl Simulated<'_> {
    fn print(&self, text: Arguments) {
        println!("{} {text}", local_time(self.watch.utc_s()));
    }
}

fn local_time(utc_s: u32) -> String {
    let minutes = i64::from(utc_s / 60) + i64::from(UTC_OFFSET_MINUTES);
    format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60)
}

impl Board for Simulated<'_> {
    fn is_powered(&self) -> bool {
        self.watch.is_powered()
    }
    fn wait_for(&mut self, pin: InterruptPin, timeout_ms: u32) -> bool {
        self.watch.wait_for(pin, timeout_ms)
    }
    fn uptime_ms(&self) -> u32 {
        self.watch.uptime_ms()
    }
    fn clock(&self) -> (u32, i16) {
        (self.watch.utc_s(), UTC_OFFSET_MINUTES)
    }
    fn is_screen_on(&self) -> bool {
        self.watch.is_screen_on()
    }
    fn show(&mut self, text: Arguments) {
        // Print only the first drawing of each look. The wearer then opens the phone's app.
        if self.watch.utc_s() - self.drawn_at_s > 60 {
            self.print(format_args!("screen: {text}"));
            self.phone.is_calling = true;
        }
        self.drawn_at_s = self.watch.utc_s();
        self.watch.show(0); // Tells the simulator that the screen has been drawn.
    }
    fn warn(&mut self, text: Arguments) {
        self.print(text);
    }
    fn sync_request(&mut self) -> Option<Tally> {
        std::mem::take(&mut self.phone.is_calling).then_some(self.phone.sum)
    }
    fn send(&mut self, interval: Interval, sum: Tally) {
        // This is the phone's half of a sync. It ignores a packet that is repeated or out of turn.
        if self.phone.sum + interval.tally() == sum {
            self.phone.sum = sum;
            let start = interval.start_utc_s().map_or("an unknown time".into(), local_time);
            let (steps, total) = (interval.tally().steps(), sum.steps());
            self.print(format_args!("phone: {steps} steps from {start}, {total} in all"));
        }
    }
}

impl DelayNs for Simulated<'_> {
    fn delay_ns(&mut self, ns: u32) {
        self.watch.delay_ns(ns);
    }
}
