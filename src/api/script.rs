//! A compiled contract.

use std::collections::BTreeMap;
use std::fmt;

use rustc_hash::FxHashSet;
use serde_json::{Map, json};

use super::diagnostic::{Diagnostic, Error, Severity};
use super::program::Work;
use super::span::{Locator, Span};
use super::{Michelson, Program, Proof, Proved};
use crate::code::Code;
use crate::compile::{self, Compiled, MergedOrigins, Verification, lower};
use crate::michelson::limits::MAX_OPERATION_SIZE;
use crate::michelson::{self, Constants, Located, Micheline, Role};
use crate::problem::{OrProblem, Problem};
use crate::source::{self, Sources};
use crate::term::Place;

/// How hard the compiler works. The script does the same at every level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Level {
    /// `-O0`: every variable on the stack in the order of the names. It is the reference for the optimiser.
    Naive,
    /// `-O1`: as small as the compiler can make it quickly.
    #[default]
    Optimised,
    /// `-O2`: the same passes with a far longer search, of up to about a minute.
    Smallest,
}

/// A well-typed Michelson script. It displays as the text of a `.tz` file.
#[derive(Clone)]
pub struct Script {
    michelson: Michelson,
    size: usize,
    warnings: Vec<Diagnostic>,
    fallbacks: Vec<Fallback>,
    /// For each node, in prefix order.
    origins: Vec<Option<u32>>,
    merged: MergedOrigins,
    /// Of each origin that is not a merged one. The others have the span of the `contract`'s name.
    spans: BTreeMap<u32, source::Span>,
    contract: Option<source::Span>,
    /// What a script that was read has in place of origins. Its global constants are expanded here.
    written: Option<Located>,
    constants: Constants,
    sources: Sources,
    proved: Proved,
}

/// Code that the optimiser had to leave as it is at `-O0`. It is as correct, only larger.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fallback {
    /// `main`, the name of a view, or `fun`; `None` for the whole script.
    pub routine: Option<String>,
    /// Why, for people to read.
    pub reason: String,
}

/// Where the instructions of a [`Script`] come from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SourceMap {
    /// In the order of the script.
    pub instructions: Vec<Mapping>,
}

/// An instruction and its place in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mapping {
    /// Its number among the script's nodes, in prefix order from 0. The chain reports a failure at this `location`.
    pub node: usize,
    /// Its name, such as `ADD`.
    pub prim: &'static str,
    /// What it was compiled from.
    pub span: Span,
    /// The other places that it stands for, if the optimiser wrote the code of several once.
    pub also: Vec<Span>,
}

impl Program {
    /// Compiles the contract, with its views, and tries to prove an optimised script equivalent to the `-O0` one.
    ///
    /// # Errors
    /// The program has no contract, or it is over one of Michelson's limits or the compiler's; or the two scripts are
    /// found to differ, which is a bug in the compiler.
    pub fn compile(&self, level: Level) -> Result<Script, Error> {
        self.compile_with_proof(level, Proof::Attempt)
    }

    /// The script alone, at one of the compiler's own levels.
    pub(super) fn unproved(&self, level: compile::Level) -> Result<Micheline, Error> {
        self.work(|work| {
            let compiled = compile::script(work.lowered()?, level, Verification::Script);
            compiled.map(|it| it.script.to_micheline()).map_err(|error| lower::problem(&work.terms, &error))
        })
    }

