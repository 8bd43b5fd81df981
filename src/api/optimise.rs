//! A smaller script that is proved to do what a given one does.
//!
//! The code and each view are decompiled and compiled one at a time. One is replaced only if the script is then
//! smaller, and is proved equivalent to the script before. So neither the decompiler nor the compiler is trusted.

use super::decompile::{checked, refused};
use super::{Diagnostic, Level, Program, Script, Severity, on_big_stack};
use crate::code::Code;
use crate::compile::{self, Budget};
use crate::decompile::{decompile, decompile_sharing};
use crate::michelson::limits::MUTEZ_PER_BYTE;
use crate::michelson::{Micheline, Prim, Sections, Type, field_annotation, grow};
use crate::problem::{OrProblem, Problem};
use crate::prove::{self, Lambdas, Verdict};

/// What [`Script::optimise`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optimised {
    /// Equivalent to the original, and no larger. It has a warning for each routine that is kept for want of a proof.
    pub script: Script,
    /// The bytes of the original.
    pub original_size: usize,
    /// The code and the views, in the order of the script.
    pub routines: Vec<Routine>,
}

/// What became of the code or of a view.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Routine {
    /// `None` for the code.
    pub view: Option<String>,
    /// The bytes of its instructions in the original, with any global constants expanded.
    pub original_size: usize,
    /// The same now.
    pub size: usize,
    /// Why it is as it was, if it is.
    pub kept: Option<Kept>,
}

/// Why a [`Routine`] is as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kept {
    /// The compiler did no better.
    NotSmaller,
    /// The compiler's code is smaller, but was not proved to do the same.
    NotProved,
    /// It could not be taken through Albert, as when it is over one of Albert's limits.
    NotCompiled,
}

impl Optimised {
    /// What originating the script burns less than the original, in mutez.
    pub fn saved_mutez(&self) -> u64 {
        (self.original_size - self.script.size()) as u64 * MUTEZ_PER_BYTE
    }
}

/// A script as the chain stores it, and with its global constants expanded.
#[derive(Clone)]
struct Version {
    stored: Micheline,
    expanded: Micheline,
}

/// Why a routine is not replaced, and what to warn of.
struct NoGain {
    kept: Kept,
    cause: Option<Box<Problem>>,
}

impl Script {
    /// A script that is as small as the compiler can make it at this level, and is proved equivalent to this one.
    ///
    /// The types of the interface and of events keep their spelling and their annotations. So does every lambda and
    /// every script whose bytes can be seen from outside.
    pub fn optimise(&self, level: Level) -> Optimised {
        on_big_stack(|| {
            let original = self.expanded();
            let mut current = Version { stored: self.michelson().0.clone(), expanded: original.clone() };
            let (mut routines, mut warnings) = (Vec::new(), Vec::new());
            let total: usize = original.children().iter().filter_map(routine_of).map(|it| it.1.binary_size()).sum();
            for (position, section) in original.children().iter().enumerate() {
                let Some((view, code)) = routine_of(section) else { continue };
                let searching =
                    |budget: Budget| compile::Level::Searching(budget.share(code.binary_size() as u64, total as u64));
                let level = match level {
                    Level::Naive => compile::Level::Naive,
                    Level::Optimised => searching(Budget::PATIENT),
                    Level::Smallest => searching(Budget::THOROUGH),
                };
                let mut routine =
                    Routine { view, original_size: code.binary_size(), size: code.binary_size(), kept: None };
                match self.improve(&current, position, level) {
                    Ok((better, size)) => (current, routine.size) = (better, size),
                    Err(NoGain { kept, cause }) => {
                        let node = original.nodes().position(|node| std::ptr::eq(node, section)).unwrap_or(0);
                        warnings.extend(cause.map(|cause| *warning(&routine, &cause).at(self.span_of(node), "")));
                        routine.kept = Some(kept);
                    }
                }
                routines.push(routine);
            }
            let warnings = Diagnostic::all(Severity::Warning, warnings, self.sources());
            let script = self.replaced_by(current.stored, current.expanded, warnings);
            Optimised { script, original_size: self.size(), routines }
        })
    }

    /// The script with better code in the section at this position, and the bytes of that code.
    fn improve(&self, current: &Version, position: usize, level: compile::Level) -> Result<(Version, usize), NoGain> {
        let codes = recompile(&current.expanded, position, level)
            .map_err(|cause| NoGain { kept: Kept::NotCompiled, cause: Some(cause) })?;
        let mut candidates = Vec::from_iter(codes.into_iter().map(|code| {
            let (stored, size) = (self.constants().contract(&code, &self.michelson().0), code.binary_size());
            let stored = with_code(&current.stored, &current.expanded, position, stored);
            (Version { stored, expanded: with_code(&current.expanded, &current.expanded, position, code) }, size)
        }));
        candidates.retain(|(candidate, _)| candidate.stored.binary_size() < current.stored.binary_size());
        candidates.sort_by_cached_key(|(candidate, _)| candidate.stored.binary_size());
        let mut first_cause = None;
        for (candidate, size) in candidates {
            match proof(&current.expanded, &candidate.expanded) {
                Ok(()) => return Ok((candidate, size)),
                // A wrong result must come to light, even if another would do.
                Err(bug) if bug.code == Code::CompilerBug => {
                    return Err(NoGain { kept: Kept::NotProved, cause: Some(bug) });
                }
                Err(cause) => _ = first_cause.get_or_insert(cause),
            }
        }
        Err(NoGain { kept: if first_cause.is_some() { Kept::NotProved } else { Kept::NotSmaller }, cause: first_cause })
    }
}

