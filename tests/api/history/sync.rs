//! Syncing in packets, while counting goes on.

use super::*;
use crate::support::for_cases;
use pedometry::history::{Interval, SyncCursor, Tally};
use proptest::prelude::{Just, Strategy, prop_oneof};
use std::collections::BTreeMap;

type Packet = (Interval, Tally);

#[derive(Default)]
struct Phone {
    sum: Tally,
    /// Steps by their interval's start, in seconds from `NEW_YEAR`.
    steps: BTreeMap<Option<u32>, u32>,
}

impl Phone {
    fn take(&mut self, (interval, sum): Packet) {
        if self.sum + interval.tally() == sum {
            self.sum += interval.tally();
            let start = interval.start_utc_s().map(|start| start - NEW_YEAR);
            *self.steps.entry(start).or_default() += interval.tally().steps();
        }
    }

    /// A whole sync, with `meanwhile` after each packet.
    fn sync<const I: usize>(&mut self, band: &mut Kept<I, 7>, meanwhile: fn(&mut Kept<I, 7>)) {
        let (mut cursor, end) = (band.begin_sync(self.sum).unwrap(), band.counted());
        while let Some(packet) = packet(band, &mut cursor) {
            self.take(packet);
            meanwhile(band);
        }
        assert_eq!(self.sum, end);
    }
}

fn packet<const I: usize>(band: &Kept<I, 7>, cursor: &mut SyncCursor) -> Option<Packet> {
    band.next_interval(cursor).map(|interval| (interval, cursor.sum()))
}

fn hourly_walks<const I: usize>(walks: u32) -> Kept<I, 7> {
    let mut band = unset(60, 0);
    for hour in 0..walks {
        band.set_time(NEW_YEAR + hour * HOUR, 0).unwrap();
        walk(&mut band, 10 + hour);
    }
    band
}

#[test]
fn steps_between_packets_wait_for_the_next_sync() {
    let (mut band, mut phone) = (hourly_walks::<8>(2), Phone::default());
    phone.sync(&mut band, |band| walk(band, 25));
    assert_eq!(phone.steps, [(Some(0), 20), (Some(HOUR), 22)].into());
    phone.sync(&mut band, |_| {});
    assert_eq!(phone.steps, [(Some(0), 20), (Some(HOUR), 122)].into());
}

#[test]
fn a_full_ring_that_shifts_between_packets_skips_nothing() {
    let (mut band, mut phone) = (hourly_walks::<3>(3), Phone::default());
    phone.sync(&mut band, |band| {
        band.gap(Gap::asleep(HOUR));
        walk(band, 5);
    });
    assert_eq!(phone.steps, [(Some(0), 20), (Some(HOUR), 22), (Some(2 * HOUR), 24)].into());
}

#[test]
fn steps_whose_intervals_were_dropped_come_with_no_start() {
    let (mut band, mut phone) = (hourly_walks::<2>(4), Phone::default());
    phone.sync(&mut band, |_| {});
    assert_eq!(phone.steps, [(None, 42), (Some(2 * HOUR), 24), (Some(3 * HOUR), 26)].into());
}

#[test]
fn a_phone_that_is_ahead_of_the_band_is_refused_by_name() {
    let band = hourly_walks::<2>(1);
    for more in [Tally::new(1, 0, 0), Tally::new(0, 1, 0), Tally::new(0, 0, 1)] {
        assert_eq!(band.begin_sync(band.counted() + more).unwrap_err().field(), "phone_sum");
    }
    assert_eq!(band.next_interval(&mut band.begin_sync(band.counted()).unwrap()), None);
}

#[derive(Clone, Copy, Debug)]
enum Event {
    Walk {
        seconds: u32,
    },
    Sleep {
        seconds: u32,
    },
    Travel {
        hours: i16,
    },
    Begin,
    Send,
    /// The band makes its last packet again, for want of an answer.
    Resend,
    /// One of the packets sent so far arrives, counting back from the latest. Others never do.
    Arrive {
        back: usize,
    },
    /// Power is cut, and all since the last save is lost.
    PowerCut,
}

#[test]
fn whatever_happens_between_packets_the_phones_sum_is_the_bands() {
    let event = prop_oneof![
        4 => (1..40_u32).prop_map(|seconds| Event::Walk { seconds }),
        3 => (1..DAY / 2).prop_map(|seconds| Event::Sleep { seconds }),
        1 => (-12..=14_i16).prop_map(|hours| Event::Travel { hours }),
        2 => Just(Event::Begin),
        6 => Just(Event::Send),
        1 => Just(Event::Resend),
        6 => Just(Event::Arrive { back: 0 }),
        2 => (1..9_usize).prop_map(|back| Event::Arrive { back }),
        1 => Just(Event::PowerCut),
    ];
    for_cases(1000, proptest::collection::vec(event, 1..100), |events| {
        let (mut band, mut phone) = (hourly_walks::<4>(1), Phone::default());
        let (mut saved, mut sent, mut cursors) = (band.clone(), Vec::new(), None);
        for event in events {
            let now_s = band.utc_s().unwrap();
            match event {
                Event::Walk { seconds } => walk(&mut band, seconds),
                Event::Sleep { seconds } => _ = band.gap(Gap::asleep(seconds)),
                Event::Travel { hours } => band.set_time(now_s, 60 * hours).unwrap(),
                Event::Begin => {
                    cursors = Some([band.begin_sync(phone.sum).unwrap(); 2]);
                    saved = band.clone();
                }
                Event::Send | Event::Resend => {
                    let Some([last, next]) = &mut cursors else { continue };
                    if matches!(event, Event::Send) {
                        *last = *next
                    } else {
                        *next = *last
                    }
                    sent.extend(packet(&band, next));
                }
                Event::Arrive { back } => {
                    sent.iter().nth_back(back).map_or((), |&it| phone.take(it))
                }
                Event::PowerCut => {
                    (band, cursors) = (rebooted(&saved), None);
                    band.set_time(now_s, 0).unwrap();
                }
            }
        }
        phone.sync(&mut band, |_| {});
        assert_eq!(phone.steps.values().sum::<u32>(), band.lifetime().steps());
        // The oldest that is kept may have lost its first part.
        for (start, steps) in intervals(&band).into_iter().skip(1) {
            assert!(phone.steps[&Some(start)] >= steps);
        }
    });
}
