use super::Board;
use pedometry::hal::{Error, InterruptPin, Stillness, blocking::Sleep};

/// Returns when it is time to read the chip.
pub fn wait<C: Sleep>(
    chip: &mut C,
    stillness: &Stillness,
    board: &mut impl Board,
) -> Result<(), Error<C::BusError>> {
    if stillness.is_safe_to_sleep() {
        chip.sleep(board.uptime_ms(), board)?;
        while !board.wait_for(InterruptPin::Int2, 5000) {
            chip.check_settings()?;
        }
        chip.wake(board.uptime_ms())?;
    } else {
        board.wait_for(InterruptPin::Int1, 1000);
    }
    Ok(())
}
