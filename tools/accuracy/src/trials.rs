//! What a suite's score does not show: gaps, timestamps, latency, health flags and distance.

use crate::corpus::Recording;
use crate::counts::each;
use crate::detectors::{Config, DETECTORS, Loss, feed, outcome, pedometer, rhythm};
use crate::rows::{Count, score};
use crate::signal::Signal;
use crate::table::{Cell, Table};
use fastrand::Rng;
use pedometry::detect::Retimer;
use pedometry::{I16F16, Placement, Rhythm, SampleRate, StepDetector};
use pedometry_score::Ratio;
use rayon::prelude::*;

const HEALTHY: [&str; 3] = ["wrist", "body", "leg"];
const WALKS: [(&str, &str); 6] = [
    ("Healthy, wrist", "wrist"),
    ("Healthy, body", "body"),
    ("Healthy, leg", "leg"),
    ("Short", "short"),
    ("Impaired, body", "impaired-body"),
    ("Impaired, leg", "impaired-leg"),
];

/// The steps that `count` loses, in percent of the `clean` counts that it does not pass over.
fn steps_lost(clean: &[Count], count: impl Fn(&Recording) -> Option<u64> + Sync) -> Option<f64> {
    let pair = |clean: &Count| {
        let steps = clean.outcome.steps as f64;
        Some((steps - count(clean.recording)? as f64, steps))
    };
    Ratio::from_iter(clean.par_iter().filter_map(pair).collect::<Vec<_>>()).percent()
}

/// `clean` has each detector's counts with no gaps.
pub fn gaps(clean: &[Vec<Count>]) -> Table {
    let mut table = Table::new("Samples lost", DETECTORS.map(|(name, _)| name));
    for (label, ms, share) in [
        ("10 % in gaps of 40 ms", 40.0, 0.1),
        ("10 % in gaps of 320 ms", 320.0, 0.1),
        ("10 % in gaps of 1 s", 1000.0, 0.1),
        ("33 % in gaps of 1 s", 1000.0, 1.0 / 3.0),
        ("33 % in gaps of 2 s", 2000.0, 1.0 / 3.0),
    ] {
        for (how, is_reported) in [("reported", true), ("hidden", false)] {
            let loss = Some(Loss { ms, share, is_reported });
            let cells = DETECTORS.iter().zip(clean).map(|((_, detector), clean)| {
                Cell::percent(steps_lost(clean, |r| {
                    r.is("suite", &HEALTHY).then_some(())?;
                    Some(detector.count::<I16F16>(Config::Recommended, r, loss)?.steps)
                }))
            });
            table.push(format!("{label}, {how}"), cells);
        }
    }
    table
}

/// From a sample's true millisecond to its stamp.
type Stamp = fn(u32, &mut Rng) -> u32;

/// `clean` has `Rhythm`'s counts with no stamps.
pub fn timestamps(clean: &[Count]) -> Table {
    let cases: [(&str, Stamp); 7] = [
        ("Exact", |ms, _| ms),
        ("With 30 ms of jitter", |ms, random| ms + random.u32(..30)),
        ("One for each 1.28 s", |ms, _| ms / 1280 * 1280),
        ("One for each 6.8 s", |ms, _| ms / 6800 * 6800),
        ("One in 25 out of order", |ms, random| if random.u32(..25) == 0 { ms + 500 } else { ms }),
        ("One in 25 random", |ms, random| if random.u32(..25) == 0 { random.u32(..) } else { ms }),
        ("Stopped after 30 s", |ms, _| ms.min(30_000)),
    ];
    // Long enough for one batch to be a small part of each.
    let is_long = |c: &&Count| c.recording.is("suite", &HEALTHY) && c.outcome.seconds >= 100.0;
    let walks: Vec<_> = clean.iter().filter(is_long).collect();
    let columns =
        ["Steps lost", "Time error", "Steps lost, rate 4 % off", "Time error, rate 4 % off"];
    let mut table = Table::new("Timestamps", columns);
    for (label, stamp) in cases {
        let figures = [&[1.0][..], &[0.96, 1.04]].map(|factors| {
            let (mut lost, mut time) = (Ratio::default(), Ratio::default());
            for &factor in factors {
                for Count { recording, outcome: clean, .. } in &walks {
                    let (steps, seconds) = retimed(recording, factor, stamp);
                    lost.add(clean.steps as f64 - steps, clean.steps as f64);
                    time.add((seconds - clean.seconds).abs(), clean.seconds);
                }
            }
            [lost.percent(), time.percent()]
        });
        table.push(label, figures.into_iter().flatten().map(Cell::percent));
    }
    table
}

