//! How to give an operand another type: spell its literal otherwise, or convert its variable.

use super::templates::fill;
use crate::check::checker::Checker;
use crate::describe::join;
use crate::engine::{CONVERSIONS, Failure, Judgement, Mismatch};
use crate::repr;
use crate::syntax::print::phrase;
use crate::term::{Production, Sort, Term, View};

/// How far a change departs from what the program says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Distance {
    /// `0utz` for `0`.
    Spelling,
    /// Of the operands of a call.
    Order,
    /// `int n`.
    Exact,
    /// `abs i`, which may change the value or fail.
    Lossy,
    /// Of the operands of an operator, which may then mean something else.
    Sides,
    /// No way is known.
    Unknown,
}

pub(super) struct Change {
    pub distance: Distance,
    pub advice: String,
}

impl Checker<'_> {
    /// Advice for a value whose type is not the one that a premise expects.
    pub(super) fn mend_mismatch(&mut self, mismatch: &Mismatch, failure: &Failure) -> Option<String> {
        let terms = &*self.machine.terms;
        let types = [mismatch.found, mismatch.expected.or_else(|| self.record_inside(mismatch.found, failure))?];
        types.iter().all(|&ty| terms.production(ty).is_some_and(|it| it.info().sort == Sort::ty)).then_some(())?;
        if let Some((variable, is_result)) = mismatch.variable {
            let when = if is_result { "at the end," } else { "first" };
            return self.change_variable(variable.name, types, when, failure).map(|change| change.advice);
        }
        let is_at_fault = |term: Term| term.place == mismatch.place && self.is_operand(term);
        let operand = match self.operands(failure.attempts.get(1).map(|attempt| attempt.subject())) {
            Some(&[only]) if failure.attempts[0].judgement == Judgement::typing_f => only,
            _ => self.find(failure.attempts.first()?.subject(), is_at_fault)?,
        };
        self.change(operand, types, false, failure).map(|change| change.advice)
    }

    /// What a projection or an update on an option of a record was meant for.
    fn record_inside(&self, ty: Term, failure: &Failure) -> Option<Term> {
        let terms = &*self.machine.terms;
        let construct = terms.production(failure.attempts.first()?.subject())?;
        let mut payloads = repr::cases(terms, ty)?.iter().map(|&[_, payload]| payload);
        let record = payloads.find(|&payload| repr::fields(terms, payload).is_some_and(|fields| !fields.is_empty()));
        record.filter(|_| matches!(construct, Production::rhs_projection | Production::rhs_update))
    }

    /// `types` are the one that it has and the one that it needs.
    pub(super) fn change(
        &mut self,
        operand: Term,
        types: [Term; 2],
        is_applied: bool,
        failure: &Failure,
    ) -> Option<Change> {
        match self.machine.terms.view(operand) {
            View::Node(Production::arg_var, &[name]) => self.change_variable(name, types, "first", failure),
            View::Node(Production::arg_record, &[rows]) => {
                let (field, types) = self.wrong_field(rows, types)?;
                self.change(field, types, false, failure)
            }
            _ => self.respell(operand, types[1], is_applied),
        }
    }

    /// The first field of a record or a tuple whose type is not the one that is needed, with the two.
    fn wrong_field(&self, rows: Term, types: [Term; 2]) -> Option<(Term, [Term; 2])> {
        let terms = &*self.machine.terms;
        let [found, wanted] = types.map(|ty| repr::fields(terms, ty));
        let (found, wanted) = (found?, wanted?);
        found.iter().map(|row| row[0]).eq(wanted.iter().map(|row| row[0])).then_some(())?;
        let fields = terms.children(rows).as_chunks::<2>().0.iter().zip(found.iter().zip(wanted));
        fields.map(|(field, (found, wanted))| (field[1], [found[1], wanted[1]])).find(|(_, [one, other])| one != other)
    }

    fn change_variable(&mut self, name: Term, types: [Term; 2], when: &str, failure: &Failure) -> Option<Change> {
        let spelling = self.spelling(name).to_owned();
        let bound = self.assigned_operand(name, failure).and_then(|operand| self.respell(operand, types[1], false));
        if let Some(change) = bound {
            return Some(Change { advice: format!("{}, where `{spelling}` is bound", change.advice), ..change });
        }
        let file = self.span(name.place)?.file;
        let [found, wanted] = types.map(|ty| self.type_text(ty));
        CONVERSIONS.iter().find_map(|conversion| {
            let code = fill(conversion.code, |hole| Some(if hole == "x" { &spelling } else { &wanted }.clone()))?;
            self.try_operand(file, &format!("fun {spelling} : ({found}) -> {spelling} : ({wanted}) do {code} done"))?;
            Some(match conversion.caveat {
                None => Change { distance: Distance::Exact, advice: format!("{when} write `{code}`") },
                Some(caveat) => {
                    Change { distance: Distance::Lossy, advice: format!("{when} write `{code}`, {caveat}") }
                }
            })
        })
    }

    /// The same literal at another type, or failing that in a `Some`.
    fn respell(&mut self, literal: Term, wanted: Term, is_applied: bool) -> Option<Change> {
        self.machine.terms.parts::<1>(literal, Production::arg_value)?;
        let (file, old) = (self.span(literal.place)?.file, phrase(self.machine.terms, literal)?);
        let ty = self.type_text(wanted);
        // With no sign, a number may be of any numeric type.
        let plain = old.trim_start_matches('+');
        let is_bytes = plain.starts_with('"')
            && self.try_operand(file, "utf8 \"\"").and_then(|it| self.try_type(it)) == Some(wanted);
        let fitting = spellings(plain, is_bytes).into_iter().find_map(|spelling| {
            let ascribed = format!("({spelling} : {ty})");
            Some((self.try_operand(file, &ascribed)?, spelling, ascribed))
        });
        let new = match fitting {
            Some((operand, plain, ascribed)) => match self.machine.terms.parts(operand, Production::arg_value) {
                Some([value]) => {
                    let is_loose = self.machine.terms.production(value)?.info().is("Loose");
                    let new = phrase(self.machine.terms, operand)?;
                    if is_loose && is_applied { format!("({new})") } else { new }
                }
                None if self.try_operand(file, &plain).and_then(|it| self.try_type(it)) == Some(wanted) => {
                    if is_applied && plain.starts_with("utf8") { format!("({plain})") } else { plain }
                }
                None => ascribed,
            },
            None => {
                let payload = if plain.starts_with('-') { format!("({plain})") } else { plain.to_owned() };
                Some(format!("(Some {payload} : {ty})")).filter(|text| self.try_operand(file, text).is_some())?
            }
        };
        Some(Change { distance: Distance::Spelling, advice: format!("write `{new}` in place of `{old}`") })
    }

    /// The `5` of `x = 5`, if that is what bound the variable.
    fn assigned_operand(&self, name: Term, failure: &Failure) -> Option<Term> {
        let terms = &*self.machine.terms;
        let binder = failure.variable(name)?.name.place;
        let sides = |term| terms.parts(term, Production::instruction_assign);
        let binds = |left| terms.parts(left, Production::lhs_var).is_some_and(|[name]| name.place == binder);
        let body = self.machine.host.declarations.functions().get(self.machine.host.visible)?.body;
        let [_, right] = sides(self.find(body, |term| sides(term).is_some_and(|[left, _]| binds(left)))?)?;
        terms.parts(right, Production::rhs_arg).map(|[operand]| operand)
    }

    /// The outermost piece of code that passes the test.
    fn find(&self, code: Term, test: impl Fn(Term) -> bool) -> Option<Term> {
        let terms = &*self.machine.terms;
        let mut pending = vec![code];
        while let Some(term) = pending.pop() {
            if test(term) {
                return Some(term);
            }
            pending.extend(terms.children(term).iter().filter(|&&child| !terms.is_interned(child)));
        }
        None
    }

    fn is_operand(&self, term: Term) -> bool {
        self.machine.terms.production(term).is_some_and(|production| production.info().sort == Sort::arg)
    }

    /// As a program may write it, by its alias if it has one.
    pub(super) fn type_text(&self, ty: Term) -> String {
        join(&self.machine.host.describer(self.machine.terms).brief(ty))
    }
}

/// A literal, and what else a string may be meant as: a number or bytes in quotes, a date alone, or text as bytes.
fn spellings(literal: &str, is_bytes: bool) -> Vec<String> {
    let mut spellings = vec![literal.to_owned()];
    if let Some(text) = literal.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        let is_number = text.starts_with(|it: char| it.is_ascii_digit()) && text.chars().all(char::is_alphanumeric);
        spellings.extend(is_number.then(|| text.to_owned()));
        spellings.push(if is_bytes { format!("utf8 {literal}") } else { format!("\"{text}T00:00:00Z\"") });
    }
    spellings
}
