use super::super::example::Tags;
use super::super::play::{Manner, play};
use super::*;
use fastrand::Rng;
use std::array::from_fn;

/// Random beats: a bout that is no walk, and one that is a walk until it ends.
fn example(random: &mut Rng) -> Example {
    let beat = |index: u8| {
        let is_walking = (8..20).contains(&index);
        Beat {
            features: from_fn(|_| random.i16(0..64)),
            begins_bout: index == 0 || index == 8,
            keeps_pace: false,
            is_walking,
            steps: is_walking.into(),
            walked: if is_walking { f32::from(index - 7) } else { 0.0 },
            trust: 1.0,
            is_echo: index >= 20,
        }
    };
    let tags = Tags { fold: 0.0, cost: 2.0, running: 0.0, whole_bout: 1.0 };
    Example { beats: (0..24).map(beat).collect(), total: Some((12.0, 12.0)), tags }
}

#[test]
fn the_gradient_is_the_slope_of_the_loss() {
    const NUDGE: f32 = 1e-3;
    let mut random = Rng::with_seed(2);
    let (example, mut all) = (example(&mut random), untrained(&mut random));
    // No output is where its slope only leaks.
    all[VERDICT.bias(0)] = -0.5;
    for at in [GLANCE.bias(1), GLANCE.bias(2), VERDICT.bias(1), VERDICT.bias(2)] {
        all[at] = 0.6;
    }
    let learn = |all: &Parameters| {
        let (mut gradient, mut tape) = ([0.0; PARAMETERS], Vec::new());
        let manner =
            Manner { sharpness: 2.0, bias: 0.3, offsets: [0.1; _], spared: 0.05, coasts: false };
        let credited = play(all, &[[0, 16]; FEATURES], &example, manner, &mut tape);
        let costs = Costs { echo: 1.0, needless_look: 0.5, spared: 0.0 };
        let loss =
            Learner::new(all, &mut gradient, &example, &costs, 2.0, 1.0).learn(&tape, credited);
        (loss, gradient, tape)
    };
    // About half of the beats are to be screened out.
    let looks = learn(&all).2.iter().map(|played| played.glance[0]).sum::<f32>();
    all[GLANCE.bias(0)] -= looks / example.beats.len() as f32;
    let (_, gradient, tape) = learn(&all);
    assert!(
        [Route::Screened, Route::Judged].map(|r| tape.iter().any(|p| p.route == r)) == [true; 2]
    );

    let is_wrong = |&index: &usize| {
        let nudged = |by: f32| learn(&from_fn(|i| all[i] + by * f32::from(i == index))).0;
        let slope = (nudged(NUDGE) - nudged(-NUDGE)) / (2.0 * NUDGE);
        (slope - gradient[index]).abs() > 0.02 + 0.02 * slope.abs()
    };
    // A few nudges cross a unit's corner.
    let wrong: Vec<_> = (0..PARAMETERS).filter(is_wrong).collect();
    assert!(wrong.len() < PARAMETERS / 100, "{wrong:?}");
    assert!(gradient.iter().filter(|slope| slope.abs() > 0.1).count() > PARAMETERS / 4);
}
