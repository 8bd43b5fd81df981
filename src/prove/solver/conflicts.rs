//! Looks for a reason why the atoms cannot have the values of a model, the cheapest kinds first.

use num_bigint::BigInt;
use num_traits::{One, Signed};
use rustc_hash::{FxHashMap, FxHashSet};

use super::explain::Explainer;
use super::model::Model;
use super::{Solver, linear};
use crate::prove::logic::{Linear, Node, Term, Terms};

/// Gives whether it found one, and added lemmas.
pub(super) fn refute(solver: &mut Solver, terms: &mut Terms, model: &mut Model) -> bool {
    let Solver { clauses, facts, separations } = solver;
    let mut search = Explainer { terms, clauses, model, explained: FxHashSet::default() };
    if search.clashes() {
        return true;
    }
    for fact in facts.iter() {
        search.terms.spend(1);
        if search.model.is_consulted(fact.scope) && search.model.value(search.terms, fact.premise) {
            search.model.consult(search.terms, fact.conclusion);
        }
    }
    if search.with_equations() {
        return true;
    }
    let known = separations.len();
    search.separate_collections(separations) && (separations.len() > known || search.with_equations())
}

/// The tightest known bounds of a number in normal form, below and above, each with the atom that says so.
type Range = [Option<(BigInt, Term)>; 2];

