//! The small changes that can be made to the text of a rule.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use crate::ott::fragments::Requirements;
use crate::ott::model::{Element, Node, Production, Rule, Sort, Source, Span, Spec, Term};
use crate::regen::rules::is_structural;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Operator,
    Constant,
    Type,
    Instruction,
    Premise,
}

impl Kind {
    pub const ALL: [Self; 5] = [Self::Operator, Self::Constant, Self::Type, Self::Instruction, Self::Premise];
}

pub struct Mutant {
    pub kind: Kind,
    pub rule: String,
    span: Span,
    new: String,
    /// Its place in the order of the seed. Only its own rule decides it, so a change elsewhere leaves it alone.
    rank: u64,
}

impl Mutant {
    /// `ott/base.ott:12 eval_f_dup: old -> new`.
    pub fn describe(&self, spec: &Spec) -> String {
        let (source, old) = (spec.source(self.span.file), spec.text(self.span).trim_end());
        let line = source.text[..self.span.end - 1].matches('\n').count() + 1;
        let change = match self.kind {
            Kind::Premise => format!("without `{}`", old.lines().last().unwrap_or_default()),
            _ => format!("`{old}` becomes `{}`", self.new),
        };
        format!("{}:{line} {}: {change}", source.path, self.rule)
    }

    pub fn sources(&self, spec: &Spec) -> Vec<Source> {
        let mut sources = spec.sources.clone();
        sources[self.span.file.0].text.replace_range(self.span.range(), &self.new);
        sources
    }
}

fn hash(what: impl Hash) -> u64 {
    let mut hasher = FxHasher::default();
    what.hash(&mut hasher);
    fastrand::Rng::with_seed(hasher.finish()).u64(..)
}

/// One mutant for each place of each rule that runs, in an order that the seed decides.
pub fn all(spec: &Spec, seed: u64) -> Vec<Mutant> {
    let requirements = Requirements::of(&spec.sources);
    let mut mutants = Vec::new();
    for rule in spec.rules.iter().filter(|rule| !is_structural(rule)) {
        let visible = requirements.closure(rule.span.file);
        let mut add = |kind, span: Span, choices: Vec<String>| {
            let rank = hash((seed, &rule.name, kind, rule.span.end - span.start, span.range().len()));
            let new = choices.into_iter().min_by_key(|new| hash((rank, new)));
            mutants.extend(new.map(|new| Mutant { kind, rule: rule.name.clone(), span, new, rank }));
        };
        premises(spec, rule).for_each(|span| add(Kind::Premise, span, vec![String::new()]));
        for clause in rule.clauses() {
            clause.term.walk(&mut |term| match term {
                Term::Concrete(numeral) => add(Kind::Constant, numeral.span, neighbours(&numeral.text)),
                Term::Node(node) => {
                    let others = siblings(spec, node).filter(|other| visible.contains(&other.span.file));
                    add(kind(spec, node), node.span, others.map(|other| spelt(spec, other, node)).collect());
                }
                _ => {}
            });
        }
    }
    mutants.sort_by_key(|mutant| mutant.rank);
    mutants
}

/// Each with its directives and its line break.
fn premises<'a>(spec: &'a Spec, rule: &'a Rule) -> impl Iterator<Item = Span> {
    rule.premises.iter().map(|premise| {
        let text = &spec.source(premise.span.file).text;
        let is_its_own = |name: &str| matches!(name, "error" | "help" | "hidden");
        let own = premise.directives.iter().rev().take_while(|directive| is_its_own(&directive.name));
        let start = own.last().map_or(premise.span.start, |directive| directive.span.start);
        let end = text[premise.span.end..].find('\n').map_or(text.len(), |rest| premise.span.end + rest + 1);
        Span::new(premise.span.file, start..end)
    })
}

fn neighbours(numeral: &str) -> Vec<String> {
    let number = numeral.parse::<u128>().ok();
    let both = [number.and_then(|it| it.checked_sub(1)), number.and_then(|it| it.checked_add(1))];
    both.into_iter().flatten().map(|it| it.to_string()).collect()
}

/// The sorts of its children, unless it has a dot form, or nothing of its own to change.
fn shape(production: &Production) -> Option<Vec<Sort>> {
    let has_terminal = production.fields().count() < production.elements.len();
    let sort = |field: &Element| if let Element::Var(var) = field { Some(var.sort) } else { None };
    production.fields().map(sort).collect::<Option<_>>().filter(|_| has_terminal && production.defn.is_none())
}

/// The other productions of its nonterminal that take the same children.
fn siblings<'a>(spec: &'a Spec, node: &'a Node) -> impl Iterator<Item = &'a Production> {
    let own = &spec[node.production];
    let others = spec[own.nonterminal].productions.iter().filter(|&&other| other != node.production);
    let is_group = |production: &Production| production.short_name == "group";
    others
        .map(|&other| &spec[other])
        .filter(move |other| shape(own).is_some() && shape(other) == shape(own) && !is_group(own) && !is_group(other))
}

fn kind(spec: &Spec, node: &Node) -> Kind {
    match spec[spec[node.production].nonterminal].name.as_str() {
        "ty" => Kind::Type,
        "op" => Kind::Instruction,
        "f" | "comparison" => Kind::Operator,
        _ if node.children.is_empty() => Kind::Constant,
        _ => Kind::Operator,
    }
}

/// A production with the children of a node.
fn spelt(spec: &Spec, production: &Production, node: &Node) -> String {
    let mut children = node.children.iter().map(|child| spec.text(child.span()));
    let words = production.elements.iter().filter_map(|element| match element {
        Element::Terminal(terminal) => Some(terminal.text.as_str()),
        _ => children.next(),
    });
    words.collect::<Vec<_>>().join(" ")
}
