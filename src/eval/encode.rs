//! Turns a value into the data that the chain takes, in the contract's layout.

use super::big_maps::{BigMaps, Given};
use super::callee::{Callee, Target};
use super::code::CompiledCode;
use super::evaluator::Evaluator;
use super::guess::Guesser;
use super::input::{Input, Written};
use super::limits::DEFAULT_STEPS;
use crate::check::Typed;
use crate::code::Code;
use crate::michelson::{self, Attribute, Context, DEFAULT_ENTRYPOINT, Provenance, Value};
use crate::problem::{OrProblem, Problem};
use crate::term::{Production, Term, Terms};

pub struct Encoded {
    pub value: Value,
    pub warnings: Vec<Problem>,
}

/// A storage to originate the contract with.
pub fn storage(terms: &mut Terms, typed: &mut Typed, input: Input, big_maps: &Given) -> OrProblem<Encoded> {
    let ty = typed.require_contract()?.signature.storage[1];
    let mut encoded = encode(terms, typed, input, ty, big_maps)?;
    if encoded.value.holds_ticket() {
        let problem = Problem::new(
            Code::ForgedTicket,
            "an origination cannot hold a ticket, so the chain will refuse this storage",
        )
        .at(input.span(), "")
        .advise("originate the contract with no ticket, and send it one in a call");
        encoded.warnings.push(*problem);
    }
    Ok(encoded)
}

/// The argument of an entrypoint, or the whole parameter.
pub fn parameter(
    terms: &mut Terms,
    typed: &mut Typed,
    entrypoint: Option<&str>,
    input: Input,
    big_maps: &Given,
) -> OrProblem<Encoded> {
    let callee = Callee::new(terms, typed, entrypoint.map_or(Target::Parameter, Target::Entrypoint))?;
    let mut encoded = encode(terms, typed, input, callee.argument.0, big_maps)?;
    if entrypoint.is_none() {
        encoded.warnings.extend(check_route(terms, typed, &callee, &encoded.value, input)?);
    }
    Ok(encoded)
}

/// What `pack` gives for the value.
pub fn packed(terms: &mut Terms, typed: &mut Typed, input: Input, ty: Term) -> OrProblem<Vec<u8>> {
    let mut host = typed.host(terms.node(Production::context_input, &[]));
    if !host.michelson(terms, ty).map_err(|problem| problem.at(terms.span(ty), ""))?.is(Attribute::Packable) {
        let message = format!("a value of type {} cannot be packed", host.describer(terms).quoted(ty));
        return Err(Problem::new(Code::TypeNotAllowed, message).at(terms.span(ty), ""));
    }
    Ok(michelson::pack(&encode(terms, typed, input, ty, &Given::new())?.value))
}

/// No operation may name a big map by its number, so its entries are written out.
fn encode(terms: &mut Terms, typed: &mut Typed, input: Input, ty: Term, given: &Given) -> OrProblem<Encoded> {
    let written = Written::read(terms, typed, input, ty, Provenance::Sent)?;
    let big_maps = BigMaps::read(terms, typed, &[&written], given)?;
    if let Some(missing) = big_maps.missing.first() {
        return Err(
            Box::new(missing.clone()).note("the chain takes a big map's entries from outside, never its number")
        );
    }
    let (code, context) = (CompiledCode(typed), terms.node(Production::context_input, &[]));
    let mut evaluator = Evaluator::new(terms, &code, context, Context::default(), DEFAULT_STEPS, true);
    match evaluator.load(&big_maps).and_then(|()| evaluator.data(&written)) {
        Ok(value) => Ok(Encoded { value, warnings: big_maps.unused }),
        Err(stopped) => Err(stopped.problem(terms, DEFAULT_STEPS, Some(input.span()))),
    }
}

/// A call that names no entrypoint goes to `%default`. If that is only a branch, the whole parameter cannot be sent
/// so: it needs a warning if some other entrypoint takes it, and is refused if none does.
fn check_route(
    terms: &Terms,
    typed: &Typed,
    callee: &Callee,
    whole: &Value,
    input: Input,
) -> OrProblem<Option<Problem>> {
    let entrypoints = typed.types.clone().parameter(terms, callee.parameter[1]).map(|ty| ty.entrypoints());
    let entrypoints = entrypoints.unwrap_or_default();
    let is_routed = entrypoints.iter().any(|it| it.name == DEFAULT_ENTRYPOINT && !it.path.is_empty());
    let taker = entrypoints.iter().find_map(|entrypoint| Some((entrypoint, entrypoint.argument_in(whole)?)));
    let Some((entrypoint, argument)) = taker.filter(|_| is_routed) else { return Ok(None) };
    let message = "a call that names no entrypoint goes to `%default`, which does not take the whole parameter";
    let (problem, name) = (Problem::new(Code::NeedsEntrypoint, message).at(input.span(), ""), &entrypoint.name);
    if entrypoint.path.is_empty() {
        return Ok(Some(*problem.help(format!("send this with `--entrypoint {name}`"))));
    }
    let (ty, _) = typed.host(callee.context).entrypoint(terms, callee.parameter[1], name)?;
    let argument = Guesser::new(terms, typed).typed(argument.clone(), ty).albert;
    Err(problem.help(format!("use `--entrypoint {name}`, here and in the call, with the value `{argument}`")))
}
