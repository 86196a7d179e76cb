//! Settles what a sensor's numbers must be multiplied by, to give g or degrees a second.

use super::names::Name;
use super::units::{AccelUnit, GyroUnit, Quantity};
use super::{Format, Sensor};
use crate::problem::quoted;
use std::ops::RangeInclusive;

/// The median acceleration that a worn sensor can show, in g. Hard running gives about 2.
const POSSIBLE_G: RangeInclusive<f64> = 0.25..=5.0;
/// More than a gyroscope can measure, in degrees a second.
const IMPOSSIBLE_DPS: f64 = 5000.0;

/// The medians, in g, that identify an unnamed unit. The band for mg is narrow, to tell it from
/// raw counts at 512 or 2048 to the g.
const GRAVITY_BANDS: [(AccelUnit, &str, RangeInclusive<f64>); 3] = [
    (AccelUnit::G, "g", 0.6..=2.5),
    (AccelUnit::MetresPerSecondSquared, "m/s²", 0.6..=2.5),
    (AccelUnit::Mg, "mg", 0.8..=1.4),
];

pub struct Scale {
    pub factors: [f64; 3],
    /// The unit, if it was worked out from gravity and so should be told to the user.
    pub inferred: Option<&'static str>,
}

impl Scale {
    pub fn settle(
        sensor: Sensor,
        names: [&str; 3],
        preview: &[[f64; 3]],
        format: &Format,
    ) -> Result<Self, String> {
        let remedy =
            format!("give --{0}-unit, or --{0}-scale for raw counts", sensor.option_prefix());
        let stated = match from_options(sensor, format) {
            Some(factor) => Ok(Some([factor; 3])),
            None => from_names(sensor, names),
        };
        let scale = stated.and_then(|stated| match stated {
            Some(factors) => {
                check(sensor, factors, preview).map(|()| Self { factors, inferred: None })
            }
            None if sensor == Sensor::Accel => from_gravity(preview),
            None => Err("the gyroscope's unit is not stated".to_owned()),
        });
        scale.map_err(|cause| format!("{cause}: {remedy}"))
    }
}

fn from_options(sensor: Sensor, format: &Format) -> Option<f64> {
    match sensor {
        Sensor::Accel => {
            format.accel_unit.map(AccelUnit::in_g).or(format.accel_scale.map(f64::recip))
        }
        Sensor::Gyro => {
            format.gyro_unit.map(GyroUnit::in_dps).or(format.gyro_scale.map(f64::recip))
        }
    }
}

fn from_names(sensor: Sensor, names: [&str; 3]) -> Result<Option<[f64; 3]>, String> {
    let quantity = Quantity::Motion(sensor);
    let [x, y, z] = names.map(|name| {
        let unknown = || format!("the size of the unit in {} is not known", quoted(name));
        match Name::new(name, quantity).unit {
            Some(unit) => quantity.size_of(&unit).map(Some).ok_or_else(unknown),
            None if name.to_lowercase().contains("raw") => Err(unknown()),
            None => Ok(None),
        }
    });
    let sizes = [x?, y?, z?];
    // A unit that is written on one axis serves for the others.
    Ok(sizes.into_iter().flatten().next().map(|shared| sizes.map(|size| size.unwrap_or(shared))))
}

fn from_gravity(preview: &[[f64; 3]]) -> Result<Scale, String> {
    let median = magnitude_at(0.5, [1.0; 3], preview).unwrap_or(0.0);
    let band = GRAVITY_BANDS.iter().find(|(unit, _, band)| band.contains(&(median * unit.in_g())));
    match band {
        Some((unit, name, _)) => Ok(Scale { factors: [unit.in_g(); 3], inferred: Some(name) }),
        None => Err(format!(
            "no unit is stated, and a median acceleration of {median:.2} is not plainly gravity \
             in g, mg or m/s²"
        )),
    }
}

fn check(sensor: Sensor, factors: [f64; 3], preview: &[[f64; 3]]) -> Result<(), String> {
    let quantile = if sensor == Sensor::Accel { 0.5 } else { 0.9 };
    match (sensor, magnitude_at(quantile, factors, preview)) {
        (Sensor::Accel, Some(g)) if !POSSIBLE_G.contains(&g) => Err(format!(
            "in the stated unit the median acceleration is {g:.3} g, but gravity must be included \
             and gives about 1 g"
        )),
        (Sensor::Gyro, Some(dps)) if dps > IMPOSSIBLE_DPS => {
            Err(format!("in the stated unit the sensor turns at {dps:.0} degrees a second"))
        }
        _ => Ok(()),
    }
}

/// Leaves out invalid samples, and the zeros of a sensor that has not started.
fn magnitude_at(quantile: f64, factors: [f64; 3], samples: &[[f64; 3]]) -> Option<f64> {
    let magnitude =
        |[x, y, z]: &[f64; 3]| (x * factors[0]).hypot(y * factors[1]).hypot(z * factors[2]);
    let mut sorted: Vec<_> = samples.iter().map(magnitude).filter(|m| m.is_normal()).collect();
    sorted.sort_by(f64::total_cmp);
    sorted.get((sorted.len() as f64 * quantile) as usize).copied()
}
