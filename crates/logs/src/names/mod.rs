//! What a column's name says: the quantity, the axis and the unit.

mod vocabulary;

use crate::units::{Quantity, Sensor};
use vocabulary::*;

const AXES: [&str; 3] = ["x", "y", "z"];
const MOTIONS: [Quantity; 2] = [Quantity::Motion(Sensor::Accel), Quantity::Motion(Sensor::Gyro)];
/// A longer cell is prose, and is not searched.
const LONGEST_NAME: usize = 120;

/// What three columns measure, by their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Accel,
    /// Acceleration that is said to have gravity removed.
    Linear,
    Gravity,
    Gyro,
    Other,
    /// Just `x`, `y` and `z`.
    Bare,
    Unknown,
}

impl Kind {
    pub fn of(sensor: Sensor) -> Self {
        if sensor == Sensor::Accel { Self::Accel } else { Self::Gyro }
    }
}

#[derive(Clone, Debug)]
pub struct Triple {
    pub columns: [usize; 3],
    pub kind: Kind,
    /// Whether the names say the kind and nothing more.
    pub is_plain: bool,
    /// Whether they are just `gx` and the like, which may be a gyroscope, gravity or g-force.
    pub is_just_g: bool,
}

/// One column's part in a [`Triple`].
struct Axis {
    column: usize,
    axis: usize,
    /// The name without its axis and unit.
    stem: String,
    kind: Kind,
    is_plain: bool,
}

impl Axis {
    fn of(column: usize, name: &str) -> Option<Self> {
        if name.len() > LONGEST_NAME {
            return None;
        }
        let unit =
            MOTIONS.into_iter().find_map(|quantity| Some((quantity, unit_of(name, quantity)?)));
        let mut words = words(&name[..unit.as_ref().map_or(name.len(), |(_, (at, _))| *at)]);
        words.retain(|word| !matches!(word.as_str(), "axis" | "raw"));
        let axis = take_axis(&mut words)?;
        let mut later = 0..;
        words.retain(|word| {
            later.next() == Some(0) || !MOTIONS.iter().any(|&quantity| is_unit_word(word, quantity))
        });
        let stem = words.concat();
        let is_one_of = |plain: &str| plain.split(' ').any(|word| word == stem);
        let has = |vocabulary: Vocabulary| vocabulary.is_in(&words);
        let is_plain = is_one_of(PLAIN_ACCEL) || is_one_of(PLAIN_GYRO);
        let unit = unit.filter(|(quantity, (_, unit))| quantity.size_of(unit).is_some());
        // A single letter says little beside a longer word, as in `acc_b_x`.
        let long_words: Vec<_> = words.iter().filter(|word| word.len() > 1).cloned().collect();
        let kind = match unit.map(|(quantity, _)| quantity) {
            Some(Quantity::Motion(Sensor::Gyro)) => Kind::Gyro,
            None if has(ANGLE) && !ACCEL.is_in(&long_words) => Kind::Other,
            _ if is_one_of(PLAIN_ACCEL) => Kind::Accel,
            _ if has(LINEAR) && !has(OTHER) => Kind::Linear,
            _ if has(GRAVITY) && !has(TOTAL) => Kind::Gravity,
            _ if GYRO.is_in(&long_words) => Kind::Gyro,
            _ if ACCEL.is_in(&long_words) && !OTHER.is_in(&long_words) => Kind::Accel,
            Some(_) if stem == "g" => Kind::Gravity,
            _ if OTHER.is_in(&long_words) => Kind::Other,
            _ if stem.is_empty() && !name.contains(['µ', 'μ']) => Kind::Bare,
            Some(_) => Kind::Accel,
            _ if has(ACCEL) => Kind::Accel,
            _ if has(GYRO) => Kind::Gyro,
            _ if has(OTHER) => Kind::Other,
            _ => Kind::Unknown,
        };
        Some(Self { column, axis, stem, kind, is_plain })
    }
}

