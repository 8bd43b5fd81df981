//! Uses the patterns of rules outside the engine: to make a tree that a rule applies to, and to undo sugar.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use albert::internals::spec::{self, Action, HostFunction, Judgement, Part, Production as P, Rule, Sort, Tree};

use crate::rules;
use crate::syntax::Syntax::{self, Hole, List, Name, Node};
use crate::syntax::{name, sequence};

/// What the variables of a rule stand for.
pub type Bindings = BTreeMap<usize, Syntax>;

/// A tree that matches, with a hole for each variable that is not bound, and about this many rows in each dot form.
pub fn instance(pattern: &Tree, bindings: &Bindings, rows: usize) -> Syntax {
    instance_in_round(pattern, bindings, rows, 0)
}

fn instance_in_round(pattern: &Tree, bindings: &Bindings, rows: usize, round: usize) -> Syntax {
    const SLOTS_A_ROUND: usize = 1 << 16;
    let all = |trees: &[Tree], round| -> Vec<_> {
        trees.iter().map(|tree| instance_in_round(tree, bindings, rows, round)).collect()
    };
    let variable = |key| bindings.get(&key).cloned().unwrap_or(Hole(Some(key)));
    let part = |part: &Part| match part {
        Part::Row(row) => all(row, round),
        Part::Rows { min, row, .. } => (0..rows.max(*min)).flat_map(|round| all(row, round)).collect(),
    };
    match pattern {
        Tree::Keep(slot, inner) => {
            let whole = bindings.get(&usize::from(*slot)).cloned();
            whole.unwrap_or_else(|| instance_in_round(inner, bindings, rows, round))
        }
        Tree::Slot(slot) => variable(usize::from(*slot)),
        Tree::Item(slot) => variable(usize::from(*slot) + round * SLOTS_A_ROUND),
        Tree::Node(production, children) => Node(*production, all(children, round)),
        Tree::List(parts) => List(parts.iter().flat_map(part).collect()),
        Tree::Name(text) => name(text),
        Tree::Text(text) => Syntax::Text((*text).to_owned()),
        Tree::Number(digits) => digits.parse().map_or(Hole(None), Syntax::Number),
        _ => Hole(None),
    }
}

/// Whether the tree is the pattern with something for each numbered hole, which `bindings` then gives.
pub fn unify(pattern: &Syntax, tree: &Syntax, bindings: &mut Bindings) -> bool {
    match (pattern, tree) {
        (Hole(Some(key)), _) => bindings.entry(*key).or_insert_with(|| tree.clone()) == tree,
        (Node(_, patterns), Node(_, children)) | (List(patterns), List(children)) => {
            pattern.production() == tree.production()
                && patterns.len() == children.len()
                && patterns.iter().zip(children).all(|(pattern, child)| unify(pattern, child, bindings))
        }
        _ => pattern == tree,
    }
}

/// Binds the names that a rule's premises fix, as `self = primitive id` does.
pub fn bind_names(rule: &'static Rule, bindings: &mut Bindings) {
    for step in rule.steps {
        let Action::Match(one, other) = &step.action else { continue };
        for (known, call) in [(one, other), (other, one)] {
            let keyword = instance(known, bindings, 1).production().and_then(|it| it.info().keyword());
            match (call, instance(known, bindings, 1), keyword) {
                (Tree::Call(HostFunction::f_primitive, [Tree::Slot(id)]), _, Some(keyword)) => {
                    bindings.insert(usize::from(*id), name(keyword));
                }
                (Tree::Slot(id), fixed @ Name(_), _) => drop(bindings.insert(usize::from(*id), fixed)),
                _ => {}
            }
        }
    }
}

/// Each tree that one sugar rule rewrites to this one.
pub fn spellings(tree: &Syntax) -> Vec<Syntax> {
    let undo = |rule: &'static Rule| {
        let mut bindings = Bindings::new();
        let is_its_result = rule.outputs[0].head() == tree.production()
            && unify(&instance(&rule.outputs[0], &bindings, 1), tree, &mut bindings);
        is_its_result.then(|| {
            bind_names(rule, &mut bindings);
            instance(&rule.inputs[0], &bindings, 1)
        })
    };
    rules::sugar().filter_map(undo).filter(|it| !it.subtrees().iter().any(|part| matches!(part, Hole(_)))).collect()
}

/// The tree as a program would have it: with names for primitives, and `option nat` for the variant that it stands for.
pub fn as_written(tree: &Syntax) -> Syntax {
    static ABBREVIATIONS: LazyLock<Vec<(Syntax, &Tree)>> = LazyLock::new(|| {
        let is_labelled = |rule: &&Rule| matches!(rule.outputs[0].head(), Some(P::ty_record | P::ty_variant));
        let rules = rules::of(Judgement::sugar_ty).filter(|rule| rule.steps.is_empty()).filter(is_labelled);
        rules.map(|rule| (instance(&rule.outputs[0], &Bindings::new(), 1), &rule.inputs[0])).collect()
    });
    let abbreviate = |(long, short): &(Syntax, &Tree)| {
        let mut bindings = Bindings::new();
        unify(long, tree, &mut bindings).then(|| instance(short, &bindings, 1))
    };
    let short = (!tree.rows().is_empty()).then(|| ABBREVIATIONS.iter().find_map(abbreviate)).flatten();
    match short.as_ref().unwrap_or(tree) {
        Node(P::instruction_seq, halves) => sequence(&halves.iter().map(as_written).collect::<Vec<_>>()),
        Node(production, _) if production.info().is("Prim") && spec::form(*production).is_none() => {
            let chain = if production.info().sort == Sort::ty { P::ty_name } else { P::f_name };
            Node(chain, production.info().keyword().map(name).into_iter().collect())
        }
        Node(production, children) => Node(*production, children.iter().map(as_written).collect()),
        List(items) => List(items.iter().map(as_written).collect()),
        atom => atom.clone(),
    }
}

/// Whether it holds nothing that only rules may write.
pub fn is_writable(tree: &Syntax) -> bool {
    let is_allowed = |it: P| spec::form(it).is_some() || it.info().is("Prim");
    tree.production().is_none_or(is_allowed) && tree.children().iter().all(is_writable)
}
