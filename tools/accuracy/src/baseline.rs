//! Every detector's count of every recording, as last recorded.
//!
//! Each line has a file's name and its counts. To keep the baseline small, a folder is named once,
//! on a line before its files, and a line ends at the last detector that suits the recording.

use crate::counts::Counts;
use crate::detectors::DETECTORS;
use std::collections::BTreeMap;

/// Each file's counts, as written.
#[derive(Debug, Default, PartialEq)]
pub struct Baseline(BTreeMap<String, String>);

impl Baseline {
    /// `counts` are in the order of `DETECTORS`.
    pub fn new(counts: &[Counts]) -> Self {
        let mut files = BTreeMap::<_, Vec<_>>::new();
        for count in counts.iter().flatten() {
            files.entry(count.recording.file()).or_default().push(count.outcome.steps.to_string());
        }
        Self(files.into_iter().map(|(file, counts)| (file.to_owned(), counts.join(","))).collect())
    }

    pub fn parse(text: &str) -> Self {
        let (mut baseline, mut folder) = (Self::default(), "");
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            match line.split_once(',') {
                Some((name, counts)) => {
                    _ = baseline.0.insert([folder, name].concat(), counts.into())
                }
                None => folder = line,
            }
        }
        baseline
    }

    pub fn text(&self) -> String {
        let mut lines = vec![format!("# Written by `tools/accuracy/run --record`: {}", columns())];
        let mut last_folder = "";
        for (file, counts) in &self.0 {
            let (folder, name) = file.split_at(file.rfind('/').map_or(0, |slash| slash + 1));
            if folder != std::mem::replace(&mut last_folder, folder) {
                lines.push(folder.to_owned());
            }
            lines.push(format!("{name},{counts}"));
        }
        lines.join("\n") + "\n"
    }

    pub fn files(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn knows(&self, file: &str) -> bool {
        self.0.contains_key(file)
    }

    /// A line for each file that both know, and count differently.
    pub fn changes(&self, now: &Self) -> Vec<String> {
        let change = |(file, old): (&String, &String)| {
            now.0.get(file).filter(|&new| new != old).map(|new| format!("{file}: {old} -> {new}"))
        };
        self.0.iter().filter_map(change).collect()
    }
}

pub fn columns() -> String {
    DETECTORS.map(|(name, _)| name).join(",")
}

#[test]
fn only_a_known_file_can_change() {
    let old = Baseline::parse("a/\nwalk.csv,10,11\ngone.csv,1,1\n\ntop.csv,0,0\n");
    let new = Baseline::parse("a/\nwalk.csv,10,12\nnew.csv,5,5\n\ntop.csv,0,0\n");
    assert_eq!(old.changes(&new), ["a/walk.csv: 10,11 -> 10,12"]);
    assert_eq!(Baseline::parse(&old.text()), old);
}
