//! Bytes as lines of UTF-8, however they were packed and saved.

use crate::problem::{Problem, Result};
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;
use std::io::{self, Cursor, ErrorKind, Read};

pub const NOT_TEXT: &str = "this is not a text file: export it as CSV, in UTF-8 or UTF-16";
/// It bounds memory, whatever the file holds or expands to.
const MAX_LINE_BYTES: usize = 64 * 1024;

type Bytes = Box<dyn Read + Send>;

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
    pub fn new(bytes: impl Read + Send + 'static) -> Result<Self> {
        let (mut start, mut bytes) = peek(Box::new(bytes)).map_err(Problem::new)?;
        if start.starts_with(&[0x1f, 0x8b]) {
            (start, bytes) = peek(Box::new(MultiGzDecoder::new(bytes)))
                .map_err(|error| Problem::at(1, format!("cannot unpack the gzip: {error}")))?;
        }
        // UTF-16 without a byte-order mark shows in the zero half of each ASCII character.
        let encoding = match start[..] {
            [1..=127, 0, _, 0] => Some(UTF_16LE),
            [0, 1..=127, 0, _] => Some(UTF_16BE),
            [b'P', b'K', 3, 4] => {
                let cause = "this is a zip archive or a workbook, not text: unpack it, or save CSV";
                return Err(Problem::at(1, cause));
            }
            _ => None,
        };
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(encoding).utf8_passthru(true).strip_bom(true);
        Ok(Self {
            decoded: Box::new(decoder.build(bytes)),
            buffer: vec![0; 16 * 1024],
            unfinished: Vec::new(),
            after_carriage_return: false,
            lines: 0,
        })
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
            Err(error) => {
                let cause = format!("cannot read on, the file is cut or damaged: {error}");
                return Err(Problem::at(self.lines + 1, cause));
            }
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

/// The first four bytes, and all of them.
fn peek(mut bytes: Bytes) -> io::Result<(Vec<u8>, Bytes)> {
    let mut start = Vec::new();
    bytes.by_ref().take(4).read_to_end(&mut start)?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(bytes))))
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
