//! The accelerometer is found whatever it is called, and whatever stands beside it.

use super::log::{Row, Writer, assert_counts, log, read};
use crate::signal::magnitude;

fn three(form: &str) -> String {
    ["x", "y", "z"].map(|axis| form.replace('?', axis).replace('!', &axis.to_uppercase())).join(",")
}

#[test]
fn names_may_have_prefixes_more_words_or_another_language() {
    for (time, accel, gyro) in [
        ("SampleTimeFine", "lsm6dsox_accelerometer.?", "lsm6dsox_gyroscope.?"),
        ("epoch (ms)", "?-axis (m/s2)", "?-axis (deg/s)"),
        ("loggingTime(txt)", "accelerometerAcceleration!", "gyroRotation!(rad/s)"),
        ("%time", "field.linear_acceleration.?", "field.angular_velocity.?"),
        ("Time_ms", "ADXL345_!", "ITG3200_GYRO_!"),
        ("t", "MPU6050 Raw Acc! calibrated", "MPU6050 Gyr!"),
        ("Zeit (ms)", "Beschleunigung ? (m/s^2)", "Drehrate ?"),
        ("Temps", "Accélération ? (m/s²)", "Gyroscope ?"),
        ("Tiempo", "Aceleración ?", "Giroscopio ?"),
        ("Время (мс)", "Ускорение ? (м/с²)", "Гироскоп ?"),
        ("时间", "加速度!(m/s2)", "角速度!(°/s)"),
        ("Wakati", "Mchapuko ?", "Mzunguko ?"),
    ] {
        let header = format!("{time},{},{}", three(gyro), three(accel));
        let line = |row: Row| format!("{},{},{}", row.ms(), row.turning(","), row.in_ms2(","));
        assert_counts(log(&header, line), "", "");
    }
}

#[test]
fn total_acceleration_is_preferred_to_linear() {
    for (linear, total) in [
        ("a?", "gF?"),
        ("LinAcc!", "Acc!"),
        ("acc_?", "accelerationIncludingGravity.?"),
        ("?", "total ?"),
    ] {
        let line = |row: Row| format!("{},{}", row.linear().in_ms2(","), row.in_g(","));
        let text = log(&format!("{},{}", three(linear), three(total)), line);
        assert_counts(text, "--rate 25", "4,5,6");
    }
}

#[test]
fn gravity_in_its_own_columns_is_added_back() {
    for (gravity, linear) in [
        ("gravity.?", "userAcceleration.?"),
        ("grav!", "acc!"),
        ("g?", "a?"),
        ("Schwerkraft ?", "Lineare Beschleunigung ?"),
    ] {
        let line = |row: Row| format!("{},{}", row.gravity().in_g(","), row.linear().in_g(","));
        let log = log(&format!("{},{}", three(gravity), three(linear)), line);
        assert_counts(&log, "--rate 25", "added back");
        assert_counts(&log, "--rate 25 --accel-columns 4,5,6", "added back");
    }
    let header = format!("{},{}", three("lin_? (m/s2)"), three("gravity_? (g)"));
    let line = |row: Row| format!("{},{}", row.linear().in_ms2(","), row.gravity().in_g(","));
    assert_counts(log(&header, line), "--rate 25", "added back");
}

#[test]
fn without_names_the_columns_of_1_g_are_a_guess() {
    let lines: [(Writer, &str); 5] = [
        (|row| format!("{},{:.3},{}", row.ms(), magnitude(row.g), row.in_g(",")), "3,4,5"),
        (|row| format!("{},{}", row.ms(), row.in_g(",")), "2,3,4"),
        (|row| format!("{},{},{}", row.ms(), row.turning(","), row.in_ms2(",")), "5,6,7"),
        (|row| format!("33,Walking,{},{};", row.ms() * 1_000_000, row.in_ms2(",")), "4,5,6"),
        (
            |row| format!("{},{},1,{},25.{}", row.index, row.ms(), row.in_g(","), row.index % 3),
            "4,5,6",
        ),
    ];
    for (line, columns) in lines {
        assert_counts(log("", line), "", &format!("columns {columns} are a guess"));
    }
}

#[test]
fn a_plain_file_gets_no_notes() {
    let log = log("time_ms,ax_g,ay_g,az_g", |row| format!("{},{}", row.ms(), row.in_g(",")));
    assert_eq!(read(log, "").unwrap().notes, "");
}

#[test]
fn a_remark_in_a_name_is_not_a_unit() {
    for form in ["Accel ! (left wrist)", "a? (MPU6050)", "rawAcc!", "Acc_! [N/kg]"] {
        assert_counts(log(&three(form), |row| row.in_ms2(",")), "--rate 25", "gravity shows m/s²");
    }
    assert!(read(log(&three("raw_?"), |row| row.in_counts(21.0, ",")), "--rate 25").is_err());
}

#[test]
fn g_alone_may_be_g_force() {
    for form in ["G?", "!g", "g! (g)"] {
        assert_counts(log(&three(form), |row| row.in_g(",")), "--rate 25", "guess");
        let others: [Writer; 2] = [|row| row.gravity().in_g(","), |row| row.turning(",")];
        for other in others {
            assert!(read(log(&three(form), other), "--rate 25").is_err());
        }
    }
}
