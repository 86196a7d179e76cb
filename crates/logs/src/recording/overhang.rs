//! Rows that have more cells than their header has names.

use super::guess;
use super::preview::{Preview, rises};
use crate::format::Format;
use crate::names::{self, Kind};
use crate::table::{Row, Table};
use std::collections::HashSet;

/// Fewer rows cannot show which cells the names belong to.
const FEWEST_ROWS: usize = 8;
/// No more cells than this are looked for before the first name.
const MOST_BEFORE: usize = 8;

/// Gives the cells that have no name an empty one, and returns a note if there are any. Most come
/// last, but a time or an index may come first.
pub fn name_all(table: &mut Table, format: &Format) -> Option<String> {
    let named = table.names.len();
    let extra = table.width.checked_sub(named).filter(|&extra| extra > 0)?;
    let triple =
        names::triples(&table.names).into_iter().min_by_key(|triple| triple.kind != Kind::Accel)?;
    let time = table.names.iter().position(|name| names::is_time(name));
    table.names.resize(table.width, String::new());
    let preview = Preview::new(table, format.decimal, |_| true);
    let axes = |before: usize| triple.columns.map(|column| column + before);
    let fits = |&before: &usize| {
        let is_clock = |column: usize| {
            rises(preview.numbers(column))
                || preview.numbers(column).iter().all(|value| value.is_nan())
        };
        let is_axis = |&column: &usize| {
            // A sensor's number varies too, where sensors take turns, but it has few values.
            let values = preview.numbers(column);
            guess::varies(values)
                && values.iter().map(|value| value.to_bits()).collect::<HashSet<_>>().len() > 4
        };
        axes(before).iter().all(is_axis)
            && (before == 0 || time.is_none_or(|time| is_clock(time + before)))
    };
    let fitting: Vec<_> = (0..=extra.min(MOST_BEFORE)).filter(fits).map(axes).collect();
    let best = guess::nearest_to_1_g(&preview, &fitting, format).or(fitting.first().copied());
    let Some(best) =
        best.filter(|_| preview.rows.len() >= FEWEST_ROWS && !has_split_numbers(&preview))
    else {
        table.names.truncate(named);
        return None;
    };
    let before = best[0] - triple.columns[0];
    table.names.rotate_right(before);
    Some(format!(
        "rows have {} cells, and the header's {named} names are taken to start at column {} (see --accel-columns)",
        table.width,
        before + 1
    ))
}

/// Whether decimal commas have cut numbers in two, as the `04` of `0,04` shows.
fn has_split_numbers(preview: &Preview) -> bool {
    let is_fraction = |cell: &str| {
        cell.len() > 1 && cell.starts_with('0') && cell.bytes().all(|byte| byte.is_ascii_digit())
    };
    let is_split = |row: &&&Row| !row.text().contains('.') && row.cells().skip(1).any(is_fraction);
    50 * preview.rows.iter().filter(is_split).count() > preview.rows.len()
}
