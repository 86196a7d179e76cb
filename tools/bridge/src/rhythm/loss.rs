//! What the mistakes in a played example cost, and the slope of that cost for each parameter.
//!
//! The main cost is of the steps finally credited, so the networks learn when to hold them back.
//! The rest are hints, which speed learning and keep the verdicts prompt.

use super::example::{Beat, Example};
use super::network::*;
use super::play::{ENDING_SHARPNESS, EXCESS_IGNORED, HELD_LIMIT, Played, Route, rate, sigmoid};
use pedometry::detect::training::{JUDGE_MEANS, MEAN_SHIFTS, SCREEN_MEANS};

// Costs, beside that of one miscounted step.

/// More, for each step that a walk is short of three quarters of its total.
const LOST_STEP: f32 = 0.4;
/// A miscount costs 1 + this / (steps + this) times as much, so more in a short walk.
const SHORT_WALK: f32 = 8.0;
/// For each beat that a step is held back, once a verdict is due.
const WAITING: f32 = 0.01;
/// For beats that stand for more or fewer steps than were taken around them.
const DRIFT: f32 = 0.4;
const WRONG_VERDICT: f32 = 0.5;
/// For each beat at which an end would get the wrong share. More makes a fading arm a walk.
const WRONG_ENDING: f32 = 0.05;
const WRONG_GAIT: f32 = 0.3;
/// For each beat of a long walk that the crate would not be counting.
const OVERDUE: f32 = 0.15;
/// For a walk that ends while the crate would still be holding its steps.
const DROPPED: f32 = 0.4;
/// For screening out a step.
const OVERLOOKED: f32 = 1.0;

/// What differs by placement.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Costs {
    /// For a step that is credited just after a walk.
    pub echo: f32,
    /// For judging a beat that is no step. This sets what the detector costs to run.
    pub needless_look: f32,
    /// Taken from the judge's `keep` in training, so that the crate keeps this much more. Held
    /// steps leak out here at every "perhaps", which teaches the judge to drop too many.
    pub spared: f32,
}

/// The share of a slope that passes where the crate clamps, so that no output is stuck there.
const LEAK: f32 = 0.1;

/// Walks backwards along a tape. Its fields are the slopes of what the beat in hand leaves behind.
pub struct Learner<'a> {
    all: &'a Parameters,
    gradient: &'a mut Parameters,
    example: &'a Example,
    costs: &'a Costs,
    sharpness: f32,
    /// Of the example in the gradient.
    weight: f32,
    loss: f32,
    /// The slope of one more step credited.
    credit: f32,
    later: Later,
}

/// The slopes of the loss, by what a beat hands on to the next.
#[derive(Default)]
struct Later {
    held: f32,
    open: f32,
    ending: f32,
    screen_means: [f32; SCREEN_MEANS],
    judge_means: [f32; JUDGE_MEANS],
}

impl<'a> Learner<'a> {
    pub fn new(
        all: &'a Parameters,
        gradient: &'a mut Parameters,
        example: &'a Example,
        costs: &'a Costs,
        sharpness: f32,
        weight: f32,
    ) -> Self {
        let later = Later::default();
        Self { all, gradient, example, costs, sharpness, weight, loss: 0.0, credit: 0.0, later }
    }

    /// Adds to the gradient, and returns the loss.
    pub fn learn(mut self, tape: &[Played], credited: f32) -> f32 {
        (self.loss, self.credit) = miscount(self.example, credited);
        let drifts = self.drifts(tape);
        let mut ends_bout = true;
        for ((played, beat), drift) in tape.iter().zip(&self.example.beats).zip(drifts).rev() {
            if ends_bout {
                // The end credits held × ending, so the slope of each is the other.
                let held = self.credit * played.after.ending;
                let ending = self.credit * played.after.held;
                self.later = Later { held, ending, ..Later::default() };
            }
            let waiting = WAITING * self.urgency(beat) * f32::from(beat.is_walking);
            self.later.held += waiting;
            self.loss += waiting * played.after.held;
            match played.route {
                Route::Coasted => self.hand_back(self.credit, 0.0, 0.0),
                Route::Skipped => self.hand_back(self.later.held, 0.0, 0.0),
                Route::Screened => {
                    let [excess, keep] = self.dismissed(played, drift);
                    self.screen(played, beat, [excess, keep, 0.0]);
                }
                Route::Judged => {
                    let (slopes, leniency) = self.judged(played, beat, drift, ends_bout);
                    self.judge(played, slopes);
                    self.screen(played, beat, [0.0, 0.0, leniency]);
                }
            }
            ends_bout = beat.begins_bout;
        }
        self.loss
    }

