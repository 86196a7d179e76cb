//! Why a file could not be read.

use std::fmt::{self, Display};
use std::path::Path;

/// A value, or why there is none.
pub type Result<T> = std::result::Result<T, Problem>;

/// What is wrong with a file and, if it is known, at which line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    line: Option<u64>,
    cause: String,
}

impl Problem {
    /// A problem with the file as a whole.
    pub fn new(cause: impl Display) -> Self {
        Self { line: None, cause: cause.to_string() }
    }

    pub(crate) fn at(line: u64, cause: impl Display) -> Self {
        Self { line: Some(line), cause: cause.to_string() }
    }

    /// Adds to the cause.
    pub(crate) fn and(self, more: impl Display) -> Self {
        Self { cause: format!("{}; {more}", self.cause), ..self }
    }

    /// `file:line: cause`, the form that editors can jump to.
    pub fn describe(&self, file: &Path) -> String {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        printable(&format!("{}{line}: {}", file.display(), self.cause))
    }
}

impl Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "line {line}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

impl std::error::Error for Problem {}

/// A cell in quotes, cut short enough for a message.
pub fn quoted(cell: &str) -> String {
    match cell.char_indices().nth(60) {
        Some((end, _)) => format!("\"{}...\"", &cell[..end]),
        None => format!("\"{cell}\""),
    }
}

/// A cell as it would be typed in a shell.
pub(crate) fn as_argument(text: &str) -> String {
    let text = printable(text);
    let is_safe = text.chars().all(|c| c.is_alphanumeric() || "=/._-:".contains(c));
    if is_safe { text } else { format!("'{}'", text.replace('\'', "'\\''")) }
}

/// Replaces the characters that would steer a terminal, or that XML forbids.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}
