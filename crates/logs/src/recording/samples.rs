//! Rows as samples in physical units, with the time that the file gives each.

use super::columns::{self, Columns};
use super::preamble;
use super::preview::Preview;
use super::rows::{self, Filter, Source};
use super::scale::{self, Scale};
use super::skipped::Skipped;
use super::time_column::{self, TimeColumn};
use crate::format::Format;
use crate::input::Next;
use crate::names::{self, compact};
use crate::number::{self, DecimalMark, looks_numeric};
use crate::problem::{Problem, Result, quoted};
use crate::reading::Sample;
use crate::signal::{Axes, is_valid, scaled, sum};
use crate::table::{Row, Table};
use crate::units::Sensor;

pub struct Samples {
    /// The rate that stands above the rows.
    pub preamble_hz: Option<f64>,
    pub clock: Option<TimeColumn>,
    pub skipped: Skipped,
    table: Table,
    filter: Filter,
    sources: Vec<Source>,
    /// The columns to add up, each set with its scale.
    parts: Vec<([usize; 3], Axes)>,
    decimal: Option<DecimalMark>,
    time_decimal: DecimalMark,
    latest_time: f64,
    /// Whether rows with empty axes belong to other sensors.
    is_sparse: bool,
    /// The column of true steps, and its latest value.
    truth: Option<(usize, f64)>,
    first_line: u64,
}

impl Samples {
    /// Settles the rows, columns and units from the header and the first rows.
    pub fn new(
        mut table: Table,
        sensor: Sensor,
        stated_hz: Option<f64>,
        format: &Format,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let line = table.header_line;
        let at_header = |cause: String| Problem::at(line, cause);
        let (filter, note) = Filter::new(&mut table, format.rows.as_ref(), sensor)?;
        notes.extend(note);
        if table.preview.is_empty() {
            return Err(Problem::at(line, "there are no samples below the header"));
        }
        let mut preview = Preview::new(&table, format.decimal, |row| filter.keeps(row));
        if preview.rows.is_empty() && (format.rows.is_some() || !names::has_axes(&table.names)) {
            let picked = if format.rows.is_some() { " that --rows picks" } else { "" };
            return Err(at_header(format!("there are no samples{picked} among the first rows")));
        }
        let found = columns::find(&preview, sensor, format);
        // Interleaved sensors hide their columns, so that cause comes first.
        let axes =
            found.as_ref().map(|columns| columns.axes).ok().or_else(|| columns::likely(&preview));
        let sources = axes.map(|axes| rows::check(&preview, axes, sensor)).transpose()?;
        let Columns { axes, gravity, note } = found.map_err(at_header)?;
        notes.extend(note);

        let (metadata, metadata_hz) = preamble::metadata_rows(&preview.axes(axes));
        let first_line = metadata.checked_sub(1).map_or(0, |last| preview.rows[last].line + 1);
        if metadata > 0 {
            notes.push(format!("rows above line {first_line} are metadata, not samples"));
            preview = Preview::new(&table, format.decimal, |row| {
                filter.keeps(row) && row.line >= first_line
            });
        }
        if !table.preamble.is_empty() {
            notes.push(format!("lines above the samples are skipped: {}", table.preamble.len()));
        }
        let preamble_hz = metadata_hz.or_else(|| preamble::rate(&table.preamble));
        let clock = time_column::find(&preview, axes, format, stated_hz.or(preamble_hz), notes)
            .map_err(at_header)?;

        let time =
            clock.as_ref().filter(|clock| clock.calendar.is_none()).map(|clock| clock.column);
        let used: Vec<_> = axes.into_iter().chain(time).collect();
        let decimal = format
            .decimal
            .or_else(|| table.decimal_mark(&axes))
            .or_else(|| table.decimal_mark(&used));
        let time_decimal =
            format.decimal.or_else(|| table.decimal_mark(time.as_slice())).or(decimal);
        let rows = table.preview.iter().filter(|row| filter.keeps(row) && row.line >= first_line);
        let rows: Vec<_> = rows.filter(|row| !table.is_other_kind(row)).collect();
        let empty = rows.iter().filter(|row| belongs_to_another(row, axes, time)).count();
        let values = |columns| read_all(&rows, columns, decimal, &table.names);
        let scale = |columns: [usize; 3]| {
            let names = columns.map(|column| preview.name(column));
            Scale::settle(sensor, names, &values(columns)?, format).map_err(at_header)
        };
        let Scale { factors, inferred } = scale(gravity.unwrap_or(axes))?;
        notes.extend(
            inferred
                .map(|unit| format!("no unit is stated; gravity shows {unit} (see --accel-unit)")),
        );
        if inferred == Some("mg") && scale::may_have_offset(&preview.axes(axes)) {
            notes.push(format!("no axis goes below zero; {}", scale::OFFSET));
        }
        let parts = match gravity {
            None => vec![(axes, factors)],
            Some(gravity) => {
                let own = scale::stated(sensor, axes.map(|column| preview.name(column)), format);
                let own = match own.ok().flatten() {
                    Some(own) => own,
                    None => scale::of_movement(factors, &values(axes)?).map_err(at_header)?,
                };
                vec![(axes, own), (gravity, factors)]
            }
        };
        let truth = table.names.iter().position(|name| names::is_true_steps(name)).map(|column| {
            // A running total need not start from zero.
            let first = preview.numbers(column).first().copied();
            (column, first.filter(|&first| first > 2.0).unwrap_or(0.0))
        });
        Ok(Self {
            preamble_hz,
            clock,
            skipped: Skipped::default(),
            filter,
            sources: sources.unwrap_or_default(),
            parts,
            decimal,
            time_decimal: time_decimal.unwrap_or(DecimalMark::Point),
            latest_time: f64::NAN,
            is_sparse: 5 * empty > rows.len(),
            truth,
            first_line,
            table,
        })
    }