    pub(super) fn compile_with(&self, level: Level, verification: Verification, proof: Proof) -> Result<Script, Error> {
        self.work(|work| {
            let compiled @ Compiled { script, merged, fallbacks } = work.compiled(level, verification)?;
            let (michelson, is_tried) = (script.to_micheline(), level != Level::Naive && proof != Proof::Skip);
            let not_proved = if is_tried { work.prove(compiled, &michelson, proof)? } else { None };
            let proved = match not_proved {
                _ if !is_tried => Proved::Skipped,
                Some(_) => Proved::Unknown,
                None => Proved::Equivalent,
            };
            let fallback =
                |it: &compile::Fallback| Fallback { routine: it.routine().map(str::to_owned), reason: it.reason() };
            let contract = work.terms.span(work.typed.require_contract()?.function.name);
            let origins = script.origins();
            let places = origins.iter().flatten().map(|&origin| merged.first(origin)).chain(merged.all_sources());
            let spans = places.filter_map(|place| Some((place, work.terms.span_of(Place(place))?))).collect();
            let size = script.binary_size();
            let too_large = (size > MAX_OPERATION_SIZE).then(|| too_large(size, level, contract));
            let own = too_large.into_iter().chain(not_proved).collect();
            Ok(Script {
                michelson: Michelson(michelson),
                size,
                warnings: [self.warnings(), Diagnostic::all(Severity::Warning, own, &work.sources)].concat(),
                fallbacks: fallbacks.iter().map(fallback).collect(),
                origins,
                merged: merged.clone(),
                spans,
                contract,
                written: None,
                constants: Constants::default(),
                sources: work.sources.clone(),
                proved,
            })
        })
    }
}

impl<'p> Work<'p> {
    pub fn lowered(&mut self) -> OrProblem<&'p compile::ir::Program> {
        let first = |problems: Vec<Problem>| {
            Err(problems
                .into_iter()
                .next()
                .map_or_else(|| Problem::new(Code::CompilerBug, "lowering failed"), Box::new))
        };
        let lower = || lower::program(&mut self.terms, &self.typed).unwrap_or_else(first);
        self.lowered.get_or_init(lower).as_ref().map_err(Clone::clone)
    }

    pub fn script(&mut self, level: Level) -> OrProblem<&'p michelson::Script> {
        self.compiled(level, Verification::Script).map(|compiled| &compiled.script)
    }

    pub(super) fn compiled(&mut self, level: Level, verification: Verification) -> OrProblem<&'p Compiled> {
        let (level, kept) = match level {
            Level::Naive => (compile::Level::Naive, &self.scripts.naive),
            Level::Optimised => (compile::Level::Optimised, &self.scripts.optimised),
            Level::Smallest => (compile::Level::Searching(compile::Budget::THOROUGH), &self.scripts.smallest),
        };
        if let Some(script) = kept.get().filter(|_| verification == Verification::Script) {
            return Ok(script);
        }
        let script = compile::script(self.lowered()?, level, verification)
            .map_err(|error| lower::problem(&self.terms, &error))?;
        Ok(kept.get_or_init(|| script))
    }
}

fn too_large(size: usize, level: Level, contract: Option<source::Span>) -> Problem {
    *Problem::new(Code::ScriptTooLarge, format!("the script is {size} bytes, which is too large to deploy"))
        .at(contract, "")
        .note(format!("an operation holds at most {MAX_OPERATION_SIZE} bytes, the initial storage included"))
        .advise(match level {
            Level::Naive => "compile without `-O0`",
            Level::Optimised | Level::Smallest => {
                "split the contract, or keep some of its code as lambdas in a big map"
            }
        })
}

impl Script {
    /// `stored` is the script before its `constants` were `expanded`.
    pub(super) fn of_text(
        stored: Micheline,
        expanded: Located,
        constants: Constants,
        warnings: Vec<Diagnostic>,
        sources: Sources,
    ) -> Script {
        let (fallbacks, origins, merged, spans) = Default::default();
        let (size, michelson, contract) = (stored.binary_size(), Michelson(stored), sources.start());
        let (written, proved) = (Some(expanded), Proved::Skipped);
        Script {
            michelson,
            size,
            warnings,
            fallbacks,
            origins,
            merged,
            spans,
            contract,
            written,
            constants,
            sources,
            proved,
        }
    }

    /// A script that is proved equivalent to this one. Its nodes have no places of their own.
    pub(super) fn replaced_by(&self, stored: Micheline, expanded: Micheline, warnings: Vec<Diagnostic>) -> Script {
        let script = Script::of_text(stored, expanded.into(), self.constants.clone(), warnings, self.sources.clone());
        Script { proved: Proved::Equivalent, ..script }
    }

    /// The script as the chain runs it.
    pub(super) fn expanded(&self) -> &Micheline {
        self.written.as_ref().map_or(&self.michelson.0, |written| &written.node)
    }

    pub(super) fn constants(&self) -> &Constants {
        &self.constants
    }

