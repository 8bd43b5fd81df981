//! Why a well-typed program cannot be compiled: a limit of Michelson or of the compiler, or a bug.

use super::ir::Origin;
use crate::code::Code;
use crate::michelson;
use crate::michelson::limits::{MAX_DEPTH, MAX_STACK_INDEX, MAX_TYPE_SIZE};

/// The steps that inlining may add to those that are written.
pub const MAX_INLINED_STEPS: u64 = 500_000;

/// The blocks that may lie within each other. Each is three of the 10,000 levels that the protocol allows.
pub const MAX_NESTING: usize = 2_500;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{kind}")]
pub struct Error {
    pub kind: ErrorKind,
    /// The step at fault, if there is one.
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ErrorKind {
    #[error("too many variables are live here: Michelson reaches only {MAX_STACK_INDEX} values deep into its stack")]
    StackTooDeep,
    #[error("this needs a type of over {MAX_TYPE_SIZE} nodes, which is Michelson's limit")]
    TypeTooLarge,
    #[error("inlining the calls would add over {MAX_INLINED_STEPS} steps to the program, which is the inlining limit")]
    InliningTooLarge,
    #[error("with its calls inlined, this code is nested over {MAX_NESTING} levels deep, which is the nesting limit")]
    NestingTooDeep,
    #[error("this code, with the types in it, is nested over {MAX_DEPTH} levels deep, which is Michelson's limit")]
    TooDeepForMichelson,
    #[error("`self` cannot be used in a `fun` or a view, or in a function that one calls")]
    MisplacedSelf,
    #[error("this is a bug in the compiler, please report it: {0}")]
    Bug(String),
}

impl ErrorKind {
    pub(super) fn at(self, origin: Origin) -> Error {
        Error { kind: self, origin }
    }
}

impl Error {
    pub(super) fn bug(what: impl ToString, origin: Origin) -> Error {
        ErrorKind::Bug(what.to_string()).at(origin)
    }

    /// For code of the compiler's own that Michelson refuses.
    pub(super) fn refused(error: &michelson::Error, origin: Origin) -> Error {
        match error.is_too_deep() {
            true => ErrorKind::TooDeepForMichelson.at(origin),
            false => Error::bug(format!("its output is ill typed: {}", error.message), origin),
        }
    }

    pub fn code(&self) -> Code {
        match self.kind {
            ErrorKind::StackTooDeep => Code::StackTooDeep,
            ErrorKind::TypeTooLarge => Code::TypeTooLarge,
            ErrorKind::InliningTooLarge => Code::InliningTooLarge,
            ErrorKind::NestingTooDeep | ErrorKind::TooDeepForMichelson => Code::NestingTooDeep,
            ErrorKind::MisplacedSelf => Code::MisplacedSelf,
            ErrorKind::Bug(_) => Code::CompilerBug,
        }
    }
}
