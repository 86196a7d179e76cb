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
    #[inline(never)]
    pub(super) fn at_most(self, limit: Self) -> Self {
        self - (self - limit)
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

    fn add(mut self, other: Self) -> Self {
        self += other;
        self
    }
}

impl Sub for Tally {
    type Output = Self;

    #[inline(never)]
    fn sub(self, other: Self) -> Self {
        Self {
            steps: self.steps.saturating_sub(other.steps),
            distance_m: self.distance_m.saturating_sub(other.distance_m),
            active_s: self.active_s.saturating_sub(other.active_s),
        }
    }
}

impl AddAssign for Tally {
    #[inline(never)]
    fn add_assign(&mut self, other: Self) {
        self.steps = self.steps.saturating_add(other.steps);
        self.distance_m = self.distance_m.saturating_add(other.distance_m);
        self.active_s = self.active_s.saturating_add(other.active_s);
    }
}

impl Sum for Tally {
    fn sum<I: Iterator<Item = Self>>(tallies: I) -> Self {
        tallies.fold(Self::ZERO, Self::add)
    }
}
