//! Text as a header and a stream of rows. Recordings and manifests both use it.

mod header;
mod labels;
mod layout;
mod prefix;
mod row;
mod sections;
mod stacked;
mod syntax;
mod words;

pub use row::{MONITOR_TIME, Row};

use crate::input::{Input, Line, NOT_TEXT, Next};
use crate::names::{Kind, compact};
use crate::number::DecimalMark;
use crate::problem::{Problem, Result};
use header::HeaderReader;
use layout::Layout;
use row::MAX_COLUMNS;
use sections::Sections;
use stacked::Stack;
use std::collections::VecDeque;
use syntax::{Splitter, Syntax};

/// The bounds of the look ahead that settles the layout, the columns and the units.
const PREVIEW_LINES: usize = 2400;
const PREVIEW_BYTES: usize = 1 << 20;
/// A live stream is settled sooner: by this many rows, or by a few once it has been idle often.
const LIVE_ROWS: usize = 256;
const FEW_LIVE_ROWS: usize = 20;
const LIVE_WAITS: usize = 10;
/// A small gzip file can expand to blank lines for hours.
const MAX_BLANK_LINES: u64 = 100_000;
/// Lines that hold one axis each are shorter than this, on average.
const STACKED_LINE_BYTES: usize = 100;
/// How many lines a quoted cell may span.
const MAX_CELL_LINES: usize = 32;
/// How many lines are searched for the rows that an option picks: over ten hours at 100 Hz.
const MOST_SEARCHED: usize = 4_000_000;

pub struct Table {
    /// Why the lines are no table, if they are not. Then a later section may be.
    pub fault: Option<Problem>,
    /// What the section or the sheet is called, compacted, and what it is said to hold.
    pub title: String,
    pub kind: Option<Kind>,
    /// Whether it is one of a bundle's tables.
    pub is_sheet: bool,
    /// How many cells the rows have, which may be more than there are names.
    pub width: usize,
    /// The column names. They are empty strings if the file has no header.
    pub names: Vec<String>,
    /// The line of the header or, without one, of the first row.
    pub header_line: u64,
    /// The lines above the rows, but for the header.
    pub preamble: Vec<String>,
    /// The first rows, which [`next_row`](Self::next_row) has yet to return.
    pub preview: VecDeque<Row>,
    /// A line of each kind, if lines label their values. The commonest is first.
    pub kinds: Vec<String>,
    shape: Option<String>,
    usual_shapes: Vec<String>,
    splitter: Splitter,
    headers: HeaderReader,
    unsplit: VecDeque<Line>,
    stack: Option<Stack>,
    input: Sections,
}

impl Table {
    pub fn new(input: Input) -> Result<Self> {
        Self::of_section(Sections::new(input))
    }