/// The name of a view, or none for the code, and its instructions.
fn routine_of(section: &Micheline) -> Option<(Option<String>, &Micheline)> {
    match (section, section.children()) {
        (Micheline::App(Prim::code, ..), [code]) => Some((None, code)),
        (_, [Micheline::String(name), _, _, code]) => Some((Some(name.clone()), code)),
        _ => None,
    }
}

fn proof(original: &Micheline, candidate: &Micheline) -> OrProblem<()> {
    let bug = |what: &str| {
        Problem::new(Code::CompilerBug, format!("the compiler's code {what}")).advise("please report this")
    };
    match prove::compare([original, candidate], Lambdas::Bytes, prove::WORK) {
        Ok(Verdict::Equivalent) => Ok(()),
        Ok(Verdict::Unknown(stop)) => {
            Err(Problem::new(Code::NotProved, "the smaller code is not proved to do the same")
                .note(super::equivalence::reason(&stop)))
        }
        Ok(Verdict::Different(_) | Verdict::OtherInterface(_)) => Err(bug("does something else")),
        Err(_) => Err(bug("is not well typed")),
    }
}

fn warning(routine: &Routine, cause: &Problem) -> Box<Problem> {
    let subject = routine.view.as_ref().map_or("the code".to_owned(), |name| format!("the view `{name}`"));
    Box::new(Problem { message: format!("{subject} stays as it was: {}", cause.message), ..cause.clone() })
}

/// The compiler's code for the section at this position, from each way to decompile it.
fn recompile(script: &Micheline, position: usize, level: compile::Level) -> OrProblem<Vec<Micheline>> {
    let idle = [Micheline::app(Prim::CDR, []), Micheline::app(Prim::NIL, [Micheline::app(Prim::operation, [])])];
    let idle = Micheline::app(Prim::code, [Micheline::seq(idle.into_iter().chain([Micheline::app(Prim::PAIR, [])]))]);
    let alone = script.children().iter().enumerate().filter_map(|(at, section)| match section {
        Micheline::App(Prim::view, ..) if at != position => None,
        Micheline::App(Prim::code, ..) if at != position => Some(idle.clone()),
        _ => Some(section.clone()),
    });
    let alone = Micheline::seq(alone);
    let untyped =
        Vec::from_iter(alone.nodes().filter(|it| is_emit(it) && it.children().is_empty()).map(field_annotation));
    let compile = |program: &Program, level| -> OrProblem<Micheline> {
        let compiled = program.unproved(level).map_err(refused)?;
        let sections = Sections::of(&compiled).ok_or_else(|| Problem::new(Code::CompilerBug, "there is no script"))?;
        Ok(without_event_types(sections.views.first().map_or(sections.code, |(_, [.., code])| code), &untyped))
    };
    let quick = if level == compile::Level::Naive { level } else { compile::Level::Optimised };
    let trees = [decompile(&alone)].into_iter().chain(decompile_sharing(&alone));
    let compiled = trees.map(|tree| checked(tree).and_then(|(_, program)| Ok((compile(&program, quick)?, program))));
    let compiled = compiled.collect::<OrProblem<Vec<_>>>()?;
    // A long search is worth its time only for the best of them.
    let best = compiled.iter().min_by_key(|(code, _)| code.binary_size()).filter(|_| level != quick);
    let searched = best.map(|(_, program)| compile(program, level)).transpose()?;
    Ok(compiled.into_iter().map(|(code, _)| code).chain(searched).collect())
}

fn is_emit(node: &Micheline) -> bool {
    matches!(node, Micheline::App(Prim::EMIT, ..))
}

/// The compiler gives every `EMIT` a type. Under these tags, one that the protocol would fill in anyway is left out again.
fn without_event_types(node: &Micheline, tags: &[Option<&str>]) -> Micheline {
    let is_filled_in = |ty: &Micheline| Type::from_micheline(ty).is_ok_and(|it| it.to_canonical_micheline() == *ty);
    match node {
        Micheline::App(Prim::PUSH | Prim::CREATE_CONTRACT, ..) => node.clone(),
        _ if is_emit(node) && tags.contains(&field_annotation(node)) && node.children().iter().all(is_filled_in) => {
            node.with_children([].into_iter().collect())
        }
        _ => node.with_children(node.children().iter().map(|it| grow(|| without_event_types(it, tags))).collect()),
    }
}

/// The script with other code in one section. A global constant on the way to that code gives way to its expansion.
fn with_code(script: &Micheline, expanded: &Micheline, position: usize, code: Micheline) -> Micheline {
    let open = |node: &Micheline, expanded: &Micheline| {
        if matches!(node, Micheline::App(Prim::constant, ..)) { expanded.clone() } else { node.clone() }
    };
    let replace = |node: &Micheline, position: usize, new: Micheline| {
        let children = node.children().iter().enumerate().map(|(at, old)| if at == position { &new } else { old });
        node.with_children(children.cloned().collect())
    };
    let script = open(script, expanded);
    let section = open(&script.children()[position], &expanded.children()[position]);
    replace(&script, position, replace(&section, section.children().len() - 1, code))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn code_that_differs_or_is_not_proved_does_not_replace_the_original() {
        let script = |code: &str| {
            let text =
                format!("{{ parameter (list nat); storage nat; code {{ UNPAIR; {code}; NIL operation; PAIR }} }}");
            Micheline::from_text(&text).unwrap()
        };
        let verdict = |code| proof(&script("SIZE; ADD"), &script(code)).map_err(|problem| problem.code);
        assert_eq!(verdict("SIZE; SWAP; ADD"), Ok(()));
        assert_eq!(verdict("SIZE; MUL"), Err(Code::CompilerBug));
        assert_eq!(verdict("ITER { DROP; PUSH nat 1; ADD }"), Err(Code::NotProved));
    }
}
