//! The arena of terms.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::apply::{FunctionId, Functions};
use super::numbers::Linear;
use crate::michelson::{Value, grow};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u32);

impl Term {
    pub const FALSE: Term = Term(0);
    pub const TRUE: Term = Term(1);
    pub const UNIT: Term = Term(2);
    pub const ABSENT: Term = Term(3);

    pub fn truth(holds: bool) -> Term {
        if holds { Term::TRUE } else { Term::FALSE }
    }

    pub fn as_truth(self) -> Option<bool> {
        (self <= Term::TRUE).then_some(self == Term::TRUE)
    }
}

/// A value of a `pair`, `option` or `or` type is always a [`Node::Pair`] or a [`Node::Variant`], down to its leaves.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// A `bool`, `Unit`, or a leaf that is not a number.
    Constant(Value),
    /// The payload of the side that a variant is known not to be on.
    Absent,
    Not(Term),
    And(Term, Term),
    /// A number with no constant part is at least a constant.
    AtLeast(Term, Term),
    /// Two leaves that are neither numbers nor `bool`s are the same value.
    Same(Term, Term),
    /// An `int`, a `nat`, an amount or a time: all are integers here.
    Sum(Rc<Linear>),
    Product(Rc<[Term]>),
    If(Term, Term, Term),
    Pair(Term, Term),
    /// Whether it is `Right` or `Some`, and the payload of each side.
    Variant(Term, Term, Term),
    /// A leaf of a function's result, by its position among the nodes of the result's type. The position of a variant
    /// gives its tag. The term is the operands, as a right comb.
    Apply(FunctionId, u16, Term),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Bool,
    Number,
    Other,
}

/// What is known of a term without walking it.
#[derive(Clone, Copy)]
pub(super) struct Traits {
    pub sort: Sort,
    pub height: u32,
    /// The number of the latest unknown in it.
    pub newest: u32,
    pub is_natural: bool,
    /// It is a constant number, or a choice among such.
    pub is_choice_of_numbers: bool,
}

pub struct Terms {
    nodes: Vec<(Node, Traits)>,
    ids: FxHashMap<Node, Term>,
    pub(super) functions: Functions,
    /// The results of the constructors that recur through shared terms.
    pub(super) memo: FxHashMap<(Recursion, Term, Term), Term>,
    work_left: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Recursion {
    Same,
    AtLeastZero,
}

impl Terms {
    pub fn new(budget: u64) -> Terms {
        let (nodes, ids, functions, memo) = Default::default();
        let mut terms = Terms { nodes, ids, functions, memo, work_left: budget };
        for value in [Value::Bool(false), Value::Bool(true), Value::Unit] {
            terms.intern(Node::Constant(value));
        }
        terms.intern(Node::Absent);
        terms
    }

    /// Counts work against the budget, which also bounds the memory of the terms.
    pub fn spend(&mut self, work: usize) {
        self.work_left = self.work_left.saturating_sub(work as u64);
    }

    pub fn work_left(&self) -> u64 {
        self.work_left
    }

    pub fn node(&self, term: Term) -> Node {
        self.nodes[term.0 as usize].0.clone()
    }

    pub(super) fn traits(&self, term: Term) -> Traits {
        self.nodes[term.0 as usize].1
    }

    pub fn sort(&self, term: Term) -> Sort {
        self.traits(term).sort
    }

    /// A term is higher than all its parts.
    pub fn height(&self, term: Term) -> u32 {
        self.traits(term).height
    }

    /// Whether it is a number that is never negative, on any path.
    pub fn is_natural(&self, term: Term) -> bool {
        self.traits(term).is_natural
    }

    /// Whether it holds an unknown that was made after there were this many.
    pub fn is_newer_than(&self, term: Term, unknowns: u32) -> bool {
        self.traits(term).newest > unknowns
    }

    pub fn children(&self, term: Term) -> Vec<Term> {
        children(&self.nodes[term.0 as usize].0)
    }

