//! What a detector saw, in the same memory for a day as for a minute.

use pedometry::detect::Trace;

/// A few to each pixel, so that merging them loses nothing that could be seen.
const MAX_SLICES: usize = 4096;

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
    pub step_time: Option<f64>,
}

impl Slice {
    fn join(self, other: Self) -> Self {
        Self {
            times: Span::join(self.times, other.times),
            signal: Span::join(self.signal, other.signal),
            threshold: Span::join(self.threshold, other.threshold),
            step_time: self.step_time.or(other.step_time),
        }
    }
}

pub struct Timeline {
    slices: Vec<Slice>,
    slice_seconds: f64,
}

impl Timeline {
    pub fn new() -> Self {
        Self { slices: Vec::new(), slice_seconds: 1.0 / 512.0 }
    }

    pub fn slices(&self) -> &[Slice] {
        &self.slices
    }

    pub fn add_trace(&mut self, time: f64, trace: Trace) {
        // A detector that has seen too little gives zeros, which are not a signal.
        if trace == Trace::default() {
            return;
        }
        let [signal, threshold] = [trace.signal, trace.threshold].map(|v| Span::at(v.to_num()));
        self.add(time, Slice { times: Span::at(time), signal, threshold, step_time: None });
    }

    pub fn add_step(&mut self, time: f64) {
        self.add(time, Slice { step_time: Some(time.max(0.0)), ..Slice::default() });
    }

    fn add(&mut self, time: f64, slice: Slice) {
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
