//! The types that the typing derivation gave to one occurrence of a function symbol or an argument.

use super::Host;
use crate::engine::functions::{self, Answer, Function, Halt};
use crate::engine::{Derivation, Entry, Judgement};
use crate::term::{Term, Terms};

/// The functions of this file, each with the constructor by which an occurrence carries its answer in Coq.
pub const RECALLS: [(Function, &str); 4] = [
    (Function::ty_operand, "f_with_operand"),
    (Function::ty_last_operand, "f_with_last_operand"),
    (Function::ty_result, "f_with_result"),
    (Function::ty_of_arg, "arg_with_of_arg"),
];

/// A program's derivation, as seen from one context. A function has one derivation for each context that calls it.
#[derive(Clone, Copy)]
pub struct Typing<'a> {
    pub derivation: &'a Derivation,
    pub context: Term,
}

impl<'a> Typing<'a> {
    /// In this context, else in another: only `self` makes types differ, and it has no meaning inside a `fun`.
    pub fn entry(&self, judgement: Judgement, subject: Term) -> Option<Entry<'a>> {
        self.derivation.about(judgement, subject).min_by_key(|entry| entry.inputs.first() != Some(&self.context))
    }

    pub fn type_of(&self, judgement: Judgement, subject: Term) -> Option<Term> {
        self.entry(judgement, subject)?.outputs.first().copied()
    }
}

impl Host<'_> {
    fn operand_types<'t>(&self, terms: &'t Terms, f: Term) -> &'t [Term] {
        let operands = self.typing.and_then(|typing| typing.entry(Judgement::typing_f, f)?.inputs.last().copied());
        operands.map_or(&[], |operands| terms.children(operands))
    }
}

impl functions::Derivation for Host<'_> {
    fn ty_operand(&mut self, terms: &mut Terms, f: Term) -> Answer<Term> {
        self.operand_types(terms, f).first().copied().ok_or(Halt::Undefined)
    }

    fn ty_last_operand(&mut self, terms: &mut Terms, f: Term) -> Answer<Term> {
        self.operand_types(terms, f).last().copied().ok_or(Halt::Undefined)
    }

    fn ty_result(&mut self, _: &mut Terms, f: Term) -> Answer<Term> {
        self.typing.and_then(|typing| typing.type_of(Judgement::typing_f, f)).ok_or(Halt::Undefined)
    }

    fn ty_of_arg(&mut self, _: &mut Terms, arg: Term) -> Answer<Term> {
        self.typing.and_then(|typing| typing.type_of(Judgement::typing_arg, arg)).ok_or(Halt::Undefined)
    }
}
