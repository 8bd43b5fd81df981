//! A program as it is given, and what can be done with one without checking it.

use std::fmt;
use std::sync::Arc;

use super::program::refuse;
use super::{Error, on_big_stack};
use crate::problem::OrProblem;
use crate::source::Sources;
use crate::syntax::{self, Format, Input, ast, json, print};
use crate::term::{Term, Terms};

/// One file of a program.
///
/// Its name is what diagnostics show, and what tells imports apart: two sources of one name are one file.
#[derive(Clone)]
pub struct Source {
    name: String,
    input: Arc<Input>,
}

impl Source {
    /// Albert text: a string, or the bytes of a file in UTF-8, UTF-16 or Latin-1, with any line ends.
    pub fn text(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), input: Arc::new(Input { format: Format::Text, bytes: content.into() }) }
    }

    /// A syntax tree in JSON, as `albert parse` prints it. Diagnostics point to the `$origin` of a node, or else into
    /// the JSON.
    pub fn json(name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), input: Arc::new(Input { format: Format::Json, bytes: content.into() }) }
    }

    /// A tree built in code. The source is its text, as [`format()`] gives it, and diagnostics point into that. If
    /// a node has an [`Origin`](ast::Origin), the source is its JSON instead, which keeps the origins.
    ///
    /// # Errors
    /// The tree holds what no text can say: a bad name or literal, too few items, or nesting past the limit.
    pub fn ast(name: impl Into<String>, program: &ast::Program) -> Result<Self, Error> {
        let (name, mut terms, mut sources) = (name.into(), Terms::default(), Sources::default());
        let file = sources.add(&name, "");
        let (term, origins) = ast::to_term(&mut terms, file, program);
        let has_origins = !origins.is_empty();
        sources.set_tree(file, origins);
        let term = term.map_err(|problem| Error::located(vec![*problem], &sources))?;
        Ok(match has_origins {
            true => Self::json(name, json::write(&terms, &sources, term)),
            false => Self::text(name, print::print(&terms, term)),
        })
    }

    /// The name that it was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn input(&self) -> &Input {
        &self.input
    }

    /// Parses this file alone, and does something with it.
    fn with_term<T>(&self, job: impl FnOnce(&mut Terms, &Sources, Term) -> OrProblem<T>) -> Result<T, Error> {
        on_big_stack(|| {
            let (mut terms, mut sources) = (Terms::default(), Sources::default());
            let program = syntax::read(&mut terms, &mut sources, &self.name, &self.input);
            let result = program.and_then(|program| job(&mut terms, &sources, program));
            result.map_err(|problem| refuse(vec![*problem], &sources, sources.start()))
        })
    }
}

/// The syntax tree of a source. Its imports are not read, and nothing is typed.
///
/// # Errors
/// A diagnostic for the first syntax error.
pub fn parse(source: &Source) -> Result<ast::Program, Error> {
    source.with_term(|terms, sources, program| ast::from_term(terms, sources, program))
}

/// The syntax tree of a source in JSON, which [`Source::json`] takes back.
///
/// # Errors
/// A diagnostic for the first syntax error.
pub fn to_json(source: &Source) -> Result<String, Error> {
    source.with_term(|terms, sources, program| Ok(json::write(terms, sources, program)))
}

/// The text of a source in the standard layout, with its comments. Formatting the result changes nothing.
///
/// # Errors
/// A diagnostic for the first syntax error.
pub fn format(source: &Source) -> Result<String, Error> {
    source.with_term(|terms, sources, program| {
        let root = sources.start().and_then(|start| Some((start.file, sources.get(start.file)?)));
        match root.filter(|_| source.input.format == Format::Text) {
            Some((file, root)) => print::format(terms, file, &root.text, program),
            None => Ok(print::print(terms, program)),
        }
    })
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}
