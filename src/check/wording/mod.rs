//! Turns a failed derivation into a message. The spec words what it can; linearity and names are worded here.

mod ascriptions;
mod conversions;
mod fresh;
mod linearity;
mod names;
mod operands;
mod templates;
mod trial;
mod untyped;

use super::checker::Checker;
use crate::code::Code;
use crate::engine::{Cause, Failure, Limit, Stop};
use crate::problem::{OrProblem, Problem};
use crate::source::Span;
use crate::term::{Fragment, Place, Production, Term, View};

impl Checker<'_> {
    pub(super) fn word(&mut self, stop: Stop) -> Box<Problem> {
        let failure = match stop {
            Stop::Failed(Some(failure)) => failure,
            Stop::Exhausted(limit, place) => return self.exhausted(limit).at(self.span(place), ""),
            Stop::Failed(None) | Stop::Aborted => {
                return Problem::new(Code::NoRule, "the rules stop here without an answer");
            }
        };
        // A mistake in the code around the premise that failed may be the real one.
        let outer =
            self.wrong_shape(&failure).or_else(|| self.wrong_form(&failure)).or_else(|| self.wrong_callee(&failure));
        let is_outer = outer.is_some();
        let mut problem = outer.unwrap_or_else(|| self.cause(&failure));
        if problem.labels.is_empty() {
            problem = problem.at(self.span(failure.place()), "");
        }
        if !is_outer {
            problem = self.mend(problem, &failure);
        }
        let mut rules = failure.attempts[self.about_code(&failure)..]
            .iter()
            .chain(&failure.attempts)
            .filter_map(|attempt| attempt.rule);
        problem.rule = problem.rule.or(rules.next().map(|rule| rule.name));
        fresh::without_fresh_names(problem)
    }

    /// Adds advice that has been tried on the rules.
    fn mend(&mut self, problem: Box<Problem>, failure: &Failure) -> Box<Problem> {
        let problem = match &failure.cause {
            Cause::Mismatch(mismatch) => problem.help(self.mend_mismatch(mismatch, failure)),
            Cause::NoRule(None) if problem.code == Code::IllTyped => self.mend_call(problem, failure),
            _ => problem,
        };
        self.ascribe(problem, failure)
    }

    fn cause(&mut self, failure: &Failure) -> Box<Problem> {
        let subject = failure.attempts.first().map(|attempt| attempt.subject());
        if let Some([name]) = subject.and_then(|subject| self.machine.terms.parts(subject, Production::f_name))
            && !self.is_visible_function(name)
        {
            let is_variable = failure.variable(name).is_some();
            let call = templates::advice(Production::f_name, self.spelling(name)).filter(|_| is_variable);
            return self.unknown_function(name).help(call);
        }
        match &failure.cause {
            Cause::Refused(problem) => problem.clone(),
            Cause::Duplicate(labels) => self.duplicate(*labels),
            Cause::NoRule(Some(fragment)) => switched_off("this", *fragment),
            Cause::Untyped => {
                Problem::new(Code::UnknownResult, "this always fails, so nothing says what type it gives")
                    .help(Production::rhs_ascribed.info().wording.help.map(str::to_owned))
            }
            Cause::Unreachable(failed) => Problem::new(Code::Unreachable, "this instruction can never run")
                .at(subject.and_then(|subject| self.span(self.first_instruction(subject).place)), "")
                .at(self.span(*failed), "this always fails")
                .advise("remove it; what is live at a failure needs no `drop`"),
            Cause::NoRule(None) | Cause::Mismatch(_) | Cause::Untrue => self.worded_by_spec(failure),
            _ => self.linearity(failure),
        }
    }

    fn first_instruction(&self, instruction: Term) -> Term {
        self.machine.terms.parts(instruction, Production::instruction_seq).map_or(instruction, |[first, _]| first)
    }

    /// The position of the innermost attempt that is about code and not about a type, else of the outermost.
    fn about_code(&self, failure: &Failure) -> usize {
        let position = failure.attempts.iter().position(|attempt| !self.machine.terms.is_interned(attempt.subject()));
        position.unwrap_or(failure.attempts.len().saturating_sub(1))
    }

    fn exhausted(&self, limit: Limit) -> Box<Problem> {
        let budget = self.machine.settings().budget;
        let what = match limit {
            Limit::Steps => format!("more than {} steps", budget.steps),
            Limit::Memory => format!("more than {} MB of terms", budget.memory >> 20),
            Limit::Depth => format!("rules nested more than {} deep", budget.depth),
        };
        Problem::new(Code::Limit, format!("checking this takes {what}, which is the limit"))
    }

    pub(super) fn duplicate(&self, [first, again]: [Term; 2]) -> Box<Problem> {
        Problem::new(Code::DuplicateLabel, format!("`{}` is named twice", self.spelling(first)))
            .at(self.span(again.place), "named again")
            .at(self.span(first.place), "first named here")
            .advise("each field, constructor or branch stands once")
    }

    /// Refuses a node whose fragment is off.
    pub(super) fn require_fragment(&self, term: Term) -> OrProblem<()> {
        let View::Node(production, _) = self.machine.terms.view(term) else { return Ok(()) };
        let info = production.info();
        if self.machine.settings().fragments.contains(info.fragment) || info.is("Everywhere") {
            return Ok(());
        }
        let keyword = info.keyword().filter(|word| word.starts_with(char::is_lowercase) && !info.is("Internal"));
        let what = keyword.map_or("this".to_owned(), |word| format!("`{word}`"));
        Err(switched_off(&what, info.fragment).at(self.span(term.place), ""))
    }

    fn span(&self, place: Place) -> Option<Span> {
        self.machine.terms.span_of(place)
    }

    fn spelling(&self, name: Term) -> &str {
        self.machine.terms.spelling(name)
    }

    fn is_capitalised(&self, name: Term) -> bool {
        self.spelling(name).starts_with(char::is_uppercase)
    }

    fn quoted(&self, term: Term) -> String {
        self.machine.host.describer(self.machine.terms).quoted(term)
    }
}

fn switched_off(what: &str, fragment: Fragment) -> Box<Problem> {
    let name = fragment.info().name;
    Problem::new(Code::FragmentOff, format!("{what} belongs to the fragment `{name}`, which is not switched on"))
        .help(format!("add `{name}` to the fragments"))
}
