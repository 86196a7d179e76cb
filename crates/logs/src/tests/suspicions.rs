//! A guess never refuses what a file states, and never misreads it in silence.

use super::log::{
    Row, Writer, assert_counts, assert_refuses, log, log_at, read, readings, scatter,
};
use crate::{Reading, Sensor};

const DOCUMENTED: &str = "ax_mg,ay_mg,az_mg";

fn made(header: &str, g: impl Fn(Row) -> [f64; 3]) -> String {
    log(header, |row| Row { g: g(row), ..row }.in_counts(1000.0, ","))
}

#[test]
fn a_vibration_is_counted_with_a_warning() {
    for (rows, size) in [(2, 0.4), (2, 1.0), (3, 0.8), (4, 1.5)] {
        for axis in [0, 2] {
            let shaken = |row: Row| {
                let mut g = [0.0, 0.01 * scatter(row.index), 1.0];
                g[axis] +=
                    size * (std::f64::consts::TAU * row.index as f64 / f64::from(rows)).cos();
                g
            };
            for (header, flags) in
                [(DOCUMENTED, ""), ("x_mg,y_mg,z_mg", ""), ("", "--accel-unit mg")]
            {
                let count = read(made(header, shaken), &format!("--rate 25 {flags}")).unwrap();
                assert!(count.notes.contains("as if sensors took turns"), "{count:?}");
            }
        }
    }
}

#[test]
fn stated_columns_are_refused_only_if_the_file_shows_two_sensors() {
    let pair = |row: Row, later: u64| {
        format!("{},{}\n{},{}", row.ms(), row.in_g(","), row.ms() + later, row.turning(","))
    };
    assert_refuses(log("ms,ax,ay,az", |row| pair(row, 0)), "", "--rows 1/2");
    assert_refuses(log("ms,x,y,z", |row| pair(row, 20)), "", "--rows 1/2");
    let count = read(log("ms,x,y,z", |row| pair(row, 20)), "--accel-columns x,y,z --accel-unit g");
    assert!(count.unwrap().notes.contains("--rows 1/2"));

    let labelled = |row: Row| {
        format!("{},{}", row.in_g(","), ["free walk", "speed walk"][row.index / 200 % 2])
    };
    assert_counts(log("ax,ay,az,activity", labelled), "--rate 25", "");
    let beside = |row: Row| format!("{},{}", row.in_g(","), 500 + row.index / 200);
    assert_counts(log("ax,ay,az,sensor", beside), "--rate 25", "");
}

#[test]
fn a_sensor_that_keeps_turning_has_gravity() {
    for (turns_a_second, shake) in [(0.33, 0.0), (1.0, 0.1), (2.0, 0.4)] {
        let turning = |row: Row| {
            let (sin, cos) = (std::f64::consts::TAU * turns_a_second * row.time).sin_cos();
            [sin, cos, shake * (2.0 * scatter(row.index) - 1.0)]
        };
        assert!(
            read(made(DOCUMENTED, turning), "--rate 25").unwrap().notes.contains("kept turning")
        );
    }
    // It is thrown about for half of the time, which leaves the matter open.
    let wild = |row: Row| if row.time < 24.0 { row.g } else { row.linear().g.map(|g| 8.0 * g) };
    assert!(read(made(DOCUMENTED, wild), "--rate 25").unwrap().notes.contains("little gravity"));
}

#[test]
fn angles_are_not_gravity() {
    for names in [
        "gyro_angle_x,gyro_angle_y,gyro_angle_z",
        "tiltX,tiltY,tiltZ",
        "gx,gy,gz",
        "ux,uy,uz",
        "roll,pitch,yaw",
    ] {
        for (heading, is_named) in [(1.5, false), (2.2, false), (0.8, true)] {
            let angles = |row: Row| Row {
                g: [-0.6 + 0.1 * (0.3 * row.time).sin(), -0.1, heading + 0.002 * row.time],
                ..row
            };
            if is_named && names.len() < 10 {
                continue;
            }
            for movement in [Row::in_g, Row::in_ms2] {
                let line =
                    |row: Row| format!("{},{}", movement(row.linear(), ","), angles(row).in_g(","));
                assert_refuses(
                    log(&format!("acc_x,acc_y,acc_z,{names}"), line),
                    "--rate 25",
                    "no gravity",
                );
                if !is_named {
                    assert_refuses(log("", line), "--rate 25", "gravity");
                }
            }
        }
    }
}

#[test]
fn analogue_readings_are_not_milli_g() {
    for per_g in [61.0, 102.0, 248.0] {
        for turned in 0..3 {
            let counts = |row: Row| {
                [0, 1, 2].map(|axis| (512.0 + per_g * row.g[(axis + turned) % 3]) / 1000.0)
            };
            assert_refuses(made("x,y,z", counts), "--rate 25", "analogue");
        }
    }
    let tilted = made("x,y,z", |row| [0.577; 3].map(|g| g + 0.17 * (11.0 * row.time).sin()));
    assert!(read(tilted, "--rate 25").unwrap().notes.contains("analogue"));
}

