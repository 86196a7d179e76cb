//! The detector's insides, for `tools/bridge`. Not part of the API.

pub use super::network::{Model, Unit};

use super::front::{Front, Motion};
use super::{History, Rhythm};
use crate::{ConfigError, I16F16, SampleRate};

/// Calls `found` for each beat with its tick, whether it begins a bout, and its features.
/// Returns whether a peak was under way at the end.
pub fn beats(ticks: &[[i32; 3]], mut found: impl FnMut(usize, bool, &[i32])) -> bool {
    let (mut front, mut history) = (Front::new(), History::EMPTY);
    for (index, &tick) in ticks.iter().enumerate() {
        match front.tick(tick) {
            Motion::Continues => {}
            Motion::Peaked => {
                let beat = front.take_beat();
                found(index, !history.has_begun(), &history.describe(&beat));
                history.push(&beat);
            }
            Motion::Ended => (front, history) = (Front::new(), History::EMPTY),
        }
    }
    front.picker.is_cresting()
}

/// A detector with other weights.
pub fn with_model(model: &'static Model, rate: SampleRate) -> Result<Rhythm<I16F16>, ConfigError> {
    Rhythm::with_model(model, rate)
}