    fn of_section(mut input: Sections) -> Result<Self> {
        let lines = first_lines(&mut input)?;
        if is_binary(&lines) {
            return Err(Problem::at(1, NOT_TEXT));
        }
        if is_hexadecimal(&lines) {
            let cause = "the samples are in a maker's own code, written in hexadecimal: export them as \
                CSV with the maker's software, such as GENEActiv's Data Converter";
            return Err(Problem::at(1, cause));
        }
        let (joined, stack) = unstacked(&lines).unzip();
        let mut lines = joined.unwrap_or(lines);
        let layout = Layout::find(&lines);
        let first_line = lines.first().map_or(1, |line| line.number);
        let mut fault = layout.is_none().then(|| Problem::at(first_line, why_no_table(&lines)));
        let header_line = layout.as_ref().map_or(0, |layout| lines[layout.header].number);
        let Layout { syntax, names, width, start, kinds, .. } =
            layout.unwrap_or(Layout::none(lines.len()));
        if lines.len() < FEW_LIVE_ROWS && input.lines_aside() > 10 * FEW_LIVE_ROWS {
            fault = Some(Problem::at(first_line, "this section has too few rows to count"));
        }
        if names.len().max(width) > MAX_COLUMNS {
            return Err(Problem::at(header_line, format!("there are over {MAX_COLUMNS} columns")));
        }
        let kinds: Vec<_> = kinds.into_iter().map(|index| lines[index].text.clone()).collect();
        let unsplit = lines.split_off(start).into();
        lines.retain(|line| line.number != header_line && !row::trim(&line.text).is_empty());
        let heading = input.heading();
        let mut table = Self {
            fault,
            title: heading.and_then(|heading| heading.title.clone()).unwrap_or_default(),
            kind: heading.and_then(|heading| heading.kind),
            is_sheet: false,
            width,
            names,
            header_line,
            preamble: lines.into_iter().map(|line| line.text).collect(),
            preview: VecDeque::new(),
            shape: kinds.first().map(|line| labels::shape(line)),
            usual_shapes: Vec::new(),
            kinds,
            splitter: Splitter::new(syntax),
            headers: HeaderReader::new(),
            unsplit,
            stack,
            input,
        };
        // An open quote reads ahead, which must not draw the rest of the file into the preview.
        let last = table.unsplit.back().map_or(0, |line| line.number);
        while let Some(line) = table.unsplit.pop_front_if(|line| line.number <= last) {
            let row = table.split(line)?;
            table.preview.extend(row);
        }
        if table.shape.is_some() {
            let shapes = shapes(table.preview.iter().map(Row::text), 1);
            let most = shapes.iter().map(|&(_, count)| count).max().unwrap_or(0);
            let usual = shapes.into_iter().filter(|&(_, count)| count >= 3 && 20 * count >= most);
            table.usual_shapes = usual.map(|(shape, _)| shape).take(16).collect();
        }
        Ok(table)
    }

    pub fn into_sheet(self, name: &str, kind: Kind) -> Self {
        Self { title: compact(name), kind: Some(kind), is_sheet: true, ..self }
    }

    /// The section after this one. Lines that were no table may have given its rate.
    pub fn next_section(mut self) -> Option<Self> {
        if self.is_sheet || !self.input.advance() {
            return None;
        }
        let mut next = Self::of_section(self.input).ok()?;
        if self.fault.is_some() && self.preamble.len() < FEW_LIVE_ROWS {
            next.preamble.extend(self.preamble);
        }
        Some(next)
    }

    /// Stays with this section, and skips the others from here on.
    pub fn settled(mut self) -> Self {
        self.input.settle();
        self
    }

    pub fn has_other_sections(&self) -> bool {
        self.input.has_others
    }

    pub fn note(&self) -> Option<String> {
        let line = self.header_line;
        let note = || {
            format!(
                "the section at line {line} is read, and other sensors' are skipped (see --rows)"
            )
        };
        self.has_other_sections().then(note)
    }

    /// Reads on until the preview has enough rows that `keeps`, dropping the others. Returns how many.
    pub fn seek(&mut self, keeps: impl Fn(&Row) -> bool) -> Result<u64> {
        if self.preview.iter().filter(|row| keeps(row)).count() >= FEW_LIVE_ROWS * 5 {
            return Ok(0);
        }
        let (mut kept, mut bytes, mut dropped) = (VecDeque::new(), 0, 0);
        while kept.len() < PREVIEW_LINES && bytes < PREVIEW_BYTES && dropped < MOST_SEARCHED {
            match self.next_row()? {
                Next::Item(row) if keeps(&row) => {
                    bytes += row.text().len();
                    kept.push_back(row);
                }
                Next::Item(_) => dropped += 1,
                Next::Idle | Next::End => break,
            }
        }
        kept.append(&mut self.preview);
        self.preview = kept;
        Ok(dropped as u64)
    }

    pub fn is_live(&self) -> bool {
        self.input.is_live()
    }

    /// The names that a kind of labelled line gives its values.
    pub fn names_of_kind(&self, kind: usize) -> Vec<String> {
        labels::names(&self.kinds[kind])
    }

    pub fn choose_kind(&mut self, kind: usize) {
        self.names = self.names_of_kind(kind);
        self.shape = Some(labels::shape(&self.kinds[kind]));
    }