impl Explainer<'_> {
    fn with_equations(&mut self) -> bool {
        let mut rules = usize::MAX;
        while rules != self.model.rules.len() && self.terms.work_left() > 0 {
            if self.clashes() {
                return true;
            }
            rules = self.model.rules.len();
            self.learn_equations();
        }
        self.adds_lemmas(linear::eliminate)
    }

    fn adds_lemmas(&mut self, search: impl FnOnce(&mut Self)) -> bool {
        let known = self.clauses.count();
        search(self);
        self.clauses.count() > known
    }

    /// Atoms whose normal forms contradict their values, alone or in pairs.
    fn clashes(&mut self) -> bool {
        self.adds_lemmas(|this| {
            let (mut first_with, mut ranges) = (FxHashMap::default(), FxHashMap::default());
            let mut next = 0;
            while let Some(&atom) = this.model.relevant.get(next).filter(|_| this.terms.work_left() > 0) {
                next += 1;
                let (value, normal) = (this.model.value(this.terms, atom), this.model.normal_atom(this.terms, atom));
                this.model.note_normal_form(normal, value);
                if let Some((number, side, bound)) = this.as_bound(normal, value) {
                    this.narrow(ranges.entry(number).or_default(), side, bound, atom);
                    continue;
                }
                let first = *first_with.entry(normal).or_insert(atom);
                let is_atom = !matches!(this.terms.node(normal), Node::Constant(_) | Node::Not(_) | Node::And(..));
                if normal.as_truth().is_none() && this.model.value(this.terms, first) != value {
                    this.align(atom, first);
                } else if !is_atom && this.model.consult(this.terms, normal) != value {
                    this.reduce(atom);
                }
            }
        })
    }

    /// A condition with its value as a number, 0 for a bound below it or 1 for one above, and that bound.
    fn as_bound(&self, condition: Term, value: bool) -> Option<(Term, usize, BigInt)> {
        match self.terms.node(condition) {
            Node::Not(inner) => self.as_bound(inner, !value),
            Node::AtLeast(number, bound) => {
                Some((number, usize::from(!value), self.terms.as_integer(bound)? - u8::from(!value)))
            }
            _ => None,
        }
    }

    fn narrow(&mut self, range: &mut Range, side: usize, bound: BigInt, atom: Term) {
        let is_beyond = |other: &BigInt| if side == 0 { bound > *other } else { bound < *other };
        if let Some((_, other)) = range[1 - side].as_ref().filter(|(other, _)| is_beyond(other)) {
            return self.contradict([atom, *other]);
        }
        if range[side].as_ref().is_none_or(|(known, _)| is_beyond(known)) {
            range[side] = Some((bound, atom));
        }
    }

    /// In the sum of two opposite bounds their parts cancel, which takes fewer lemmas than resolving them.
    fn contradict(&mut self, atoms: [Term; 2]) {
        if let [Some(one), Some(other)] = atoms.map(|atom| self.model.margin(self.terms, atom)) {
            let sum = self.model.normal_linear(self.terms, &one.clone().plus(&BigInt::one(), &other));
            if sum.coefficients().is_empty() && sum.constant.is_negative() {
                let sum = self.clauses.combine(self.terms, [(&BigInt::one(), &one), (&BigInt::one(), &other)]);
                let is_natural = self.terms.at_least_zero(sum);
                return self.reduce(is_natural);
            }
        }
        atoms.into_iter().for_each(|atom| self.reduce(atom));
    }

    /// Makes a rule of each true equation, and of each number whose bounds meet.
    fn learn_equations(&mut self) {
        let mut ranges = FxHashMap::<Term, Range>::default();
        for atom in self.model.relevant.clone() {
            let (value, normal) = (self.model.value(self.terms, atom), self.model.normal_atom(self.terms, atom));
            if let (true, Node::Same(left, right)) = (value, self.terms.node(normal)) {
                let rank =
                    |term: Term| (!matches!(self.terms.node(term), Node::Constant(_)), self.terms.height(term), term);
                let [old, new] = if rank(left) > rank(right) { [left, right] } else { [right, left] };
                self.add_rule(&[atom], old, new);
            } else if let Some((number, side, bound)) = self.as_bound(normal, value) {
                let floor = self.terms.is_natural(number).then_some((BigInt::ZERO, Term::TRUE));
                let range = ranges.entry(number).or_insert([floor, None]);
                self.narrow(range, side, bound, atom);
                if let [Some((low, below)), Some((high, above))] = range.clone()
                    && low == high
                    && self.model.normal(self.terms, number) == number
                {
                    let mut zero = self.terms.linear(number);
                    zero.constant -= low;
                    self.solve(&zero, [below, above]);
                }
            }
        }
    }

    /// Solves `zero = 0` for its highest monomial, which is then in no other.
    fn solve(&mut self, zero: &Linear, atoms: [Term; 2]) {
        let highest = zero.coefficients().iter().max_by_key(|&(&monomial, _)| (self.terms.height(monomial), monomial));
        if let Some((&monomial, sign)) = highest.filter(|(_, factor)| factor.magnitude().is_one()) {
            let rest = self.terms.sum(Linear::of(monomial).plus(&-sign, zero));
            self.add_rule(&atoms, monomial, rest);
        }
    }

    /// The atoms are explained first, since afterwards the rule would seem to be its own reason.
    fn add_rule(&mut self, reasons: &[Term], old: Term, new: Term) {
        reasons.iter().for_each(|&reason| self.reduce(reason));
        self.model.add_rule(old, new);
        self.explained.clear();
    }

    /// For each false equation between collections, looks at the key where they differ. Gives whether there is one.
    fn separate_collections(&mut self, separations: &mut FxHashMap<Term, Option<Term>>) -> bool {
        let mut has_any = false;
        for atom in self.model.relevant.clone() {
            let (Node::Same(left, right), false) = (self.terms.node(atom), self.model.value(self.terms, atom)) else {
                continue;
            };
            let ty = [left, right].into_iter().find_map(|side| {
                let normal = self.model.normal(self.terms, side);
                let Node::Apply(function, position, operands) = self.terms.node(normal) else { return None };
                (operands != Term::UNIT).then(|| self.terms.type_at(function, position))
            });
            let Some(ty) = ty.filter(|ty| ty.arguments().next().is_some()) else { continue };
            if let Some(differ) =
                *separations.entry(atom).or_insert_with(|| self.clauses.separate(self.terms, [left, right], &ty))
            {
                self.model.consult(self.terms, differ);
                has_any = true;
            }
        }
        has_any
    }
}