    fn hand_back(&mut self, held: f32, open: f32, ending: f32) {
        (self.later.held, self.later.open, self.later.ending) = (held, open, ending);
    }

    /// How much a wrong verdict on this beat matters. A walk's first few steps may wait.
    fn urgency(&self, beat: &Beat) -> f32 {
        let due = if beat.is_walking { ((beat.walked - 4.5) / 3.0).clamp(0.0, 1.0) } else { 1.0 };
        beat.trust * self.example.tags.cost * due
    }

    /// Books the cross-entropy of `logit` against `wanted`, and returns its slope.
    fn hint(&mut self, logit: f32, wanted: bool, cost: f32) -> f32 {
        if cost == 0.0 {
            return 0.0;
        }
        let sign = if wanted { -1.0 } else { 1.0 };
        let wrongness = sigmoid(sign * logit);
        self.loss -= cost * (1.0 - wrongness).max(1e-6).ln();
        cost * sign * wrongness
    }

    /// The slope of each beat's steps. A beat may take a step from its neighbours: only the local
    /// sum has to be right.
    fn drifts(&mut self, tape: &[Played]) -> Vec<f32> {
        let beats = &self.example.beats;
        let steady = |b: &Beat| b.trust * f32::from(b.walked > 1.5);
        let mut slopes = vec![0.0; tape.len()];
        for (rate, width) in [(0.5, 0.05), (0.18, 0.02)] {
            let surplus = tape.iter().zip(beats).map(|(p, b)| (p.steps - b.steps) * steady(b));
            let mut local = smoothed(surplus.collect(), rate);
            for value in &mut local {
                let (size, slope) = soft_abs(*value, width);
                self.loss += DRIFT * size;
                *value = DRIFT * slope;
            }
            for ((total, slope), beat) in slopes.iter_mut().zip(smoothed(local, rate)).zip(beats) {
                *total += slope * steady(beat);
            }
        }
        slopes
    }

    /// The slopes of a glance's excess and keep.
    fn dismissed(&mut self, played: &Played, drift: f32) -> [f32; 2] {
        let (before, [_, excess, keep, _]) = (played.before, played.glance);
        let due = if played.due < HELD_LIMIT { self.later.held } else { 0.0 };
        let unsettled = due * keep.clamp(0.0, 1.0);
        let held = self.credit * before.ending + unsettled * (1.0 - before.ending);
        self.hand_back(held, 0.0, before.held * (self.credit - unsettled));
        let of_keep = due * before.held * (1.0 - before.ending);
        [excess_slope(excess, due + drift), clamped(keep, 0.0, 1.0, of_keep)]
    }

    /// The slopes of a verdict, and of its glance's leniency.
    fn judged(
        &mut self,
        played: &Played,
        beat: &Beat,
        drift: f32,
        ends_bout: bool,
    ) -> ([f32; 4], f32) {
        let stickiness = self.all[STICKINESS];
        let (before, after) = (played.before, played.after);
        let [walking, excess, keep, running] = played.verdict;
        let ending = walking + played.glance[3];
        let (urgency, was_counting) = (self.urgency(beat), f32::from(before.is_counting));

        let echo = self.costs.echo * f32::from(beat.is_echo);
        self.loss += echo * played.steps * after.open;
        let open = (self.credit - self.later.held) * played.due + self.later.open;
        let open = open + echo * played.steps;
        let due = self.credit * after.open + self.later.held * (1.0 - after.open);
        let due = if played.due < HELD_LIMIT { due } else { 0.0 };

        let logit = 2.0 * (walking + stickiness * before.open);
        let evidence = open * after.open * (1.0 - after.open) * self.sharpness
            + 2.0 * self.hint(logit, beat.is_walking, WRONG_VERDICT * urgency);
        let overdue = OVERDUE * beat.trust * ((beat.walked - 8.0) / 6.0).clamp(0.0, 1.0);
        let strict = 2.0 * self.hint(2.0 * (walking + stickiness * was_counting), true, overdue);
        let dropped = DROPPED * f32::from(ends_bout && beat.is_walking && !after.is_counting);
        let cost = urgency * (WRONG_ENDING + dropped);
        let of_ending = self.later.ending * after.ending * (1.0 - after.ending) * ENDING_SHARPNESS
            + 2.0 * self.hint(2.0 * ending, beat.is_walking, cost);

        self.gradient[STICKINESS] += self.weight * (evidence * before.open + strict * was_counting);
        self.hand_back(due * keep.clamp(0.0, 1.0), evidence * stickiness, 0.0);
        let cost = WRONG_GAIT * f32::from(beat.is_walking);
        let slopes = [
            evidence + strict + of_ending,
            excess_slope(excess, due + drift + echo * after.open),
            clamped(keep, 0.0, 1.0, due * before.held),
            self.hint(running, self.example.tags.running > 0.0, cost),
        ];
        (slopes, of_ending)
    }

