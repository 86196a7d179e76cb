//! Notices sensors that take turns in one file. That is a refusal where the file bears it out, and a
//! warning where only the signal suggests it, as a vibration or a low rate can.

use super::preview::Preview;
use super::rows::refusal;
use super::scale;
use crate::format::Format;
use crate::gravity;
use crate::names::{self, Kind};
use crate::problem::{Problem, Result, quoted};
use crate::signal::{
    Axes, change_over, distance, magnitude, magnitude_at, mean, size_at, steadiness,
};
use crate::table::Row;
use crate::units::Sensor;

/// A column with more values than this is not a sensor's tag.
const MOST_SENSORS: usize = 16;

/// A column that names its row's sensor, and so must not change.
pub struct Source {
    column: usize,
    tag: String,
    is_named: bool,
}

impl Source {
    /// For a log whose first rows cannot be counted.
    pub fn advice(&self) -> String {
        let (tag, column) = (quoted(&self.tag), self.column + 1);
        format!("the first rows are of {tag}: if another sensor's follow, give --rows {column}=TAG")
    }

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

/// Activities may be lettered, so one letter is not enough to name a sensor.
fn is_sensor(tag: &str) -> bool {
    tag.len() > 1 && names::kind_of_tag(tag) != Kind::Unknown
}

fn is_inertial(tag: &str) -> bool {
    tag.len() > 1 && matches!(names::kind_of_tag(tag), Kind::Accel | Kind::Gyro)
}

/// The first rows, and what they show whatever may be taking turns.
struct Evidence<'a> {
    rows: Vec<&'a Row>,
    samples: Vec<Axes>,
    sensor: Sensor,
    /// Whether the columns' names or an option say which sensor this is.
    is_stated: bool,
    /// Whether all the rows together average 1 g, as one accelerometer's do however it shakes.
    is_single: bool,
    /// The share of rows that have the same time as the row before.
    repeated_times: f64,
}

/// Returns the columns to watch, in case another sensor comes later.
pub fn check(
    preview: &Preview,
    axes: [usize; 3],
    sensor: Sensor,
    format: &Format,
    notes: &mut Vec<String>,
) -> Result<Vec<Source>> {
    let samples = preview.axes(axes);
    // One wild row, such as one of metadata, would outweigh all the others.
    let limit = 100.0 * magnitude_at(0.98, [1.0; 3], &samples).unwrap_or(1.0);
    let (rows, samples): (Vec<&Row>, Vec<_>) = preview
        .rows
        .iter()
        .copied()
        .zip(samples)
        .filter(|&(_, axes)| magnitude(axes) <= limit)
        .unzip();
    let triples = names::triples(&preview.table.names);
    let repeats = |column: usize| {
        mean(rows.windows(2).map(|pair| f64::from(pair[0].cell(column) == pair[1].cell(column))))
    };
    let times = (0..preview.width()).filter(|&column| names::is_time(preview.name(column)));
    let evidence = Evidence {
        is_stated: format.columns(sensor).is_some()
            || triples
                .iter()
                .any(|triple| triple.columns == axes && triple.kind == Kind::of(sensor)),
        is_single: sensor == Sensor::Accel && scale::averages_1_g(&samples, format),
        repeated_times: times.map(repeats).reduce(f64::min).unwrap_or(0.0),
        rows,
        samples,
        sensor,
    };
    let may_be_tag = |&column: &usize| {
        !axes.contains(&column)
            && !triples.iter().any(|triple| triple.columns.contains(&column))
            && !names::is_true_steps(preview.name(column))
    };
    let (mut sources, mut doubts) = (Vec::new(), Vec::new());
    for column in (0..preview.width()).filter(may_be_tag) {
        let Some((tags, groups)) = grouped(evidence.rows.iter().map(|row| row.cell(column))) else {
            continue;
        };
        let is_text = tags.iter().all(|tag| tag.contains(char::is_alphabetic));
        // Beside stated axes, numbers under `sensor` may well be some other sensor's readings.
        let is_named = names::is_source(preview.name(column)) && (is_text || !evidence.is_stated);
        match &tags[..] {
            [tag] if is_named || is_inertial(tag) => {
                sources.push(Source { column, tag: tag.clone(), is_named });
            }
            [_] => {}
            _ => doubts.extend(evidence.by_tags(preview, column, &tags, &groups, is_named)?),
        }
    }
    doubts.extend(evidence.by_signal()?);
    notes.extend(doubts.first().map(|option| {
        format!(
            "rows differ from their neighbours as if sensors took turns, but a vibration or a low \
             rate does that too, so all are counted{option}"
        )
    }));
    Ok(sources)
}

