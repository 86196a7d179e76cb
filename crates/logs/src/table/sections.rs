//! Logs that give each sensor a section, under a title or a header of its own.

use super::{header, labels, row};
use crate::input::{Input, Line, Next};
use crate::names::{self, Kind, compact};
use crate::problem::Result;
use std::collections::VecDeque;

const MOST_SECTIONS: usize = 32;
/// How many lines of text above a row may hold its heading.
const HEADING_LINES: usize = 16;
/// How much of other sections is kept while one is tried, in bytes, with so many for each line.
const MOST_ASIDE: usize = 1 << 20;
const LINE_BYTES: usize = 64;
/// How many lines are searched for another section: over ten hours at 100 Hz.
const MOST_SEARCHED: usize = 4_000_000;

/// Gives the lines of one section, wherever in the log they are. Most logs are one section.
pub struct Sections {
    input: Input,
    headings: Vec<Heading>,
    /// The section of the latest row, and the lines of text since that row.
    current: usize,
    text: VecDeque<Line>,
    /// Lines whose section is known, and that have not been given yet.
    placed: VecDeque<(usize, Line)>,
    wanted: usize,
    /// The lines of later sections and their size, while the wanted one may yet be given up.
    aside: Option<(Vec<(usize, Line)>, usize)>,
    /// Whether lines of other sections have gone by.
    pub has_others: bool,
}

impl Sections {
    pub fn new(input: Input) -> Self {
        let (headings, text, placed) = Default::default();
        let aside = Some(Default::default());
        Self { input, headings, current: 0, text, placed, wanted: 0, aside, has_others: false }
    }

    pub fn is_live(&self) -> bool {
        self.input.is_live()
    }

    pub fn heading(&self) -> Option<&Heading> {
        self.headings.get(self.wanted)
    }

    pub fn lines_aside(&self) -> usize {
        self.aside.as_ref().map_or(0, |(lines, _)| lines.len())
    }

    /// Stays with this section for good.
    pub fn settle(&mut self) {
        self.aside = None;
    }

    /// Turns to the next section, if there is one.
    pub fn advance(&mut self) -> bool {
        let (aside, _) = self.aside.replace(Default::default()).unwrap_or_default();
        aside.into_iter().rev().for_each(|line| self.placed.push_front(line));
        for _ in 0..MOST_SEARCHED {
            let Ok(Next::Item((section, line))) = self.next_placed() else { break };
            if section > self.wanted {
                (self.wanted, self.has_others) = (section, true);
                self.placed.push_front((section, line));
                return true;
            }
        }
        false
    }

    /// Until the section is settled, it ends where no more of the others can be kept.
    pub fn next_line(&mut self) -> Result<Next<Line>> {
        loop {
            if self.aside.as_ref().is_some_and(|&(_, bytes)| bytes > MOST_ASIDE) {
                return Ok(Next::End);
            }
            let (section, line) = match self.next_placed()? {
                Next::Item((section, line)) if section == self.wanted => {
                    return Ok(Next::Item(line));
                }
                Next::Item(other) => other,
                Next::Idle => return Ok(Next::Idle),
                Next::End => return Ok(Next::End),
            };
            self.has_others = true;
            if let Some((lines, bytes)) = self.aside.as_mut().filter(|_| section > self.wanted) {
                *bytes += LINE_BYTES + line.text.len();
                lines.push((section, line));
            }
        }
    }

    fn next_placed(&mut self) -> Result<Next<(usize, Line)>> {
        loop {
            if let Some(placed) = self.placed.pop_front() {
                return Ok(Next::Item(placed));
            }
            let kept = match self.input.next_line()? {
                Next::Item(line) if has_values(&line.text) => {
                    if self.text.is_empty() && !self.headings.is_empty() {
                        return Ok(Next::Item((self.current, line)));
                    }
                    self.turn_to(Heading::of(&self.text, &line.text));
                    self.text.push_back(line);
                    0
                }
                Next::Item(line) => {
                    self.text.push_back(line);
                    HEADING_LINES
                }
                Next::Idle => return Ok(Next::Idle),
                Next::End if self.text.is_empty() => return Ok(Next::End),
                Next::End => 0,
            };
            let ready = self.text.drain(..self.text.len().saturating_sub(kept));
            self.placed.extend(ready.map(|line| (self.current, line)));
        }
    }

