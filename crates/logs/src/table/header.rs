//! Reads a line as column names, even if it is not divided as the rows are.

use super::syntax::{DELIMITED, Splitter, Syntax};
use super::{prefix, row::MAX_COLUMNS};
use crate::input::Line;
use crate::names;
use crate::number::looks_numeric;

pub struct HeaderReader([Splitter; 4]);

impl HeaderReader {
    pub fn new() -> Self {
        Self(DELIMITED.map(Splitter::new))
    }

    /// The line's cells by a delimiter, with any comment mark removed.
    pub fn delimited(&mut self, line: &Line, syntax: Syntax) -> Option<Vec<String>> {
        let row = self.0.iter_mut().find(|splitter| splitter.syntax == syntax)?.copy_of(line);
        let mut names: Vec<_> = row.cells().take(MAX_COLUMNS + 1).map(str::to_owned).collect();
        let first = names.first_mut()?;
        *first = first.trim_start_matches(['#', '/', '%', ' ']).to_owned();
        Some(names)
    }

    /// The line as exactly `width` names, by whichever separator gives that many.
    pub fn fitting(&mut self, line: &Line, syntax: Syntax, width: usize) -> Option<Vec<String>> {
        let fits = |names: &Vec<String>| {
            let named = names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
            let words = names.iter().filter(|name| !name.is_empty() && !looks_numeric(name));
            (named..=names.len()).contains(&width) && words.count() >= 3
        };
        let delimited = [syntax].into_iter().chain(DELIMITED);
        let found = delimited.filter_map(|syntax| self.delimited(line, syntax)).find(fits);
        found.or_else(|| spaced(&line.text).into_iter().find(fits))
    }
}

/// The readings of a header whose names may hold spaces themselves.
fn spaced(line: &str) -> [Vec<String>; 4] {
    let line = line[prefix::split(line).1..].trim_start_matches(['#', '/', '%', ' ']);
    let joined = |belongs_to_previous: fn(&str) -> bool| {
        let mut names: Vec<String> = Vec::new();
        let words = line.split([' ', '\t', ',', ';', '|', '"']).filter(|word| !word.is_empty());
        for word in words.take(4 * MAX_COLUMNS) {
            match names.last_mut() {
                Some(name) if belongs_to_previous(word) => *name += &format!(" {word}"),
                _ => names.push(word.to_owned()),
            }
        }
        names
    };
    let columns = line.split("  ").map(str::trim).filter(|name| !name.is_empty());
    [
        columns.take(MAX_COLUMNS + 1).map(str::to_owned).collect(),
        joined(|_| false),
        joined(|word| word.starts_with(['(', '['])),
        joined(|word| word.starts_with(['(', '[']) || word.len() == 1),
    ]
}

/// Some loggers put the units in a row of their own, below the names.
pub fn is_units(cells: &[String]) -> bool {
    cells.iter().filter(|cell| *cell == "-" || names::is_unit(cell)).count() >= 3
}

pub fn join_units(names: &mut [String], units: &[String]) {
    for (name, unit) in names.iter_mut().zip(units) {
        if unit.contains(char::is_alphabetic) {
            *name += &format!(" ({})", unit.replace(['(', ')', '[', ']'], ""));
        }
    }
}
