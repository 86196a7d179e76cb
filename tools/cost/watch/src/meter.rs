//! Counts the firmware's instructions, and none of the simulation's.
//!
//! With `-icount shift=8`, QEMU gives each instruction 256 ns, so SysTick counts them exactly.

use core::cell::Cell;
use cortex_m::peripheral::{SYST, syst::SystClkSource};

/// SysTick counts down from this, and takes four million instructions to wrap.
const TOP: u32 = 0xff_ffff;
/// At 16 MHz.
const TICKS_IN_125_INSTRUCTIONS: u32 = 512;

#[derive(Default)]
pub struct Meter {
    resumed_at: Cell<u32>,
    /// What a pause costs outside itself.
    overhead: Cell<u32>,
    /// While this is false, the counts below stand still.
    pub is_counting: Cell<bool>,
    pub instructions: Cell<u32>,
    pub wake_ups: Cell<u32>,
    pub transactions: Cell<u32>,
    /// On I2C, addresses too.
    pub bytes: Cell<u32>,
}

impl Meter {
    /// Starts SysTick, and checks it against a loop of known length.
    pub fn new(mut timer: SYST) -> Self {
        timer.set_clock_source(SystClkSource::Core);
        timer.set_reload(TOP);
        timer.clear_current();
        timer.enable_counter();

        let meter = Self { is_counting: true.into(), ..Self::default() };
        meter.overhead.set(meter.count(|| ()));
        let [short, long] = [1, 100_001].map(|turns| meter.count(|| spin(turns)));
        assert!((long - short).abs_diff(200_000) <= 2, "a known loop was counted wrongly");
        meter.is_counting.set(false);
        meter
    }

    /// Counts `work`, but for what it does in a [`pause`](Self::pause).
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        self.resumed_at.set(SYST::get_current());
        let result = work();
        self.pause(|| ());
        result
    }

    /// Does `work` without counting it.
    #[inline(always)]
    pub fn pause<T>(&self, work: impl FnOnce() -> T) -> T {
        self.stop();
        let result = apart(work);
        self.resumed_at.set(SYST::get_current());
        result
    }

    #[inline(never)]
    fn stop(&self) {
        let ticks = self.resumed_at.get().wrapping_sub(SYST::get_current()) & TOP;
        let counted = (125 * ticks + TICKS_IN_125_INSTRUCTIONS / 2) / TICKS_IN_125_INSTRUCTIONS;
        self.add(&self.instructions, counted.saturating_sub(self.overhead.get()));
    }

    pub fn add(&self, count: &Cell<u32>, amount: u32) {
        count.update(|sum| sum.strict_add(amount * u32::from(self.is_counting.get())));
    }

    fn count(&self, work: impl FnOnce()) -> u32 {
        self.run(work);
        self.instructions.take()
    }
}

/// Keeps the instructions and the stack of `work` apart from its caller's.
#[inline(never)]
pub fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Two instructions a turn.
#[inline(never)]
fn spin(turns: u32) {
    // SAFETY: it changes only the register that it is given, and the flags.
    unsafe { core::arch::asm!("2: subs {0}, #1", "bne 2b", inout(reg) turns => _) };
}
