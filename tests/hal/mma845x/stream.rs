//! What `drain` gives: order, overruns and gaps.

use super::support::*;

#[test]
fn the_watermark_and_overrun_show_in_the_status() {
    let board = numbered(0x1A);
    let mut sensor = started(&board, Config::STEP_COUNTING);
    board.wait_ms(14 * 20);
    assert_eq!(board.chip().pins(), [false; 2]);
    board.wait_ms(20);
    assert_eq!(board.chip().pins(), [true, false]);
    let status = run(sensor.interrupt_status()).unwrap();
    assert!(status.data_ready && status.watermark && !status.overrun && !status.motion);
    assert_eq!(board.chip().pins(), [false; 2]);

    board.wait_ms(20 * 20);
    assert!(run(sensor.interrupt_status()).unwrap().overrun);
    let (gap, samples) = drained(&mut sensor);
    assert_eq!(gap, Some(Gap::UNKNOWN));
    assert!(samples.iter().map(index).eq(5..37));
}

#[test]
fn a_pause_is_one_gap() {
    let board = still(0x1A);
    let mut sensor = started(&board, Config::STEP_COUNTING);
    assert_eq!(drained(&mut sensor).0, None);
    run(sensor.set_offsets_mg([0; 3])).unwrap();
    board.wait_ms(100);
    assert_eq!(drained(&mut sensor).0, Some(Gap::UNKNOWN));

    board.wait_ms(100);
    run(sensor.standby()).unwrap();
    assert_eq!(board.chip().period_ns(), None);
    assert_eq!(drained(&mut sensor), (Some(Gap::UNKNOWN), vec![]));
    run(sensor.start(PLAIN, &mut &board)).unwrap();
    assert_eq!(drained(&mut sensor), (None, vec![Accel::new(0.0, 0.0, 1.0)]));
}
