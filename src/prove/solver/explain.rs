//! Adds the lemmas that take a condition to its normal form, one small step at a time.
//!
//! Resolving every choice would explain one path only, and a contract with forty conditionals in a row has too many.
//! So where two parts have the same normal form, one is put for the other, and their equation is explained apart. That
//! equation is the same atom on every later path, and the SAT solver learns it once.

use num_traits::Zero;
use rustc_hash::FxHashSet;

use super::clauses::Clauses;
use super::model::Model;
use crate::michelson::grow;
use crate::prove::logic::{Linear, Node, Sort, Term, Terms};

pub(super) struct Explainer<'a> {
    pub terms: &'a mut Terms,
    pub clauses: &'a mut Clauses,
    pub model: &'a mut Model,
    /// The atoms that have been taken a step, under the present rules.
    pub explained: FxHashSet<Term>,
}

impl Explainer<'_> {
    pub fn reduce(&mut self, condition: Term) {
        let mut pending = vec![condition];
        while let Some(part) = pending.pop() {
            if part.as_truth().is_some() || !self.explained.insert(part) || self.terms.work_left() == 0 {
                continue;
            }
            match self.terms.node(part) {
                Node::Not(inner) => pending.push(inner),
                Node::And(left, right) => pending.extend([left, right]),
                _ => pending.extend(self.step(part)),
            }
        }
    }

    /// Explains that two atoms with one normal form have one value.
    pub fn align(&mut self, mut one: Term, other: Term) {
        let mut seen = FxHashSet::default();
        while one != other && seen.insert(one) {
            let Some((old, new)) = self.disagreement(one, other) else { break };
            one = self.exchange(one, old, new);
        }
        if one != other {
            self.reduce(one);
            self.reduce(other);
        }
    }

    fn exchange(&mut self, atom: Term, old: Term, new: Term) -> Term {
        // An equation between conditions follows from their values.
        if self.terms.sort(old) != Sort::Bool {
            let same = self.terms.same(old, new);
            grow(|| self.reduce(same));
        }
        self.clauses.rewrite(self.terms, atom, old, new)
    }

    fn step(&mut self, atom: Term) -> Option<Term> {
        let alike = match self.terms.node(atom) {
            Node::Same(left, right) => self.disagreement(left, right),
            Node::AtLeast(number, _) => self.cancellation(&self.terms.linear(number)),
            _ => None,
        };
        if let Some((old, new)) = alike {
            return Some(self.exchange(atom, old, new));
        }
        let part = self.highest_reducible(atom)?;
        let new = match self.terms.node(part) {
            Node::If(condition, ..) => {
                let side = self.model.consult(self.terms, condition);
                return Some(self.clauses.resolve(self.terms, atom, part, side));
            }
            _ if self.terms.sort(part) == Sort::Bool => self.model.normal(self.terms, part),
            _ => *self.model.rules.get(&part)?,
        };
        Some(self.clauses.rewrite(self.terms, atom, part, new))
    }

    fn agree(&mut self, one: Term, other: Term) -> bool {
        self.model.normal(self.terms, one) == self.model.normal(self.terms, other)
    }

    /// For one operation on operands with the same normal forms, the first parts that are not the same term.
    fn disagreement(&mut self, one: Term, other: Term) -> Option<(Term, Term)> {
        let orders = match (self.terms.node(one), self.terms.node(other)) {
            (Node::Apply(f, p, a), Node::Apply(g, q, b)) if (f, p) == (g, q) => vec![vec![(a, b)]],
            (Node::Same(a, b), Node::Same(c, d)) => vec![vec![(a, c), (b, d)], vec![(a, d), (b, c)]],
            (Node::Product(a), Node::Product(b)) if a.len() == b.len() => {
                let mut partners = b.to_vec();
                let mut partner = |factor| {
                    Some((factor, partners.swap_remove(partners.iter().position(|&it| self.agree(factor, it))?)))
                };
                vec![a.iter().map(|&factor| partner(factor)).collect::<Option<_>>()?]
            }
            _ => return None,
        };
        let mut pending = orders.into_iter().find(|pairs| pairs.iter().all(|&(a, b)| self.agree(a, b)))?;
        while let Some((one, other)) = pending.pop() {
            match (self.terms.node(one), self.terms.node(other)) {
                _ if one == other => {}
                (Node::Pair(a, b), Node::Pair(c, d)) => pending.extend([(b, d), (a, c)]),
                // The payloads agree only on the side that the tags choose, so those are settled first.
                (Node::Variant(tag, a, b), Node::Variant(other_tag, c, d)) => match tag.as_truth() {
                    Some(is_right) if tag == other_tag => pending.push(if is_right { (b, d) } else { (a, c) }),
                    _ => return Some((one, other)),
                },
                _ => return Some((one, other)),
            }
        }
        None
    }

    /// Two monomials that cancel in the normal form; or, if they are the whole number, parts of them.
    fn cancellation(&mut self, number: &Linear) -> Option<(Term, Term)> {
        let coefficients = number.coefficients();
        let highest = number.monomials().max_by_key(|&monomial| (self.terms.height(monomial), monomial))?;
        let opposite = number.monomials().filter(|it| (&coefficients[it] + &coefficients[&highest]).is_zero());
        let partners = Vec::from_iter(opposite.filter(|&it| self.agree(highest, it)));
        let parts = self.terms.children(highest);
        let likeness = |it: Term| self.terms.children(it).iter().zip(&parts).filter(|(a, b)| a == b).count();
        let partner = partners.into_iter().max_by_key(|&it| (likeness(it), self.terms.height(it)))?;
        if coefficients.len() > 2 { Some((highest, partner)) } else { self.disagreement(highest, partner) }
    }

    /// A choice, a condition, or a term that has a rule, outside any other choice or condition.
    fn highest_reducible(&mut self, atom: Term) -> Option<Term> {
        let (mut pending, mut seen, mut found) = (self.terms.children(atom), FxHashSet::default(), Vec::new());
        while let Some(part) = pending.pop() {
            if !seen.insert(part) || self.model.normal(self.terms, part) == part {
                continue;
            }
            self.terms.spend(1);
            match self.terms.node(part) {
                Node::If(..) => found.push(part),
                Node::Variant(tag, ..) if tag.as_truth().is_none() => found.push(tag),
                _ if self.terms.sort(part) == Sort::Bool || self.model.rules.contains_key(&part) => found.push(part),
                _ => pending.extend(self.terms.children(part)),
            }
        }
        found.into_iter().max_by_key(|&part| (self.terms.height(part), part))
    }
}