/// The steps and the elapsed seconds, when the stated rate is `factor` of the true one.
fn retimed(recording: &Recording, factor: f64, stamp: Stamp) -> (f64, f64) {
    let (signal, mut random) = (&recording.signal, recording.random());
    let stated = SampleRate::from_millihertz((signal.hz * factor * 1000.0) as u32);
    let mut pedometer = pedometer(Rhythm::<I16F16>::new(recording.placement, stated), recording);
    let mut retimer = Retimer::new(1000, 32).expect("a 32-bit clock of milliseconds is valid");
    for (index, sample) in signal.accel().enumerate() {
        let ms = (index as f64 * 1000.0 / signal.hz) as u32;
        retimer.feed(&mut pedometer, stamp(ms, &mut random), sample);
    }
    pedometer.flush();
    (pedometer.steps().into(), pedometer.current().elapsed_ms() as f64 / 1000.0)
}

/// When a walk's steps were reported.
struct Timing {
    /// From the first true step. Infinite if none was credited.
    first_credit_s: f64,
    /// Of the steps reported after the first credit.
    later_ages_ms: Vec<u32>,
    /// For each step held back over 1 s, how far it is dated from a true step, where those are known.
    dating_errors_s: Vec<f64>,
}

fn timing(recording: &Recording) -> Option<Timing> {
    let Recording { signal, contacts, .. } = recording;
    // These are excerpts of longer walks, so their first step is at their start.
    let is_excerpt = recording.is("source", &["dsa", "motionsense", "maartenskliniek"]);
    let start = contacts.first().copied().or(is_excerpt.then_some(0.0))?;
    let detector = Rhythm::<I16F16>::new(recording.placement, signal.rate());
    let mut pedometer = pedometer(detector, recording);
    let event = |(index, sample)| Some((index as f64 / signal.hz, pedometer.update(sample)?));
    let mut events: Vec<_> = signal.accel().enumerate().filter_map(event).collect();
    events.extend(pedometer.flush().map(|steps| (signal.seconds(), steps)));

    let held_back = events.iter().flat_map(|(now, steps)| {
        steps.ages_ms().filter(|&ms| ms > 1000).map(move |ms| now - f64::from(ms) / 1000.0)
    });
    let error =
        |second: f64| contacts.iter().map(|true_s| (second - true_s).abs()).reduce(f64::min);
    Some(Timing {
        first_credit_s: events.first().map_or(f64::INFINITY, |(second, _)| second - start),
        later_ages_ms: events.iter().skip(1).flat_map(|(_, steps)| steps.ages_ms()).collect(),
        dating_errors_s: held_back.filter_map(error).collect(),
    })
}

pub fn latency(corpus: &[Recording]) -> Table {
    let timings =
        WALKS.map(|(_, suite)| each(corpus, |r| r.is("suite", &[suite]).then(|| timing(r))?));
    let mut table = Table::new("", WALKS.map(|(heading, _)| heading));
    let mut push = |label, cases: fn(&Timing) -> Vec<bool>| {
        let share = |timings: &Vec<Timing>| timings.iter().flat_map(cases).collect::<Ratio>();
        table.push(label, timings.iter().map(|timings| Cell::percent(share(timings).percent())));
    };
    push("Walks first credited after more than 5 s", |t| vec![t.first_credit_s > 5.0]);
    push("Walks first credited after more than 10 s", |t| vec![t.first_credit_s > 10.0]);
    push("Later steps reported over 2 s late", |t| {
        t.later_ages_ms.iter().map(|&ms| ms > 2000).collect()
    });
    push("Held-back steps dated over 1 s from any true step", |t| {
        t.dating_errors_s.iter().map(|&seconds| seconds > 1.0).collect()
    });
    table
}

