//! Step length and calibration as 48 bits of a snapshot: the one part that differs by version.

use super::calibration::SCALES;
use super::curve::Curve;
use super::{StepLength, Wearer};

pub(super) const NEWEST_VERSION: u8 = 2;

/// By their numbers in version 2.
const CURVES: [Curve; 3] = [Curve::Typical, Curve::Calibrated, Curve::Version1];

/// The oldest version that can hold the wearer, so that older firmware opens all it can, and the bits.
pub(super) fn encode(wearer: &Wearer) -> (u8, u64) {
    let [walk_scale, run_scale] = wearer.scales.map(u64::from);
    let version_1 = |length: u16| (1, u64::from(length) | walk_scale << 16 | run_scale << 32);
    let version_2 = |walk: u16, run: u16| {
        (2, u64::from(walk) | u64::from(run) << 12 | walk_scale << 24 | run_scale << 36)
    };
    match wearer.step_length() {
        StepLength::Cadence if wearer.curves == version_1_curves(wearer.scales) => version_1(0),
        StepLength::Cadence => version_2(wearer.curves[0] as u16, wearer.curves[1] as u16),
        StepLength::Zhao => version_1(1),
        StepLength::FixedMm(mm) => version_1(mm),
        StepLength::ByGaitMm { walk, run } => version_2(walk, run),
    }
}

/// An uncalibrated `wearer` with what `bits` hold. `None` unless `encode` could have written them.
pub(super) fn decode(mut wearer: Wearer, version: u8, bits: u64) -> Option<Wearer> {
    if version == 1 {
        let scales = [(bits >> 16) as u16, (bits >> 32) as u16];
        match bits as u16 {
            0 => wearer.curves = version_1_curves(scales),
            1 => wearer = wearer.with_step_length(StepLength::Zhao).ok()?,
            mm => wearer = wearer.with_step_length(StepLength::FixedMm(mm)).ok()?,
        }
        wearer.scales = scales;
    } else {
        let field = |shift: u32| (bits >> shift) as u16 & 0xfff;
        let (walk, run) = (field(0), field(12));
        match (CURVES.get(usize::from(walk)), CURVES.get(usize::from(run))) {
            (Some(&walk), Some(&run)) => wearer.curves = [walk, run],
            _ => wearer = wearer.with_step_length(StepLength::ByGaitMm { walk, run }).ok()?,
        }
        wearer.scales = [field(24), field(36)];
    }
    let is_believed = wearer.scales.iter().all(|scale| SCALES.contains(scale));
    (is_believed && encode(&wearer).0 == version).then_some(wearer)
}

/// One calibrated gait keeps both on the old curve, so that none of that wearer's distances move.
fn version_1_curves(scales: [u16; 2]) -> [Curve; 2] {
    [if matches!(scales, [1000, 1000]) { Curve::Typical } else { Curve::Version1 }; 2]
}
