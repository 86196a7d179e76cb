//! Finds the tables in a JSON document, wherever they are and whichever way they run.
//!
//! Each value gives *cells*, which occur once, and *frames*, which have rows. A list makes a row of
//! each item's cells. If the item has frames it is a block, and its cells go beside each of its rows.
//! An object sets its frames of equal length side by side, which makes a table of a list for each axis.

use crate::names::{self, Kind, compact};
use crate::problem::{Problem, Result};
use indexmap::IndexMap;
use serde_json::value::RawValue;

/// A list of no more values than this, such as `[x, y, z]`, is part of one sample.
const MOST_IN_SAMPLE: usize = 16;
/// The bounds of the tables' memory, which a block's repeated cells could make far more than its text's.
const MOST_BYTES: usize = 384 << 20;
const MOST_COLUMNS: usize = 1024;
const MOST_FRAMES: usize = 64;
/// Longer text is no number, time or name.
const LONGEST_TEXT: usize = 64;

pub const CURE: &str = "export it as CSV, or as JSON with a sample on each line";

#[derive(Default)]
pub struct Frame<'a> {
    /// The keys that lead to it, with `/` between them.
    pub name: String,
    /// A column that is shorter than `rows` ends in empty cells.
    columns: IndexMap<String, Vec<&'a str>>,
    rows: usize,
}

impl Frame<'_> {
    /// A header and rows, divided by tabs.
    pub fn text(&self) -> String {
        let mut text = self.columns.keys().map(String::as_str).collect::<Vec<_>>().join("\t");
        for row in 0..self.rows {
            for (column, cells) in self.columns.values().enumerate() {
                text.push(if column == 0 { '\n' } else { '\t' });
                text += cells.get(row).unwrap_or(&"");
            }
        }
        text
    }

    fn has_time(&self) -> bool {
        self.columns.keys().any(|column| names::is_time(&joined(self.last_key(), " ", column)))
    }

    fn last_key(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
    }

    /// Moves its name into those of its columns.
    fn qualified(self) -> Self {
        let key = self.name.replace('/', " ");
        let columns =
            self.columns.into_iter().map(|(name, cells)| (joined(&key, " ", &name), cells));
        Self { name: String::new(), columns: columns.collect(), rows: self.rows }
    }

    /// Names the columns of rows that were bare lists.
    fn label(&mut self, labels: &[String]) {
        let width = self.columns.len();
        if labels.len() == width && self.columns.keys().cloned().eq(places(width)) {
            self.columns = labels
                .iter()
                .cloned()
                .zip(std::mem::take(&mut self.columns).into_values())
                .collect();
        }
    }
}

#[derive(Default)]
struct Part<'a> {
    cells: Vec<(String, &'a str)>,
    frames: Vec<Frame<'a>>,
}

/// What a list of plain values is, by where it stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Row,
    Column,
    ByLength,
}

pub struct Walk {
    bytes: usize,
}

