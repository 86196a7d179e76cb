//! The rows of an accuracy table, and the figure that a counter gets in each.

use crate::corpus::Recording;
use pedometry_score::{Outcome, Ratio, Score};

/// One counter's result on one recording.
#[derive(Clone, Copy)]
pub struct Count<'a> {
    pub recording: &'a Recording,
    pub outcome: Outcome,
    /// The steps with 1, 2 and 3 samples left off the start, where those were counted.
    pub shifted: Option<[u64; 3]>,
}

impl<'a> Count<'a> {
    pub fn new(recording: &'a Recording, outcome: Outcome) -> Self {
        Self { recording, outcome, shifted: None }
    }

    pub fn of_steps(recording: &'a Recording, steps: u64) -> Self {
        let seconds = recording.signal.seconds();
        Self::new(recording, Outcome { steps, seconds, ..Outcome::default() })
    }
}

pub fn score<'a>(counts: impl IntoIterator<Item = &'a Count<'a>>) -> Score {
    let mut score = Score::default();
    counts.into_iter().for_each(|count| score.add(&count.recording.truth, &count.outcome));
    score
}

#[derive(Clone, Copy, PartialEq)]
pub enum Row {
    /// The mean error of a suite with steps.
    Error(&'static str),
    /// The false steps an hour of a suite with none.
    FalseSteps(&'static str),
    Lost,
    Dropped,
    Unsteady,
    /// The steps in the worst night.
    Night,
}

/// Stands for a suite in a row that is over all of them.
pub const ANY: &str = "any suite";

const ROWS: [Row; 20] = [
    Row::Error("wrist"),
    Row::Error("body"),
    Row::Error("leg"),
    Row::Error("daily"),
    Row::Error("errands"),
    Row::Error("errands-body"),
    Row::Error("short"),
    Row::Error("impaired-body"),
    Row::Error("impaired-leg"),
    Row::Lost,
    Row::Dropped,
    Row::Unsteady,
    Row::FalseSteps("still-wrist"),
    Row::FalseSteps("still-body"),
    Row::FalseSteps("still-leg"),
    Row::FalseSteps("hands"),
    Row::FalseSteps("vehicles"),
    Row::FalseSteps("exercise"),
    Row::FalseSteps("machines"),
    Row::Night,
];

impl Row {
    pub fn all() -> impl Iterator<Item = Self> {
        ROWS.into_iter()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Error(suite) | Self::FalseSteps(suite) => suite,
            Self::Lost => "lost walks",
            Self::Dropped => "dropped short walks",
            Self::Unsteady => "unsteady files",
            Self::Night => "worst night",
        }
    }

    pub fn unit(self) -> &'static str {
        match self {
            Self::FalseSteps(_) => "/h",
            Self::Night => "steps",
            _ => "%",
        }
    }

    pub fn covers(self, recording: &Recording) -> bool {
        let is_in = |suites| recording.is("suite", suites);
        match self {
            Self::Error(ANY) => recording.truth.steps.is_some_and(|steps| steps > 0),
            Self::FalseSteps(ANY) => recording.truth.steps == Some(0),
            Self::Error(suite) | Self::FalseSteps(suite) => recording.is("suite", &[suite]),
            Self::Lost => match recording.truth.steps {
                Some(steps) => steps >= 30 && !is_in(&["daily", "errands", "errands-body"]),
                None => {
                    recording.is("activity", &["walk", "run"]) && recording.signal.seconds() >= 20.0
                }
            },
            Self::Dropped => is_in(&["short"]),
            Self::Unsteady => is_in(&["wrist", "body", "short"]),
            Self::Night => recording.is("activity", &["night"]),
        }
    }

    pub fn files(self, counts: &[Count]) -> usize {
        counts.iter().filter(|count| self.covers(count.recording)).count()
    }

    /// `None` if `counts` has nothing for this row.
    pub fn figure(self, counts: &[Count]) -> Option<f64> {
        let counts = counts.iter().filter(|count| self.covers(count.recording));
        match self {
            Self::Error(_) => score(counts).error.percent(),
            Self::FalseSteps(_) => score(counts).false_steps_an_hour.value(),
            Self::Lost | Self::Dropped => {
                let cases =
                    counts.map(|count| is_lost(count.recording.truth.steps, &count.outcome));
                cases.collect::<Ratio>().percent()
            }
            Self::Unsteady => {
                let case = |count: &Count| {
                    let [a, b, c] = count.shifted?;
                    Some(is_unsteady(count.recording.truth.steps?, [count.outcome.steps, a, b, c]))
                };
                counts.filter_map(case).collect::<Ratio>().percent()
            }
            Self::Night => counts.map(|count| count.outcome.steps as f64).reduce(f64::max),
        }
    }
}

/// Under half of the true steps or, where they are not known, under 30 a minute.
fn is_lost(true_steps: Option<u64>, outcome: &Outcome) -> bool {
    2.0 * (outcome.steps as f64) < true_steps.map_or(outcome.seconds, |steps| steps as f64)
}

/// The counts differ by more than both 2 steps and 5 % of the true count.
fn is_unsteady(true_steps: u64, mut counts: [u64; 4]) -> bool {
    counts.sort_unstable();
    let spread = counts[3] - counts[0];
    spread > 2 && 20 * spread > true_steps
}

#[test]
fn a_walk_is_lost_under_half_of_its_steps_or_30_a_minute() {
    let minute = |steps| Outcome { steps, seconds: 60.0, ..Outcome::default() };
    assert!(is_lost(Some(100), &minute(49)) && !is_lost(Some(100), &minute(50)));
    assert!(is_lost(None, &minute(29)) && !is_lost(None, &minute(30)));
}

#[test]
fn a_file_is_unsteady_beyond_both_margins() {
    assert!(is_unsteady(12, [12, 13, 10, 12]) && !is_unsteady(12, [12, 12, 10, 12]));
    assert!(is_unsteady(100, [100, 94, 99, 99]) && !is_unsteady(100, [100, 95, 99, 99]));
}
