//! Delimited text as a header and a stream of rows. Recordings and manifests both use it.

mod layout;
pub mod number;
mod text;

use crate::problem::{Problem, Result};
use layout::Layout;
use number::DecimalMark;
use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Chain, Cursor, Read};
use std::path::Path;
use text::Text;

/// How far into a file the header may be.
const PREAMBLE_LINES: usize = 200;
/// The bounds of the look ahead that settles the decimal mark, the units and the rate.
const PREVIEW_ROWS: usize = 2048;
const PREVIEW_BYTES: u64 = 1 << 20;

pub struct Row {
    pub line: u64,
    pub cells: Vec<String>,
}

impl Row {
    /// The cell in a column, or an empty one if the column is absent.
    pub fn cell(&self, column: Option<usize>) -> &str {
        column.and_then(|column| self.cells.get(column)).map_or("", String::as_str)
    }
}

pub struct Table {
    /// The column names. They are empty strings if the file has no header.
    pub header: Row,
    delimiter: u8,
    preview: VecDeque<Row>,
    reader: csv::Reader<Chain<Cursor<Vec<u8>>, BufReader<Text>>>,
    record: csv::ByteRecord,
    lines_skipped: u64,
}

impl Table {
    pub fn open(path: &Path, is_header: impl Fn(&[String]) -> bool) -> Result<Self> {
        let mut text = BufReader::new(Text::open(path).map_err(Problem::new)?);
        let lines = first_lines(&mut text)?;
        let Some(Layout { delimiter, header, first_line }) = Layout::find(&lines, is_header) else {
            return Err(Problem::at(1, why_no_table(&lines)));
        };
        let lines_skipped = first_line + usize::from(header.is_some());
        let cells = header.unwrap_or_else(|| {
            vec![String::new(); layout::split(&lines[first_line], delimiter).len()]
        });
        let mut table = Self {
            header: Row { line: first_line as u64 + 1, cells },
            delimiter,
            preview: VecDeque::new(),
            reader: csv_reader(Cursor::new(lines[lines_skipped..].concat()).chain(text), delimiter),
            record: csv::ByteRecord::new(),
            lines_skipped: lines_skipped as u64,
        };
        while table.preview.len() < PREVIEW_ROWS && table.reader.position().byte() < PREVIEW_BYTES {
            let Some(row) = table.read_row()? else { break };
            table.preview.push_back(row);
        }
        Ok(table)
    }

    /// The first rows, which [`next_row`](Self::next_row) has yet to return.
    pub fn preview(&self) -> &VecDeque<Row> {
        &self.preview
    }

    /// The decimal mark of these columns, if the first rows or the delimiter show it.
    pub fn decimal_mark(&self, columns: &[usize]) -> Option<DecimalMark> {
        let rows = self.preview.iter();
        rows.flat_map(|row| columns.iter().map(|&column| row.cell(Some(column))))
            .find_map(DecimalMark::shown_by)
            .or((self.delimiter == b',').then_some(DecimalMark::Point))
    }

    /// The next row that is not blank or a comment.
    pub fn next_row(&mut self) -> Result<Option<Row>> {
        self.preview.pop_front().map_or_else(|| self.read_row(), |row| Ok(Some(row)))
    }

    fn read_row(&mut self) -> Result<Option<Row>> {
        let width = self.header.cells.len();
        loop {
            self.reader.get_mut().get_mut().1.get_mut().start_row();
            let start = self.lines_skipped + self.reader.position().line();
            let read = self.reader.read_byte_record(&mut self.record);
            if !read.map_err(|error| Problem::at(start, error))? {
                return Ok(None);
            }
            // The parser skips empty lines, so only the end of a row gives its line.
            let later_lines = self.record.as_slice().split(|&byte| byte == b'\n').skip(1);
            let end = self.lines_skipped + self.reader.position().line() - 1;
            let line = start.max(end.saturating_sub(later_lines.clone().count() as u64));
            let is_a_row = |text: &[u8]| text.split(|&b| b == self.delimiter).count() >= width;
            if later_lines.clone().any(is_a_row) {
                return Err(Problem::at(line, "a quote is not closed, and hides the next rows"));
            }
            let cells = cells_of(&self.record);
            let used = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
            if used == 0 || is_comment(&cells) {
                continue;
            }
            if used > width {
                return Err(Problem::at(line, format!("{used} cells, but {width} columns")));
            }
            return Ok(Some(Row { line, cells }));
        }
    }
}

fn first_lines(text: &mut BufReader<Text>) -> Result<Vec<Vec<u8>>> {
    let mut lines = Vec::new();
    while lines.len() < PREAMBLE_LINES {
        let mut line = Vec::new();
        text.get_mut().start_row();
        match text.read_until(b'\n', &mut line) {
            Ok(0) => break,
            Ok(_) => lines.push(line),
            Err(error) => return Err(Problem::at(lines.len() as u64 + 1, error)),
        }
    }
    Ok(lines)
}

fn why_no_table(lines: &[Vec<u8>]) -> &'static str {
    if lines.iter().flatten().all(u8::is_ascii_whitespace) {
        "the file is empty"
    } else if lines.iter().flatten().any(|&byte| byte == 0) {
        "this is not a text file: save it as CSV, in UTF-8 or UTF-16"
    } else {
        "found no three columns of numbers, separated by commas, semicolons or tabs"
    }
}

fn csv_reader<R: Read>(text: R, delimiter: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text)
}

fn cells_of(record: &csv::ByteRecord) -> Vec<String> {
    // Ctrl-Z ends files from DOS, and a byte-order mark is left where files were joined.
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '\u{1a}' | '\u{feff}' | '\u{200b}');
    record.iter().map(|cell| text::decode(cell).trim_matches(is_padding).to_owned()).collect()
}

/// A spreadsheet's `#N/A` or `#DIV/0!` is a cell, though it starts like a comment.
fn is_comment(cells: &[String]) -> bool {
    const ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"];
    cells.first().is_some_and(|first| {
        (first.starts_with('#') || first.starts_with("//")) && !ERRORS.contains(&first.as_str())
    })
}
