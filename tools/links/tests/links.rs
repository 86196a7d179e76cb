//! Every relative link in the project's Markdown resolves, and so does every page that a comment names.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

fn project() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap()
}

/// The path and contents of each text file under `root`, apart from builds and caches.
fn text_files(root: &Path) -> impl Iterator<Item = (PathBuf, String)> {
    let is_source = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0 || name == ".ci" || !(name.starts_with('.') || name == "target")
    };
    let entries = WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_source);
    entries.filter_map(|entry| {
        let path = entry.unwrap().into_path();
        fs::read_to_string(&path).ok().map(|text| (path, text))
    })
}

fn is_markdown(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "md")
}

fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES)
}

/// The anchors that GitHub gives a page's headings. A repeated one gets `-1`, then `-2`.
fn anchors(markdown: &str) -> HashSet<String> {
    let (mut anchors, mut text) = (HashSet::new(), String::new());
    for event in parse(markdown) {
        match event {
            Event::Start(Tag::Heading { .. }) => text.clear(),
            Event::Text(part) | Event::Code(part) => text += &part,
            Event::End(TagEnd::Heading(_)) => {
                let mut slug = text.to_lowercase().replace(' ', "-");
                slug.retain(|c| c.is_alphanumeric() || "-_".contains(c));
                let (mut anchor, mut repeats) = (slug.clone(), 0);
                while !anchors.insert(anchor) {
                    repeats += 1;
                    anchor = format!("{slug}-{repeats}");
                }
            }
            _ => {}
        }
    }
    anchors
}

/// The destinations of a page's links and pictures, apart from those that have a scheme.
fn relative_links(markdown: &str) -> impl Iterator<Item = String> {
    parse(markdown).filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
            (!dest_url.contains(':')).then(|| dest_url.into_string())
        }
        _ => None,
    })
}

fn resolves(page: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.into() } else { page.parent().unwrap().join(file) };
    if anchor.is_empty() || !is_markdown(&target) {
        return target.exists();
    }
    fs::read_to_string(target).is_ok_and(|markdown| anchors(&markdown).contains(anchor))
}

/// Paths from the project's root to a page of the manual, such as `docs/design.md`.
fn named_pages(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|c: char| !(c.is_alphanumeric() || "/._-".contains(c)));
    let paths = words.map(|word| word.trim_end_matches('.'));
    paths.filter(|path| path.starts_with("docs/") && path.ends_with(".md")).map(String::from)
}

/// Each fault under `root`, as `FILE: LINK`.
fn broken_links(root: &Path) -> Vec<String> {
    let mut faults = Vec::new();
    for (path, text) in text_files(root) {
        let broken: Vec<String> = if is_markdown(&path) {
            relative_links(&text).filter(|link| !resolves(&path, link)).collect()
        } else {
            named_pages(&text).filter(|page| !root.join(page).exists()).collect()
        };
        let file = path.strip_prefix(root).unwrap().display();
        faults.extend(broken.iter().map(|link| format!("{file}: {link}")));
    }
    faults
}

#[test]
fn every_link_in_the_project_resolves() {
    assert!(text_files(&project()).any(|(path, _)| path.ends_with("docs/README.md")));
    let broken = broken_links(&project());
    assert!(broken.is_empty(), "broken links:\n{}", broken.join("\n"));
}

#[test]
fn missing_files_and_headings_are_found() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("links");
    fs::create_dir_all(root.join("guides")).unwrap();
    let write = |file: &str, text: &str| fs::write(root.join(file), text).unwrap();
    write("guides/a.md", "# The day's `turn`\n# Twice\n# Twice\n```\n# Code\n[a](code.md)\n```");
    write(
        "index.md",
        "# Top\n\
         [a](guides) [a](#top) [a](guides/a.md#the-days-turn) [a](guides/a.md#twice-1) [a](x:y)\n\
         [a](a.md) ![a](a.svg) [a](#twice) [a](guides/a.md#twice-2) [a](guides/a.md#code)",
    );
    let gone = ["docs", "gone.md"].join("/");
    write("lib.rs", &format!("// See {gone}."));

    let links = ["a.md", "a.svg", "#twice", "guides/a.md#twice-2", "guides/a.md#code"];
    let mut expected = links.map(|link| format!("index.md: {link}")).to_vec();
    expected.push(format!("lib.rs: {gone}"));
    assert_eq!(broken_links(&root), expected);
}
