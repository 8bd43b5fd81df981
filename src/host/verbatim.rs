//! Reads the Michelson that a program holds as text, and places each fault in that text.

use super::Host;
use super::interface::difference;
use crate::code::Code;
use crate::michelson::{self, Located, Micheline, Place, Type};
use crate::problem::{OrProblem, Problem};
use crate::source::Span;
use crate::term::{Term, Terms};

/// What a text spells, with its macros expanded.
pub fn micheline(terms: &Terms, text: Term) -> OrProblem<Micheline> {
    read(terms, text, |node| Ok(node.clone()))
}

pub(super) fn read<T>(
    terms: &Terms,
    text: Term,
    meaning: impl FnOnce(&Micheline) -> Result<T, michelson::Error>,
) -> OrProblem<T> {
    let code = terms.spelling(text);
    let meant = Located::from_text(code).and_then(|it| meaning(&it.node).map_err(|error| it.place(error)));
    meant.map_err(|error| {
        // The span is that of the code with its brackets.
        let span = terms.span(text).map(|token| match error.place {
            Place::Text { line, column } => Span { end: token.end - 1, ..token }.character_at(code, line, column),
            _ => token,
        });
        Problem::new(Code::InvalidLiteral, error.message).at(span, "")
    })
}

impl Host<'_> {
    /// Refuses an operand of type `ty` unless it has the Michelson type that `text` asks for. `demand` says who asks.
    pub(super) fn require_written(
        &mut self,
        terms: &Terms,
        text: Term,
        demand: &str,
        written: &Type,
        ty: Term,
    ) -> OrProblem<()> {
        let given = self.michelson(terms, ty)?;
        if given == *written {
            return Ok(());
        }
        let message = format!("{demand} `{}`, but is given {}", written.excerpt(), self.describer(terms).quoted(ty));
        Err(Problem::new(Code::TypeMismatch, message).at(terms.span(text), "").note(difference(written, &given)))
    }
}
