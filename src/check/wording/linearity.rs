//! Variables that are used twice, never, or differently on two paths.

use super::templates::{advice, fill};
use crate::check::checker::Checker;
use crate::code::Code;
use crate::describe::enumerate;
use crate::engine::{Cause, Failure, Variable, live};
use crate::problem::Problem;
use crate::source::Span;
use crate::syntax::print::phrase;
use crate::term::{Place, Production, Term, WILDCARD};

impl Checker<'_> {
    pub(super) fn linearity(&mut self, failure: &Failure) -> Box<Problem> {
        match &failure.cause {
            Cause::Missing { name, known, is_result: true, .. } => self.missing_result(*name, *known, failure),
            Cause::Missing { name, .. } if WILDCARD.is_some_and(|(wildcard, _)| wildcard == self.spelling(*name)) => {
                let message = format!("`{}` cannot be read: it drops what is bound to it", self.spelling(*name));
                Problem::new(Code::UnknownVariable, message)
                    .at(self.span(name.place), "")
                    .advise("give the value a name")
            }
            Cause::Missing { name, known: None, live, .. } => self.unknown_variable(*name, live),
            Cause::Missing { name, known: Some(Variable { consumed: Some(first), .. }), .. } => {
                self.used_twice(*name, *first)
            }
            Cause::Missing { name, known: Some(outer), .. } => self.hidden(*name, *outer, failure),
            Cause::Rebound { name, earlier } => {
                let spelling = self.spelling(*name);
                Problem::new(Code::StillLive, format!("`{spelling}` is bound again while it is still live"))
                    .at(self.span(name.place), "bound again")
                    .at(self.bound_at(*earlier), "bound here, and not consumed since")
                    .help(format!("use or `drop {spelling}` first, or choose another name"))
            }
            Cause::Unused(variables) => self.unused(variables.clone()),
            Cause::Disagree { name, branches } => self.disagree(*name, branches, failure),
            Cause::Changed { name, body, before, after } => self.changed(*name, *body, [*before, *after], failure),
            _ => self.worded_by_spec(failure),
        }
    }

    fn used_twice(&self, name: Term, first: Place) -> Box<Problem> {
        let spelling = self.spelling(name);
        // Fields are typed in the order of their labels, not of the text.
        let mut uses = [self.span(first), self.span(name.place)];
        uses.sort();
        Problem::new(Code::UsedTwice, format!("`{spelling}` is used twice"))
            .at(uses[1], "used again")
            .at(uses[0], "consumed here")
            .help(advice(Production::arg_var, spelling).map(|copy| format!("each use consumes a variable; {copy}")))
    }

    fn hidden(&mut self, name: Term, outer: Variable, failure: &Failure) -> Box<Problem> {
        let closing = failure.attempts.iter().find(|attempt| attempt.wording.hidden.is_some());
        let template = closing.and_then(|attempt| attempt.wording.hidden).unwrap_or("`$variable` cannot be used here");
        let mut problem = Problem::new(Code::OutOfScope, template.replace("$variable", self.spelling(name)));
        problem.rule = closing.and_then(|attempt| attempt.rule).map(|rule| rule.name);
        let help = closing.and_then(|attempt| {
            fill(attempt.wording.help?, |hole| match attempt.bindings.iter().find(|(own, _)| *own == hole) {
                Some(&(_, term)) => Some(self.written(term)),
                None => (hole == "variable").then(|| self.spelling(name).to_owned()),
            })
        });
        problem.at(self.span(name.place), "").at(self.bound_at(outer), "bound outside, here").help(help)
    }

    /// As the program has it, less the types that sugar has pushed into it.
    fn written(&mut self, term: Term) -> String {
        if self.machine.terms.production(term) == Some(Production::vty_cases) {
            let ty = self.machine.terms.node(Production::ty_variant, &[term]);
            return self.type_text(ty);
        }
        match self.machine.terms.parts(term, Production::arg_ascribed) {
            Some([inner, _]) => self.written(inner),
            None => phrase(self.machine.terms, term).unwrap_or_else(|| "…".to_owned()),
        }
    }

    fn missing_result(&self, name: Term, known: Option<Variable>, failure: &Failure) -> Box<Problem> {
        let spelling = self.spelling(name);
        let consumed = known.and_then(|variable| self.span(variable.consumed?));
        let problem = Problem::new(
            Code::MissingResult,
            format!("`{spelling}` must be bound at the end of this code, and is not"),
        )
        .at(self.span(failure.place()), format!("this must leave `{spelling}`"))
        .at(consumed.filter(|&span| Some(span) != self.span(failure.place())), "consumed here, and not bound again");
        problem.help(format!("bind it on every path that does not fail: `{spelling} = ...`"))
    }

    fn unused(&self, mut variables: Vec<Variable>) -> Box<Problem> {
        variables.sort_by_key(|&variable| (self.bound_at(variable), self.spelling(variable.name)));
        let names = enumerate(variables.iter().map(|variable| self.quoted(variable.name)));
        let verb = if variables.len() == 1 { "is" } else { "are" };
        let first = variables.first().map_or("", |variable| self.spelling(variable.name));
        let problem = Problem::new(Code::NeverUsed, format!("{names} {verb} never used"))
            .help(format!("every variable is consumed exactly once; use it, or write `drop {first}`"));
        const LABELLED: usize = 5;
        variables.iter().take(LABELLED).fold(problem, |problem, &variable| {
            problem.at(self.bound_at(variable), format!("`{}` is bound here", self.spelling(variable.name)))
        })
    }

    fn disagree(&self, name: Term, branches: &[(Place, Option<Variable>); 2], failure: &Failure) -> Box<Problem> {
        let spelling = self.spelling(name);
        let both_live = branches.iter().all(|&(_, variable)| live(variable).is_some());
        let (message, help) = match both_live {
            true => (
                format!("the branches give `{spelling}` different types"),
                "every branch that does not fail ends with the same variables, at the same types".to_owned(),
            ),
            false => (
                format!("`{spelling}` is live after one branch, but not after another"),
                format!("`drop {spelling}` where it is live, or bind it where it is not"),
            ),
        };
        let problem =
            Problem::new(Code::BranchesDiffer, message).at(self.span(failure.place()).map(opening), "").help(help);
        branches.iter().fold(problem, |problem, &(place, variable)| {
            match (live(variable), variable.and_then(|it| it.consumed)) {
                (Some(ty), _) => problem.at(
                    self.span(place).map(opening),
                    format!("this branch ends with `{spelling}` of type {}", self.quoted(ty)),
                ),
                (None, Some(consumed)) => problem.at(self.span(consumed), format!("this branch consumes `{spelling}`")),
                (None, None) => {
                    problem.at(self.span(place).map(opening), format!("this branch does not bind `{spelling}`"))
                }
            }
        })
    }

    fn changed(
        &self,
        name: Term,
        body: Place,
        [before, after]: [Option<Variable>; 2],
        failure: &Failure,
    ) -> Box<Problem> {
        let spelling = self.spelling(name);
        let (message, place, help) = match (live(before), live(after), after) {
            (None, _, Some(variable)) => {
                return self.unused(vec![variable]).note("a loop's body ends with the variables that it began with");
            }
            (Some(before), Some(now), Some(variable)) => {
                let message = format!(
                    "the loop changes the type of `{spelling}` from {} to {}",
                    self.quoted(before),
                    self.quoted(now)
                );
                (message, variable.name.place, Some("each round starts with what the last one left".to_owned()))
            }
            _ => {
                let place = after.and_then(|variable| variable.consumed).unwrap_or(body);
                let help =
                    advice(Production::arg_var, spelling).map(|copy| format!("bind it again in the body, or {copy}"));
                (format!("the loop consumes `{spelling}`, so its next round would lack it"), place, help)
            }
        };
        Problem::new(Code::LoopChangesVariable, message)
            .at(self.span(place), "")
            .at(self.span(failure.place()).map(opening), "in this loop")
            .help(help)
    }

    /// A function's parameter is bound by its type, which keeps no places, so it is looked for in the text.
    pub(super) fn bound_at(&self, variable: Variable) -> Option<Span> {
        let terms = &*self.machine.terms;
        let function = self.machine.host.declarations.functions().get(self.machine.host.visible);
        let parameter = function.filter(|function| function.name.place == variable.name.place).and_then(|function| {
            let &input = terms.children(*self.written_functions.get(&function.name)?).get(1)?;
            crate::repr::fields(terms, input)?
                .iter()
                .find(|&&[label, _]| label == variable.name)
                .map(|&[label, _]| label)
        });
        terms.span(parameter.unwrap_or(variable.name))
    }
}

/// The first character of a construct, which may run over many lines.
fn opening(span: Span) -> Span {
    Span { end: span.end.min(span.start + 1), ..span }
}
