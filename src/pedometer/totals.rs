//! The sums of one session.

use crate::Gait;

/// Energy is kept in a unit that makes both of Zhao's formulas whole numbers.
const UNITS_A_CALORIE: u64 = 7200;
/// Zhao: weight / 1800 kcal every 2 s.
const RESTING_UNITS_A_KG_MS: u32 = 2;
/// Zhao: speed × weight / 400 kcal every 2 s.
const MOVING_UNITS_A_KG_MM: u32 = 9;

/// The totals of one session, from [`Pedometer::current`](super::Pedometer::current). No total ever
/// falls, and each has room for ten years of sprinting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Totals {
    pub(super) walk_steps: u32,
    pub(super) run_steps: u32,
    pub(super) distance_mm: u64,
    pub(super) active_ms: u64,
    pub(super) elapsed_ms: u64,
    pub(super) energy: u64,
}

impl Totals {
    pub(super) const ZERO: Self = Self {
        walk_steps: 0,
        run_steps: 0,
        distance_mm: 0,
        active_ms: 0,
        elapsed_ms: 0,
        energy: 0,
    };

    /// Walking and running steps together.
    pub const fn steps(&self) -> u32 {
        self.walk_steps.saturating_add(self.run_steps)
    }

    /// Walking steps. If the detector cannot tell walking from running, these are the steps at a
    /// cadence under 145 a minute.
    pub const fn walk_steps(&self) -> u32 {
        self.walk_steps
    }

    /// Running steps.
    pub const fn run_steps(&self) -> u32 {
        self.run_steps
    }

    /// The sum of the steps' lengths.
    pub const fn distance_mm(&self) -> u64 {
        self.distance_mm
    }

    /// Time spent walking or running.
    pub const fn active_ms(&self) -> u64 {
        if self.active_ms < self.elapsed_ms { self.active_ms } else { self.elapsed_ms }
    }

    /// The time covered by samples and by gaps of known length, according to the sensor's clock.
    pub const fn elapsed_ms(&self) -> u64 {
        self.elapsed_ms
    }

    /// Energy spent, resting included, in calories: thousandths of a kcal.
    ///
    /// It is Zhao's estimate: 1.25 kcal a kilogram for each kilometre, and 1 kcal a kilogram for
    /// each hour without steps. That suits running, and is too high for walking, so prefer
    /// [`Wearer::energy`](super::Wearer::energy).
    pub const fn energy_cal(&self) -> u64 {
        self.energy / UNITS_A_CALORIE
    }

    #[inline(never)]
    pub(super) fn add_time(&mut self, ms: u64, weight_kg: u16) {
        self.elapsed_ms = self.elapsed_ms.saturating_add(ms);
        let resting = ms * u64::from(RESTING_UNITS_A_KG_MS * u32::from(weight_kg));
        self.energy = self.energy.saturating_add(resting);
    }

    pub(super) fn add_step(&mut self, gait: Gait, step_mm: u32, step_ms: u32, weight_kg: u16) {
        let steps = match gait {
            Gait::Walk => &mut self.walk_steps,
            Gait::Run => &mut self.run_steps,
        };
        *steps = steps.saturating_add(1);
        grow(&mut self.distance_mm, step_mm);
        grow(&mut self.active_ms, step_ms);
        // The step's time has been booked as rest already.
        let extra =
            (MOVING_UNITS_A_KG_MM * step_mm).saturating_sub(RESTING_UNITS_A_KG_MS * step_ms);
        grow(&mut self.energy, extra * u32::from(weight_kg));
    }
}

#[inline(never)]
fn grow(total: &mut u64, by: u32) {
    *total = total.saturating_add(by.into());
}
