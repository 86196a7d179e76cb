//! Finding the swing axis and its sign, however the gyroscope is mounted.

use super::gate::{GateWindow, WINDOW};
use crate::sample::ONE_DPS;

/// Faster rotation gets no more say in the choice, so a burst of garbage is soon outvoted.
const PLAUSIBLE_DPS: i32 = 600;

/// Gathers a second of ticks, and names its axes.
#[derive(Clone, Debug)]
pub(super) struct AxisFinder {
    len: u8,
    swing_axis: u8,
    /// Crossings are sought in the sensor's reading times this.
    sign: i8,
    /// Fading sums of the size of the rotation.
    motion: [i32; 3],
    /// A fading sum of the swing axis's cubes, whose sign is that of its fastest rotation. The
    /// crossing out of that is the sharpest: heel strike on the shin, toe-off on the foot.
    skew: i32,
    ticks: [[i16; WINDOW]; 3],
}

impl AxisFinder {
    pub(super) const fn new() -> Self {
        Self { len: 0, swing_axis: 0, sign: 1, motion: [0; 3], skew: 0, ticks: [[0; WINDOW]; 3] }
    }

    /// Stores a tick, and says whether that completes a window.
    pub(super) fn push(&mut self, [x, y, z]: [i32; 3]) -> bool {
        let slot = usize::from(self.len).min(WINDOW - 1);
        let mut store = |axis: usize, rate: i32| {
            let dps = rate >> ONE_DPS.ilog2();
            self.ticks[axis][slot] = dps as i16;
            self.motion[axis] += dps.abs().min(PLAUSIBLE_DPS);
        };
        store(0, x);
        store(1, y);
        store(2, z);
        self.len += 1;
        slot == WINDOW - 1
    }

    /// The latest tick on the swing axis, signed as crossings are sought in it.
    pub(super) fn latest_swing(&self) -> i32 {
        let slot = (usize::from(self.len) + WINDOW - 1) % WINDOW;
        i32::from(self.ticks[usize::from(self.swing_axis).min(2)][slot]) * i32::from(self.sign)
    }

    /// What turns the last window's swing into that in which crossings are sought: 1 or -1.
    pub(super) fn correction(&self) -> i32 {
        i32::from(self.sign) * i32::from(self.window_sign())
    }

    fn window_sign(&self) -> i8 {
        if self.skew > 0 { -1 } else { 1 }
    }

    /// The window and how many of its ticks are new. The rest are left from the last one.
    ///
    /// A walk that is under way keeps the sign of its crossings. Many legs swing as fast one way
    /// as the other, and each change of sign would drop or add half a stride.
    pub(super) fn take(&mut self, mut keep_sign: bool) -> (GateWindow, usize) {
        let mut swing = usize::from(self.swing_axis).min(2);
        for axis in 0..3 {
            // The margin stops two near-equal axes from taking turns.
            let leading = self.motion[swing.min(2)];
            if self.motion[axis] > leading + (leading >> 2) {
                (swing, self.skew, keep_sign) = (axis, 0, false);
            }
        }
        let (first, second) = (usize::from(swing == 0), 1 + usize::from(swing != 2));
        let cross = if self.motion[first] >= self.motion[second] { first } else { second };
        self.swing_axis = swing as u8;
        for motion in &mut self.motion {
            *motion -= *motion >> 3;
        }

        let mut window = GateWindow::new(self.ticks[swing.min(2)], self.ticks[cross]);
        self.skew -= self.skew >> 4;
        for &rate in &window.swing {
            let rate = i32::from(rate).clamp(-PLAUSIBLE_DPS, PLAUSIBLE_DPS);
            self.skew += (rate * rate * rate) >> 8;
        }
        if !keep_sign {
            self.sign = self.window_sign();
        }
        if self.skew > 0 {
            window.swing.iter_mut().for_each(|rate| *rate = -*rate);
        }
        (window, core::mem::take(&mut self.len).into())
    }
}