/// `clean` has `Rhythm`'s counts of the recordings as they are.
pub fn health(corpus: &[Recording], clean: &[Count]) -> Table {
    let groups = [&["wrist"][..], &["body"], &["leg"], &["still-wrist", "still-body", "still-leg"]];
    let mut table = Table::new("", ["Wrist walks", "Body walks", "Leg walks", "At rest", "All"]);
    let mut flagged = |label, least_seconds, flag: bool, alter: fn(&Recording) -> Signal| {
        let cases = each(corpus, |r| {
            let is_case = || rhythm(r, &alter(r)).health().implausible == flag;
            (r.signal.seconds() >= least_seconds).then(|| (r, is_case()))
        });
        let share = |suites: Option<&[&str]>| {
            let cases = cases.iter().filter(|(r, _)| suites.is_none_or(|s| r.is("suite", s)));
            Cell::percent(cases.map(|case| case.1).collect::<Ratio>().percent())
        };
        table.push(label, groups.map(Some).into_iter().chain([None]).map(share));
    };
    flagged("Falsely `implausible`, as recorded", 0.0, true, |r| r.signal.clone());
    flagged("Falsely `implausible`, uncalibrated", 0.0, true, |r| r.signal.uncalibrated(r.seed()));
    flagged("Not flagged at half the scale", 15.0, false, |r| r.signal.each_axis(|_, mg| mg / 2.0));
    flagged("Not flagged at twice the scale", 15.0, false, |r| {
        r.signal.each_axis(|_, mg| mg * 2.0)
    });
    for (what, mg) in [("zero", 0.0), ("garbage within 2 g", 2e3), ("garbage within 16 g", 16e3)] {
        let lost = HEALTHY.map(|suite| {
            steps_lost(clean, |r| {
                let count = || rhythm(r, &r.signal.with_bad_reads(mg, r.random())).steps().into();
                r.is("suite", &[suite]).then(count)
            })
        });
        let cells = lost.into_iter().chain([None; 2]).map(Cell::percent);
        table.push(format!("Steps lost to reads of {what}"), cells);
    }
    table
}

/// `clean` has `Rhythm`'s counts, with distances from each wearer's height.
pub fn distance(clean: &[Count]) -> Table {
    let mut table = Table::new("Walks", ["Files", "From height", "Calibrated"]);
    for (label, suite) in [("Healthy, three paces", "labels")].into_iter().chain(WALKS) {
        let is_measured = |Count { recording: r, .. }: &&Count| {
            r.is("suite", &[suite]) && r.truth.distance_m.is_some() && r.placement != Placement::Leg
        };
        let walks: Vec<_> = clean.iter().filter(is_measured).copied().collect();
        let calibrated: Vec<_> =
            walks.iter().filter_map(|c| calibrated(c.recording, &walks)).collect();
        let errors =
            [&walks, &calibrated].map(|c| Cell::percent(score(c).distance_error.percent()));
        if !walks.is_empty() {
            table.push(label, [Cell::text(walks.len())].into_iter().chain(errors));
        }
    }
    table
}

/// The count of `walk` after calibrating on another of the same person, place and gait, which is at
/// the usual pace where there are three. `None` if `walks` has no such other.
fn calibrated<'a>(walk: &'a Recording, walks: &[Count]) -> Option<Count<'a>> {
    let usual = match walk.entry.text("group").rsplit_once('-') {
        Some((carried, "slow" | "normal" | "fast")) => Some(format!("{carried}-normal")),
        _ => None,
    };
    let course = walks.iter().map(|count| count.recording).find(|other| {
        let same = |column| other.entry.text(column) == walk.entry.text(column);
        !same("file")
            && ["source", "subject", "placement", "activity"].into_iter().all(same)
            && usual.as_ref().is_none_or(|usual| other.is("group", &[usual]))
    })?;
    let fresh = |r: &Recording| pedometer(Rhythm::<I16F16>::new(r.placement, r.signal.rate()), r);
    let (mut first, mut second) = (fresh(course), fresh(walk));
    first.start_calibration();
    feed(&mut first, course.signal.accel());
    // A course that is too short is refused, and the height still serves.
    _ = first.finish_calibration((1000.0 * course.truth.distance_m?) as u32);
    second.set_wearer(first.wearer());
    feed(&mut second, walk.signal.accel());
    Some(Count::new(walk, outcome(&second, walk)))
}
