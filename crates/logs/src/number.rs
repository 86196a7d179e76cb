//! Numbers with either decimal mark, and with or without thousands separators.

use crate::problem::quoted;

/// No number with separators is longer.
const LONGEST: usize = 64;

/// What stands before a number's fraction: `9.81` or `9,81`.
#[allow(missing_docs, reason = "clap would show them, and make all of `--help` twice as long")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    /// The mark that a cell proves to be in use. `1,234` proves nothing; `0,234` and `1,23` do.
    pub(crate) fn shown_by(cell: &str) -> Option<Self> {
        match (Self::Point.read(cell), Self::Comma.read(cell)) {
            (Some(_), None) => Some(Self::Point),
            (None, Some(_)) => Some(Self::Comma),
            _ => None,
        }
    }

    pub(crate) fn read(self, cell: &str) -> Option<f64> {
        let (mark, separator) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        if !cell.contains(separator)
            && let Ok(value) = cell.parse()
        {
            return Some(value);
        }
        let starts_well = |c: char| c.is_ascii_digit() || "+-.,\u{2212}".contains(c);
        if !cell.starts_with(starts_well) || cell.len() > LONGEST || cell.contains(':') {
            return None;
        }
        let cell = cell.replace('\u{2212}', "-");
        let (whole, fraction) = cell.split_once(mark).unwrap_or((&cell, ""));
        let groups: Vec<_> =
            whole.split([separator, ' ', '\u{a0}', '\u{202f}', '\'', '’']).collect();
        if let [first, rest @ ..] = &groups[..]
            && !rest.is_empty()
        {
            let first = first.trim_start_matches(['-', '+']);
            let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
            if !leads || rest.iter().any(|group| group.len() != 3) {
                return None;
            }
        }
        format!("{}.{fraction}", groups.concat()).parse().ok()
    }
}

pub fn looks_numeric(cell: &str) -> bool {
    DecimalMark::Point.read(cell).or_else(|| DecimalMark::Comma.read(cell)).is_some()
}

pub fn is_missing(cell: &str) -> bool {
    ["", "na", "n/a", "#n/a", "nan", "null"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// The value of a cell: NaN if it is empty or marked as missing.
pub fn parse(cell: &str, mark: Option<DecimalMark>) -> Result<f64, String> {
    if is_missing(cell) {
        return Ok(f64::NAN);
    }
    let value = match mark {
        Some(mark) => mark.read(cell),
        None => match (DecimalMark::Point.read(cell), DecimalMark::Comma.read(cell)) {
            (Some(point), Some(comma)) if point.is_finite() && point != comma => {
                return Err(format!(
                    "{} may be {point} or {comma}: give --decimal point or --decimal comma",
                    quoted(cell)
                ));
            }
            (point, comma) => point.or(comma),
        },
    };
    value.ok_or_else(|| {
        if looks_numeric(cell) {
            format!("{} has another decimal mark than expected (see --decimal)", quoted(cell))
        } else {
            format!("{} is not a number", quoted(cell))
        }
    })
}
