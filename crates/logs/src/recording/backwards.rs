//! Turns a newest-first log round, by way of a temporary file, so that memory stays flat.

use crate::input::Next;
use crate::problem::{Problem, Result};
use crate::reading::Sample;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

/// A sample is stored as this many `f64`s.
const FIELDS: usize = 6;
const CHUNK_BYTES: usize = 8192 * FIELDS * size_of::<f64>();

#[derive(Default)]
pub struct Backwards {
    /// The samples that were read last. Those before them are whole chunks of the file.
    top: Vec<u8>,
    file: Option<File>,
    chunks: u64,
    is_filled: bool,
}

impl Backwards {
    /// Takes all that `source` has, and then gives it back, last first.
    pub fn next(
        &mut self,
        mut source: impl FnMut() -> Result<Next<Sample>>,
    ) -> Result<Next<Sample>> {
        let failed =
            |error| Problem::new(format!("cannot turn this newest-first log round: {error}"));
        while !self.is_filled {
            match source()? {
                Next::Item(sample) => self.push(sample).map_err(failed)?,
                Next::Idle => {}
                Next::End => self.is_filled = true,
            }
        }
        Ok(self.pop().map_err(failed)?.map_or(Next::End, Next::Item))
    }

    fn push(
        &mut self,
        Sample { line, time, axes: [x, y, z], true_steps, .. }: Sample,
    ) -> io::Result<()> {
        if self.top.len() == CHUNK_BYTES {
            let file = self.file.take().map_or_else(tempfile::tempfile, Ok)?;
            self.file.insert(file).write_all(&self.top)?;
            self.top.clear();
            self.chunks += 1;
        }
        let fields: [f64; FIELDS] = [line as f64, time, x, y, z, true_steps.into()];
        self.top.extend(fields.map(f64::to_ne_bytes).as_flattened());
        Ok(())
    }

    fn pop(&mut self) -> io::Result<Option<Sample>> {
        if let Some(file) = self.file.as_mut().filter(|_| self.top.is_empty() && self.chunks > 0) {
            self.chunks -= 1;
            self.top.resize(CHUNK_BYTES, 0);
            file.seek(SeekFrom::Start(self.chunks * CHUNK_BYTES as u64))?;
            file.read_exact(&mut self.top)?;
        }
        let Some(&fields) = self.top.as_chunks().0.last_chunk::<FIELDS>() else { return Ok(None) };
        self.top.truncate(self.top.len() - size_of_val(&fields));
        let [line, time, x, y, z, true_steps] = fields.map(f64::from_ne_bytes);
        Ok(Some(Sample::new(line as u64, time, [x, y, z], true_steps as u32)))
    }
}
