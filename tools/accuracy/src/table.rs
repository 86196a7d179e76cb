//! Tables of figures, and their places in the manual.

use anyhow::{Context, Result};
use std::fmt;

#[derive(Clone, Default)]
pub struct Cell {
    pub text: String,
    pub value: Option<f64>,
}

impl Cell {
    /// Percentages get one decimal, and other units none.
    pub fn figure(value: Option<f64>, unit: &str) -> Self {
        let text = value.map(|value| match unit {
            // Adding zero turns −0.0 into 0.0.
            "%" => format!("{:.1} %", (value * 10.0).round() / 10.0 + 0.0).replace('-', "−"),
            _ => format!("{} {unit}", thousands(value.round() as u64)),
        });
        Self { text: text.unwrap_or_default(), value }
    }

    pub fn percent(value: Option<f64>) -> Self {
        Self::figure(value, "%")
    }

    /// A cell that no promise reads.
    pub fn text(text: impl ToString) -> Self {
        Self { text: text.to_string(), value: None }
    }
}

pub fn thousands(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

pub struct Table {
    headings: Vec<String>,
    rows: Vec<(String, Vec<Cell>)>,
}

impl Table {
    pub fn new<'a>(corner: &'a str, columns: impl IntoIterator<Item = &'a str>) -> Self {
        let headings = [corner].into_iter().chain(columns).map(String::from).collect();
        Self { headings, rows: Vec::new() }
    }

    pub fn push(&mut self, label: impl ToString, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push((label.to_string(), cells.into_iter().collect()));
    }

    /// The figures in the rows whose labels hold `row`, and the columns whose headings hold `column`.
    pub fn figures(&self, row: &str, column: &str) -> Vec<f64> {
        let rows = self.rows.iter().filter(|(label, _)| label.contains(row));
        let cells = rows.flat_map(|(_, cells)| self.headings[1..].iter().zip(cells));
        cells.filter(|(heading, _)| heading.contains(column)).filter_map(|c| c.1.value).collect()
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "| {} |", self.headings.join(" | "))?;
        writeln!(f, "|---|{}", "--:|".repeat(self.headings.len() - 1))?;
        for (label, cells) in &self.rows {
            let cells: Vec<_> = cells.iter().map(|cell| cell.text.as_str()).collect();
            writeln!(f, "| {label} | {} |", cells.join(" | "))?;
        }
        Ok(())
    }
}

/// `page`, with `text` between the lines `<!-- table NAME -->` and `<!-- end -->`.
pub fn splice(page: &str, name: &str, text: &str) -> Result<String> {
    let start = format!("<!-- table {name} -->\n");
    let (before, rest) = page.split_once(&start).with_context(|| format!("no table {name}"))?;
    let end = rest.find("<!-- end -->").filter(|&end| !rest[..end].contains("<!-- table"));
    let end = end.with_context(|| format!("the table {name} has no end"))?;
    Ok([before, &start, text, &rest[end..]].concat())
}

#[test]
fn a_stale_table_is_rewritten_and_nothing_else() {
    let page =
        |a| format!("x\n<!-- table a -->\n{a}<!-- end -->\n<!-- table b -->\n<!-- end -->\n");
    assert_eq!(splice(&page("old\n"), "a", "new\n").unwrap(), page("new\n"));
    assert!(splice(&page(""), "c", "").is_err());
    assert!(splice(&page("").replacen("<!-- end -->", "", 1), "a", "").is_err());
}
