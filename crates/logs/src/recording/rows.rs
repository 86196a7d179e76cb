//! Sensors that take turns in one file: noticing them, and picking the rows of one.

use super::preview::Preview;
use super::{columns, scale};
use crate::format::{Pick, Rule};
use crate::gravity;
use crate::names::{self, Kind};
use crate::problem::{Problem, Result, printable};
use crate::signal::{Axes, change_over, distance, magnitude, magnitude_at, mean, steadiness};
use crate::table::{Row, Table};
use crate::units::Sensor;

/// A column with more values than this is not a sensor's tag.
const MOST_SENSORS: usize = 16;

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
                    None => Self::Tag(tag.clone()),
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
        names::triples(&names[*kind]).iter().any(|triple| triple.kind == kind_of(sensor))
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

fn kind_of(sensor: Sensor) -> Kind {
    if sensor == Sensor::Accel { Kind::Accel } else { Kind::Gyro }
}

fn refusal(tags: &[String], option: impl Fn(&str) -> String, best: usize) -> String {
    let option = printable(&option(&tags[best]));
    let is_safe = option.chars().all(|c| c.is_alphanumeric() || "=/._-:".contains(c));
    let option = if is_safe { option } else { format!("'{}'", option.replace('\'', "'\\''")) };
    format!(
        "rows of several sensors are interleaved ({}): pick those of one, as with --rows {option}",
        tags.join(", ")
    )
}

/// A column that names its row's sensor, and so must not change.
pub struct Source {
    column: usize,
    tag: String,
    is_named: bool,
}

impl Source {
    pub fn check(&self, row: &Row) -> Result<()> {
        let tag = row.cell(self.column);
        if tag == self.tag || tag.is_empty() || !(self.is_named || is_sensor(tag)) {
            return Ok(());
        }
        let tags = [self.tag.clone(), tag.chars().take(60).collect()];
        let best = usize::from(names::kind_of_tag(tag) == Kind::Accel && !self.is_named);
        Err(Problem::at(row.line, refusal(&tags, |tag| format!("{}={tag}", self.column + 1), best)))
    }
}

fn is_sensor(tag: &str) -> bool {
    names::kind_of_tag(tag) != Kind::Unknown
}

/// Refuses interleaved sensors. Returns the columns to watch, in case another sensor comes later.
pub fn check(preview: &Preview, axes: [usize; 3], sensor: Sensor) -> Result<Vec<Source>> {
    let samples = preview.axes(axes);
    // One wild row, such as one of metadata, would outweigh all the others.
    let limit = 100.0 * magnitude_at(0.98, [1.0; 3], &samples).unwrap_or(1.0);
    let rows: Vec<_> =
        preview.rows.iter().zip(samples).filter(|&(_, axes)| magnitude(axes) <= limit).collect();
    let samples: Vec<_> = rows.iter().map(|&(_, axes)| axes).collect();
    let mut sources = Vec::new();
    let triples = names::triples(&preview.table.names);
    let is_axis = |column: &usize| {
        axes.contains(column) || triples.iter().any(|triple| triple.columns.contains(column))
    };
    for column in (0..preview.width()).filter(|column| !is_axis(column)) {
        let Some((tags, groups)) = grouped(rows.iter().map(|(row, _)| row.cell(column))) else {
            continue;
        };
        let is_text = tags.iter().all(|tag| tag.contains(char::is_alphabetic));
        let name = preview.name(column);
        let is_named = names::is_source(name);
        if let [tag] = &tags[..] {
            if is_named || (is_text && is_sensor(tag)) {
                sources.push(Source { column, tag: tag.clone(), is_named });
            }
            continue;
        }
        // Activities may be lettered, so one letter is not enough to name a sensor.
        let sensors = tags.iter().filter(|tag| tag.len() > 1 && is_sensor(tag)).count();
        if is_named || (is_text && sensors >= 2) || take_turns(&groups, &samples) {
            // Some apps give the plain name to acceleration without gravity.
            let lacks_gravity = |&group: &usize| {
                sensor == Sensor::Accel
                    && steadiness(&of_group(group, &groups, &samples)) < gravity::STEADY
            };
            let named = (0..tags.len())
                .filter(|&group| names::kind_of_tag(&tags[group]) == kind_of(sensor))
                .min_by_key(lacks_gravity);
            let best = named.unwrap_or_else(|| likeliest(&groups, &samples));
            let option = |tag: &str| format!("{}={tag}", column + 1);
            let second = groups.iter().position(|&group| group == 1).unwrap_or(0);
            return Err(Problem::at(rows[second].0.line, refusal(&tags, option, best)));
        }
    }
    let next = change_over(1, &samples);
    let turns =
        (2..=4).find(|&turns| samples.len() >= 50 && 3.0 * change_over(turns, &samples) < next);
    let Some(turns) = turns.filter(|&turns| differ(turns, &samples)) else {
        if !is_mixture(&samples) {
            return Ok(sources);
        }
        let cause = "rows of several sensors seem to be interleaved, and no column tells them apart: record the \
accelerometer alone, or tag each row";
        return Err(Problem::at(rows[1].0.line, cause));
    };
    let groups: Vec<_> = (0..samples.len()).map(|row| row % turns).collect();
    let cause = format!(
        "rows of {turns} sensors seem to be interleaved: pick those of one, as with --rows {}/{turns}",
        likeliest(&groups, &samples) + 1
    );
    Err(Problem::at(rows[1].0.line, cause))
}

