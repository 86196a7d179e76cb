//! Picks the rows of one sensor, where several take turns in one file.

use super::columns;
use super::preview::Preview;
use crate::format::{Pick, Rule};
use crate::names::{self, Kind, compact};
use crate::problem::{Problem, Result, as_argument};
use crate::table::{Row, Table};
use crate::units::Sensor;

/// A [`Pick`], fitted to a table.
#[derive(Clone, Debug)]
pub enum Filter {
    All,
    Tag(String),
    Cell(usize, String),
    /// By line, so that a damaged row does not shift the turns.
    Lines {
        first: u64,
        every: u64,
    },
}

impl Filter {
    /// Also chooses among kinds of labelled line, and returns a note if it did.
    pub fn new(
        table: &mut Table,
        pick: Option<&Pick>,
        sensor: Sensor,
    ) -> Result<(Self, Option<String>)> {
        let line = table.header_line;
        let filter = match pick.map(|pick| &pick.0) {
            None => return Ok((Self::All, choose_kind(table, sensor)?)),
            Some(Rule::Tag(tag)) => {
                let has_tag = |line: &String| line.to_lowercase().contains(&tag.to_lowercase());
                match table.kinds.iter().position(has_tag) {
                    Some(kind) => {
                        table.choose_kind(kind);
                        Self::All
                    }
                    None => {
                        let tagged = Self::Tag(tag.clone());
                        let is_title =
                            !table.title.is_empty() && table.title.contains(&compact(tag));
                        if is_title && !table.preview.iter().any(|row| tagged.keeps(row)) {
                            return Ok((Self::All, choose_kind(table, sensor)?));
                        }
                        tagged
                    }
                }
            }
            Some(Rule::Cell { column, value }) => {
                let column = columns::choose(&table.names, column, "--rows");
                Self::Cell(column.map_err(|cause| Problem::at(line, cause))?, value.clone())
            }
            Some(&Rule::Turn { turn, of }) => {
                let rows = Preview::new(table, None, |_| true).rows;
                let line_of = |turn: u64| rows.get(turn as usize).map_or(0, |row| row.line);
                let every = line_of(of).saturating_sub(line_of(0)).max(1);
                Self::Lines { first: line_of(turn - 1), every }
            }
        };
        Ok((filter, None))
    }

    pub fn keeps(&self, row: &Row) -> bool {
        match self {
            Self::All => true,
            Self::Tag(tag) => {
                row.cells().any(|cell| cell.trim_end_matches(':').eq_ignore_ascii_case(tag))
            }
            Self::Cell(column, value) => row.cell(*column).eq_ignore_ascii_case(value),
            Self::Lines { first, every } => row.line % every == first % every,
        }
    }
}

/// Lines that label every value can be told apart without help.
fn choose_kind(table: &mut Table, sensor: Sensor) -> Result<Option<String>> {
    if table.kinds.len() < 2 {
        return Ok(None);
    }
    let names: Vec<_> = (0..table.kinds.len()).map(|kind| table.names_of_kind(kind)).collect();
    let is_wanted = |kind: &usize| {
        names::triples(&names[*kind]).iter().any(|triple| triple.kind == Kind::of(sensor))
    };
    let wanted: Vec<_> = (0..names.len()).filter(is_wanted).collect();
    let tag = |kind: usize| {
        let words = table.kinds[kind].split(|c: char| !c.is_alphanumeric() && c != '_');
        let is_own = |word: &&str| {
            word.starts_with(char::is_alphabetic)
                && table.kinds.iter().filter(|line| line.contains(word)).count() == 1
        };
        words.into_iter().find(is_own).map(str::to_owned)
    };
    let tags: Vec<_> = (0..names.len()).filter_map(tag).collect();
    match wanted[..] {
        [kind] => {
            table.choose_kind(kind);
            Ok(Some(format!(
                "lines of several sensors take turns; only the {sensor}'s are read (see --rows)"
            )))
        }
        _ if tags.len() < 2 => Ok(None),
        _ => Err(Problem::at(table.header_line, refusal(&tags, |tag| tag.to_owned(), 0))),
    }
}

pub fn refusal(tags: &[String], option: impl Fn(&str) -> String, best: usize) -> String {
    let option = as_argument(&option(&tags[best]));
    format!(
        "rows of several sensors are interleaved ({}): pick those of one, as with --rows {option}",
        tags.join(", ")
    )
}
