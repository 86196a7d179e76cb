//! Finds how a file's first lines are divided, and which of them is the header.

use super::header::{self, HeaderReader};
use super::syntax::{DELIMITED, Splitter, Syntax};
use super::{labels, row::Row};
use crate::input::Line;
use crate::names;
use crate::number::looks_numeric;
use std::collections::BTreeMap;

/// How far above the first row, and into the file, a header is looked for.
const HEADER_LINES: usize = 200;
/// Text that is longer than this is judged by a part of it, so that a refusal is quick.
const JUDGED_BYTES: usize = 32 * 1024;

pub struct Layout {
    pub syntax: Syntax,
    /// The column names. They are empty if the file has none.
    pub names: Vec<String>,
    /// How many cells the rows have, which may be more than there are names.
    pub width: usize,
    /// The index of the header's line or, without a header, of the first row.
    pub header: usize,
    /// The index of the first line that may be a row.
    pub start: usize,
    /// The index of a line of each kind, if lines label their values. The commonest is first.
    pub kinds: Vec<usize>,
}

impl Layout {
    pub fn find(lines: &[Line]) -> Option<Self> {
        let mut headers = HeaderReader::new();
        if let Some(manifest) = Self::of_manifest(lines, &mut headers) {
            return Some(manifest);
        }
        let judged = judged(lines);
        let trials = DELIMITED.into_iter().chain([Syntax::Words, Syntax::Labelled]);
        let trials: Vec<_> = trials.map(|syntax| Trial::new(syntax, &judged)).collect();
        let most_rows = trials.iter().map(|trial| trial.rows).max()?;
        let mut fallback = None;
        for trial in trials.iter().filter(|trial| trial.rows > 0) {
            if trial.syntax == Syntax::Labelled {
                return Self::labelled(lines).or(fallback);
            }
            // Rows may be few among text, but then only a header vouches for them.
            let is_common = 2 * trial.rows > most_rows;
            let is_plain = 2 * trial.mixed_rows <= trial.rows;
            let Some((layout, is_named)) = Self::tabular(lines, trial, &mut headers) else {
                continue;
            };
            if (is_named && (is_common || is_plain)) || (is_common && is_plain) {
                return Some(layout);
            }
            fallback = fallback.or(Some(layout));
        }
        fallback.or_else(|| Self::without_rows(lines, &mut headers))
    }

    /// For so many lines that are no table.
    pub fn none(lines: usize) -> Self {
        let (names, kinds) = Default::default();
        Self { syntax: Syntax::Words, names, width: 0, header: 0, start: lines, kinds }
    }

    fn of_manifest(lines: &[Line], headers: &mut HeaderReader) -> Option<Self> {
        let may_be = |line: &Line| line.text.to_lowercase().contains("steps");
        let lines = lines.iter().enumerate().take(HEADER_LINES).filter(|(_, line)| may_be(line));
        Self::first_header(lines, headers, names::is_manifest)
    }

    fn without_rows(lines: &[Line], headers: &mut HeaderReader) -> Option<Self> {
        let first = within_budget(lines, 0..lines.len().min(HEADER_LINES));
        Self::first_header(
            first.into_iter().map(|index| (index, &lines[index])),
            headers,
            names::has_axes,
        )
    }

    fn first_header<'a>(
        lines: impl Iterator<Item = (usize, &'a Line)>,
        headers: &mut HeaderReader,
        is_header: fn(&[String]) -> bool,
    ) -> Option<Self> {
        let mut trials = lines.flat_map(|line| DELIMITED.map(|syntax| (line, syntax)));
        trials.find_map(|((header, line), syntax)| {
            let names = headers.delimited(line, syntax).filter(|names| is_header(names))?;
            Some(Self {
                syntax,
                width: names.len(),
                names,
                header,
                start: header + 1,
                kinds: Vec::new(),
            })
        })
    }

