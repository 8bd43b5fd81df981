//! The optimiser on the example contracts: their sizes, and the stages on the way.

mod fallbacks;
mod gas;
mod origins;

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use albert::michelson::{Micheline, Sections};
use albert::{Level, Program, Proved, Script, Source, internals};

/// Each entrypoint of the first calls one long helper, and the second checks each character of a name.
const FARM: &str = include_str!("programs/farm.alb");
const NAMES: &str = include_str!("programs/names.alb");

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
    let changes = [("split", "auction"), ("defer", "crowdfund"), ("thread", "fa2")];
    let changes = [&changes[..], &[("share", "cpmm"), ("restack", "fa2"), ("spell", "cpmm")]].concat();
    let stages: Vec<_> = internals::stages().collect();
    for pair in stages.windows(2) {
        let program = match pair[1] {
            "factor" => program(FARM),
            "lazy" => program(NAMES),
            stage => contract(changes.iter().find(|it| it.0 == stage).map_or("htlc", |it| it.1)).0,
        };
        let [before, after] = [pair[0], pair[1]].map(|stage| internals::emit(&program, stage).unwrap());
        assert!(after.starts_with("# main\n") && after.contains("NIL operation"), "{}:\n{after}", pair[1]);
        // These also run earlier, and may leave themselves nothing to do.
        let runs_twice = ["typed", "reshuffle", "peephole"].contains(&pair[1]);
        assert!(before != after || runs_twice, "{} changes nothing", pair[1]);
    }
}

#[test]
fn a_helper_that_every_entrypoint_calls_is_there_once() {
    let script = compiled(&program(FARM), Level::Optimised);
    let written = Micheline::from_binary(&script.michelson().to_bytes()).unwrap();
    let bytes = Sections::of(&written).unwrap().code.binary_size();
    assert!(bytes <= 1_000, "{bytes} bytes:\n{script}");
    assert_eq!(script.proved(), Proved::Equivalent);
}

#[test]
fn the_longer_search_gives_a_proved_script_that_is_no_larger() {
    let program = contract("vote").0;
    let [quick, thorough] = [Level::Optimised, Level::Smallest].map(|level| compiled(&program, level));
    assert!(thorough.size() <= quick.size(), "{thorough}");
    assert_eq!(thorough.proved(), Proved::Equivalent);
}

#[test]
fn a_script_is_aligned_as_octez_demands() {
    for (name, level) in ["fa12", "fa2"].into_iter().flat_map(|name| [(name, Level::Naive), (name, Level::Optimised)]) {
        let script = compiled(&contract(name).0, level);
        assert_eq!(Micheline::from_file_text(&script.to_string()).unwrap().binary_size(), script.size());
    }
}

/// A type inherits the depth of its instruction, and each instruction lies one level below the one before it.
#[test]
fn a_deep_type_at_the_end_of_deep_code_is_refused_where_it_stands() {
    let types: String = (1..=1_990).map(|depth| format!("type t{depth} = option t{}\n", depth - 1)).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut level = || {
        let hash = |_| format!("x = {} x; ", ["sha256", "sha512", "sha3", "keccak", "blake2b"][random.usize(..5)]);
        (0..1_010).map(hash).collect::<String>()
            + "(x, y) = dup x; c = y < 0x01; match c with False _ -> noop | True _ ->\n"
    };
    let text = format!(
        "type t0 = nat\n{types}def main : {{ param : bytes; store : bytes }} -> {{ ops : list operation; store : bytes }} =
         drop store; x = param; {}v = (unpack x : option t1990); x = pack v\n{}; store = x; ops = ([] : list operation)",
        (0..8).map(|_| level()).collect::<String>(),
        "end ".repeat(8),
    );
    let error = program(&text).compile(Level::Optimised).unwrap_err();
    let line = 1 + text.lines().position(|line| line.contains("unpack")).unwrap();
    assert_eq!(error.diagnostics()[0].code, "nesting-too-deep", "{error}");
    assert_eq!(error.diagnostics()[0].labels[0].span.start.line, line);
}
