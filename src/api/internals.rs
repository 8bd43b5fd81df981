//! What the `albert` command and this project's own tests need, and that is promised to no one else.

pub mod spec;

use super::{Error, Level, Program, Proof, Script};
use crate::compile::{self, Stage, Verification, lower};
use crate::engine::EXPLANATIONS;
use crate::problem::Problem;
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
