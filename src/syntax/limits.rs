//! The limits on a program's text, and the problem that names each.

use crate::code::Code;
use crate::problem::Problem;
use crate::source::Span;

/// The bytes of a text, and of a program's texts together.
pub const SOURCE_BYTES: usize = 32 << 20;

/// The bytes of a program in JSON, which spells out every node.
pub const JSON_BYTES: usize = 4 * SOURCE_BYTES;

/// The words, signs, literals and comments of a text. The parser's memory grows with them.
pub const TOKENS: usize = 10_000_000;

/// The constructs that may stand one inside the other. A sequence or a list is one level, whatever its length.
pub const NESTING: usize = 2_500;

/// The digits of a number. Reading one takes quadratic time.
pub const DIGITS: usize = 10_000;

/// The files that a program imports, directly or not.
pub const IMPORTS: usize = 10_000;

/// The stack that the parser runs on. pest stops when it is nearly used up, which only a text far past [`NESTING`] does.
pub(super) const STACK_BYTES: usize = 64 << 20;

pub fn too_large(name: &str, limit: usize) -> Box<Problem> {
    Problem::new(Code::SourceTooLarge, format!("{name} is larger than the limit on source size, {} MiB", limit >> 20))
}

pub(super) fn too_many_tokens(span: Span) -> Box<Problem> {
    Problem::new(Code::SourceTooLarge, format!("this text has more than the limit of {TOKENS} tokens"))
        .at(span, "the limit is passed here")
}

pub(super) fn too_deep(span: impl Into<Option<Span>>) -> Box<Problem> {
    Problem::new(Code::NestingTooDeep, format!("this is nested deeper than the limit of {NESTING} levels"))
        .at(span, "")
        .advise("give an inner part a name: a variable, a `def` or a `type`")
}

pub(super) fn too_many_digits(span: impl Into<Option<Span>>) -> Box<Problem> {
    Problem::new(Code::NumberTooLong, format!("this number has more than the limit of {DIGITS} digits")).at(span, "")
}

pub(super) fn too_many_imports(span: Option<Span>) -> Box<Problem> {
    Problem::new(Code::TooManyImports, format!("this program imports more than the limit of {IMPORTS} files"))
        .at(span, "")
}
