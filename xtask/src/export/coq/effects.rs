//! What each judgement does besides relating its positions, found from the directives and from the rules that it
//! reaches.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::algo::has_path_connecting;
use petgraph::graphmap::DiGraphMap;

use crate::ott::diagnostic::Diagnostic;
use crate::ott::model::{DefnId, Element, NonterminalId, ProductionId, Sort, Var};
use crate::regen::language::{Kind, Language, directive};
use crate::regen::rules::Tables;
use crate::regen::rules::model::{Action, Ending, Part, Rule, Step, Tree};

/// What a judgement is given besides its inputs, and hands on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Thread {
    /// The variables, as the fields of this production of records.
    Variables(ProductionId),
    /// Those, and whether the code so far finishes.
    Flow(ProductionId),
    /// Only whether it finishes.
    Status,
}

/// A function such as `operand of`, which gives a position of the judgement that typed its argument.
pub struct Recall {
    pub function: ProductionId,
    /// The nonterminal of its argument, and the constructor that pairs one with what is recalled of it.
    pub subject: NonterminalId,
    pub wrapper: String,
    pub judgement: DefnId,
    pub position: usize,
    /// Of a position that is a list, it gives the last item and not the first.
    pub is_last: bool,
    /// The productions that some rule applies it to.
    pub asked: BTreeSet<ProductionId>,
}

pub struct Effects<'a> {
    /// Those that run: not the replaced ones, nor the definitions of abbreviations, which are expanded where they
    /// stand.
    pub rules: Vec<&'a Rule>,
    pub threads: BTreeMap<DefnId, Thread>,
    /// The judgements that may end the whole call.
    pub aborting: BTreeSet<DefnId>,
    /// Those that make fresh names, and so need the number of the derivation.
    pub numbered: BTreeSet<DefnId>,
    pub recalls: Vec<Recall>,
    tables: &'a Tables,
    calls: DiGraphMap<DefnId, ()>,
}

impl<'a> Effects<'a> {
    pub fn new(language: &Language, tables: &'a Tables, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let is_abbreviation = |tree: &Tree| matches!(tree, Tree::Node(it, _) if *language.kind(*it) == Kind::Macro);
        let runs = |rule: &&Rule| rule.replaced_in.is_none() && !mentions(rule, is_abbreviation);
        let rules: Vec<_> = tables.rules.iter().filter(runs).collect();
        let recalls = recalls(language, &rules, diagnostics);
        let (threads, aborting, numbered, calls) = Default::default();
        let mut effects = Self { rules, threads, aborting, numbered, recalls, tables, calls };
        for rule in effects.rules.clone() {
            for callee in effects.callees(rule, rule.steps.iter()) {
                effects.calls.add_edge(rule.judgement, callee, ());
            }
        }
        let aborts = |it: ProductionId| directive(&language.spec[it].directives, "aborts").is_some();
        effects.aborting =
            effects.reaching(|rule| mentions(rule, |tree| matches!(tree, Tree::Call(it, _) if aborts(*it))));
        effects.numbered =
            effects.reaching(|rule| mentions(rule, |tree| matches!(tree, Tree::Name(it) if is_fresh(it))));
        effects.threads = effects.find_threads(language);
        effects
    }

    /// Whether the step derives a judgement that may come back to the rule's own.
    pub fn is_recursive(&self, rule: &Rule, step: &Step) -> bool {
        self.callees(rule, [step]).into_iter().any(|callee| self.reaches(callee, rule.judgement))
    }

    /// The judgement that disposes of a wildcard which the rule binds.
    pub fn discard(&self, rule: &Rule) -> Option<DefnId> {
        let of = |judgement: DefnId| self.tables.judgements[judgement.0].discard;
        of(rule.judgement).or_else(|| derived(&rule.steps).find_map(of))
    }

    fn callees<'s>(&self, rule: &Rule, steps: impl IntoIterator<Item = &'s Step>) -> Vec<DefnId> {
        let callee = |action: &Action| match action {
            Action::Derive { judgement, .. } => Some(*judgement),
            Action::Put(..) => self.discard(rule),
            _ => None,
        };
        steps.into_iter().flat_map(|step| actions(std::slice::from_ref(step))).filter_map(callee).collect()
    }

    fn reaches(&self, from: DefnId, to: DefnId) -> bool {
        from == to || (self.calls.contains_node(from) && has_path_connecting(&self.calls, from, to, None))
    }

    /// The judgements from which some chain of premises leads to such a rule.
    fn reaching(&self, test: impl Fn(&Rule) -> bool) -> BTreeSet<DefnId> {
        let ends: BTreeSet<_> = self.rules.iter().filter(|rule| test(rule)).map(|rule| rule.judgement).collect();
        let all = self.tables.judgements.iter().map(|judgement| judgement.defn);
        all.filter(|&judgement| ends.iter().any(|&end| self.reaches(judgement, end))).collect()
    }

    fn find_threads(&self, language: &Language) -> BTreeMap<DefnId, Thread> {
        let changes_status = |rule: &Rule| matches!(rule.ending, Ending::Diverges | Ending::Resumes);
        let diverging = self.reaching(changes_status);
        let mut threads = BTreeMap::new();
        for judgement in &self.tables.judgements {
            if let Some(record) = judgement.resource.and_then(|resource| record_of(language, resource)) {
                let mut alike = self.tables.judgements.iter().filter(|other| other.resource == judgement.resource);
                let flows = alike.any(|other| diverging.contains(&other.defn));
                threads.insert(judgement.defn, if flows { Thread::Flow(record) } else { Thread::Variables(record) });
            }
        }
        // A closed premise keeps its status to itself, so only the others pass it up.
        let passes_up = |step: &Step, threads: &BTreeMap<DefnId, Thread>| {
            !matches!(step.action, Action::Closed(_) | Action::Not(_))
                && derived(std::slice::from_ref(step)).any(|callee| threads.get(&callee) == Some(&Thread::Status))
        };
        while let Some(rule) = self.rules.iter().find(|rule| {
            !threads.contains_key(&rule.judgement)
                && (changes_status(rule) || rule.steps.iter().any(|step| passes_up(step, &threads)))
        }) {
            threads.insert(rule.judgement, Thread::Status);
        }
        threads
    }
}

