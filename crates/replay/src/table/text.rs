//! A file as UTF-8 with `\n` line ends, however it was saved.

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

/// The most text that one row may take. It bounds memory, whatever the file holds.
const MAX_ROW_BYTES: usize = 64 * 1024;

pub struct Text {
    decoded: Box<dyn Read>,
    after_carriage_return: bool,
    at_line_start: bool,
    row_bytes: usize,
}

impl Text {
    pub fn open(path: &Path) -> io::Result<Self> {
        let mut file = BufReader::new(File::open(path)?);
        // UTF-16 without a byte-order mark shows in the zero half of each ASCII character.
        let encoding = match file.fill_buf()? {
            [1..=127, 0, _, 0, ..] => Some(UTF_16LE),
            [0, 1..=127, 0, _, ..] => Some(UTF_16BE),
            _ => None,
        };
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(encoding).utf8_passthru(true).strip_bom(true);
        let decoded = Box::new(decoder.build(file));
        Ok(Self { decoded, after_carriage_return: false, at_line_start: true, row_bytes: 0 })
    }

    /// Renews the allowance of [`MAX_ROW_BYTES`].
    pub fn start_row(&mut self) {
        self.row_bytes = 0;
    }
}

impl Read for Text {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if self.row_bytes > MAX_ROW_BYTES {
                return Err(io::Error::other(
                    "the line is too long (over 64 KiB): this is not CSV, or a quote is not closed",
                ));
            }
            let read = self.decoded.read(buffer)?;
            if read == 0 && !self.at_line_start && !buffer.is_empty() {
                // Ending the last line keeps line numbers right.
                (buffer[0], self.at_line_start) = (b'\n', true);
                return Ok(1);
            }
            let mut kept = 0;
            for index in 0..read {
                let byte = buffer[index];
                if !(byte == b'\n' && self.after_carriage_return) {
                    buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                    kept += 1;
                }
                self.after_carriage_return = byte == b'\r';
                self.at_line_start = matches!(byte, b'\r' | b'\n');
            }
            self.row_bytes += kept;
            if kept > 0 || read == 0 {
                return Ok(kept);
            }
        }
    }
}

/// Text that is not UTF-8 is taken for Windows-1252, which spreadsheets use for `²` and `°`.
pub fn decode(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
    }
}
