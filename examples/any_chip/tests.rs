use super::*;
use pedometry::hal::blocking::Accelerometer;
use pedometry::{ConfigError, Gap, Steps};
use pedometry_sim::board::Fault;

type Bench = Board<SimLis2dh12, Motion>;

fn started(mut board: &Bench) -> Sensor<&Bench> {
    let mut sensor = Sensor::new(Lis2dh12::new(board, SlaveAddr::Default).unwrap());
    sensor.start_step_counting(&mut board).unwrap();
    sensor
}

/// The gaps in all that is waiting, and how many samples it has.
fn drain_all(sensor: &mut Sensor<&Bench>) -> (Vec<Gap>, u32) {
    let (mut gaps, mut samples, mut buffer) = (Vec::new(), 0, [Accel::<f32>::default(); 40]);
    loop {
        let batch = sensor.drain(&mut buffer).unwrap();
        if batch.is_empty() {
            return (gaps, samples);
        }
        gaps.extend(batch.gap());
        samples += batch.samples().len() as u32;
    }
}

/// Takes each rise of the upward pull for a step, so that rounding cannot change its count.
#[derive(Default)]
struct Bounces {
    is_up: bool,
}

impl StepDetector for Bounces {
    type Sample = Accel<I16F16>;

    fn update(&mut self, sample: Self::Sample) -> Option<Steps> {
        let up_g = (3 * sample.x + 4 * sample.z) / 5;
        let was_up = self.is_up;
        self.is_up = up_g > if was_up { 0.9 } else { 1.1 };
        Steps::new((self.is_up && !was_up).into(), 0, 0, None)
    }

    fn flush(&mut self) -> Option<Steps> {
        None
    }

    fn gap(&mut self, _: Gap) -> Option<Steps> {
        None
    }

    fn rate(&self) -> SampleRate {
        WALK.rate
    }

    fn set_rate(&mut self, _: SampleRate) -> Result<(), ConfigError> {
        Ok(())
    }
}

#[test]
fn both_drivers_deliver_every_step_that_is_not_paused() {
    let outcomes = [on_lis2dh12(Bounces::default()), on_adxl345(Bounces::default())];
    assert_eq!(outcomes.map(|outcome| outcome.pedometer.steps()), [(WALKS - 1) * WALK.steps; 2]);
}

#[test]
fn it_counts_and_keeps_time_as_our_own_driver_does() {
    let outcomes = [on_lis2dh12(rhythm()), on_adxl345(rhythm())];
    let [theirs, ours] = [0, 1].map(|index| outcomes[index].pedometer.steps());
    // The chips round differently and their FIFOs differ by a sample, so a walk may be a step apart.
    assert!(theirs.abs_diff(ours) < WALKS, "{theirs} steps, and {ours} with our driver");
    assert!(ours.abs_diff((WALKS - 1) * WALK.steps) <= 8, "{ours} steps");
    for Outcome { pedometer, true_ms, asleep_ms } in outcomes {
        let elapsed_ms = pedometer.current().elapsed_ms();
        assert!(elapsed_ms.abs_diff(true_ms.into()) <= 40, "{elapsed_ms} ms of {true_ms}");
        assert!(asleep_ms > WALKS * 100_000, "{asleep_ms} ms asleep");
        assert!(pedometer.health().is_good(), "{:?}", pedometer.health());
    }
}

#[test]
fn a_sleep_of_any_length_is_no_loss_and_a_later_overrun_is_one() {
    let board = Board::new(SimLis2dh12::new(), WEARER);
    let mut sensor = started(&board);
    for slept in (0..40).chain([100_000]) {
        board.wait_ms(3 * 40);
        sensor.sleep(board.now_ms(), &mut &board).unwrap();
        board.wait_ms(slept * 40);
        sensor.wake(board.now_ms()).unwrap();
        let taken = 3 + slept;
        let kept = taken.min(32);
        assert_eq!(drain_all(&mut sensor), (vec![Gap::asleep(taken - kept)], kept));
    }
    board.wait_ms(2000);
    assert_eq!(drain_all(&mut sensor), (vec![Gap::UNKNOWN], 32));
}

#[test]
fn a_failed_read_and_a_reset_are_reported() {
    let board = Board::new(SimLis2dh12::new(), WEARER);
    let mut sensor = started(&board);
    board.wait_ms(10 * 40);
    board.fail_after(3, Fault::After);
    assert!(sensor.drain(&mut [Accel::<f32>::default(); 16]).is_err());
    assert_eq!(drain_all(&mut sensor), (vec![Gap::UNKNOWN], 7));

    assert!(sensor.check_settings().is_ok());
    board.chip().brown_out();
    assert!(matches!(sensor.check_settings(), Err(Error::LostSettings)));
}
