//! The ways in which a line divides into cells.

use super::row::Row;
use super::words::words;
use super::{labels, prefix};
use crate::input::Line;
use csv_core::ReadFieldResult;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Delimited(u8),
    /// Any run of spaces and delimiters divides cells.
    Words,
    /// As in `x: 1 y: 2 z: 3`. Only the values are cells.
    Labelled,
}

/// The comma is last, because files with the other delimiters may have commas in their numbers.
pub const DELIMITED: [Syntax; 4] = [
    Syntax::Delimited(b'\t'),
    Syntax::Delimited(b';'),
    Syntax::Delimited(b'|'),
    Syntax::Delimited(b','),
];

pub struct Splitter {
    pub syntax: Syntax,
    /// Made on first need: it is slow to build, and most logs have no quotes.
    csv: Option<Box<csv_core::Reader>>,
}

impl Splitter {
    pub fn new(syntax: Syntax) -> Self {
        Self { syntax, csv: None }
    }

    pub fn copy_of(&mut self, line: &Line) -> Row {
        self.split(Line { number: line.number, text: line.text.clone() })
    }

    pub fn split(&mut self, Line { number, text }: Line) -> Row {
        let (monitor_time, start) = prefix::split(&text);
        let mut row = Row { line: number, text, cells: Vec::with_capacity(8), monitor_time };
        let body = prefix::without_suffix(&row.text[start..]);
        // Some loggers end each record with a semicolon.
        let body = body.strip_suffix(';').filter(|_| self.syntax != DELIMITED[1]).unwrap_or(body);
        let in_line = |cell: Range<usize>| start + cell.start..start + cell.end;
        match self.syntax {
            Syntax::Delimited(delimiter) if body.contains('"') => {
                self.unquote(&mut row, start, delimiter)
            }
            Syntax::Delimited(delimiter) => {
                let mut from = 0;
                for cell in body.as_bytes().split(|&byte| byte == delimiter) {
                    row.cells.push(in_line(from..from + cell.len()));
                    from += cell.len() + 1;
                }
            }
            Syntax::Words => row.cells.extend(words(body, |_| false).map(in_line)),
            Syntax::Labelled => row.cells.extend(labels::values(body).map(in_line)),
        }
        row
    }

    fn unquote(&mut self, row: &mut Row, start: usize, delimiter: u8) {
        let csv = self.csv.get_or_insert_with(|| {
            let mut builder = csv_core::ReaderBuilder::new();
            Box::new(builder.delimiter(delimiter).build())
        });
        csv.reset();
        let line = row.text.split_off(start);
        let (mut input, mut cell, mut filled) = (line.as_bytes(), vec![0; line.len() + 1], 0);
        loop {
            let (result, read, written) = csv.read_field(input, &mut cell[filled..]);
            (input, filled) = (&input[read..], filled + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => {
                    let from = row.text.len();
                    row.text += &String::from_utf8_lossy(&cell[..std::mem::take(&mut filled)]);
                    row.cells.push(from..row.text.len());
                    row.text.push(delimiter.into());
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => return,
            }
        }
    }

    /// Whether the line ends inside a quoted cell.
    pub fn is_open(&self, line: &str) -> bool {
        let Syntax::Delimited(delimiter) = self.syntax else { return false };
        line.contains('"')
            && line.matches('"').count() % 2 == 1
            && line.split(char::from(delimiter)).any(|cell| cell.starts_with('"'))
    }
}
