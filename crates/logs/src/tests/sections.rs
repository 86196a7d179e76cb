//! Logs with a section for each sensor, and rows that are longer than their header.

use super::log::{
    Row, Writer, assert_counts, assert_refuses, lines, log, log_at, readings, spaced,
};
use crate::Sensor;

fn accel(row: Row) -> String {
    format!("{},{}", row.ms(), row.in_ms2(","))
}

fn gyro(row: Row) -> String {
    format!("{},{}", row.ms(), row.turning(","))
}

/// It would pass for acceleration in m/s².
fn magnet(row: Row) -> String {
    format!("{},12.{},3,-8", row.ms(), row.index % 7)
}

#[test]
fn the_sensors_section_is_found_by_its_title_or_its_header() {
    for [accel_heading, gyro_heading, magnet_heading] in [
        ["[Accelerometer]\nms,x,y,z", "[Gyroscope]\nms,x,y,z", "[Magnetometer]\nms,x,y,z"],
        ["\n# Accel data (25 Hz)", "\n# Gyro data (100 Hz)", "\n# Mag data (25 Hz)"],
        ["t,ax,ay,az", "t,gyro_x,gyro_y,gyro_z", "t,mag_x,mag_y,mag_z"],
    ] {
        let (own, long, other) = (
            log(accel_heading, accel),
            log_at(400.0, gyro_heading, gyro),
            log(magnet_heading, magnet),
        );
        let pulse = log("time,bpm", |row| format!("{},70", row.ms()));
        for order in [
            [&own, &long, &other],
            [&other, &own, &long],
            [&long, &other, &own],
            [&pulse, &own, &long],
        ] {
            let text = "Recorded 14 March 2025\n".to_owned() + &order.map(String::as_str).concat();
            assert_counts(&text, "", "the section at");
            assert!(readings(Sensor::Gyro, &text, "--gyro-unit rad/s").unwrap().0.len() > 15_000);
        }
        assert_refuses(long + &other, "", "");
    }
}

#[test]
fn sections_may_take_turns() {
    for size in [1, 40] {
        let block = |rows: &[Row]| {
            lines("Gyroscope:", rows.to_vec(), gyro)
                + &lines("Accelerometer:", rows.to_vec(), accel)
        };
        assert_counts(
            spaced(|_| 0.04).chunks(size).map(block).collect::<String>(),
            "",
            "the section at",
        );
    }
}

#[test]
fn an_option_picks_a_section_by_its_title_or_its_tag() {
    let titled = log("Linear acceleration\nt,x,y,z", |row| accel(row.linear()))
        + &log("Total acceleration\nt,x,y,z", accel);
    assert_counts(&titled, "", "the section at");
    assert_counts(&titled, "--rows total", "the section at");
    assert_refuses(&titled, "--rows linear", "no gravity");

    let frames = log_at(60.0, "Kind,Time (ms)", |row| format!("Cam,{}", row.ms()));
    let turning = log_at(100.0, "Kind,Time (ms),x,y,z", |row| format!("Gyro,{}", gyro(row)));
    let own = log("Kind,Time (ms),x,y,z", |row| format!("Acc,{}", accel(row)));
    assert_counts(frames.clone() + &own, "", "the section at");
    let all = frames + &turning + &own;
    assert_refuses(&all, "", "--rows 1=");
    assert_counts(&all, "--rows Acc", "the section at");
}

#[test]
fn a_message_that_names_a_sensor_starts_no_section() {
    for message in ["Gyro calibrated", "Accelerometer", "gyro offsets:\n1 2", "ms,ax,a?,az"] {
        let line = |row: Row| {
            accel(row) + &if row.index == 300 { format!("\n{message}") } else { String::new() }
        };
        assert_counts(log("ms,ax,ay,az", line), "", "");
        assert_counts(log("", line), "", "");
    }
    let line = |row: Row| accel(row) + if row.index == 300 { "\nGPS" } else { "" };
    assert_counts(log("ms,ax,ay,az", line), "", "");
    for banner in ["Accelerometer\nGyroscope\nMagnetometer", "Gravity sensor data"] {
        assert_counts(log(banner, accel), "", "");
    }
    let both = log("Gravity", |row| accel(row.gravity())) + &log("Acceleration", accel);
    assert_counts(both, "", "the section at");
    let banner = "Accelerometer\nSample rate: 25 Hz\nMagnetometer\nRange: 4 gauss\nx,y,z";
    assert_counts(log(banner, |row| row.in_g(",")), "", "25 Hz");
}

#[test]
fn rows_may_be_longer_than_their_header() {
    let writers: [(&str, Writer, &str); 6] = [
        ("time,ax,ay,az", |row| accel(row) + ",0.0,0.0,0.0", "start at column 1"),
        (
            "time,ax,ay,az",
            |row| format!("{},{}", accel(row), row.turning(",")),
            "start at column 1",
        ),
        (
            "x,y,z",
            |row| format!("{},{}", row.in_counts(1000.0, ","), row.ms()),
            "start at column 1",
        ),
        ("x,y,z", accel, "start at column 2"),
        ("time,ax,ay,az", |row| format!("{},{},walk", row.index, accel(row)), "start at column 2"),
        ("time,ax,ay,az", |row| accel(row) + if row.index % 3 == 0 { ",button 1" } else { "" }, ""),
    ];
    for (header, writer, note) in writers {
        assert_counts(log(header, writer), "", note);
    }
    let split =
        log("time,x,y,z", |row| format!("{:.2},{}", row.time, row.in_ms2(",")).replace('.', ","));
    assert_refuses(split, "", "8 cells, but 4 columns");
}

#[test]
fn a_numbered_tag_may_stand_before_another_delimiter() {
    for gap in ["  ", "\t"] {
        let pair = |row: Row| {
            let other = Row { g: row.g.map(|g| -g), ..row };
            format!(
                "IMU 1{gap}{},7,5,4\nIMU 2{gap}{},0,1,2",
                row.in_counts(1000.0, ","),
                other.in_counts(1000.0, ",")
            )
        };
        let text = log(&format!("Unit{gap}AccX,AccY,AccZ,GyroX,GyroY,GyroZ"), pair);
        assert_refuses(&text, "--rate 25", "interleaved");
        assert_counts(&text, "--rate 25 --rows 1/2", "");
        assert_counts(&text, "--rate 25 --rows unit=2", "");
    }
}
