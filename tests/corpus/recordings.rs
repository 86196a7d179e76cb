//! Loads the recordings that have steps in them.

use pedometry::{Accel, I16F16, Placement, Rhythm, SampleRate, StepDetector, Steps};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

#[derive(Clone, Debug)]
pub struct Recording {
    /// Its row of the manifest.
    pub about: HashMap<String, String>,
    pub hz: f64,
    pub accel_mg: Vec<[f64; 3]>,
}

pub static RECORDINGS: LazyLock<Vec<Recording>> = LazyLock::new(|| {
    let folder = PathBuf::from(std::env::var_os("PEDOMETRY_CORPUS").expect("PEDOMETRY_CORPUS"));
    let mut manifest = csv::Reader::from_path(folder.join("manifest.csv")).unwrap();
    let rows = manifest.deserialize::<HashMap<String, String>>().map(Result::unwrap);
    rows.filter(|row| row["steps"] != "0").map(|row| Recording::read(&folder, row)).collect()
});

impl Recording {
    fn read(folder: &Path, about: HashMap<String, String>) -> Self {
        let mut file = csv::Reader::from_path(folder.join(&about["file"])).unwrap();
        let rows: Vec<Vec<f64>> = file.deserialize().map(Result::unwrap).collect();
        let accel_mg = rows.iter().map(|row| [row[0], row[1], row[2]]).collect();
        Self { hz: about["rate_hz"].parse().unwrap(), accel_mg, about }
    }

    pub fn true_steps(&self) -> f64 {
        self.about["steps"].parse().unwrap()
    }

    pub fn seconds(&self) -> f64 {
        self.accel_mg.len() as f64 / self.hz
    }

    pub fn rate(&self) -> SampleRate {
        SampleRate::from_millihertz((self.hz * 1000.0).round() as u32)
    }

    pub fn placement(&self) -> Placement {
        match self.about["placement"].as_str() {
            "wrist" => Placement::Wrist,
            "knee" | "ankle" | "foot" => Placement::Leg,
            _ => Placement::Body,
        }
    }

    pub fn samples(&self) -> impl Iterator<Item = Accel<I16F16>> {
        self.accel_mg.iter().map(|mg| Accel::from_mg(mg.map(|axis| axis.round() as i16)))
    }

    /// The detector's events, each with the second at which it came.
    pub fn events(&self) -> Vec<(f64, Steps)> {
        let mut detector = Rhythm::new(self.placement(), self.rate()).unwrap();
        let mut responses: Vec<_> = self.samples().map(|sample| detector.update(sample)).collect();
        responses.push(detector.flush());
        let timed = |(index, steps): (u32, Option<_>)| Some((f64::from(index) / self.hz, steps?));
        (0..).zip(responses).filter_map(timed).collect()
    }

    pub fn count(&self) -> f64 {
        self.events().iter().map(|(_, steps)| f64::from(steps.count())).sum()
    }

    pub fn with_samples(&self, accel_mg: Vec<[f64; 3]>) -> Self {
        Self { about: self.about.clone(), hz: self.hz, accel_mg }
    }
}

pub fn having(column: &'static str, value: &'static str) -> Vec<&'static Recording> {
    let found: Vec<_> = RECORDINGS.iter().filter(|file| file.about[column] == value).collect();
    assert!(!found.is_empty(), "no recording has {column} {value}");
    found
}

/// Repeatable numbers from −1 to 1.
pub fn noise(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(0x9e37_79b9_7f4a_7c15);
        f64::from((state >> 32) as i32) / f64::from(i32::MAX)
    }
}
