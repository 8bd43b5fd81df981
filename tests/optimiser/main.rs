//! The optimiser on the example contracts: their sizes, and the stages on the way.

mod fallbacks;
mod gas;
mod origins;

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use albert::michelson::Micheline;
use albert::{Level, Program, Script, Source, internals};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn contract_paths() -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join("examples/contracts")).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = entries.filter(|path| path.extension().is_some_and(|it| it == "alb")).collect();
    paths.sort();
    paths
}

fn program(text: &str) -> Program {
    albert::check(&Source::text("test.alb", text)).unwrap_or_else(|error| panic!("{error}"))
}

/// With every pass verified, and no code left unoptimised.
fn compiled(program: &Program, level: Level) -> Script {
    let script = internals::compile_verified(program, level).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(script.fallbacks(), []);
    script
}

fn contract(name: &str) -> (Program, String) {
    let text = fs::read_to_string(root().join(format!("examples/contracts/{name}.alb"))).unwrap();
    (albert::check(&Source::text(name, text.clone())).unwrap(), text)
}

/// A contract that shrinks fails too, so that the gain is recorded and cannot be lost again.
#[test]
fn each_contract_has_its_recorded_size() {
    let mut sizes = String::from("# The bytes of each script in examples/contracts, types included.\n");
    for path in contract_paths() {
        let name = path.file_stem().unwrap().to_str().unwrap();
        writeln!(sizes, "{name} {}", compiled(&contract(name).0, Level::Optimised).size()).unwrap();
    }
    let record = root().join("tests/optimiser/sizes.txt");
    if std::env::var_os("BLESS").is_some() {
        fs::write(&record, &sizes).unwrap();
    }
    let recorded = fs::read_to_string(record).unwrap();
    assert!(recorded.lines().eq(sizes.lines()), "recorded:\n{recorded}\nnow:\n{sizes}\nBLESS=1 records the new sizes");
}

#[test]
fn each_stage_shows_the_work_of_its_pass() {
    let changes = [("split", "auction"), ("defer", "crowdfund"), ("thread", "fa2"), ("typed", "counter")];
    let changes = [&changes[..], &[("share", "fa12"), ("reshuffle", "cpmm"), ("spell", "fa12")]].concat();
    let stages: Vec<_> = internals::stages().collect();
    for pair in stages.windows(2) {
        let name = changes.iter().find(|(stage, _)| *stage == pair[1]).map_or("htlc", |(_, name)| name);
        let [before, after] = [pair[0], pair[1]].map(|stage| internals::emit(&contract(name).0, stage).unwrap());
        assert!(after.starts_with("# main\n") && after.contains("NIL operation"), "{}:\n{after}", pair[1]);
        // The peephole pass also runs earlier, and may leave itself nothing to do.
        assert!(before != after || pair[1] == "peephole", "{} changes nothing", pair[1]);
    }
}

#[test]
fn a_script_is_aligned_as_octez_demands() {
    for (name, level) in ["fa12", "fa2"].into_iter().flat_map(|name| [(name, Level::Naive), (name, Level::Optimised)]) {
        let script = compiled(&contract(name).0, level);
        assert_eq!(Micheline::from_file_text(&script.to_string()).unwrap().binary_size(), script.size());
    }
}
