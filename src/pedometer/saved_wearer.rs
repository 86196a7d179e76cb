//! The wearer as bytes of a snapshot: the one part that differs by version.

use super::calibration::SCALES;
use super::curve::Curve;
use super::{StepLength, Wearer};
use crate::format::{Reader, Writer};

pub(super) const NEWEST_VERSION: u8 = 2;
/// Height, weight, step length and calibration.
#[cfg(feature = "storage")]
pub(super) const LEN: usize = 1 + 2 + 6;

/// By their numbers in version 2.
const CURVES: [Curve; 3] = [Curve::Typical, Curve::Calibrated, Curve::Version1];

/// The oldest version that can hold the wearer, so that older firmware opens all it can, and the
/// step length as that version has it.
pub(super) fn encode(wearer: &Wearer) -> (u8, u32) {
    let version_2 = |walk: u16, run: u16| (2, u32::from(walk) | u32::from(run) << 12);
    match wearer.step_length() {
        StepLength::Cadence if wearer.curves == version_1_curves(wearer.scales) => (1, 0),
        StepLength::Cadence => version_2(wearer.curves[0] as u16, wearer.curves[1] as u16),
        StepLength::Zhao => (1, 1),
        StepLength::FixedMm(mm) => (1, mm.into()),
        StepLength::ByGaitMm { walk, run } => version_2(walk, run),
    }
}

/// The bytes of the step length, and the bits of each scale. Together they are six bytes.
fn layout(version: u8) -> (usize, u32) {
    if version == 1 { (2, 16) } else { (3, 12) }
}

/// Writes a wearer, and what [`encode`] gave for them.
pub(super) fn write(out: &mut Writer, wearer: &Wearer, (version, length): (u8, u32)) {
    let ((length_len, bits), [walk, run]) = (layout(version), wearer.scales.map(u32::from));
    out.number(wearer.height_cm().into(), 1);
    out.number(wearer.weight_kg().into(), 2);
    out.number(length, length_len);
    out.number(walk | run << bits, 6 - length_len);
}

/// `None` unless [`write`] could have written the bytes.
#[inline(never)]
pub(super) fn read(input: &mut Reader, version: u8) -> Option<Wearer> {
    let plain = Wearer::new(input.number(1) as u16, input.number(2) as u16).ok()?;
    let (length_len, bits) = layout(version);
    let (length, scales) = (input.number(length_len), input.number(6 - length_len));
    let scales = [(scales % (1 << bits)) as u16, (scales >> bits) as u16];
    let (walk, run) = (length as u16 & 0xfff, (length >> 12) as u16);
    let curve = |number: u16| CURVES.get(usize::from(number)).copied();
    let (step_length, curves) = match (version, length, curve(walk), curve(run)) {
        (1, 0, ..) => (StepLength::Cadence, version_1_curves(scales)),
        (1, 1, ..) => (StepLength::Zhao, plain.curves),
        (1, mm, ..) => (StepLength::FixedMm(mm as u16), plain.curves),
        (.., Some(walk), Some(run)) => (StepLength::Cadence, [walk, run]),
        _ => (StepLength::ByGaitMm { walk, run }, plain.curves),
    };
    let mut wearer = plain.with_step_length(step_length).ok()?;
    (wearer.scales, wearer.curves) = (scales, curves);
    let is_believed = scales.iter().all(|scale| SCALES.contains(scale));
    (is_believed && encode(&wearer).0 == version).then_some(wearer)
}

/// One calibrated gait keeps both on the old curve, so that none of that wearer's distances move.
fn version_1_curves(scales: [u16; 2]) -> [Curve; 2] {
    [if matches!(scales, [1000, 1000]) { Curve::Typical } else { Curve::Version1 }; 2]
}
