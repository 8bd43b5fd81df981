//! The paper's three steps: inline aliases, sort, and type. Sugar is rewritten between the last two.

mod checker;
mod contract;
mod coq;
mod declare;
mod derivation;
mod explain;
mod latex;
mod normalise;
mod sugar;
mod typed;
mod views;
mod walk;
mod warnings;
mod wording;

use std::sync::Arc;

pub use checker::Options;
pub use derivation::{Style, derivation};
pub use explain::explain;
pub use typed::{Contract, Typed, View};

use crate::engine::{Derivation, Judgement};
use crate::problem::{OrProblem, Problem};
use crate::term::{Production, Term, Terms};
use checker::{Checker, Progress};

/// Checks declarations, each marked if it comes from the root file. Every function that has a problem gives one.
pub fn program(terms: &mut Terms, declarations: &[(Term, bool)], options: &Options) -> Result<Typed, Vec<Problem>> {
    let mut checker = Checker::start(terms, options);
    let declared = checker.declare_all(declarations);
    let mut problems = declared.problems.clone();
    let mut progress = Progress::default();
    progress.refused.extend(declared.unusable_bodies.iter().map(|&position| (position, None)));

    checker.machine.derivation = Some(Derivation::default());
    let found = checker.find_contract(&declared, options, &mut problems);
    let (mut contract, why_no_contract) =
        (found.as_ref().ok().cloned(), found.err().unwrap_or_else(contract::none_defined));
    let mut views = checker.views(&declared, contract.as_ref(), &mut problems);
    if let Some(Contract { function, context, views: own, .. }) = &mut contract {
        own.extend(views.iter().filter(|view| view.owner.is_none_or(|owner| owner == function.name)).cloned());
        checker.discharge([*context, function.name], &mut progress);
    }
    views.iter().for_each(|view| checker.discharge([view.context, view.function.name], &mut progress));
    views.retain(|view| view.owner.is_some());
    // Callers come first, since they decide the context of what they call.
    for (position, function) in checker.machine.host.declarations.clone().functions().iter().enumerate().rev() {
        if !progress.reached.contains(&position) {
            let context = checker.context_of_unused(function, contract.as_ref());
            checker.discharge([context, function.name], &mut progress);
        }
    }
    problems.extend(progress.refused.into_values().flatten());
    if !problems.is_empty() {
        problems.sort_by_key(|problem| problem.labels.first().map(|&(span, _)| span));
        problems.dedup();
        return Err(problems);
    }

    let mut instances = Vec::from_iter(progress.typed);
    instances.sort_by_key(|&(position, context)| (position, context.id()));
    let Checker { mut machine, aliases, type_places, .. } = checker;
    let mut derivation = machine.derivation.take().unwrap_or_default();
    derivation.index(machine.terms.count());
    let settings = machine.settings().clone();
    let mut typed = Typed {
        declarations: machine.host.declarations,
        types: machine.host.types,
        derivation,
        settings,
        contract,
        instances,
        warnings: Arc::default(),
        owned_views: views.into(),
        why_no_contract,
        aliases,
    };
    let (own, is_main_named) = (declared.own_except_views(), options.main.is_some());
    typed.warnings =
        warnings::of_interface(terms, &typed, &warnings::Written { types: type_places, own, is_main_named }).into();
    Ok(typed)
}

/// Types a parameter or a storage given from outside, and gives the argument to evaluate.
pub fn value(terms: &mut Terms, typed: &mut Typed, written: Term, ty: Term) -> OrProblem<Term> {
    let mut checker = Checker::resume(terms, typed);
    let ascribed = checker.machine.terms.written(Production::arg_ascribed, &[written, ty], written.place);
    let argument = checker.elaborate(ascribed)?;
    let context = checker.machine.terms.node(Production::context_input, &[]);
    checker.machine.derivation = Some(std::mem::take(&mut typed.derivation));
    let result = checker.require::<1>(Judgement::typing_arg, &[context, argument]);
    let mut progress = Progress { typed: typed.instances.iter().copied().collect(), ..Progress::default() };
    for (_, inputs) in std::mem::take(&mut checker.machine.obligations) {
        inputs.try_into().into_iter().for_each(|root| checker.discharge(root, &mut progress));
    }
    typed.derivation = checker.machine.derivation.take().unwrap_or_default();
    typed.derivation.index(checker.machine.terms.count());
    result?;
    progress.refused.into_values().flatten().next().map_or(Ok(argument), |problem| Err(Box::new(problem)))
}

/// Normalises a type written outside the program, with the program's aliases.
pub fn ty(terms: &mut Terms, typed: &Typed, written: Term) -> OrProblem<Term> {
    Checker::resume(terms, typed).normalise(written)
}