impl Evidence<'_> {
    /// Returns the end of a warning, if there is only a suspicion.
    fn by_tags(
        &self,
        preview: &Preview,
        column: usize,
        tags: &[String],
        groups: &[usize],
        is_named: bool,
    ) -> Result<Option<String>> {
        let names_sensors = tags.iter().filter(|tag| is_sensor(tag)).count() >= 2
            && tags.iter().any(|tag| is_inertial(tag));
        let is_said = is_named || names_sensors;
        if !is_said && !take_turns(groups, &self.samples) {
            return Ok(None);
        }
        // Some apps give the plain name to acceleration without gravity.
        let lacks_gravity = |&group: &usize| {
            self.sensor == Sensor::Accel
                && steadiness(&of_group(group, groups, &self.samples)) < gravity::STEADY
        };
        let named = (0..tags.len())
            .filter(|&group| names::kind_of_tag(&tags[group]) == Kind::of(self.sensor))
            .min_by_key(lacks_gravity);
        let best = named.unwrap_or_else(|| likeliest(groups, &self.samples));
        let option = |tag: &str| format!("{}={tag}", column + 1);
        let alternates = 2 * groups.chunk_by(|a, b| a == b).count() > groups.len()
            && tags.iter().all(|tag| tag.contains(char::is_alphabetic));
        if is_said
            || alternates
            || names::is_source(preview.name(column))
            || self.proves(tags.len())
        {
            let second = groups.iter().position(|&group| group == 1).unwrap_or(0);
            return Err(Problem::at(self.rows[second].line, refusal(tags, option, best)));
        }
        Ok(Some(format!("; to pick one, give --rows {}", option(&tags[best]))))
    }

    /// The same, for rows that no column tells apart.
    fn by_signal(&self) -> Result<Option<String>> {
        let samples = &self.samples[..];
        let next = change_over(1, samples);
        let turns =
            (2..=4).find(|&turns| samples.len() >= 50 && 3.0 * change_over(turns, samples) < next);
        let (option, cause) = match turns.filter(|&turns| differ(turns, samples)) {
            Some(turns) => {
                let groups: Vec<_> = (0..samples.len()).map(|row| row % turns).collect();
                let option = format!("--rows {}/{turns}", likeliest(&groups, samples) + 1);
                let cause = format!(
                    "rows of {turns} sensors seem to be interleaved: pick those of one, as with {option}"
                );
                (format!("; to pick one, give {option}"), self.proves(turns).then_some(cause))
            }
            None if is_mixture(samples) => {
                let cause = "rows of several sensors seem to be interleaved, and no column tells \
                    them apart: record the accelerometer alone, or tag each row. If they are one \
                    sensor's, give --accel-columns";
                let is_proven = !self.is_stated && !self.is_single && falls_in_two(samples);
                (String::new(), is_proven.then(|| cause.to_owned()))
            }
            None => return Ok(None),
        };
        cause.map_or(Ok(Some(option)), |cause| Err(Problem::at(self.rows[1].line, cause)))
    }

    /// Whether more than the signal's pattern says that so many sensors take turns.
    fn proves(&self, sensors: usize) -> bool {
        let share_each_time = (self.repeated_times - (1.0 - 1.0 / sensors as f64)).abs() < 0.05;
        share_each_time || !self.is_stated && !self.is_single
    }
}

/// Whether the lengths are of two sizes with few between, as those of two kinds of sensor are.
fn falls_in_two(samples: &[Axes]) -> bool {
    let at = |twentieth: u8| size_at(f64::from(twentieth) / 20.0, samples);
    (2..16).any(|twentieth| at(twentieth + 2) > 2.0 * at(twentieth))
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
