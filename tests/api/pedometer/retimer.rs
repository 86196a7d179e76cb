//! Timestamped samples.

use super::{REST, scripted};
use crate::support::{assert_near, hz};
use crate::walk::Walk;
use pedometry::detect::Retimer;
use pedometry::{Accel, Gap, Pedometer, Placement, Rhythm, SampleRate, StepDetector};
use pedometry_sim::random::bits;

type Watch = Pedometer<Rhythm<f32>>;

/// It lasts 112 s.
const WALK: Walk = Walk::new(Placement::Wrist, hz(25), 200);

const NIGHT_S: u32 = 8 * 3600;

/// For 25 Hz, and a clock in milliseconds.
fn watch() -> (Watch, Retimer) {
    (
        Pedometer::new(Rhythm::new(WALK.placement, WALK.rate).unwrap()),
        Retimer::new(1000, 32).unwrap(),
    )
}

/// `stamp` is given each sample's index and true millisecond.
fn stamped(walk: Walk, stamp: impl Fn(u32, u32) -> u32) -> Watch {
    let (mut watch, mut retimer) = watch();
    for (index, sample) in (0..).zip(walk.accel()) {
        let ms = u64::from(index) * 1_000_000 / u64::from(walk.rate.millihertz());
        retimer.feed(&mut watch, stamp(index, ms as u32), sample);
    }
    watch
}

#[track_caller]
fn assert_whole(watch: &Watch, case: &str) {
    assert_near(watch.steps(), 200, 3, case);
    assert_near(watch.current().elapsed_ms() as u32, 112_000, 1120, case);
}

#[test]
fn coarse_or_wild_stamps_cost_neither_steps_nor_time() {
    type Stamp = fn(u32, u32) -> u32;
    let cases: [(&str, Stamp); 12] = [
        ("batches of 640 ms", |_, ms| ms / 640 * 640),
        ("batches of 1.3 s", |_, ms| ms / 1300 * 1300),
        ("batches of 6.8 s", |_, ms| ms / 6800 * 6800),
        ("uneven batches", |_, ms| ms / 3000 * 3000 + if ms % 3000 < 700 { 700 } else { 3000 }),
        ("bursts", |_, ms| ms / 2000 * 2000 + ms % 2000 / 40),
        ("whole seconds", |_, ms| (ms + 300) / 1000 * 1000),
        ("swapped", |i, ms| ms + [0, 0, 40, 0][i as usize % 4] - [0, 0, 0, 40][i as usize % 4]),
        ("late", |i, ms| ms + if i % 25 == 5 { 500 } else { 0 }),
        ("a flipped top bit", |i, ms| ms ^ u32::from(i % 25 == 5) << 31),
        ("garbage", |i, ms| if bits(i) % 25 == 3 { bits(i + 1) } else { ms }),
        ("garbage in batches", |i, ms| if i % 25 == 7 { bits(i) } else { ms / 1280 * 1280 }),
        ("a wild batch", |_, ms| ms / 1280 * 1280 + u32::from(ms / 1280 % 10 == 5) * 3_600_000),
    ];
    for (case, stamp) in cases {
        for true_hz in [24, 25, 26] {
            let watch = stamped(Walk { rate: hz(true_hz), ..WALK }, stamp);
            assert_whole(&watch, &format!("{case} at {true_hz} Hz"));
            assert!(watch.health().is_good(), "{case} at {true_hz} Hz: {:?}", watch.health());
        }
    }
}

#[test]
fn a_wild_first_stamp_or_a_clock_set_back_makes_no_time() {
    assert_whole(&stamped(WALK, |i, ms| if i == 0 { 0 } else { ms + 9_000_000 }), "first");
    assert_whole(&stamped(WALK, |i, ms| if i == 1 { 0 } else { ms + 9_000_000 }), "second");
    assert_whole(&stamped(WALK, |i, ms| if i < 900 { ms + 9_000_000 } else { ms }), "set back");
}

