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
    ssa::lift(script).and_then(write)
}

/// A program in which the large helpers that are called several times are `fun`s and not functions, which may compile
/// to fewer bytes. There is none if the script has no such helper.
pub fn decompile_sharing(script: &Micheline) -> Option<Result<ast::Program, Refusal>> {
    ssa::lift_sharing(script).map(write)
}

fn write(mut program: ssa::Program) -> Result<ast::Program, Refusal> {
    for function in &mut program.functions {
        ssa::dead_code::remove_dead_code(&mut function.body, &program.values);
    }
    ssa::entrypoints::outline_entrypoints(&mut program);
    flat::build(&program, labels::infer(&program)).map(flat::linearise)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Lambdas, Level, Script, Source, Verdict};

    #[test]
    fn a_large_helper_with_several_calls_can_stay_a_lambda_and_so_does_what_it_is_given() {
        let body = format!("UNPAIR; SWAP; EXEC; {}", "PUSH nat 1000; MUL; PUSH nat 7; ADD; ".repeat(12));
        let helpers =
            format!("LAMBDA (pair (lambda nat nat) nat) nat {{ {body} }}; LAMBDA nat nat {{ DUP; ADD }}; APPLY");
        let script = |calls: usize| {
            let calls = "DUP 2; SWAP; EXEC; ".repeat(calls);
            let code = format!("CAR; {helpers}; SWAP; {calls} DIP {{ DROP }}; NIL operation; PAIR");
            format!("{{ parameter nat; storage nat; code {{ {code} }} }}")
        };
        let shared = |calls| decompile_sharing(&Micheline::from_text(&script(calls)).unwrap());
        assert!(shared(1).is_none());
        let source = Source::ast("shared.alb", &shared(3).unwrap().unwrap()).unwrap();
        let text = crate::format(&source).unwrap();
        assert_eq!([text.matches("fun ").count(), text.matches("<michelson").count()], [2, 0], "{text}");
        let compiled = crate::check(&source).unwrap().compile(Level::Optimised).unwrap();
        let original = Script::read("shared.tz", script(3).as_bytes()).unwrap();
        assert!(matches!(original.compare(&compiled, Lambdas::Bytes), Verdict::Equivalent));
    }
}
