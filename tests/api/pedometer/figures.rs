//! Pace, distance, energy and their Bluetooth encoding.

use super::{rest, scripted, take_steps};
use pedometry::Gait::{Run, Walk};
use pedometry::pedometer::{Activity, RscService, StepLength, Wearer};

fn wearer(step_length: StepLength) -> Wearer {
    Wearer::new(180, 80).unwrap().with_step_length(step_length).unwrap()
}

fn step_mm(step_length: StepLength, step_ms: u32) -> u32 {
    let mut pedometer = scripted();
    pedometer.set_wearer(wearer(step_length));
    take_steps(&mut pedometer, 3, step_ms, None);
    pedometer.step_length_mm()
}

#[test]
fn a_walk_gives_its_pace_distance_and_energy_and_then_idles() {
    let mut pedometer = scripted();
    pedometer.set_wearer(wearer(StepLength::FixedMm(750)));
    take_steps(&mut pedometer, 1200, 500, Some(Walk));
    assert_eq!(pedometer.activity(), Activity::Walking);
    assert_eq!((pedometer.cadence_spm(), pedometer.speed_mm_per_s()), (120, 1500));
    let totals = pedometer.current();
    assert_eq!((totals.distance_mm(), totals.active_ms()), (900_000, 600_000));
    // 300 periods of 2 s, each 1.5 × 80 / 400 kcal.
    assert!(totals.energy_cal().abs_diff(90_000) <= 2);

    rest(&mut pedometer, 3_600_000);
    assert_eq!(pedometer.activity(), Activity::Idle);
    assert_eq!(
        [pedometer.cadence_spm(), pedometer.step_length_mm(), pedometer.speed_mm_per_s()],
        [0; 3]
    );
    assert_eq!(pedometer.current().energy_cal() - totals.energy_cal(), 80_000);
    assert!(pedometer.current().active_ms().abs_diff(600_000) <= 50);
}

#[test]
fn active_energy_is_acsms_for_each_gait_and_rest_is_apart() {
    let mut pedometer = scripted();
    let wearer = wearer(StepLength::ByGaitMm { walk: 800, run: 1250 });
    pedometer.set_wearer(wearer);
    take_steps(&mut pedometer, 1250, 480, Some(Walk));
    let energy = wearer.energy(pedometer.current());
    assert_eq!((energy.active_cal(), energy.resting_cal()), (40_000, 13_333));

    take_steps(&mut pedometer, 1600, 360, Some(Run));
    rest(&mut pedometer, 3_600_000 - 600_000 - 576_000);
    let energy = wearer.energy(pedometer.current());
    assert!(energy.active_cal().abs_diff(40_000 + 160_000) <= 2, "{energy:?}");
    assert_eq!(energy.resting_cal(), 80_000);
}

#[test]
fn a_session_of_both_gaits_is_within_5_percent_of_their_energies_apart() {
    for (walk_ms, run_ms) in [(700, 310), (700, 400), (570, 360), (470, 310), (470, 400)] {
        let [mut both, mut walked, mut run] = [(); 3].map(|()| scripted());
        for (apart, ms, gait) in [(&mut walked, walk_ms, Walk), (&mut run, run_ms, Run)] {
            take_steps(apart, 1000, ms, Some(gait));
            take_steps(&mut both, 1000, ms, Some(gait));
        }
        let [both, walked, run] =
            [both, walked, run].map(|it| it.wearer().energy(it.current()).active_cal());
        assert!(20 * both.abs_diff(walked + run) <= walked + run, "{both}: {walked} and {run}");
    }
}

#[test]
fn gait_is_the_detectors_or_else_follows_cadence() {
    for (step_ms, gait, running) in
        [(500, Some(Run), true), (350, Some(Walk), false), (350, None, true), (500, None, false)]
    {
        let mut pedometer = scripted();
        take_steps(&mut pedometer, 50, step_ms, gait);
        assert_eq!(pedometer.activity() == Activity::Running, running);
        let totals = pedometer.current();
        assert_eq!(totals.walk_steps() + totals.run_steps(), 50);
        assert!(if running { totals.run_steps() >= 49 } else { totals.run_steps() == 0 });
    }
}

#[test]
fn zhaos_table_is_followed_row_by_row() {
    let rows =
        [(1200, 360), (1000, 450), (600, 599), (500, 900), (400, 1499), (300, 1800), (250, 2160)];
    for (step_ms, expected) in rows {
        assert_eq!(step_mm(StepLength::Zhao, step_ms), expected, "{step_ms} ms");
    }
}

#[test]
fn the_default_length_rises_with_cadence_and_never_jumps() {
    let lengths: Vec<_> =
        (20..=200).rev().map(|ticks| step_mm(StepLength::Cadence, 10 * ticks)).collect();
    assert_eq!((lengths[0], lengths[lengths.len() - 1]), (486, 1170));
    // At a run, 10 ms is six steps a minute.
    assert!(lengths.windows(2).all(|pair| (pair[0]..pair[0] + 55).contains(&pair[1])));
}

