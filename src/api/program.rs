//! A program that the checker has accepted.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{Error, on_big_stack};
use crate::check::{self, Style, Typed};
use crate::compile::{self, Compiled};
use crate::problem::{OrProblem, Problem};
use crate::source::{Sources, Span};
use crate::syntax;
use crate::term::Terms;

/// A well-typed program with its imports: a contract, or a library of functions.
///
/// It can be compiled and run any number of times, from any thread, and cloning it is cheap.
#[derive(Clone)]
pub struct Program(pub(super) Arc<Checked>);

pub(super) struct Checked {
    pub sources: Sources,
    pub terms: Terms,
    pub typed: Typed,
    /// The contract, or why it cannot be compiled.
    pub lowered: OnceLock<OrProblem<compile::ir::Program>>,
    pub scripts: Scripts,
}

/// The script of each level, once it is compiled, so that many calls cost one compilation.
#[derive(Default)]
pub(super) struct Scripts {
    pub naive: OnceLock<Compiled>,
    pub optimised: OnceLock<Compiled>,
    pub smallest: OnceLock<Compiled>,
}

/// How a derivation is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// A judgement on each line, its premises indented below it.
    #[default]
    Text,
    /// A LaTeX proof tree.
    Latex,
    /// A Coq file that proves the function well typed, by the definitions that `cargo xtask coq` writes.
    Coq,
}

/// A copy of a program that one request may add to.
pub(super) struct Work<'p> {
    pub sources: Sources,
    pub terms: Terms,
    pub typed: Cow<'p, Typed>,
    pub lowered: &'p OnceLock<OrProblem<compile::ir::Program>>,
    pub scripts: &'p Scripts,
}

impl Program {
    /// A function's typing derivation, with the variables before and after each instruction. It is for people to
    /// read, and changes with the rules.
    ///
    /// # Errors
    /// No function has this name.
    pub fn derivation(&self, function: &str, notation: Notation) -> Result<String, Error> {
        let style = match notation {
            Notation::Text => Style::Text,
            Notation::Latex => Style::Latex,
            Notation::Coq => Style::Coq,
        };
        self.work(|work| check::derivation(&mut work.terms, &work.typed, function, style))
    }

    pub(super) fn work<T>(&self, job: impl FnOnce(&mut Work<'_>) -> OrProblem<T>) -> Result<T, Error> {
        let Checked { sources, terms, typed, lowered, scripts } = &*self.0;
        let contract = typed.contract.as_ref().and_then(|contract| terms.span(contract.function.name));
        on_big_stack(|| {
            let mut work =
                Work { sources: sources.clone(), terms: terms.clone(), typed: Cow::Borrowed(typed), lowered, scripts };
            job(&mut work).map_err(|problem| refuse(vec![*problem], &work.sources, contract.or(sources.start())))
        })
    }
}

/// A problem with no place of its own is about the `whole`, so that every message names a file.
pub(super) fn refuse(mut problems: Vec<Problem>, sources: &Sources, whole: Option<Span>) -> Error {
    for problem in problems.iter_mut().filter(|problem| problem.labels.is_empty()) {
        problem.labels.extend(whole.map(|span| (span, String::new())));
    }
    for problem in &mut problems {
        syntax::reword_unknown_name(problem, sources);
    }
    Error::located(problems, sources)
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.0.sources.start().and_then(|start| self.0.sources.get(start.file)).map(|file| &*file.name);
        f.debug_struct("Program").field("source", &name.unwrap_or_default()).finish_non_exhaustive()
    }
}
