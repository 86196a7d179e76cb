//! Each counter's counts of the whole corpus: measured here, or read from a file.

use crate::corpus::{Entry, Recording};
use crate::detectors::{Config, DETECTORS, outcome, rhythm};
use crate::rows::{Count, Row};
use crate::signal::{FromF32, Signal};
use anyhow::{Context, Result, ensure};
use pedometry::I16F16;
use rayon::prelude::*;
use std::collections::HashMap;
use std::path::Path;

pub type Counts<'a> = Vec<Count<'a>>;

/// Each peer's column in `peers.csv`, and its name.
pub const PEERS: [(&str, &str); 3] =
    [("pebble", "Pebble"), ("espruino", "Espruino"), ("oxford_c", "Oxford C")];

/// Maps the recordings on every core, and keeps their order.
pub fn each<'a, T: Send>(
    corpus: &'a [Recording],
    measure: impl Fn(&'a Recording) -> Option<T> + Sync + Send,
) -> Vec<T> {
    corpus.par_iter().filter_map(measure).collect()
}

/// `Rhythm`'s counts of the signals that `alter` makes.
pub fn altered(
    corpus: &[Recording],
    alter: impl Fn(&Recording) -> Signal + Sync + Send,
) -> Counts<'_> {
    each(corpus, |r| Some(Count::new(r, outcome(&rhythm(r, &alter(r)), r))))
}

/// The counts of one set of `Rhythm`'s weights, or of one fit for each person.
pub struct Weights<'a> {
    pub as_recorded: Counts<'a>,
    pub uncalibrated: Counts<'a>,
    pub unfiltered: Counts<'a>,
}

impl<'a> Weights<'a> {
    fn shipped(corpus: &'a [Recording], mut as_recorded: Counts<'a>) -> Self {
        as_recorded.par_iter_mut().for_each(|Count { recording, shifted, .. }| {
            let Signal { hz, accel_mg, .. } = &recording.signal;
            let steps =
                |n| rhythm(recording, &Signal::new(*hz, accel_mg[n..].to_vec())).steps().into();
            *shifted = Row::Unsteady.covers(recording).then(|| [1, 2, 3].map(steps));
        });
        Self {
            as_recorded,
            uncalibrated: altered(corpus, |r| r.signal.uncalibrated(r.seed())),
            unfiltered: altered(corpus, |r| r.signal.unfiltered(25.0)),
        }
    }

    /// Reads a file of counts. The tool's usage gives its columns.
    pub fn read(path: &Path, corpus: &'a [Recording]) -> Result<Self> {
        let mut weights = Self { as_recorded: vec![], uncalibrated: vec![], unfiltered: vec![] };
        for (recording, entry) in listed(path, corpus)? {
            let steps = entry.number("count")?;
            let steps = steps.with_context(|| format!("{} has no `count`", entry.file()))?;
            let [a, b, c] = ["count_1", "count_2", "count_3"].map(|column| entry.number(column));
            let shifted = a?.zip(b?).zip(c?).map(|((a, b), c)| [a, b, c]);
            weights.as_recorded.push(Count { shifted, ..Count::of_steps(recording, steps) });
            for (column, counts) in [
                ("uncalibrated", &mut weights.uncalibrated),
                ("unfiltered", &mut weights.unfiltered),
            ] {
                if entry.has(column) {
                    counts.push(Count::of_steps(recording, entry.number(column)?.unwrap_or(steps)));
                }
            }
        }
        Ok(weights)
    }

    /// Adds the shipped weights' counts of the sources that no weights are fitted on.
    fn with_never_fitted(mut self, shipped: &Self) -> Self {
        for (own, shipped) in [
            (&mut self.as_recorded, &shipped.as_recorded),
            (&mut self.uncalibrated, &shipped.uncalibrated),
            (&mut self.unfiltered, &shipped.unfiltered),
        ] {
            if !own.is_empty() {
                own.retain(|count| count.recording.is("use", &["fit"]));
                own.extend(never_fitted(shipped));
            }
        }
        self
    }
}

pub fn never_fitted<'a>(counts: &[Count<'a>]) -> Counts<'a> {
    counts.iter().copied().filter(|count| !count.recording.is("use", &["fit"])).collect()
}

/// The recordings that a CSV file lists, each with its row there.
fn listed<'a>(path: &Path, corpus: &'a [Recording]) -> Result<Vec<(&'a Recording, Entry)>> {
    let mut entries = HashMap::new();
    for entry in Entry::read_all(path)? {
        let file = entry.file().to_owned();
        ensure!(!entries.contains_key(&file), "{} lists {file} twice", path.display());
        entries.insert(file, entry);
    }
    let found: Vec<_> =
        corpus.iter().filter_map(|r| Some((r, entries.remove(r.file())?))).collect();
    ensure!(!found.is_empty(), "{} lists none of the recordings", path.display());
    Ok(found)
}

/// In the order of `DETECTORS` and `PEERS`, and in fixed point unless named otherwise.
pub struct Counters<'a> {
    pub recommended: Vec<Counts<'a>>,
    pub recommended_f32: Vec<Counts<'a>>,
    /// `Rhythm` has no paper, so this starts at the second detector.
    pub published: Vec<Counts<'a>>,
    pub shipped: Weights<'a>,
    pub left_out: Weights<'a>,
    pub peers: Vec<Counts<'a>>,
}

impl<'a> Counters<'a> {
    pub fn measure(corpus: &'a [Recording], peers: &Path, left_out: &Path) -> Result<Self> {
        let peers = listed(peers, corpus)?;
        let peer = |(column, _): (&str, _)| {
            let count = |&(recording, ref entry): &(_, Entry)| {
                let steps = entry.number(column)?;
                let steps = steps.with_context(|| format!("{} has no {column}", entry.file()))?;
                Ok(Count::of_steps(recording, steps))
            };
            peers.iter().map(count).collect()
        };
        let peers = PEERS.into_iter().map(peer).collect::<Result<_>>()?;
        let left_out = Weights::read(left_out, corpus)?;
        let recommended = every_detector::<I16F16>(corpus, Config::Recommended);
        let shipped = Weights::shipped(corpus, recommended[0].clone());
        Ok(Self {
            recommended,
            recommended_f32: every_detector::<f32>(corpus, Config::Recommended),
            published: every_detector::<I16F16>(corpus, Config::Published),
            left_out: left_out.with_never_fitted(&shipped),
            shipped,
            peers,
        })
    }
}

fn every_detector<N: FromF32>(corpus: &[Recording], config: Config) -> Vec<Counts<'_>> {
    let detectors = DETECTORS.iter().skip(usize::from(config == Config::Published));
    detectors
        .map(|(_, d)| each(corpus, |r| Some(Count::new(r, d.count::<N>(config, r, None)?))))
        .collect()
}
