//! From a Michelson script to an Albert program that a person can read.
//!
//! ```text
//! script ──lift──▶ ssa ──infer labels, build──▶ flat ──linearise──▶ tree
//! ```
//!
//! [`ssa`] takes the stack away, [`labels`] finds the records and variants, and [`flat`] names the values and adds the
//! `dup`s and `drop`s. Nothing here is trusted: `albert optimise` proves what it makes of the result.

mod flat;
mod labels;
mod names;
mod primitives;
mod ssa;

use crate::michelson::Micheline;
use crate::syntax::{ast, limits};

/// Why a well-typed script is not decompiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the script is too large to decompile")]
    TooLarge,
    #[error("the script holds a number of more than Albert's limit of {} digits", limits::DIGITS)]
    NumberTooLong,
    #[error("{0}")]
    Bug(&'static str),
}

/// The script must be well typed.
pub fn decompile(script: &Micheline) -> Result<ast::Program, Refusal> {
    let mut program = ssa::lift(script)?;
    for function in &mut program.functions {
        ssa::dead_code::remove_dead_code(&mut function.body, &program.values);
    }
    ssa::entrypoints::outline_entrypoints(&mut program);
    flat::build(&program, labels::infer(&program)).map(flat::linearise)
}
