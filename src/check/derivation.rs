//! One function's typing derivation, with its environments.

use std::fmt::Write;

use super::checker::Checker;
use super::coq::{self, MOST_RULES, too_many_rules};
use super::latex::{self, Line};
use super::typed::Typed;
use crate::describe::{Describer, Token, join};
use crate::engine::tables::Mode;
use crate::engine::{Derivation, Entry, Judgement, Snapshot, Variable};
use crate::problem::OrProblem;
use crate::term::{Element, Term, Terms};

/// The characters shown of a piece of code. The premises show the rest.
const CODE_WIDTH: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Text,
    Latex,
    Coq,
}

pub fn derivation(terms: &mut Terms, typed: &Typed, function: &str, style: Style) -> OrProblem<String> {
    let name = terms.name(function);
    let mut checker = Checker::resume(terms, typed);
    let position = typed.declarations.position(name);
    let Some(&(position, context)) = typed.instances.iter().find(|&&(instance, _)| Some(instance) == position) else {
        return Err(checker.unknown_function(name));
    };
    checker.machine.host.visible = position;
    let inputs = [context, typed.declarations.functions()[position].name];
    let mut entries = typed.derivation.entries().skip_while(|entry| entry.inputs != inputs).skip(1);
    if entries.by_ref().take(MOST_RULES).all(|entry| entry.depth > 0) && entries.next().is_some() {
        return Err(too_many_rules(checker.machine.terms, inputs[1]));
    }
    let write = match style {
        Style::Text => text,
        Style::Latex => latex::document,
        Style::Coq => return coq::document(terms, typed, inputs),
    };
    checker.machine.derivation = Some(Derivation::with_environments());
    checker.require::<0>(Judgement::typing_def, &inputs)?;
    let derivation = checker.machine.derivation.take().unwrap_or_default();
    let describer = checker.machine.host.describer(checker.machine.terms);
    let lines: Vec<_> = derivation.entries().map(|entry| line(describer, entry)).collect();
    Ok(write(&lines, &describer.text(context)))
}

fn line(describer: Describer, entry: Entry) -> Line {
    let info = entry.rule.judgement.info();
    let is_instruction = info.consumes && info.modes.contains(&Mode::Produces);
    let Snapshot { before, after } = entry.snapshot.cloned().unwrap_or_default();
    // An instruction shows its frame too. Other judgements show what they consume or produce.
    let less = |these: &[Variable], those: &[Variable]| {
        let stays = |one: &Variable| those.iter().any(|other| other.name == one.name);
        environment(describer, these.iter().filter(|variable| is_instruction || !stays(variable)).collect())
    };
    let (mut inputs, mut outputs, mut modes) = (entry.inputs.iter(), entry.outputs.iter(), info.modes.iter());
    let mut tokens = Vec::new();
    for element in info.form {
        let mode = if let Element::Terminal(text) = element { Err(text) } else { Ok(modes.next()) };
        let next = |terms: &mut std::slice::Iter<Term>| {
            terms.next().map(|&term| position(describer, element, term)).unwrap_or_default()
        };
        tokens.extend(match (mode, &after) {
            (Err(text), _) => vec![Token::Terminal(text)],
            (Ok(Some(Mode::Consumes)), after) => less(&before, after.as_deref().unwrap_or_default()),
            (Ok(Some(Mode::Produces)), Some(after)) => less(after, &before),
            (Ok(Some(Mode::Produces)), None) => describer.tokens(Term::BOTTOM),
            (Ok(Some(Mode::Out)), _) => next(&mut outputs),
            (Ok(_), _) => next(&mut inputs),
        });
    }
    Line { rule: entry.rule.name, depth: entry.depth, tokens, is_instruction, is_repeat: entry.is_repeat }
}

fn position(describer: Describer, element: &Element, term: Term) -> Vec<Token> {
    match element {
        Element::Child(child) if child.sort == crate::term::Sort::context => vec![Token::Terminal("G")],
        Element::List { separator, .. } => {
            let items = describer.terms.children(term).iter().map(|&item| describer.brief(item));
            items.collect::<Vec<_>>().join(&Token::Terminal(separator.unwrap_or_default()))
        }
        _ if describer.terms.is_interned(term) => describer.brief(term),
        _ => Describer { width: CODE_WIDTH, ..describer }.tokens(term),
    }
}

fn environment(describer: Describer, mut variables: Vec<&Variable>) -> Vec<Token> {
    variables.sort_by_key(|variable| describer.terms.spelling(variable.name));
    let field = |variable: &&Variable| {
        [describer.tokens(variable.name), describer.brief(variable.content)].join(&Token::Terminal(":"))
    };
    let fields = variables.iter().map(field).collect::<Vec<_>>().join(&Token::Terminal(";"));
    [vec![Token::Terminal("{")], fields, vec![Token::Terminal("}")]].concat()
}

/// Each conclusion stands above its premises. A chain of one rule, such as a sequence, is not indented further.
fn text(lines: &[Line], context: &str) -> String {
    let mut text = format!("G = {context}\n");
    let mut above: Vec<(&Line, usize)> = Vec::new();
    for line in lines {
        above.truncate(line.depth);
        let is_chained = |parent: &Line| line.is_instruction && parent.rule == line.rule;
        let indent = above.last().map_or(0, |&(parent, indent)| indent + if is_chained(parent) { 0 } else { 2 });
        let repeat = if line.is_repeat { ", as above" } else { "" };
        // Writing to a string cannot fail.
        let _ = writeln!(text, "{:indent$}{}   [{}{repeat}]", "", join(&line.tokens), line.rule);
        above.push((line, indent));
    }
    text
}