#[test]
fn movement_and_gravity_may_each_have_any_unit() {
    let units: [fn(Row) -> String; 3] =
        [|row| row.in_g(","), |row| row.in_ms2(","), |row| row.in_counts(1000.0, ",")];
    let sample = |log: String, flags: &str| {
        let (readings, _) = readings(Sensor::Accel, log, &format!("--rate 25 {flags}")).unwrap();
        let Reading::Sample(axes) = readings[500] else {
            panic!("{:?} is no sample", readings[500])
        };
        axes
    };
    let expected = sample(log("x,y,z", units[0]), "");
    for (movement, option) in units.into_iter().zip(["g", "m/s2", "mg"]) {
        for gravity in units {
            let line = |row: Row| format!("{},{}", movement(row.linear()), gravity(row.gravity()));
            for flags in [String::new(), format!("--accel-unit {option}")] {
                let found = sample(log("ax,ay,az,gravity_x,gravity_y,gravity_z", line), &flags);
                approx::assert_abs_diff_eq!(found[..], expected[..], epsilon = 0.003);
            }
        }
    }
}

#[test]
fn a_quiet_sensor_that_is_tilted_on_every_axis_is_in_milli_g() {
    let noise =
        |row: Row| [0, 1, 2].map(|axis| 0.577 + 0.08 * (scatter(3 * row.index + axis) - 0.5));
    let tilting = |row: Row| {
        let (sin, cos) = (0.85 + 0.12 * (0.2 * row.time).sin()).sin_cos();
        [0.79 * sin, 0.79 * cos, 0.55 + 0.005 * (9.0 * row.time).sin()]
    };
    for log in [made("x,y,z", noise), made("x,y,z", tilting)] {
        let notes = read(log, "--rate 25").unwrap().notes;
        assert!(notes.contains("gravity shows mg") && notes.contains("analogue"), "{notes}");
    }
}

/// The notes on a bounce of this size, beside gravity in g that sways by so many radians.
fn notes_on_bounce(size: f64, sway: f64) -> String {
    let line = |row: Row| {
        let (sin, cos) = (sway * (4.0 * row.time).sin()).sin_cos();
        let [gravity, bounce] =
            [1.0, size * ((8.0 * row.time).sin() + 1.5 * (scatter(row.index) - 0.5))]
                .map(|length| Row { g: [length * sin, 0.0, length * cos], ..row }.in_g(","));
        format!("{bounce},{gravity}")
    };
    read(log("ax,ay,az,gravity_x,gravity_y,gravity_z", line), "--rate 25").unwrap().notes
}

#[test]
fn movement_keeps_gravitys_unit_while_that_is_possible_and_the_rival_is_named() {
    // A torso on a bicycle, and an arm that is swung hard.
    assert!(notes_on_bounce(0.05, 0.02).contains("taken to be in g"));
    let swung = notes_on_bounce(2.0, 0.6);
    assert!(
        swung.contains("in g, but if it is in m/s², the count is wrong: give --accel-unit m/s2"),
        "{swung}"
    );
    // Nothing that hardly turns could fall so hard.
    let level = notes_on_bounce(2.0, 0.05);
    assert!(
        level.contains("in m/s², but if it is in g, the count is wrong: give --accel-unit g"),
        "{level}"
    );
}

#[test]
fn what_may_be_angles_is_counted_with_a_warning() {
    let warns = |header, line: Writer| {
        read(log(header, line), "--rate 25").unwrap().notes.contains("are angles")
    };
    fn angles(row: Row) -> String {
        let (sin, cos) = (0.3 * row.time).sin_cos();
        Row { g: [0.6 + 0.05 * sin, 0.1 * cos, 0.8 - 0.05 * cos], ..row }.in_g(",")
    }
    let beside: Writer = |row| format!("{},{}", row.linear().in_g(","), angles(row));
    assert!(warns("ax,ay,az,ux,uy,uz", beside));
    assert!(!warns("ax,ay,az,gravity_x,gravity_y,gravity_z", beside));
    assert!(warns("", |row| format!("{},{}", row.linear().in_counts(30.0, ","), angles(row))));
    assert!(!warns("", |row| format!("{},{}", row.in_g(","), row.turning(","))));
}

#[test]
fn a_tick_of_1024_hz_is_not_a_millisecond() {
    let ticking = |hz: f64, ticks: f64| {
        log_at(hz, "time,x,y,z", |row| {
            format!("{},{}", (7000.0 + row.time * ticks).round(), row.in_g(","))
        })
    };
    let millihertz = |log, flags| f64::from(read(log, flags).unwrap().rate.millihertz());
    for hz in [12.5, 25.0, 52.0, 100.0] {
        assert_counts(ticking(hz, 1024.0), "", "1024 Hz clock");
        assert_eq!(
            [1024.0, 1000.0].map(|ticks| millihertz(ticking(hz, ticks), "")),
            [1000.0 * hz; 2]
        );
    }
    // Steps of just 32 could be either, so the stated rate or an option settles it.
    assert_counts(ticking(32.0, 1024.0), "", "in ms");
    assert_counts(ticking(32.0, 1024.0), "--rate 32", "1024 Hz clock");
    assert_eq!(millihertz(ticking(32.0, 1024.0), "--time-unit 1024Hz"), 32_000.0);
}
