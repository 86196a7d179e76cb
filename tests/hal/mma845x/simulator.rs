//! The simulator punishes what the chip would.

use super::mma845x::support::*;
use embedded_hal::i2c::I2c;

fn write_all(mut board: &Bench, frames: &[[u8; 2]]) {
    for frame in frames {
        board.write(0x1C, frame).unwrap();
    }
}

fn burst<const LEN: usize>(mut board: &Bench, first: u8) -> [u8; LEN] {
    let mut bytes = [0; LEN];
    board.write_read(0x1C, &[first], &mut bytes).unwrap();
    bytes
}

#[test]
#[should_panic = "outside standby"]
fn the_rate_cannot_change_while_active() {
    write_all(&still(0x1A), &[[0x2A, 0x01], [0x2A, 0x20]]);
}

#[test]
#[should_panic = "F_READ changed"]
fn fast_read_cannot_change_with_the_fifo_on() {
    write_all(&still(0x1A), &[[0x09, 0x40], [0x2A, 0x02]]);
}

#[test]
#[should_panic = "absent register"]
fn only_the_8451_has_a_fifo() {
    write_all(&still(0x2A), &[[0x09, 0x40]]);
}

#[test]
fn a_stop_clears_the_pointer() {
    let (mut board, mut byte) = (&still(0x1A), [0xFF]);
    board.write(0x1C, &[0x0D]).unwrap();
    board.read(0x1C, &mut byte).unwrap();
    assert_eq!(byte, [0]);
}

#[test]
fn a_booting_chip_does_not_answer() {
    let mut board = &still(0x1A);
    assert!(board.write(0x1C, &[0x2B, 0x40]).is_err());
    assert!(board.write(0x1C, &[0x0D]).is_err());
    board.wait_ns(500_000);
    assert_eq!(burst(board, 0x0D), [0x1A]);
}

#[test]
fn the_pointer_wraps() {
    let board = still(0x1A);
    write_all(&board, &[[0x2A, 0x21]]);
    board.wait_ms(41);
    assert_eq!(burst(&board, 0x00), [0x0F, 0, 0, 0, 0, 0x40, 0, 0x00]);
    assert_eq!(burst(&board, 0x31), [0, 0x1A]);
}

#[test]
fn it_fits_a_small_microcontroller() {
    assert!(size_of::<SimMma845x>() < 2048);
}
