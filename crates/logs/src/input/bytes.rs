//! What a log's first bytes show it to be, and its text as UTF-8.

use crate::problem::{Problem, Result};
use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;
use std::io::{self, Cursor, Read};

pub type Bytes = Box<dyn Read + Send>;

pub const SPREADSHEET: &str = "this is a spreadsheet, not text: open it, and export it as CSV";
const MATLAB: &str = "this is a MATLAB file, not text: load it in MATLAB, and export it with \
    writetimetable(Acceleration, \"walk.csv\") or writematrix";
const AXIVITY: &str = "this is an Axivity recording, not text: export it as raw CSV with OmGui";
const FIT: &str = "this is a FIT activity, not text: most hold no raw acceleration, but if this \
    one does, export it as CSV with a column for each axis";
const DATABASE: &str = "this is an SQLite, HDF5, Parquet or NumPy file, not text: export the \
    samples as CSV with the program that wrote it";
const ARCHIVE: &str = "this is packed, and not as a zip or with gzip: unpack it to text first";

/// Formats that are named and not read: where their mark is, the mark, and the refusal.
const FOREIGN: [(usize, &[u8], &str); 14] = [
    (0, b"\xd0\xcf\x11\xe0", SPREADSHEET),
    (0, b"MATLAB 5.0 MAT", MATLAB),
    (0, b"MATLAB 7.3 MAT", MATLAB),
    (0, b"MD\xfc\x03", AXIVITY),
    (8, b".FIT", FIT),
    (0, b"SQLite format", DATABASE),
    (0, b"\x89HDF", DATABASE),
    (0, b"PAR1\x15", DATABASE),
    (0, b"\x93NUMPY", DATABASE),
    (0, b"7z\xbc\xaf", ARCHIVE),
    (0, b"Rar!\x1a", ARCHIVE),
    (0, b"\xfd7zXZ", ARCHIVE),
    (4, b"1AY&SY", ARCHIVE),
    (0, b"\x28\xb5\x2f\xfd", ARCHIVE),
];

pub enum Contents {
    Text(Bytes),
    Zip(Bytes),
}

impl Contents {
    pub fn of(bytes: Bytes) -> Result<Self> {
        let (mut start, mut bytes) = peek(bytes).map_err(|error| match error.kind() {
            io::ErrorKind::InvalidData | io::ErrorKind::InvalidInput => cut_or_damaged(1, error),
            _ => Problem::new(error),
        })?;
        if start.starts_with(&[0x1f, 0x8b]) {
            (start, bytes) = peek(Box::new(MultiGzDecoder::new(bytes)))
                .map_err(|error| Problem::at(1, format!("cannot unpack the gzip: {error}")))?;
        }
        let has = |at: usize, mark| start.get(at..).is_some_and(|rest| rest.starts_with(mark));
        if let Some((.., cause)) = FOREIGN.iter().find(|&&(at, mark, _)| has(at, mark)) {
            return Err(Problem::at(1, cause));
        }
        // UTF-16 without a byte-order mark shows in the zero half of each ASCII character.
        let encoding = match start[..] {
            [1..=127, 0, _, 0, ..] => Some(UTF_16LE),
            [0, 1..=127, 0, _, ..] => Some(UTF_16BE),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => return Ok(Self::Zip(bytes)),
            _ => None,
        };
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(encoding).utf8_passthru(true).strip_bom(true);
        Ok(Self::Text(Box::new(decoder.build(bytes))))
    }
}

/// The first bytes, and all of them.
fn peek(mut bytes: Bytes) -> io::Result<(Vec<u8>, Bytes)> {
    let mut start = Vec::new();
    bytes.by_ref().take(16).read_to_end(&mut start)?;
    Ok((start.clone(), rejoined(start, bytes)))
}

/// Puts back what was read of `rest`.
pub fn rejoined(start: Vec<u8>, rest: Bytes) -> Bytes {
    Box::new(Cursor::new(start).chain(rest))
}

pub fn cut_or_damaged(line: u64, error: io::Error) -> Problem {
    Problem::at(line, format!("cannot read on, the file is cut or damaged: {error}"))
}
