//! `pdf` and `coq`, with shell scripts in the place of the programs that they run.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;
use std::sync::Mutex;

use super::{assert_holds, generated, scratch_root};

const OTT: (&str, &str) = ("ott", "echo From Albert Require Export Prelude. > Spec.v");

/// Whether the command succeeds in a new folder when these are the only programs, and what it prints.
fn run(command: &str, programs: &[(&str, &str)]) -> (bool, String) {
    let root = scratch_root();
    fs::create_dir_all(root.path().join("generated/latex")).unwrap();
    for path in ["latex/albert.tex", "latex/albert-rules.tex"] {
        fs::write(root.path().join("generated").join(path), generated(path)).unwrap();
    }
    run_in(root.path(), command, programs)
}

fn run_in(root: &Path, command: &str, programs: &[(&str, &str)]) -> (bool, String) {
    // A script cannot run while a process forked by another thread holds it open for writing.
    static ALONE: Mutex<()> = Mutex::new(());
    let _alone = ALONE.lock();
    let bin = root.join("bin");
    fs::create_dir_all(&bin).unwrap();
    for (name, script) in programs {
        fs::write(bin.join(name), format!("#!/bin/sh\n{script}\n")).unwrap();
        fs::set_permissions(bin.join(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
    let output = xtask.env("PATH", bin).arg("--root").arg(root).args(command.split(' ')).output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[track_caller]
fn assert_fails(command: &str, programs: &[(&str, &str)], message: &str) {
    let (succeeded, text) = run(command, programs);
    assert!(!succeeded && text.contains(message), "{text}");
}

#[test]
fn a_missing_program_names_its_packages() {
    assert_fails("pdf", &[], "`pdflatex` is not installed\non Debian: apt-get install texlive-latex-base");
    assert_fails("coq", &[], "`ott` is not installed\non Debian: apt-get install ott-tools coq libcoq-ott");
    assert_fails("coq", &[OTT], "`coqc` is not installed\non Debian: apt-get install ott-tools coq");
}

#[test]
fn pdf_fails_on_an_error_or_an_overfull_box() {
    assert_fails("pdf", &[("pdflatex", "echo noise; echo '! Undefined'; exit 1")], "albert.log\n! Undefined\n");
    assert_fails("pdf", &[("pdflatex", "echo '! File x.sty not found'; exit 1")], "texlive-fonts-recommended");
    assert_fails("pdf", &[("pdflatex", r"printf 'Overfull \\hbox (3pt)\n' > albert.log")], "Overfull \\hbox (3pt)");
    let (succeeded, text) = run("pdf", &[("pdflatex", "test -f albert-rules.tex && echo Underfull > albert.log")]);
    assert!(succeeded, "{text}");
    assert_holds(&text, "target/pdf/albert.pdf");
}

#[test]
fn coq_fails_if_either_program_does() {
    assert_fails("coq", &[("ott", "echo no parses; exit 1"), ("coqc", "")], "target/coq:\nno parses");
    assert_fails("coq", &[OTT, ("coqc", "echo Illegal; test $4 = Prelude.v")], "Spec.v:\nIllegal");
    assert_fails("coq --only proofs", &[OTT, ("coqc", "echo Stuck; test $4 != lists.v")], "ott/proofs/lists.v:\nStuck");
}

#[test]
fn coq_refuses_a_proof_that_is_not_finished_or_not_checked() {
    let unguarded = "test $4 != Report.v || printf '@preservation\\nAxioms:\\nf is assumed to be guarded.\\n'";
    assert_fails("coq --only proofs", &[OTT, ("coqc", unguarded)], "a proof rests on this: f is assumed");
    let root = scratch_root();
    fs::write(root.path().join("ott/proofs/base.v"), "Goal False.\nAdmitted.\n").unwrap();
    let (succeeded, text) = run_in(root.path(), "coq", &[]);
    assert!(!succeeded && text.contains("base.v:2: a proof is admitted"), "{text}");
}

#[test]
fn coq_compiles_again_only_what_a_change_reaches() {
    let root = scratch_root();
    let compiled = || {
        let (succeeded, text) =
            run_in(root.path(), "coq --only proofs", &[OTT, ("coqc", "echo $4 >> log; echo > ${4}o")]);
        assert!(succeeded, "{text}");
        let log = root.path().join("target/proofs/log");
        let names = fs::read_to_string(&log).unwrap();
        fs::write(log, "").unwrap();
        names
    };
    assert_holds(&compiled(), "Spec.v");
    assert_eq!(compiled(), "");
    let file = root.path().join("ott/proofs/failure.v");
    fs::write(&file, fs::read_to_string(&file).unwrap() + "\n").unwrap();
    assert_eq!(compiled(), "failure.v\nCovered.v\nSoundness.v\nReport.v\n");
}
