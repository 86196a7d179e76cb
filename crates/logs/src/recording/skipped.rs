//! Keeps count of the lines that are not samples, and decides when they are too many.

use crate::problem::{Problem, Result};

/// How far unreadable lines may outnumber samples before the rest of a file is given up on.
const PATIENCE: u64 = 2000;

#[derive(Default)]
pub struct Skipped {
    pub samples: u64,
    /// Rows of other sensors, which are not faults.
    pub others: u64,
    /// The samples that are empty, NaN or infinite.
    invalid: u64,
    text: Tally,
    damaged: Tally,
    cut: Tally,
    /// A damaged row, which is only a cut one if the file ends here.
    latest: Option<Problem>,
}

#[derive(Default)]
struct Tally {
    count: u64,
    first: Option<Problem>,
}

impl Tally {
    fn add(&mut self, problem: Problem) {
        self.count += 1;
        self.first.get_or_insert(problem);
    }
}

impl Skipped {
    pub fn sample(&mut self, is_valid: bool) {
        self.invalid += u64::from(!is_valid);
        self.settle_latest();
        self.samples += 1;
    }

    /// A message or a repeated header.
    pub fn text(&mut self, problem: Problem) -> Result<()> {
        self.text.add(problem);
        self.give_up()
    }

    /// A row that was meant to be a sample.
    pub fn damaged(&mut self, problem: Problem) -> Result<()> {
        self.settle_latest();
        if self.samples == 0 && self.cut.count == 0 {
            self.cut.add(problem);
        } else {
            self.latest = Some(problem);
        }
        self.give_up()
    }

    fn settle_latest(&mut self) {
        if let Some(problem) = self.latest.take() {
            self.damaged.add(problem);
        }
    }

    fn unreadable(&self) -> u64 {
        self.text.count + self.damaged.count + self.cut.count
    }

    fn give_up(&self) -> Result<()> {
        if self.unreadable() > self.samples + PATIENCE { self.verdict() } else { Ok(()) }
    }

    pub fn end(&mut self, header_line: u64) -> Result<()> {
        if let Some(problem) = self.latest.take() {
            self.cut.add(problem);
        }
        self.verdict()?;
        let cause = "every sample is invalid (empty, NaN or infinite)";
        if self.invalid == self.samples { Err(Problem::at(header_line, cause)) } else { Ok(()) }
    }

    fn verdict(&self) -> Result<()> {
        let is_lost = 4 * self.damaged.count > self.samples + self.damaged.count;
        if self.unreadable() < self.samples && !is_lost {
            return Ok(());
        }
        let worst =
            [&self.text, &self.cut, &self.damaged].into_iter().max_by_key(|tally| tally.count);
        let worst = if is_lost { Some(&self.damaged) } else { worst };
        let Some(first) = worst.and_then(|tally| tally.first.clone()) else { return Ok(()) };
        let (unreadable, all) = (self.unreadable(), self.unreadable() + self.samples);
        Err(first.and(format!("{unreadable} of {all} lines are unreadable, which is too many")))
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        let kinds = [
            (&self.text, "lines of text"),
            (&self.damaged, "damaged rows"),
            (&self.cut, "cut rows at the ends"),
        ];
        let faults = kinds.into_iter().filter_map(|(tally, kind)| {
            let (count, first) = (tally.count, tally.first.as_ref()?);
            Some(format!("{kind} are skipped: {count}, the first at {first}"))
        });
        let others = format!("rows of other sensors are skipped: {}", self.others);
        let Self { invalid, samples, .. } = *self;
        let gaps = format!(
            "{invalid} of {samples} samples are invalid (empty, NaN or infinite), and count as gaps"
        );
        faults.chain((self.others > 0).then_some(others)).chain((invalid > 0).then_some(gaps))
    }
}
