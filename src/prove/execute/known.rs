//! The conditions that are known to hold where a run is, which settle later tests without the solver.

use rustc_hash::FxHashMap;

use crate::prove::logic::{Node, Term, Terms};

/// How many levels of a condition are looked at.
const REACH: u8 = 6;

#[derive(Default)]
pub struct Known {
    values: FxHashMap<Term, bool>,
    /// In the order in which they were learnt.
    trail: Vec<Term>,
}

impl Known {
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn forget_since(&mut self, mark: usize) {
        self.trail.drain(mark..).for_each(|condition| _ = self.values.remove(&condition));
    }

    pub fn learn(&mut self, terms: &mut Terms, condition: Term) {
        let mut pending = vec![(condition, true)];
        while let Some((part, holds)) = pending.pop() {
            terms.spend(1);
            match terms.node(part) {
                Node::Not(inner) => pending.push((inner, !holds)),
                _ if part.as_truth().is_some() || self.values.contains_key(&part) => {}
                node => {
                    self.values.insert(part, holds);
                    self.trail.push(part);
                    if let (Node::And(left, right), true) = (node, holds) {
                        pending.extend([(left, true), (right, true)]);
                    }
                }
            }
        }
    }

    /// A constant if the condition's value is known, and otherwise the condition.
    pub fn settle(&self, terms: &Terms, condition: Term) -> Term {
        self.value(terms, condition, REACH).map_or(condition, Term::truth)
    }

    fn value(&self, terms: &Terms, condition: Term, reach: u8) -> Option<bool> {
        condition.as_truth().or_else(|| self.values.get(&condition).copied()).or_else(|| match terms.node(condition) {
            Node::Not(inner) => self.value(terms, inner, reach).map(|holds| !holds),
            Node::And(left, right) if reach > 0 => match [left, right].map(|part| self.value(terms, part, reach - 1)) {
                [Some(false), _] | [_, Some(false)] => Some(false),
                [left, right] => left.and(right),
            },
            _ => None,
        })
    }
}
