//! The last four and a half seconds of motion, at four bytes a tick.

/// Enough to hold a second of motion, and the same stretch one slow stride before it.
pub(super) const TICKS: usize = 56;

/// What a [`Frame`] holds for zero.
pub(super) const ZERO: i32 = 128;

/// The three axes in 1/32 g, then the bounce in 1/64 g, each plus [`ZERO`].
#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub(super) struct Frame([u8; 4]);

impl Frame {
    pub(super) const BLANK: Self = Self([0; 4]);

    #[inline(always)]
    pub(super) fn new(axes: [i32; 3], bounce: i32) -> Self {
        let [x, y, z, bounce_level] = levels(axes, bounce);
        // One test covers both ends of all four, and only hard impacts fail it.
        if (x | y | z | bounce_level) >> 8 == 0 {
            Self::of_bytes([x, y, z, bounce_level])
        } else {
            saturate(x, y, z, bounce_level)
        }
    }

    #[inline(always)]
    pub(super) fn saturating(axes: [i32; 3], bounce: i32) -> Self {
        let [x, y, z, bounce] = levels(axes, bounce);
        saturate(x, y, z, bounce)
    }

    #[inline(always)]
    fn of_bytes([x, y, z, bounce]: [i32; 4]) -> Self {
        Self((x | y << 8 | z << 16 | bounce << 24).to_le_bytes())
    }

    #[inline(always)]
    pub(super) fn channel(&self, index: usize) -> i32 {
        self.0[index].into()
    }

    /// Squared, and of the axes alone.
    #[inline(always)]
    pub(super) fn distance(&self, other: &Self) -> i32 {
        let square = |index: usize| (self.channel(index) - other.channel(index)).pow(2);
        square(0) + square(1) + square(2)
    }
}

#[inline(always)]
fn levels([x, y, z]: [i32; 3], bounce: i32) -> [i32; 4] {
    [(x >> 5) + ZERO, (y >> 5) + ZERO, (z >> 5) + ZERO, (bounce >> 4) + ZERO]
}

#[inline(never)]
fn saturate(x: i32, y: i32, z: i32, bounce: i32) -> Frame {
    Frame([x, y, z, bounce].map(|level| level.clamp(0, 255) as u8))
}

/// A ring of frames, in which time runs backwards.
#[derive(Clone, Debug)]
#[repr(C)]
pub(super) struct Waveform {
    newest: usize,
    frames: [Frame; TICKS],
}

impl Waveform {
    pub(super) const EMPTY: Self = Self { newest: 0, frames: [Frame::BLANK; TICKS] };

    #[inline(always)]
    pub(super) fn fill(&mut self, frame: Frame) {
        self.frames.fill(frame);
    }

    #[inline(always)]
    pub(super) fn push(&mut self, frame: Frame) {
        self.newest = self.newest.wrapping_sub(1).min(TICKS - 1);
        self.frames[self.newest] = frame;
    }

    /// The squared distance that the axes have moved in `lag` ticks, now and two ticks ago.
    #[inline(never)]
    pub(super) fn change(&self, lag: usize) -> i32 {
        let ago = |ticks: usize| {
            let index = self.newest + ticks.min(TICKS - 1);
            &self.frames[index.checked_sub(TICKS).unwrap_or(index).min(TICKS - 1)]
        };
        (0..2).map(|pair| ago(2 * pair).distance(ago(2 * pair + lag))).sum()
    }

    /// Turns the ring until the newest frame is first, and gives the frames.
    #[inline(always)]
    pub(super) fn unroll(&mut self) -> &[Frame; TICKS] {
        // `rotate_left` is this, and a kilobyte of faster ways.
        let newest = core::mem::take(&mut self.newest).min(TICKS);
        let (older, newer) = self.frames.split_at_mut(newest);
        reverse(older);
        reverse(newer);
        reverse(&mut self.frames);
        &self.frames
    }
}

#[inline(never)]
fn reverse(mut frames: &mut [Frame]) {
    while let [first, between @ .., last] = frames {
        (*first, *last) = (*last, *first);
        frames = between;
    }
}
