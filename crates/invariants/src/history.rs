//! A history under any clock, however it lies, and restored from any bytes.

use crate::any::{Any, any, one_of, until_end};
use crate::puppet::Puppet;
use crate::snapshot::{Patch, damage};
use arbitrary::Arbitrary;
use pedometry::history::{Calendar, History, SyncCursor, Tally};
use pedometry::{Accel, Gap, Pedometer, StepDetector};
use std::ops::Range;

const DAY_S: u32 = 86_400;
/// 1 January 2026.
const START_S: u32 = 1_767_225_600;
/// The years 2020 to 2089.
const BELIEVABLE_S: Range<u32> = 18_262 * DAY_S..43_830 * DAY_S;

#[derive(Arbitrary, Debug)]
pub struct Scenario {
    firmware: Firmware,
    /// What befalls the last snapshot, and the time after that.
    damage: (Vec<Patch>, u32),
    #[arbitrary(with = until_end)]
    events: Vec<Event>,
}

/// Which of three sizes, and the calendar.
#[derive(Arbitrary, Clone, Copy, Debug)]
struct Firmware(#[arbitrary(with = one_of(&[0, 1, 2]))] u8, Any<Calendar>);

any!(Calendar, |u| Calendar::new(*u.choose(&[15, 1, 4, 30, 60])?, u.int_in_range(0..=23)?)
    .unwrap());

#[derive(Arbitrary, Debug)]
enum Event {
    /// So many steps, of this age in milliseconds, for so many seconds.
    Walk(u8, u16, #[arbitrary(with = one_of(&[1, 2, 9]))] usize),
    /// So many seconds, and whether asleep, if the firmware can tell.
    Pause(Any<u32>, Option<bool>),
    SetTime(Option<Lie>),
    /// The next packet of a sync, which begins one if none is under way.
    Packet(Fate),
    Rare(Rare),
}

#[derive(Arbitrary, Debug)]
enum Fate {
    Arrives,
    ArrivesTwice,
    Lost,
    /// It arrives, but its answer does not, so it will be made again.
    Unanswered,
}

#[derive(Arbitrary, Debug)]
enum Rare {
    Reboot(Firmware),
    Flush,
    RollOver,
    Reset,
    ResetTrip,
    WriteBack(u8, [u16; 3]),
    Lower(u8, Any<u32>),
    Goal(u8),
    Sync,
}

#[derive(Arbitrary, Debug)]
enum Lie {
    Forward(Any<u32>),
    Back(Any<u32>),
    Anywhen(u32),
    Restart(#[arbitrary(with = one_of(&[START_S, 0, u32::MAX]))] u32),
    Zone(i8),
    SummerTime,
}

/// The days and what has aged out always add up to all that was counted or written back and not
/// removed, and a phone is told of each step once. Returns the steps counted.
pub fn check(scenario: Scenario) -> u32 {
    let mut ledger = Ledger { utc_s: START_S, ..Ledger::default() };
    let (mut next, mut events) = (Some(scenario.firmware), scenario.events.into_iter());
    while let Some(Firmware(size, Any(calendar))) = next {
        let boot = [boot::<1, 1>, boot::<5, 3>, boot::<48, 8>][usize::from(size)];
        next = boot(calendar, &mut events, &mut ledger);
    }
    let (patches, utc_s) = scenario.damage;
    damage(&mut ledger.saved, &patches);
    restore_damaged(scenario.firmware.1.0, &ledger.saved, utc_s);
    ledger.counted
}

/// What is known from outside the history. Counts are of steps.
#[derive(Default)]
struct Ledger {
    utc_s: u32,
    offset_minutes: i16,
    counted: u32,
    written_back: Tally,
    sent: Tally,
    /// What a phone has added up from packets.
    phone: Tally,
    saved: Vec<u8>,
}

fn bytes_of<const I: usize, const D: usize>(history: &History<Puppet, I, D>) -> Vec<u8> {
    history.snapshot(&mut vec![0; History::<Puppet, I, D>::SNAPSHOT_LEN]).unwrap().to_vec()
}

/// Returns the firmware that boots next, if any does.
fn boot<const I: usize, const D: usize>(
    calendar: Calendar,
    events: &mut std::vec::IntoIter<Event>,
    ledger: &mut Ledger,
) -> Option<Firmware> {
    let mut history = History::<_, I, D>::new(Pedometer::new(Puppet::default()), calendar);
    assert_eq!(history.restore(&ledger.saved).is_ok(), !ledger.saved.is_empty());
    let mut sync = None;
    let next = loop {
        audit(&history, ledger);
        let Some(event) = events.next() else { break None };
        match event {
            Event::Walk(steps, age_ms, seconds) => {
                let sample = Accel::new(steps.into(), age_ms.into(), 1.0);
                ledger.counted += history.update_batch(&vec![sample; seconds]);
            }
            Event::Pause(Any(seconds), is_sleep) => {
                let seconds = seconds % (10 * DAY_S);
                let gaps = [Gap::samples(seconds), Gap::asleep(seconds)];
                let gap = is_sleep.map_or(Gap::UNKNOWN, |is_sleep| gaps[usize::from(is_sleep)]);
                ledger.counted += history.gap(gap).map_or(0, |steps| steps.count());
                ledger.utc_s = ledger.utc_s.wrapping_add(seconds);
            }
            Event::SetTime(lie) => {
                let Ledger { utc_s, offset_minutes: offset, .. } = ledger;
                match lie {
                    Some(Lie::Forward(Any(by))) => *utc_s = utc_s.wrapping_add(by % (4 * DAY_S)),
                    Some(Lie::Back(Any(by))) => *utc_s = utc_s.wrapping_sub(by % (4 * DAY_S)),
                    Some(Lie::Anywhen(time) | Lie::Restart(time)) => *utc_s = time,
                    Some(Lie::Zone(quarter_hours)) => *offset = 15 * i16::from(quarter_hours % 73),
                    Some(Lie::SummerTime) => *offset = if *offset == 60 { 120 } else { 60 },
                    None => {}
                }
                history.set_time(*utc_s, *offset).unwrap();
                assert_eq!(history.utc_s(), Some(*utc_s));
                if BELIEVABLE_S.contains(utc_s) {
                    // Dates are local, and zones can be a day and a half apart.
                    let mut starts = history.intervals().map(|it| it.start_utc_s().unwrap());
                    assert!(starts.all(|start| start < *utc_s + 5 * DAY_S), "steps are far ahead");
                }
            }
            Event::Packet(fate) => send(&history, &mut sync, fate, &mut ledger.phone),
            Event::Rare(Rare::Reboot(firmware)) => break Some(firmware),
            Event::Rare(Rare::Flush) => {
                ledger.counted += history.flush().map_or(0, |it| it.count())
            }
            Event::Rare(Rare::RollOver) => history.roll_over(),
            Event::Rare(Rare::Reset) => history.reset(),
            Event::Rare(Rare::ResetTrip) => history.reset_trip(),
            Event::Rare(Rare::WriteBack(days_ago, [steps, metres, seconds])) => {
                let (days_ago, before) = (usize::from(days_ago) % (D + 1), history.lifetime());
                let tally = Tally::new(steps.into(), metres.into(), seconds.into());
                let day = history.day(days_ago).map(|day| day.tally());
                match history.write_back(days_ago, tally) {
                    Ok(()) => {
                        let added = history.lifetime() - before;
                        assert_eq!(added - (tally - day.unwrap()), Tally::ZERO);
                        ledger.written_back += added;
                    }
                    Err(_) => assert_eq!(history.lifetime(), before),
                }
            }
            Event::Rare(Rare::Lower(days_ago, Any(steps))) => {
                let (days_ago, steps) = (usize::from(days_ago) % (D + 1), steps % 1000);
                let steps_of =
                    |history: &History<_, I, D>| Some(history.day(days_ago)?.tally().steps());
                let (before, removed) = (steps_of(&history), history.removed().steps());
                assert_eq!(history.lower_day(days_ago, steps).is_ok(), before.is_some());
                assert!(steps_of(&history) <= Some(steps));
                assert!(
                    history.removed().steps() - removed
                        <= before.unwrap_or(0).saturating_sub(steps)
                );
            }
            Event::Rare(Rare::Goal(steps)) => {
                let is_reached = (1..=history.today().steps()).contains(&u32::from(steps));
                assert!(is_reached || !history.take_goal(steps.into()));
                history.take_goal(steps.into());
                history.take_day_turn();
                assert!(!history.take_goal(steps.into()) && !history.take_day_turn());
            }
            Event::Rare(Rare::Sync) => {
                ledger.sent += history.unsynced();
                history.mark_synced(history.counted());
            }
        }
    };
    if next.is_none() {
        sync = Some(history.begin_sync(ledger.phone).unwrap());
        while sync.is_some() {
            send(&history, &mut sync, Fate::Arrives, &mut ledger.phone);
        }
        assert_eq!(ledger.phone, history.counted());
    }
    ledger.saved = bytes_of(&history);
    next
}

fn send<const I: usize, const D: usize>(
    history: &History<Puppet, I, D>,
    sync: &mut Option<SyncCursor>,
    fate: Fate,
    phone: &mut Tally,
) {
    let before = sync.take().unwrap_or_else(|| history.begin_sync(*phone).unwrap());
    let mut cursor = before;
    let Some(interval) = history.next_interval(&mut cursor) else { return };
    let (copies, next) = match fate {
        Fate::Arrives => (1, cursor),
        Fate::ArrivesTwice => (2, cursor),
        Fate::Lost => (0, cursor),
        Fate::Unanswered => (1, before),
    };
    for _ in 0..copies {
        if *phone + interval.tally() == cursor.sum() {
            *phone += interval.tally();
        }
    }
    *sync = Some(next);
}

fn audit<const I: usize, const D: usize>(history: &History<Puppet, I, D>, ledger: &Ledger) {
    let days: Tally = history.days().map(|day| day.tally()).sum();
    assert_eq!(days + history.aged_out(), history.lifetime());
    assert_eq!(history.lifetime() + history.removed(), history.counted() + ledger.written_back);
    assert_eq!(Some(history.today()), history.day(0).map(|day| day.tally()));
    assert!(history.last_walk().is_none_or(|walk| walk.tally().steps() <= ledger.counted));
    // The default wearer's 70 kg, running. Each step and each lowering can round by a unit.
    let most_cal = 70 * u64::from(history.today().distance_m()) + 64 * u64::from(ledger.counted);
    assert!(history.day_energy(0).unwrap().active_cal() <= most_cal + 64 * 70);
    assert_eq!(history.counted().steps(), ledger.counted);
    assert_eq!(ledger.sent + history.unsynced(), history.counted());
    assert!(history.trip().steps() <= ledger.counted);

    let kept: u32 = history.intervals().map(|interval| interval.tally().steps()).sum();
    let news: u32 = history.unsynced_intervals().map(|interval| interval.tally().steps()).sum();
    let most = history.unsynced().steps().min(kept);
    assert!(news <= most && most - news <= history.removed().steps());
    assert!(history.today_by_hour().into_iter().sum::<Tally>().steps() <= ledger.counted);
}

/// Bytes that are refused change nothing, and any others can be counted on from and saved again.
fn restore_damaged(calendar: Calendar, bytes: &[u8], utc_s: u32) {
    let mut history = History::<_, 5, 3>::new(Pedometer::new(Puppet::default()), calendar);
    let before = format!("{history:?}");
    if history.restore(bytes).is_err() {
        return assert_eq!(format!("{history:?}"), before);
    }
    let lifetime = history.lifetime().steps();
    history.set_time(utc_s, 0).unwrap();
    history.update(Accel::new(1.0, 0.0, 1.0));
    history.flush();
    assert_eq!(history.restore(&bytes_of(&history)), Ok(()));
    let days: Tally = history.days().map(|day| day.tally()).sum();
    assert_eq!((days + history.aged_out()).steps(), lifetime.saturating_add(1));
}
