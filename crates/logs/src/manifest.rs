//! The rows of a list of logs, with their cells by name.

use crate::input::Next;
use crate::names::{self, compact};
use crate::number::{self, DecimalMark};
use crate::problem::{Problem, Result};
use crate::table::{Row, Table};

/// A row of a manifest.
pub struct Record {
    row: Row,
    header: Vec<String>,
    decimal: Option<DecimalMark>,
}

impl Record {
    /// The cell in a column, unless it is empty or there is no such column.
    pub fn text(&self, column: &str) -> Option<&str> {
        Some(self.row.cell(names::position(&self.header, column)?)).filter(|cell| !cell.is_empty())
    }

    /// The same in lower case, without spaces or punctuation.
    pub fn word(&self, column: &str) -> Option<String> {
        self.text(column).map(compact)
    }

    /// The same as a number.
    pub fn number(&self, column: &str) -> Result<Option<f64>> {
        let value = number::parse(self.text(column).unwrap_or(""), self.decimal)
            .map_err(|cause| self.problem(format!("{column}: {cause}")))?;
        Ok((!value.is_nan()).then_some(value))
    }

    /// A problem with this row.
    pub fn problem(&self, cause: impl std::fmt::Display) -> Problem {
        Problem::at(self.row.line, cause)
    }
}

pub fn records(
    mut table: Table,
    numbers: &[&str],
    decimal: Option<DecimalMark>,
) -> Result<Vec<Result<Record>>> {
    let numbers = numbers.iter().filter_map(|name| names::position(&table.names, name));
    let decimal = decimal.or(table.decimal_mark(&numbers.collect::<Vec<_>>()));
    let (mut records, columns) = (Vec::new(), table.names.len());
    loop {
        match table.next_row()? {
            Next::Item(row) if row.width() > columns => {
                let cause = format!("{} cells, but {columns} columns", row.width());
                records.push(Err(Problem::at(row.line, cause)));
            }
            Next::Item(row) => {
                records.push(Ok(Record { row, header: table.names.clone(), decimal }))
            }
            Next::Idle => {}
            Next::End if records.is_empty() => {
                return Err(Problem::at(table.header_line, "the manifest lists no files"));
            }
            Next::End => return Ok(records),
        }
    }
}
