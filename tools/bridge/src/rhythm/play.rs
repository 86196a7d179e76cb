//! Plays an example through the networks and the ledger, as the crate does, and notes each beat.
//!
//! Whether a beat is coasted through, screened out or judged is decided as in the crate. But each
//! yes or no of the judge's is a probability here, so that doubt has a cost and a slope.

use super::example::Example;
use super::network::*;
use pedometry::detect::training::*;
use std::array::from_fn;

/// The slope of a probability that rises as the crate's share of an ending does.
pub const ENDING_SHARPNESS: f32 = 4.0;
pub const HELD_LIMIT: f32 = MOST_HELD as f32 / ONE as f32;
pub const EXCESS_IGNORED: f32 = DEAD_ZONE as f32 / ONE as f32;

/// How one playing of an example differs from the crate's.
#[derive(Clone, Copy)]
pub struct Manner {
    /// The slope of the probability of walking.
    pub sharpness: f32,
    /// Added to all evidence of walking, as a new wearer or device would.
    pub bias: f32,
    /// Added to each input, for the same reason.
    pub offsets: [f32; FEATURES],
    /// Taken from each verdict's `keep`.
    pub spared: f32,
    pub coasts: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Route {
    #[default]
    Coasted,
    Skipped,
    Screened,
    Judged,
}

/// The ledger between two beats.
#[derive(Clone, Copy, Default)]
pub struct Books {
    pub held: f32,
    /// The probability that steps count as they come.
    pub open: f32,
    /// Whether they do in the crate. A long run of "perhaps" opens the books here, but not there.
    pub is_counting: bool,
    pub ending: f32,
}

/// All that a beat's gradient needs.
#[derive(Default)]
pub struct Played {
    pub route: Route,
    pub before: Books,
    pub after: Books,
    /// The steps that the beat stands for, and those together with the ones that are still held.
    pub steps: f32,
    pub due: f32,
    pub quick: [f32; QUICK],
    pub inputs: [f32; INPUTS],
    pub screen: [f32; SCREEN_UNITS],
    /// With the running means in their units' places.
    pub screened: [f32; SCREEN_UNITS],
    pub glance: [f32; 4],
    pub judge: [f32; JUDGE_UNITS],
    pub remembered: [f32; JUDGE_UNITS],
    pub verdict: [f32; 4],
}

/// What lasts for a bout.
#[derive(Default)]
struct Bout {
    books: Books,
    coasting: u8,
    screen_means: [f32; SCREEN_MEANS],
    judge_means: [f32; JUDGE_MEANS],
    context: f32,
}

/// Fills `tape`, and returns the steps credited.
pub fn play(
    all: &Parameters,
    scales: &[[i16; 2]; FEATURES],
    example: &Example,
    manner: Manner,
    tape: &mut Vec<Played>,
) -> f32 {
    let (mut bout, mut credited) = (Bout::default(), 0.0);
    tape.clear();
    tape.resize_with(example.beats.len(), Played::default);
    for (beat, played) in example.beats.iter().zip(tape) {
        if beat.begins_bout {
            credited += bout.books.held * bout.books.ending;
            bout = Bout { context: context(false, true) as f32, ..Bout::default() };
            bout.books.held = UNJUDGED_BEATS as f32;
        }
        played.before = bout.books;
        credited += if bout.coasting > 0 && !bout.books.is_counting {
            bout.skip(played)
        } else if bout.coasting > 0 && manner.coasts && beat.keeps_pace {
            bout.coast(played)
        } else {
            let input =
                |index: usize| input(beat.features[index], scales[index]) + manner.offsets[index];
            played.quick = from_fn(input);
            bout.screen(all, played);
            if played.glance[0] > 0.0 || bout.books.is_counting {
                let last = centred(bout.context);
                played.inputs =
                    from_fn(|i| if ROUGH + i < FEATURES { input(ROUGH + i) } else { last });
                bout.judge(all, manner, played)
            } else {
                bout.dismiss(played)
            }
        };
        played.after = bout.books;
    }
    credited + bout.books.held * bout.books.ending
}

/// Each way of booking a beat returns the steps that it credits.
impl Bout {
    fn coast(&mut self, played: &mut Played) -> f32 {
        self.coasting -= 1;
        self.books = Books { held: 0.0, open: 1.0, is_counting: true, ending: 1.0 };
        played.steps = 1.0;
        played.before.held + 1.0
    }

    fn skip(&mut self, played: &mut Played) -> f32 {
        self.coasting -= 1;
        self.books.held = (self.books.held + 1.0).min(HELD_LIMIT);
        (played.route, played.steps) = (Route::Skipped, 1.0);
        0.0
    }

    fn screen(&mut self, all: &Parameters, played: &mut Played) {
        played.screen = active(SCREEN.forward(all, &played.quick));
        played.screened = remember(played.screen, &mut self.screen_means);
        played.glance = GLANCE.forward(all, &played.screened);
        let context = context(self.books.is_counting, played.glance[0] > 0.0);
        self.context += (context as f32 - self.context) * rate(CONTEXT_SHIFT);
    }

    fn dismiss(&mut self, played: &mut Played) -> f32 {
        let (Books { held, ending, .. }, [look, excess, keep, _]) = (self.books, played.glance);
        self.coasting = u8::from(look < HOPELESS as f32 / ONE as f32);
        (played.route, played.steps) = (Route::Screened, steps_of(excess));
        played.due = (held * (1.0 - ending) * keep.clamp(0.0, 1.0) + played.steps).min(HELD_LIMIT);
        self.books = Books { held: played.due, ..Books::default() };
        held * ending
    }

    fn judge(&mut self, all: &Parameters, manner: Manner, played: &mut Played) -> f32 {
        played.judge = active(JUDGE.forward(all, &played.inputs));
        played.remembered = remember(played.judge, &mut self.judge_means);
        played.verdict = VERDICT.forward(all, &played.remembered);
        played.verdict[2] -= manner.spared;

        let (before, [walking, excess, keep, running]) = (self.books, played.verdict);
        (played.route, played.steps) = (Route::Judged, steps_of(excess));
        played.due = (before.held * keep.clamp(0.0, 1.0) + played.steps).min(HELD_LIMIT);
        let evidence = |was_open: f32| walking + manner.bias + all[STICKINESS] * was_open;
        let open = sigmoid(manner.sharpness * evidence(before.open));
        let strict = evidence(before.is_counting.into());
        let is_sure = strict > SURE as f32 / ONE as f32 && played.steps == 1.0;
        self.coasting = if is_sure && running.abs() > 1.0 { COASTING_BEATS } else { 0 };
        self.books = Books {
            held: played.due * (1.0 - open),
            open,
            is_counting: strict > 0.0,
            ending: sigmoid(ENDING_SHARPNESS * (walking + played.glance[3] + manner.bias)),
        };
        played.due * open
    }
}

/// Puts the running means of the first units in their places.
fn remember<const N: usize, const MEANS: usize>(
    mut units: [f32; N],
    means: &mut [f32; MEANS],
) -> [f32; N] {
    for ((unit, mean), shift) in units.iter_mut().zip(means).zip(MEAN_SHIFTS) {
        *mean += (*unit - *mean) * rate(shift);
        *unit = *mean;
    }
    units
}

pub fn rate(shift: u8) -> f32 {
    1.0 / f32::from(1u8 << shift)
}

pub fn sigmoid(x: f32) -> f32 {
    1.0 / (1.0 + (-x).exp())
}

fn steps_of(excess: f32) -> f32 {
    (1.0 + excess - excess.clamp(-EXCESS_IGNORED, EXCESS_IGNORED)).clamp(0.0, 2.0)
}
