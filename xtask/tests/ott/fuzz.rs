//! Mutates the fixtures at random. Whatever comes of it is read, linted and reported, with every place in its file.
//!
//! `OTT_FUZZ_ROUNDS` raises the number of rounds, and `OTT_FUZZ_SEED` is the seed of the first.

use std::panic::catch_unwind;

use fastrand::Rng;
use walkdir::WalkDir;
use xtask::ott::model::{Source, Span};
use xtask::ott::{self, Options, lint};

use crate::verdicts;

const PIECES: &str = ":: ::= | .. ... .... </ // /> IN {{ }} {{* *}} [[ ]] [[:a]] (+ +) >> << % %! ---- <:: _:: ' '' _ , \
    -1 0 1 n i e t é λ ’ \u{A0} \u{0} \u{85} by defn defns fun funs grammar metavar indexvar subrules parsing homs formula \
    judgement terminals user_syntax :concrete: requires aux left <= bind in union {} ( ) __ contextrules embed";

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn mutate(random: &mut Rng, text: &str, other: &str) -> String {
    let split = |text: &str, grain: u8| -> Vec<String> {
        match grain {
            0 => text.chars().map(String::from).collect(),
            1 => text.split_inclusive('\n').map(String::from).collect(),
            _ => text.split_inclusive([' ', '\n']).map(String::from).collect(),
        }
    };
    let grain = random.u8(..4);
    let (mut parts, others) = (split(text, grain), split(other, grain));
    let start = random.usize(..=parts.len());
    let range = start..parts.len().min(start + random.usize(..4));
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    let replacement = match random.u8(..6) {
        0 => String::new(),
        1 => parts[range.clone()].concat().repeat(if random.u8(..20) == 0 { 40 } else { 2 }),
        2 => random.choice(&parts).cloned().unwrap_or_default(),
        3 => others.iter().skip(random.usize(..=others.len())).take(random.usize(..8)).cloned().collect(),
        _ => format!("{}{}", random.choice(pieces).unwrap(), random.choice(["", " ", " ", "\n"]).unwrap()),
    };
    parts.splice(range, [replacement]);
    parts.concat()
}

fn examine(sources: Vec<Source>, options: Options) {
    let mut reading = ott::read(sources, options);
    assert!(reading.counts.rules.bad == 0 || reading.has_errors(), "a bad rule is not reported");
    assert_eq!(reading.counts.rules.good, reading.spec.rules.len());
    reading.diagnostics.extend(lint::lint(&reading.spec));
    let spec = &reading.spec;
    let assert_placed = |span: Span| assert!(spec.source(span.file).text.get(span.range()).is_some(), "{span:?}");
    for diagnostic in &reading.diagnostics {
        assert!(!diagnostic.labels.is_empty(), "{diagnostic:?}");
        diagnostic.labels.iter().for_each(|label| assert_placed(label.span));
    }
    for clause in spec.rules.iter().flat_map(|rule| rule.clauses()) {
        clause.term.walk(&mut |term| assert_placed(term.span()));
    }
    assert_eq!(reading.report().is_empty(), reading.diagnostics.is_empty());
}

#[test]
fn mutated_specifications_are_read_or_refused() {
    let paths =
        WalkDir::new(crate::tests_folder()).sort_by_file_name().into_iter().map(|entry| entry.unwrap().into_path());
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == "ott") && path.is_file());
    let mut samples: Vec<Source> = paths.map(|path| Source::read(&path).unwrap()).collect();
    for file in verdicts::files().iter().map(|path| Source::read(path).unwrap()) {
        let accepted = verdicts::cases(&file.text).filter(|(heading, _)| heading.starts_with("accepted"));
        samples.extend(accepted.map(|(_, text)| Source { path: file.path.clone(), text }));
    }
    let first = setting("OTT_FUZZ_SEED", 0);
    for seed in first..first + setting("OTT_FUZZ_ROUNDS", 1000) {
        let mut random = Rng::with_seed(seed);
        let mut sources = Vec::new();
        for _ in 0..if random.u8(..4) == 0 { 2 } else { 1 } {
            let [mut source, other] = [(); 2].map(|()| random.choice(&samples).unwrap().clone());
            for _ in 0..random.usize(1..12) {
                source.text = mutate(&mut random, &source.text, &other.text);
            }
            sources.push(source);
        }
        let options = Options { merge: random.bool(), picky: random.bool() };
        assert!(catch_unwind(|| examine(sources.clone(), options)).is_ok(), "seed {seed}: {sources:#?}");
    }
}
