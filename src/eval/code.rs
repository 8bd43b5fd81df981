//! Compiles the code that a run by the rules hands to the chain.

use std::sync::Arc;

use crate::check::Typed;
use crate::code::Code;
use crate::compile::{self, Level, Verification, lower};
use crate::host::Compiler;
use crate::michelson::{Micheline, Program, Script, Value};
use crate::problem::{OrProblem, Problem};
use crate::term::{Term, Terms};

pub(super) struct CompiledCode<'a>(pub &'a Typed);

impl Compiler for CompiledCode<'_> {
    fn closure(&self, terms: &mut Terms, function: Term) -> OrProblem<Value> {
        lower::closure(terms, self.0, function)
    }

    fn script(&self, terms: &mut Terms, name: Term) -> OrProblem<(Micheline, Arc<Program>)> {
        let program = lower::contract(terms, self.0, name)?;
        let script = compile::script(&program, Level::default(), Verification::Script)
            .map_err(|error| lower::problem(terms, &error))?
            .script;
        Ok((script.to_micheline(), runnable(&script)?))
    }
}

pub(super) fn runnable(script: &Script) -> OrProblem<Arc<Program>> {
    script
        .check()
        .map(Arc::new)
        .map_err(|error| Problem::new(Code::CompilerBug, format!("the script is ill typed: {error}")))
}
