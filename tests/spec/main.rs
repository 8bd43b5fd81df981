//! Tests the language that the fragments define, from its grammar and its rules alone. `cargo xtask test` builds this
//! with any experiments and runs it; `docs/testing-the-spec.md` says what it checks.
//!
//! Each [`subjects::Subject`] makes small functions, or probes, and a [`session::Session`] holds each to the properties.

mod constructs;
mod edges;
mod examples;
mod fault;
mod generator;
mod hygiene;
mod literals;
mod patterns;
mod primitives;
mod probe;
mod rules;
mod samples;
mod session;
mod shrink;
mod subjects;
mod syntax;
mod trial;
mod types;
mod values;

use std::collections::{BTreeMap, BTreeSet};
use std::process::ExitCode;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use albert::internals::Coverage;
use subjects::{Report, Subject};
use types::Types;

/// Above what the library asks for, so that it need not make a stack for each call. Only the part in use costs memory.
const STACK_BYTES: usize = 512 << 20;

/// A plain `cargo test` takes only one subject in so many.
const SAMPLE: usize = 25;

/// `cargo xtask` gives them in the environment, which leaves the arguments to `cargo test`.
pub struct Options {
    pub seed: u64,
    pub experiments: Vec<String>,
    /// Every subject gets the effort that those of an experiment do.
    pub thorough: bool,
    /// Only the subjects whose name holds this text are tested.
    pub only: String,
    /// Stops at the first fault, and starts with the subjects that use this rule.
    pub suspect: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Usual,
    Thorough,
}

impl Effort {
    pub fn scale(self) -> usize {
        if self == Self::Usual { 1 } else { 6 }
    }
}

fn main() -> ExitCode {
    // `cargo test FILTER` is looking for another test.
    if std::env::args().skip(1).any(|argument| argument == "--list" || !argument.starts_with('-')) {
        return ExitCode::SUCCESS;
    }
    let option = |name| std::env::var(format!("ALBERT_SPEC_{name}")).ok();
    let options = Options {
        seed: option("SEED").map_or(0, |seed| seed.parse().expect("the seed is a number")),
        experiments: option("WITH").iter().flat_map(|names| names.split_terminator('/')).map(String::from).collect(),
        thorough: option("THOROUGH").is_some(),
        only: option("ONLY").unwrap_or_default(),
        suspect: option("SUSPECT"),
    };
    let coverage = Coverage::default();
    let types = Types::new(&coverage);
    let mut reports = test_all(vec![Subject::Harness], &options, &types, &coverage);
    if reports.iter().all(|(_, report)| report.fault.is_none()) {
        let mut subjects = subjects::all(&types);
        subjects.retain(|subject| subject.name().contains(&options.only));
        if option("SEED").is_none() {
            subjects = subjects.into_iter().step_by(SAMPLE).collect();
        }
        if let Some(suspect) = &options.suspect {
            subjects.sort_by_cached_key(|subject| !subject.rules().iter().any(|rule| rule.name == suspect));
        }
        reports.extend(test_all(subjects, &options, &types, &coverage));
    }
    let faults = print_findings(&reports);
    print_summary(&reports, faults, &coverage);
    if faults == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// On every core, and in the order given.
fn test_all(subjects: Vec<Subject>, options: &Options, types: &Types, coverage: &Coverage) -> Vec<(Subject, Report)> {
    let (next, reports) = (AtomicUsize::new(0), Mutex::new(BTreeMap::new()));
    let work = || loop {
        let number = next.fetch_add(1, Ordering::Relaxed);
        let Some(subject) = subjects.get(number) else { break };
        let report = subject.test(options, types, coverage);
        if report.fault.is_some() && options.suspect.is_some() {
            next.store(subjects.len(), Ordering::Relaxed);
        }
        reports.lock().unwrap().insert(number, report);
    };
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).expect("a thread starts");
        }
    });
    let mut reports = reports.into_inner().unwrap();
    subjects.into_iter().enumerate().filter_map(|(number, subject)| Some((subject, reports.remove(&number)?))).collect()
}

/// Gives the number of faults. One that runs through a rule already found faulty is taken to be that rule's.
fn print_findings(reports: &[(Subject, Report)]) -> usize {
    let (mut faults, mut faulty_rules) = (0, BTreeSet::new());
    for (subject, fault) in reports.iter().filter_map(|(subject, report)| Some((subject, report.fault.as_ref()?))) {
        let own = subject.own_rule().map(|rule| rule.name);
        match fault.fired.iter().find(|&&rule| faulty_rules.contains(rule)) {
            Some(rule) => println!("note: the fault of {rule} shows in {} too\n", subject.name()),
            None => {
                println!("fault: {}: {fault}", subject.name());
                faulty_rules.extend(own.filter(|_| !fault.fired.is_empty()));
                faults += 1;
            }
        }
    }
    for note in edges::distinct(reports.iter().flat_map(|(_, report)| &report.notes)) {
        println!("note: {note}");
    }
    faults
}

fn print_summary(reports: &[(Subject, Report)], faults: usize, coverage: &Coverage) {
    let total = |count: fn(&Report) -> usize| reports.iter().map(|(_, report)| count(report)).sum::<usize>();
    let (programs, calls) = (total(|it| it.programs), total(|it| it.calls));
    println!("{programs} programs, {calls} calls, {faults} fault{}", if faults == 1 { "" } else { "s" });
    let fired = coverage.fired();
    let (fired, rest): (Vec<_>, Vec<_>) = rules::names().partition(|name| fired.contains(name));
    let all = fired.len() + rest.len();
    println!("{} of {all} rules fired ({:.1}%)", fired.len(), 100.0 * fired.len() as f64 / all as f64);
    println!("not fired: {}", if rest.is_empty() { "none".to_owned() } else { rest.join(", ") });
}
