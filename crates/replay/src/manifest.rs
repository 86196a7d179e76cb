//! A list of recordings, with what is known to have happened in each.

use pedometry::Placement;
use pedometry_logs::{DecimalMark, Log, Record, Result, checked_hz, quoted};
use pedometry_score::Truth;

pub struct Entry {
    /// As written: relative to the manifest.
    pub file: String,
    pub suite: String,
    pub truth: Truth,
    pub placement: Option<Placement>,
    pub rate_hz: Option<f64>,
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
        placement: placement(row)?,
        rate_hz: row
            .number("rate_hz")?
            .map(checked_hz)
            .transpose()
            .map_err(|cause| row.problem(cause))?,
        truth: Truth {
            steps: steps.map(|steps| steps as u64),
            gait: row.word("activity").as_deref().and_then(pedometry_score::gait),
            distance_m: row.number("distance_m")?.filter(|&metres| metres > 0.0),
        },
        height_m: row.number("height_m")?,
    })
}

fn placement(row: &Record) -> Result<Option<Placement>> {
    let Some((cell, word)) = row.text("placement").zip(row.word("placement")) else {
        return Ok(None);
    };
    pedometry_score::placement(&word).map(Some).ok_or_else(|| {
        row.problem(format!("placement: {} is not known; use wrist, body or leg", quoted(cell)))
    })
}
