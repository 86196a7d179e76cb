//! What a column's name says: the quantity, the axis and the unit.

use super::Sensor;
use super::units::Quantity;

const ACCEL_WORDS: &[&str] = &[
    "a",
    "ac",
    "acc",
    "accl",
    "accel",
    "acceleration",
    "accelerometer",
    "accelerometeracceleration",
    "gf",
    "gforce",
    "totalacc",
];
const GYRO_WORDS: &[&str] = &[
    "g",
    "gy",
    "gyr",
    "gyro",
    "gyroscope",
    "gyrorotation",
    "w",
    "omega",
    "rotationrate",
    "angularrate",
    "angularvelocity",
];
const TIME_WORDS: &[&str] =
    &["t", "ts", "time", "datetime", "elapsed", "elapsedtime", "secondselapsed", "epoch", "uptime"];

/// A name in two parts, each reduced by [`compact`].
pub struct Name {
    stem: String,
    pub unit: Option<String>,
}

impl Name {
    /// Splits off a unit in brackets, or a known unit of `quantity` at the end.
    pub fn new(name: &str, quantity: Quantity) -> Self {
        let parts = |at: usize| (compact(&name[..at]), compact(&name[at..]));
        let bracketed = name.rfind(['(', '[']).map(parts).filter(|(_, unit)| unit.len() > 1);
        let split = word_starts(name)
            .map(parts)
            .find(|(stem, unit)| !stem.is_empty() && quantity.is_unit(unit))
            .or(bracketed);
        match split {
            Some((stem, unit)) => Self { stem, unit: Some(unit) },
            None => {
                // A time column may be named after its unit alone, as in `millis`.
                let stem = compact(name);
                let unit =
                    (quantity == Quantity::Time && quantity.is_unit(&stem)).then(|| stem.clone());
                Self { stem, unit }
            }
        }
    }
}

/// How surely `name` is this axis of the sensor: 2 for `acc_x`, 1 for a bare `x`, or 0.
pub fn axis_match(name: &str, sensor: Sensor, axis: char) -> u8 {
    let quantity = Quantity::Motion(sensor);
    let Name { stem, unit } = Name::new(name, quantity);
    let stem = stem.replace("axis", "").replace("raw", "");
    let words = if sensor == Sensor::Accel { ACCEL_WORDS } else { GYRO_WORDS };
    // `X (g)` and `x_g` are acceleration, not a gyroscope named `g`.
    let word = stem.strip_suffix(axis).or(stem.strip_prefix(axis).filter(|&word| word != "g"));
    match (word, unit) {
        (Some(word), _) if words.contains(&word) => 2,
        (Some(""), Some(unit)) => u8::from(
            quantity.size_of(&unit).is_some() || sensor == Sensor::Accel && quantity.is_unit(&unit),
        ),
        (Some(""), None) => u8::from(sensor == Sensor::Accel),
        _ => 0,
    }
}

pub fn is_time(name: &str) -> bool {
    let Name { stem, unit } = Name::new(name, Quantity::Time);
    TIME_WORDS.contains(&stem.as_str())
        || stem.contains("timestamp")
        || (stem.len() > 1 && unit.is_some_and(|unit| unit == stem || stem.contains("time")))
}

/// Lower-case letters and digits alone, so that `m/s²`, `M/S^2` and `m_s2` are alike.
pub fn compact(text: &str) -> String {
    let text = text.to_lowercase().replace('²', "2").replace('°', "deg").replace(['µ', 'μ'], "u");
    text.chars().filter(|c| c.is_alphanumeric()).collect()
}

/// Where a word starts after punctuation, or at a capital as in `timeMs`.
fn word_starts(name: &str) -> impl Iterator<Item = usize> {
    let pairs = name.chars().zip(name.char_indices().skip(1));
    pairs.filter_map(|(before, (at, c))| {
        (!before.is_alphanumeric() || (before.is_lowercase() && c.is_uppercase())).then_some(at)
    })
}
