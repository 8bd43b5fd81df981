//! Tests of the Ott reader and of the commands `check` and `fragments`.

mod commands;
mod encodings;
mod fixtures;
mod fuzz;
mod limits;
mod model;
mod verdicts;

use std::path::{Path, PathBuf};
use std::process::Command;

use xtask::ott::model::Source;
use xtask::ott::{self, Options, Reading};

fn tests_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ott")
}

/// The `.ott` files and the folders in `pass/` or `fail/`.
fn fixtures(kind: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(tests_folder().join(kind)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths.filter(|path| path.extension().is_none_or(|extension| extension == "ott")).collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

fn read(text: &str, options: Options) -> Reading {
    ott::read(vec![Source { path: "test.ott".into(), text: text.into() }], options)
}

/// The options that these command-line arguments stand for.
fn options(arguments: &str) -> Options {
    Options { merge: arguments.contains("--merge"), picky: arguments.contains("--picky") }
}

/// Compares with the `.out` file beside `path`, which `BLESS=1` writes anew.
fn assert_snapshot(path: &Path, actual: &str) {
    let out = path.with_extension("out");
    if std::env::var_os("BLESS").is_some() {
        std::fs::write(&out, actual).unwrap();
    }
    let expected = Source::read(&out).map(|source| source.text).unwrap_or_default();
    assert!(actual == expected, "{} differs from:\n{actual}", out.display());
}

#[derive(Debug, PartialEq)]
struct Outcome {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

fn command(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.current_dir(folder).args(arguments);
    command
}

fn xtask(folder: &Path, arguments: &[&str]) -> Outcome {
    let output = command(folder, arguments).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code(), stdout, stderr }
}
