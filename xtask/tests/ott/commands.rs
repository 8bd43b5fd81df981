//! `check` and `fragments` as a user runs them.

use std::fs;

use tempfile::TempDir;

use crate::{command, tests_folder, xtask};

fn root(files: &[(&str, &str)]) -> TempDir {
    let root = tempfile::tempdir().unwrap();
    fs::create_dir_all(root.path().join("ott/experiments")).unwrap();
    for (name, text) in files {
        fs::write(root.path().join("ott").join(name), text).unwrap();
    }
    root
}

fn layered() -> TempDir {
    root(&[
        ("apex.ott", "%! requires middle"),
        ("middle.ott", "%! requires zero"),
        ("zero.ott", ""),
        ("zone.ott", ""),
        (".#apex.ott", "left by an editor"),
        ("notes.txt", "not a fragment"),
        ("experiments/bold.ott", "%! requires zero"),
        ("experiments/again.ott", "%! requires bold"),
    ])
}

#[test]
fn fragments_come_after_what_they_require() {
    let root = layered();
    let list = |with: &[&str]| {
        let outcome = xtask(root.path(), &[&["--root", ".", "fragments"], with].concat());
        outcome.stdout.replace('\\', "/").replace("./ott/", "").replace(".ott\n", " ")
    };
    assert_eq!(list(&[]), "zero middle apex zone ");
    let all = list(&["--with", "again", "--with", "bold", "--with", "bold"]);
    assert_eq!(all, "zero middle apex zone experiments/bold experiments/again ");
}

#[test]
fn a_missing_experiment_is_explained() {
    let root = layered();
    for (name, message) in [("bald", "ott/experiments/ has again, bold"), ("again", "add `--with bold`")] {
        let outcome = xtask(root.path(), &["fragments", "--root", ".", "--with", name]);
        assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(1), ""));
        assert!(outcome.stderr.contains(message), "{}", outcome.stderr);
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    let root = root(&[]);
    for (arguments, message) in [
        (["check", "--merge", "absent.ott"], "cannot read absent.ott"),
        (["check", "--root", "absent"], "cannot list absent"),
        (["check", "--root", "."], "there is no `.ott` file"),
    ] {
        let outcome = xtask(root.path(), &arguments);
        assert!(outcome.status == Some(1) && outcome.stderr.contains(message), "{outcome:?}");
    }
}

#[test]
fn check_ends_with_the_count_of_rules() {
    for (arguments, status, last) in [
        (&["pass/ambiguous.ott"][..], 0, "1 good, 0 bad"),
        (&["--picky", "pass/ambiguous.ott"], 1, "0 good, 1 bad"),
        (&["--merge", "fail/requirements/ott/base.ott", "fail/requirements/ott/rule.ott"], 1, "1 good, 1 bad"),
        (&["--merge", "pass/keywords/ott/base.ott", "pass/keywords/ott/loops.ott"], 0, "2 good, 0 bad"),
        (&["--root", "fail/requirements"], 1, "2 good, 0 bad"),
    ] {
        let outcome = xtask(&tests_folder(), &[&["check"], arguments].concat());
        assert_eq!((outcome.status, outcome.stdout.lines().last()), (Some(status), Some(last)), "{outcome:?}");
    }
}

#[test]
fn the_fragments_are_clean_alone_and_with_each_experiment() {
    let experiments = fs::read_dir(tests_folder().join("../../../ott/experiments")).unwrap();
    let names = experiments.map(|entry| entry.unwrap().path().file_stem().unwrap().to_str().unwrap().to_string());
    for with in names.map(|name| Some(format!("--with={name}"))).chain([None]) {
        let outcome = xtask(&tests_folder(), &Vec::from_iter(["check"].into_iter().chain(with.as_deref())));
        assert!(outcome.status == Some(0) && outcome.stdout.ends_with(" good, 0 bad\n"), "{}", outcome.stderr);
    }
}

#[test]
fn regen_refuses_a_fragment_that_ott_refuses() {
    let root = root(&[
        ("base.ott", "grammar\nterm :: 'term_' ::=\n  | stop :: :: stop"),
        ("experiments/slip.ott", "%! requires base\ngrammar\nterm :: 'term_' ::=\n  | go :: :: go {{ comm Goes }}"),
    ]);
    let outcome = xtask(root.path(), &["--root", ".", "regen", "--with", "slip"]);
    assert_eq!(outcome.status, Some(1));
    for part in ["slip.ott:4:20", "did you mean `com`?", "generated/ is left as it was"] {
        assert!(outcome.stderr.contains(part), "{}", outcome.stderr);
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command(&tests_folder(), &["fragments"]).stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
