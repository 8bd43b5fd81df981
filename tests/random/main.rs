//! Random well-typed contracts, each put through every check. `docs/testing.md` has the commands.

mod cases;
mod checks;
mod choices;
mod gas;
mod generator;
mod observe;
mod report;
mod scripts;
mod shrink;

use std::num::NonZero;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;
use std::{env, fs, thread};

use albert::internals::Coverage;

use checks::{Tally, examine};
use choices::Choices;
use generator::{Case, generate};
use report::Report;

/// With this much, the library needs no stack of its own for each request.
const STACK_BYTES: usize = 256 << 20;

/// A run ends early once so many programs are faulty.
const MOST_FAULTS: usize = 5;

fn seeds() -> Range<u64> {
    let setting = |name, default| env::var(name).map_or(default, |text| text.parse().expect(name));
    let first = setting("ALBERT_RANDOM_SEED", 0);
    first..first + setting("ALBERT_RANDOM_PROGRAMS", 300)
}

fn case(seed: u64) -> Case {
    generate(Choices::seeded(seed), None)
}

/// Does the job for each seed, on every core, until it says to stop.
fn for_each_seed(goes_on: impl Fn(u64) -> bool + Sync) {
    let Range { start, end } = seeds();
    let next = AtomicU64::new(start);
    let work = || while Some(next.fetch_add(1, Ordering::Relaxed)).filter(|seed| *seed < end).is_some_and(&goes_on) {};
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, NonZero::get) {
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).unwrap();
        }
    });
}

#[test]
fn programs_pass_every_check() {
    let (start, coverage, report) = (Instant::now(), Coverage::default(), Mutex::new(Report::default()));
    for_each_seed(|seed| {
        let (case, mut tally) = (case(seed), Tally::default());
        let verdict = examine(&case, &coverage, &mut tally);
        if let Err(fault) = &verdict {
            eprintln!("{}", report::shrunk(seed, case, fault));
        }
        let mut report = report.lock().unwrap();
        report.add(seed, tally, verdict.is_ok());
        report.faulty.len() < MOST_FAULTS
    });
    let report = report.into_inner().unwrap();
    println!("{}", report.summary(start.elapsed(), &coverage));
    assert!(report.faulty.is_empty(), "the programs of these seeds are faulty: {:?}", report.faulty);
    report.assert_variety(&coverage);
}

#[test]
fn random_michelson_is_decompiled_and_compiled_to_an_equivalent_script() {
    let (programs, faults) = (Mutex::new(Vec::new()), Mutex::new(Vec::new()));
    for_each_seed(|seed| {
        match scripts::round_trip(seed) {
            Ok(program) => programs.lock().unwrap().extend(program.map(|(text, is_proved)| (seed, text, is_proved))),
            Err(fault) => faults.lock().unwrap().push(fault),
        }
        faults.lock().unwrap().len() < MOST_FAULTS
    });
    let (programs, faults) = (programs.into_inner().unwrap(), faults.into_inner().unwrap());
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    let unproved = Vec::from_iter(programs.iter().filter(|(.., is_proved)| !is_proved).map(|(seed, ..)| seed));
    let features = scripts::FEATURES.map(|it| (it, programs.iter().filter(|(_, text, _)| text.contains(it)).count()));
    println!("{} scripts; the seeds that were not proved: {unproved:?}\n{features:?}", programs.len());
    if seeds().count() >= 300 {
        assert!(100 * unproved.len() <= programs.len() && features.iter().all(|&(_, count)| count > 0));
    }
}

#[test]
fn a_tape_gives_its_program_again() {
    for case in (0..20).map(case) {
        assert_eq!(generate(Choices::replaying(case.tape.clone()), None).source, case.source);
    }
}

#[test]
fn shrinking_keeps_what_matters_and_little_else() {
    let has_loop = |case: &Case| case.source.contains("loop_left");
    let large = (0..).map(case).find(|case| has_loop(case) && case.source.len() > 5_000).unwrap();
    let small = shrink::shrink(large, has_loop);
    assert!(has_loop(&small) && small.source.len() < 1_000, "{}", small.source);
    assert!(examine(&small, &Coverage::default(), &mut Tally::default()).is_ok());
}

#[test]
#[ignore = "writes the file that ALBERT_RANDOM_CASES names"]
fn write_cases() {
    let path = env::var("ALBERT_RANDOM_CASES").expect("ALBERT_RANDOM_CASES names a file");
    let lines = Mutex::new(Vec::new());
    for_each_seed(|seed| {
        let line = cases::line(seed, &case(seed));
        lines.lock().unwrap().extend(line.map(|line| (seed, line)));
        true
    });
    let mut lines = lines.into_inner().unwrap();
    lines.sort();
    fs::write(path, lines.into_iter().map(|(_, line)| line + "\n").collect::<String>()).unwrap();
}
