//! Finds the delimiter and the header among a file's first lines.

use super::number::looks_numeric;
use super::{cells_of, csv_reader, is_comment};

/// The comma is last, because files with the other delimiters may have commas in their numbers.
const DELIMITERS: [u8; 4] = *b"\t;|,";

pub struct Layout {
    pub delimiter: u8,
    /// The column names, if the file has any.
    pub header: Option<Vec<String>>,
    /// The index of the header's line or, without a header, of the first row.
    pub first_line: usize,
}

impl Layout {
    /// `is_header` recognises the usual names. Other names count if they stand above numbers.
    pub fn find(lines: &[Vec<u8>], is_header: impl Fn(&[String]) -> bool) -> Option<Self> {
        let mut named: Option<Self> = None;
        for (index, line) in lines.iter().enumerate() {
            for delimiter in DELIMITERS {
                let cells = split(line, delimiter);
                if is_header(&cells) {
                    named = Some(Self { delimiter, header: Some(cells), first_line: index });
                    break;
                }
                if is_numbers(&cells) && named.as_ref().is_some_and(|n| n.delimiter == delimiter) {
                    return named;
                }
            }
        }
        named.or_else(|| Self::above_numbers(lines))
    }

    fn above_numbers(lines: &[Vec<u8>]) -> Option<Self> {
        let (first_row, delimiter) = lines.iter().enumerate().find_map(|(index, line)| {
            let delimiter = DELIMITERS.into_iter().find(|&d| is_numbers(&split(line, d)))?;
            Some((index, delimiter))
        })?;
        let header = (0..first_row)
            .rev()
            .map(|index| (index, split(&lines[index], delimiter)))
            .find(|(_, cells)| cells.iter().filter(|cell| !cell.is_empty()).count() >= 3);
        Some(match header {
            Some((first_line, cells)) => Self { delimiter, header: Some(cells), first_line },
            None => Self { delimiter, header: None, first_line: first_row },
        })
    }
}

pub fn split(line: &[u8], delimiter: u8) -> Vec<String> {
    let record = csv_reader(line, delimiter).into_byte_records().flatten().next();
    record.as_ref().map(cells_of).unwrap_or_default()
}

fn is_numbers(cells: &[String]) -> bool {
    !is_comment(cells) && cells.iter().filter(|cell| looks_numeric(cell)).count() >= 3
}
