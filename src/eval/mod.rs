//! Runs one call of a contract or of a view, by the spec's rules or as a compiled script.
//!
//! Either way ends in Michelson values, and they alone decide what is shown, so the two cannot be told apart.

mod big_maps;
mod callee;
mod code;
mod encode;
mod evaluator;
pub mod function;
mod guess;
mod input;
mod limits;
pub mod rejections;
mod show;
mod stop;
mod value_typing;

use std::sync::Arc;

use crate::check::Typed;
use crate::michelson::{Context, Failure, KnownContract, Operation, Provenance, Script, Value};
use crate::problem::{OrProblem, Problem};
use crate::source::Span;
use crate::term::Terms;
use big_maps::BigMaps;
pub use big_maps::{Given, missing_big_map, taken_for_empty, unused_big_map};
use callee::Callee;
pub use callee::Target;
use code::CompiledCode;
pub use encode::{Encoded, packed, parameter, storage};
use evaluator::Evaluator;
use guess::Guesser;
use input::Written;
pub use input::{Input, Notation};
pub use limits::DEFAULT_STEPS;
pub use show::Shown;
use stop::Stopped;
pub use stop::of_machine;

pub struct Call<'a> {
    pub target: Target<'a>,
    pub parameter: Input<'a>,
    pub storage: Input<'a>,
    pub big_maps: &'a Given<'a>,
    pub context: Context,
    pub max_steps: Option<u64>,
    /// The compiled contract, to run in place of the rules.
    pub script: Option<&'a Script>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Returned {
        storage: Shown<Value>,
        operations: Vec<Shown<Arc<Operation>>>,
    },
    Viewed(Shown<Value>),
    Failed(Shown<Value>),
    Overflow,
    /// The protocol stopped the script, for this reason.
    Forbidden(&'static str),
}

impl Ending {
    pub fn is_failure(&self) -> bool {
        !matches!(self, Ending::Returned { .. } | Ending::Viewed(_))
    }
}

pub struct Ran {
    pub ending: Ending,
    pub warnings: Vec<Problem>,
    /// The code that ended a run by the rules with a failure.
    pub failed_at: Option<Span>,
}

pub fn run(terms: &mut Terms, typed: &mut Typed, mut call: Call) -> OrProblem<Ran> {
    let callee = Callee::new(terms, typed, call.target)?;
    let argument = Written::read(terms, typed, call.parameter, callee.argument.0, Provenance::Sent)?;
    let storage = Written::read(terms, typed, call.storage, callee.storage[1], Provenance::Stored)?;
    let big_maps = BigMaps::read(terms, typed, &[&argument, &storage], call.big_maps)?;
    let contract = typed.require_contract()?;
    if let Some(parameter) = typed.types.clone().parameter(terms, contract.signature.parameter[1]) {
        call.context.contracts.insert(call.context.self_address, KnownContract::taking(parameter));
    }
    let (code, steps) = (CompiledCode(typed), call.max_steps.unwrap_or(DEFAULT_STEPS));
    let attempt = |terms: &mut Terms, explains| {
        let mut evaluator = Evaluator::new(terms, &code, callee.context, call.context.clone(), steps, explains);
        let ending = evaluator.load(&big_maps).and_then(|()| match call.script {
            Some(script) => evaluator.run_script(script, &callee, &argument, &storage),
            None => evaluator.run_function(contract, &callee, &argument, &storage),
        });
        let (place, results) = (evaluator.aborted_at(), evaluator.into_results());
        (value_typing::vet(terms, code.0, callee.context, &results, ending), place)
    };
    let (result, place) = match attempt(terms, false) {
        // Keeping the reason of every rule that does not apply would slow all runs down.
        (Err(Stopped::Unexplained), _) => attempt(terms, true),
        result => result,
    };
    let mut guesser = Guesser::new(terms, typed);
    let ending = match result {
        Ok((result, _)) if callee.view.is_some() => Ending::Viewed(guesser.typed(result, callee.result[1])),
        Ok((storage, operations)) => Ending::Returned {
            storage: guesser.typed(storage, callee.result[1]),
            operations: operations.into_iter().map(|operation| guesser.operation(operation)).collect(),
        },
        Err(Stopped::Machine(Failure::FailWith(value))) => Ending::Failed(guesser.failure(value)),
        Err(Stopped::Machine(Failure::Overflow)) => Ending::Overflow,
        Err(Stopped::Machine(Failure::Forbidden(reason))) => Ending::Forbidden(reason),
        Err(stopped) => return Err(stopped.problem(terms, steps, terms.span(callee.name))),
    };
    let mut warnings = Vec::from_iter(big_maps.missing.into_iter().map(taken_for_empty).chain(big_maps.unused));
    if let Ending::Returned { operations, .. } = &ending {
        warnings.extend(rejections::warnings(operations, call.context.balance));
    }
    Ok(Ran { ending, warnings, failed_at: terms.span_of(place) })
}
