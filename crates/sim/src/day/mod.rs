//! A day in the life of a watch, on any simulated chip: walks, a run, a desk and a bed, with a late
//! main loop, a power cut and midnight.
//!
//! Between walks the wrist moves every few minutes, so it is far stiller than a real one.
//!
//! ```
//! use pedometry::hal::InterruptPin;
//! use pedometry_sim::adxl345::SimAdxl345;
//! use pedometry_sim::day::Day;
//!
//! let mut day = Day::new(SimAdxl345::new());
//! let mut boots = 0;
//! while let Some((_bus, mut watch)) = day.boot() {
//!     boots += 1;
//!     while watch.is_powered() {
//!         watch.wait_for(InterruptPin::Int2, u32::MAX);
//!     }
//! }
//! assert_eq!(boots, 2);
//! ```

mod script;
mod worn;

pub use script::{START_HOUR, START_UTC_S, UTC_OFFSET_MINUTES, true_steps};
pub use worn::Worn;

use crate::board::{Board, Chip};
use embedded_hal::delay::DelayNs;
use pedometry::hal::InterruptPin;
use script::{END, LATE_LOOP, POWER_CUT};

/// Longer than any chip takes to fill its FIFO.
const FILL_MS: u32 = 8000;
/// In the late loop, the screen is drawn this often.
const REDRAW_MS: u32 = 5000;
/// How long that takes. It overruns every FIFO but the ADXL367's.
const STALL_MS: u32 = 1500;

/// The bus to the day's chip.
pub type Bus<C> = Board<Worn<C>, fn(u32) -> [i16; 3]>;

/// What the firmware has done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Log {
    /// Times that the power came on.
    pub boots: u32,
    /// Times that the processor was woken.
    pub wake_ups: u32,
    /// Time spent waiting for motion.
    pub asleep_ms: u32,
    /// Times that the screen held up the loop.
    pub stalls: u32,
    /// The count on the screen.
    pub shown: Option<u32>,
}

/// The day, from 06:00 to 06:00.
#[allow(missing_debug_implementations, reason = "a board has none")]
pub struct Day<C> {
    bus: Bus<C>,
    log: Log,
}

impl<C: Chip> Day<C> {
    /// Puts `chip` on the wearer's wrist.
    pub fn new(chip: C) -> Self {
        Self { bus: Board::new(Worn::new(chip), |_| [0; 3]), log: Log::default() }
    }

    /// Waits for power, and gives firmware what it needs to run. `None` once the day is over.
    pub fn boot(&mut self) -> Option<(&Bus<C>, Powered<'_, C>)> {
        if POWER_CUT.contains(&self.bus.now_ms()) {
            self.bus.skip_ms(POWER_CUT.end - self.bus.now_ms());
        }
        let (bus, log, now) = (&self.bus, &mut self.log, self.bus.now_ms());
        let until = if now < POWER_CUT.start { POWER_CUT.start } else { END };
        (now < END).then(move || {
            log.boots += 1;
            let redraw_at = script::next_glance(now);
            (bus, Powered { bus, log, since: now, until, redraw_at, drained_at: now })
        })
    }

    /// What the firmware has done so far.
    pub const fn log(&self) -> Log {
        self.log
    }

    /// The bus, for its counts.
    pub const fn bus(&self) -> &Bus<C> {
        &self.bus
    }
}

/// The watch, from one boot until the power goes.
#[allow(missing_debug_implementations, reason = "a board has none")]
pub struct Powered<'a, C> {
    bus: &'a Bus<C>,
    log: &'a mut Log,
    since: u32,
    until: u32,
    /// When the screen next wants drawing.
    redraw_at: u32,
    /// When the chip's FIFO was last known to have been read.
    drained_at: u32,
}

impl<C: Chip> Powered<'_, C> {
    /// Whether the power is still on.
    pub fn is_powered(&self) -> bool {
        self.bus.now_ms() < self.until
    }

    /// Waits until one of the chip's pins is high, the button is pressed or the power goes. Returns
    /// false if `timeout_ms` passes first.
    pub fn wait_for(&mut self, pin: InterruptPin, timeout_ms: u32) -> bool {
        let (start, is_for_motion) = (self.bus.now_ms(), pin == InterruptPin::Int2);
        let (until, deadline) =
            (self.until.min(script::next_glance(start)), start.saturating_add(timeout_ms));
        // A pin takes a moment to fall.
        self.bus.wait_ms(1);
        if !(is_for_motion && self.bus.chip().pins()[0]) {
            self.drained_at = start;
        }
        let is_woken = || self.bus.chip().pins()[usize::from(is_for_motion)];
        while !is_woken() && self.bus.now_ms() < until.min(deadline) {
            if is_for_motion && self.bus.now_ms() - self.drained_at > FILL_MS {
                self.skip_stillness(deadline);
            }
            self.bus.wait_for_sample();
        }
        let is_woken = is_woken() || self.bus.now_ms() >= until;
        self.log.wake_ups += 1;
        self.log.asleep_ms += if is_for_motion { self.bus.now_ms() - start } else { 0 };
        is_woken
    }

    /// Milliseconds since the power came on.
    pub fn uptime_ms(&self) -> u32 {
        self.bus.now_ms() - self.since
    }

    /// The true time, in seconds since 1970 UTC.
    pub fn utc_s(&self) -> u32 {
        START_UTC_S + self.bus.now_ms() / 1000
    }

    /// Whether the screen wants drawing.
    pub fn is_screen_on(&self) -> bool {
        self.is_powered() && self.bus.now_ms() >= self.redraw_at
    }

    /// Draws the count, which is slow during the late loop.
    pub fn show(&mut self, steps: u32) {
        let now = self.bus.now_ms();
        self.log.shown = Some(steps);
        self.redraw_at = script::next_glance(now);
        if LATE_LOOP.contains(&now) {
            self.bus.wait_ms(STALL_MS);
            self.log.stalls += 1;
            self.redraw_at = now + REDRAW_MS;
        }
    }

    /// Passes over most of a stillness, up to `deadline`, so that a day takes seconds.
    fn skip_stillness(&self, deadline: u32) {
        let now = self.bus.now_ms();
        let end = script::next_stir(now).min(self.until).saturating_sub(FILL_MS);
        self.bus.skip_ms(end.min(deadline).saturating_sub(now));
    }
}

impl<C: Chip> DelayNs for Powered<'_, C> {
    fn delay_ns(&mut self, ns: u32) {
        self.bus.wait_ns(ns.into());
    }
}