/// Removes the axis from a name's words. It stands alone, or at one end of a word.
fn take_axis(words: &mut Vec<String>) -> Option<usize> {
    let axis_of = |word: &str| AXES.iter().position(|axis| *axis == word);
    if let Some(index) = words.iter().rposition(|word| axis_of(word).is_some()) {
        return axis_of(&words.remove(index));
    }
    let is_known = |rest: &str| {
        [ACCEL, GYRO, GRAVITY, LINEAR, OTHER].iter().any(|known| known.is_in(&[rest.to_owned()]))
    };
    let mut take = |accepts: &dyn Fn(&str) -> bool| {
        words.iter_mut().rev().find_map(|word| {
            let bare = word.replace("axis", "").replace("raw", "");
            let (axis, rest) = AXES.iter().enumerate().find_map(|(axis, letter)| {
                let rests = [bare.strip_suffix(letter), bare.strip_prefix(letter)];
                Some((axis, rests.into_iter().flatten().find(|rest| accepts(rest))?))
            })?;
            *word = rest.to_owned();
            Some(axis)
        })
    };
    take(&|rest| is_known(rest)).or_else(|| take(&|_| true))
}

/// The sets of X, Y and Z columns among these names.
pub fn triples(names: &[String]) -> Vec<Triple> {
    let mut axes: Vec<_> =
        names.iter().enumerate().filter_map(|(column, name)| Axis::of(column, name)).collect();
    let mut triples = Vec::new();
    // Names that are alike go together. Those left over need only be of one kind.
    let alike: fn(&Axis, &Axis) -> bool = |a, b| a.kind == b.kind && a.stem == b.stem;
    let akin: fn(&Axis, &Axis) -> bool = |a, b| a.kind == b.kind && a.kind != Kind::Unknown;
    for belong in [alike, akin] {
        let mut index = 0;
        while let Some(first) = axes.get(index) {
            let find = |axis| axes.iter().find(|other| other.axis == axis && belong(first, other));
            if let [Some(x), Some(y), Some(z)] = [0, 1, 2].map(find) {
                let columns = [x.column, y.column, z.column];
                let is_just_g = x.stem == "g";
                triples.push(Triple { columns, kind: x.kind, is_plain: x.is_plain, is_just_g });
                axes.retain(|axis| !columns.contains(&axis.column));
            } else {
                index += 1;
            }
        }
    }
    triples
}

/// Whether these cells name three axes of anything.
pub fn has_axes(cells: &[String]) -> bool {
    let has = |axis: [char; 2]| cells.iter().any(|cell| cell.contains(axis));
    let holds_value = |cell: &String| {
        cell.split([':', '=']).skip(1).any(|value| value.trim().parse::<f64>().is_ok())
    };
    [['x', 'X'], ['y', 'Y'], ['z', 'Z']].into_iter().all(has)
        && !cells.iter().any(holds_value)
        && !triples(cells).is_empty()
}

pub fn is_time(name: &str) -> bool {
    let words = words(name);
    // A whole name may be a unit, as `ms` is.
    let is_unit = |word: &String| word.len() > 1 && word != "min" && Quantity::Time.is_unit(word);
    TIME.is_in(&words) || (words.len() <= 2 && words.last().is_some_and(is_unit))
}

pub fn is_interval(name: &str) -> bool {
    INTERVAL.is_in(&words(name))
}

pub fn is_angle(name: &str) -> bool {
    ANGLE.is_in(&words(name))
}

/// Whether a line names a sensor and says nothing more, as `[Gyroscope data]` does.
pub fn is_title(line: &str) -> bool {
    let words = words(line);
    let is_sensor = |word: &String| TITLE.is_in(std::slice::from_ref(word));
    let is_filler = |word: &String| {
        TITLE_FILLER.split(' ').any(|filler| filler == word)
            || is_unit(word)
            || word.parse::<u32>().is_ok()
    };
    line.len() <= LONGEST_NAME
        && words.iter().all(|word| is_sensor(word) || is_filler(word))
        && words.iter().any(is_sensor)
}

pub fn is_counter(name: &str) -> bool {
    COUNTER.is_in(&words(name))
}

pub fn is_source(name: &str) -> bool {
    let name = compact(name);
    let stem =
        ["id", "type", "name"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name);
    SOURCES.split(' ').any(|known| known == stem)
}

pub fn is_true_steps(name: &str) -> bool {
    let name = compact(name);
    TRUE_STEPS.split(' ').any(|known| known == name)
}

