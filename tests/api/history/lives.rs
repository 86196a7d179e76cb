//! Random weeks under a true clock, against a list of when each step was taken.
//!
//! `pedometry_invariants::history` has the weeks in which the clock lies.

use super::*;
use crate::support::for_cases;
use proptest::prelude::{Just, Strategy, any, prop_oneof};

#[derive(Clone, Copy, Debug)]
enum Event {
    Walk {
        seconds: u32,
    },
    /// Steps that are confirmed some seconds after the last of them.
    Late {
        steps: u8,
        age_s: u8,
    },
    Sleep {
        seconds: u32,
        is_time_read_first: bool,
    },
    SwitchOff {
        seconds: u32,
    },
    Overrun,
    ReadTime,
    Travel {
        quarter_hours: i16,
    },
    RollOver,
}

fn event() -> impl Strategy<Value = Event> {
    let pause = || prop_oneof![4 => 1..2 * HOUR, 2 => 1..DAY, 1 => 1..4 * DAY];
    prop_oneof![
        4 => (1..400_u32).prop_map(|seconds| Event::Walk { seconds }),
        4 => (1..40_u8, 0..30_u8).prop_map(|(steps, age_s)| Event::Late { steps, age_s }),
        3 => (pause(), any::<bool>())
            .prop_map(|(seconds, is_time_read_first)| Event::Sleep { seconds, is_time_read_first }),
        1 => pause().prop_map(|seconds| Event::SwitchOff { seconds }),
        1 => Just(Event::Overrun),
        1 => Just(Event::ReadTime),
        1 => (-48..=56_i16).prop_map(|quarter_hours| Event::Travel { quarter_hours }),
        1 => Just(Event::RollOver),
    ]
}

struct Life<const I: usize> {
    history: Kept<I, 12>,
    utc_s: u32,
    offset: i16,
    /// The second in which each step was taken, and the offset then.
    steps: Vec<(u32, i16)>,
}

impl<const I: usize> Life<I> {
    fn read_time(&mut self) {
        self.history.set_time(self.utc_s, self.offset).unwrap();
    }

    fn take(&mut self, steps: u32, age_s: u32) {
        let taken = (0..steps).rev().map(|back| self.utc_s - age_s - back.div_ceil(2));
        self.steps.extend(taken.map(|utc_s| (utc_s, self.offset)));
    }

    fn live(&mut self, event: Event) {
        match event {
            Event::Walk { seconds } => {
                walk(&mut self.history, seconds);
                self.utc_s += seconds;
                self.take(2 * seconds, 0);
            }
            Event::Late { steps, age_s } => {
                let held_s = u32::from(age_s + steps / 2);
                rest(&mut self.history, held_s);
                confirm(&mut self.history, steps, age_s);
                self.utc_s += held_s + 1;
                self.take(steps.into(), age_s.into());
            }
            Event::Sleep { seconds, is_time_read_first } => {
                self.utc_s += seconds;
                if is_time_read_first {
                    self.read_time();
                }
                self.history.gap(Gap::asleep(seconds));
            }
            Event::SwitchOff { seconds } => {
                self.history = rebooted(&self.history);
                self.utc_s += seconds;
                self.read_time();
            }
            Event::Overrun => _ = self.history.gap(Gap::UNKNOWN),
            Event::ReadTime => self.read_time(),
            Event::Travel { quarter_hours } => {
                self.offset = 15 * quarter_hours;
                self.read_time();
            }
            Event::RollOver => self.history.roll_over(),
        }
    }

    fn check(&self) {
        let calendar = self.history.calendar();
        let local_s = |(utc_s, offset): (u32, i16)| utc_s.strict_add_signed(60 * i32::from(offset));
        let date = |step| (local_s(step) - HOUR * u32::from(calendar.day_start_hour())) / DAY;
        let today = date((self.utc_s, self.offset));
        let (mut days, mut hours, mut intervals) = ([0; 10], [0; 24], Vec::new());
        for &step in &self.steps {
            let days_ago = today.saturating_sub(date(step)) as usize;
            days.get_mut(days_ago).into_iter().for_each(|day| *day += 1);
            hours[(local_s(step) % DAY / HOUR) as usize] += u32::from(days_ago == 0);
            let into_s = local_s(step) % (MINUTE * u32::from(calendar.interval_minutes()));
            let key = (step.0 - into_s, step.1);
            match intervals.last_mut() {
                Some((last, steps)) if *last == key => *steps += 1,
                _ => intervals.push((key, 1)),
            }
        }
        assert_eq!(self.history.utc_s(), Some(self.utc_s));
        assert_eq!(steps_by_day(&self.history)[..10], days);
        assert_eq!(self.history.lifetime().steps() as usize, self.steps.len());
        let kept = self.history.intervals();
        let kept = kept
            .map(|it| ((it.start_utc_s().unwrap(), it.utc_offset_minutes()), it.tally().steps()));
        let kept: Vec<_> = kept.collect();
        if I > 500 {
            assert_eq!((kept, steps_by_hour(&self.history)), (intervals, hours));
        } else {
            // The oldest may have lost its first part.
            assert!(intervals.ends_with(kept.get(1..).unwrap_or_default()), "{kept:?}");
        }
    }
}

fn every_step_is_where_it_was_taken<const I: usize>() {
    let calendar = (proptest::sample::select(&[1, 5, 15, 20, 60][..]), 0..24_u8);
    let lives = (calendar, 0..DAY, proptest::collection::vec(event(), 1..60));
    for_cases(300, lives, |((minutes, day_start), start_s, events)| {
        let history = unset(minutes, day_start);
        let mut life = Life::<I> { history, utc_s: NEW_YEAR + start_s, offset: 0, steps: vec![] };
        life.read_time();
        for event in events {
            life.live(event);
            life.check();
        }
    });
}

#[test]
fn every_step_is_in_the_interval_hour_and_day_in_which_it_was_taken() {
    every_step_is_where_it_was_taken::<600>();
}

#[test]
fn and_in_its_day_when_few_intervals_are_kept() {
    every_step_is_where_it_was_taken::<12>();
}
