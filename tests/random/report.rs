//! What a run prints: each fault at its smallest, and then the totals.

use std::collections::BTreeSet;
use std::time::Duration;

use albert::internals::{self, Coverage};

use crate::checks::{Fault, NOT_PROVED, PROFILED, ROUND_TRIP_NOT_PROVED, ROUND_TRIP_PROVED, Tally, UNDECIDED, examine};
use crate::generator::Case;
use crate::shrink::shrink;

/// From so many programs on, a run must have met much of the language.
const ENOUGH_PROGRAMS: u64 = 300;

pub fn shrunk(seed: u64, case: Case, fault: &Fault) -> String {
    let fault_of = |case: &Case| examine(case, &Coverage::default(), &mut Tally::default()).err();
    let case = shrink(case, |case| fault_of(case).is_some_and(|found| found.kind == fault.kind));
    let detail = fault_of(&case).map_or_else(|| fault.detail.clone(), |fault| fault.detail);
    format!("==== seed {seed}: {}\n{}{detail}\n", fault.kind, case.source)
}

#[derive(Default)]
pub struct Report {
    programs: u64,
    tally: Tally,
    unproved: BTreeSet<u64>,
    pub faulty: BTreeSet<u64>,
}

fn unfired(coverage: &Coverage) -> Vec<&'static str> {
    let fired = coverage.fired();
    internals::rules().filter(|rule| !fired.contains(rule)).collect()
}

impl Report {
    pub fn add(&mut self, seed: u64, tally: Tally, is_sound: bool) {
        self.programs += 1;
        self.faulty.extend((!is_sound).then_some(seed));
        self.unproved
            .extend((tally.contains_key(NOT_PROVED) || tally.contains_key(ROUND_TRIP_NOT_PROVED)).then_some(seed));
        tally.into_iter().for_each(|(event, count)| *self.tally.entry(event).or_default() += count);
    }

    pub fn summary(&self, time: Duration, coverage: &Coverage) -> String {
        let (all, unfired) = (internals::rules().count(), unfired(coverage));
        let (fired, events) = (all - unfired.len(), self.tally.iter());
        format!(
            "{} programs in {:.1} s, {} faulty; the seeds that were not proved: {:?}\n{}{fired} of {all} rules fired ({:.1}%); not fired: {unfired:?}",
            self.programs,
            time.as_secs_f64(),
            self.faulty.len(),
            self.unproved,
            events.map(|(event, count)| format!("{count:>8} {event}\n")).collect::<String>(),
            100.0 * fired as f64 / all as f64,
        )
    }

    /// A generator that has gone dull would pass every check.
    pub fn assert_variety(&self, coverage: &Coverage) {
        if self.programs >= ENOUGH_PROGRAMS {
            let count =
                |start| self.tally.iter().filter(|(it, _)| it.starts_with(start)).map(|(_, count)| count).sum::<u64>();
            assert!(count("calls returned") > self.programs, "most calls should return");
            assert!(count(PROFILED) > self.programs, "most calls should have their dear instructions counted");
            assert!(count(NOT_PROVED) * 100 <= self.programs, "99% of the scripts should be proved");
            assert!(count(ROUND_TRIP_PROVED) * 100 >= self.programs * 99, "99% of the round trips should be proved");
            assert!(count(UNDECIDED) * 30 < self.programs, "few calls should go uncompared");
            assert!(count("calls failed") > 0 && count("calls overflowed") > 0 && count("calls of views") > 0);
            assert!(count("programs were refused") * 10 > self.programs * 9, "most programs should be breakable");
            assert!(unfired(coverage).len() * 5 < internals::rules().count(), "most rules should fire");
        }
    }
}