impl Walk {
    /// What a document says once, as `key: value` lines, and its tables. Several values are a list.
    pub fn document<'a>(values: &[&'a RawValue]) -> Result<(Vec<String>, Vec<Frame<'a>>)> {
        let mut walk = Self { bytes: 0 };
        let Part { cells, mut frames } = match values {
            [only] => walk.value(only, Role::Column)?,
            _ => walk.rows(values)?,
        };
        let setting = |(key, value): &(String, &str)| {
            let is_rate = ["rate", "frequency", "freq", "fs"]
                .iter()
                .any(|end| key.rsplit(' ').next() == Some(end));
            format!("{key}: {value}{}", if is_rate && !value.ends_with("Hz") { " Hz" } else { "" })
        };
        frames.retain(|frame| frame.columns.len() >= 3 && frame.rows > 1);
        Ok((cells.iter().take(MOST_COLUMNS).map(setting).collect(), frames))
    }

    fn value<'a>(&mut self, value: &'a RawValue, role: Role) -> Result<Part<'a>> {
        let json = value.get();
        if is_list(value) {
            self.list(&serde_json::from_str::<Vec<_>>(json).map_err(Problem::new)?, role)
        } else if json.starts_with('{') {
            let members: IndexMap<String, _> = serde_json::from_str(json).map_err(Problem::new)?;
            // Pandas and Firebase write a list as an object, with a number or a code for each item.
            let is_item = |(key, value): (&String, &&RawValue)| {
                key.parse::<f64>().is_ok() || key.starts_with('-') && value.get().starts_with('{')
            };
            if members.len() > MOST_IN_SAMPLE && members.iter().all(is_item) {
                return self.rows(&members.into_values().collect::<Vec<_>>());
            }
            let lists = members.iter().filter(|(_, value)| is_list(value));
            let lists: Vec<_> = lists.map(|(key, _)| key.clone()).collect();
            let role = if names::has_axes(&lists) { Role::Column } else { Role::ByLength };
            self.members(members.into_iter(), role)
        } else {
            Ok(Part { cells: vec![(String::new(), cell(value))], frames: Vec::new() })
        }
    }

    fn list<'a>(&mut self, items: &[&'a RawValue], role: Role) -> Result<Part<'a>> {
        let Some(&first) = items.first() else { return Ok(Part::default()) };
        let is_short = items.len() <= MOST_IN_SAMPLE;
        let placed = places(items.len()).zip(items.iter().copied());
        if is_plain(first) && (role == Role::Row || role == Role::ByLength && is_short) {
            return self.members(placed, Role::Row);
        }
        let is_long = |list: Vec<&RawValue>| list.len() > MOST_IN_SAMPLE && is_plain(list[0]);
        if is_short && is_list(first) && serde_json::from_str(first.get()).is_ok_and(is_long) {
            return self.members(placed, Role::Column);
        }
        let Some(header) = labels(first) else { return self.rows(items) };
        let mut part = self.rows(&items[1..])?;
        part.frames.iter_mut().for_each(|frame| frame.label(&header));
        Ok(part)
    }

    fn members<'a>(
        &mut self,
        members: impl Iterator<Item = (String, &'a RawValue)>,
        role: Role,
    ) -> Result<Part<'a>> {
        let (mut all, mut lists) = (Part::default(), Vec::new());
        for (key, value) in members {
            let key: String =
                key.chars().filter(|&c| !c.is_control() && c != '"').take(LONGEST_TEXT).collect();
            let Part { cells, frames } = self.value(value, role)?;
            all.cells
                .extend(cells.into_iter().map(|(name, cell)| (joined(&key, " ", &name), cell)));
            let named = |frame: Frame<'a>| Frame { name: joined(&key, "/", &frame.name), ..frame };
            all.frames.extend(frames.into_iter().map(named));
            lists.extend(is_list(value).then_some(value));
            check(all.cells.len() <= 64 * MOST_COLUMNS && all.frames.len() <= MOST_COLUMNS)?;
        }
        if !all.frames.is_empty()
            && let Some(labels) = lists.into_iter().find_map(labels)
        {
            all.frames.iter_mut().for_each(|frame| frame.label(&labels));
        }
        Ok(Part { frames: side_by_side(all.frames)?, ..all })
    }

    fn rows<'a>(&mut self, items: &[&'a RawValue]) -> Result<Part<'a>> {
        let mut frames = IndexMap::<String, Frame>::new();
        let mut tags = IndexMap::new();
        for item in items {
            let Part { cells, frames: mut own } = self.value(item, Role::Row)?;
            let mut is_tag = |key: &str, value: &'a str| {
                ["sensor", "type", "name", "kind", "sensortype", "sensorname"]
                    .iter()
                    .any(|tag| key.replace('_', "").eq_ignore_ascii_case(tag))
                    && *tags.entry(value).or_insert_with(|| is_sensor_or_axis(value))
            };
            let tag = cells
                .iter()
                .find(|(key, value)| value.starts_with(char::is_alphabetic) && is_tag(key, value));
            let tag = tag.map_or("", |&(_, tag)| tag);
            if own.is_empty() {
                own.push(Frame { rows: 1, ..Frame::default() });
            }
            for block in own {
                // In `{"name": "x", "values": [...]}`, the tag is all that names the column.
                let is_column = !tag.is_empty() && block.columns.len() == 1;
                let name = if is_column { tag.to_owned() } else { joined(&block.name, "/", tag) };
                let frame = frames
                    .entry(name)
                    .or_insert_with_key(|name| Frame { name: name.clone(), ..Frame::default() });
                for (name, cell) in cells.iter().filter(|_| !is_column) {
                    self.append(frame, name, std::iter::repeat_n(*cell, block.rows))?;
                }
                for (name, cells) in block.columns {
                    self.append(frame, &name, cells.into_iter())?;
                }
                frame.rows += block.rows;
                check(frames.len() <= MOST_FRAMES)?;
            }
        }
        Ok(Part { cells: Vec::new(), frames: side_by_side(frames.into_values().collect())? })
    }

    /// Puts cells in a column, from the frame's first free row on.
    fn append<'a>(
        &mut self,
        frame: &mut Frame<'a>,
        name: &str,
        mut cells: impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let index = frame.columns.get_index_of(name);
        let index =
            index.unwrap_or_else(|| frame.columns.insert_full(name.to_owned(), Vec::new()).0);
        check(index < MOST_COLUMNS)?;
        let column = &mut frame.columns[index];
        self.spend(frame.rows.saturating_sub(column.len()) * size_of::<&str>())?;
        column.resize(frame.rows, "");
        cells.try_for_each(|cell| {
            column.push(cell);
            self.spend(size_of::<&str>() + cell.len())
        })
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        check(self.bytes <= MOST_BYTES)
    }
}

