//! One sensor's samples from a table, streamed in physical units.

mod clock;
mod columns;
mod format;
mod names;
mod scale;
mod timestamp;
mod units;

pub use columns::names_a_sensor;
pub use format::Format;
pub use names::compact;

use crate::problem::{Problem, Result, quoted};
use crate::table::number::{self, DecimalMark};
use crate::table::{Row, Table};
use clock::Clock;
use names::Name;
use pedometry::SampleRate;
use scale::Scale;
use std::fmt;
use std::ops::RangeInclusive;
use units::{Quantity, TimeUnit};

const RATES_HZ: RangeInclusive<f64> = 10.0..=400.0;

pub fn rate_from_hz(hz: f64) -> std::result::Result<SampleRate, String> {
    if RATES_HZ.contains(&hz) {
        Ok(SampleRate::from_millihertz((hz * 1000.0).round() as u32))
    } else {
        Err(format!("the rate must be from {} to {} Hz", RATES_HZ.start(), RATES_HZ.end()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sensor {
    Accel,
    Gyro,
}

impl Sensor {
    fn option_prefix(self) -> &'static str {
        if self == Self::Accel { "accel" } else { "gyro" }
    }

    /// Whether the table lacks this sensor, though it plainly is a recording.
    pub fn is_absent_from(self, table: &Table, format: &Format) -> bool {
        let header = &table.header.cells;
        let other = if self == Self::Accel { Self::Gyro } else { Self::Accel };
        columns::axes(header, self, format) == Ok(None)
            && matches!(columns::axes(header, other, format), Ok(Some(_)))
    }
}

impl fmt::Display for Sensor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Accel { "accelerometer" } else { "gyroscope" })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    /// How many samples the time column shows to be missing before this one.
    pub lost_before: u32,
    /// In g or degrees a second. `None` if a cell is empty or not finite.
    pub axes: Option<[f64; 3]>,
}

pub struct Recording {
    pub rate: SampleRate,
    table: Table,
    cells: Cells,
    scale: Scale,
    clock: Option<Clock>,
}

impl Recording {
    /// Settles the columns, units and rate from the header and the first rows.
    pub fn new(
        mut table: Table,
        sensor: Sensor,
        rate: Option<SampleRate>,
        format: &Format,
    ) -> Result<Self> {
        let line = table.header.line;
        let at_header = |cause: String| Problem::at(line, cause);
        let header = &table.header.cells;
        let axes = columns::axes(header, sensor, format).map_err(at_header)?.ok_or_else(|| {
            let option = sensor.option_prefix();
            at_header(format!("found no {sensor} columns: name them with --{option}-columns X,Y,Z"))
        })?;
        let time = columns::time(header, format).map_err(at_header)?;
        join_unit_row(&mut table, axes, sensor)?;
        let Some(first) = table.preview().front() else {
            return Err(Problem::at(line, "there are no samples below the header"));
        };

        let used: Vec<_> = axes.into_iter().chain(time).collect();
        let decimal = format.decimal.or_else(|| table.decimal_mark(&used));
        let time_is_written_out = first.cell(time).contains(':');
        let cells = Cells { axes, time, time_is_written_out, decimal };
        let preview = table.preview().iter().map(|row| cells.read(row, &table.header));
        let (values, times): (Vec<_>, Vec<_>) = preview.collect::<Result<_>>()?;

        let names = axes.map(|column| table.header.cell(Some(column)));
        let scale = Scale::settle(sensor, names, &values, format).map_err(at_header)?;
        let clock = match time {
            Some(_) if times.len() > 1 => {
                let unit = cells.time_unit(&table.header, format);
                Some(Clock::settle(&times, unit, rate).map_err(at_header)?)
            }
            _ => None,
        };
        let rate = clock.as_ref().map(|clock| clock.rate).or(rate).ok_or_else(|| {
            at_header("the sample rate is unknown: give --rate HZ, or a --time-column".to_owned())
        })?;
        Ok(Self { rate, table, cells, scale, clock })
    }

    /// The unit of acceleration, if nothing stated it.
    pub fn inferred_unit(&self) -> Option<&'static str> {
        self.scale.inferred
    }

    fn reading(&mut self, row: &Row) -> Result<Reading> {
        let (values, time) = self.cells.read(row, &self.table.header)?;
        let lost = self.clock.as_mut().map_or(Ok(0), |clock| clock.lost_before(time));
        let axes = [0, 1, 2].map(|axis| values[axis] * self.scale.factors[axis]);
        Ok(Reading {
            lost_before: lost.map_err(|cause| Problem::at(row.line, cause))?,
            axes: values.iter().all(|value| value.is_finite()).then_some(axes),
        })
    }
}

impl Iterator for Recording {
    type Item = Result<Reading>;

    fn next(&mut self) -> Option<Self::Item> {
        let row = self.table.next_row().transpose()?;
        Some(row.and_then(|row| self.reading(&row)))
    }
}

/// Some loggers put the units in a row of their own, below the names.
fn join_unit_row(table: &mut Table, axes: [usize; 3], sensor: Sensor) -> Result<()> {
    let is_unit = |cell: &str| cell == "-" || Quantity::Motion(sensor).is_unit(&compact(cell));
    let has_units = |row: &Row| axes.iter().all(|&column| is_unit(row.cell(Some(column))));
    if table.preview().front().is_some_and(has_units)
        && let Some(units) = table.next_row()?
    {
        for (name, unit) in table.header.cells.iter_mut().zip(units.cells) {
            *name = format!("{name} {unit}");
        }
    }
    Ok(())
}

/// Which cells of a row are wanted, and how they are written.
struct Cells {
    axes: [usize; 3],
    time: Option<usize>,
    time_is_written_out: bool,
    decimal: Option<DecimalMark>,
}

impl Cells {
    /// The axes and the time, in the file's units. What is missing is NaN.
    fn read(&self, row: &Row, header: &Row) -> Result<([f64; 3], f64)> {
        let value = |column: usize| {
            let Some(cell) = row.cells.get(column) else {
                let (found, width) = (row.cells.len(), header.cells.len());
                return Err(Problem::at(row.line, format!("only {found} of {width} cells")));
            };
            let value = if self.time_is_written_out && Some(column) == self.time && !cell.is_empty()
            {
                timestamp::seconds(cell).ok_or_else(|| {
                    format!(
                        "{} is not a time like 2025-03-01 12:30:05.040 (--time-column none ignores it)",
                        quoted(cell)
                    )
                })
            } else {
                number::parse(cell, self.decimal)
            };
            value.map_err(|cause| match header.cell(Some(column)) {
                "" => Problem::at(row.line, format!("column {}: {cause}", column + 1)),
                name => Problem::at(row.line, format!("{name}: {cause}")),
            })
        };
        let [x, y, z] = self.axes.map(value);
        Ok(([x?, y?, z?], self.time.map_or(Ok(f64::NAN), value)?))
    }

    /// The length in seconds of the time column's unit, if anything states it.
    fn time_unit(&self, header: &Row, format: &Format) -> Option<f64> {
        let stated = if self.time_is_written_out { Some(TimeUnit::S) } else { format.time_unit };
        let named = || Name::new(header.cell(self.time), Quantity::Time).unit;
        stated.map(TimeUnit::in_seconds).or_else(|| Quantity::Time.size_of(&named()?))
    }
}