pub fn is_fresh(name: &str) -> bool {
    name.ends_with('!')
}

/// The production of the records that the environments of this sort join.
fn record_of(language: &Language, resource: Sort) -> Option<ProductionId> {
    let (spec, Sort::Nonterminal(environment)) = (language.spec, resource) else { return None };
    let join = spec[environment].productions.iter().find(|&&it| *language.kind(it) == Kind::Join);
    let record = match join.and_then(|&join| spec[join].fields().next()) {
        Some(Element::List(list)) if let [Element::Var(var)] = list.body.as_slice() => var.sort,
        _ => resource,
    };
    let Sort::Nonterminal(record) = record else { return None };
    spec[record].productions.iter().copied().find(|&it| spec[it].has_category("Sorted"))
}

fn recalls(language: &Language, rules: &[&Rule], diagnostics: &mut Vec<Diagnostic>) -> Vec<Recall> {
    let (spec, mut recalls) = (language.spec, Vec::new());
    for (function, production) in spec.all_productions() {
        let Some(recalls_what) = directive(&production.directives, "recalls") else { continue };
        let before_last = recalls_what.rest.strip_suffix(" last");
        let found = before_last.unwrap_or(&recalls_what.rest).split_once(' ').and_then(|(name, position)| {
            let (judgement, defn) = spec.all_defns().find(|(_, defn)| defn.name == name)?;
            let position = position.trim().parse::<usize>().ok()?.checked_sub(1)?;
            spec[defn.form].fields().nth(position).map(|_| (judgement, position))
        });
        let (Some((judgement, position)), Some(&Element::Var(Var { sort: Sort::Nonterminal(subject), .. }))) =
            (found, production.fields().next())
        else {
            let message = "`recalls` takes a judgement and the number of a position, before a function of its subject";
            diagnostics.push(Diagnostic::error(message).at(recalls_what.span));
            continue;
        };
        let every = language.nodes().filter(|(_, it)| it.nonterminal == subject);
        let every: Vec<_> = every.map(|(id, _)| id).collect();
        let mut asked = BTreeSet::new();
        for all in rules.iter().map(|rule| trees(rule)) {
            for tree in &all {
                let Tree::Call(called, arguments) = tree else { continue };
                let ([Tree::Slot(slot)], true) = (arguments.as_slice(), *called == function) else { continue };
                match all.iter().find(|it| matches!(it, Tree::Keep(kept, _) if kept == slot)).map(|it| it.bare()) {
                    Some(Tree::Node(production, _)) => _ = asked.insert(*production),
                    _ => asked.extend(&every),
                }
            }
        }
        let wrapper = format!("{}with_{}", spec[subject].prefix, production.short_name);
        recalls.push(Recall { function, subject, wrapper, judgement, position, is_last: before_last.is_some(), asked });
    }
    recalls
}

/// The actions of the steps, each before those that it holds.
fn actions(steps: &[Step]) -> Vec<&Action> {
    let mut found = Vec::new();
    for Step { action, .. } in steps {
        found.push(action);
        if let Action::Not(inner)
        | Action::Each(_, inner)
        | Action::Closed(inner)
        | Action::Invariant(inner)
        | Action::Branches(inner)
        | Action::Branch(inner) = action
        {
            found.extend(actions(inner));
        }
    }
    found
}

/// The judgements of the premises among the steps.
pub fn derived(steps: &[Step]) -> impl Iterator<Item = DefnId> {
    actions(steps).into_iter().filter_map(|action| match action {
        Action::Derive { judgement, .. } => Some(*judgement),
        _ => None,
    })
}

/// Every tree of the rule, at any depth.
fn trees(rule: &Rule) -> Vec<&Tree> {
    let mut pending: Vec<&Tree> = rule.inputs.iter().chain(&rule.outputs).collect();
    for action in actions(&rule.steps) {
        match action {
            Action::Derive { inputs, outputs, .. } => pending.extend(inputs.iter().chain(outputs)),
            Action::Test(_, arguments) => pending.extend(arguments),
            Action::Member { row, list } => pending.extend(row.iter().chain([list])),
            Action::Split { whole, fields, .. } => pending.extend(fields.iter().flat_map(Part::row).chain([whole])),
            Action::Match { value: one, pattern: other }
            | Action::Take(one, other)
            | Action::Collect(one, other)
            | Action::Put(one, other) => pending.extend([one, other]),
            Action::Gone(label) => pending.push(label),
            _ => {}
        }
    }
    std::iter::from_fn(|| pending.pop().inspect(|tree| pending.extend(tree.subtrees()))).collect()
}

fn mentions(rule: &Rule, test: impl Fn(&Tree) -> bool) -> bool {
    trees(rule).into_iter().any(test)
}
