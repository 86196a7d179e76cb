//! When a walk is first credited, and how its held-back steps are dated.

use crate::limits::{Limits, percent_failing};
use crate::recordings::{Recording, suite};

#[rustfmt::skip]
const LIMITS: Limits<6> = Limits {
    unit: "percentage of walks that fail",
    columns: ["wrist", "body", "leg", "short", "impaired-body", "impaired-leg"],
    rows: &[
        ("first credit in 5 s",                [ 9.2,  0.1,  0.1,  2.8, 32.0, 21.3]),
        ("first credit in 10 s",               [ 4.7,  0.1,  0.1,  0.1,  9.2,  4.0]),
        ("first 8 dated within 1.5 steps",     [ 0.1, 12.6,  8.5,  9.6, 36.5, 17.5]),
        ("all held back within 1 s of a step", [ 0.1, 15.8, 11.8,  1.5,  4.7,  7.8]),
    ],
};

/// A step that is older than this when it is reported was held back.
const HELD_BACK_MS: u32 = 1000;

fn has_step_times(file: &Recording) -> bool {
    !file.contacts.is_empty()
}

/// The share of each suite's chosen files for which `check` does not hold.
fn failures(chosen: fn(&Recording) -> bool, check: impl Fn(&Recording) -> bool) -> [f64; 6] {
    LIMITS.columns.map(|name| percent_failing(suite(name).filter(|file| chosen(file)).map(&check)))
}

/// The second at which the detector says that each step was taken, and its age when reported.
fn dated_steps(file: &Recording) -> Vec<(f64, u32)> {
    let date = |(now, steps): (f64, pedometry::Steps)| {
        steps.ages_ms().map(move |age_ms| (now - f64::from(age_ms) / 1000.0, age_ms))
    };
    file.events().into_iter().flat_map(date).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn the_first_credit_comes_soon_after_the_first_step() {
    let within = |seconds: f64| {
        failures(
            |file| file.is_steady() || has_step_times(file),
            |file| {
                let start = file.contacts.first().unwrap_or(&0.0);
                file.events().first().is_some_and(|(second, _)| second - start <= seconds)
            },
        )
    };
    LIMITS.assert(&[("first credit in 5 s", within(5.0)), ("first credit in 10 s", within(10.0))]);
}

#[test]
#[ignore = "needs the corpus"]
fn held_back_steps_keep_their_true_times() {
    // Paired in order, so that steps which are dropped or bunched up fail. The margin allows for
    // one faint step at the start.
    let in_order = failures(has_step_times, |file| {
        let (dated, contacts) = (dated_steps(file), &file.contacts[..file.contacts.len().min(8)]);
        let step_s = (contacts[contacts.len() - 1] - contacts[0]) / (contacts.len() - 1) as f64;
        let near =
            |(&(second, _), contact): (&(f64, u32), &f64)| (second - contact).abs() <= 1.5 * step_s;
        !dated.is_empty() && dated.iter().zip(contacts).all(near)
    });
    let during_gait = failures(has_step_times, |file| {
        let near =
            |second: f64| file.contacts.iter().any(|contact| (second - contact).abs() <= 1.0);
        dated_steps(file).iter().all(|&(second, age_ms)| age_ms <= HELD_BACK_MS || near(second))
    });
    LIMITS.assert(&[
        ("first 8 dated within 1.5 steps", in_order),
        ("all held back within 1 s of a step", during_gait),
    ]);
}
