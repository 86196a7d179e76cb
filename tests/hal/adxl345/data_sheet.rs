//! The data sheet's fine print, under each reading where it has two.

use super::super::drivers::Sleep;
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

#[test]
fn sleeps_are_counted_to_the_sample() {
    for board in readings() {
        let mut sensor = started(&board, Config::STEP_COUNTING);
        let mut accounted = 0;
        for _ in 0..20 {
            run(sensor.sleep(board.now_ms(), &mut &board)).unwrap();
            board.wait_ms(10_000);
            run(sensor.wake(board.now_ms())).unwrap();
            let (gaps, numbers) = drain_all(&mut sensor);
            assert!(matches!(gaps[..], [gap] if gap.is_sleep()), "{gaps:?}");
            accounted += gaps[0].lost_samples().unwrap() + numbers.len() as u32;
        }
        // One may be left in the output registers.
        assert!(board.samples_taken() - accounted <= 1, "{accounted}");
    }
}

#[test]
fn a_clock_that_went_back_gives_a_sleep_no_length() {
    let board = numbered();
    let mut sensor = started(&board, Config::STEP_COUNTING);
    run(sensor.sleep(50_000, &mut &board)).unwrap();
    board.wait_ms(10_000);
    run(sensor.wake(10_000)).unwrap();
    assert_eq!(drain_all(&mut sensor).0, [Gap::UNKNOWN]);
}
