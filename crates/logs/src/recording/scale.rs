//! Settles what a sensor's numbers must be multiplied by, to give g or degrees a second.

use crate::format::Format;
use crate::gravity;
use crate::names;
use crate::problem::quoted;
use crate::signal::{
    far_change, is_whole, magnitude_at, quantile, roughness, steadiness, steady_size, wander,
};
use crate::units::{MPS2_IN_G, Quantity, Sensor};
use std::ops::RangeInclusive;

/// The median acceleration that a worn sensor can show, in g. Hard running gives about 2.
const POSSIBLE_G: RangeInclusive<f64> = 0.25..=5.0;
const OFFSET: &str =
    "if these are an analogue sensor's readings, subtract the reading at 0 g before logging them";
/// More than a gyroscope can measure, in degrees a second.
const IMPOSSIBLE_DPS: f64 = 5000.0;

/// Each unit in g, and the medians in g that identify it. The band for mg is narrow, to tell it from
/// raw counts at 512 or 2048 to the g.
pub const UNITS: [(f64, &str, RangeInclusive<f64>); 3] =
    [(1.0, "g", 0.6..=2.5), (MPS2_IN_G, "m/s²", 0.6..=2.5), (1e-3, "mg", 0.8..=1.4)];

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
        if is_unsigned(preview) {
            return Err("negative counts are written as numbers near 65535: print them as int16_t"
                .to_owned());
        }
        let stated = stated(sensor, names, format);
        if sensor == Sensor::Accel && !matches!(stated, Ok(Some(_))) && is_analogue(preview) {
            return Err(
                "these look like an analogue sensor's readings, with 512 at 0 g: subtract \
                that from each axis, and give the counts in 1 g with --accel-scale. If they are \
                milli-g, give --accel-unit mg"
                    .to_owned(),
            );
        }
        // Brackets may hold a remark, and "raw" may mean unfiltered. Counts are whole numbers.
        if stated.is_err()
            && sensor == Sensor::Accel
            && !preview.iter().all(is_whole)
            && let Ok(scale @ Self { inferred: Some("g" | "m/s²"), .. }) = from_gravity(preview)
        {
            return Ok(scale);
        }
        let scale = stated.and_then(|stated| match stated {
            Some(factors) => {
                check(sensor, factors, preview).map(|()| Self { factors, inferred: None })
            }
            None if sensor == Sensor::Accel => from_gravity(preview),
            None => Err("the gyroscope's unit is not stated".to_owned()),
        });
        scale.map_err(|cause| with_remedy(&cause, sensor, preview))
    }
}

/// Whether 16-bit counts leap from one end of their range to the other as they cross zero.
fn is_unsigned(preview: &[[f64; 3]]) -> bool {
    let mut values = preview.iter().flatten().filter(|value| value.is_finite());
    let leaps = |pair: &&[[f64; 3]]| (0..3).any(|i| (pair[0][i] - pair[1][i]).abs() > 60_000.0);
    values.all(|value| (0.0..=65_535.0).contains(value))
        && preview.windows(2).filter(leaps).count() >= 4
}

/// Whether the axes all stay near one level, as an analogue sensor's do at half its supply.
fn may_have_offset(preview: &[[f64; 3]]) -> bool {
    let at = |share| quantile(share, preview.iter().flatten().copied()).unwrap_or(0.0);
    at(0.0) > 0.0 && at(0.9) < 1.8 * at(0.1)
}

fn fits_10_bits(preview: &[[f64; 3]]) -> bool {
    let is_count =
        |value: &f64| value.is_nan() || (0.0..1024.0).contains(value) && value.fract() == 0.0;
    preview.len() >= 50 && preview.iter().flatten().all(is_count)
}

/// Whether these are 10-bit readings, with gravity's pull from their middle. A sensor that is tilted
/// equally on all three axes reads much the same in mg, so a doubtful case gets only a warning.
fn is_analogue(preview: &[[f64; 3]]) -> bool {
    if !fits_10_bits(preview) {
        return false;
    }
    let centred: Vec<_> = preview.iter().map(|axes| axes.map(|value| value - 512.0)).collect();
    let pull = steady_size(&centred);
    // A walk moves the readings by a share of the pull. In mg it would move them by far more.
    // Common sensors have 60 to 100 counts in 1 g, and the further from that, the plainer it must be.
    let (movement, from_1_g) = (far_change(preview) / pull, (steady_size(preview) - 1000.0).abs());
    let is_usual_sensor =
        (if pull < 140.0 { 0.1..1.8 } else { 0.2..0.9 }).contains(&movement) && pull < 200.0;
    let is_likely = is_usual_sensor || from_1_g > 35.0 && (0.3..2.2).contains(&movement);
    // A quiet sensor in mg shows noise, or tilts and keeps its distance from zero, not from 512.
    let may_be_mg = roughness(preview) > 0.7 || wander(&centred) > 3.0 * wander(preview);
    (15.0..300.0).contains(&pull) && (from_1_g > 80.0 || is_likely && !may_be_mg)
}