    /// Also says whether a header of the rows' width names a sensor's axes.
    fn tabular(lines: &[Line], trial: &Trial, headers: &mut HeaderReader) -> Option<(Self, bool)> {
        let &Trial { syntax, width, usual_width, .. } = trial;
        let mut splitter = Splitter::new(syntax);
        let mut is_row = |line: &Line| {
            let row = splitter.copy_of(line);
            is_numbers(&row) && (usual_width..=width).contains(&row.width())
        };
        // A preamble may hold a line or two of numbers, so the body starts at a run of rows.
        let first_row = lines.iter().position(&mut is_row)?;
        let mut run = 0;
        let body = lines.iter().skip(first_row).take(HEADER_LINES).position(|line| {
            run = if is_row(line) { run + 1 } else { 0 };
            run == 8
        });
        let body = first_row + body.map_or(0, |end| end - 7);

        let above = within_budget(lines, (body.saturating_sub(HEADER_LINES)..body).rev());
        // A capture that began mid-stream has its header where the board was reset.
        let below = (body..lines.len()).filter(|&index| !is_row(&lines[index])).take(20);
        let below = within_budget(lines, below);
        let mut fitting = |index: usize| headers.fitting(&lines[index], syntax, width);
        let mut named = above.iter().chain(&below).copied().find_map(|index| {
            fitting(index).filter(|names| names::has_axes(names)).map(|names| (index, names))
        });
        // An axis that shares its cell with a tag shows that more than this delimiter divides rows.
        let first = Splitter::new(syntax).copy_of(&lines[body]);
        let is_named = named.as_ref().is_some_and(|(_, names)| {
            let mut axes = names::triples(names).into_iter().flat_map(|triple| triple.columns);
            !axes.any(|column| is_mixed(first.cell(column)))
        });
        // A header may have more names than rows have cells, or fewer.
        named = named.or_else(|| {
            above.iter().copied().find_map(|index| {
                let is_beside = syntax == Syntax::Words && index + 1 == body;
                let names = headers.delimited(&lines[index], syntax);
                let names = names.or_else(|| {
                    headers.fitting(&lines[index], syntax, width - 1).filter(|_| is_beside)
                })?;
                names::has_axes(&names).then_some((index, names))
            })
        });
        let mut fitting = |index: usize| headers.fitting(&lines[index], syntax, width);
        // Words above spaced numbers are as likely to be a message as a header.
        let reach = if syntax == Syntax::Words { 1 } else { 4 };
        let unknown = || {
            (first_row.saturating_sub(reach)..first_row).rev().find_map(|index| {
                let is_divided = !matches!(syntax, Syntax::Delimited(delimiter)
                    if !lines[index].text.contains(char::from(delimiter)));
                let names = fitting(index).filter(|names| is_divided && !header::is_units(names));
                names.map(|names| (index, names))
            })
        };
        let (header, mut names, mut start) = match named.or_else(unknown) {
            Some((index, names)) if index < body + 8 => (index, names, index + 1),
            Some((index, names)) => (index, names, first_row),
            None => (first_row, vec![String::new(); width], first_row),
        };
        for index in (start..body).take(3) {
            let cells = headers.fitting(&lines[index], syntax, width);
            let cells = cells.or_else(|| headers.delimited(&lines[index], syntax));
            if let Some(units) = cells.filter(|cells| header::is_units(cells)) {
                header::join_units(&mut names, &units);
                start = index + 1;
                break;
            }
        }
        Some((Self { syntax, names, width, header, start, kinds: Vec::new() }, is_named))
    }

