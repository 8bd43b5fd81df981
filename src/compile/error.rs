//! Why a well-typed program cannot be compiled: a limit of Michelson or of the compiler, or a bug.

use super::limits::{MAX_INLINED_STEPS, MAX_NESTING};
use super::program::Origin;
use crate::code::Code;
use crate::michelson::limits::{MAX_STACK_INDEX, MAX_TYPE_SIZE};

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

    pub fn code(&self) -> Code {
        match self.kind {
            ErrorKind::StackTooDeep => Code::StackTooDeep,
            ErrorKind::TypeTooLarge => Code::TypeTooLarge,
            ErrorKind::InliningTooLarge => Code::InliningTooLarge,
            ErrorKind::NestingTooDeep => Code::NestingTooDeep,
            ErrorKind::MisplacedSelf => Code::MisplacedSelf,
            ErrorKind::Bug(_) => Code::CompilerBug,
        }
    }
}
