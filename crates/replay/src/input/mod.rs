//! A file or a stream as lines of text.

mod text;

use crate::problem::{Problem, Result};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};
use text::Text;
pub use text::{Line, NOT_TEXT};

/// How long a stream is waited for before what it has given so far is counted.
const PATIENCE: Duration = Duration::from_millis(250);

/// What each stage of reading hands to the next.
pub enum Next<T> {
    Item(T),
    /// A live stream has nothing more for now.
    Idle,
    End,
}

pub struct Input {
    source: Source,
    lines: std::vec::IntoIter<Line>,
}

enum Source {
    Stored(Text),
    /// A thread does the reading, since a read cannot time out.
    Live {
        batches: Receiver<Result<Vec<Line>>>,
        waited: Duration,
    },
}

impl Input {
    /// `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") { Self::live(io::stdin()) } else { Self::file(path) }
    }

    /// A serial port or a named pipe is live, as standard input is.
    pub fn file(path: &Path) -> Result<Self> {
        let file = File::open(path).map_err(Problem::new)?;
        if file.metadata().is_ok_and(|metadata| metadata.is_file() || metadata.is_dir()) {
            Self::stored(file)
        } else {
            Self::live(file)
        }
    }

    pub fn stored(bytes: impl Read + Send + 'static) -> Result<Self> {
        Ok(Self { source: Source::Stored(Text::new(bytes)?), lines: Vec::new().into_iter() })
    }

    pub fn live(bytes: impl Read + Send + 'static) -> Result<Self> {
        let mut text = Text::new(bytes)?;
        let (sender, batches) = sync_channel(2);
        std::thread::spawn(move || {
            while let Some(batch) = text.next_lines().transpose() {
                let failed = batch.is_err();
                if sender.send(batch).is_err() || failed {
                    break;
                }
            }
        });
        let source = Source::Live { batches, waited: Duration::ZERO };
        Ok(Self { source, lines: Vec::new().into_iter() })
    }

    pub fn is_live(&self) -> bool {
        matches!(self.source, Source::Live { .. })
    }

    pub fn next_line(&mut self) -> Result<Next<Line>> {
        loop {
            if let Some(line) = self.lines.next() {
                return Ok(Next::Item(line));
            }
            let batch = match &mut self.source {
                Source::Stored(text) => text.next_lines()?,
                Source::Live { batches, waited } => {
                    let start = Instant::now();
                    let received = batches.recv_timeout(PATIENCE.saturating_sub(*waited));
                    *waited += start.elapsed();
                    match received {
                        Ok(batch) => Some(batch?),
                        Err(RecvTimeoutError::Disconnected) => None,
                        Err(RecvTimeoutError::Timeout) => {
                            *waited = Duration::ZERO;
                            return Ok(Next::Idle);
                        }
                    }
                }
            };
            let Some(batch) = batch else { return Ok(Next::End) };
            self.lines = batch.into_iter();
        }
    }
}
