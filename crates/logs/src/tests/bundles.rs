//! JSON documents and zips, and the formats that are only named.

use super::layouts::gzip;
use super::log::{Row, assert_counts, assert_refuses, first_clock, log, log_at, readings, spaced};
use crate::{Dial, Reading, Sensor};
use std::io::{Cursor, Write};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

fn list<T>(items: impl IntoIterator<Item = T>, item: impl Fn(T) -> String) -> String {
    format!("[{}]", items.into_iter().map(item).collect::<Vec<_>>().join(","))
}

fn rows(item: impl Fn(Row) -> String) -> String {
    list(spaced(|_| 0.04), item)
}

fn blocks(size: usize, block: impl Fn(Vec<Row>) -> String) -> String {
    list(spaced(|_| 0.04).chunks(size), |rows| block(rows.to_vec()))
}

fn axes(row: Row) -> String {
    format!("'x':{},'y':{},'z':{}", row.g[0], row.g[1], row.g[2])
}

fn object(row: Row) -> String {
    format!("{{{}}}", axes(row))
}

fn triple(row: Row) -> String {
    format!("[{}]", row.in_ms2(","))
}

fn columns(rows: &[Row]) -> String {
    let [x, y, z] = [0, 1, 2].map(|axis| list(rows, |row| row.g[axis].to_string()));
    format!("'x':{x},'y':{y},'z':{z}")
}

/// Single quotes save escaping.
fn json(text: String) -> String {
    text.replace('\'', "\"")
}

