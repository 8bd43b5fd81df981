//! Questions about the rule tables.

use std::collections::BTreeSet;

use albert::internals::spec::{Action, EXPLANATIONS, Judgement, Part, Production, RULES, Rule, Sort, Step, Tree};

/// Every rule that is on.
pub fn all() -> impl Iterator<Item = &'static Rule> {
    RULES.iter().copied().flatten().filter(|rule| rule.replaced_in.is_none())
}

pub fn of(judgement: Judgement) -> impl Iterator<Item = &'static Rule> {
    all().filter(move |rule| rule.judgement == judgement)
}

pub fn sugar() -> impl Iterator<Item = &'static Rule> {
    all().filter(|rule| rule.judgement.info().sugar)
}

/// The names of the rules that can fire.
pub fn names() -> impl Iterator<Item = &'static str> {
    let is_replaced = |name| RULES.iter().copied().flatten().any(|it| it.name == name && it.replaced_in.is_some());
    albert::internals::rules().filter(move |&name| !is_replaced(name))
}

/// `ott/base.ott:12`.
pub fn place(name: &str) -> String {
    let rule = EXPLANATIONS.iter().find(|rule| rule.name == name);
    rule.map(|rule| format!("{}:{}", rule.place.0, rule.place.1)).unwrap_or_default()
}

pub fn subject(rule: &'static Rule) -> &'static Tree {
    &rule.inputs[rule.judgement.info().subject]
}

pub fn subtrees(tree: &'static Tree) -> Vec<&'static Tree> {
    match tree {
        Tree::Node(_, children) | Tree::Call(_, children) => children.iter().collect(),
        Tree::List(parts) | Tree::Join(_, parts) => cells(parts).collect(),
        Tree::Keep(_, tree) => vec![tree],
        _ => Vec::new(),
    }
}

fn cells(parts: &'static [Part]) -> impl Iterator<Item = &'static Tree> {
    parts.iter().flat_map(|(Part::Row(row) | Part::Rows { row, .. })| *row)
}

/// These trees and all that are inside them.
pub fn flatten(trees: impl IntoIterator<Item = &'static Tree>) -> Vec<&'static Tree> {
    trees.into_iter().flat_map(|tree| [tree].into_iter().chain(flatten(subtrees(tree)))).collect()
}

/// What the steps do, those inside others too.
pub fn actions(steps: &'static [Step]) -> Vec<&'static Action> {
    let inside = |action: &'static Action| match action {
        Action::Not(steps)
        | Action::Each(_, steps)
        | Action::Closed(steps)
        | Action::Invariant(steps)
        | Action::Branches(steps)
        | Action::Branch(steps) => actions(steps),
        _ => vec![action],
    };
    steps.iter().flat_map(|step| inside(&step.action)).collect()
}

pub fn premise_trees(rule: &'static Rule) -> Vec<&'static Tree> {
    let trees = |action: &'static Action| match action {
        Action::Derive(_, inputs, outputs) => inputs.iter().chain(*outputs).collect(),
        Action::Test(_, arguments) => arguments.iter().collect(),
        Action::Member(row, list) => row.iter().chain([list]).collect(),
        Action::Split(whole, parts, _) => cells(parts).chain([whole]).collect(),
        Action::Match(one, other)
        | Action::Take(one, other)
        | Action::Collect(one, other)
        | Action::Put(one, other) => {
            vec![one, other]
        }
        _ => Vec::new(),
    };
    actions(rule.steps).into_iter().flat_map(trees).collect()
}

/// The outermost trees of a rule.
pub fn trees(rule: &'static Rule) -> Vec<&'static Tree> {
    rule.inputs.iter().chain(premise_trees(rule)).chain(rule.outputs).collect()
}

/// The largest types that the trees spell out.
pub fn types_in(trees: impl IntoIterator<Item = &'static Tree>) -> Vec<&'static Tree> {
    let types = |tree: &'static Tree| match tree.head() {
        Some(head) if head.info().sort == Sort::ty => vec![tree],
        _ => types_in(subtrees(tree)),
    };
    trees.into_iter().flat_map(types).collect()
}

/// The rules about a construct, those about the code that they make or call on, and so on. The rules about types and
/// about code in general are left out, since every construct would reach them.
pub fn reached_from(construct: Production) -> Vec<&'static Rule> {
    let is_code = |sort| matches!(sort, Sort::instruction | Sort::rhs | Sort::arg | Sort::lhs | Sort::f);
    let is_auxiliary = |judgement: &Judgement| {
        let info = judgement.info();
        !info.memo && !info.subject_sort().is_some_and(is_code) && *judgement != Judgement::typing_inhabits
    };
    let mut found: Vec<_> = all().filter(|rule| rule.head() == Some(construct)).collect();
    let (mut heads, mut judgements, mut next) = (BTreeSet::from([construct]), Vec::new(), 0);
    while let Some(&rule) = found.get(next) {
        next += 1;
        let made = flatten(premise_trees(rule).into_iter().chain(rule.outputs)).into_iter().filter_map(Tree::head);
        let is_specific = |head: &Production| is_code(head.info().sort) && !is_general(*head);
        for head in made.filter(is_specific).filter(|&head| heads.insert(head)) {
            found.extend(all().filter(|rule| rule.head() == Some(head)));
        }
        for action in actions(rule.steps) {
            if let Action::Derive(judgement, ..) = action
                && is_auxiliary(judgement)
                && !judgements.contains(judgement)
            {
                judgements.push(*judgement);
                found.extend(of(*judgement));
            }
        }
    }
    found
}

/// Whether a production only holds other code together.
pub fn is_general(production: Production) -> bool {
    use Production as P;
    crate::syntax::is_chain(production)
        || matches!(
            production,
            P::instruction_seq | P::instruction_assign | P::rhs_f | P::arg_ascribed | P::rhs_ascribed
        )
}
