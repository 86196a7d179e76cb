//! Chooses the columns to read.

use super::names::{axis_match, compact, is_time};
use super::{Format, Sensor};
use crate::problem::quoted;

const AXES: [char; 3] = ['x', 'y', 'z'];

/// Whether these cells name all three axes of a sensor.
pub fn names_a_sensor(cells: &[String]) -> bool {
    [Sensor::Accel, Sensor::Gyro].into_iter().any(|sensor| {
        AXES.iter().all(|&axis| cells.iter().any(|name| axis_match(name, sensor, axis) > 0))
    })
}

/// The sensor's X, Y and Z columns, or `None` if the header has no trace of that sensor.
pub fn axes(
    header: &[String],
    sensor: Sensor,
    format: &Format,
) -> Result<Option<[usize; 3]>, String> {
    let option = format!("--{}-columns", sensor.option_prefix());
    let chosen = if sensor == Sensor::Accel { &format.accel_columns } else { &format.gyro_columns };
    if let Some(chosen) = chosen {
        let [x, y, z] = chosen.each_ref().map(|column| choose(header, column, &option));
        let [x, y, z] = [x?, y?, z?];
        if x == y || y == z || x == z {
            return Err(format!("{option} needs three different columns"));
        }
        return Ok(Some([x, y, z]));
    }
    if sensor == Sensor::Accel && header == ["", "", ""] {
        return Ok(Some([0, 1, 2]));
    }
    let candidates = AXES.map(|axis| {
        let matches: Vec<_> = header.iter().map(|name| axis_match(name, sensor, axis)).collect();
        let best = matches.iter().copied().max().unwrap_or(0).max(1);
        (0..header.len()).filter(|&column| matches[column] == best).collect::<Vec<_>>()
    });
    if candidates.iter().all(Vec::is_empty) {
        return Ok(None);
    }
    match AXES.iter().zip(&candidates).find(|(_, columns)| columns.len() != 1) {
        Some((axis, columns)) => Err(format!(
            "{} column for the {sensor}'s {axis} axis: choose with {option} X,Y,Z",
            if columns.is_empty() { "no" } else { "more than one" }
        )),
        None => Ok(Some(candidates.map(|columns| columns[0]))),
    }
}

pub fn time(header: &[String], format: &Format) -> Result<Option<usize>, String> {
    match format.time_column.as_deref() {
        Some("none") => Ok(None),
        Some(column) => choose(header, column, "--time-column").map(Some),
        None => Ok(header.iter().position(|name| is_time(name))),
    }
}

fn choose(header: &[String], column: &str, option: &str) -> Result<usize, String> {
    let by_number = column.parse().ok().filter(|number| (1..=header.len()).contains(number));
    let by_name = || header.iter().position(|name| compact(name) == compact(column));
    let index = by_number.map(|number: usize| number - 1).or_else(by_name);
    index.ok_or_else(|| format!("{option}: there is no column {}", quoted(column)))
}
