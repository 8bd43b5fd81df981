//! Albert, a linearly typed intermediate language for Tezos smart contracts.
//!
//! [`check`] a [`Source`] to get a [`Program`], then [`compile`](Program::compile) or [`run`](Program::run) it.
//!
//! ```
//! use albert::{Call, Data, Level, Outcome, Source};
//!
//! let text = "
//!     def main : { param : nat; store : nat } -> { ops : list operation; store : nat } =
//!       store = store + param;
//!       ops = ([] : list operation)";
//! let program = albert::check(&Source::text("sum.alb", text))?;
//!
//! let script = program.compile(Level::Optimised)?;
//! assert!(script.to_string().starts_with("parameter nat"));
//!
//! let outcome = program.run(&Call::new(Data::albert("2"), Data::albert("40")))?;
//! assert!(matches!(outcome, Outcome::Returned { storage, .. } if storage.to_string() == "42"));
//! # Ok::<(), albert::Error>(())
//! ```
//!
//! A source is text, a syntax tree in JSON, or an [`ast`] built in code. A [`Checker`] takes options, and a function
//! that supplies imports. Whatever is refused gives an [`Error`], which holds [`Diagnostic`]s.
//!
//! The library does no I/O, gives the same result for the same input, and works on a stack of its own, so any thread
//! may call it.

#![warn(missing_docs)]

mod api;
mod check;
mod code;
mod compile;
mod declarations;
mod decompile;
mod describe;
#[allow(missing_docs, reason = "public only through `internals`")]
mod engine;
mod eval;
mod host;
mod origin;
#[allow(missing_docs, reason = "public only through `internals`")]
mod problem;
mod prove;
mod repr;
mod source;
mod syntax;
#[allow(missing_docs, reason = "public only through `internals`")]
mod term;

#[doc(hidden)]
pub mod michelson;

pub use api::*;
pub use syntax::ast;
