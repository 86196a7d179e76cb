//! Rows as samples in physical units, with the time that the file gives each.

use super::columns::{self, Columns};
use super::interleaving::{self, Source};
use super::preview::Preview;
use super::rows::Filter;
use super::scale::{self, Scale};
use super::skipped::Skipped;
use super::time_column::{self, Order, TimeColumn};
use super::{movement, origin, overhang, preamble};
use crate::format::Format;
use crate::input::Next;
use crate::names::{self, compact};
use crate::number::{self, DecimalMark, looks_numeric};
use crate::problem::{Problem, Result, quoted};
use crate::reading::{Moment, Sample};
use crate::signal::{Axes, is_valid, scaled, sum};
use crate::table::{Row, Table};
use crate::units::Sensor;

/// What is wanted of a log, and what the user says of it.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub sensor: Sensor,
    pub stated_hz: Option<f64>,
    pub format: &'a Format,
}

pub struct Samples {
    /// The rate that stands above the rows.
    pub preamble_hz: Option<f64>,
    pub clock: Option<TimeColumn>,
    pub skipped: Skipped,
    /// The moment that a time of zero stands for, if the log has a clock or says when it began.
    pub origin: Option<Moment>,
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
    pub fn new(table: &mut Table, request: Request, notes: &mut Vec<String>) -> Result<Self> {
        let Request { sensor, stated_hz, format } = request;
        table.fault.clone().map_or(Ok(()), Err)?;
        let line = table.header_line;
        let at_header = |cause: String| Problem::at(line, cause);
        notes.extend(overhang::name_all(table, format));
        let (filter, note) = Filter::new(table, format.rows.as_ref(), sensor)?;
        notes.extend(note);
        if table.preview.is_empty() {
            return Err(Problem::at(line, "there are no samples below the header"));
        }
        let mut skipped = Skipped::default();
        if matches!(filter, Filter::Tag(_) | Filter::Cell(..)) {
            skipped.others = table.seek(|row| filter.keeps(row))?;
        }
        let mut preview = Preview::new(table, format.decimal, |row| filter.keeps(row));
        if preview.rows.is_empty() && (format.rows.is_some() || !names::has_axes(&table.names)) {
            let picked =
                if format.rows.is_some() { "that --rows picks" } else { "among the first rows" };
            return Err(at_header(format!("there are no samples {picked}")));
        }
        let found = columns::find(&preview, sensor, format);
        // Interleaved sensors hide their columns, so that cause comes first.
        let axes =
            found.as_ref().map(|columns| columns.axes).ok().or_else(|| columns::likely(&preview));
        let sources = axes
            .map(|axes| interleaving::check(&preview, axes, sensor, format, notes))
            .transpose()?;
        let Columns { axes, gravity, note } =
            found.map_err(|cause| match sources.iter().flatten().next() {
                Some(source) if format.rows.is_none() => at_header(cause).and(source.advice()),
                _ => at_header(cause),
            })?;
        notes.extend(note);

        let (metadata, metadata_hz) = preamble::metadata_rows(&preview.axes(axes));
        let first_line = metadata.checked_sub(1).map_or(0, |last| preview.rows[last].line + 1);
        let first_number = preview.numbers(axes[0]).first().copied().filter(|_| metadata > 0);
        if metadata > 0 {
            notes.push(format!("rows above line {first_line} are metadata, not samples"));
            preview = Preview::new(table, format.decimal, |row| {
                filter.keeps(row) && row.line >= first_line
            });
        }
        if !table.preamble.is_empty() && !table.is_sheet {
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
        let names = |columns: [usize; 3]| columns.map(|column| preview.name(column));
        let scaled = gravity.unwrap_or(axes);
        let first_values = values(scaled)?;
        let scale = |format: &Format| Scale::settle(sensor, names(scaled), &first_values, format);
        let Scale { factors, inferred } = scale(format)
            .or_else(|cause| gravity.and_then(|_| scale(&Format::default()).ok()).ok_or(cause))
            .map_err(at_header)?;
        notes.extend(inferred.map(|unit| scale::note(unit, &first_values)));
        let mut parts = vec![(scaled, factors)];
        if let Some(gravity) = gravity {
            let stated = scale::stated(sensor, names(axes), format).ok().flatten();
            let hz = clock.as_ref().map(|clock| clock.hz).or(stated_hz).or(preamble_hz);
            let own = stated.unwrap_or_else(|| {
                let [moving, steady] = [axes, gravity].map(|columns| preview.axes(columns));
                let (unit, note) = movement::unit(&moving, &steady, factors[0], hz);
                notes.push(note);
                [unit; 3]
            });
            parts.insert(0, (axes, own));
        }
        let origin = origin::find(&preview, clock.as_ref(), first_number);
        let truth = table.names.iter().position(|name| names::is_true_steps(name)).map(|column| {
            // A running total need not start from zero.
            let first = preview.numbers(column).first().copied();
            (column, first.filter(|&first| first > 2.0).unwrap_or(0.0))
        });
        Ok(Self {
            preamble_hz,
            clock,
            skipped,
            origin,
            filter,
            sources: sources.unwrap_or_default(),
            parts,
            decimal,
            time_decimal: time_decimal.unwrap_or(DecimalMark::Point),
            latest_time: f64::NAN,
            is_sparse: 5 * empty > rows.len(),
            truth,
            first_line,
        })
    }

    pub fn is_newest_first(&self) -> bool {
        self.clock.as_ref().is_some_and(|clock| clock.order == Order::NewestFirst)
    }

    pub fn has_true_steps(&self) -> bool {
        self.truth.is_some()
    }

    pub fn next(&mut self, table: &mut Table) -> Result<Next<Sample>> {
        loop {
            let row = match table.next_row()? {
                Next::Item(row) => row,
                Next::Idle => return Ok(Next::Idle),
                Next::End => return self.skipped.end(table.header_line).map(|()| Next::End),
            };
            if row.line < self.first_line {
                continue;
            }
            let time = self.clock.as_ref().map(|clock| clock.column);
            let is_other_kind = table.is_other_kind(&row);
            if !self.filter.keeps(&row)
                || (self.is_sparse && belongs_to_another(&row, self.parts[0].0, time))
                || (is_other_kind && table.is_usual_kind(&row))
            {
                self.skipped.others += 1;
                continue;
            }
            let read = if is_other_kind {
                Err(Problem::at(row.line, "the labels differ"))
            } else {
                self.axes(&row, &table.names)
            };
            match read {
                Ok(axes) => {
                    self.sources.iter().try_for_each(|source| source.check(&row))?;
                    self.skipped.sample(is_valid(&axes));
                    let (time, true_steps) = (self.time(&row), self.true_steps(&row));
                    return Ok(Next::Item(Sample::new(row.line, time, axes, true_steps)));
                }
                Err(problem) if !is_other_kind && is_damaged(&row, table.names.len()) => {
                    let is_first = self.skipped.samples == 0;
                    self.skipped.damaged(problem)?;
                    // A clock shows the loss by itself. Otherwise the row keeps its place.
                    if self.clock.is_none() && !is_first {
                        return Ok(Next::Item(Sample::new(row.line, f64::NAN, [f64::NAN; 3], 0)));
                    }
                }
                Err(_) => self.skip_text(&row, table)?,
            }
        }
    }

    fn skip_text(&mut self, row: &Row, table: &mut Table) -> Result<()> {
        let axes = self.parts[0].0;
        let is_named = axes.iter().all(|&column| !table.names[column].is_empty());
        if is_named && let Some(names) = table.as_header(row).filter(|names| names::has_axes(names))
        {
            let is_same = |column: usize| {
                let [old, new] = [&table.names, &names]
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

    fn axes(&self, row: &Row, names: &[String]) -> Result<Axes> {
        self.parts.iter().try_fold([0.0; 3], |total, &(columns, factors)| {
            let values = read(row, columns, self.decimal, names)?;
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
        let time = time.map_or(f64::NAN, |time| time * clock.unit);
        self.latest_time = match clock.order {
            // A missing interval is taken to be the usual one. `max` passes over a NaN.
            Order::Intervals => {
                self.latest_time.max(0.0) + if time.is_finite() { time } else { 1.0 / clock.hz }
            }
            _ => time,
        };
        self.latest_time
    }

    /// A rise is a step, whether the column is a flag or a running total.
    fn true_steps(&mut self, row: &Row) -> u32 {
        let direction = if self.is_newest_first() { -1.0 } else { 1.0 };
        let Some((column, latest)) = &mut self.truth else { return 0 };
        let cell = row.cell(*column);
        let is_mark = || {
            ["true", "yes", "l", "r", "left", "right"]
                .iter()
                .any(|mark| cell.eq_ignore_ascii_case(mark))
        };
        // A running total may be written only where it changes.
        let blank = if *latest > 2.0 { *latest } else { 0.0 };
        let value = cell
            .parse()
            .ok()
            .or_else(|| DecimalMark::Comma.read(cell))
            .filter(|value: &f64| value.is_finite());
        let value = value.unwrap_or_else(|| if is_mark() { 1.0 } else { blank });
        ((direction * (value - std::mem::replace(latest, value))) as u32).min(100)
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
    // A remark may follow a row, but more numbers are another row that ran into it.
    if found > width
        && row.cells().skip(width).any(|cell| {
            cell.contains(|c: char| c.is_ascii_digit()) && !cell.starts_with(char::is_alphabetic)
        })
    {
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
