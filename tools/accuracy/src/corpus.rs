//! The recordings, and what their manifests say of them.

use crate::signal::Signal;
use anyhow::{Context, Result, bail, ensure};
use pedometry::Placement;
use pedometry::pedometer::Wearer;
use pedometry_score::Truth;
use rayon::prelude::*;
use std::collections::HashMap;
use std::path::Path;
use std::str::FromStr;

/// A row of a CSV file that has a `file` column.
pub struct Entry(HashMap<String, String>);

impl Entry {
    pub fn read_all(path: &Path) -> Result<Vec<Self>> {
        let read = || -> Result<_> {
            let mut reader = csv::Reader::from_path(path)?;
            ensure!(reader.headers()?.iter().any(|name| name == "file"), "no `file` column");
            reader.deserialize().map(|cells| Ok(Self(cells?))).collect()
        };
        read().with_context(|| path.display().to_string())
    }

    pub fn file(&self) -> &str {
        self.text("file")
    }

    pub fn has(&self, column: &str) -> bool {
        self.0.contains_key(column)
    }

    /// Empty if there is no such column.
    pub fn text(&self, column: &str) -> &str {
        self.0.get(column).map_or("", String::as_str)
    }

    pub fn number<T: FromStr>(&self, column: &str) -> Result<Option<T>> {
        let text = self.text(column);
        match text.parse() {
            Ok(number) => Ok(Some(number)),
            Err(_) if text.is_empty() => Ok(None),
            Err(_) => bail!("{}: {column} cannot be {text:?}", self.file()),
        }
    }
}

/// The rows of `manifest.csv`, and the nights of `days.csv`.
pub fn entries(folder: &Path) -> Result<Vec<Entry>> {
    let mut entries = Entry::read_all(&folder.join("manifest.csv"))?;
    let days = Entry::read_all(&folder.join("days.csv"))?;
    entries.extend(days.into_iter().filter(|day| day.text("activity") == "night"));
    Ok(entries)
}

pub fn load(folder: &Path, entries: Vec<Entry>) -> Result<Vec<Recording>> {
    let read = |entry: Entry| {
        let path = folder.join(entry.file());
        Recording::read(&path, entry).with_context(|| path.display().to_string())
    };
    entries.into_par_iter().map(read).collect()
}

pub struct Recording {
    pub entry: Entry,
    pub placement: Placement,
    pub wearer: Wearer,
    pub truth: Truth,
    pub signal: Signal,
    /// The second of each foot contact. Empty where they are not known.
    pub contacts: Vec<f64>,
}

impl Recording {
    fn read(path: &Path, entry: Entry) -> Result<Self> {
        let placement = entry.text("placement");
        let placement = pedometry_score::placement(placement)
            .with_context(|| format!("the placement {placement:?} is not known"))?;
        let wearer = match entry.number::<f64>("height_m")?.filter(|metres| metres.is_finite()) {
            Some(metres) => {
                Wearer::new((100.0 * metres).round() as u16, Wearer::DEFAULT.weight_kg())?
            }
            None => Wearer::DEFAULT,
        };
        let truth = Truth {
            steps: entry.number("steps")?,
            gait: pedometry_score::gait(entry.text("activity")),
            distance_m: entry.number("distance_m")?,
        };
        let hz = entry.number("rate_hz")?.context("rate_hz is empty")?;
        let (signal, contacts) = read_samples(path, hz)?;
        Ok(Self { entry, placement, wearer, truth, signal, contacts })
    }

    pub fn file(&self) -> &str {
        self.entry.file()
    }

    /// Whether the manifest gives it one of `values`.
    pub fn is(&self, column: &str, values: &[&str]) -> bool {
        values.contains(&self.entry.text(column))
    }

    /// The CRC-32 of its name, so that its draws do not depend on the rest of the corpus.
    pub fn seed(&self) -> u32 {
        const CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
        CRC.checksum(self.file().as_bytes())
    }

    pub fn random(&self) -> fastrand::Rng {
        fastrand::Rng::with_seed(self.seed().into())
    }
}

/// The signal, and the second of each foot contact.
fn read_samples(path: &Path, hz: f64) -> Result<(Signal, Vec<f64>)> {
    let mut reader = csv::Reader::from_path(path)?;
    let header = reader.headers()?.clone();
    let column = |name| header.iter().position(|cell| cell == name);
    let axes = |[x, y, z]: [_; 3]| Some([column(x)?, column(y)?, column(z)?]);
    let accel = axes(["ax_mg", "ay_mg", "az_mg"]).context("no ax_mg, ay_mg and az_mg")?;
    let (gyro, step) = (axes(["gx_dps", "gy_dps", "gz_dps"]), column("step"));

    let (mut signal, mut contacts) = (Signal::new(hz, Vec::new()), Vec::new());
    let mut row = csv::StringRecord::new();
    while reader.read_record(&mut row)? {
        let vector = |[x, y, z]: [usize; 3]| -> Result<[f32; 3]> {
            Ok([row[x].parse()?, row[y].parse()?, row[z].parse()?])
        };
        if let Some(step) = step {
            contacts.extend(std::iter::repeat_n(signal.seconds(), row[step].parse()?));
        }
        signal.accel_mg.push(vector(accel)?);
        signal.gyro_dps.extend(gyro.map(vector).transpose()?);
    }
    ensure!(signal.accel_mg.len() > 3, "too few samples");
    Ok((signal, contacts))
}