    /// The same operation on other children, which are in the order of [`Terms::children`].
    pub fn rebuild(&mut self, term: Term, children: &[Term]) -> Term {
        match (self.node(term), children) {
            _ if self.children(term) == children => term,
            (Node::Not(_), &[inner]) => self.not(inner),
            (Node::And(..), &[left, right]) => self.and(left, right),
            (Node::AtLeast(..), &[number, bound]) => self.at_least(number, bound),
            (Node::Same(..), &[left, right]) => self.same(left, right),
            (Node::Sum(sum), _) => self.sum_of(&sum, children),
            (Node::Product(_), &[first, ref others @ ..]) => {
                others.iter().fold(first, |left, &it| self.times(left, it))
            }
            (Node::If(..), &[condition, yes, no]) => self.choose(condition, yes, no),
            (Node::Pair(..), &[left, right]) => self.pair(left, right),
            (Node::Variant(..), &[tag, left, right]) => self.variant(tag, left, right),
            (Node::Apply(function, position, _), &[operands]) => self.apply_at(function, position, operands),
            _ => term,
        }
    }

    /// The term with the parts of a value in place of those of an unknown of its type.
    pub fn instantiate(&mut self, term: Term, unknown: Term, value: Term) -> Term {
        let (mut done, mut pending) = (FxHashMap::default(), vec![(unknown, value)]);
        while let Some((old, new)) = pending.pop() {
            match self.node(old) {
                Node::Pair(..) | Node::Variant(..) => {
                    pending.extend(self.children(old).into_iter().zip(self.children(new)))
                }
                Node::Apply(..) if new != Term::ABSENT => _ = done.insert(old, new),
                _ => {}
            }
        }
        self.substitute(term, &mut done)
    }

    fn substitute(&mut self, term: Term, done: &mut FxHashMap<Term, Term>) -> Term {
        if let Some(&known) = done.get(&term) {
            return known;
        }
        self.spend(1);
        let children =
            Vec::from_iter(self.children(term).into_iter().map(|child| grow(|| self.substitute(child, done))));
        let rebuilt = self.rebuild(term, &children);
        *done.entry(term).or_insert(rebuilt)
    }

    pub(super) fn intern(&mut self, node: Node) -> Term {
        self.spend(1);
        if let Some(&known) = self.ids.get(&node) {
            return known;
        }
        let children = children(&node);
        self.spend(3 + children.len());
        let (term, traits) = (Term(self.nodes.len() as u32), self.traits_of(&node, &children));
        self.nodes.push((node.clone(), traits));
        self.ids.insert(node, term);
        term
    }

    fn traits_of(&self, node: &Node, children: &[Term]) -> Traits {
        let parts = || children.iter().map(|&child| self.traits(child));
        let mut traits = Traits {
            sort: Sort::Other,
            height: parts().map(|part| part.height + 1).max().unwrap_or(0),
            newest: parts().map(|part| part.newest).max().unwrap_or(0),
            is_natural: false,
            is_choice_of_numbers: false,
        };
        match node {
            Node::Constant(Value::Bool(_)) | Node::Not(_) | Node::And(..) | Node::AtLeast(..) | Node::Same(..) => {
                traits.sort = Sort::Bool;
            }
            Node::Sum(sum) => {
                (traits.sort, traits.is_choice_of_numbers) = (Sort::Number, children.is_empty());
                traits.is_natural = sum.has_no_minus() && parts().all(|part| part.is_natural);
            }
            Node::Product(_) => (traits.sort, traits.is_natural) = (Sort::Number, parts().all(|part| part.is_natural)),
            Node::If(_, yes, _) => {
                traits.sort = self.sort(*yes);
                traits.is_natural = parts().skip(1).all(|part| part.is_natural);
                traits.is_choice_of_numbers = parts().skip(1).all(|part| part.is_choice_of_numbers);
            }
            &Node::Apply(function, position, operands) => self.describe_leaf(function, position, operands, &mut traits),
            _ => {}
        }
        traits
    }
}

fn children(node: &Node) -> Vec<Term> {
    match *node {
        Node::Constant(_) | Node::Absent => Vec::new(),
        Node::Not(only) | Node::Apply(_, _, only) => vec![only],
        Node::And(a, b) | Node::AtLeast(a, b) | Node::Same(a, b) | Node::Pair(a, b) => vec![a, b],
        Node::If(a, b, c) | Node::Variant(a, b, c) => vec![a, b, c],
        Node::Sum(ref sum) => sum.monomials().collect(),
        Node::Product(ref factors) => factors.to_vec(),
    }
}
