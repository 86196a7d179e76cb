//! The data sheet's fine print, under each reading where it has two.

use super::support::*;

#[test]
fn gravity_does_not_wake_a_still_chip_that_has_just_begun_measuring() {
    for is_absolute in [true, false] {
        let mut board = &moving(|index| if index < 200 { STILL } else { [300, 200, 1000] });
        board.chip().first_activity_is_absolute = is_absolute;
        let mut sensor = started(board, Config::STEP_COUNTING);
        run(sensor.wake_on_motion(Some(WAKE), &mut board)).unwrap();
        take(board, 20);
        assert!(!board.chip().pins()[1], "after arming");
        assert!(run(sensor.self_test(&mut board)).unwrap().passed());
        take(board, 200 - board.samples_taken());
        assert!(!board.chip().pins()[1], "after a self-test");
        assert_eq!([0x20, 0x21, 0x22].map(|at| board.chip().register(at)), [0x07, 0xD0, 2]);
        take(board, 2);
        assert!(board.chip().pins()[1]);
    }
}

#[test]
fn motion_is_reported_once_though_its_flag_lingers() {
    let mut board = &moving(|index| if index < 50 { STILL } else { [300, 200, 1000] });
    let mut sensor = Adxl367::spi(started(board, FIFO_OFF).release());
    run(sensor.wake_on_motion(Some(WAKE), &mut board)).unwrap();
    take(board, 60);
    assert!(run(sensor.interrupt_status()).unwrap().motion);
    assert!(!board.chip().pins()[1]);
    assert!(!run(sensor.interrupt_status()).unwrap().motion);
}

#[test]
fn an_overrun_is_one_gap_though_its_flag_lingers() {
    let board = &numbered();
    board.chip().flags_stream_overrun = true;
    let mut sensor = Adxl367::spi(started(board, Config::STEP_COUNTING).release());
    let end = take(board, 200) + 200;
    assert_eq!(drain_all(&mut sensor, 16), [vec![UNKNOWN], samples(end - 171..end)].concat());
}

#[test]
fn no_watermark_leads_to_a_gap_when_it_is_answered_at_once() {
    for (watermark, is_late) in [1, 16, 169, 170].into_iter().flat_map(|n| [(n, true), (n, false)])
    {
        let board = &numbered();
        board.chip().watermark_is_late = is_late;
        let mut config = Config::STEP_COUNTING;
        config.watermark = Some(watermark);
        let mut sensor = Adxl367::spi(started(board, config).release());
        let (first, mut items) = (board.samples_taken(), Vec::new());
        for _ in 0..400 {
            take(board, 1);
            while board.chip().pins()[0] {
                items.extend(drain_all(&mut sensor, 32));
            }
        }
        items.extend(drain_all(&mut sensor, 32));
        assert_eq!(items, samples(first..first + 400), "{watermark}, late: {is_late}");
    }
}

#[test]
fn steps_are_counted_in_a_range_that_every_part_has_limits_for() {
    let mut board = &still();
    board.chip().error_at_8_g_mg = 300;
    let mut sensor = Adxl367::spi(board);
    run(sensor.start_step_counting(&mut board)).unwrap();
    assert_eq!(mg(run(sensor.read_sample()).unwrap()), STILL);
}
