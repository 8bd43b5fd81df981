//! Changes one instruction of a script, and holds the verdict against runs.
//!
//! Each mutant is run on random calls, and on every call that has told some mutant of the same script apart, since
//! those reach deep into it. `ALBERT_PROVER_MUTANTS` sets how many mutants each script has, and
//! `ALBERT_PROVER_SCRIPTS` names a folder of more scripts.

use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;

use crate::michelson::{Located, Micheline, Prim, Role, check_script};
use crate::prove::witness::{Input, Search};
use crate::prove::{Lambdas, Verdict, WORK, compare};

/// What is put in place of an instruction, or after it.
const PIECES: &str =
    "{ {}; SWAP; DUP; DROP; CAR; CDR; ADD; SUB; MUL; AND; OR; XOR; NOT; NEG; EQ; NEQ; LT; GT; LE; GE; LSL; LSR;
    SENDER; SOURCE; SELF_ADDRESS; AMOUNT; BALANCE; SHA256; BLAKE2B; DIG 2; DUG 2; DUP 2 }";

fn files(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let mut paths =
        Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(|it| it.is_file()));
    paths.sort();
    paths
}

fn scripts() -> Vec<(PathBuf, Micheline)> {
    let compiled =
        files("examples/contracts").into_iter().filter(|it| it.extension().is_some_and(|it| it == "alb")).map(|path| {
            let program = crate::check(&crate::Source::text("contract.alb", fs::read(&path).unwrap())).unwrap();
            (path, program.compile_with_proof(crate::Level::Optimised, crate::Proof::Skip).unwrap().to_string())
        });
    let given = std::env::var_os("ALBERT_PROVER_SCRIPTS").into_iter().flat_map(files);
    let texts = compiled.chain(given.map(|path| (path.clone(), fs::read_to_string(path).unwrap())));
    let script = |(path, text): (PathBuf, String)| {
        let script = Located::script(&text).ok().map(|it| it.node).filter(|it| check_script(it).is_ok());
        if script.is_none() {
            println!("{} is not a well-typed script, and is left out", path.display());
        }
        Some((path, script?))
    };
    texts.filter_map(script).collect()
}

fn replace(node: &Micheline, old: &Micheline, new: &Micheline) -> Micheline {
    let children = || node.children().iter().map(|child| replace(child, old, new)).collect();
    match node {
        _ if std::ptr::eq(node, old) => new.clone(),
        Micheline::App(prim, _, annotations) => Micheline::App(*prim, children(), annotations.clone()),
        Micheline::Seq(_) => Micheline::Seq(children()),
        _ => node.clone(),
    }
}

/// It may not be well typed.
fn mutant(script: &Micheline, pieces: &[Micheline], rng: &mut Rng) -> Micheline {
    let is_instruction = |node: &&Micheline| matches!(node, Micheline::App(prim, ..) if matches!(prim.role(), Role::Plumbing | Role::Computes(_)));
    let old = rng.choice(Vec::from_iter(script.nodes().filter(is_instruction))).unwrap();
    let piece = rng.choice(pieces).unwrap().clone();
    let new = match (old, old.children(), rng.u8(..3)) {
        (Micheline::App(prim, ..), [rest @ .., Micheline::Int(number)], 0 | 1) => Micheline::app(
            *prim,
            rest.iter().cloned().chain([Micheline::Int(number + if rng.bool() { 1 } else { -1 })]),
        ),
        (Micheline::App(Prim::IF, ..), [yes, no], 0) => Micheline::app(Prim::IF, [no.clone(), yes.clone()]),
        (_, [], 0 | 1) => piece,
        // `{}` after an instruction would change nothing.
        _ if piece == Micheline::seq([]) => piece,
        _ => Micheline::seq([old.clone(), piece]),
    };
    replace(script, old, &new)
}

#[test]
fn no_mutant_that_a_run_tells_apart_is_called_equivalent() {
    let count = std::env::var("ALBERT_PROVER_MUTANTS").map_or(10, |count| count.parse().unwrap());
    let (pieces, mut rng) = (Located::from_text(PIECES).unwrap().node, Rng::with_seed(0));
    let [mut equivalent, mut different, mut missed, mut unknown] = [0_usize; 4];
    for (path, script) in scripts() {
        let mutants = std::iter::repeat_with(|| mutant(&script, pieces.children(), &mut rng)).take(200 * count);
        let (mut calls, mut others) = (Vec::<Input>::new(), Vec::new());
        for mutant in mutants.filter(|it| *it != script && check_script(it).is_ok()).take(count) {
            match compare([&script, &mutant], Lambdas::Bytes, WORK).unwrap() {
                Verdict::Different(witness) => calls.push(witness.input),
                verdict => others.push((matches!(verdict, Verdict::Equivalent), mutant)),
            }
        }
        different += calls.len();
        for (is_proved, mutant) in others {
            let scripts = [&script, &mutant];
            let mut search = Search::new(scripts, scripts.map(|it| check_script(it).unwrap()), Lambdas::Bytes);
            let is_told_apart = search.around(calls.clone()).is_some() || (is_proved && search.at_random().is_some());
            assert!(
                !(is_proved && is_told_apart),
                "a wrong proof about {}:\n{}",
                path.display(),
                mutant.to_file_text()
            );
            *[&mut unknown, &mut missed, &mut equivalent][usize::from(is_told_apart) + 2 * usize::from(is_proved)] += 1;
        }
    }
    println!(
        "{different} different, {equivalent} equivalent, {unknown} unknown, and {missed} unknown that a run tells apart"
    );
    assert!(different >= 9 * missed && different > count && equivalent > 0);
}
