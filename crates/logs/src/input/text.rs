//! Bytes as lines.

use super::bytes::{Bytes, cut_or_damaged};
use crate::problem::{Problem, Result};
use encoding_rs::WINDOWS_1252;
use std::io::{ErrorKind, Read};

pub const NOT_TEXT: &str = "this is not a text file: export it as CSV, in UTF-8 or UTF-16";
/// It bounds memory, whatever the file holds or expands to.
const MAX_LINE_BYTES: usize = 64 * 1024;

pub struct Line {
    pub number: u64,
    pub text: String,
}

pub struct Text {
    decoded: Bytes,
    buffer: Vec<u8>,
    unfinished: Vec<u8>,
    after_carriage_return: bool,
    lines: u64,
}

impl Text {
    pub fn new(decoded: Bytes) -> Self {
        let (buffer, unfinished) = (vec![0; 16 * 1024], Vec::new());
        Self { decoded, buffer, unfinished, after_carriage_return: false, lines: 0 }
    }

    /// The lines that one read completes, which may be none. `None` at the end.
    pub fn next_lines(&mut self) -> Result<Option<Vec<Line>>> {
        let read = match self.decoded.read(&mut self.buffer) {
            Ok(0) if self.unfinished.is_empty() => return Ok(None),
            Ok(0) => {
                self.buffer[0] = b'\n';
                1
            }
            Ok(read) => read,
            Err(error) if error.kind() == ErrorKind::Interrupted => 0,
            Err(error) => return Err(cut_or_damaged(self.lines + 1, error)),
        };
        let mut lines = Vec::new();
        for piece in self.buffer[..read].split_inclusive(|byte| matches!(byte, b'\n' | b'\r')) {
            let after_return =
                std::mem::replace(&mut self.after_carriage_return, piece.ends_with(b"\r"));
            if after_return && piece == b"\n" {
                continue;
            }
            let ended = piece.strip_suffix(b"\n").or(piece.strip_suffix(b"\r"));
            self.unfinished.extend(ended.unwrap_or(piece));
            if self.unfinished.len() > MAX_LINE_BYTES {
                let too_long = "the line is too long (over 64 KiB): this is not a log in text rows";
                let cause = if self.unfinished.contains(&0) { NOT_TEXT } else { too_long };
                return Err(Problem::at(self.lines + 1, cause));
            }
            if ended.is_some() {
                self.lines += 1;
                lines.push(Line { number: self.lines, text: decode(&self.unfinished) });
                self.unfinished.clear();
            }
        }
        Ok(Some(lines))
    }
}

/// Text that is not UTF-8 is taken for Windows-1252, which spreadsheets use for `²` and `°`.
fn decode(bytes: &[u8]) -> String {
    let text = match std::str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
    };
    if bytes.contains(&0x1b) { without_colours(&text) } else { text.into_owned() }
}

/// Removes the escape sequences that firmware sends to a terminal.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next().unwrap_or_default().to_owned();
    let rest = parts.filter_map(|part| part.split_once(|c: char| c.is_ascii_alphabetic()));
    rest.fold(first, |text, (_, part)| text + part)
}
