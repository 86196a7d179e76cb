//! Acceleration and gravity that a phone saved as two tables, set side by side.

use super::Sheet;
use crate::input::{Input, Line, Next};
use crate::names::{self, Kind, compact};
use crate::number::DecimalMark;
use crate::problem::{Problem, Result};
use crate::table::{Row, Table};

/// A sheet for each acceleration that has a `Gravity` beside it.
pub fn all(sheets: &[Sheet]) -> Vec<Sheet> {
    let is = |sheet: &Sheet, names: &[&str]| names.contains(&compact(sheet.parts().1).as_str());
    let join = |gravity: &Sheet| {
        let mut beside = sheets.iter().filter(|sheet| sheet.parts().0 == gravity.parts().0);
        let motion = beside.clone().find(|sheet| is(sheet, &["accelerometer"]));
        let motion = motion.or_else(|| beside.find(|sheet| sheet.kind() == Kind::Linear))?;
        let name = [motion.parts().0, "Accelerometer with Gravity"].join("/");
        let (motion, gravity) = (motion.open.clone(), gravity.open.clone());
        let open = move || table(Timed::new(motion()?)?, Timed::new(gravity()?)?);
        Some(Sheet::new(name.trim_start_matches('/').to_owned(), open))
    };
    sheets.iter().filter(|sheet| is(sheet, &["gravity"])).filter_map(join).collect()
}

/// Each row of the motion, with the gravity that is nearest to it in time.
fn table(mut motion: Timed, mut gravity: Timed) -> Result<Table> {
    let preamble = std::mem::take(&mut motion.table.preamble);
    let names = motion
        .table
        .names
        .iter()
        .cloned()
        .chain(["x", "y", "z"].map(|axis| format!("gravity {axis}")));
    let header =
        Line { number: motion.table.header_line, text: names.collect::<Vec<_>>().join("\t") };
    let (mut nearest, mut later) = (gravity.next()?, gravity.next()?);
    let mut next_line = move || {
        let Some((time, row)) = motion.next()? else { return Ok(None) };
        let distance =
            |row: &Option<(f64, Row)>| row.as_ref().map_or(f64::MAX, |(at, _)| (at - time).abs());
        while later.is_some() && distance(&later) <= distance(&nearest) {
            nearest = std::mem::replace(&mut later, gravity.next()?);
        }
        let own = (0..motion.table.names.len()).map(|column| row.cell(column));
        let added = nearest.iter().flat_map(|(_, row)| gravity.axes.map(|column| row.cell(column)));
        Ok(Some(Line { number: row.line, text: own.chain(added).collect::<Vec<_>>().join("\t") }))
    };
    let lines = [Ok(header)].into_iter().chain(std::iter::from_fn(move || next_line().transpose()));
    let mut table = Table::new(Input::of_lines(lines))?;
    table.preamble = preamble;
    Ok(table)
}

struct Timed {
    table: Table,
    time: usize,
    axes: [usize; 3],
}

impl Timed {
    fn new(table: Table) -> Result<Self> {
        let time = table.names.iter().position(|name| names::is_time(name));
        let axes = names::triples(&table.names).first().map(|triple| triple.columns);
        let cause = "to be added up, acceleration and gravity each need a time and three axes";
        let (time, axes) = time.zip(axes).ok_or_else(|| Problem::at(table.header_line, cause))?;
        Ok(Self { table, time, axes })
    }

    /// The next row that has a time.
    fn next(&mut self) -> Result<Option<(f64, Row)>> {
        while let Next::Item(row) = self.table.next_row()? {
            let cell = row.cell(self.time);
            let time = DecimalMark::Point.read(&cell.replace(',', "."));
            if let Some(time) = time.filter(|time| time.is_finite()) {
                return Ok(Some((time, row)));
            }
        }
        Ok(None)
    }
}
