//! What a detector saw, in the same memory for a day as for a minute.

use pedometry::detect::Trace;
use pedometry_logs::{Problem, Result};

/// A few to each pixel, so that merging them loses nothing that could be seen.
const MAX_SLICES: usize = 4096;
const MAX_GAPS: usize = 1024;

/// The lowest and highest of some values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    fn at(value: f64) -> Option<Self> {
        Some(Self { low: value, high: value })
    }

    pub fn join(a: Option<Self>, b: Option<Self>) -> Option<Self> {
        let both = a.zip(b).map(|(a, b)| Self { low: a.low.min(b.low), high: a.high.max(b.high) });
        both.or(a).or(b)
    }
}

/// A stretch of time.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slice {
    pub times: Option<Span>,
    pub signal: Option<Span>,
    pub threshold: Option<Span>,
    pub steps: Marks,
    pub true_steps: Marks,
}

/// How many steps there are, and the time of the first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Marks {
    pub count: u64,
    pub time: Option<f64>,
}

impl Marks {
    fn join(self, other: Self) -> Self {
        Self { count: self.count + other.count, time: self.time.or(other.time) }
    }
}

impl Slice {
    fn join(self, other: Self) -> Self {
        Self {
            times: Span::join(self.times, other.times),
            signal: Span::join(self.signal, other.signal),
            threshold: Span::join(self.threshold, other.threshold),
            steps: self.steps.join(other.steps),
            true_steps: self.true_steps.join(other.true_steps),
        }
    }
}

pub struct Timeline {
    /// The stretch that is wanted, in seconds.
    pub wanted: Span,
    /// Whether the file marks true steps, here or elsewhere.
    pub has_truth: bool,
    pub slices: Vec<Slice>,
    pub slice_seconds: f64,
    pub gaps: Vec<Span>,
    /// Gaps that are nearer to each other than this are drawn as one.
    gap_spacing: f64,
}

impl Timeline {
    pub fn new(from: Option<f64>, to: Option<f64>) -> Result<Self> {
        let wanted = Span { low: from.unwrap_or(0.0), high: to.unwrap_or(f64::INFINITY) };
        if wanted.low >= wanted.high {
            return Err(Problem::new("--to must be later than --from"));
        }
        let (slices, gaps) = Default::default();
        Ok(Self {
            wanted,
            has_truth: false,
            slices,
            slice_seconds: 1.0 / 512.0,
            gaps,
            gap_spacing: 1e-3,
        })
    }

    pub fn add_trace(&mut self, time: f64, trace: Trace) {
        // A detector that has seen too little gives zeros, which are not a signal.
        if trace == Trace::default() {
            return;
        }
        let [signal, threshold] = [trace.signal, trace.threshold].map(|v| Span::at(v.to_num()));
        self.add(time, Slice { times: Span::at(time), signal, threshold, ..Slice::default() });
    }

    pub fn add_step(&mut self, time: f64) {
        let time = time.max(0.0);
        self.add(time, Slice { steps: Marks { count: 1, time: Some(time) }, ..Slice::default() });
    }

    pub fn add_true_steps(&mut self, time: f64, count: u32) {
        self.has_truth = true;
        let true_steps = Marks { count: count.into(), time: Some(time) };
        self.add(time, Slice { true_steps, ..Slice::default() });
    }

    pub fn add_gap(&mut self, from: f64, to: f64) {
        let gap = Span { low: from.max(self.wanted.low), high: to.min(self.wanted.high) };
        if gap.low < gap.high {
            self.push_gap(gap);
        }
        while self.gaps.len() > MAX_GAPS {
            self.gap_spacing *= 2.0;
            std::mem::take(&mut self.gaps).into_iter().for_each(|gap| self.push_gap(gap));
        }
    }

    fn push_gap(&mut self, gap: Span) {
        match self.gaps.last_mut() {
            Some(last) if gap.low - last.high < self.gap_spacing => last.high = gap.high,
            _ => self.gaps.push(gap),
        }
    }

    fn add(&mut self, time: f64, slice: Slice) {
        if !(self.wanted.low..=self.wanted.high).contains(&time) {
            return;
        }
        let time = time - self.wanted.low;
        while time >= self.slice_seconds * MAX_SLICES as f64 {
            let pairs = self.slices.chunks(2);
            self.slices =
                pairs.filter_map(|pair| pair.iter().copied().reduce(Slice::join)).collect();
            self.slice_seconds *= 2.0;
        }
        let index = (time / self.slice_seconds) as usize;
        if index >= self.slices.len() {
            self.slices.resize(index + 1, Slice::default());
        }
        self.slices[index] = self.slices[index].join(slice);
    }
}
