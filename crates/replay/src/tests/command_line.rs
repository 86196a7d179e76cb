//! What the options do, and what goes to which stream.

use super::{Folder, options, replay, walk_csv};
use crate::detectors::Detector;
use crate::options::name_of;
use crate::timeline::Timeline;
use clap::ValueEnum;
use pedometry::detect::Trace;
use pedometry::{I16F16, Placement, SampleRate};
use pedometry_sim::walk::Walk;

#[test]
fn every_detector_counts_the_simulated_walk_in_both_number_types() {
    for &detector in Detector::value_variants() {
        let [float, fixed] = ["f32", "fixed"].map(|numeric| {
            replay(&["--json", "--detector", &name_of(detector), "--numeric", numeric])
                .json()
                .remove(0)
        });
        assert_eq!(float, fixed);
        assert!(float["file"].as_str().unwrap().contains("simulated"));
        assert!(float["steps"].as_u64().unwrap().abs_diff(60) <= 4, "{detector:?}: {float}");
        assert_eq!(float["walk_steps"].is_u64(), detector.traits().gives_gait);
    }
}

#[test]
fn a_bad_file_fails_the_run_but_not_the_other_files() {
    let folder = Folder::new();
    let bad = folder.write("bad.csv", "ax,ay,az\n0,0,1\n0,x,1\n");
    let good = folder.write("good.csv", walk_csv());
    let output = replay(&["--json", "--rate", "50", &bad, &good]);
    assert!(!output.succeeded);
    assert!(
        output.err.starts_with(&format!("{bad}:3: ay: \"x\" is not a number")),
        "{}",
        output.err
    );
    let lines = output.json();
    assert_eq!((lines.len(), &lines[0]["file"]), (1, &good.into()));
}

#[test]
fn invalid_and_huge_samples_do_not_spoil_the_count() {
    let folder = Folder::new();
    let clean = folder.write("clean.csv", walk_csv());
    let dirty = folder
        .write("dirty.csv", walk_csv().replacen('\n', "\nnan,0,0\n,1,1\n", 1) + "1e300,0,0\n");
    for numeric in ["f32", "fixed"] {
        let output = replay(&["--json", "--rate", "50", "--numeric", numeric, &clean, &dirty]);
        assert!(output.succeeded && output.err.contains("dirty.csv: 2 of"), "{}", output.err);
        assert_eq!(output.json()[0]["steps"], output.json()[1]["steps"]);
    }
}

#[test]
fn impossible_options_are_refused() {
    for arguments in [["--rate", "5"], ["--rate", "nan"], ["--height", "180"], ["--plot", "a.csv"]]
    {
        assert!(options(&arguments).unwrap_err().to_string().contains(arguments[0]));
    }
    let output = replay(&["--detector", "gyro", "--placement", "wrist"]);
    assert!(!output.succeeded && output.err.contains("--placement leg"));
    let output = replay(&["--published"]);
    assert!(!output.succeeded && output.err.contains("--detector"));
}

#[test]
fn options_settle_what_a_file_leaves_open() {
    let folder = Folder::new();
    let plain = walk_csv();
    let rows = (0..).zip(plain.lines().skip(1));
    let rows = rows.map(|(row, mg)| format!("a;{};{mg}\nb;0;1;2;3\n", row * 20).replace(',', ";"));
    let odd = folder.write("odd.csv", rows.fold("n;o;u;v;w\n".to_owned(), |all, row| all + &row));
    let expected = replay(&["--json", "--rate", "50", &folder.write("plain.csv", &plain)]).json();
    for unit in ["--accel-unit=mg", "--accel-scale=1000"] {
        let flags = "--json --rows n=a --accel-columns u,v,w --time-column o --time-unit ms";
        let output = replay(&flags.split(' ').chain([unit, &odd]).collect::<Vec<_>>());
        assert_eq!(output.json()[0]["steps"], expected[0]["steps"]);
        assert!(!output.err.contains("(see --"), "{}", output.err);
    }
}

