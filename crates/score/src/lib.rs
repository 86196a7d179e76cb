//! Scores counts of steps against what is known of each recording.
//!
//! `replay` and `tools/accuracy` both score with it, so a user's figures compare with the manual's.

use pedometry::{Gait, Placement};

/// The class of a manifest's `placement`, given in lower case with no spaces.
pub fn placement(name: &str) -> Option<Placement> {
    match name {
        "wrist" => Some(Placement::Wrist),
        "leg" | "knee" | "shin" | "ankle" | "foot" | "shoe" => Some(Placement::Leg),
        "body" | "waist" | "hip" | "belt" | "torso" | "chest" | "back" | "neck" | "head"
        | "pocket" | "bag" | "hand" | "arm" | "upperarm" => Some(Placement::Body),
        _ => None,
    }
}

/// The gait of a manifest's `activity`, given in lower case with no spaces.
pub fn gait(activity: &str) -> Option<Gait> {
    match activity {
        "walk" | "walking" | "stairs" => Some(Gait::Walk),
        "run" | "running" | "jog" | "jogging" => Some(Gait::Run),
        _ => None,
    }
}

/// What is known to have happened in a recording.
#[derive(Clone, Copy, Debug, Default)]
pub struct Truth {
    /// The steps of both feet.
    pub steps: Option<u64>,
    /// The gait of all those steps.
    pub gait: Option<Gait>,
    /// The distance covered.
    pub distance_m: Option<f64>,
}

/// What a counter made of a recording.
#[derive(Clone, Copy, Debug, Default)]
pub struct Outcome {
    /// The steps counted.
    pub steps: u64,
    /// The length of the recording.
    pub seconds: f64,
    /// Walking and running steps, if the counter tells them apart.
    pub gaits: Option<(u32, u32)>,
    /// The distance, if the counter estimates it.
    pub distance_m: Option<f64>,
}

/// A counter's figures over a set of recordings.
#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    /// The recordings added.
    pub files: u32,
    /// True and counted steps, over the recordings that have a true count.
    pub totals: Option<(u64, u64)>,
    /// The mean of |counted − true| / true, over the recordings with steps.
    pub error: Ratio,
    /// All steps over all hours, in the recordings with none.
    pub false_steps_an_hour: Ratio,
    /// The share of the steps counted in walks that were called walking.
    pub walk_right: Ratio,
    /// The share of the steps counted in runs that were called running.
    pub run_right: Ratio,
    /// The mean of |estimated − true| / true.
    pub distance_error: Ratio,
}

impl Score {
    /// Adds one recording.
    pub fn add(&mut self, truth: &Truth, outcome: &Outcome) {
        self.files += 1;
        let counted = outcome.steps as f64;
        if let Some(steps) = truth.steps {
            let totals = self.totals.get_or_insert_default();
            *totals = (totals.0 + steps, totals.1 + outcome.steps);
            if steps == 0 {
                self.false_steps_an_hour.add(counted, outcome.seconds / 3600.0);
            } else {
                self.error.add((counted / steps as f64 - 1.0).abs(), 1.0);
            }
        }
        if let (Some(metres), Some(estimate)) = (truth.distance_m, outcome.distance_m) {
            self.distance_error.add((estimate / metres - 1.0).abs(), 1.0);
        }
        match (truth.gait, outcome.gaits) {
            (Some(Gait::Walk), Some((right, _))) => self.walk_right.add(right.into(), counted),
            (Some(Gait::Run), Some((_, right))) => self.run_right.add(right.into(), counted),
            _ => {}
        }
    }
}

/// One sum over another.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ratio {
    numerator: f64,
    denominator: f64,
}

impl Ratio {
    /// Adds a term to each sum.
    pub fn add(&mut self, numerator: f64, denominator: f64) {
        self.numerator += numerator;
        self.denominator += denominator;
    }

    /// `None` if there was nothing to score.
    pub fn value(&self) -> Option<f64> {
        (self.denominator > 0.0).then(|| self.numerator / self.denominator)
    }

    /// The value times 100.
    pub fn percent(&self) -> Option<f64> {
        self.value().map(|value| value * 100.0)
    }
}

impl FromIterator<(f64, f64)> for Ratio {
    fn from_iter<I: IntoIterator<Item = (f64, f64)>>(terms: I) -> Self {
        let mut ratio = Self::default();
        terms.into_iter().for_each(|(numerator, denominator)| ratio.add(numerator, denominator));
        ratio
    }
}

/// The share of cases that hold.
impl FromIterator<bool> for Ratio {
    fn from_iter<I: IntoIterator<Item = bool>>(cases: I) -> Self {
        cases.into_iter().map(|holds| (f64::from(holds), 1.0)).collect()
    }
}