    pub fn next(&mut self) -> Result<Next<Sample>> {
        loop {
            let row = match self.table.next_row()? {
                Next::Item(row) => row,
                Next::Idle => return Ok(Next::Idle),
                Next::End => return self.skipped.end().map(|()| Next::End),
            };
            if row.line < self.first_line {
                continue;
            }
            let time = self.clock.as_ref().map(|clock| clock.column);
            let is_other_kind = self.table.is_other_kind(&row);
            if !self.filter.keeps(&row)
                || (self.is_sparse && belongs_to_another(&row, self.parts[0].0, time))
                || (is_other_kind && self.table.is_usual_kind(&row))
            {
                self.skipped.others += 1;
                continue;
            }
            let read = if is_other_kind {
                Err(Problem::at(row.line, "the labels differ"))
            } else {
                self.axes(&row)
            };
            match read {
                Ok(axes) => {
                    self.sources.iter().try_for_each(|source| source.check(&row))?;
                    self.skipped.sample();
                    let (time, true_steps) = (self.time(&row), self.true_steps(&row));
                    return Ok(Next::Item(Sample { line: row.line, time, axes, true_steps }));
                }
                Err(problem) if !is_other_kind && is_damaged(&row, self.table.names.len()) => {
                    let is_first = self.skipped.samples == 0;
                    self.skipped.damaged(problem)?;
                    // A clock shows the loss by itself. Otherwise the row keeps its place.
                    if self.clock.is_none() && !is_first {
                        let (line, time, axes) = (row.line, f64::NAN, [f64::NAN; 3]);
                        return Ok(Next::Item(Sample { line, time, axes, true_steps: 0 }));
                    }
                }
                Err(_) => self.skip_text(&row)?,
            }
        }
    }

    fn skip_text(&mut self, row: &Row) -> Result<()> {
        let axes = self.parts[0].0;
        let is_named = axes.iter().all(|&column| !self.table.names[column].is_empty());
        if is_named
            && let Some(names) = self.table.as_header(row).filter(|names| names::has_axes(names))
        {
            let is_same = |column: usize| {
                let [old, new] = [&self.table.names, &names]
                    .map(|names| compact(names.get(column).map_or("", |name| name)));
                !new.is_empty() && old.starts_with(&new)
            };
            if !axes.into_iter().all(is_same) {
                let cause = "this header differs from the first: split the file here";
                return Err(Problem::at(row.line, cause));
            }
        }
        self.skipped.text(Problem::at(row.line, format!("{} is not a sample", quoted(row.text()))))
    }