    /// Whether the row labels its values otherwise than the chosen kind does.
    pub fn is_other_kind(&self, row: &Row) -> bool {
        self.shape.as_ref().is_some_and(|shape| *shape != labels::shape(row.text()))
    }

    /// Whether the row is of a kind that the file is full of, and so is no fault.
    pub fn is_usual_kind(&self, row: &Row) -> bool {
        self.usual_shapes.contains(&labels::shape(row.text()))
    }

    /// A row that is not numbers, read as a header of this table's width.
    pub fn as_header(&mut self, row: &Row) -> Option<Vec<String>> {
        let line = Line { number: row.line, text: row.text().to_owned() };
        self.headers.fitting(&line, self.splitter.syntax, self.names.len())
    }

    /// The decimal mark of these columns, if the first rows or the delimiter show it.
    pub fn decimal_mark(&self, columns: &[usize]) -> Option<DecimalMark> {
        let rows = self.preview.iter().filter(|row| row.width() <= self.names.len());
        let cells = rows.flat_map(|row| columns.iter().map(|&column| row.cell(column)));
        // A damaged cell or two must not decide it.
        let marks: Vec<_> = cells.filter_map(DecimalMark::shown_by).take(25).collect();
        let points = marks.iter().filter(|&&mark| mark == DecimalMark::Point).count();
        match marks.len() {
            0 => (self.splitter.syntax == Syntax::Delimited(b',')).then_some(DecimalMark::Point),
            shown if 2 * points >= shown => Some(DecimalMark::Point),
            _ => Some(DecimalMark::Comma),
        }
    }

    /// The next row that is not blank or a comment.
    pub fn next_row(&mut self) -> Result<Next<Row>> {
        if let Some(row) = self.preview.pop_front() {
            return Ok(Next::Item(row));
        }
        let mut blank_lines = 0;
        loop {
            let line = match self.next_line()? {
                Next::Item(line) => line,
                Next::Idle => return Ok(Next::Idle),
                Next::End => return Ok(Next::End),
            };
            let number = line.number;
            if let Some(row) = self.split(line)? {
                return Ok(Next::Item(row));
            }
            blank_lines += 1;
            if blank_lines > MAX_BLANK_LINES {
                let cause = format!("over {MAX_BLANK_LINES} lines in a row are blank or comments");
                return Err(Problem::at(number, cause));
            }
        }
    }

    fn next_line(&mut self) -> Result<Next<Line>> {
        if let Some(line) = self.unsplit.pop_front() {
            return Ok(Next::Item(line));
        }
        Ok(match (self.input.next_line()?, &mut self.stack) {
            (Next::Item(line), Some(stack)) => Next::Item(stack.push(line)),
            (next, _) => next,
        })
    }

    fn split(&mut self, mut line: Line) -> Result<Option<Row>> {
        if self.splitter.is_open(&line.text) {
            self.close_quote(&mut line)?;
        }
        let row = self.splitter.split(line);
        let is_blank = match self.splitter.syntax {
            Syntax::Labelled => row::trim(row.text()).is_empty(),
            _ => row.width() == 0,
        };
        Ok((!is_blank && !row.is_comment()).then_some(row))
    }

    /// Joins the lines of a quoted cell, unless the quote is a stray one that would hide rows.
    fn close_quote(&mut self, line: &mut Line) -> Result<()> {
        let mut later: Vec<Line> = Vec::new();
        while later.len() < MAX_CELL_LINES {
            let Next::Item(next) = self.next_line()? else { break };
            let closes = next.text.contains('"');
            let inside = next.text.split('"').next().unwrap_or_default().to_owned();
            let inside = self.splitter.split(Line { number: next.number, text: inside });
            later.push(next);
            if inside.len() >= self.names.len() || layout::is_numbers(&inside) {
                break;
            }
            if closes {
                later.drain(..).for_each(|next| line.text += &format!(" {}", next.text));
                break;
            }
        }
        later.into_iter().rev().for_each(|next| self.unsplit.push_front(next));
        Ok(())
    }
}

