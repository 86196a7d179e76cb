//! A history under any clock, however it lies, and restored from any bytes.

use crate::input::Input;
use crate::snapshot::CRC;
use pedometry::history::{Calendar, History, Tally};
use pedometry::{Accel, ConfigError, Gap, Pedometer, SampleRate, StepDetector, Steps};

const DAY_S: u32 = 86_400;
/// 1 January 2026.
const START_S: u32 = 1_767_225_600;

/// The days and what has aged out always add up to all that was counted or written back, and a
/// phone is told of each step once. Returns the steps counted.
pub fn history(bytes: &[u8]) -> u32 {
    let mut input = Input(bytes);
    let mut ledger = Ledger { utc_s: START_S, ..Ledger::default() };
    let mut saved = Vec::new();
    // Each boot is of a firmware with other sizes, and another calendar.
    while !input.is_empty() {
        saved = match input.byte() % 3 {
            0 => boot::<1, 1>(&mut input, &mut ledger, &saved),
            1 => boot::<5, 3>(&mut input, &mut ledger, &saved),
            _ => boot::<48, 8>(&mut input, &mut ledger, &saved),
        };
    }
    restore_damaged(&mut Input(bytes), saved);
    ledger.counted
}

/// Gives a history's bytes a right checksum.
pub fn reseal_history(snapshot: &mut [u8]) {
    if let Some((checked, checksum)) = snapshot.split_last_chunk_mut() {
        *checksum = CRC.checksum(checked).to_le_bytes();
    }
}

/// What is known from outside the history. Counts are of steps.
#[derive(Default)]
struct Ledger {
    utc_s: u32,
    offset_minutes: i16,
    counted: u32,
    written_back: Tally,
    sent: Tally,
}

fn any_history<const I: usize, const D: usize>(input: &mut Input) -> History<Puppet, I, D> {
    let calendar = Calendar::new(input.pick(&[15, 1, 4, 30, 60]), input.byte() % 24);
    History::new(Pedometer::new(Puppet(None)), calendar.unwrap())
}

fn bytes_of<const I: usize, const D: usize>(history: &History<Puppet, I, D>) -> Vec<u8> {
    history.snapshot(&mut vec![0; History::<Puppet, I, D>::SNAPSHOT_LEN]).unwrap().to_vec()
}

fn boot<const I: usize, const D: usize>(
    input: &mut Input,
    ledger: &mut Ledger,
    saved: &[u8],
) -> Vec<u8> {
    let mut history = any_history::<I, D>(input);
    assert_eq!(history.restore(saved).is_ok(), !saved.is_empty());
    loop {
        audit(&history, ledger);
        match input.byte() % 32 {
            0 => return bytes_of(&history),
            1..12 => {
                let sample = Accel::new(input.byte().into(), input.u16().into(), 1.0);
                ledger.counted += history.update_batch(&vec![sample; input.pick(&[1, 2, 9])]);
            }
            12..17 => {
                let seconds = input.size() % (10 * DAY_S);
                let gap = input.pick(&[Gap::asleep(seconds), Gap::samples(seconds), Gap::UNKNOWN]);
                ledger.counted += history.gap(gap).map_or(0, |steps| steps.count());
                ledger.utc_s = ledger.utc_s.wrapping_add(seconds);
            }
            17..26 => set_time(&mut history, input, ledger),
            26 => ledger.counted += history.flush().map_or(0, |steps| steps.count()),
            27 => input
                .pick(&[History::roll_over, History::reset, History::reset_trip] as &[fn(&mut _)])(
                &mut history,
            ),
            28..30 => {
                let (days_ago, before) = (usize::from(input.byte()) % (D + 1), history.lifetime());
                let tally = Tally::new(input.u16().into(), input.u16().into(), input.u16().into());
                let day = history.day(days_ago).map(|day| day.tally());
                if history.write_back(days_ago, tally).is_ok() {
                    ledger.written_back += tally - day.unwrap();
                } else {
                    assert_eq!(history.lifetime(), before);
                }
            }
            _ => {
                ledger.sent += history.unsynced();
                history.mark_synced(history.counted());
            }
        }
    }
}