/// The distinct cells and each row's index among them, if there are few.
fn grouped<'a>(cells: impl Iterator<Item = &'a str>) -> Option<(Vec<String>, Vec<usize>)> {
    let (mut tags, mut groups) = (Vec::new(), Vec::new());
    for cell in cells {
        let group = tags.iter().position(|tag| tag == cell).unwrap_or(tags.len());
        if group == MOST_SENSORS || cell.len() > 100 {
            return None;
        } else if group == tags.len() {
            tags.push(cell.to_owned());
        }
        groups.push(group);
    }
    (!tags.is_empty() && !tags.iter().any(String::is_empty)).then_some((tags, groups))
}

/// Whether a row after a change of tag follows on from the last with its tag, not from its neighbour.
fn take_turns(groups: &[usize], samples: &[Axes]) -> bool {
    let mut latest = [None; MOST_SENSORS];
    let (mut changes, mut from_neighbour, mut from_own) = (0, 0.0, 0.0);
    for (row, (&group, &sample)) in groups.iter().zip(samples).enumerate() {
        if let Some(own) = latest[group].replace(sample)
            && groups[row - 1] != group
        {
            changes += 1;
            from_neighbour += distance(sample, samples[row - 1]);
            from_own += distance(sample, own);
        }
    }
    // A coarse reading changes often too, but not at nearly every row, and not with a leap.
    let margin = if 10 * changes > 9 * groups.len() { 1.1 } else { 2.0 };
    let leap = 0.05 * mean(samples.iter().copied().map(magnitude));
    changes >= 6 && from_neighbour > (margin * from_own).max(leap * changes as f64)
}

/// Whether rows are far from their neighbours, yet near to a row shortly before.
fn is_mixture(samples: &[Axes]) -> bool {
    let nearest = |rows: &[Axes]| {
        rows[..4].iter().map(|&row| distance(row, rows[4])).fold(f64::MAX, f64::min)
    };
    let (next, size) = (change_over(1, samples), mean(samples.iter().copied().map(magnitude)));
    samples.len() >= 100 && next > 0.6 * size && mean(samples.windows(5).map(nearest)) < 0.35 * next
}

/// Whether the turns differ by more than a vibration would make them.
fn differ(turns: usize, samples: &[Axes]) -> bool {
    let centre = |turn: usize| {
        [0, 1, 2].map(|axis| mean(samples.iter().skip(turn).step_by(turns).map(|axes| axes[axis])))
    };
    let size = mean(samples.iter().copied().map(magnitude));
    (1..turns).any(|turn| distance(centre(0), centre(turn)) > 0.3 * size)
}

fn of_group(group: usize, groups: &[usize], samples: &[Axes]) -> Vec<Axes> {
    groups.iter().zip(samples).filter(|&(&of, _)| of == group).map(|(_, &axes)| axes).collect()
}

/// The group that looks most like an accelerometer.
fn likeliest(groups: &[usize], samples: &[Axes]) -> usize {
    let likeness = |group: usize| {
        let own = of_group(group, groups, samples);
        let has_unit = scale::from_gravity(&own).is_ok() && !gravity::is_alone(&own);
        (steadiness(&own) >= gravity::STEADY, has_unit, std::cmp::Reverse(group))
    };
    (0..=groups.iter().copied().max().unwrap_or(0))
        .max_by_key(|&group| likeness(group))
        .unwrap_or(0)
}
