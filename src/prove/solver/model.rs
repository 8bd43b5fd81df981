//! Values for the atoms, and what terms come to under them.

use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::michelson::grow;
use crate::prove::logic::{Linear, Node, Sort, Term, Terms};

pub struct Model {
    values: FxHashMap<Term, bool>,
    /// The atoms that the goal's value rests on, and those that the normal forms so far do.
    pub(super) relevant: Vec<Term>,
    consulted: FxHashSet<Term>,
    /// What the true equations say to put for a term in normal form.
    pub(super) rules: FxHashMap<Term, Term>,
    normal_forms: FxHashMap<Term, Term>,
    /// The value of the first relevant atom that had each normal form.
    by_normal_form: FxHashMap<Term, bool>,
    /// Values of monomials in normal form that meet the relevant bounds, as far as they were found.
    pub numbers: FxHashMap<Term, BigInt>,
}

impl Model {
    pub(super) fn new(values: FxHashMap<Term, bool>) -> Model {
        let (relevant, consulted, rules, normal_forms, by_normal_form, numbers) = Default::default();
        Model { values, relevant, consulted, rules, normal_forms, by_normal_form, numbers }
    }

    pub fn relevant(&self) -> &[Term] {
        &self.relevant
    }

    pub fn rules(&self) -> &FxHashMap<Term, Term> {
        &self.rules
    }

    pub(super) fn is_consulted(&self, condition: Term) -> bool {
        self.consulted.contains(&condition)
    }

    /// The value of a condition. An atom that the SAT solver has not seen is free, and gets a value that fits.
    pub fn value(&mut self, terms: &mut Terms, condition: Term) -> bool {
        if let Some(&known) = self.values.get(&condition) {
            return known;
        }
        terms.spend(1);
        let value = match terms.node(condition) {
            Node::Not(inner) => return !grow(|| self.value(terms, inner)),
            Node::And(left, right) => grow(|| self.value(terms, left) && self.value(terms, right)),
            _ => {
                self.values.insert(condition, false);
                let normal = self.normal_atom(terms, condition);
                match self.by_normal_form.get(&normal) {
                    Some(&value) => value,
                    None => normal != condition && grow(|| self.value(terms, normal)),
                }
            }
        };
        self.values.insert(condition, value);
        value
    }

    /// The same, and the atoms that decide it become relevant.
    pub fn consult(&mut self, terms: &mut Terms, condition: Term) -> bool {
        let mut pending = vec![condition];
        while let Some(part) = pending.pop() {
            if part.as_truth().is_some() || !self.consulted.insert(part) {
                continue;
            }
            terms.spend(1);
            match terms.node(part) {
                Node::Not(inner) => pending.push(inner),
                Node::And(left, right) if self.value(terms, part) => pending.extend([right, left]),
                Node::And(left, right) => pending.push(if self.value(terms, left) { right } else { left }),
                _ => self.relevant.push(part),
            }
        }
        self.value(terms, condition)
    }

    /// The term with every choice made, every condition in it replaced by its value, and the rules applied.
    pub fn normal(&mut self, terms: &mut Terms, term: Term) -> Term {
        if let Some(&known) = self.normal_forms.get(&term) {
            return known;
        }
        // Rules could lead back here.
        self.normal_forms.insert(term, term);
        terms.spend(1);
        let next = match terms.node(term) {
            _ if terms.sort(term) == Sort::Bool => Term::truth(self.consult(terms, term)),
            Node::If(condition, yes, no) => [no, yes][usize::from(self.consult(terms, condition))],
            Node::Variant(tag, left, right) if tag.as_truth().is_none() => {
                let tag = Term::truth(self.consult(terms, tag));
                terms.variant(tag, left, right)
            }
            _ => match self.normal_atom(terms, term) {
                rebuilt if rebuilt == term => self.rules.get(&term).copied().unwrap_or(term),
                rebuilt => rebuilt,
            },
        };
        let normal = if next == term { term } else { grow(|| self.normal(terms, next)) };
        self.normal_forms.insert(term, normal);
        normal
    }

    /// An atom over the normal forms of its parts. It may turn out to be a constant or a compound condition.
    pub fn normal_atom(&mut self, terms: &mut Terms, atom: Term) -> Term {
        let children = Vec::from_iter(terms.children(atom).into_iter().map(|child| grow(|| self.normal(terms, child))));
        terms.rebuild(atom, &children)
    }

    pub(super) fn note_normal_form(&mut self, normal: Term, value: bool) {
        self.by_normal_form.entry(normal).or_insert(value);
    }

    pub(super) fn add_rule(&mut self, old: Term, new: Term) {
        self.rules.insert(old, new);
        self.normal_forms.clear();
    }

    /// What a bound says is at least 0, given its value.
    pub(super) fn margin(&mut self, terms: &mut Terms, atom: Term) -> Option<Linear> {
        let Node::AtLeast(number, bound) = terms.node(atom) else { return None };
        let margin = terms.linear(number).plus(&BigInt::from(-1), &terms.linear(bound));
        Some(if self.value(terms, atom) { margin } else { margin.complement() })
    }

    pub(super) fn normal_linear(&mut self, terms: &mut Terms, number: &Linear) -> Linear {
        let number = terms.sum(number.clone());
        let normal = self.normal(terms, number);
        terms.linear(normal)
    }
}
