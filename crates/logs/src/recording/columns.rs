//! Chooses the sensor's columns, by option, by name or by what they hold.

use super::guess::{self, Found, guessed, has_gravity, is_gravity_of, is_measured};
use super::preview::{Preview, numbered};
use crate::format::Format;
use crate::gravity;
use crate::names::{self, Kind, Triple, compact};
use crate::problem::quoted;
use crate::signal::steadiness;
use crate::units::Sensor;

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
                Sensor::Gyro => gyroscope(&triples, format)?.map(|axes| (axes, None)),
            };
            found.ok_or_else(|| {
                format!("found no {sensor} columns: name them with {option} X,Y,Z")
            })?
        }
    };
    let named = triples.iter().find(|triple| triple.columns == axes && !triple.is_just_g);
    let kind = named.map(|triple| triple.kind);
    if sensor == Sensor::Gyro {
        return Ok(Columns { axes, gravity: None, note });
    }
    let samples = preview.axes(axes);
    if gravity::is_alone(&samples)
        || (kind == Some(Kind::Gravity) && format.accel_columns.is_none())
    {
        return Err(gravity::ALONE.to_owned());
    }
    let gravity = triples.iter().find(|triple| {
        // Apps call gravity `gx` too.
        let is_named = triple.kind == Kind::Gravity
            || (triple.kind != Kind::Other
                && (gravity::is_alone(&preview.axes(triple.columns))
                    || is_gravity_of(preview, triple.columns, axes)));
        triple.columns != axes && is_named && has_gravity(preview, triple.columns, format)
    });
    let lacks_gravity = !has_gravity(preview, axes, format);
    match gravity.filter(|_| lacks_gravity) {
        Some(gravity) => {
            let [linear, own] = [axes, gravity.columns].map(numbered);
            let note = format!("gravity in columns {own} is added back to columns {linear}");
            Ok(Columns { axes, gravity: Some(gravity.columns), note: Some(note) })
        }
        None if lacks_gravity
            && (kind == Some(Kind::Linear) || gravity::is_plainly_absent(&samples)) =>
        {
            Err(gravity::ABSENT.to_owned())
        }
        None => Ok(Columns { axes, gravity: None, note }),
    }
}

/// The columns that hold samples of some kind, where [`find`] finds none that suit.
pub fn likely(preview: &Preview) -> Option<[usize; 3]> {
    let named = names::triples(&preview.table.names).first().map(|triple| triple.columns);
    let measured: Vec<_> =
        (0..preview.width()).filter(|&column| is_measured(preview, column)).collect();
    named.or(measured.last_chunk().copied())
}

/// Whether the names plainly are a recording's, and lack this sensor.
pub fn is_absent(names: &[String], sensor: Sensor, format: &Format) -> bool {
    let triples = names::triples(names);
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

fn gyroscope(triples: &[Triple], format: &Format) -> Result<Option<[usize; 3]>, String> {
    let rank = |triple: &Triple| match triple.kind {
        Kind::Gyro => Some(1 + u8::from(triple.is_plain)),
        Kind::Bare if format.rows.is_some() => Some(0),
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
