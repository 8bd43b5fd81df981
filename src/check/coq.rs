//! A derivation as a Coq file, which `ott/proofs/Replay.v` checks against the definitions of `cargo xtask coq`.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::checker::Checker;
use super::typed::Typed;
use crate::code::Code;
use crate::engine::functions::Function;
use crate::engine::tables::{Action, Part, RULES, Step, Tree};
use crate::engine::{Derivation, Judgement};
use crate::host::RECALLS;
use crate::problem::{OrProblem, Problem};
use crate::term::{Element, Production, Term, Terms, View, WILDCARD};

/// Rules in a derivation that is shown in any style.
pub(super) const MOST_RULES: usize = 20_000;
/// Types are spelt out, and a small program can have a huge one.
const MOST_BYTES: usize = 16 << 20;
/// A long sequence is as deep as it is long, so the indentation stops here.
const MOST_INDENT: usize = 40;

struct Exporter<'a> {
    terms: &'a mut Terms,
    typed: &'a Typed,
    /// The function that was asked for.
    root: Term,
    rules: usize,
    /// Each production that some rule applies one of [`RECALLS`] to.
    recalled: Vec<(Production, Function, &'static str)>,
    /// What the lemmas assume: the program, and the answers of the host.
    hypotheses: Vec<String>,
}

/// A lemma for the function in its context, after one for each function that it reaches.
pub(super) fn document(terms: &mut Terms, typed: &Typed, root: [Term; 2]) -> OrProblem<String> {
    let mut exporter = Exporter { terms, typed, root: root[1], rules: 0, recalled: recalled(), hypotheses: Vec::new() };
    // A function calls only earlier ones, so by their positions each comes before its callers.
    let (mut pending, mut seen, mut lemmas) = (vec![root], BTreeSet::new(), Vec::new());
    while let Some([context, name]) = pending.pop() {
        let Some(position) = typed.declarations.position(name) else { continue };
        if seen.insert((position, context.id())) {
            let (claim, tree) = (exporter.declare(context, position)?, &mut String::new());
            pending.extend(exporter.tree(Judgement::typing_def, &[context, name], position, 1, tree)?);
            lemmas.push((position, claim, std::mem::take(tree)));
        }
    }
    lemmas.sort_by_key(|&(position, ..)| position);
    let mut text = "From Albert Require Import Replay.\nImport Syntax.\n\nSection Program.\n".to_owned();
    // Writing to a string cannot fail.
    for (number, hypothesis) in exporter.hypotheses.iter().enumerate() {
        let _ = writeln!(text, "\nHypothesis given_{number} : {hypothesis}.");
    }
    for (number, (_, claim, tree)) in lemmas.iter().enumerate() {
        let is_last = number + 1 == lemmas.len();
        let _ = match is_last {
            true => write!(text, "\nTheorem well_typed : {claim}.\nProof.\n  replay ({tree}).\nQed.\n"),
            false => write!(text, "\nLet callee_{number} : {claim}.\nProof.\n  replay ({tree}).\nQed.\n"),
        };
    }
    Ok(text + "\nEnd Program.\n")
}

pub(super) fn too_many_rules(terms: &Terms, function: Term) -> Box<Problem> {
    let name = terms.spelling(function);
    let message =
        format!("the derivation of `{name}` has more than {MOST_RULES} rules, which is the limit for showing one");
    Problem::new(Code::Limit, message).at(terms.span(function), "")
}

