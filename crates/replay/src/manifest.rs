//! A list of recordings, with what is known to have happened in each.

use pedometry::{Gait, Placement};
use pedometry_logs::{DecimalMark, Log, Record, Result, checked_hz, quoted};

pub struct Entry {
    /// As written: relative to the manifest.
    pub file: String,
    pub suite: String,
    pub steps: Option<u64>,
    pub placement: Option<Placement>,
    pub rate_hz: Option<f64>,
    pub gait: Option<Gait>,
    pub distance_m: Option<f64>,
    pub height_m: Option<f64>,
}

/// Every row, good or bad, so that one bad row does not stop the others.
pub fn entries(log: Log, decimal: Option<DecimalMark>) -> Result<Vec<Result<Entry>>> {
    let records = log.records(&["steps", "rate_hz", "distance_m", "height_m"], decimal)?;
    Ok(records.into_iter().map(|record| entry(&record?)).collect())
}

fn entry(row: &Record) -> Result<Entry> {
    let steps = row.number("steps")?;
    if steps.is_some_and(|steps| steps < 0.0 || steps.fract() != 0.0 || steps > 1e12) {
        return Err(row.problem("steps: must be a whole number, zero or more"));
    }
    Ok(Entry {
        file: row.text("file").ok_or_else(|| row.problem("file: the cell is empty"))?.to_owned(),
        suite: row.text("suite").unwrap_or("all").to_owned(),
        steps: steps.map(|steps| steps as u64),
        placement: placement(row)?,
        rate_hz: row
            .number("rate_hz")?
            .map(checked_hz)
            .transpose()
            .map_err(|cause| row.problem(cause))?,
        gait: row.word("activity").as_deref().and_then(gait),
        distance_m: row.number("distance_m")?.filter(|&metres| metres > 0.0),
        height_m: row.number("height_m")?,
    })
}

fn placement(row: &Record) -> Result<Option<Placement>> {
    let Some((cell, word)) = row.text("placement").zip(row.word("placement")) else {
        return Ok(None);
    };
    match word.as_str() {
        "wrist" => Ok(Some(Placement::Wrist)),
        "leg" | "knee" | "shin" | "ankle" | "foot" | "shoe" => Ok(Some(Placement::Leg)),
        "body" | "waist" | "hip" | "belt" | "torso" | "chest" | "back" | "neck" | "pocket"
        | "bag" | "hand" | "arm" | "upperarm" | "head" => Ok(Some(Placement::Body)),
        _ => Err(row
            .problem(format!("placement: {} is not known; use wrist, body or leg", quoted(cell)))),
    }
}

fn gait(activity: &str) -> Option<Gait> {
    match activity {
        "walk" | "walking" | "stairs" => Some(Gait::Walk),
        "run" | "running" | "jog" | "jogging" => Some(Gait::Run),
        _ => None,
    }
}
