//! Random weeks against a list of when each step was truly taken.

use super::*;
use crate::support::for_cases;
use proptest::prelude::{Just, Strategy, any, prop_oneof};

#[derive(Clone, Debug)]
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
    /// A pause that the history is not told the length of, and a walk before the time is read.
    Untimed {
        pause: Pause,
        minutes: u32,
        walk_s: u32,
    },
    /// The clock starts again from `from_s`, with the power on or after so many minutes without.
    Restart {
        from_s: u32,
        minutes_off: Option<u32>,
    },
    PutRight,
    /// The clock is set wrongly, and put right within a day.
    Mistake {
        minutes: i64,
        meanwhile: Vec<Event>,
    },
}

#[derive(Clone, Copy, Debug)]
enum Pause {
    Flush,
    PowerOff,
}

/// What can happen under a clock that is right. A walk takes under `walk_s`, and a pause `pause_s`.
fn event(walk_s: u32, pause_s: u32) -> impl Strategy<Value = Event> {
    let pause = || prop_oneof![4 => 1..pause_s / 48, 2 => 1..pause_s / 4, 1 => 1..pause_s];
    prop_oneof![
        4 => (1..walk_s).prop_map(|seconds| Event::Walk { seconds }),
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

fn event_or_mishap() -> impl Strategy<Value = Event> {
    let pause = prop_oneof![Just(Pause::Flush), Just(Pause::PowerOff)];
    let minutes_off = proptest::option::of(0..2000_u32);
    let size = prop_oneof![60..1500_i64, 60..20_000_i64, 60..600_000_i64];
    let meanwhile = proptest::collection::vec(event(70, 4 * HOUR), 0..5);
    prop_oneof![
        12 => event(70, 4 * DAY),
        2 => (pause, 60..DAY / MINUTE, 0..70_u32)
            .prop_map(|(pause, minutes, walk_s)| Event::Untimed { pause, minutes, walk_s }),
        2 => (proptest::sample::select(&RESTARTS[..]), minutes_off)
            .prop_map(|(from_s, minutes_off)| Event::Restart { from_s, minutes_off }),
        3 => Just(Event::PutRight),
        1 => (size, any::<bool>(), meanwhile).prop_map(|(size, is_back, meanwhile)| {
            Event::Mistake { minutes: if is_back { -size } else { size }, meanwhile }
        }),
    ]
}

struct Life<const I: usize> {
    history: Kept<I, 12>,
    utc_s: u32,
    offset: i16,
    /// The second in which each step was taken, and the offset then.
    steps: Vec<(u32, i16)>,
    /// How far the clock is ahead. It is whole minutes, to which the history rounds a jump.
    error_s: i64,
    /// How many steps there were when the clock went wrong.
    steps_before_error: usize,
    /// When power last came back after more than a day, which looks like a change of the clock.
    woken_s: u32,
    has_rebooted_in_doubt: bool,
}

impl<const I: usize> Life<I> {
    fn new(minutes: u8, day_start: u8, start_s: u32) -> Self {
        let mut life = Self {
            history: unset(minutes, day_start),
            utc_s: NEW_YEAR + start_s,
            offset: 0,
            steps: vec![],
            error_s: 0,
            steps_before_error: 0,
            woken_s: 0,
            has_rebooted_in_doubt: false,
        };
        life.read_time();
        life
    }

    fn read_time(&mut self) {
        let clock_s = i64::from(self.utc_s) + self.error_s;
        self.history.set_time(clock_s.try_into().unwrap(), self.offset).unwrap();
    }

    fn reboot(&mut self) {
        self.has_rebooted_in_doubt |= self.error_s != 0;
        self.history = rebooted(&self.history);
    }

    /// A sample follows, without which a jump could be the start of the next sleep.
    fn set_clock(&mut self, error_s: i64) {
        if self.error_s == 0 {
            self.steps_before_error = self.steps.len();
        }
        self.error_s = error_s;
        self.read_time();
        rest(&mut self.history, 1);
        self.utc_s += 1;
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
                self.reboot();
                self.utc_s += seconds;
                self.woken_s = if seconds > DAY { self.utc_s } else { self.woken_s };
                self.read_time();
            }
            Event::Overrun => _ = self.history.gap(Gap::UNKNOWN),
            Event::ReadTime => self.read_time(),
            // Whatever tells the zone tells the time too.
            Event::Travel { .. } if self.error_s != 0 => {}
            Event::Travel { quarter_hours } => {
                self.offset = 15 * quarter_hours;
                self.read_time();
            }
            Event::RollOver => self.history.roll_over(),
            Event::Untimed { pause, minutes, walk_s } => {
                match pause {
                    Pause::Flush => _ = self.history.flush(),
                    Pause::PowerOff => self.reboot(),
                }
                self.utc_s += minutes * MINUTE;
                self.live(Event::Walk { seconds: walk_s });
                self.set_clock(self.error_s);
            }
            Event::Restart { from_s, minutes_off } => {
                if let Some(minutes) = minutes_off {
                    self.reboot();
                    self.utc_s += minutes * MINUTE;
                    // No clock has seen this time go by, so steps that are yet to be dated lose it.
                    let undated =
                        if self.error_s == 0 { usize::MAX } else { self.steps_before_error };
                    self.steps.iter_mut().skip(undated).for_each(|step| step.0 += minutes * MINUTE);
                }
                self.set_clock(i64::from(from_s) - i64::from(self.utc_s - self.utc_s % MINUTE));
            }
            Event::PutRight => self.set_clock(0),
            Event::Mistake { .. } if self.error_s != 0 || self.utc_s < self.woken_s + DAY => {}
            Event::Mistake { minutes, meanwhile } => {
                self.set_clock(60 * minutes);
                meanwhile.into_iter().for_each(|event| self.live(event));
                self.set_clock(0);
            }
        }
    }

    /// Allows for steps that moved as whole intervals or days, and so may be late.
    fn check_bounds(&self) {
        let turn_s = HOUR * u32::from(self.history.calendar().day_start_hour());
        let date = |(utc_s, offset): (u32, i16)| {
            (utc_s.strict_add_signed(60 * i32::from(offset)) - turn_s) / DAY
        };
        let today = date((self.utc_s, self.offset));
        // A snapshot has little room for a wrong clock's days.
        let kept_days = if self.has_rebooted_in_doubt { 10 } else { 12 };
        let old = self.steps.iter().filter(|&&step| date(step) + kept_days <= today).count();
        assert!(self.history.aged_out().steps() as usize <= old, "steps have aged out early");
        assert!(self.history.intervals().all(|it| it.start_utc_s().unwrap() <= self.utc_s));
        assert_eq!(self.history.lifetime().steps() as usize, self.steps.len());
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
        if I > 100 {
            assert_eq!((kept, steps_by_hour(&self.history)), (intervals, hours));
        } else {
            // The oldest may have lost its first part.
            assert!(intervals.ends_with(kept.get(1..).unwrap_or_default()), "{kept:?}");
        }
    }
}

