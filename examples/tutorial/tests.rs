//! Holds the page to these files, and to what they print.

use std::cell::RefCell;
use std::{fs, path::Path};

const PAGE: &str = include_str!("../../docs/tutorial.md");

thread_local! {
    pub static PRINTED: RefCell<Vec<String>> = RefCell::default();
}

/// Takes the place of the standard one in the stages.
macro_rules! println {
    ($($text:tt)*) => {
        crate::tests::PRINTED.with_borrow_mut(|lines| lines.push(format!($($text)*)))
    };
}

/// The page's blocks of code in one language, from under one heading of a stage.
fn blocks(stage: usize, language: &str) -> Vec<&'static str> {
    let heading = format!("{stage}. ");
    let section = PAGE.split("\n## ").find(|section| section.starts_with(&heading)).unwrap();
    let fenced = section.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// Counts may differ a little, so that training the detector again does not make the page wrong.
fn agrees(stated: &str, printed: &str) -> bool {
    let words_agree = |(stated, printed): (&str, &str)| match (stated.parse(), printed.parse()) {
        (Ok(stated @ 1_u32..), Ok(printed)) => stated.abs_diff(printed) <= 3 + stated / 100,
        _ => stated == printed,
    };
    let (stated, printed) = (stated.split(' '), printed.split(' '));
    stated.clone().count() == printed.clone().count() && stated.zip(printed).all(words_agree)
}

#[test]
fn the_page_shows_each_file_whole_and_no_other_code() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tutorial");
    let folders = ["1_array", "2_sensor", "3_sleep", "4_history", "5_save", "6_sync"];
    let mut shown = 0;
    for (stage, folder) in (1..).zip(folders) {
        let paths = fs::read_dir(root.join(folder)).unwrap().map(|file| file.unwrap().path());
        for path in paths {
            let code = fs::read_to_string(&path).unwrap();
            assert!(blocks(stage, "rust").contains(&&*code), "the page differs from {path:?}");
            shown += 1;
        }
    }
    assert_eq!(PAGE.matches("```rust").count(), shown);
}

#[test]
fn each_stage_prints_what_the_page_says() {
    for (stage, main) in (1..).zip(super::STAGES) {
        main().unwrap();
        let printed = PRINTED.take();
        let stated: Vec<_> = blocks(stage, "text")[0].lines().collect();
        let is_true = stated.len() == printed.len()
            && stated.iter().zip(&printed).all(|(stated, printed)| agrees(stated, printed));
        assert!(is_true, "stage {stage} prints:\n{}", printed.join("\n"));
    }
}
