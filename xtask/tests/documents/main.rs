//! Tests of the LaTeX, the Markdown reference, and the commands `pdf` and `coq`. None needs TeX, Ott or Coq.

#[cfg(unix)]
mod commands;
mod coq;
mod latex;
mod reference;

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use tempfile::TempDir;
use walkdir::WalkDir;
use xtask::regen::command;
use xtask::regen::output::Output;

const EXPERIMENTS: [&str; 4] = ["awkward", "conserved_tickets", "macros", "minmax"];

/// A folder with Albert's `ott/`, and `awkward.ott` and `macros.ott` among its experiments.
fn scratch_root() -> TempDir {
    let root = TempDir::new().unwrap();
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    for entry in WalkDir::new(workspace.join("ott")).into_iter().map(Result::unwrap) {
        let copy = root.path().join(entry.path().strip_prefix(workspace).unwrap());
        match entry.file_type().is_dir() {
            true => fs::create_dir(copy).unwrap(),
            false => drop(fs::copy(entry.path(), copy).unwrap()),
        }
    }
    fs::write(root.path().join("ott/experiments/awkward.ott"), include_str!("awkward.ott")).unwrap();
    fs::write(root.path().join("ott/experiments/macros.ott"), include_str!("macros.ott")).unwrap();
    root
}

/// A file that `regen` writes with `EXPERIMENTS` on.
fn generated(path: &str) -> &'static str {
    static OUTPUT: LazyLock<Output> = LazyLock::new(|| {
        let (output, report) = command::read(scratch_root().path(), &EXPERIMENTS.map(String::from)).unwrap();
        output.unwrap_or_else(|| panic!("{report}"))
    });
    OUTPUT.get(path).unwrap_or_else(|| panic!("there is no {path}"))
}

fn spec() -> xtask::ott::model::Spec {
    xtask::ott::fragments::load(scratch_root().path(), &EXPERIMENTS.map(String::from)).unwrap().spec
}

#[track_caller]
fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "missing: {part}");
}
