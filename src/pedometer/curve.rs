//! Step length as a share of height.

/// From 90 to 125 steps a minute it is 0.41 × (cadence / 103)^0.7. Steps then level off where
/// running takes over, and lengthen again. `docs/evidence/accuracy.md` has the evidence.
const CURRENT: [Knot; 5] = joined([(30, 270), (90, 373), (125, 469), (155, 495), (200, 650)]);
/// What the calibrations in snapshots of version 1 were made against. It must never change.
const VERSION_1: [Knot; 4] = joined([(60, 365), (130, 380), (155, 495), (200, 650)]);
/// Zhao's table. Its rows are steps in 2 s, which is the cadence over 30.
pub(super) const ZHAO: [Knot; 7] =
    stepped([(0, 200), (60, 250), (90, 333), (120, 500), (150, 833), (180, 1000), (240, 1200)]);

const SLOPE_BITS: u32 = 12;
/// A walk reaches its full step length after so many steps.
const STARTING_STEPS: u32 = 16;

/// Which curve one gait follows. Snapshots hold these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) enum Curve {
    /// The current one, with nothing known of the wearer but height.
    Typical = 0,
    /// The current one, scaled to a measured distance.
    Calibrated = 1,
    /// The one of a calibrated wearer from a snapshot of version 1.
    Version1 = 2,
}

impl Curve {
    pub(super) fn knots(self) -> &'static [Knot] {
        if self == Self::Version1 { &VERSION_1 } else { &CURRENT }
    }
}

/// The length of a step, in thousandths of height.
pub(super) fn share_of_height(knots: &[Knot], cadence_spm: u32) -> u32 {
    let mut share = 0;
    for knot in knots.iter().rev() {
        share = knot.length.into();
        if let Some(beyond) = cadence_spm.checked_sub(knot.cadence_spm.into()) {
            return share + ((beyond * u32::from(knot.slope)) >> SLOPE_BITS);
        }
    }
    share
}

/// The length of a step that follows `earlier` others in its walk: half of `full_mm` at first.
///
/// People start and stop within a short walk, and turn, so it covers less ground a step.
pub(super) fn starting_step_mm(full_mm: u32, earlier: u8) -> u32 {
    full_mm * (STARTING_STEPS + STARTING_STEPS.min(earlier.into())) / (2 * STARTING_STEPS)
}

#[derive(Clone, Copy)]
pub(super) struct Knot {
    cadence_spm: u16,
    length: u16,
    /// The rise toward the next knot. Rounded up, it gives just what a division would.
    slope: u16,
}

/// Steps, from pairs of a cadence in steps a minute and a length in thousandths of height.
const fn stepped<const N: usize>(points: [(u16, u16); N]) -> [Knot; N] {
    let mut knots = [Knot { cadence_spm: 0, length: 0, slope: 0 }; N];
    let mut i = 0;
    while i < N {
        (knots[i].cadence_spm, knots[i].length) = points[i];
        i += 1;
    }
    knots
}

/// The same, with straight lines between the points.
const fn joined<const N: usize>(points: [(u16, u16); N]) -> [Knot; N] {
    let mut knots = stepped(points);
    let mut i = 1;
    while i < N {
        let ((from, length), (to, next)) = (points[i - 1], points[i]);
        let rise = ((next - length) as u32) << SLOPE_BITS;
        knots[i - 1].slope = rise.div_ceil((to - from) as u32) as u16;
        i += 1;
    }
    knots
}