    fn judge(&mut self, played: &Played, slopes: [f32; 4]) {
        let (all, gradient) = (self.all, &mut *self.gradient);
        let slopes = slopes.map(|slope| slope * self.weight);
        let remembered = VERDICT.backward(all, gradient, &played.remembered, slopes);
        let judge = through_means(remembered, &mut self.later.judge_means);
        JUDGE.backward(all, gradient, &played.inputs, through_active(&played.judge, &judge));
    }

    fn screen(&mut self, played: &Played, beat: &Beat, [excess, keep, leniency]: [f32; 3]) {
        let (tags, [look, ..]) = (self.example.tags, played.glance);
        let cost = if beat.is_walking {
            // A walk that is being counted is judged anyway.
            let needed = if played.before.is_counting { 0.3 } else { 1.0 };
            OVERLOOKED * needed * (beat.walked / 4.0).min(1.0)
        } else {
            self.costs.needless_look * (tags.cost / 4.0).min(2.0)
        };
        let look = 2.0 * self.hint(2.0 * look, beat.is_walking, beat.trust * cost);

        let (all, gradient) = (self.all, &mut *self.gradient);
        let slopes = [look, excess, keep, leniency].map(|slope| slope * self.weight);
        let screened = GLANCE.backward(all, gradient, &played.screened, slopes);
        let screen = through_means(screened, &mut self.later.screen_means);
        SCREEN.backward(all, gradient, &played.quick, through_active(&played.screen, &screen));
    }
}

/// The slope of `value`, from that of `value` clamped. Only a slope that leads back leaks.
fn clamped(value: f32, low: f32, high: f32, slope: f32) -> f32 {
    match (value < low, value > high) {
        (true, _) => LEAK * slope.min(0.0),
        (_, true) => LEAK * slope.max(0.0),
        _ => slope,
    }
}

fn excess_slope(excess: f32, slope: f32) -> f32 {
    let limit = 1.0 + EXCESS_IGNORED;
    let share = if excess.abs() < EXCESS_IGNORED { LEAK } else { 1.0 };
    share * clamped(excess, -limit, limit, slope)
}

/// The cost of crediting so many steps, and its slope.
fn miscount(example: &Example, credited: f32) -> (f32, f32) {
    let (loss, slope) = match example.total {
        None => (0.0, 0.0),
        Some((_, 0.0)) => (credited, 1.0),
        Some((least, most)) => {
            let (size, slope) = soft_abs(credited - credited.clamp(least, most), 0.4);
            let (scale, lost) = (1.0 + SHORT_WALK / (most + SHORT_WALK), 0.75 * least - credited);
            let lost_step = if lost > 0.0 { LOST_STEP } else { 0.0 };
            (size * scale + lost_step * lost, slope * scale - lost_step)
        }
    };
    (loss * example.tags.cost, slope * example.tags.cost)
}

/// The slopes of the units, from those that they have once their running means replace them.
fn through_means<const N: usize, const MEANS: usize>(
    mut slopes: [f32; N],
    later: &mut [f32; MEANS],
) -> [f32; N] {
    for ((slope, later), shift) in slopes.iter_mut().zip(later).zip(MEAN_SHIFTS) {
        let of_mean = *later + *slope;
        (*slope, *later) = (of_mean * rate(shift), of_mean * (1.0 - rate(shift)));
    }
    slopes
}

/// The size of `x`, rounded off within `width` of zero, and its slope.
fn soft_abs(x: f32, width: f32) -> (f32, f32) {
    let root = (x * x + width * width).sqrt();
    (root - width, x / root)
}

/// A running mean forwards and then backwards, which is its own transpose.
fn smoothed(mut values: Vec<f32>, rate: f32) -> Vec<f32> {
    for _ in 0..2 {
        let mut mean = 0.0;
        for value in &mut values {
            mean += (*value - mean) * rate;
            *value = mean;
        }
        values.reverse();
    }
    values
}

#[cfg(test)]
mod tests;