/// The sensor that a row's tag, such as `ACC` or `TYPE_GYROSCOPE`, names.
pub fn kind_of_tag(tag: &str) -> Kind {
    let words = words(tag);
    if ACCEL.is_in(&words) && TOTAL.is_in(&words) && !LINEAR.is_in(&words) {
        return Kind::Accel;
    }
    let kinds = [
        (LINEAR, Kind::Linear),
        (GRAVITY, Kind::Gravity),
        (ACCEL, Kind::Accel),
        (GYRO, Kind::Gyro),
        (OTHER, Kind::Other),
    ];
    kinds.into_iter().find(|(known, _)| known.is_in(&words)).map_or(Kind::Unknown, |(_, kind)| kind)
}

/// A file's name is anyone's choice, so `a.csv` and `free_walk.csv` do not name a sensor.
pub fn kind_of_file(name: &str) -> Kind {
    let mut long = words(name);
    long.retain(|word| word.chars().count() > 2 || !word.is_ascii());
    let is_sensors = [ACCEL, GYRO, GRAVITY, OTHER].iter().any(|known| known.is_in(&long));
    if is_sensors || long.concat().contains("linear") { kind_of_tag(name) } else { Kind::Unknown }
}

pub fn is_unit(text: &str) -> bool {
    let unit = compact(text);
    MOTIONS.iter().chain([&Quantity::Time]).any(|quantity| quantity.is_unit(&unit))
}

/// Where a known unit of `quantity` starts at the end of a name, and that unit, compacted.
fn unit_of(name: &str, quantity: Quantity) -> Option<(usize, String)> {
    let starts = word_starts(name).filter(|&at| name.len() - at <= 24);
    let mut units = starts.map(|at| (at, compact(&name[at..])));
    units.find(|(at, unit)| quantity.is_unit(unit) && name[..*at].contains(char::is_alphanumeric))
}

/// The unit in a name, compacted: a known one at its end, or anything in brackets.
pub fn unit(name: &str, quantity: Quantity) -> Option<String> {
    let bracketed = || {
        let inside = compact(name[name.rfind(['(', '['])?..].split([')', ']']).next()?);
        (quantity.is_unit(&inside) || inside.len() > 1).then_some(inside)
    };
    // It may be within a name, as in `acc_mg_x`, or start a clock's, as in `seconds_elapsed`.
    let word = || {
        let mut words = words(name).into_iter().skip(usize::from(quantity != Quantity::Time));
        words.find(|word| is_unit_word(word, quantity))
    };
    unit_of(name, quantity).map(|(_, unit)| unit).or_else(bracketed).or_else(word)
}

fn is_unit_word(word: &str, quantity: Quantity) -> bool {
    word.len() > 1 && quantity.size_of(word).is_some()
}

/// The words of a name, compacted. Digits are words of their own.
fn words(name: &str) -> Vec<String> {
    let class = |c: char| (c.is_ascii_digit(), c < '\u{2e80}');
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';
    for c in name.chars().take(LONGEST_NAME) {
        let joins = !starts_word(before, c) && class(before) == class(c);
        match words.last_mut() {
            Some(word) if joins => word.push(c),
            _ => words.push(c.into()),
        }
        before = c;
    }
    words.iter().map(|word| compact(word)).filter(|word| !word.is_empty()).collect()
}

/// Lower-case letters and digits alone, so that `m/s²`, `M/S^2` and `m_s2` are alike.
pub fn compact(text: &str) -> String {
    let text = text.to_lowercase().replace('²', "2").replace('°', "deg").replace(['µ', 'μ'], "u");
    text.chars().filter(|c| c.is_alphanumeric()).collect()
}

fn word_starts(name: &str) -> impl Iterator<Item = usize> {
    let pairs = name.chars().zip(name.char_indices().skip(1));
    pairs.filter_map(|(before, (at, c))| starts_word(before, c).then_some(at))
}

/// A word starts after punctuation, or at a capital as in `timeMs`.
fn starts_word(before: char, c: char) -> bool {
    !before.is_alphanumeric() || (before.is_lowercase() && c.is_uppercase())
}

/// The column of this name, whatever its case and punctuation.
pub fn position(names: &[String], name: &str) -> Option<usize> {
    names.iter().position(|other| compact(other) == compact(name))
}

pub fn is_manifest(names: &[String]) -> bool {
    position(names, "file").is_some() && position(names, "steps").is_some()
}
