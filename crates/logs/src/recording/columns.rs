//! Chooses the sensor's columns, by option, by name or by what they hold.

use super::guess::{self, Found, guessed, has_gravity, is_gravity_of, measured};
use super::preview::{Preview, numbered};
use super::scale;
use crate::format::Format;
use crate::gravity;
use crate::names::{self, Kind, Triple, compact};
use crate::problem::quoted;
use crate::signal::{size_at, steadiness};
use crate::table::Table;
use crate::units::Sensor;

/// Angles in radians may be about 1, as gravity is in g, and no test always tells them apart.
const IF_ANGLES: &str =
    "if those columns are angles, the count is wrong: record the acceleration with gravity";

pub struct Columns {
    pub axes: [usize; 3],
    /// Gravity, if it has columns of its own and must be added back.
    pub gravity: Option<[usize; 3]>,
    /// What was inferred.
    pub note: Option<String>,
}

pub fn find(preview: &Preview, sensor: Sensor, format: &Format) -> Result<Columns, String> {
    let triples = names::triples(&preview.table.names);
    let option = format!("--{}-columns", sensor.option_prefix());
    let (axes, note) = match format.columns(sensor) {
        Some(chosen) => (by_option(&preview.table.names, chosen, &option)?, None),
        None => {
            let found = match sensor {
                Sensor::Accel => accelerometer(preview, &triples, format)?,
                Sensor::Gyro => gyroscope(preview, &triples, format)?.map(|axes| (axes, None)),
            };
            found.ok_or_else(|| {
                format!("found no {sensor} columns: steps are counted from three axes, not from a magnitude or one axis alone; if all three are here, name them with {option} X,Y,Z")
            })?
        }
    };
    let named = triples.iter().find(|triple| triple.columns == axes && !triple.is_just_g);
    let kind = named.map(|triple| triple.kind);
    if sensor == Sensor::Gyro {
        return Ok(Columns { axes, gravity: None, note });
    }
    let samples = preview.axes(axes);
    let is_stated = format.accel_columns.is_some() || kind == Some(Kind::Accel);
    let lacks_gravity = !has_gravity(preview, axes, format);
    // A magnetometer or a phone's estimate of gravity may pass for 1 g, but not under its own title.
    let table = preview.table;
    let title = table.kind.filter(|_| !table.title.is_empty() && !table.is_sheet);
    let is_another = matches!(title, Some(Kind::Other | Kind::Gyro));
    if is_another && !is_stated && format.rows.is_none() {
        return Err("no section is titled as the accelerometer's: pick one with --rows".to_owned());
    }
    // Some makers call the accelerometer a gravity sensor.
    let is_titled_gravity =
        title == Some(Kind::Gravity) && size_at(0.95, &samples) < 1.2 * size_at(0.05, &samples);
    let is_alone = gravity::is_alone(&samples);
    if !is_stated && (is_alone || kind == Some(Kind::Gravity) || is_titled_gravity) {
        return Err(gravity::ALONE.to_owned());
    }
    let doubt =
        "the acceleration turns but keeps its length; if it is gravity alone, no step will show";
    let note = is_alone.then(|| doubt.to_owned()).or(note);
    let is_angles = |triple: &&Triple| names::is_angle(preview.name(triple.columns[0]));
    // An option gives the unit of the acceleration, and gravity's shows by itself.
    let is_1_g = |columns| {
        has_gravity(preview, columns, format) || has_gravity(preview, columns, &Format::default())
    };
    let gravity = triples.iter().filter(|triple| triple.columns != axes).find(|triple| {
        let own = preview.axes(triple.columns);
        // Apps call gravity `gx` too.
        let may_be = triple.is_just_g || !matches!(triple.kind, Kind::Gyro | Kind::Other);
        let looks_it = || {
            scale::averages_1_g(&own, format)
                && (gravity::is_alone(&own) || is_gravity_of(preview, triple.columns, axes))
        };
        (triple.kind == Kind::Gravity || may_be && !is_angles(triple) && looks_it())
            && is_1_g(triple.columns)
    });
    match gravity.filter(|_| lacks_gravity) {
        Some(gravity) => {
            let [linear, own] = [axes, gravity.columns].map(numbered);
            let mut note = format!("gravity in columns {own} is added back to columns {linear}");
            if gravity.kind != Kind::Gravity {
                note += &format!("; no name says that it is gravity, and {IF_ANGLES}");
            }
            Ok(Columns { axes, gravity: Some(gravity.columns), note: Some(note) })
        }
        None if lacks_gravity
            && ([kind, title].contains(&Some(Kind::Linear))
                || gravity::is_plainly_absent(&samples)) =>
        {
            let angles = triples.iter().find(is_angles).map(|triple| numbered(triple.columns));
            let angles =
                angles.map(|columns| format!("; columns {columns} are angles, not gravity"));
            Err(gravity::ABSENT.to_owned() + &angles.unwrap_or_default())
        }
        None => {
            let is_doubtful = !is_stated && guess::may_be_angles(preview, axes);
            let doubt = |note| format!("{note}; they change smoothly, and {IF_ANGLES}");
            let note = note.map(|note| if is_doubtful { doubt(note) } else { note });
            Ok(Columns { axes, gravity: None, note })
        }
    }
}

/// The columns that hold samples of some kind, where [`find`] finds none that suit.
pub fn likely(preview: &Preview) -> Option<[usize; 3]> {
    let named = names::triples(&preview.table.names).first().map(|triple| triple.columns);
    named.or_else(|| measured(preview).last_chunk().copied())
}

/// How likely a section is to be the sensor's, by its heading and its rows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Likeness {
    has_rows: bool,
    pub is_named: bool,
    has_axes: bool,
}

