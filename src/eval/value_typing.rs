//! Holds the results of a run to their types, by the spec's value typing. Only an unsound rule can break them.

use super::limits::MAX_DEPTH;
use super::stop::{RULES_AT_FAULT, Stopped};
use crate::check::Typed;
use crate::code::Code;
use crate::engine::{Budget, Judgement, Machine, Settings, Stop};
use crate::host::Host;
use crate::michelson::{self, Failure};
use crate::problem::Problem;
use crate::term::{Term, Terms};

/// Judgements for each node of data that a run may write out. They are not among the run's own steps.
const STEPS_PER_NODE: usize = 8;

/// The ending of a run, unless one of its `results`, each a value and a type, is ill typed.
pub(super) fn vet<T>(
    terms: &mut Terms,
    typed: &Typed,
    context: Term,
    results: &[[Term; 2]],
    ending: Result<T, Stopped>,
) -> Result<T, Stopped> {
    // Past a limit there is no result, and a value may be too large to walk.
    let is_over_a_limit = matches!(
        ending,
        Err(Stopped::Exhausted(..) | Stopped::Machine(Failure::OutOfMemory | Failure::OutOfSteps | Failure::TooDeep))
    );
    if is_over_a_limit || results.is_empty() {
        return ending;
    }
    let steps = (STEPS_PER_NODE * (michelson::Budget::default().memory / michelson::Budget::NODE)) as u64;
    let budget = Budget { steps, memory: usize::MAX, depth: MAX_DEPTH };
    let mut machine = Machine::new(terms, typed.host(context), Settings { budget, ..typed.settings.clone() });
    for result in results {
        match machine.derive::<0>(Judgement::typing_inhabits, result) {
            Ok([]) => {}
            Err(Stop::Exhausted(..)) => return Err(Failure::OutOfMemory.into()),
            Err(_) => return Err(ill_typed(&mut machine, *result).into()),
        }
    }
    ending
}

/// Names the innermost part that is ill typed, and points at the code that made it.
fn ill_typed(machine: &mut Machine<Host>, whole: [Term; 2]) -> Box<Problem> {
    machine.explains = true;
    let attempts = match machine.derive::<0>(Judgement::typing_inhabits, &whole) {
        Err(Stop::Failed(Some(failure))) => failure.attempts,
        _ => Vec::new(),
    };
    let innermost = attempts.iter().find(|attempt| attempt.judgement == Judgement::typing_inhabits);
    let [value, ty] = innermost.and_then(|attempt| attempt.inputs.as_slice().try_into().ok()).unwrap_or(whole);
    let describer = machine.host.describer(machine.terms);
    let message =
        format!("the rules give {}, which is not a value of type {}", describer.quoted(value), describer.quoted(ty));
    let mut problem = Problem::new(Code::IllTypedResult, message).at(machine.terms.span(value), "made here");
    problem.rule = innermost.and_then(|attempt| Some(attempt.rule?.name));
    problem.note(RULES_AT_FAULT)
}
