//! A file or a stream as lines of text.

mod bytes;
mod text;

use crate::problem::Result;
pub use bytes::{Bytes, Contents, SPREADSHEET, cut_or_damaged, rejoined};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};
use text::Text;
pub use text::{Line, NOT_TEXT};

/// How long a stream is waited for before what it has given so far is counted.
const PATIENCE: Duration = Duration::from_millis(250);

/// How a log's bytes come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrival {
    /// They are all there already.
    Stored,
    /// As they are recorded. A thread reads them, and readings are given during each pause.
    Live,
}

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
    Stored(Box<dyn Iterator<Item = Result<Vec<Line>>>>),
    /// A thread does the reading, since a read cannot time out.
    Live {
        batches: Receiver<Result<Vec<Line>>>,
        waited: Duration,
    },
}

impl Input {
    pub fn new(text: Bytes, arrival: Arrival) -> Self {
        let mut text = Text::new(text);
        let read = std::iter::from_fn(move || text.next_lines().transpose());
        if arrival == Arrival::Stored {
            return Self::of(Source::Stored(Box::new(read)));
        }
        let (sender, batches) = sync_channel(2);
        std::thread::spawn(move || {
            for batch in read {
                let failed = batch.is_err();
                if sender.send(batch).is_err() || failed {
                    break;
                }
            }
        });
        Self::of(Source::Live { batches, waited: Duration::ZERO })
    }

    pub fn of_lines(lines: impl Iterator<Item = Result<Line>> + 'static) -> Self {
        Self::of(Source::Stored(Box::new(lines.map(|line| Ok(vec![line?])))))
    }

    fn of(source: Source) -> Self {
        Self { source, lines: Vec::new().into_iter() }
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
                Source::Stored(batches) => batches.next().transpose()?,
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