fn first_lines(input: &mut Sections) -> Result<Vec<Line>> {
    let (mut lines, mut bytes, mut waits) = (Vec::new(), 0, 0);
    while lines.len() < PREVIEW_LINES && bytes < PREVIEW_BYTES {
        match input.next_line()? {
            Next::Item(line) => {
                bytes += line.text.len();
                lines.push(line);
            }
            Next::Idle => {
                let joined = unstacked(&lines).map(|(joined, _)| joined);
                let rows = rows_among(joined.as_ref().unwrap_or(&lines));
                waits += usize::from(rows >= FEW_LIVE_ROWS);
                if rows >= LIVE_ROWS || waits >= LIVE_WAITS {
                    break;
                }
            }
            Next::End => break,
        }
    }
    Ok(lines)
}

/// The lines joined, if it takes three of them to make a sample, and what joins those that follow.
fn unstacked(lines: &[Line]) -> Option<(Vec<Line>, Stack)> {
    let bytes: usize = lines.iter().map(|line| line.text.len()).sum();
    let latest = &lines[lines.len().saturating_sub(LIVE_ROWS)..];
    if bytes > STACKED_LINE_BYTES * lines.len() || rows_among(latest) >= FEW_LIVE_ROWS {
        return None;
    }
    let mut stack = Stack::default();
    let copies = lines.iter().map(|line| Line { number: line.number, text: line.text.clone() });
    let joined: Vec<_> = copies.map(|line| stack.push(line)).collect();
    (rows_among(&joined) >= rows_among(lines) + FEW_LIVE_ROWS).then_some((joined, stack))
}

/// How many lines are of the commonest shape that has three numbers. A board that is still
/// starting prints numbers too, but in many shapes.
fn rows_among(lines: &[Line]) -> usize {
    let shapes = shapes(lines.iter().map(|line| line.text.as_str()), 3);
    shapes.into_iter().map(|(_, count)| count).max().unwrap_or(0)
}

/// Each shape of line that has at least so many values, and how often it comes.
fn shapes<'a>(lines: impl Iterator<Item = &'a str>, values: usize) -> Vec<(String, usize)> {
    let mut shapes: Vec<_> = lines.map(labels::shape).collect();
    shapes.retain(|shape| shape.matches('#').count() >= values);
    shapes.sort();
    shapes.chunk_by(|a, b| a == b).map(|run| (run[0].clone(), run.len())).collect()
}

fn why_no_table(lines: &[Line]) -> &'static str {
    if lines.iter().all(|line| line.text.trim().is_empty()) {
        "the file is empty"
    } else if 2 * shapes(lines.iter().map(|line| line.text.as_str()), 1)
        .iter()
        .map(|(_, count)| count)
        .sum::<usize>()
        > lines.len()
    {
        "the rows have too few numbers: steps are counted from three axes, so export x, y and z, \
         not a magnitude or one axis alone"
    } else {
        "found no rows of three numbers in this text: a log has a line for each sample"
    }
}

/// Whether most of the text is long runs of hexadecimal digits.
fn is_hexadecimal(lines: &[Line]) -> bool {
    let is_code = |text: &&str| {
        text.len() >= 12
            && text.bytes().all(|byte| byte.is_ascii_hexdigit())
            && text.contains(char::is_alphabetic)
    };
    let texts = lines.iter().map(|line| line.text.trim());
    2 * texts.clone().filter(is_code).map(str::len).sum::<usize>()
        > texts.map(str::len).sum::<usize>()
}

/// Whether more lines hold control characters than noise on a serial line explains.
fn is_binary(lines: &[Line]) -> bool {
    let has_controls = |line: &&Line| {
        let text = row::trim(&line.text);
        text.bytes().any(|byte| byte < b' ' && byte != b'\t')
            || (text.is_empty() && line.text.contains('\0'))
    };
    let written = lines.iter().filter(|line| !line.text.is_empty());
    2 * written.clone().filter(has_controls).count() > written.count()
}