/// What to tell the user of a unit that was worked out from gravity.
pub fn note(unit: &str, preview: &[[f64; 3]]) -> String {
    let doubt = if unit == "mg" && (may_have_offset(preview) || fits_10_bits(preview)) {
        format!("; no axis goes below zero, so {OFFSET}")
    } else {
        String::new()
    };
    format!("no unit is stated; gravity shows {unit} (see --accel-unit){doubt}")
}

/// Whether the part that points one way is about 1 g, in the unit that is given or in any.
pub fn averages_1_g(preview: &[[f64; 3]], format: &Format) -> bool {
    let size = steady_size(preview);
    let units = UNITS.into_iter().map(|(unit, ..)| format.unit(Sensor::Accel).unwrap_or(unit));
    units.into_iter().any(|unit| (0.75..1.3).contains(&(size * unit)))
}

/// Suggests an option only if following it could give a right count.
fn with_remedy(cause: &str, sensor: Sensor, preview: &[[f64; 3]]) -> String {
    let median = magnitude_at(0.5, [1.0; 3], preview).filter(|_| sensor == Sensor::Accel);
    let Some(median) = median else {
        return format!(
            "{cause}: give --{0}-unit, or --{0}-scale for raw counts",
            sensor.option_prefix()
        );
    };
    if steadiness(preview) < gravity::STEADY || median < *POSSIBLE_G.start() {
        return gravity::ABSENT.to_owned();
    }
    // Most chips give a power of two to the g, and walking adds a tenth or so.
    let counts = (median / 1.05).log2().round().exp2();
    match from_gravity(preview) {
        Ok(Scale { inferred: Some(unit), .. }) if unit != "mg" => format!(
            "{cause}: the numbers look like {unit}, so give --accel-unit {}",
            unit.replace('²', "2")
        ),
        Ok(_) => {
            format!("{cause}: give --accel-unit mg or, for raw counts, --accel-scale {counts}")
        }
        Err(_) if may_have_offset(preview) => format!(
            "{cause}: {OFFSET}; for other raw counts give how many make 1 g, perhaps --accel-scale \
             {counts}"
        ),
        Err(_) if median < 16.0 => format!("{cause}. Most likely {}", gravity::ABSENT),
        Err(_) => format!(
            "{cause}: for an accelerometer's raw counts give how many make 1 g, perhaps \
             --accel-scale {counts}; for other numbers, --accel-unit"
        ),
    }
}

/// The factors that an option or the names give.
pub fn stated(
    sensor: Sensor,
    names: [&str; 3],
    format: &Format,
) -> Result<Option<[f64; 3]>, String> {
    match format.unit(sensor) {
        Some(factor) => Ok(Some([factor; 3])),
        None => from_names(sensor, names),
    }
}

fn from_names(sensor: Sensor, names: [&str; 3]) -> Result<Option<[f64; 3]>, String> {
    let quantity = Quantity::Motion(sensor);
    let [x, y, z] = names.map(|name| {
        let unknown = || format!("the size of the unit in {} is not known", quoted(name));
        match names::unit(name, quantity) {
            Some(unit) => quantity.size_of(&unit).map(Some).ok_or_else(unknown),
            None if name.to_lowercase().contains("raw") => Err(unknown()),
            None => Ok(None),
        }
    });
    let sizes = [x?, y?, z?];
    // A unit that is written on one axis serves for the others.
    Ok(sizes.into_iter().flatten().next().map(|shared| sizes.map(|size| size.unwrap_or(shared))))
}

pub fn from_gravity(preview: &[[f64; 3]]) -> Result<Scale, String> {
    let median = magnitude_at(0.5, [1.0; 3], preview)
        .ok_or("no unit is stated, and the first samples are all zero or invalid")?;
    let band = UNITS.iter().find(|(unit, _, band)| band.contains(&(median * unit)));
    // Hard walking lifts the median in mg out of its band, but not the steady part.
    let is_hard =
        (1400.0..2600.0).contains(&median) && (700.0..1600.0).contains(&steady_size(preview));
    match band.or(UNITS.last().filter(|_| is_hard)) {
        Some((unit, name, _)) => Ok(Scale { factors: [*unit; 3], inferred: Some(name) }),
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
