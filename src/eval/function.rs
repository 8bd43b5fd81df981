//! Runs any function by the rules, on a value of any type. A contract takes and stores only some types.

use super::code::CompiledCode;
use super::evaluator::Evaluator;
use super::show::{Position, Writer};
use super::stop::Stopped;
use super::value_typing;
use crate::check::Typed;
use crate::declarations::Function;
use crate::michelson::{Context, Failure, Value};
use crate::problem::OrProblem;
use crate::term::{Term, Terms};

/// The function's result in the context of the program's contract, or the failure or overflow that ends it.
pub fn call(
    terms: &mut Terms,
    typed: &Typed,
    function: &Function,
    input: &Value,
    chain: &Context,
    steps: u64,
) -> OrProblem<Result<Value, Failure>> {
    let (code, context) = (CompiledCode(typed), typed.require_contract()?.context);
    let attempt = |terms: &mut Terms, explains| {
        let mut evaluator = Evaluator::new(terms, &code, context, chain.clone(), steps, explains);
        let ending = evaluator.run_alone(function, input);
        let results = evaluator.into_results();
        value_typing::vet(terms, typed, context, &results, ending)
    };
    let ending = match attempt(terms, false) {
        Err(Stopped::Unexplained) => attempt(terms, true),
        ending => ending,
    };
    match ending {
        Ok(value) => Ok(Ok(value)),
        Err(Stopped::Machine(failure @ (Failure::FailWith(_) | Failure::Overflow | Failure::Forbidden(_)))) => {
            Ok(Err(failure))
        }
        Err(stopped) => Err(stopped.problem(terms, steps, terms.span(function.name))),
    }
}

/// A value as Albert text, with the labels of its type if it is known.
pub fn text(terms: &Terms, typed: &Typed, value: &Value, ty: Option<Term>) -> Option<String> {
    Writer::write(terms, &mut typed.types.clone(), value, ty, Position::Free)
}
