//! A clip as the beats that the crate finds in it, each with what should become of it.

use pedometry::detect::training::{self, DEEP, QUICK};

/// X, Y and Z in 1/1024 g, the steps so far, and the trust in them, from 0 to 1.
pub type Tick = [f32; 5];

const TICKS_A_SECOND: usize = 12;
const HALF_SECOND: usize = 7;
/// With less trust than this, it is no mistake to leave a step out.
const OPTIONAL: f32 = 0.2;

/// What the scripts say of a clip.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Tags {
    pub fold: f32,
    /// Of a mistake.
    pub cost: f32,
    /// One if the gait is a run.
    pub running: f32,
    /// One if the labels say exactly when each walk ends.
    pub whole_bout: f32,
}

#[derive(Debug)]
pub struct Beat {
    pub features: [i16; QUICK + DEEP],
    pub begins_bout: bool,
    pub keeps_pace: bool,
    pub is_walking: bool,
    /// Steps since the last beat.
    pub steps: f32,
    /// Steps since the walk began.
    pub walked: f32,
    /// Zero just after a walk, where either verdict will do.
    pub trust: f32,
    /// Whether it follows a walk, and must not be credited as one more step.
    pub is_echo: bool,
}

#[derive(Debug)]
pub struct Example {
    pub beats: Vec<Beat>,
    /// The fewest and the most steps that are right, if they are known.
    pub total: Option<(f32, f32)>,
    pub tags: Tags,
}

impl Example {
    pub fn new(ticks: &[Tick], tags: Tags) -> Self {
        let (mut beats, mut last_so_far, mut walk_began, mut last_walking) =
            (Vec::new(), 0., 0., None);
        let recent = |at: usize| ticks[at][3] - ticks[at.saturating_sub(HALF_SECOND)][3];
        let axes = ticks.iter().map(|&[x, y, z, ..]| [x, y, z].map(|axis| axis as i32));
        let is_cresting = training::beats(axes, |beat| {
            let [.., so_far, trust] = ticks[beat.tick];
            let is_walking = recent(beat.tick) > 0.15;
            if is_walking {
                last_walking = Some(beat.tick);
            } else {
                walk_began = so_far;
            }
            if beat.is_first {
                last_so_far = ticks[beat.tick.saturating_sub(beat.interval)][3];
            }
            let is_just_after =
                !is_walking && last_walking.is_some_and(|at| beat.tick - at <= TICKS_A_SECOND);
            beats.push(Beat {
                features: beat.features,
                begins_bout: beat.is_first,
                keeps_pace: beat.keeps_pace,
                is_walking,
                steps: so_far - std::mem::replace(&mut last_so_far, so_far),
                walked: so_far - walk_began,
                trust: if is_just_after { 0.0 } else { trust },
                is_echo: tags.whole_bout > 0.0 && !is_walking && so_far > 0.0,
            });
        });
        let total = ticks.last().filter(|_| ticks.iter().all(|tick| tick[4] > 0.0)).map(|last| {
            // A flush credits the step that is under way, and no verdict is asked about it.
            let flushed = f32::from(is_cresting && recent(ticks.len() - 1) > 0.3);
            let optional = ticks.windows(2).filter(|pair| pair[1][4] < OPTIONAL);
            let optional: f32 = optional.map(|pair| pair[1][3] - pair[0][3]).sum();
            ((last[3] - flushed - optional).max(0.0), (last[3] - flushed).max(0.0))
        });
        Self { beats, total, tags }
    }
}