fn check(fits: bool) -> Result<()> {
    let too_large = || Problem::at(1, format!("this JSON document's tables are too large: {CURE}"));
    fits.then_some(()).ok_or_else(too_large)
}

/// Joins frames of equal length, unless each has a clock of its own.
fn side_by_side(frames: Vec<Frame>) -> Result<Vec<Frame>> {
    let mut tables: Vec<Frame> = Vec::new();
    for frame in frames {
        let is_apart =
            |table: &Frame| frame.columns.len() > 1 && frame.has_time() && table.has_time();
        // A logger that is stopped within a sample leaves an axis one value short.
        let slack = usize::from(frame.columns.len() == 1 && frame.rows > MOST_IN_SAMPLE);
        let fits = |table: &Frame| table.rows.abs_diff(frame.rows) <= slack && !is_apart(table);
        match tables.iter_mut().find(|table| fits(table)) {
            Some(table) => {
                if !table.name.is_empty() {
                    *table = std::mem::take(table).qualified();
                }
                table.columns.extend(frame.qualified().columns);
                check(table.columns.len() <= MOST_COLUMNS)?;
            }
            None => tables.push(frame),
        }
    }
    Ok(tables)
}

/// The names of columns, if this is a list of them: `["x", ...]` or `[{"name": "x", "units": "g"}, ...]`.
fn labels(list: &RawValue) -> Option<Vec<String>> {
    let json = Some(list.get()).filter(|json| json.len() < 16 * 1024 && json.contains('"'))?;
    let label = |item: &serde_json::Value| {
        let name = item.as_str().or(item["name"].as_str())?;
        let unit = item["units"].as_str().or(item["unit"].as_str());
        let label = unit.map_or(name.to_owned(), |unit| format!("{name} ({unit})"));
        Some(label.replace(|c: char| c.is_control() || c == '"', " "))
    };
    let items: Vec<serde_json::Value> = serde_json::from_str(json).ok()?;
    items.iter().map(label).collect::<Option<Vec<_>>>().filter(|labels| names::has_axes(labels))
}

/// Names for the values of a bare list.
fn places(count: usize) -> impl Iterator<Item = String> {
    (0..count).map(move |at| match count {
        3 => ["x", "y", "z"][at].to_owned(),
        _ => format!("value{}", at + 1),
    })
}

fn is_sensor_or_axis(tag: &str) -> bool {
    ["x", "y", "z"].contains(&compact(tag).as_str())
        || tag.len() > 1 && (names::kind_of_tag(tag) != Kind::Unknown || names::is_time(tag))
}

fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

fn is_plain(value: &RawValue) -> bool {
    !value.get().starts_with(['[', '{'])
}

/// A number keeps its digits, which a time in nanoseconds needs.
fn cell(value: &RawValue) -> &str {
    let text = value.get().trim_matches('"');
    if text.len() > LONGEST_TEXT || text.contains('"') { "" } else { text }
}

fn joined(first: &str, between: &str, second: &str) -> String {
    [first, if first.is_empty() || second.is_empty() { "" } else { between }, second].concat()
}
