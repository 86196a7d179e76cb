use super::{Board, app::Counter, wait::wait};
use core::fmt::Debug;
use pedometry::hal::{Error, Stillness, blocking::Sleep};
use pedometry::{Gap, StepDetector};

pub struct Sensor<C> {
    chip: C,
    /// `None` while the chip needs to be started.
    stillness: Option<Stillness>,
}

impl<C: Sleep<BusError: Debug>> Sensor<C> {
    pub fn new(chip: C) -> Self {
        Self { chip, stillness: None }
    }

    /// Whether the wearer has stopped moving.
    pub fn is_still(&self) -> bool {
        self.stillness.as_ref().is_some_and(Stillness::is_safe_to_sleep)
    }

    /// Waits for samples and counts them. After a fault, the next call starts the chip again.
    pub fn read(&mut self, counter: &mut Counter, board: &mut impl Board) {
        if let Err(error) = self.try_read(counter, board) {
            board.warn(format_args!("sensor: {error}"));
            counter.gap(Gap::UNKNOWN);
            self.stillness = None;
            board.delay_ms(500);
        }
    }

    fn try_read(
        &mut self,
        counter: &mut Counter,
        board: &mut impl Board,
    ) -> Result<(), Error<C::BusError>> {
        if let Some(stillness) = &mut self.stillness {
            wait(&mut self.chip, stillness, board)?;
            self.chip.drain_into(counter, stillness)?;
        } else {
            self.chip.start_step_counting(board)?;
            counter.set_rate(self.chip.rate())?;
            counter.set_sensor_range(self.chip.range_g())?;
            self.stillness = Some(Stillness::new(self.chip.rate()));
        }
        Ok(())
    }
}
