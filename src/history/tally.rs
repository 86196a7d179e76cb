//! Steps, distance and active time together.

use crate::pedometer::Totals;
use core::iter::Sum;
use core::ops::{Add, AddAssign, Sub};

/// Steps, with the distance and the time that they took. Arithmetic on it saturates.
///
/// ```
/// use pedometry::history::Tally;
///
/// let week: Tally = [Tally::new(4000, 2800, 2200), Tally::new(500, 350, 270)].into_iter().sum();
/// assert_eq!((week.steps(), week.distance_m(), week.active_s()), (4500, 3150, 2470));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tally {
    steps: u32,
    distance_m: u32,
    active_s: u32,
}

impl Tally {
    /// Nothing.
    pub const ZERO: Self = Self::new(0, 0, 0);

    /// A tally from elsewhere, such as a phone.
    pub const fn new(steps: u32, distance_m: u32, active_s: u32) -> Self {
        Self { steps, distance_m, active_s }
    }

    /// Walking and running steps together.
    pub const fn steps(&self) -> u32 {
        self.steps
    }

    /// The distance in metres. A part of a metre is carried to the next step, so none is lost.
    pub const fn distance_m(&self) -> u32 {
        self.distance_m
    }

    /// Seconds spent walking or running. A part of a second is carried in the same way.
    pub const fn active_s(&self) -> u32 {
        self.active_s
    }

    pub(super) const fn figures(self) -> [u32; 3] {
        [self.steps, self.distance_m, self.active_s]
    }

    /// The lesser of each figure.
    pub(super) fn at_most(self, limit: Self) -> Self {
        self - (self - limit)
    }

    fn zip(self, other: Self, join: impl Fn(u32, u32) -> u32) -> Self {
        Self {
            steps: join(self.steps, other.steps),
            distance_m: join(self.distance_m, other.distance_m),
            active_s: join(self.active_s, other.active_s),
        }
    }
}

/// A pedometer's session, in whole metres and seconds.
impl From<Totals> for Tally {
    fn from(totals: Totals) -> Self {
        let whole = |thousandths: u64| (thousandths / 1000).try_into().unwrap_or(u32::MAX);
        Self::new(totals.steps(), whole(totals.distance_mm()), whole(totals.active_ms()))
    }
}

impl Add for Tally {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.zip(other, u32::saturating_add)
    }
}

impl Sub for Tally {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.zip(other, u32::saturating_sub)
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::ZERO, Self::add)
    }
}

/// Turns the pedometer's sums of millimetres and milliseconds into a tally for each step.
#[derive(Clone, Debug)]
pub(super) struct Odometer {
    /// How much of each sum has been handed out. Both wrap.
    taken: [u32; 2],
}

impl Odometer {
    pub(super) const fn starting_at(sums: [u32; 2]) -> Self {
        Self { taken: sums }
    }

    /// Follows the sums through a change that is not due to steps.
    pub(super) fn rebase(&mut self, before: [u32; 2], after: [u32; 2]) {
        for ((taken, before), after) in self.taken.iter_mut().zip(before).zip(after) {
            *taken = taken.wrapping_sub(before).wrapping_add(after);
        }
    }

    /// The share of the first of the `steps` that have brought the sums to `sums`.
    pub(super) fn take_step(&mut self, sums: [u32; 2], steps: u32) -> Tally {
        let take = |taken: &mut u32, sum: u32| {
            let owed = sum.wrapping_sub(*taken);
            // A Cortex-M0 divides slowly, and most steps complete one unit or none.
            let share = match owed {
                0..1000 => 0,
                1000..2000 => 1,
                _ => (owed / 1000).div_ceil(steps.max(1)),
            };
            *taken = taken.wrapping_add(share.wrapping_mul(1000));
            share
        };
        let [distance, time] = &mut self.taken;
        Tally::new(1, take(distance, sums[0]), take(time, sums[1]))
    }
}
