//! Finds acceleration by what columns hold, where their names say nothing.

use super::preview::{Preview, numbered, rises};
use super::scale;
use crate::format::Format;
use crate::gravity;
use crate::names::{self, Kind, Triple};
use crate::signal::{
    change_over, far_change, magnitude, magnitude_at, mean, median, roughness, size_at, steadiness,
};
use crate::units::Sensor;

/// Columns, and a note on how they were found.
pub type Found = Option<([usize; 3], Option<String>)>;

pub fn guessed(axes: [usize; 3]) -> ([usize; 3], Option<String>) {
    let note = format!(
        "no name says where the acceleration is; columns {} are a guess, since they hold about 1 g \
         (see --accel-columns)",
        numbered(axes)
    );
    (axes, Some(note))
}

pub fn unknown(triples: &[Triple]) -> Vec<[usize; 3]> {
    let unknown = triples.iter().filter(|triple| triple.kind == Kind::Unknown);
    unknown.map(|triple| triple.columns).collect()
}

pub fn accelerometer(
    preview: &Preview,
    triples: &[Triple],
    format: &Format,
) -> Result<Found, String> {
    if let [only @ Triple { is_just_g: true, .. }] = triples
        && has_impacts(preview, only.columns)
        && let Some(axes) = nearest_to_1_g(preview, &[only.columns], format)
    {
        return Ok(Some(guessed(axes)));
    }
    let is_named = |column: usize| {
        triples
            .iter()
            .any(|triple| triple.kind != Kind::Unknown && triple.columns.contains(&column))
    };
    let mut measured = measured(preview);
    measured.retain(|&column| !is_named(column) && !is_magnitude(preview, column));
    let threes =
        |step| measured.windows(3).step_by(step).map(|three| [three[0], three[1], three[2]]);
    // Sensors mostly come in threes, and an axis or two of one may look like 1 g beside anything.
    let in_threes = threes(3).filter(|_| measured.len().is_multiple_of(3)).collect();
    for candidates in [unknown(triples), in_threes, threes(1).collect()] {
        if let Some(axes) = nearest_to_1_g(preview, &candidates, format) {
            if candidates.iter().any(|&others| is_gravity_of(preview, axes, others)) {
                return Err(format!(
                    "columns {0} look like gravity alone, with the movement beside them: add a header \
                 that names them gravity_x and so on or, if they are the accelerometer, give --accel-columns {0}",
                    numbered(axes)
                ));
            }
            return Ok(Some(guessed(axes)));
        }
    }
    // With no choice to make, the check of their unit can say what is wrong with them.
    Ok(match (&unknown(triples)[..], &measured[..]) {
        (&[axes], _) => Some(guessed(axes)),
        (_, &[x, y, z]) => Some(guessed([x, y, z])),
        _ if preview.table.names == ["", "", ""] => Some(([0, 1, 2], None)),
        _ if triples.iter().any(|triple| triple.kind == Kind::Gravity) => {
            return Err(gravity::ALONE.to_owned());
        }
        (_, [_, _, _, ..]) => {
            return Err("no three columns hold about 1 g: record the accelerometer with gravity \
                or, if it is here in raw counts, give --accel-columns X,Y,Z and --accel-scale"
                .to_owned());
        }
        _ => None,
    })
}

/// Whether the length varies more than that of an app's estimate of gravity.
fn has_impacts(preview: &Preview, columns: [usize; 3]) -> bool {
    let samples = preview.axes(columns);
    let size = |share| size_at(share, &samples);
    size(0.95) > 1.4 * size(0.05) && size(0.95) > 1.15 * size(0.5)
}

/// The columns that vary as a sensor's do, unlike a label, a counter or a clock.
pub fn measured(preview: &Preview) -> Vec<usize> {
    let is_measured =
        |&column: &usize| varies(preview.numbers(column)) && !names::is_time(preview.name(column));
    (0..preview.width()).filter(is_measured).collect()
}

pub fn varies(values: &[f64]) -> bool {
    let changes = values.windows(2).filter(|pair| (pair[0] - pair[1]).abs() > 0.0).count();
    100 * changes > values.len() && !rises(values)
}

/// The median in g, if the columns are steady and of gravity's size in a unit that they may have.
fn gravity_in(preview: &Preview, columns: [usize; 3], format: &Format) -> Option<f64> {
    let samples = preview.axes(columns);
    let names = columns.map(|column| preview.name(column));
    let scale = scale::Scale::settle(Sensor::Accel, names, &samples, format).ok()?;
    magnitude_at(0.5, scale.factors, &samples)
        .filter(|&g| g > 0.6 && steadiness(&samples) >= gravity::STEADY)
}