    /// The script as one expression, for its JSON or its bytes.
    pub fn michelson(&self) -> &Michelson {
        &self.michelson
    }

    /// The bytes of its binary encoding.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Those of its [program](Program::warnings), and then its own: that it is too large, is not proved, or
    /// is misaligned.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The code that is not optimised although that was asked for. There is seldom any.
    pub fn fallbacks(&self) -> &[Fallback] {
        &self.fallbacks
    }

    /// Whether it is proved to do what the `-O0` script does, or the script that it was [optimised](Self::optimise) from.
    pub fn proved(&self) -> Proved {
        self.proved
    }

    pub(super) fn sources(&self) -> &Sources {
        &self.sources
    }

    /// Where a node is written, or what it was compiled from.
    pub(super) fn span_of(&self, node: usize) -> Option<source::Span> {
        if let (Some(written), Some(start)) = (&self.written, self.contract)
            && let [michelson::Place::Text { line, column }] =
                written.places(written.node.nodes().skip(node).take(1))[..]
        {
            let text = &self.sources.get(start.file)?.text;
            return Some(source::Span::new(start.file, 0, text.len()).character_at(text, line, column));
        }
        let origin = self.origins.get(node).copied().flatten().map(|origin| self.merged.first(origin));
        origin.and_then(|origin| self.spans.get(&origin).copied()).or(self.contract)
    }

    /// The place of each instruction. One that only moves values may have the place of the contract's name.
    pub fn source_map(&self) -> SourceMap {
        let locator = Locator::new(&self.sources, self.spans.values().copied().chain(self.contract));
        let mut known = BTreeMap::new();
        let mapping = |(node, (micheline, origin)): (usize, (&Micheline, &Option<u32>))| match micheline {
            Micheline::App(prim, ..) if matches!(prim.role(), Role::Plumbing | Role::Computes(_)) => {
                let spans = known.entry(*origin).or_insert_with(|| self.spans_of(*origin, &locator));
                spans.split_first().map(|(span, also)| Mapping {
                    node,
                    prim: prim.name(),
                    span: span.clone(),
                    also: also.to_vec(),
                })
            }
            _ => None,
        };
        SourceMap {
            instructions: self.michelson.0.nodes().zip(&self.origins).enumerate().filter_map(mapping).collect(),
        }
    }

    /// The span of the copy that was kept, and then the others in the order of the source.
    fn spans_of(&self, origin: Option<u32>, locator: &Locator) -> Vec<Span> {
        let places = origin.map(|origin| self.merged.sources(origin)).unwrap_or_default();
        let mut spans = places.iter().filter_map(|place| self.spans.get(place).copied());
        let first = spans.next().or(self.contract);
        let others: BTreeMap<_, _> =
            spans.filter(|span| Some(*span) != first).map(|it| ((it.file, it.start, it.end), it)).collect();
        // Several nodes of a tree may have one origin.
        let mut seen = FxHashSet::default();
        let spans = first.into_iter().chain(others.into_values()).filter_map(|span| locator.span(span));
        spans.filter(|span| seen.insert(span.clone())).collect()
    }
}

impl fmt::Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.michelson.0.to_file_text())
    }
}

impl fmt::Display for Fallback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = self.routine.as_ref().map_or("the script".to_owned(), |routine| format!("`{routine}`"));
        write!(f, "{code} is left as at -O0: {}", self.reason)
    }
}

impl fmt::Debug for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Script").field("michelson", &self.michelson).finish_non_exhaustive()
    }
}

impl SourceMap {
    /// What `--source-map` writes, with an instruction on each line.
    pub fn to_json(&self) -> String {
        let line = |Mapping { node, prim, span, also }: &Mapping| {
            let head = [("node".to_owned(), json!(node)), ("prim".to_owned(), json!(prim))];
            let also = (!also.is_empty()).then(|| ("also".to_owned(), also.iter().map(Span::to_json).collect()));
            json!(head.into_iter().chain(span.to_json()).chain(also).collect::<Map<_, _>>()).to_string()
        };
        let lines: Vec<_> = self.instructions.iter().map(line).collect();
        format!("{{\"version\":1,\"instructions\":[\n{}\n]}}", lines.join(",\n"))
    }
}