#[test]
fn a_stopped_clock_is_counted_through_and_flagged() {
    let stopped = stamped(WALK, |_, ms| ms.min(20_000));
    assert_whole(&stopped, "stopped");
    assert!(stopped.health().stopped_clock);
    assert_whole(&stamped(WALK, |_, ms| ms.min(20_000) + ms.saturating_sub(40_000)), "paused");
}

#[test]
fn a_wrong_rate_is_followed_and_flagged() {
    for true_hz in [10, 20, 50, 100] {
        let watch = stamped(Walk { rate: hz(true_hz), ..WALK }, |_, ms| ms);
        assert!(watch.health().wrong_rate, "{true_hz} Hz");
        // Until the true rate has been measured, the walk does not look like one.
        assert_near(watch.steps(), 200, 12, true_hz);
        assert_near(watch.current().elapsed_ms() as u32, 112_000, 300, true_hz);
    }
}

#[test]
fn read_times_give_the_true_rate() {
    for millihertz in [24_100, 25_000, 25_730] {
        let walk = Walk { rate: SampleRate::from_millihertz(millihertz), ..WALK };
        let ((mut watch, mut retimer), mut read) = (watch(), 0);
        let samples: Vec<_> = walk.accel().collect();
        let mut counted = 0;
        for turn in 1..=113 {
            let ms = 1000 * turn + bits(turn) % 400;
            let taken =
                samples.len().min((u64::from(ms) * u64::from(millihertz) / 1_000_000) as usize);
            for part in samples[read..taken].chunks(16) {
                counted += retimer.feed_batch(&mut watch, ms, part);
            }
            read = taken;
            assert!(turn > 15 || retimer.measured_rate().is_none());
        }
        assert_whole(&watch, "batches");
        assert!(counted == watch.steps() && watch.health().is_good());
        let measured = retimer.measured_rate().unwrap();
        assert_near(measured.millihertz(), millihertz, 40, "rate");

        for (rate, is_kept) in [(measured, true), (hz(50), false)] {
            watch.set_rate(rate).unwrap();
            retimer.feed_batch(&mut watch, 113_500, &[REST]);
            assert_eq!(retimer.measured_rate().is_some(), is_kept);
        }
    }
}

#[test]
fn long_reads_in_parts_keep_time_whether_or_not_they_are_even() {
    for millihertz in [24_100, 25_000, 25_900] {
        for periods_ms in [[6400; 4], [6400, 6400, 640, 3000]] {
            let ((mut watch, mut retimer), mut read, mut ms) = (watch(), 0, 0);
            for period_ms in periods_ms.repeat(40) {
                ms += period_ms;
                let taken = (u64::from(ms) * millihertz / 1_000_000) as usize;
                for part in vec![REST; taken - read].chunks(16) {
                    retimer.feed_batch(&mut watch, ms, part);
                }
                read = taken;
            }
            assert_near(watch.current().elapsed_ms() as u32, ms, 600, millihertz);
        }
    }
}

#[test]
fn a_sleep_between_batches_is_timed_and_costs_no_step() {
    let bout: Vec<Accel<f32>> = Walk { steps: 20, rest_ms: 600, ..WALK }.accel().collect();
    let (mut watch, mut retimer) = watch();
    let mut apart = watch.clone();
    for minute in 0..10 {
        for (index, batch) in (1..).zip(bout.chunks(50)) {
            retimer.feed_batch(&mut watch, 60_000 * minute + 2000 * index, batch);
        }
        apart.update_batch(&bout);
        apart.flush();
    }
    watch.flush();
    assert_eq!(watch.steps(), apart.steps());
    assert_near(watch.current().elapsed_ms() as u32, 9 * 60_000 + 12_000, 40, "elapsed");
}

