//! What the `albert` command and this project's own tests need, and that is promised to no one else.

pub mod spec;

use super::{Counterexample, Error, Level, Program, Proof, Script, on_big_stack};
use crate::compile::{self, Stage, Verification, lower};
use crate::engine::EXPLANATIONS;
use crate::problem::Problem;
use crate::prove;
use crate::term::Fragment;

pub use crate::code::Code;
pub use crate::engine::Coverage;
pub use crate::eval::DEFAULT_STEPS;
pub use crate::syntax::encode_like;
pub use crate::syntax::limits::{JSON_BYTES, SOURCE_BYTES};

/// The names of the rules that can fire.
pub fn rules() -> impl Iterator<Item = &'static str> {
    EXPLANATIONS.iter().filter(|rule| !rule.is_structural).map(|rule| rule.name)
}

pub fn fragments() -> impl Iterator<Item = &'static str> {
    Fragment::ALL.iter().map(|fragment| fragment.info().name)
}

pub fn stages() -> impl Iterator<Item = &'static str> {
    Stage::ALL.iter().map(|stage| stage.name())
}

/// [`Program::compile`], with a verifier run on the lowered program and after each pass.
pub fn compile_verified(program: &Program, level: Level) -> Result<Script, Error> {
    program.compile_with(level, Verification::EachPass, Proof::Attempt)
}

/// How many random calls returned and how many failed, alike in both scripts; or a call that tells them apart.
pub fn run_side_by_side(scripts: [&Script; 2]) -> Result<[usize; 2], Box<Counterexample>> {
    // A `Script` is well typed.
    let sampled = on_big_stack(|| prove::sample(scripts.map(Script::expanded))).unwrap_or(Ok([0, 0]));
    sampled.map_err(|witness| Box::new(Counterexample::new(*witness)))
}

/// The contract after one of the [`stages`].
pub fn emit(program: &Program, stage: &str) -> Result<String, Error> {
    program.work(|work| {
        let stage =
            stage.parse().map_err(|_| Problem::new(Code::UnknownStage, format!("no stage is named `{stage}`")))?;
        compile::emit(work.lowered()?, stage).map_err(|error| lower::problem(&work.terms, &error))
    })
}

/// The mutez in an amount as a program writes it, `1.5tz` or `500utz`.
pub fn mutez(text: &str) -> Option<u64> {
    crate::syntax::amount(text)?.try_into().ok()
}