pub fn likeness(table: &Table, sensor: Sensor) -> Likeness {
    let has_rows = table.fault.is_none() && !table.preview.is_empty();
    let is_linear = sensor == Sensor::Accel && table.kind == Some(Kind::Linear);
    let is_named = has_rows && table.kind == Some(Kind::of(sensor));
    Likeness { has_rows, is_named, has_axes: is_linear || table.kind == Some(Kind::Bare) }
}

/// Whether the names plainly are a recording's, and lack this sensor.
pub fn is_absent(table: &Table, sensor: Sensor, format: &Format) -> bool {
    if table.has_other_sections() || table.kind == Some(Kind::of(sensor)) {
        return false;
    }
    let triples = names::triples(&table.names);
    let has = |sensor| {
        let is_it = |triple: &Triple| match sensor {
            Sensor::Accel => !matches!(triple.kind, Kind::Gyro | Kind::Other),
            Sensor::Gyro => triple.kind == Kind::Gyro,
        };
        format.columns(sensor).is_some() || triples.iter().any(is_it)
    };
    match sensor {
        Sensor::Accel => !has(Sensor::Accel) && has(Sensor::Gyro),
        Sensor::Gyro => !has(Sensor::Gyro),
    }
}

fn by_option(names: &[String], chosen: &[String; 3], option: &str) -> Result<[usize; 3], String> {
    let [x, y, z] = chosen.each_ref().map(|column| choose(names, column, option));
    let [x, y, z] = [x?, y?, z?];
    if x == y || y == z || x == z {
        return Err(format!("{option} needs three different columns"));
    }
    Ok([x, y, z])
}

/// A column by its number from 1, or by its name with or without the unit.
pub fn choose(names: &[String], column: &str, option: &str) -> Result<usize, String> {
    let by_number = column.parse().ok().filter(|number| (1..=names.len()).contains(number));
    let by = |part: fn(&str) -> &str| {
        names.iter().position(|name| compact(part(name)) == compact(column))
    };
    let index = by_number.map(|number: usize| number - 1).or_else(|| by(|name| name));
    index
        .or_else(|| by(|name| name.split(['(', '[']).next().unwrap_or(name)))
        .ok_or_else(|| format!("{option}: there is no column {}", quoted(column)))
}

fn gyroscope(
    preview: &Preview,
    triples: &[Triple],
    format: &Format,
) -> Result<Option<[usize; 3]>, String> {
    let is_titled = preview.table.kind == Some(Kind::Gyro);
    if is_titled && triples.is_empty() {
        return Ok(measured(preview).try_into().ok());
    }
    let rank = |triple: &Triple| match triple.kind {
        Kind::Gyro => Some(1 + u8::from(triple.is_plain)),
        Kind::Bare if format.rows.is_some() || is_titled => Some(0),
        _ => None,
    };
    only_best(triples.iter().filter_map(|triple| Some((rank(triple)?, triple))), Sensor::Gyro)
        .map(|best| best.map(|triple| triple.columns))
}

fn only_best<'a, Rank: Ord + Copy>(
    ranked: impl Iterator<Item = (Rank, &'a Triple)>,
    sensor: Sensor,
) -> Result<Option<&'a Triple>, String> {
    let mut ranked: Vec<_> = ranked.collect();
    let best = ranked.iter().map(|&(rank, _)| rank).max();
    ranked.retain(|&(rank, _)| Some(rank) == best);
    if let [(_, first), (_, second), ..] = ranked[..] {
        return Err(format!(
            "there is more than one {sensor}: choose with --{0}-columns {1} or --{0}-columns {2}",
            sensor.option_prefix(),
            numbered(first.columns),
            numbered(second.columns)
        ));
    }
    Ok(ranked.pop().map(|(_, triple)| triple))
}

fn accelerometer(preview: &Preview, triples: &[Triple], format: &Format) -> Result<Found, String> {
    let rank = |triple: &Triple| {
        let by_name = match triple.kind {
            Kind::Accel => 3 + u8::from(triple.is_plain),
            Kind::Bare => 2,
            Kind::Linear => 1,
            _ => return None,
        };
        Some((has_gravity(preview, triple.columns, format), by_name))
    };
    let ranked: Vec<_> =
        triples.iter().filter_map(|triple| Some((rank(triple)?, triple))).collect();
    let has_any_gravity = ranked.iter().any(|&((has_gravity, _), _)| has_gravity);
    // Without gravity, columns that admit it are the ones to add it to, or to refuse.
    let linear = triples.iter().find(|triple| triple.kind == Kind::Linear && !has_any_gravity);
    let is_steady = |triple: &Triple| steadiness(&preview.axes(triple.columns)) >= gravity::STEADY;
    let raw_counts =
        ranked.iter().any(|(_, triple)| triple.kind == Kind::Accel && is_steady(triple));
    let named = match linear.filter(|_| !raw_counts) {
        Some(linear) => Some(linear),
        None => only_best(ranked.iter().copied(), Sensor::Accel)?,
    };
    if let Some(named) = named {
        if !has_any_gravity
            && let Some(axes) = guess::nearest_to_1_g(preview, &guess::unknown(triples), format)
            && !is_gravity_of(preview, axes, named.columns)
            && (named.kind == Kind::Bare || guess::move_together(preview, axes, named.columns))
        {
            return Ok(Some(guessed(axes)));
        }
        let note = (ranked.len() > 1).then(|| {
            format!(
                "of several accelerations, columns {} are read, which include gravity (see --accel-columns)",
                numbered(named.columns)
            )
        });
        return Ok(Some((named.columns, note)));
    }
    guess::accelerometer(preview, triples, format)
}
