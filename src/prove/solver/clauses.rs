//! What the SAT solver has been told. This is the trusted part of the solver: whatever the rest of the folder asks
//! for, each clause that is added here is true, so a goal whose negation they contradict is proved.

use std::collections::BTreeMap;

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, lbool};
use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::michelson::{Prim, Type, grow};
use crate::prove::logic::{Linear, Node, Sort, Term, Terms, Typed};

/// The work that one conflict of the SAT solver is counted as, beside its propagations.
const CONFLICT: u64 = 100;

/// Stops the SAT solver after some conflicts.
#[derive(Default)]
struct Meter {
    conflicts_left: u64,
}

impl Callbacks for Meter {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.conflicts_left = self.conflicts_left.saturating_sub(u64::from(kind == ClauseKind::Learnt));
    }

    fn stop(&self) -> bool {
        self.conflicts_left == 0
    }
}

pub enum Answer {
    Unsatisfiable,
    /// The value of each condition that the SAT solver knows, negations aside.
    Satisfied(FxHashMap<Term, bool>),
    OutOfWork,
}

pub struct Clauses {
    sat: batsat::Solver<Meter>,
    literals: FxHashMap<Term, Lit>,
    /// The atoms that bound each number, by their bounds.
    bounds: FxHashMap<Term, BTreeMap<BigInt, Lit>>,
    added: FxHashSet<Vec<Lit>>,
}

impl Clauses {
    pub fn new() -> Clauses {
        let mut sat = batsat::Solver::new(SolverOpts::default(), Meter::default());
        let truth = Lit::new(sat.new_var_default(), true);
        sat.add_clause_reuse(&mut vec![truth]);
        let literals = [(Term::TRUE, truth), (Term::FALSE, !truth)].into_iter().collect();
        Clauses { sat, literals, bounds: FxHashMap::default(), added: FxHashSet::default() }
    }

    /// How many lemmas and facts it holds.
    pub fn count(&self) -> usize {
        self.added.len()
    }

    pub fn satisfy(&mut self, terms: &mut Terms, condition: Term) -> Answer {
        let assumed = self.literal(terms, condition);
        let work = |sat: &batsat::Solver<Meter>| sat.num_conflicts() * CONFLICT + sat.num_propagations() / 8;
        // A conflict may take a propagation for each variable.
        let dearest = CONFLICT + u64::from(self.sat.num_vars()) / 8;
        let before = work(&self.sat);
        self.sat.cb_mut().conflicts_left = terms.work_left() / dearest;
        let answer = self.sat.solve_limited(&[assumed]);
        terms.spend((work(&self.sat) - before) as usize + self.literals.len() / 8);
        match answer {
            _ if answer == lbool::FALSE => Answer::Unsatisfiable,
            _ if answer == lbool::TRUE => Answer::Satisfied(
                self.literals.iter().map(|(&it, &lit)| (it, self.sat.value_lit(lit) == lbool::TRUE)).collect(),
            ),
            _ => Answer::OutOfWork,
        }
    }

    /// Something that the caller answers for.
    pub(super) fn assert(&mut self, terms: &mut Terms, premise: Term, conclusion: Term) {
        self.add(terms, &[premise], conclusion);
    }

    /// Puts `new` for `old` in a condition, and adds that this keeps its value if the two are the same. Choices and
    /// the conditions inside values are not entered, so that a long chain of them is not copied.
    pub fn rewrite(&mut self, terms: &mut Terms, condition: Term, old: Term, new: Term) -> Term {
        let same = terms.same(old, new);
        self.replace(terms, condition, same, old, new)
    }

    /// The same for a choice and one of its sides, if that side is chosen.
    pub fn resolve(&mut self, terms: &mut Terms, condition: Term, choice: Term, side: bool) -> Term {
        let Node::If(test, yes, no) = terms.node(choice) else { return condition };
        let is_chosen = terms.literal(test, side);
        self.replace(terms, condition, is_chosen, choice, if side { yes } else { no })
    }

