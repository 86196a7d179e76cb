//! The detector's insides, for `tools/bridge`. It is compiled only there.

pub use super::features::{DEEP, QUICK, ROUGH};
pub use super::layer::{LARGEST, Layer};
pub use super::ledger::{COASTING_BEATS, DEAD_ZONE, HOPELESS, MOST_HELD, SURE};
pub use super::network::{CONTEXT_SHIFT, JUDGE_MEANS, MEAN_SHIFTS, SCREEN_MEANS};
pub use super::network::{INPUTS, Model, WEIGHT_BITS, ZERO_UNIT, context};
pub use super::network::{JUDGE_UNITS, SCREEN_UNITS};
pub use super::tracker::UNJUDGED_BEATS;
pub use super::units::ONE;

use super::Rhythm;
use super::beats::Beats;
use super::features::{deep, quick};
use super::front::{Front, Motion};
use super::waveform::Waveform;
use crate::{ConfigError, Number, SampleRate};

/// A beat that could be judged.
#[derive(Debug)]
pub struct Described {
    /// When it was confirmed.
    pub tick: usize,
    /// Ticks since the last beat.
    pub interval: usize,
    /// Whether it is its bout's first such.
    pub is_first: bool,
    /// Whether a sure walk would coast through it.
    pub keeps_pace: bool,
    /// The quick ones, and then the deep.
    pub features: [i16; QUICK + DEEP],
}

/// Describes every beat that could be judged. Returns whether a peak was under way at the end.
pub fn beats(ticks: impl Iterator<Item = [i32; 3]>, mut found: impl FnMut(Described)) -> bool {
    let (mut front, mut beats, mut waveform) = (Front::Unstarted, Beats::EMPTY, Waveform::EMPTY);
    for (tick, axes) in ticks.enumerate() {
        match front.tick(axes, &mut waveform) {
            Motion::Continues => {}
            Motion::Peaked => {
                let Front::Moving(bout) = &mut front else { continue };
                let beat = bout.take_beat();
                beats.push(&beat);
                if beats.are_more_than(UNJUDGED_BEATS) {
                    let quick = quick(&beat.peak, &beats, &waveform);
                    let mut all = quick.into_iter().chain(deep(&beats, waveform.unroll()));
                    let features = core::array::from_fn(|_| all.next().map_or(0, |f| f.0 as i16));
                    let is_first = !beats.are_more_than(UNJUDGED_BEATS + 1);
                    let (interval, keeps_pace) =
                        (beat.interval.nearest_ticks(), beats.keep_pace(&waveform));
                    found(Described { tick, interval, is_first, keeps_pace, features });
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