    fn turn_to(&mut self, new: Heading) {
        if let Some(old) = self.headings.get_mut(self.current).filter(|old| old.goes_on_with(&new))
        {
            old.add(new);
        } else if let Some(earlier) = self.headings.iter().position(|old| old.is_like(&new)) {
            self.current = earlier;
        } else if self.headings.len() < MOST_SECTIONS {
            self.current = self.headings.len();
            self.headings.push(new);
        }
    }
}

/// What stands above a section's rows.
pub struct Heading {
    pub title: Option<String>,
    names: Vec<String>,
    /// What the names say was measured, or else the title. `None` if there is neither.
    pub kind: Option<Kind>,
}

impl Heading {
    fn of(text: &VecDeque<Line>, row: &str) -> Self {
        let lines = || text.iter().rev().map(|line| row::trim(&line.text));
        // A banner may list all of a board's sensors.
        let titles = lines().filter(|line| names::is_title(line));
        let title = titles.min_by_key(|line| names::kind_of_tag(line) != Kind::Accel);
        let headers = || lines().filter_map(|line| as_header(line, row));
        let has_time = |(names, unnamed): &(Vec<String>, usize)| {
            *unnamed == 0 && names.iter().any(|name| names::is_time(name))
        };
        let with_axes = headers().find(|(names, _)| names::has_axes(names));
        let names = with_axes.or_else(|| headers().find(has_time)).map(|(names, _)| names);
        let kinds: Vec<_> = names
            .iter()
            .flat_map(|names| names::triples(names))
            .map(|triple| triple.kind)
            .collect();
        let named =
            kinds.iter().copied().filter(|kind| !matches!(kind, Kind::Bare | Kind::Unknown));
        let named = named.min_by_key(|&kind| kind != Kind::Accel);
        let vague =
            names.as_ref().map(|_| if kinds.is_empty() { Kind::Unknown } else { Kind::Bare });
        let kind = named.or(title.map(names::kind_of_tag)).or(vague);
        Self { title: title.map(compact), names: names.unwrap_or_default(), kind }
    }

    /// Whether what stands between two rows is only a message, or the heading again.
    fn goes_on_with(&self, new: &Self) -> bool {
        // One name that differs may be noise on the line.
        let pairs = self.names.iter().zip(&new.names);
        let has_same_names = new.names.is_empty()
            || self.names.len() == new.names.len() && pairs.filter(|(a, b)| a != b).count() <= 1;
        match (&self.title, &new.title) {
            (_, None) => has_same_names || self.names.is_empty() || self.kind == new.kind,
            // Where one section has a header and no title, another would have a header too.
            (None, Some(_)) if !self.names.is_empty() && new.names.is_empty() => true,
            (None, Some(_)) if new.kind == Some(Kind::Accel) => {
                self.kind.is_none_or(|kind| kind == Kind::Accel) || has_same_names
            }
            _ => self.is_like(new),
        }
    }

    fn is_like(&self, new: &Self) -> bool {
        self.kind == new.kind
            && (self.title == new.title || self.title.is_none() || new.title.is_none())
    }

    /// A header that comes later than a title says more than it.
    fn add(&mut self, new: Self) {
        if self.names.is_empty() && !new.names.is_empty() {
            (self.names, self.kind) = (new.names, new.kind);
        }
        self.kind = self.kind.or(new.kind);
        self.title = self.title.take().or(new.title);
    }
}

/// A title may end in a rate.
fn has_values(line: &str) -> bool {
    line.starts_with(|c: char| c.is_ascii_digit())
        || labels::values(line).next().is_some() && !(line.contains("Hz") && names::is_title(line))
}

/// The line as names, and how many of the row's cells that leaves without one.
fn as_header(line: &str, row: &str) -> Option<(Vec<String>, usize)> {
    let delimiter =
        "\t;|,".chars().find(|&delimiter| line.contains(delimiter) && row.contains(delimiter));
    let cells = |line: &str| -> Vec<String> {
        let cells: Box<dyn Iterator<Item = &str>> = match delimiter {
            Some(delimiter) => Box::new(line.split(delimiter)),
            None => Box::new(line.trim_start_matches('#').split_whitespace()),
        };
        cells
            .take(row::MAX_COLUMNS)
            .map(|cell| cell.trim_matches([' ', '"', '#']).to_owned())
            .collect()
    };
    let names = cells(line.trim_end_matches(|c| Some(c) == delimiter));
    let unnamed = cells(row).len().checked_sub(names.len())?;
    (names.len() >= 2 && !header::is_units(&names)).then_some((names, unnamed))
}