    /// Adds that if two numbers are at least 0, so is a sum of positive multiples of them. Gives that sum.
    pub fn combine(&mut self, terms: &mut Terms, [(a, p), (b, q)]: [(&BigInt, &Linear); 2]) -> Linear {
        let sum = Linear::default().plus(&a.abs(), p).plus(&b.abs(), q);
        let [p, q, conclusion] = [p, q, &sum].map(|number| terms.at_least_zero(number.clone()));
        self.add(terms, &[p, q], conclusion);
        sum
    }

    /// Adds that two sets or maps that are not the same differ at some key, and gives the condition that they do.
    /// That is so unless a key holds a signature, whose curve a lookup overlooks.
    pub fn separate(&mut self, terms: &mut Terms, collections: [Term; 2], ty: &Type) -> Option<Term> {
        let lookup = match ty.prim() {
            Prim::set => Prim::MEM,
            Prim::map | Prim::big_map => Prim::GET,
            _ => return None,
        };
        let key = ty.arguments().next().filter(|key| !key.holds(Prim::signature))?;
        let key = Typed { term: terms.any_integers(key), ty: key.clone() };
        let [one, other] =
            collections.map(|term| terms.instruction(lookup, &[key.clone(), Typed { term, ty: ty.clone() }]));
        let (agree, same) = (terms.same(one?.term, other?.term), terms.same(collections[0], collections[1]));
        self.add(terms, &[agree], same);
        Some(terms.not(agree))
    }

    fn replace(&mut self, terms: &mut Terms, condition: Term, premise: Term, old: Term, new: Term) -> Term {
        let mut done = FxHashMap::from_iter([(old, new)]);
        let rewritten = substitute(terms, condition, true, terms.height(old), &mut done);
        self.add(terms, &[premise, condition], rewritten);
        self.add(terms, &[premise, rewritten], condition);
        rewritten
    }

    fn add(&mut self, terms: &mut Terms, premises: &[Term], conclusion: Term) {
        let mut clause: Vec<Lit> = premises.iter().map(|&premise| !self.literal(terms, premise)).collect();
        clause.push(self.literal(terms, conclusion));
        terms.spend(4);
        if self.added.insert(clause.clone()) {
            self.sat.add_clause_reuse(&mut clause);
        }
    }

    fn literal(&mut self, terms: &mut Terms, condition: Term) -> Lit {
        if let Some(&known) = self.literals.get(&condition) {
            return known;
        }
        if let Node::Not(inner) = terms.node(condition) {
            return !grow(|| self.literal(terms, inner));
        }
        terms.spend(8);
        let own = Lit::new(self.sat.new_var_default(), true);
        self.literals.insert(condition, own);
        let clauses = match terms.node(condition) {
            Node::And(left, right) => {
                let [left, right] = [left, right].map(|part| grow(|| self.literal(terms, part)));
                vec![vec![!own, left], vec![!own, right], vec![own, !left, !right]]
            }
            // A bound implies the next lower one.
            Node::AtLeast(number, bound) if let Some(bound) = terms.as_integer(bound) => {
                let known = self.bounds.entry(number).or_default();
                let lower = known.range(..&bound).next_back().map(|(_, &lower)| vec![!own, lower]);
                let higher = known.range(&bound..).next().map(|(_, &higher)| vec![!higher, own]);
                known.insert(bound, own);
                lower.into_iter().chain(higher).collect()
            }
            _ => Vec::new(),
        };
        clauses.into_iter().for_each(|mut clause| _ = self.sat.add_clause_reuse(&mut clause));
        own
    }
}

fn substitute(terms: &mut Terms, term: Term, is_outer: bool, floor: u32, done: &mut FxHashMap<Term, Term>) -> Term {
    if let Some(&known) = done.get(&term) {
        return known;
    }
    let (node, is_condition) = (terms.node(term), terms.sort(term) == Sort::Bool);
    if terms.height(term) <= floor || matches!(node, Node::If(..)) || (is_condition && !is_outer) {
        return term;
    }
    let is_outer = matches!(node, Node::Not(_) | Node::And(..));
    let children =
        terms.children(term).into_iter().map(|child| grow(|| substitute(terms, child, is_outer, floor, done)));
    let children = Vec::from_iter(children);
    let rebuilt = terms.rebuild(term, &children);
    done.insert(term, rebuilt);
    rebuilt
}