/// Asserts the count of a document on one line, and of the same with a line for each value.
#[track_caller]
fn assert_document(text: String, flags: &str) {
    let text = json(text);
    assert_counts(&text, flags, "");
    assert_counts(
        text.replace(',', ",\r\n  ").replace('{', "{\r\n").replace('[', "[\r\n"),
        flags,
        "",
    );
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        zip.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(contents).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_document_may_have_rows() {
    let timed = rows(|row| format!("[{},{}]", row.ms(), row.in_g(",")));
    let sensors =
        list(["accX", "accY", "accZ"], |name| format!("{{'name':'{name}','units':'m/s2'}}"));
    for text in [
        rows(|row| format!("{{'t':{},{}}}", row.ms(), axes(row))),
        rows(|row| {
            format!(
                "{{'time':'2025-03-14T{}Z','gyro':{{'x':1,'y':2,'z':3}},'acc':{}}}",
                row.clock(),
                object(row)
            )
        }),
        rows(|row| {
            format!("{{'ms':{},'quat':[1,0,0,0],'accel':{},'tags':[]}}", row.ms(), triple(row))
        }),
        rows(|row| {
            format!("{{'ms':{},'values':[{},{}]}}", row.ms(), row.in_g(","), row.turning(","))
        }),
        format!("{{'payload':{{'interval_ms':40,'sensors':{sensors},'values':{}}}}}", rows(triple)),
        format!("{{'info':{{'rate':25,'place':[51.5,0.1,11]}},'samples':{}}}", rows(object)),
        format!("{{'columns':['t','ax','ay','az'],'data':{timed}}}"),
        format!("[['t','ax','ay','az'],{}", &timed[1..]),
        timed,
    ] {
        assert_document(text, "");
    }
    assert_document(rows(triple), "--rate 25");
    let gap =
        |row: Row| if row.index == 3 { "[NaN,null,-Infinity]".to_owned() } else { triple(row) };
    assert_counts(gzip(format!("\u{feff}// a walk\n {}", rows(gap))), "--rate 25", "1 of");
}

#[test]
fn a_document_may_have_a_list_for_each_axis() {
    let all = spaced(|_| 0.04);
    let times = list(&all, |row| row.ms().to_string());
    let axis = |axis: usize| list(&all, |row| row.g[axis].to_string());
    let keyed = |axis: usize| {
        list(&all, |row| format!("'{}':{}", row.index, row.g[axis]))
            .replace('[', "{")
            .replace(']', "}")
    };
    for text in [
        format!("{{'sampling_frequency':25,'acceleration':{{{}}}}}", columns(&all)),
        format!(
            "{{'time':{times},'gyro':{{{}}},'acc':{{{}}}}}",
            columns(&all[..500]),
            columns(&all)
        ),
        format!("{{'time':{times},'acc':{}}}", rows(triple)),
        format!("[{times},{},{},{}]", axis(0), axis(1), axis(2)),
        format!("{{'t':{times},{}}}", columns(&all[1..])),
        format!("{{'fs':25,'x':{},'y':{},'z':{}}}", keyed(0), keyed(1), keyed(2)),
        format!(
            "{{'sampleRate':25,'channels':{}}}",
            list(0..3, |at| format!("{{'name':'acc{}','data':{}}}", ["X", "Y", "Z"][at], axis(at)))
        ),
    ] {
        assert_document(text, "");
    }
}

#[test]
fn a_document_may_have_blocks_in_any_order() {
    let writers: [fn(Vec<Row>) -> String; 3] = [
        |rows| format!("{{'Timestamp':{},'ArrayAcc':{}}}", rows[0].ms(), list(rows, object)),
        |rows| format!("{{'samples':{},'t':{}}}", list(rows.clone(), triple), rows[0].ms()),
        |rows| format!("{{'t':{},{}}}", rows[0].ms(), columns(&rows)),
    ];
    for writer in writers {
        for size in [3, 8, 50] {
            assert_document(format!("{{'Meas':{{'Acc':{}}}}}", blocks(size, writer)), "");
        }
        let mut lines: Vec<_> =
            spaced(|_| 0.04).chunks(25).map(|rows| writer(rows.to_vec())).collect();
        assert_counts(json(lines.join("\n")), "", "");
        lines.reverse();
        assert_counts(json(lines.join("\n")), "", "sorted");
    }
}

#[test]
fn of_a_documents_sensors_the_one_with_gravity_is_read() {
    let tagged = |tag: &str, row: Row| {
        format!(
            "{{'sensor':'{tag}','time':'{}',{}}}",
            1_741_953_662_000_000_000 + row.ms() * 1_000_000,
            axes(row)
        )
    };
    for second in [|row| ("TotalAcceleration", row), |row: Row| ("Gravity", row.gravity())] {
        let both = |row: Row| {
            [tagged("Accelerometer", row.linear()), tagged(second(row).0, second(row).1)].join(",")
        };
        assert_document(format!("[{{'sensor':'Metadata','version':'3'}},{}", &rows(both)[1..]), "");
    }
    let timed = rows(|row| format!("{{'t':{},{}}}", row.ms(), axes(row)));
    let two = json(format!("{{'left':{timed},'right':{timed}}}"));
    assert_refuses(&two, "", "--rows left or --rows right");
    assert_counts(&two, "--rows right", "\"right\" is read");
}

#[test]
fn a_document_with_a_line_for_each_sample_may_be_cut_short() {
    let text = json(rows(|row| format!("\n{{'t':{},{}}}", row.ms(), axes(row))));
    assert_counts(&text[..text.len() - 9], "", "");
    assert_refuses(text[..text.len() - 9].replace('\n', ""), "", "JSON document is cut");
}

#[test]
fn a_document_past_a_limit_or_without_axes_is_refused() {
    assert_refuses("[".repeat(100_000), "", "nested over 32 deep");
    assert_refuses(
        "{\"a\":".repeat(40) + &rows(triple) + &"}".repeat(40),
        "",
        "nested over 32 deep",
    );
    assert_refuses("[".to_owned() + &"[0,0,1],".repeat(9 << 20), "", "over 64 MiB");
    assert_refuses(format!("[{}0]", "0,".repeat(8_000_000)), "", "8 million values");
    assert_refuses(json(list(0..2000, |key| format!("{{'{key}':1}}"))), "", "too large");
    assert_refuses(json(rows(|row| format!("{{'t':{},'size':1}}", row.ms()))), "", "three axes");
}

fn sensor_logger(row: fn(Row) -> Row) -> Vec<u8> {
    let line = |own: Row| {
        let ([x, y, z], ns) = (row(own).g, 1_741_953_662_000_000_000 + own.ms() * 1_000_000);
        format!("{ns},{:.2},{z},{y},{x}", own.time)
    };
    log("time,seconds_elapsed,z,y,x", line).into_bytes()
}

#[test]
fn a_zip_from_sensor_logger_is_read_with_or_without_a_total() {
    let [total, linear, gravity] = [|row| row, Row::linear, Row::gravity].map(sensor_logger);
    let mut files = vec![
        ("Metadata.csv", &b"version,device name\n3,phone\n"[..]),
        ("Annotation.csv", b""),
        ("Accelerometer.csv", &linear),
        ("Gyroscope.csv", &linear),
        ("Magnetometer.csv", &total),
    ];
    assert!(assert_refuses(zip(&files), "", "no gravity").contains("\"Accelerometer.csv\""));
    files.push(("Gravity.csv", &gravity));
    assert_counts(zip(&files), "", "added back");
    files.push(("AccelerometerUncalibrated.csv", &total));
    assert_counts(zip(&files), "", "\"AccelerometerUncalibrated.csv\" is read");
    files.push(("TotalAcceleration.csv", &total));
    assert_counts(zip(&files), "", "\"TotalAcceleration.csv\" is read");
    assert_eq!(first_clock(zip(&files), ""), (Dial::Utc, 1_741_953_662.0));
    let (turning, notes) = readings(Sensor::Gyro, zip(&files), "--gyro-unit rad/s").unwrap();
    assert!(notes.contains("Gyroscope.csv") && matches!(turning[1], Reading::Sample(_)), "{notes}");
}

#[test]
fn a_zip_from_phyphox_is_read_in_any_dialect() {
    for separator in [",", ";", "\t"] {
        let names =
            ["Time (s)", "X (m/s^2)", "Y (m/s^2)", "Z (m/s^2)"].map(|name| format!("\"{name}\""));
        let file = |hz, part: fn(Row) -> Row| {
            let text = log_at(hz, &names.join(separator), |row| {
                format!("{:E}{separator}{}", row.time, part(row).in_ms2(separator))
            });
            text.replace('.', if separator == ";" { "," } else { "." }).into_bytes()
        };
        let time = b"\"event\",\"experiment time\",\"system time\",\"system time text\"\n\
            \"START\",0.0E0,1.7419536E9,\"2025-03-14 13:00:00.000 UTC+01:00\"\n";
        let meta = [("meta/device.csv", &b"\"property\",\"value\"\n"[..]), ("meta/time.csv", time)];
        let whole = zip(&[("Raw Data.csv", &file(50.0, |row| row)), meta[0], meta[1]]);
        assert_counts(&whole, "", "");
        assert_eq!(first_clock(whole, ""), (Dial::Date, 1_741_957_200.0));
        let (linear, gravity) = (file(50.0, Row::linear), file(20.0, Row::gravity));
        assert_counts(
            zip(&[("Gravity.csv", &gravity), ("Linear Acceleration.csv", &linear), meta[0]]),
            "",
            "added back",
        );
    }
}

#[test]
fn a_zip_may_hold_any_log_but_several_need_a_choice() {
    let walk = sensor_logger(|row| row);
    assert_counts(
        zip(&[("day/walk.txt", &walk), ("__MACOSX/day/._walk.txt", b"\0\x05\x16\x07")]),
        "",
        "",
    );
    assert_counts(zip(&[("walk.json", rows(triple).as_bytes())]), "--rate 25", "");
    let two = zip(&[("monday.csv", &walk), ("notes.txt", b"sunny"), ("tuesday.csv", &walk)]);
    assert_refuses(&two, "", "--rows monday.csv or --rows tuesday.csv");
    assert_counts(&two, "--rows tuesday.csv", "\"tuesday.csv\" is read");
}

#[test]
fn a_short_word_in_a_files_name_is_not_a_sensor() {
    let walk = sensor_logger(|row| row);
    for name in ["a.csv", "w.csv", "walk_b.csv", "free_walk.csv", "a/walk.csv"] {
        assert_counts(zip(&[("README.txt", b"sunny"), (name, &walk)]), "", "");
        assert_refuses(zip(&[("monday.csv", &walk), (name, &walk)]), "", "more than one");
    }
}

#[test]
fn a_zip_may_hold_a_document_for_each_sensor() {
    let [walk, turning] = [rows(triple), rows(|row| format!("[{}]", row.turning(",")))];
    for other in [("gyroscope.json", turning.as_bytes()), ("Metadata.csv", b"version\n3\n")] {
        let files = [other, ("accelerometer.json", walk.as_bytes())];
        assert_counts(zip(&files), "--rate 25", "\"accelerometer.json\" is read");
    }
}

#[test]
fn a_zip_that_is_damaged_nested_or_too_large_is_refused() {
    let good = zip(&[("walk.csv", &sensor_logger(|row| row))]);
    assert_refuses(&good[..good.len() / 2], "", "zip is cut or damaged");
    assert_refuses(zip(&[("inner.zip", &good)]), "", "nested");
    assert_refuses(zip(&[("README.txt", b"sunny"), ("inner.zip", &good)]), "", "nested");
    let names: Vec<_> = (0..300).map(|number| format!("{number}.csv")).collect();
    assert_refuses(
        zip(&names.iter().map(|name| (name.as_str(), &b""[..])).collect::<Vec<_>>()),
        "",
        "over 256 files",
    );

    // The index has each file's checksum at 16, and its unpacked size at 24.
    let index = good.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    for (at, value, cause) in
        [(16, 7, "damaged"), (24, 3 << 30, "over 2 GiB"), (24, 1000, "damaged")]
    {
        let mut bad = good.clone();
        bad[index + at..][..4].copy_from_slice(&u32::to_le_bytes(value));
        assert_refuses(bad, "", cause);
    }
    // It has the flag for a password at 8, and the method at 10, where 9 is Deflate64.
    for (at, value, cause) in [(8, 1, "has a password: unpack it"), (10, 9, "Deflate: unpack it")] {
        let mut bad = good.clone();
        bad[index + at] = value;
        assert_refuses(bad, "", cause);
    }
}

#[test]
fn a_format_that_is_not_read_is_named_with_the_way_to_export_it() {
    let page = format!(
        "Recorded Data\nPage Time:2024-03-02 09:00:00:000\n{}\n",
        "020008ED1000".repeat(300)
    );
    for (bytes, name) in [
        (zip(&[("[Content_Types].xml", b""), ("xl/workbook.xml", b"")]), "spreadsheet"),
        (zip(&[("mimetype", b""), ("content.xml", b"")]), "spreadsheet"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".to_vec(), "spreadsheet"),
        (zip(&[("info.txt", b""), ("log.bin", b"")]), "ActiGraph"),
        (b"MD\xfc\x03\0\0".to_vec(), "Axivity"),
        (b"MATLAB 5.0 MAT-file, Platform: GLNXA64".to_vec(), "MATLAB"),
        (gzip(b"\x0e\x10\0\0\0\0\0\0.FIT"), "FIT"),
        (format!("x gain:25548, 1, 2\n{}", page.repeat(9)).into_bytes(), "hexadecimal"),
        (log("time,size", |row| format!("{},{}", row.ms(), row.g[2])).into_bytes(), "three axes"),
        (log("", |row| row.g[2].to_string()).into_bytes(), "three axes"),
    ] {
        assert!(assert_refuses(bytes, "", name).contains("export"));
    }
}
