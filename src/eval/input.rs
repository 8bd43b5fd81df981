//! A parameter or a storage, as the user wrote it.

use crate::check::{self, Typed};
use crate::code::Code;
use crate::michelson::{self, Micheline, Place};
use crate::problem::{OrProblem, Problem};
use crate::source::{FileId, Span};
use crate::syntax;
use crate::term::{Sort, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Albert,
    Michelson,
}

/// The text of a value, and the file that messages point into.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub file: FileId,
    pub text: &'a str,
    pub notation: Notation,
}

pub(super) enum Form {
    /// A well-typed argument, not yet evaluated.
    Albert(Term),
    /// Its type is checked against the chain, which knows the contracts that it may name.
    Michelson(Micheline),
}

pub(super) struct Written<'a> {
    pub input: Input<'a>,
    pub form: Form,
    pub ty: Term,
}

impl<'a> Written<'a> {
    pub fn read(terms: &mut Terms, typed: &mut Typed, input: Input<'a>, ty: Term) -> OrProblem<Self> {
        let form = match input.notation {
            Notation::Albert => {
                let arg = syntax::parse(terms, input.file, input.text, Sort::arg)?;
                Form::Albert(check::value(terms, typed, arg, ty)?)
            }
            Notation::Michelson => {
                Form::Michelson(Micheline::from_text(input.text).map_err(|error| input.refuse(error))?)
            }
        };
        Ok(Self { input, form, ty })
    }
}

impl Input<'_> {
    pub(super) fn refuse(&self, error: michelson::Error) -> Box<Problem> {
        let span = match error.place {
            Place::Text { line, column } => {
                let start: usize = self.text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
                let mut offsets = self.text[start..].char_indices().map(|(offset, _)| start + offset);
                let first = offsets.nth(column.saturating_sub(1)).unwrap_or(self.text.len());
                Span::new(self.file, first, offsets.next().unwrap_or(self.text.len()))
            }
            _ => Span::new(self.file, 0, self.text.len()),
        };
        Problem::new(Code::InvalidData, error.message).at(span, "")
    }
}
