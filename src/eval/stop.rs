//! Why a run has no result, and how to say so.

use rustc_hash::FxHashMap;

use super::limits::MAX_DEPTH;
use crate::code::Code;
use crate::describe::Describer;
use crate::engine::{self, Cause, Limit};
use crate::michelson::{Budget, Failure};
use crate::problem::Problem;
use crate::source::Span;
use crate::term::{Place, Terms};

pub(super) const RULES_AT_FAULT: &str =
    "the program is well typed, so this is a fault of the rules and not of the program";

pub(super) enum Stopped {
    Machine(Failure),
    Exhausted(Limit, Place),
    Refused(Box<Problem>),
    /// No rule applies.
    Stuck(Box<engine::Failure>),
    /// The same, in a run that kept no reasons.
    Unexplained,
}

impl From<Failure> for Stopped {
    fn from(failure: Failure) -> Self {
        Self::Machine(failure)
    }
}

impl From<Box<Problem>> for Stopped {
    fn from(problem: Box<Problem>) -> Self {
        Self::Refused(problem)
    }
}

impl Stopped {
    /// A problem with no place of its own points at the `whole` that was run.
    pub fn problem(self, terms: &Terms, steps: u64, whole: Option<Span>) -> Box<Problem> {
        let (problem, place) = match self {
            Self::Refused(problem) => (problem, Place::NOWHERE),
            Self::Exhausted(limit, place) => (over(limit, steps, MAX_DEPTH), place),
            Self::Machine(failure) => (of_machine(&failure, steps), Place::NOWHERE),
            Self::Stuck(failure) => {
                let place = failure.place();
                (stuck(terms, *failure), place)
            }
            Self::Unexplained => (spec_fault("evaluation is stuck".to_owned()), Place::NOWHERE),
        };
        match terms.span_of(place) {
            _ if !problem.labels.is_empty() => problem,
            Some(span) => problem.at(span, "the run stopped here"),
            None => problem.at(whole, "in a run of this code"),
        }
    }
}

fn over(limit: Limit, steps: u64, depth: usize) -> Box<Problem> {
    let (limit, help) = match limit {
        Limit::Steps => {
            (format!("{steps} steps"), "look for a loop that never ends, or raise the limit with `--max-steps`")
        }
        Limit::Memory => (
            format!("{} MB of memory", Budget::default().memory >> 20),
            "look for a value that keeps growing; all that a run builds counts, even once dropped",
        ),
        Limit::Depth => (format!("{depth} levels of nesting"), "look for a recursion that never ends"),
    };
    Problem::new(Code::Limit, format!("the run is over the limit of {limit}")).advise(help)
}

pub fn of_machine(failure: &Failure, steps: u64) -> Box<Problem> {
    let over = |limit| over(limit, steps, Budget::default().depth);
    match failure {
        Failure::OutOfSteps => over(Limit::Steps),
        Failure::OutOfMemory => over(Limit::Memory),
        Failure::TooDeep => over(Limit::Depth),
        Failure::NumberTooLarge => Problem::new(Code::Limit, failure.to_string()),
        Failure::Unsupported(_) => Problem::new(Code::Unsupported, failure.to_string()),
        _ => spec_fault(failure.to_string()),
    }
}

fn stuck(terms: &Terms, failure: engine::Failure) -> Box<Problem> {
    if let Cause::Refused(problem) = failure.cause {
        return problem;
    }
    let names = FxHashMap::default();
    let describer = Describer::new(terms, &names);
    let mut problem = spec_fault(match failure.attempts.first() {
        Some(attempt) => {
            let inputs: Vec<_> = attempt.inputs.iter().map(|&input| describer.quoted(input)).collect();
            format!(
                "evaluation is stuck: no rule of `{}` holds for {}",
                attempt.judgement.info().name,
                inputs.join(" and ")
            )
        }
        None => "evaluation is stuck".to_owned(),
    });
    problem.rule = failure.attempts.iter().find_map(|attempt| Some(attempt.rule?.name));
    problem
}

fn spec_fault(message: String) -> Box<Problem> {
    Problem::new(Code::Stuck, message).note(RULES_AT_FAULT)
}
