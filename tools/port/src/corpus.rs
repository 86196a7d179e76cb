//! Every recording of a corpus.

use crate::random::{feed_badly, pick};
use crate::script::{PLACEMENTS, Script};
use anyhow::{Context, Result};
use fastrand::Rng;
use pedometry::SampleRate;
use std::io::Write;
use std::path::Path;

/// Each recording as it is, and then with faults, for any placement.
pub fn recordings(out: &mut dyn Write, folder: &Path) -> Result<()> {
    let rng = &mut Rng::with_seed(0);
    for manifest in ["manifest.csv", "days.csv", "virtual.csv"] {
        let names = ["file", "placement", "rate_hz"];
        let entries = read(&folder.join(manifest), names, |cell| Ok(cell.to_owned()))?;
        for [file, placement, hz] in entries {
            let placement = pedometry_score::placement(&placement).context(placement)?;
            let rate = SampleRate::from_millihertz((1000.0 * hz.parse::<f64>()?).round() as u32);
            let milli_g = |cell: &str| Ok(cell.parse::<f32>()?.round() as i16);
            let samples = read(&folder.join(file), ["ax_mg", "ay_mg", "az_mg"], milli_g)?;

            let mut script = Script::start(out, placement, rate)?;
            samples.iter().try_for_each(|&sample| script.update(sample))?;
            script.flush()?;
            let mut script = Script::start(out, pick(rng, &PLACEMENTS), rate)?;
            feed_badly(&mut script, rng, rate, &samples, 10)?;
            script.flush()?;
        }
    }
    Ok(())
}

/// Three columns of a CSV file.
fn read<T>(path: &Path, names: [&str; 3], parse: fn(&str) -> Result<T>) -> Result<Vec<[T; 3]>> {
    let read = || -> Result<_> {
        let mut reader = csv::Reader::from_path(path)?;
        let header = reader.headers()?;
        let column =
            |name| header.iter().position(|cell| cell == name).context("a column is missing");
        let (a, b, c) = (column(names[0])?, column(names[1])?, column(names[2])?);
        let (mut rows, mut row) = (Vec::new(), csv::StringRecord::new());
        while reader.read_record(&mut row)? {
            rows.push([parse(&row[a])?, parse(&row[b])?, parse(&row[c])?]);
        }
        Ok(rows)
    };
    read().with_context(|| path.display().to_string())
}
