//! A parameter or a storage, as the user wrote it.

use crate::check::{self, Typed};
use crate::code::Code;
use crate::describe::Describer;
use crate::michelson::{self, Located, Micheline, Place, Prim, Provenance};
use crate::problem::{OrProblem, Problem};
use crate::source::{FileId, Span};
use crate::syntax;
use crate::term::{Sort, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Albert,
    /// Text or JSON.
    Michelson,
    /// Nothing was written, which will do for a type of one value.
    Omitted,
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
    /// Its type is checked against the chain, which knows the contracts and the big maps that it may name.
    Michelson(Located),
}

pub(super) struct Written<'a> {
    pub input: Input<'a>,
    pub form: Form,
    pub ty: Term,
    pub provenance: Provenance,
}

impl<'a> Written<'a> {
    pub fn read(
        terms: &mut Terms,
        typed: &mut Typed,
        input: Input<'a>,
        ty: Term,
        provenance: Provenance,
    ) -> OrProblem<Self> {
        let form = match input.notation {
            Notation::Albert => {
                let arg = syntax::parse(terms, input.file, input.text, Sort::arg)?;
                Form::Albert(check::value(terms, typed, arg, ty)?)
            }
            Notation::Michelson => Form::Michelson(Located::read(input.text).map_err(|error| input.refuse(error))?),
            Notation::Omitted if typed.types.michelson(terms, ty) == Some(Prim::unit.into()) => {
                Form::Michelson(Micheline::app(Prim::Unit, []).into())
            }
            Notation::Omitted => {
                let ty = Describer::new(terms, &typed.declarations.type_names).quoted(ty);
                let problem = Problem::new(Code::Usage, format!("a parameter of type {ty} is needed"));
                return Err(problem.note("only a parameter of type `unit` may be left out"));
            }
        };
        Ok(Self { input, form, ty, provenance })
    }
}

impl Input<'_> {
    pub fn span(&self) -> Span {
        Span::new(self.file, 0, self.text.len())
    }

    pub fn span_of(&self, place: Place) -> Span {
        match place {
            Place::Text { line, column } => self.span().character_at(self.text, line, column),
            _ => self.span(),
        }
    }

    pub fn refuse(&self, error: michelson::Error) -> Box<Problem> {
        Problem::new(Code::InvalidData, error.message).at(self.span_of(error.place), "")
    }
}
