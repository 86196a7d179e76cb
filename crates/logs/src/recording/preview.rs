//! The first rows as numbers, for deciding what each column is.

use crate::number::{DecimalMark, looks_numeric};
use crate::problem::quoted;
use crate::signal::Axes;
use crate::table::{MONITOR_TIME, Row, Table};
use std::cell::OnceCell;

pub struct Preview<'a> {
    pub table: &'a Table,
    /// The rows that may be samples.
    pub rows: Vec<&'a Row>,
    decimal: Option<DecimalMark>,
    columns: Vec<OnceCell<Vec<f64>>>,
}

impl<'a> Preview<'a> {
    pub fn new(
        table: &'a Table,
        decimal: Option<DecimalMark>,
        keeps: impl Fn(&Row) -> bool,
    ) -> Self {
        let width = table.names.len();
        let is_sample = |row: &&Row| {
            row.width() <= width
                && row.cells().filter(|cell| looks_numeric(cell)).nth(2).is_some()
                && !table.is_other_kind(row)
        };
        let rows = table.preview.iter().filter(|row| keeps(row)).filter(is_sample).collect();
        Self { table, rows, decimal, columns: vec![OnceCell::new(); width] }
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn name(&self, column: usize) -> &'a str {
        self.table.names.get(column).map_or("", String::as_str)
    }

    /// A column as a message names it.
    pub fn describe(&self, column: usize) -> String {
        match self.name(column) {
            _ if column == MONITOR_TIME => "the time before each line".to_owned(),
            "" => format!("column {}", column + 1),
            name => format!("column {}", quoted(name)),
        }
    }

    /// NaN stands for whatever is not a number.
    pub fn numbers(&self, column: usize) -> &[f64] {
        self.columns[column].get_or_init(|| {
            let shown = || self.rows.iter().find_map(|row| DecimalMark::shown_by(row.cell(column)));
            let mark = self.decimal.or_else(|| self.table.decimal_mark(&[column])).or_else(shown);
            let by_others = || self.table.decimal_mark(&(0..self.width()).collect::<Vec<_>>());
            let mark = mark.or_else(by_others).unwrap_or(DecimalMark::Point);
            self.rows.iter().map(|row| mark.read(row.cell(column)).unwrap_or(f64::NAN)).collect()
        })
    }

    pub fn axes(&self, columns: [usize; 3]) -> Vec<Axes> {
        let [x, y, z] = columns.map(|column| self.numbers(column));
        (0..self.rows.len()).map(|row| [x[row], y[row], z[row]]).collect()
    }
}

/// Whether values go up many times as often as they go down, as a clock's or a counter's do.
pub fn rises(values: &[f64]) -> bool {
    let lag = 1 + values.len() / 200;
    let pairs = || values.iter().zip(values.iter().skip(lag));
    pairs().filter(|(a, b)| b > a).count() > 8 * pairs().filter(|(a, b)| b < a).count()
}

/// Columns as an option takes them.
pub fn numbered(columns: [usize; 3]) -> String {
    columns.map(|column| (column + 1).to_string()).join(",")
}