#[test]
fn calibration_fits_the_gait_that_was_walked() {
    let mut pedometer = scripted();
    take_steps(&mut pedometer, 10, 360, Some(Run));
    let running_mm = pedometer.step_length_mm();
    rest(&mut pedometer, 5000);

    pedometer.start_calibration();
    take_steps(&mut pedometer, 50, 550, Some(Walk));
    pedometer.roll_over();
    take_steps(&mut pedometer, 50, 550, Some(Walk));
    pedometer.finish_calibration(80_000).unwrap();
    assert_eq!(pedometer.step_length_mm(), 800);

    rest(&mut pedometer, 5000);
    take_steps(&mut pedometer, 10, 360, Some(Run));
    assert_eq!(pedometer.step_length_mm(), running_mm);
}

#[test]
fn an_implausible_calibration_is_refused() {
    let mut pedometer = scripted();
    take_steps(&mut pedometer, 30, 500, None);
    assert!(pedometer.finish_calibration(20_000).is_err(), "not started");
    pedometer.start_calibration();
    take_steps(&mut pedometer, 19, 500, None);
    assert!(pedometer.finish_calibration(13_000).is_err(), "too short");
    take_steps(&mut pedometer, 11, 500, None);
    for distance_mm in [0, 20, 100_000, u32::MAX] {
        assert_eq!(pedometer.finish_calibration(distance_mm).unwrap_err().field(), "distance_mm");
    }
    assert_eq!(pedometer.wearer(), Wearer::DEFAULT);
    assert!(pedometer.finish_calibration(20_000).is_ok());
}

#[test]
fn an_impossible_wearer_names_the_field() {
    let fixed = |mm| Wearer::DEFAULT.with_step_length(StepLength::FixedMm(mm));
    let by_gait = |walk, run| Wearer::DEFAULT.with_step_length(StepLength::ByGaitMm { walk, run });
    let refused = [
        Wearer::new(49, 70),
        Wearer::new(251, 70),
        Wearer::new(170, 9),
        Wearer::new(170, 401),
        fixed(99),
        fixed(3001),
        by_gait(99, 1000),
        by_gait(700, 3001),
    ];
    let fields = refused.map(|wearer| wearer.unwrap_err().field());
    assert_eq!(fields[..4], ["height_cm", "height_cm", "weight_kg", "weight_kg"]);
    assert_eq!(fields[4..], ["step_length"; 4]);
}

#[test]
fn the_bluetooth_measurement_has_these_bytes() {
    let mut pedometer = scripted();
    pedometer.set_wearer(wearer(StepLength::FixedMm(1000)));
    let mut buffer = [0xee; 12];
    assert_eq!(
        pedometer.encode_rsc_measurement(&mut buffer).unwrap(),
        [3, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    );

    take_steps(&mut pedometer, 100, 400, Some(Run));
    // 2.5 m/s, 75 strides a minute, a 200 cm stride, 1000 dm.
    let expected = [7, 0x80, 0x02, 75, 200, 0, 0xe8, 0x03, 0, 0];
    assert_eq!(pedometer.encode_rsc_measurement(&mut buffer).unwrap(), expected);
    assert_eq!(buffer[10..], [0xee; 2]);
    assert!(pedometer.encode_rsc_measurement(&mut buffer[..9]).is_err());

    take_steps(&mut pedometer, 100, 200, Some(Run));
    assert_eq!(pedometer.encode_rsc_measurement(&mut buffer).unwrap()[3], 150);
}

fn total_dm([.., a, b, c, d]: [u8; 10]) -> u32 {
    u32::from_le_bytes([a, b, c, d])
}

#[test]
fn the_bluetooth_total_runs_on_through_roll_overs_until_the_client_sets_it() {
    let (mut pedometer, mut service) = (scripted(), RscService::new());
    pedometer.set_wearer(wearer(StepLength::FixedMm(1000)));
    take_steps(&mut pedometer, 100, 400, Some(Run));
    assert_eq!(service.measurement(&pedometer), [7, 0x80, 0x02, 75, 200, 0, 0xe8, 0x03, 0, 0]);
    for days in 1..5 {
        pedometer.roll_over();
        assert_eq!(total_dm(service.measurement(&pedometer)), 1000 * days);
        take_steps(&mut pedometer, 100, 400, Some(Run));
    }
    for (set, later) in [(0, 30), (70_000, 70_030), (u32::MAX - 5, u32::MAX)] {
        let request = [&[1], &set.to_le_bytes()[..]].concat();
        assert_eq!(service.control(&pedometer, &request), [0x10, 1, 1]);
        assert_eq!(total_dm(service.measurement(&pedometer)), set);
        pedometer.roll_over();
        take_steps(&mut pedometer, 3, 400, Some(Run));
        assert_eq!(total_dm(service.measurement(&pedometer)), later);
    }
}

#[test]
fn other_bluetooth_requests_are_refused_with_their_reason() {
    let (pedometer, mut service) = (scripted(), RscService::new());
    let refusals: [(&[u8], _); 6] = [
        (&[], [0x10, 0, 2]),
        (&[2], [0x10, 2, 2]),
        (&[3, 9, 0, 0, 0], [0x10, 3, 2]),
        (&[1], [0x10, 1, 3]),
        (&[1, 9, 0, 0], [0x10, 1, 3]),
        (&[1, 9, 0, 0, 0, 0], [0x10, 1, 3]),
    ];
    for (request, answer) in refusals {
        assert_eq!(service.control(&pedometer, request), answer);
        assert_eq!(total_dm(service.measurement(&pedometer)), 0);
    }
}