    fn labelled(lines: &[Line]) -> Option<Self> {
        let mut kinds = BTreeMap::new();
        let mut bytes = 0;
        for (index, line) in lines.iter().enumerate() {
            let shape = labels::shape(&line.text);
            if shape.matches('#').count() >= 3 {
                kinds.entry(shape).or_insert((0_usize, index)).0 += 1;
            }
            bytes += line.text.len();
            if bytes > 8 * JUDGED_BYTES {
                break;
            }
        }
        let mut kinds: Vec<_> = kinds.into_values().collect();
        kinds.sort_by_key(|&(count, index)| (std::cmp::Reverse(count), index));
        let &(most, first) = kinds.first()?;
        kinds.retain(|&(count, index)| index == first || (count >= 3 && 20 * count >= most));
        let kinds: Vec<_> = kinds.into_iter().map(|(_, index)| index).take(8).collect();
        let (names, start) = (labels::names(&lines[first].text), *kinds.iter().min()?);
        Some(Self {
            syntax: Syntax::Labelled,
            width: names.len(),
            names,
            header: first,
            start,
            kinds,
        })
    }
}

/// How well a syntax fits.
struct Trial {
    syntax: Syntax,
    /// Lines with three numbers or more.
    rows: usize,
    /// Those of them with a cell that holds a number and more.
    mixed_rows: usize,
    /// The narrowest and the widest that rows often are.
    usual_width: usize,
    width: usize,
}

impl Trial {
    fn new(syntax: Syntax, lines: &[&Line]) -> Self {
        let mut splitter = Splitter::new(syntax);
        let (mut widths, mut rows, mut mixed_rows) = (BTreeMap::new(), 0, 0);
        for row in lines.iter().map(|line| splitter.copy_of(line)).filter(is_numbers) {
            rows += 1;
            mixed_rows += usize::from(row.cells().any(is_mixed));
            *widths.entry(row.width()).or_insert(0) += 1;
        }
        let most = widths.values().copied().max().unwrap_or(0);
        widths.retain(|_, &mut count| count == most || (count >= 3 && 6 * count >= most));
        let [usual_width, width] = [widths.first_key_value(), widths.last_key_value()]
            .map(|entry| entry.map_or(0, |(&width, _)| width));
        Self { syntax, rows, mixed_rows, usual_width, width }
    }
}

/// Runs of lines from all over a long start, since a preamble may fill the top of it.
fn judged(lines: &[Line]) -> Vec<&Line> {
    let runs = (0..lines.len()).filter(|index| (index / 24).is_multiple_of(1 + lines.len() / 240));
    within_budget(lines, runs).into_iter().map(|index| &lines[index]).collect()
}

/// As many of these lines as fit in [`JUDGED_BYTES`], and one more.
fn within_budget(lines: &[Line], indices: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut bytes = 0;
    let fits = |&index: &usize| {
        let before = bytes;
        bytes += lines[index].text.len();
        before < JUDGED_BYTES
    };
    indices.take_while(fits).collect()
}

pub fn is_numbers(row: &Row) -> bool {
    !row.is_comment() && row.cells().filter(|cell| looks_numeric(cell)).nth(2).is_some()
}

/// True of `x: 1`, `(1`, `9.8g` and `12:01:02 0.5`, which show that the syntax is another.
fn is_mixed(cell: &str) -> bool {
    if looks_numeric(cell) {
        return false;
    }
    let is_decimal = |word: &str| word.contains('.') && looks_numeric(word);
    let last = cell.rsplit([' ', '\t']).next().unwrap_or_default();
    let after_label = cell.rsplit_once([':', '=']).is_some_and(|(label, value)| {
        !label.ends_with(|c: char| c.is_ascii_digit())
            && (value.is_empty() || looks_numeric(value.trim()))
    });
    let has_time = cell.contains(':') && cell.starts_with(|c: char| c.is_ascii_digit());
    after_label
        || looks_numeric(cell.trim_matches(['(', ')', '[', ']', '{', '}', '<', '>', ' ']))
        || is_decimal(cell.trim_end_matches(char::is_alphabetic).trim_end())
        || (last != cell && (is_decimal(last) || has_time && looks_numeric(last)))
        || cell.split([',', '\t', ' ']).all(looks_numeric)
        || (cell.contains("  ") || cell.contains('\t')) && looks_numeric(last)
}
