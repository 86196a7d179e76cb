//! Manifests and their tables.

use super::{Folder, Output, replay, walk_csv};

/// Replays a manifest that lies beside `walk.csv`, which lasts 25.6 s.
fn score(manifest: &str, flags: &[&str]) -> Output {
    let folder = Folder::new();
    folder.write("walk.csv", walk_csv());
    replay(&[flags, &["--rate", "50", &folder.write("manifest.csv", manifest)]].concat())
}

/// The cells of the table's row for a suite and detector, from `Files` on.
fn figures<'a>(output: &'a Output, suite: &str, detector: &str) -> Vec<&'a str> {
    let mut rows =
        output.out.lines().map(|line| line.split('|').map(str::trim).collect::<Vec<_>>());
    rows.find(|row| row[1..3] == [suite, detector]).unwrap()[3..11].to_vec()
}

#[test]
fn errors_are_averaged_and_false_steps_are_per_hour() {
    let flags = ["--detector", "peak-window", "--json"];
    let steps = score("file,steps\nwalk.csv,40\n", &flags).json()[0]["steps"].as_u64().unwrap();
    let manifest = format!(
        "file,suite,steps\nwalk.csv,a,{steps}\nwalk.csv,a,{}\nwalk.csv,a,\nwalk.csv,still,0\n",
        steps * 2
    );
    let output = score(&manifest, &flags[..2]);
    let (truth, counted) = ((steps * 3).to_string(), (steps * 2).to_string());
    assert_eq!(
        figures(&output, "a", "peak-window"),
        ["3", "0", &truth, &counted, "25.0 %", "", "", ""]
    );
    let hourly = format!("{:.0} /h", steps as f64 / (25.6 / 3600.0));
    assert_eq!(figures(&output, "still", "peak-window")[4..6], ["", &hourly]);
}

#[test]
fn gait_is_scored_without_a_step_count() {
    let output = score("file,steps,activity\nwalk.csv,,stairs\nwalk.csv,,run\n", &[]);
    assert_eq!(figures(&output, "all", "walk-run"), ["2", "0", "", "", "", "", "100.0 %", "0.0 %"]);
}

#[test]
fn files_that_do_not_suit_a_detector_are_skipped() {
    let output = score("file,steps,placement\nwalk.csv,40,ankle\nwalk.csv,40,pocket\n", &[]);
    assert!(output.succeeded, "{}", output.err);
    assert_eq!(figures(&output, "all", "midpoint")[..2], ["2", "0"]);
    assert_eq!(figures(&output, "all", "foot-impact")[..2], ["1", "1"]);
    assert_eq!(figures(&output, "all", "gyro")[..2], ["0", "2"]);
}

#[test]
fn json_has_what_a_script_needs_to_score() {
    let manifest = "Steps;File;Suite;Rate_Hz\n40;walk.csv;mine;12,5\n";
    let line = score(manifest, &["--json", "--detector", "midpoint"]).json().remove(0);
    assert_eq!(
        [&line["file"], &line["suite"], &line["detector"]],
        ["walk.csv", "mine", "midpoint"]
    );
    assert_eq!([&line["true_steps"], &line["seconds"]], [40.0, 102.4]);
}

#[test]
fn bad_rows_are_reported_once_and_the_rest_are_scored() {
    let output = score("file,steps\nwalk.csv,-1\nmissing.csv,5\nwalk.csv,40\n", &[]);
    let messages: Vec<_> = output.err.lines().collect();
    assert!(!output.succeeded && messages.len() == 2, "{messages:?}");
    assert!(messages[0].contains("manifest.csv:2: steps") && messages[1].contains("missing.csv"));
    assert_eq!(figures(&output, "all", "midpoint")[0], "1");
}

#[test]
fn distance_follows_each_wearers_height_and_is_scored() {
    let manifest = "file,steps,height_m\nwalk.csv,40,1\nwalk.csv,40,2\n";
    let lines = score(manifest, &["--json", "--detector", "rhythm"]).json();
    let [short, tall] = [0, 1].map(|line| lines[line]["distance_m"].as_f64().unwrap());
    assert!((tall / short - 2.0).abs() < 0.01, "{short} m and {tall} m");

    let manifest = format!("file,steps,distance_m\nwalk.csv,40,{}\n", 2.0 * tall);
    let output = score(&manifest, &["--detector", "rhythm", "--height", "2"]);
    assert!(output.out.trim_end().ends_with(" 50.0 % |"), "{}", output.out);
}
