//! One line, in cells.

use std::ops::Range;

pub const MAX_COLUMNS: usize = 1024;
/// The column of the time that a serial monitor put before the line. It has no number of its own,
/// so that the other columns are numbered as the firmware printed them.
pub const MONITOR_TIME: usize = usize::MAX;

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub line: u64,
    pub(super) text: String,
    pub(super) cells: Vec<Range<usize>>,
    pub(super) monitor_time: Range<usize>,
}

impl Row {
    /// The cell in a column, or an empty one if the row is too short.
    pub fn cell(&self, column: usize) -> &str {
        let range =
            if column == MONITOR_TIME { Some(&self.monitor_time) } else { self.cells.get(column) };
        range.map_or("", |range| trim(&self.text[range.clone()]))
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.cells.len()).map(|column| self.cell(column))
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of cells, less the empty ones at the end.
    pub fn width(&self) -> usize {
        (0..self.len()).rposition(|column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// A spreadsheet's `#N/A` or `#DIV/0!` is a cell, though it starts like a comment.
    pub(super) fn is_comment(&self) -> bool {
        const ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"];
        let first = self.cell(0);
        (first.starts_with('#') || first.starts_with("//")) && !ERRORS.contains(&first)
    }
}

/// Ctrl-Z ends files from DOS, a byte-order mark is left where files were joined, and a serial
/// port gives zeros when it opens.
pub(super) fn trim(cell: &str) -> &str {
    if let [b'!'..=b'~', .., b'!'..=b'~'] = cell.as_bytes() {
        return cell;
    }
    cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\0' | '\u{1a}' | '\u{feff}' | '\u{200b}')
    })
}
