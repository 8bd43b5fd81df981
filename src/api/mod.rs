//! Everything that the library promises. The stages under it stay free to change.

mod advice;
mod call;
mod checker;
mod context;
mod data;
mod decompile;
mod diagnostic;
mod encode;
mod equivalence;
mod excerpt;
mod foreign;
mod interface;
#[doc(hidden)]
pub mod internals;
mod micheline;
mod optimise;
mod outcome;
mod program;
mod proof;
mod render;
mod script;
mod source;
mod span;

pub use call::{Call, Report};
pub use checker::{Checker, check};
pub use context::Context;
pub use data::Data;
pub use diagnostic::{Diagnostic, Error, Label, Severity};
pub use encode::{Encoded, Packed};
pub use equivalence::{Counterexample, Lambdas, Unproved, Verdict};
pub use interface::{Entrypoint, Interface, Type, View};
pub use micheline::Michelson;
pub use optimise::{Kept, Optimised, Routine};
pub use outcome::{Operation, Outcome, Value};
pub use program::{Notation, Program};
pub use proof::{Proof, Proved};
pub use script::{Fallback, Level, Mapping, Script, SourceMap};
pub use source::{Source, format, parse, to_json};
pub use span::{Position, Span};

/// Enough for the deepest program that the parser lets through, in a debug build. Only the part in use costs memory.
const STACK_BYTES: usize = 256 << 20;

/// A rule of the specification, with its comment and its place, for people to read.
///
/// # Errors
/// No rule has this name.
pub fn explain(rule: &str) -> Result<String, Error> {
    crate::check::explain(rule).map_err(|problem| Error::located(vec![*problem], &Default::default()))
}

fn on_big_stack<T>(job: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(STACK_BYTES / 2, STACK_BYTES, job)
}