fn every_step_is_where_it_was_taken<const I: usize>() {
    let calendar = (proptest::sample::select(&[1, 5, 15, 20, 60][..]), 0..24_u8);
    let lives = (calendar, 0..DAY, proptest::collection::vec(event(400, 4 * DAY), 1..60));
    for_cases(300, lives, |((minutes, day_start), start_s, events)| {
        let mut life = Life::<I>::new(minutes, day_start, start_s);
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

fn lives_with_mishaps<const I: usize>(cases: u32, minutes: &'static [u8], check: fn(&Life<I>)) {
    let calendar = (proptest::sample::select(minutes), 0..24_u8);
    let lives = (calendar, 0..DAY, proptest::collection::vec(event_or_mishap(), 1..30));
    for_cases(cases, lives, |((minutes, day_start), start_s, events)| {
        let mut life = Life::new(minutes, day_start, start_s);
        // So that every day's record is in use.
        let day =
            [Event::Walk { seconds: 1 }, Event::Sleep { seconds: DAY, is_time_read_first: false }];
        day.into_iter().cycle().take(2 * 16).for_each(|event| life.live(event));
        for event in events.into_iter().chain([Event::PutRight]) {
            life.live(event);
            if life.error_s == 0 {
                check(&life);
            }
        }
    });
}

#[test]
fn once_a_wrong_clock_is_put_right_every_step_is_in_its_minute() {
    lives_with_mishaps::<200>(3000, &[1], Life::check);
}

#[test]
fn and_with_little_room_none_is_in_the_future_or_aged_out_early() {
    lives_with_mishaps::<2>(2000, &[1, 15, 60], Life::check_bounds);
}
