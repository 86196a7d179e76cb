//! What `drain` gives: order, overruns and gaps.

use super::support::*;

const SIZES: [usize; 6] = [1, 2, 5, 16, 17, 200];
const SLIPS: [Slip; 3] = [Slip::Nothing, Slip::OneWord, Slip::RestOfSample];

#[test]
fn a_slipped_fifo_is_realigned_whatever_the_chip_drops() {
    for (slip, size) in SLIPS.into_iter().flat_map(|slip| SIZES.map(|size| (slip, size))) {
        for (words, waiting) in [(1, 1), (1, 3), (2, 3), (1, 40), (2, 40)] {
            let board = &numbered();
            board.chip().slip = slip;
            let mut sensor = started(board, Config::STEP_COUNTING);
            let first = take(board, waiting);
            board.chip().lose_words(words);
            let mut items = drain_all(&mut sensor, size);
            take(board, 10);
            items.extend(drain_all(&mut sensor, size));
            let lost = missing(&items, first..board.samples_taken());
            let most = if slip == Slip::RestOfSample { 5 } else { 3 };
            assert!((1..=most).contains(&lost), "{slip:?}, buffer of {size}: {items:?}");

            let next = take(board, 20);
            assert_eq!(drain_all(&mut sensor, size), samples(next..next + 20));
        }
    }
}

#[test]
fn any_corrupt_tag_is_a_counted_gap_in_its_place() {
    for size in SIZES {
        for (word, bits) in (0..60).flat_map(|word| [1, 2, 3].map(|bits| (word, bits))) {
            let board = &numbered();
            let mut sensor = started(board, Config::STEP_COUNTING);
            let first = take(board, 24);
            board.chip().corrupt_tag(word, bits);
            let items = drain_all(&mut sensor, size);
            assert_eq!(items.iter().position(|item| matches!(item, Item::Lost(_))), Some(word / 3));
            assert!(!items.contains(&UNKNOWN));
            // A bad Z at the end of a transfer looks like a slip, and the search costs a sample.
            let most = if word % 3 == 2 { 2 } else { 1 };
            assert!(missing(&items, first..first + 24) <= most, "{items:?}");
        }
    }
}

#[test]
fn a_fifo_of_nothing_but_bad_tags_gives_no_sample_and_recovers() {
    let board = &numbered();
    let mut sensor = started(board, Config::STEP_COUNTING);
    take(board, 150);
    (0..450).for_each(|word| board.chip().corrupt_tag(word, 3 ^ (word % 3) as u16));
    let items = drain_all(&mut sensor, 1);
    assert!(!items.is_empty() && items.iter().all(|item| matches!(item, Item::Lost(_))));
    // With no tag to go by, the search may have stopped inside a sample. Good tags put that right.
    take(board, 10);
    drain_all(&mut sensor, 4);
    let next = take(board, 10);
    assert_eq!(drain_all(&mut sensor, 4), samples(next..next + 10));
}

#[test]
fn a_raw_read_of_the_fifo_port_is_recovered_from() {
    let board = &numbered();
    let mut sensor = started(board, Config::STEP_COUNTING);
    let first = take(board, 30);
    run(sensor.read_register(Register::I2cFifoData)).unwrap();
    assert_eq!(missing(&drain_all(&mut sensor, 8), first..first + 30), 3);
}

#[test]
fn an_overrun_is_a_gap_whether_or_not_the_chip_flags_it() {
    for (flagged, size) in [(false, 1), (false, 200), (true, 1), (true, 200)] {
        let board = &numbered();
        board.chip().flags_stream_overrun = flagged;
        let mut sensor = started(board, Config::STEP_COUNTING);
        let first = take(board, 170);
        assert_eq!(drain_all(&mut sensor, size), samples(first..first + 170));
        let end = take(board, 200) + 200;
        assert_eq!(drain_all(&mut sensor, 0), []);
        assert_eq!(drain_all(&mut sensor, size), [vec![UNKNOWN], samples(end - 171..end)].concat());
    }
}

#[test]
fn samples_held_behind_a_bad_tag_come_before_a_later_overrun() {
    let board = &numbered();
    let mut sensor = started(board, Config::STEP_COUNTING);
    let first = take(board, 10);
    board.chip().corrupt_tag(9, 1);
    assert_eq!(run(sensor.drain(&mut [Accel::<f32>::default(); 16])).unwrap().samples().len(), 3);
    let end = take(board, 200) + 200;
    let held = [vec![Item::Lost(Gap::samples(1))], samples(first + 4..first + 10)].concat();
    assert_eq!(drain_all(&mut sensor, 16), [held, vec![UNKNOWN], samples(end - 171..end)].concat());
}

#[test]
fn with_the_fifo_off_a_lingering_flag_repeats_no_sample() {
    let board = &numbered();
    let (mut on_i2c, mut on_spi) = (started(board, FIFO_OFF), Adxl367::spi(board));
    for _ in 0..3 {
        let next = take(board, 1);
        assert_eq!(drain_all(&mut on_i2c, 4), [Item::Sample(next)]);
        let next = take(board, 1);
        assert_eq!(drain_all(&mut on_spi, 4), [Item::Sample(next)]);
    }
}

#[test]
fn a_new_driver_drains_a_chip_left_in_standby() {
    let board = &numbered();
    let mut sensor = started(board, Config::STEP_COUNTING);
    let first = take(board, 5);
    run(sensor.standby()).unwrap();
    take(board, 5);
    let mut sensor = Adxl367::spi(sensor.release());
    assert_eq!(drain_all(&mut sensor, 8), samples(first..first + 5));
    assert_eq!((sensor.rate(), sensor.range_g()), (SampleRate::from_hz(25), 4));
}
