//! Loads the recordings, and counts them.

use pedometry::{Accel, I16F16, Placement, Rhythm, SampleRate, StepDetector, Steps};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, OnceLock};

#[derive(Debug)]
pub struct Recording {
    /// Its row of the manifest.
    pub about: HashMap<String, String>,
    pub hz: f64,
    pub accel_mg: Vec<[f64; 3]>,
    /// Empty where there is no gyroscope.
    pub gyro_dps: Vec<[f32; 3]>,
    /// The second of each foot contact. Empty where they are not known.
    pub contacts: Vec<f64>,
    count: OnceLock<f64>,
}

pub static RECORDINGS: LazyLock<Vec<Recording>> = LazyLock::new(|| {
    let folder = PathBuf::from(std::env::var_os("PEDOMETRY_CORPUS").expect("PEDOMETRY_CORPUS"));
    let mut manifest = csv::Reader::from_path(folder.join("manifest.csv")).unwrap();
    manifest.deserialize().map(|row| Recording::read(&folder, row.unwrap())).collect()
});

impl Recording {
    fn read(folder: &Path, about: HashMap<String, String>) -> Self {
        let hz: f64 = about["rate_hz"].parse().unwrap();
        let mut file = csv::Reader::from_path(folder.join(&about["file"])).unwrap();
        let mut column = |name| file.headers().unwrap().iter().position(|cell| cell == name);
        let (gyro_column, step_column) = (column("gx_dps"), column("step"));
        let (mut accel_mg, mut gyro_dps, mut contacts) = (Vec::new(), Vec::new(), Vec::new());
        let mut row = csv::StringRecord::new();
        while file.read_record(&mut row).unwrap() {
            let steps = step_column.map_or(0, |column| row[column].parse().unwrap());
            contacts.extend(std::iter::repeat_n(accel_mg.len() as f64 / hz, steps));
            accel_mg.push([0, 1, 2].map(|axis| row[axis].parse().unwrap()));
            gyro_dps.extend(
                gyro_column.map(|x| [x, x + 1, x + 2].map(|i| row[i].parse::<f32>().unwrap())),
            );
        }
        Self { about, hz, accel_mg, gyro_dps, contacts, count: OnceLock::new() }
    }

    /// Whether the manifest gives it one of `values`.
    pub fn has(&self, column: &str, values: &[&str]) -> bool {
        values.contains(&self.about[column].as_str())
    }

    /// Whether it is gait from its first sample to its last: an excerpt of a longer walk or run.
    pub fn is_steady(&self) -> bool {
        self.has("source", &["dsa", "motionsense", "maartenskliniek"])
    }

    pub fn true_steps(&self) -> f64 {
        self.about["steps"].parse().unwrap()
    }

    pub fn seconds(&self) -> f64 {
        self.accel_mg.len() as f64 / self.hz
    }

    /// True steps a minute, over the whole recording.
    pub fn cadence(&self) -> f64 {
        60.0 * self.true_steps() / self.seconds()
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
        let whole = |mg: f64| (mg + 0.5f64.copysign(mg)) as i16;
        self.accel_mg.iter().map(move |&[x, y, z]| Accel::from_mg([whole(x), whole(y), whole(z)]))
    }

    /// The detector's events, each with the second at which it came.
    pub fn events(&self) -> Vec<(f64, Steps)> {
        let mut detector = Rhythm::new(self.placement(), self.rate()).unwrap();
        let mut events = Vec::new();
        for (index, sample) in self.samples().enumerate() {
            if let Some(steps) = detector.update(sample) {
                events.push((index as f64 / self.hz, steps));
            }
        }
        events.extend(detector.flush().map(|steps| (self.seconds() - 1.0 / self.hz, steps)));
        events
    }

    pub fn count(&self) -> f64 {
        let count = || self.events().iter().map(|(_, steps)| f64::from(steps.count())).sum();
        *self.count.get_or_init(count)
    }

    pub fn error_percent(&self) -> f64 {
        100.0 * (self.count() / self.true_steps() - 1.0).abs()
    }

    pub fn with_samples(&self, accel_mg: Vec<[f64; 3]>) -> Self {
        self.with_samples_at(self.hz, accel_mg)
    }

    pub fn with_samples_at(&self, hz: f64, accel_mg: Vec<[f64; 3]>) -> Self {
        let about = self.about.clone();
        Self {
            about,
            hz,
            accel_mg,
            gyro_dps: Vec::new(),
            contacts: Vec::new(),
            count: OnceLock::new(),
        }
    }
}

pub fn suite(name: &str) -> impl Iterator<Item = &'static Recording> {
    RECORDINGS.iter().filter(move |file| file.about["suite"] == name)
}

/// Repeatable numbers from −1 to 1.
pub fn noise(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(0x9e37_79b9_7f4a_7c15);
        f64::from((state >> 32) as i32) / f64::from(i32::MAX)
    }
}
