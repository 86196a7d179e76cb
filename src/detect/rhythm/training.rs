//! The detector's insides, for `tools/bridge`. Not part of the API.

pub use super::features::FEATURES;
pub use super::network::Model;
pub use super::unit::{Unit, WIDTH};

use super::front::{Front, Motion};
use super::{Beats, Rhythm, Waveform, describe};
use crate::{ConfigError, Number, SampleRate};

/// Calls `found` for each judged beat with its tick, whether it is a bout's first, and its features.
/// Returns whether a peak was under way at the end.
pub fn beats(ticks: &[[i32; 3]], mut found: impl FnMut(usize, bool, &[i32])) -> bool {
    let (mut front, mut beats, mut waveform) = (Front::Unstarted, Beats::EMPTY, Waveform::EMPTY);
    for (index, &tick) in ticks.iter().enumerate() {
        match front.tick(tick, &mut waveform) {
            Motion::Continues => {}
            Motion::Peaked => {
                let Front::Moving(bout) = &mut front else { continue };
                let (beat, mut features) = (bout.take_beat(), [0; FEATURES]);
                beats.push(&beat);
                if beats.span_a_stride() {
                    describe(&beat.peak, &mut beats, &mut waveform, &mut features);
                    found(index, beats.interval(3) == 0, &features);
                }
            }
            Motion::Ended => (front, beats) = (Front::Unstarted, Beats::EMPTY),
        }
    }
    matches!(front, Front::Moving(bout) if bout.picker.is_cresting())
}

/// A detector with other weights.
pub fn with_model<N: Number>(
    model: &'static Model,
    rate: SampleRate,
) -> Result<Rhythm<N>, ConfigError> {
    Rhythm::with_model(model, rate)
}
