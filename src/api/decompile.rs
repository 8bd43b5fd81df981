//! A script as an Albert program.

use super::{Error, Program, Script, Source, check, on_big_stack};
use crate::code::Code;
use crate::decompile::{Refusal, decompile};
use crate::problem::{OrProblem, Problem};
use crate::syntax::ast;

impl Script {
    /// The formatted text of a program that compiles to a script with the same entrypoints, views and layout. It has
    /// been type-checked. It is meant to do the same too, which [`Script::compare`] can prove.
    ///
    /// # Errors
    /// The program would be over one of Albert's limits, which are not all as wide as Michelson's.
    pub fn decompile(&self) -> Result<String, Error> {
        let decompiled = on_big_stack(|| checked(decompile(self.expanded()))).map(|(source, _)| source);
        let source = decompiled.map_err(|it| Error::located(vec![*it.at(self.span_of(0), "")], self.sources()))?;
        super::format(&source)
    }
}

pub(super) fn checked(decompiled: Result<ast::Program, Refusal>) -> OrProblem<(Source, Program)> {
    let tree = decompiled.map_err(|refusal| {
        let code = match refusal {
            Refusal::TooLarge => Code::Limit,
            Refusal::NumberTooLong => Code::NumberTooLong,
            Refusal::Bug(_) => Code::CompilerBug,
        };
        Problem::new(code, refusal.to_string())
    })?;
    let source = Source::ast("<decompiled>", &tree).map_err(refused)?;
    check(&source).map(|program| (source, program)).map_err(refused)
}

/// An error in the decompiled program, as one about the script. Anything but a limit is the decompiler's fault.
pub(super) fn refused(error: Error) -> Box<Problem> {
    const LIMITS: [Code; 7] = [
        Code::SourceTooLarge,
        Code::NestingTooDeep,
        Code::NumberTooLong,
        Code::TypeTooLarge,
        Code::StackTooDeep,
        Code::InliningTooLarge,
        Code::Limit,
    ];
    let first = error.diagnostics().first();
    let limit = first.and_then(|first| Some((first, LIMITS.into_iter().find(|code| code.name() == first.code)?)));
    match limit {
        Some((first, code)) => Problem::new(code, "the script is over one of Albert's limits").note(&first.message),
        None => Problem::new(Code::CompilerBug, "the decompiled program is refused")
            .note(first.map(ToString::to_string).unwrap_or_default())
            .advise("please report this"),
    }
}
