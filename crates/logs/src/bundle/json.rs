//! Tells a JSON document from a log of lines, and makes sheets of it.

use super::Sheet;
use super::frames::{CURE, Frame, Walk};
use crate::input::{Arrival, Bytes, Input, cut_or_damaged, rejoined};
use crate::problem::{Problem, Result};
use crate::table::Table;
use serde_json::Deserializer;
use serde_json::value::RawValue;
use std::io::{Cursor, Read};
use std::sync::Arc;

/// A document is held in memory, since one axis may end before the next begins.
const MOST_BYTES: u64 = 64 << 20;
const MOST_VALUES: usize = 8_000_000;
const MOST_DEPTH: usize = 32;
/// How much is read, at most, to tell what the text is.
const SNIFFED_BYTES: usize = 64 << 10;
/// A line of JSON with fewer values than this in lists is one sample.
const MANY_VALUES: usize = 12;
/// No sample has this many values under keys.
const MANY_MEMBERS: usize = 512;

/// The sheets, if the text is a document. The text is given back, to be read as lines if need be.
pub fn sheets(mut text: Bytes, arrival: Arrival) -> Result<(Option<Result<Vec<Sheet>>>, Bytes)> {
    let mut start = Vec::new();
    let is_document = loop {
        let mut more = [0; 4096];
        let read = text.read(&mut more).map_err(|error| cut_or_damaged(1, error))?;
        start.extend(&more[..read]);
        match is_document(&decoded(&start), arrival) {
            None if read > 0 && start.len() < SNIFFED_BYTES => {}
            verdict => break verdict.unwrap_or(read > 0 && !start.trim_ascii().is_empty()),
        }
    };
    if !is_document {
        return Ok((None, rejoined(start, text)));
    }
    let room = MOST_BYTES + 1 - start.len() as u64;
    text.by_ref().take(room).read_to_end(&mut start).map_err(|error| cut_or_damaged(1, error))?;
    let sheets = if start.len() as u64 > MOST_BYTES {
        Err(Problem::at(1, format!("this JSON document is too large, over 64 MiB: {CURE}")))
    } else {
        parse(&decoded(&start))
    };
    Ok((Some(sheets), rejoined(start, text)))
}

/// Python writes numbers that JSON lacks, and a pasted document may have a comment or a fence.
fn decoded(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes);
    let is_aside = |line: &str| line.starts_with("//") || line.starts_with("```");
    let json: String =
        text.split_inclusive('\n').map(|line| if is_aside(line) { "\n" } else { line }).collect();
    ["NaN", "-Infinity", "Infinity"].into_iter().fold(json, |json, word| json.replace(word, "null"))
}

/// Whether the first value holds many samples. `None` if too little of it has come to tell.
fn is_document(start: &str, arrival: Arrival) -> Option<bool> {
    if !matches!(start.trim_start().chars().next()?, '{' | '[') {
        return Some(false);
    }
    match Deserializer::from_str(start).into_iter::<&RawValue>().next()? {
        Ok(first) => Some(Shape::of(first.get()).is_plural()),
        Err(error) if error.is_eof() => Shape::of(start).is_plural().then_some(true),
        // Noise on a serial line must not make it wait for an end that never comes.
        Err(error) => {
            let line = start.lines().take(error.line()).collect::<String>();
            Some(arrival == Arrival::Stored && Shape::of(&line).is_plural())
        }
    }
}

#[derive(Default)]
struct Shape {
    is_too_deep: bool,
    /// Whether a list holds lists or objects.
    is_nested: bool,
    /// The commas in lists, and all commas.
    listed: usize,
    values: usize,
}

impl Shape {
    fn of(json: &str) -> Self {
        let (mut shape, mut open) = (Self::default(), Vec::new());
        let (mut bytes, mut is_quoted) = (json.bytes(), false);
        while let Some(byte) = bytes.next() {
            let is_listed = open.last() == Some(&b'[');
            match byte {
                b'"' => is_quoted = !is_quoted,
                b'\\' => _ = bytes.next(),
                _ if is_quoted => {}
                b'[' | b'{' if open.len() == MOST_DEPTH => {
                    return Self { is_too_deep: true, ..shape };
                }
                b'[' | b'{' => {
                    shape.is_nested |= is_listed;
                    open.push(byte);
                }
                b']' | b'}' => _ = open.pop(),
                b',' => {
                    shape.listed += usize::from(is_listed);
                    shape.values += 1;
                }
                _ => {}
            }
        }
        shape
    }

    fn is_plural(&self) -> bool {
        self.is_too_deep
            || self.is_nested
            || self.listed >= MANY_VALUES
            || self.values >= MANY_MEMBERS
    }
}

fn parse(json: &str) -> Result<Vec<Sheet>> {
    let past = |limit: &str| Err(Problem::at(1, format!("this JSON document {limit}: {CURE}")));
    match Shape::of(json) {
        Shape { is_too_deep: true, .. } => return past("is nested over 32 deep"),
        Shape { values: MOST_VALUES.., .. } => return past("has over 8 million values"),
        _ => {}
    }
    let values = Deserializer::from_str(json).into_iter::<&RawValue>();
    let values = values.collect::<serde_json::Result<Vec<_>>>().map_err(|error| {
        Problem::at(error.line() as u64, format!("this JSON document is cut or damaged: {error}"))
    })?;
    let (settings, frames) = Walk::document(&values)?;
    if frames.is_empty() {
        let cause = "this JSON document has no list of samples with three axes, x, y and z";
        return Err(Problem::at(1, cause));
    }
    let sheet = |frame: Frame| {
        let (text, settings) = (Arc::<[u8]>::from(frame.text().into_bytes()), settings.clone());
        Sheet::new(frame.name, move || {
            let mut table =
                Table::new(Input::new(Box::new(Cursor::new(text.clone())), Arrival::Stored))?;
            table.preamble.extend(settings.iter().cloned());
            Ok(table)
        })
    };
    Ok(frames.into_iter().map(sheet).collect())
}