/// Two walks with a night between them, of which `reported_s` are reported as a sleep.
fn after_a_night(batch_len: usize, reported_s: u32) -> Watch {
    let samples: Vec<Accel<f32>> = WALK.accel().collect();
    let ((mut watch, mut retimer), mut now_ms) = (watch(), 0);
    for is_morning in [false, true] {
        if is_morning {
            now_ms += 1000 * NIGHT_S;
            let sleep = Gap::asleep(25 * reported_s);
            watch.gap(sleep);
            retimer.allow_for(sleep, WALK.rate);
        }
        for batch in samples.chunks(batch_len) {
            now_ms += 40 * batch.len() as u32;
            match *batch {
                [sample] => _ = retimer.feed(&mut watch, now_ms, sample),
                _ => _ = retimer.feed_batch(&mut watch, now_ms, batch),
            }
        }
    }
    watch
}

#[test]
fn a_reported_sleep_passes_once_and_raises_no_flag_even_if_its_length_is_off() {
    for batch_len in [1, 16, 125] {
        for reported_s in [NIGHT_S, NIGHT_S - 1, NIGHT_S + 2, NIGHT_S + 9, NIGHT_S - 900, 0] {
            let watch = after_a_night(batch_len, reported_s);
            let case = format!("{reported_s} s, between batches of {batch_len}");
            assert!(watch.health().is_good(), "{case}");
            assert_near(watch.current().elapsed_ms() as u32, 1000 * (NIGHT_S + 224), 500, &case);
            // An error that is found a batch late costs part of that batch.
            assert_near(watch.steps(), 400, if reported_s == NIGHT_S { 4 } else { 18 }, &case);
        }
    }
}

#[test]
fn a_sleep_that_is_reported_far_too_long_raises_the_gap_flag() {
    assert!(after_a_night(16, NIGHT_S + 60).health().gap);
}

#[test]
fn jitter_drift_and_wrapping_cost_no_step() {
    // The clock's rate and width, and the true rate of a sensor that claims 50 Hz.
    for (clock_hz, bits, true_hz) in
        [(1000, 16, 50), (32_768, 24, 43), (1_000_000, 32, 61), (1024, 10, 50)]
    {
        let walk = Walk::new(Placement::Wrist, hz(true_hz), 200);
        let mut pedometer = Pedometer::new(Rhythm::<f32>::new(walk.placement, hz(50)).unwrap());
        let mut retimer = Retimer::new(clock_hz, bits).unwrap();
        for (index, sample) in (0u64..).zip(walk.accel()) {
            let us = index * 1_000_000 / u64::from(true_hz) + index * 7919 % 30_000;
            let ticks = (us * u64::from(clock_hz) / 1_000_000).wrapping_sub(5000);
            retimer.feed(&mut pedometer, (ticks % (1 << bits)) as u32, sample);
        }
        assert_near(pedometer.steps(), 200, 1, clock_hz);
        assert_near(pedometer.current().elapsed_ms() as u32, 112_000, 200, clock_hz);
        assert!(pedometer.health().is_good());
    }
}

#[test]
fn a_silence_is_a_gap_of_its_length_and_a_jump_back_is_one_of_none() {
    for (second, elapsed_ms) in [(61_000, 60_040), (u32::MAX - 5000, 50)] {
        let (mut pedometer, mut retimer) = (scripted(), Retimer::new(1000, 32).unwrap());
        for stamp in [980, 990, 1000, second, second + 10] {
            retimer.feed(&mut pedometer, stamp, REST);
        }
        assert!(pedometer.health().gap);
        assert_eq!(pedometer.current().elapsed_ms(), elapsed_ms);
    }
}

#[test]
fn an_impossible_clock_names_the_field() {
    let refused = [(0, 32), (1000, 0), (1000, 33), (1_000_000, 16)];
    let fields = refused.map(|(rate, bits)| Retimer::new(rate, bits).unwrap_err().field());
    assert_eq!(fields, ["clock_hz", "clock_bits", "clock_bits", "clock_bits"]);
}
