//! Small specifications that Ott accepts or refuses. `.ci/ott` puts each before Ott itself.
//!
//! A file of `verdicts/` opens with what its cases share. A case starts with a line `%%% accepted: TITLE` or
//! `%%% refused: TITLE`, which may have arguments before the colon. `NAME.out` holds the messages.

use std::path::PathBuf;

use xtask::ott::model::Source;

use crate::{assert_snapshot, options, read, tests_folder};

pub fn files() -> Vec<PathBuf> {
    let paths = tests_folder().join("verdicts").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut paths = Vec::from_iter(paths.filter(|path| path.extension().is_some_and(|ending| ending == "cases")));
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

/// The heading and the whole specification of each case.
pub fn cases(text: &str) -> impl Iterator<Item = (&str, String)> {
    let (opening, cases) = text.split_once("\n%%% ").unwrap();
    cases.split("\n%%% ").map(move |case| (case.lines().next().unwrap(), format!("{opening}\n%%% {case}\n")))
}

#[test]
fn each_case_gets_the_verdict_of_ott() {
    for path in files() {
        let mut messages = String::new();
        for (heading, text) in cases(&Source::read(&path).unwrap().text) {
            let (verdict, _) = heading.split_once(':').unwrap();
            let reading = read(&text, options(verdict));
            let found = if reading.has_errors() { "refused" } else { "accepted" };
            assert!(verdict.starts_with(found), "{}, {heading}: {found}\n{}", path.display(), reading.report());
            assert!(reading.diagnostics.iter().all(|diagnostic| diagnostic.span().is_some()), "{heading}");
            if !reading.diagnostics.is_empty() {
                messages += &format!("=== {heading}\n{}", reading.report());
            }
        }
        assert_snapshot(&path, &messages);
    }
}
