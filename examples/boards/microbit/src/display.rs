//! Scrolls a number across the 5 × 5 LEDs.

use core::iter::repeat_n;
use core::sync::atomic::{AtomicU32, Ordering};
use embassy_nrf::Peri;
use embassy_nrf::gpio::{AnyPin, Level, Output, OutputDrive};
use embassy_time::Timer;

const SIDE: usize = 5;
const ROW_MS: u64 = 2;
const FRAMES_A_COLUMN: usize = 12;

/// Each digit's columns, from the left. The lowest bit is the top row.
const DIGITS: [[u8; 3]; 10] = [
    [0b11111, 0b10001, 0b11111],
    [0b10010, 0b11111, 0b10000],
    [0b11101, 0b10101, 0b10111],
    [0b10101, 0b10101, 0b11111],
    [0b00111, 0b00100, 0b11111],
    [0b10111, 0b10101, 0b11101],
    [0b11111, 0b10101, 0b11101],
    [0b00001, 0b00001, 0b11111],
    [0b11111, 0b10101, 0b11111],
    [0b10111, 0b10101, 0b11111],
];

static NUMBER: AtomicU32 = AtomicU32::new(0);

/// Sets the number for the next pass.
pub fn show(number: u32) {
    NUMBER.store(number, Ordering::Relaxed);
}

/// Takes the pins from the top, and from the left. An LED is lit when its row is high and its
/// column is low.
#[embassy_executor::task]
pub async fn scroll(rows: [Peri<'static, AnyPin>; SIDE], columns: [Peri<'static, AnyPin>; SIDE]) {
    let mut rows = rows.map(|pin| Output::new(pin, Level::Low, OutputDrive::Standard));
    let mut columns = columns.map(|pin| Output::new(pin, Level::High, OutputDrive::Standard));
    let mut picture = [0; SIDE];
    loop {
        for next in columns_of(NUMBER.load(Ordering::Relaxed)).chain(repeat_n(0, SIDE)) {
            picture.rotate_left(1);
            picture[SIDE - 1] = next;
            for y in (0..SIDE).cycle().take(SIDE * FRAMES_A_COLUMN) {
                for (column, bits) in columns.iter_mut().zip(picture) {
                    column.set_level(Level::from(bits >> y & 1 == 0));
                }
                rows[y].set_high();
                Timer::after_millis(ROW_MS).await;
                rows[y].set_low();
            }
        }
    }
}

fn columns_of(number: u32) -> impl Iterator<Item = u8> {
    let places = (0..=number.checked_ilog10().unwrap_or(0)).rev();
    places.flat_map(move |place| {
        let [left, middle, right] = DIGITS[(number / 10_u32.pow(place) % 10) as usize];
        [left, middle, right, 0]
    })
}