fn set_time<const I: usize, const D: usize>(
    history: &mut History<Puppet, I, D>,
    input: &mut Input,
    ledger: &mut Ledger,
) {
    let (utc_s, offset) = (&mut ledger.utc_s, &mut ledger.offset_minutes);
    let change_s = input.size() % (4 * DAY_S);
    match input.byte() % 8 {
        0 => *utc_s = utc_s.wrapping_add(change_s),
        1 => *utc_s = utc_s.wrapping_sub(change_s),
        2 => *utc_s = [START_S, 0, u32::MAX, input.u32()][usize::from(input.byte() % 4)],
        3 => *offset = 15 * (i16::from(input.byte() % 145) - 72),
        4 => *offset = if *offset == 60 { 120 } else { 60 },
        _ => {}
    }
    history.set_time(*utc_s, *offset).unwrap();
    assert_eq!(history.utc_s(), Some(*utc_s));
}

fn audit<const I: usize, const D: usize>(history: &History<Puppet, I, D>, ledger: &Ledger) {
    let days: Tally = history.days().map(|day| day.tally()).sum();
    assert_eq!(days + history.aged_out(), history.lifetime());
    assert_eq!(history.lifetime(), history.counted() + ledger.written_back);
    assert_eq!(history.counted().steps(), ledger.counted);
    assert_eq!(ledger.sent + history.unsynced(), history.counted());
    assert!(history.trip().steps() <= ledger.counted);

    let kept: u32 = history.intervals().map(|interval| interval.tally().steps()).sum();
    let news: u32 = history.unsynced_intervals().map(|interval| interval.tally().steps()).sum();
    assert_eq!(news, history.unsynced().steps().min(kept));
    assert!(history.today_by_hour().into_iter().sum::<Tally>().steps() <= ledger.counted);
}

/// Bytes that are refused change nothing, and any others can be counted on from and saved again.
fn restore_damaged(input: &mut Input, mut bytes: Vec<u8>) {
    for _ in 0..input.byte() % 4 {
        let start = usize::from(input.u16()) % bytes.len().max(1);
        let (len, fill) = (input.pick(&[1, 2, 4]), input.byte());
        bytes.iter_mut().skip(start).take(len).for_each(|byte| *byte = fill);
    }
    reseal_history(&mut bytes);
    let mut history = any_history::<5, 3>(input);
    let before = format!("{history:?}");
    if history.restore(&bytes).is_err() {
        return assert_eq!(format!("{history:?}"), before);
    }
    let lifetime = history.lifetime().steps();
    history.set_time(input.u32(), 0).unwrap();
    history.update(Accel::new(1.0, 0.0, 1.0));
    history.flush();
    assert_eq!(history.restore(&bytes_of(&history)), Ok(()));
    let days: Tally = history.days().map(|day| day.tally()).sum();
    assert_eq!((days + history.aged_out()).steps(), lifetime.saturating_add(1));
}

/// Takes a sample a second, whose X is a number of steps and Y their age, and holds them for one.
#[derive(Debug)]
struct Puppet(Option<Steps>);

impl StepDetector for Puppet {
    type Sample = Accel<f32>;

    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        let steps = Steps::new(sample.x as u8, sample.y as u16, sample.y as u16 % 2000, None);
        std::mem::replace(&mut self.0, steps)
    }

    fn flush(&mut self) -> Option<Steps> {
        self.0.take()
    }

    fn gap(&mut self, _: Gap) -> Option<Steps> {
        self.0.take()
    }

    fn rate(&self) -> SampleRate {
        SampleRate::from_hz(1)
    }

    fn set_rate(&mut self, _: SampleRate) -> Result<(), ConfigError> {
        Err(ConfigError::UNSUPPORTED_RATE)
    }
}