pub fn has_gravity(preview: &Preview, columns: [usize; 3], format: &Format) -> bool {
    gravity_in(preview, columns, format).is_some()
}

pub fn nearest_to_1_g(
    preview: &Preview,
    candidates: &[[usize; 3]],
    format: &Format,
) -> Option<[usize; 3]> {
    let misfit = |columns: [usize; 3]| {
        let samples = preview.axes(columns);
        let g = gravity_in(preview, columns, format).filter(|_| !gravity::is_alone(&samples))?;
        // Only hard movement takes an accelerometer far over 1 g. Angles are anywhere, and quiet.
        if g < 0.75 || g > 1.3 && !has_impacts(preview, columns) {
            return None;
        }
        // A sensor's axes move together, which a temperature or a gyroscope beside them does not.
        let changes = [0, 1, 2].map(|axis| {
            let alone: Vec<_> = samples.iter().map(|axes| [axes[axis], 0.0, 0.0]).collect();
            change_over(1, &alone).max(far_change(&alone) / 100.0)
        });
        let [least, most] = [f64::min, f64::max].map(|pick| changes.into_iter().reduce(pick));
        let unlikeness = most? / least?;
        (unlikeness < 30.0 || scale::averages_1_g(&samples, format))
            .then(|| ((g / 1.05).ln().abs() + 0.1 * unlikeness.ln().min(10.0), columns))
    };
    let fits = candidates.iter().take(64).filter_map(|&columns| misfit(columns));
    fits.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, columns)| columns)
}

/// Whether columns are an app's estimate of gravity, with the movement in the others.
pub fn is_gravity_of(preview: &Preview, columns: [usize; 3], others: [usize; 3]) -> bool {
    let [own, movement] = [columns, others].map(|columns| preview.axes(columns));
    let g = size_at(0.5, &own);
    // A swinging arm varies the estimate's length, and then its smoothness must be plainer.
    let keeps_length = size_at(0.9, &own) - size_at(0.1, &own) < size_at(0.5, &movement);
    let smoother_by = if keeps_length { 5.0 } else { 10.0 };
    steadiness(&movement) < gravity::STEADY
        && (0.1 * g..1.5 * g).contains(&size_at(0.5, &movement))
        && smoother_by * change_over(1, &own) < change_over(1, &movement)
}

/// Whether columns glide, as angles do, beside rougher ones that may be linear acceleration.
pub fn may_be_angles(preview: &Preview, columns: [usize; 3]) -> bool {
    let own = roughness(&preview.axes(columns));
    let mut others = measured(preview);
    others.retain(|column| !columns.contains(column));
    others.windows(3).take(64).any(|three| {
        let movement = preview.axes([three[0], three[1], three[2]]);
        steadiness(&movement) < gravity::STEADY && roughness(&movement) > 1.5 * own
    })
}

/// Whether two sets of columns change together, as acceleration does with and without gravity.
pub fn move_together(preview: &Preview, columns: [usize; 3], others: [usize; 3]) -> bool {
    let changes = |columns| -> Vec<f64> {
        preview
            .axes(columns)
            .windows(2)
            .flat_map(|pair| [0, 1, 2].map(|axis| pair[1][axis] - pair[0][axis]))
            .collect()
    };
    let [own, other] = [columns, others].map(changes);
    let product = |a: &[f64], b: &[f64]| mean(a.iter().zip(b).map(|(a, b)| a * b));
    product(&own, &other).abs() > 0.4 * (product(&own, &own) * product(&other, &other)).sqrt()
}

/// Whether a column is the length of the three that follow it, or that come before.
fn is_magnitude(preview: &Preview, column: usize) -> bool {
    let starts =
        [column.checked_sub(3), Some(column + 1).filter(|start| start + 3 <= preview.width())];
    starts.into_iter().flatten().any(|start| {
        let pairs =
            preview.axes([start, start + 1, start + 2]).into_iter().zip(preview.numbers(column));
        let errors = pairs.map(|(axes, length)| (magnitude(axes) / length - 1.0).abs());
        median(errors).is_some_and(|error| error < 0.005)
            && preview.numbers(column).iter().all(|&length| length >= 0.0)
    })
}
