//! The data sheet's fine print, under each reading where it has two.

use super::support::*;

/// A board for each reading of ENTRIES and of the overrun flag.
fn readings() -> [Bench; 4] {
    [(true, true), (true, false), (false, true), (false, false)].map(|(included, early)| {
        let board = numbered();
        board.chip().entries_include_output = included;
        board.chip().flags_overrun_early = early;
        board
    })
}

/// The gaps and the samples in all that is waiting.
fn drain_all(sensor: &mut Sensor) -> (Vec<Gap>, Vec<u32>) {
    let (mut gaps, mut numbers, mut buffer) = (Vec::new(), Vec::new(), [FLAT; 16]);
    loop {
        let batch = run(sensor.drain(&mut buffer)).unwrap();
        if batch.is_empty() {
            return (gaps, numbers);
        }
        gaps.extend(batch.gap());
        numbers.extend(indices(batch.samples()));
    }
}

#[test]
fn entries_stop_at_32_and_the_33rd_sample_still_comes() {
    for board in readings() {
        let mut sensor = started(&board, Config::STEP_COUNTING);
        board.wait_ms(32 * 40);
        assert_eq!(board.chip().peek(0x39), 32);
        let (_, mut numbers) = drain_all(&mut sensor);
        board.wait_ms(40);
        let (gaps, later) = drain_all(&mut sensor);
        numbers.extend(later);
        assert!(gaps.is_empty() && numbers.into_iter().take(33).eq(0..33));
    }
}

#[test]
fn a_stall_of_570_ms_is_safe_on_a_clock_4_percent_fast() {
    for board in readings() {
        let mut sensor = started(&board, Config::STEP_COUNTING);
        while !board.chip().pins()[0] {
            board.wait_ms(1);
        }
        board.wait_ms(570 * 104 / 100);
        let (gaps, numbers) = drain_all(&mut sensor);
        assert!(gaps.is_empty() && numbers.into_iter().eq(0..30));
    }
}

#[test]
fn one_sample_too_many_is_one_gap() {
    for board in readings() {
        let mut sensor = started(&board, Config::STEP_COUNTING);
        board.wait_ms(33 * 40);
        let (gaps, numbers) = drain_all(&mut sensor);
        assert_eq!((gaps, numbers[0]), (vec![Gap::UNKNOWN], 1));
    }
}