#[test]
fn health_flags_and_a_pause_between_bursts_are_shown() {
    let stamp = |row: u32| row / 25 + if row < 600 { 0 } else { 500 };
    let rows = (0..1200)
        .map(|row| format!("{},{},0,1\n", stamp(row), 16 * u8::from(row > 700 && row % 5 == 0)));
    let folder = Folder::new();
    let output =
        replay(&[&folder.write("a.csv", "time_s,x,y,z\n".to_owned() + &rows.collect::<String>())]);
    assert!(output.out.contains(" in 548.0 s"), "{}", output.out);
    for flag in ["stuck", "clipping", "gap: 499.9"] {
        assert!(output.err.contains(&format!("health flag {flag}")), "{}", output.err);
    }
}

#[test]
fn a_plot_has_a_mark_for_each_step_and_escapes_the_name() {
    let folder = Folder::new();
    let (file, plot) = (folder.write("a&b.csv", walk_csv()), folder.path("out.svg"));
    let output = replay(&["--json", "--rate", "50", "--plot", &plot, &file]);
    let svg = std::fs::read_to_string(plot).unwrap();
    assert!(svg.contains("a&amp;b.csv"));
    let marks = svg.matches("stroke=\"#00805A\" stroke-width=\"1\"").count();
    assert_eq!(output.json()[0]["steps"], marks);
}

/// A walk with its true steps marked, and two seconds missing from the tenth on.
fn marked_walk(steps: u32) -> String {
    let samples = Walk::new(Placement::Wrist, SampleRate::from_hz(25), steps).readings().zip(0..);
    let rows = samples.filter(|(_, row)| !(250..300).contains(row)).map(|(reading, row)| {
        let [x, y, z] = reading.accel_mg;
        format!("{},{x},{y},{z},{}\n", row * 40, u8::from(row % 25 == 12))
    });
    rows.fold("ms,ax_mg,ay_mg,az_mg,step\n".to_owned(), |text, row| text + &row)
}

#[test]
fn a_plot_shows_the_chosen_stretch_with_its_true_steps_and_gaps() {
    let folder = Folder::new();
    let (file, plot) = (folder.write("w.csv", marked_walk(200)), folder.path("out.svg"));
    let drawn = |from, to| {
        assert!(replay(&["--plot", &plot, "--from", from, "--to", to, &file]).succeeded);
        let svg = std::fs::read_to_string(&plot).unwrap();
        assert!(!svg.contains("steps a minute"));
        // The key has a patch of the gaps' colour too.
        ["stroke=\"#AA3C8C\"", "fill=\"#D7D7D7\""].map(|mark| svg.matches(mark).count())
    };
    assert_eq!(drawn("5", "15"), [8, 2]);
    assert_eq!(drawn("1:00", "1:20"), [20, 0]);
    let late = replay(&["--plot", &plot, "--from", "1:00:00", &file]);
    assert!(!late.succeeded && late.err.contains("--from is past"));
}

#[test]
fn a_long_plot_has_steps_a_minute() {
    let folder = Folder::new();
    let (file, plot) = (folder.write("w.csv", marked_walk(700)), folder.path("out.svg"));
    assert!(replay(&["--plot", &plot, &file]).succeeded);
    assert!(std::fs::read_to_string(plot).unwrap().contains("steps a minute"));
}

#[test]
#[cfg(unix)]
fn a_file_name_stays_text() {
    let folder = Folder::new();
    let (file, plot) = (folder.write("<b>\"\x1b\n.csv", walk_csv()), folder.path("out.svg"));
    assert_eq!(replay(&["--json", "--rate", "50", "--plot", &plot, &file]).json()[0]["file"], file);
    assert!(std::fs::read_to_string(plot).unwrap().contains("&lt;b&gt;&quot;\u{fffd}\u{fffd}.csv"));
    assert!(!replay(&["--rate", "50", &file]).out.contains('\x1b'));
    folder.write("w.csv", walk_csv());
    let manifest = folder.write("m.csv", "file,steps,rate_hz,suite\nw.csv,40,50,<b>|[a]\n");
    assert!(replay(&[&manifest]).out.contains(r"\<b\>\|\[a\]"));
}

#[test]
fn a_day_long_timeline_stays_small_and_keeps_its_steps() {
    let mut timeline = Timeline::new(None, None).unwrap();
    timeline.add_step(1.5);
    let mut trace = Trace::default();
    trace.signal = I16F16::ONE;
    (0..86_400).for_each(|second| timeline.add_trace(second.into(), trace));
    assert!((2048..=4096).contains(&timeline.slices.len()));
    assert_eq!(timeline.slices[0].steps.time, Some(1.5));
}