impl Exporter<'_> {
    /// Assumes that the function is declared, and gives the claim that it is well typed.
    fn declare(&mut self, context: Term, position: usize) -> OrProblem<String> {
        let function = &self.typed.declarations.functions()[position];
        let name = self.text(function.name, context)?;
        let definition = self.text(function.definition, context)?;
        self.assume(format!("formula_is_function {name}"));
        let declared = format!("decl_definition {name} =");
        if self.hypotheses.iter().any(|it| it.starts_with(&declared) && !it.ends_with(&definition)) {
            let message = format!("{name} has other types in another context, which Coq's definitions cannot say");
            return Err(Problem::new(Code::Limit, message).at(self.terms.span(function.name), ""));
        }
        self.assume(format!("{declared}\n  Some {definition}"));
        Ok(format!("typing_def {} {name}", self.text(context, context)?))
    }

    fn assume(&mut self, hypothesis: String) {
        if !self.hypotheses.contains(&hypothesis) {
            self.hypotheses.push(hypothesis);
        }
    }

    /// Writes the rules that derive a judgement, and gives the functions that they call.
    fn tree(
        &mut self,
        judgement: Judgement,
        inputs: &[Term],
        position: usize,
        indent: usize,
        text: &mut String,
    ) -> OrProblem<Vec<[Term; 2]>> {
        let mut checker = Checker::resume(self.terms, self.typed);
        checker.machine.host.visible = position;
        checker.machine.derivation = Some(Derivation::default());
        checker.require::<0>(judgement, inputs)?;
        let derivation = checker.machine.derivation.take().unwrap_or_default();
        let calls = checker.machine.obligations.drain(..).filter_map(|(_, inputs)| inputs.try_into().ok()).collect();
        let (mut open, mut skipped) = (0, None);
        for entry in derivation.entries() {
            // Coq drops a wildcard by itself, as the engine does.
            skipped = skipped.filter(|&depth| depth < entry.depth);
            skipped =
                skipped.or(self.is_discard(entry.inputs[entry.rule.judgement.info().subject]).then_some(entry.depth));
            if skipped.is_some() {
                continue;
            }
            self.rules += 1;
            if self.rules > MOST_RULES {
                return Err(too_many_rules(self.terms, self.root));
            }
            text.push_str(&"]".repeat(open - entry.depth));
            if entry.depth > 0 {
                let separator = if text.ends_with('[') { "" } else { ";" };
                let _ = write!(text, "{separator}\n{:1$}", "", (2 * (indent + entry.depth)).min(MOST_INDENT));
            }
            open = entry.depth + usize::from(!entry.is_repeat);
            match entry.is_repeat {
                true => drop(self.tree(entry.rule.judgement, entry.inputs, position, indent + entry.depth, text)?),
                false => text.extend(["By ", entry.rule.name, " ["]),
            }
        }
        text.push_str(&"]".repeat(open));
        Ok(calls)
    }

    fn is_discard(&self, subject: Term) -> bool {
        let operand = |(wildcard, production)| self.terms.parts(subject, production).map(|[name]| (name, wildcard));
        WILDCARD.and_then(operand).is_some_and(|(name, wildcard)| self.terms.spelling(name) == wildcard)
    }

    fn text(&mut self, term: Term, context: Term) -> OrProblem<String> {
        let mut text = String::new();
        self.term(term, context, &mut text)?;
        Ok(text)
    }

    fn term(&mut self, term: Term, context: Term, text: &mut String) -> OrProblem<()> {
        let refuse = |message: &str| Err(Problem::new(Code::Limit, message).at(self.terms.span(self.root), ""));
        let _ = match self.terms.view(term) {
            _ if text.len() > MOST_BYTES => return refuse("this function is too large to be written for Coq"),
            View::Node(production, _) => {
                return stacker::maybe_grow(1 << 16, 1 << 22, || self.node(production, term, context, text));
            }
            View::Name(word) | View::Text(word) => write!(text, "\"{}\"", word.replace('"', "\"\"")),
            View::Number(number) => write!(text, "({number})%Z"),
            View::Bytes(bytes) => {
                write!(
                    text,
                    "[{}]",
                    bytes.iter().map(|byte| format!("Byte.x{byte:02x}")).collect::<Vec<_>>().join("; ")
                )
            }
            View::Bottom | View::List(_) | View::Opaque(_) => {
                return refuse("this function holds data that Coq cannot write");
            }
        };
        Ok(())
    }

    fn node(&mut self, production: Production, term: Term, context: Term, text: &mut String) -> OrProblem<()> {
        let recalls: Vec<_> = self.recalled.iter().filter(|it| it.0 == production).map(|it| (it.1, it.2)).collect();
        text.extend(recalls.iter().rev().map(|(_, wrapper)| format!("({wrapper} ")));
        let (children, _) = (self.terms.children(term).to_vec(), write!(text, "({production:?}"));
        for (element, &child) in production.info().children().zip(&children) {
            text.push(' ');
            match element {
                Element::List { .. } => self.rows(child, element.row_width().unwrap_or(1), context, text)?,
                _ => self.term(child, context, text)?,
            }
        }
        text.push(')');
        for (function, _) in recalls {
            let found = function.call(&mut self.typed.host(context), self.terms, &[term]).ok();
            let found = found.map(|ty| self.text(ty, context)).transpose()?;
            text.push_str(&found.map_or(" None)".to_owned(), |ty| format!(" (Some {ty}))")));
        }
        if let (Production::arg_literal, &[literal, ty]) = (production, children.as_slice()) {
            let valid = format!("formula_is_valid {} {}", self.text(literal, context)?, self.text(ty, context)?);
            self.assume(valid);
        }
        Ok(())
    }

    fn rows(&mut self, list: Term, width: usize, context: Term, text: &mut String) -> OrProblem<()> {
        let items = self.terms.children(list).to_vec();
        text.push('[');
        for (position, &item) in items.iter().enumerate() {
            text.push_str(match (position, position % width) {
                (0, _) => "(",
                (_, 0) => "); (",
                _ => ", ",
            });
            self.term(item, context, text)?;
        }
        text.push_str(if items.is_empty() { "]" } else { ")]" });
        Ok(())
    }
}

fn recalled() -> Vec<(Production, Function, &'static str)> {
    let asks = |(function, wrapper): (Function, &'static str)| {
        let rules = RULES.iter().copied().flatten().filter(|rule| rule.replaced_in.is_none());
        let asking = rules.filter(|rule| calls(rule.outputs, function) || steps_call(rule.steps, function));
        let heads: BTreeSet<_> = asking.filter_map(|rule| rule.head()).collect();
        heads.into_iter().map(move |head| (head, function, wrapper))
    };
    RECALLS.into_iter().flat_map(asks).collect()
}

fn steps_call(steps: &[Step], function: Function) -> bool {
    steps.iter().any(|step| match &step.action {
        Action::Derive(_, trees, _) | Action::Test(_, trees) => calls(*trees, function),
        Action::Match(value, pattern) => calls([value, pattern], function),
        Action::Not(inner) | Action::Each(_, inner) | Action::Closed(inner) => steps_call(inner, function),
        _ => false,
    })
}

fn calls<'t>(trees: impl IntoIterator<Item = &'t Tree>, function: Function) -> bool {
    trees.into_iter().any(|tree| match tree {
        Tree::Call(called, _) if *called as usize == function as usize => true,
        Tree::Call(_, children) | Tree::Node(_, children) => calls(*children, function),
        Tree::List(parts) => parts.iter().any(|(Part::Row(row) | Part::Rows { row, .. })| calls(*row, function)),
        _ => false,
    })
}
