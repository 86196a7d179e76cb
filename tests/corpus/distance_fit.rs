//! Works out the figures of `src/pedometer/curve.rs` anew without each person, and scores them on
//! that person.

use crate::distance::{calibration_for, error_percent, measured, true_mm, uncalibrated};
use crate::limits::{Limits, mean};
use crate::recordings::Recording;
use pedometry::{Gait, I16F16, Pedometer, Rhythm, StepDetector};
use std::collections::BTreeMap;

#[rustfmt::skip]
const LEFT_OUT: Limits<6> = Limits {
    unit: "mean error of distance, in percent",
    columns: ["wrist", "body", "labels", "short", "impaired-body", "the first three"],
    rows: &[
        ("from height, left out", [ 9.6, 11.0,  6.8, 15.4, 32.4,  7.95]),
        ("calibrated, left out",  [10.8,  6.3,  4.4, 23.5, 30.8,  5.4]),
    ],
};

const USUAL_SPM: f64 = 103.0;

/// From 90 to 125 steps a minute, step length is a power of cadence.
#[derive(Clone, Copy, Debug)]
struct Model {
    /// Step length over height at `USUAL_SPM`.
    level: f64,
    exponent: f64,
    starting_steps: f64,
}

struct Step {
    cadence: f64,
    is_run: bool,
    /// How many came before it in its bout.
    earlier: f64,
}

struct Walk {
    file: &'static Recording,
    steps: Vec<Step>,
    /// The true distance over the wearer's height.
    heights: f64,
}

impl Walk {
    fn new(file: &'static Recording) -> Self {
        let detector = Rhythm::<I16F16>::new(file.placement(), file.rate()).unwrap();
        let mut pedometer = Pedometer::new(detector);
        let mut cadences: Vec<_> = file
            .samples()
            .filter_map(|sample| {
                pedometer.update(sample).map(|_| f64::from(pedometer.cadence_spm()))
            })
            .collect();
        let (mut steps, mut earlier, mut last) = (Vec::new(), 0.0, f64::MIN);
        cadences.reverse();
        for (second, event) in file.events() {
            // A flush leaves no cadence to read.
            let cadence = cadences.pop().unwrap_or(60e3 / f64::from(event.interval_ms()));
            let at = |age_ms: u32| second - f64::from(age_ms) / 1000.0;
            if at(event.ages_ms().next().unwrap()) - last > 2.5 {
                earlier = 0.0;
            }
            last = at(event.age_ms());
            for _ in 0..event.count() {
                steps.push(Step { cadence, is_run: event.gait() == Some(Gait::Run), earlier });
                earlier += 1.0;
            }
        }
        let heights = true_mm(file) / (10.0 * f64::from(uncalibrated(file).height_cm()));
        Self { file, steps, heights }
    }

    /// The logarithms of its cadence over the usual one, and of its step length over height.
    fn logarithms(&self) -> (f64, f64) {
        let cadence = mean(self.steps.iter().map(|step| step.cadence));
        ((cadence / USUAL_SPM).ln(), (self.heights / self.steps.len() as f64).ln())
    }

    fn person(&self) -> (&str, &str) {
        (&self.file.about["source"], &self.file.about["subject"])
    }
}

impl Model {
    /// The estimate over the truth.
    fn ratio(&self, walk: &Walk) -> f64 {
        let power =
            |cadence: f64| (cadence, self.level * (cadence / USUAL_SPM).powf(self.exponent));
        let knots = [(30.0, 0.27), power(90.0), power(125.0), (155.0, 0.495), (200.0, 0.65)];
        let length = |step: &Step| {
            let rises = knots.windows(2).map(|pair| {
                let share = (step.cadence - pair[0].0) / (pair[1].0 - pair[0].0);
                (pair[1].1 - pair[0].1) * share.clamp(0.0, 1.0)
            });
            let is_full = step.is_run || step.earlier >= self.starting_steps;
            let share = if is_full { 1.0 } else { 0.5 + 0.5 * step.earlier / self.starting_steps };
            share * (knots[0].1 + rises.sum::<f64>())
        };
        walk.steps.iter().map(length).sum::<f64>() / walk.heights
    }

    fn error(&self, walks: &[&Walk]) -> f64 {
        mean(walks.iter().map(|walk| percent(self.ratio(walk))))
    }

    /// The power law is the least-squares line through the walks at three paces.
    fn fit(walks: &[&Walk]) -> Self {
        let paced = walks.iter().filter(|walk| walk.file.has("source", &["sle"]));
        let points: Vec<_> = paced.map(|walk| walk.logarithms()).collect();
        let centre = mean(points.iter().map(|(x, _)| *x));
        let exponent = mean(points.iter().map(|(x, y)| (x - centre) * y))
            / mean(points.iter().map(|(x, _)| (x - centre).powi(2)));
        let level = mean(points.iter().map(|(x, y)| y - exponent * x)).exp();

        let scored = [0.0, 4.0, 8.0, 16.0, 32.0, 64.0].map(|starting_steps| {
            let model = Self { level, exponent, starting_steps };
            (model.error(walks), model)
        });
        scored.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1
    }
}

fn percent(ratio: f64) -> f64 {
    100.0 * (ratio - 1.0).abs()
}

fn all_walks() -> Vec<Walk> {
    LEFT_OUT.columns[..5].iter().flat_map(|suite| measured(suite)).map(Walk::new).collect()
}

/// Otherwise the figures with people left out would say nothing of the crate.
#[test]
#[ignore = "needs the corpus"]
fn the_crate_agrees_with_the_model_of_everyone() {
    let walks = all_walks();
    let model = Model::fit(&walks.iter().collect::<Vec<_>>());
    println!("{model:?}");
    let difference = mean(walks.iter().map(|walk| {
        (percent(model.ratio(walk)) - error_percent(walk.file, uncalibrated(walk.file))).abs()
    }));
    // The crate's curve is not this fit: its exponent is 0.7, where the fit's is near 0.6.
    assert!(difference < 1.35, "its errors differ from the fit's by {difference:.2} points");
}

#[test]
#[ignore = "needs the corpus"]
fn with_each_person_left_out() {
    let walks = all_walks();
    let mut models = BTreeMap::new();
    for walk in &walks {
        models.entry(walk.person()).or_insert_with(|| {
            let others: Vec<_> =
                walks.iter().filter(|other| other.person() != walk.person()).collect();
            Model::fit(&others)
        });
    }
    let from_height = |walk: &Walk| Some(percent(models[&walk.person()].ratio(walk)));
    let calibrated = |walk: &Walk| {
        let course = Walk::new(calibration_for(walk.file)?);
        let model = Model { starting_steps: 0.0, ..models[&walk.person()] };
        if course.steps.len() < 20 {
            return from_height(walk);
        }
        Some(percent(model.ratio(walk) / model.ratio(&course)))
    };
    let row = |error: &dyn Fn(&Walk) -> Option<f64>| {
        [0..1, 1..2, 2..3, 3..4, 4..5, 0..3].map(|columns| {
            let is_in = |walk: &&Walk| walk.file.has("suite", &LEFT_OUT.columns[columns.clone()]);
            mean(walks.iter().filter(is_in).filter_map(error))
        })
    };
    LEFT_OUT.assert(&[
        ("from height, left out", row(&from_height)),
        ("calibrated, left out", row(&calibrated)),
    ]);
}
