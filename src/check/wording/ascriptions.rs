//! Values whose shape is not that of the type that they are given. Such a type never reaches the parts of the value,
//! so what fails in the end, such as a bare `None`, is not the mistake.

use crate::check::checker::Checker;
use crate::code::Code;
use crate::describe::enumerate;
use crate::engine::{Cause, Failure};
use crate::problem::Problem;
use crate::repr::{self, Row};
use crate::term::{Production, Term, View};

impl Checker<'_> {
    pub(super) fn wrong_shape(&self, failure: &Failure) -> Option<Box<Problem>> {
        let terms = &*self.machine.terms;
        failure.attempts.iter().enumerate().rev().find_map(|(depth, attempt)| {
            let [value, ty] = terms.parts(attempt.subject(), Production::arg_ascribed)?;
            let mut problem = match terms.view(value) {
                View::Node(Production::arg_record, &[rows]) => {
                    self.wrong_fields(value, terms.children(rows).as_chunks().0, ty)
                }
                View::Node(Production::arg_construct, &[name, _]) => self.wrong_constructor(name, ty),
                View::Node(Production::arg_var, &[name]) if !self.may_be_variable(name, failure) => {
                    self.wrong_constructor(name, ty)
                }
                // With nothing wrong in the parts, the rule's own message has both types.
                View::Node(Production::arg_list, _) if depth > 0 => Some(self.wrong_kind(value, "a list", ty)),
                View::Node(Production::arg_set | Production::arg_map, _) if depth > 0 => {
                    Some(self.wrong_kind(value, "a set or a map", ty))
                }
                _ => None,
            }?;
            problem.rule = attempt.rule.map(|rule| rule.name);
            Some(problem)
        })
    }

    fn may_be_variable(&self, name: Term, failure: &Failure) -> bool {
        let Cause::Missing { known: None, live, .. } = &failure.cause else { return true };
        self.suggestion(self.spelling(name), live.iter().map(|variable| self.spelling(variable.name))).is_some()
    }

    fn wrong_kind(&self, value: Term, kind: &str, ty: Term) -> Box<Problem> {
        let message = format!("this is written as {kind}, and is no value of type {}", self.quoted(ty));
        Problem::new(Code::TypeMismatch, message).at(self.span(value.place), "")
    }

    fn wrong_fields(&self, value: Term, given: &[Row], ty: Term) -> Option<Box<Problem>> {
        let terms = &*self.machine.terms;
        let wanted = repr::fields(terms, ty)?;
        let only_in = |these: &[Row], those: &[Row]| -> Vec<Term> {
            these.iter().map(|&[label, _]| label).filter(|&it| repr::row_of(terms, those, it).is_none()).collect()
        };
        let missing = only_in(wanted, given);
        // A tuple's labels are not in the text, and its two types say more.
        if let Some(&label) = only_in(given, wanted).first() {
            let near = self.suggestion(self.spelling(label), missing.iter().map(|&label| self.spelling(label)));
            let message = format!("{} has no field {}", self.quoted(ty), self.quoted(label));
            return (label.place != value.place)
                .then(|| Problem::new(Code::TypeMismatch, message).at(self.span(label.place), "").help(near));
        }
        let fields = if missing.len() == 1 { "field" } else { "fields" };
        let names = enumerate(missing.iter().map(|&label| self.quoted(label)));
        let problem = Problem::new(Code::TypeMismatch, format!("this record lacks the {fields} {names}"));
        (!missing.is_empty())
            .then(|| problem.at(self.span(value.place), "").note(format!("its type is {}", self.quoted(ty))))
    }

    fn wrong_constructor(&self, name: Term, ty: Term) -> Option<Box<Problem>> {
        let terms = &*self.machine.terms;
        let cases = repr::cases(terms, ty).filter(|cases| repr::row_of(terms, cases, name).is_none())?;
        let call = self.is_visible_function(name).then(|| "bind the result of a call to a variable first".to_owned());
        let help = self.suggestion(self.spelling(name), cases.iter().map(|&[case, _]| self.spelling(case))).or(call);
        let message = format!("{} has no constructor {}", self.quoted(ty), self.quoted(name));
        Some(Problem::new(Code::TypeMismatch, message).at(self.span(name.place), "").help(help))
    }
}
