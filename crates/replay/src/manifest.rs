//! A list of recordings, with what is known to have happened in each.

use crate::input::Next;
use crate::names::compact;
use crate::problem::{Problem, Result, quoted};
use crate::recording::checked_hz;
use crate::table::number::{self, DecimalMark};
use crate::table::{Row, Table};
use pedometry::{Gait, Placement};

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

pub fn is_header(cells: &[String]) -> bool {
    column(cells, "file").is_some() && column(cells, "steps").is_some()
}

/// Every row, good or bad, so that one bad row does not stop the others.
pub fn entries(mut table: Table, decimal: Option<DecimalMark>) -> Result<Vec<Result<Entry>>> {
    let numbers =
        ["steps", "rate_hz", "distance_m", "height_m"].map(|name| column(&table.names, name));
    let numbers: Vec<_> = numbers.into_iter().flatten().collect();
    let decimal = decimal.or_else(|| table.decimal_mark(&numbers));
    let mut entries = Vec::new();
    loop {
        let row = match table.next_row()? {
            Next::Item(row) => row,
            Next::Idle => continue,
            Next::End => break,
        };
        entries
            .push(entry(&row, &table.names, decimal).map_err(|cause| Problem::at(row.line, cause)));
    }
    if entries.is_empty() {
        return Err(Problem::at(table.header_line, "the manifest lists no files"));
    }
    Ok(entries)
}

fn entry(
    row: &Row,
    header: &[String],
    decimal: Option<DecimalMark>,
) -> std::result::Result<Entry, String> {
    if row.width() > header.len() {
        return Err(format!("{} cells, but {} columns", row.width(), header.len()));
    }
    let text =
        |name| column(header, name).map(|column| row.cell(column)).filter(|cell| !cell.is_empty());
    let number = |name| match number::parse(text(name).unwrap_or(""), decimal) {
        Ok(value) => Ok((!value.is_nan()).then_some(value)),
        Err(cause) => Err(format!("{name}: {cause}")),
    };
    let steps = number("steps")?;
    if steps.is_some_and(|steps| steps < 0.0 || steps.fract() != 0.0 || steps > 1e12) {
        return Err("steps: must be a whole number, zero or more".to_owned());
    }
    Ok(Entry {
        file: text("file").ok_or("file: the cell is empty")?.to_owned(),
        suite: text("suite").unwrap_or("all").to_owned(),
        steps: steps.map(|steps| steps as u64),
        placement: text("placement").map(placement).transpose()?,
        rate_hz: number("rate_hz")?.map(checked_hz).transpose()?,
        gait: text("activity").and_then(gait),
        distance_m: number("distance_m")?.filter(|&metres| metres > 0.0),
        height_m: number("height_m")?,
    })
}

fn column(header: &[String], name: &str) -> Option<usize> {
    header.iter().position(|cell| compact(cell) == compact(name))
}

fn placement(cell: &str) -> std::result::Result<Placement, String> {
    match compact(cell).as_str() {
        "wrist" => Ok(Placement::Wrist),
        "leg" | "knee" | "shin" | "ankle" | "foot" | "shoe" => Ok(Placement::Leg),
        "body" | "waist" | "hip" | "belt" | "torso" | "chest" | "back" | "neck" | "pocket"
        | "bag" | "hand" | "arm" | "upperarm" | "head" => Ok(Placement::Body),
        _ => Err(format!("placement: {} is not known; use wrist, body or leg", quoted(cell))),
    }
}

fn gait(activity: &str) -> Option<Gait> {
    match compact(activity).as_str() {
        "walk" | "walking" | "stairs" => Some(Gait::Walk),
        "run" | "running" | "jog" | "jogging" => Some(Gait::Run),
        _ => None,
    }
}