    fn axes(&self, row: &Row) -> Result<Axes> {
        self.parts.iter().try_fold([0.0; 3], |total, &(columns, factors)| {
            let values = read(row, columns, self.decimal, &self.table.names)?;
            let limited = sum(total, scaled(values, factors)).map(|value| value.clamp(-1e30, 1e30));
            Ok(if is_valid(&values) { limited } else { [f64::NAN; 3] })
        })
    }

    fn time(&mut self, row: &Row) -> f64 {
        let Some(clock) = &mut self.clock else { return f64::NAN };
        let cell = row.cell(clock.column);
        let time = match &mut clock.calendar {
            _ if clock.is_sparse && cell.is_empty() => return self.latest_time,
            Some(calendar) => calendar.seconds(cell),
            None => self.time_decimal.read(cell),
        };
        self.latest_time = time.map_or(f64::NAN, |time| time * clock.unit);
        self.latest_time
    }

    /// A rise is a step, whether the column is a flag or a running total.
    fn true_steps(&mut self, row: &Row) -> u32 {
        let Some((column, latest)) = &mut self.truth else { return 0 };
        let value = row.cell(*column).parse().unwrap_or(0.0);
        ((value - std::mem::replace(latest, value)) as u32).min(100)
    }
}

/// Whether a row that cannot be read was a sample, not a message.
fn is_damaged(row: &Row, width: usize) -> bool {
    let numbers = row.cells().filter(|cell| looks_numeric(cell)).count();
    let is_word = |cell: &str| cell.chars().filter(|c| c.is_alphabetic()).count() >= 3;
    if row.cells().any(is_word) {
        numbers >= 2 && row.width() == width && !is_word(row.cell(0))
    } else {
        numbers >= 1
    }
}

fn belongs_to_another(row: &Row, axes: [usize; 3], time: Option<usize>) -> bool {
    let is_other = |(column, cell): (usize, &str)| Some(column) != time && looks_numeric(cell);
    axes.iter().all(|&column| number::is_missing(row.cell(column)))
        && row.cells().enumerate().any(is_other)
}

/// In the file's units. What is missing is NaN.
fn read(
    row: &Row,
    columns: [usize; 3],
    decimal: Option<DecimalMark>,
    names: &[String],
) -> Result<Axes> {
    let (found, width) = (row.len(), names.len());
    if found > width && row.width() > width {
        return Err(Problem::at(row.line, format!("{} cells, but {width} columns", row.width())));
    }
    let [x, y, z] = columns.map(|column| {
        if column >= found {
            return Err(Problem::at(row.line, format!("only {found} of {width} cells")));
        }
        number::parse(row.cell(column), decimal).map_err(|cause| match names[column].as_str() {
            "" => Problem::at(row.line, format!("column {}: {cause}", column + 1)),
            name => Problem::at(row.line, format!("{name}: {cause}")),
        })
    });
    Ok([x?, y?, z?])
}

/// The rows that can be read. It is an error if none can, or if their numbers are ambiguous.
fn read_all(
    rows: &[&Row],
    columns: [usize; 3],
    decimal: Option<DecimalMark>,
    names: &[String],
) -> Result<Vec<Axes>> {
    let (mut values, mut first_fault) = (Vec::new(), None);
    for row in rows {
        match read(row, columns, decimal, names) {
            Ok(axes) => values.push(axes),
            Err(problem)
                if decimal.is_none()
                    && columns.iter().all(|&column| looks_numeric(row.cell(column)))
                    && row.width() <= names.len() =>
            {
                return Err(problem);
            }
            Err(problem) => _ = first_fault.get_or_insert(problem),
        }
    }
    match first_fault {
        Some(problem) if values.is_empty() => Err(problem),
        _ => Ok(values),
    }
}
