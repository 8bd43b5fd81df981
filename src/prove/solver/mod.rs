//! Decides whether a condition holds for all values of its unknowns, by lemmas on demand.
//!
//! A SAT solver sees only the conjunctions and negations, and proposes values for the atoms under which the condition
//! is false. Such a model fixes every choice in the terms, so it is easy to see whether the atoms could really have
//! those values. If they cannot, lemmas say why, and the SAT solver is asked again. The condition is proved once it
//! has no model left to propose.
//!
//! Take `x = y → f(x) = f(y)`. The only model has `x = y` true and `f(x) = f(y)` false. With `x` put for `y`, the
//! second atom becomes `f(x) = f(x)`, which is true. The lemma says just that, and it leaves no model.
//!
//! Only `clauses` adds lemmas, and each that it can add is true. The other files only choose among them, so a mistake
//! there can lose a proof but cannot make a false one.

mod clauses;
mod conflicts;
mod explain;
mod linear;
mod model;

use rustc_hash::FxHashMap;

use super::logic::{Term, Terms};
use clauses::{Answer, Clauses};
pub use model::Model;

pub enum Validity {
    Proved,
    /// No lemma rules this model out. It may describe real values, or show what the solver does not know.
    Open(Box<Model>),
    OutOfWork,
}

/// Something that is true when its premise is.
#[derive(Clone, Copy)]
struct Fact {
    /// An unknown condition that is part of the premise. The fact is of no use to a goal that does not mention it.
    scope: Term,
    premise: Term,
    conclusion: Term,
}

pub struct Solver {
    clauses: Clauses,
    facts: Vec<Fact>,
    /// For an equation between collections, that they differ at some key.
    separations: FxHashMap<Term, Option<Term>>,
}

impl Solver {
    pub fn new() -> Solver {
        Solver { clauses: Clauses::new(), facts: Vec::new(), separations: FxHashMap::default() }
    }

    /// Takes an implication on trust, for all later goals.
    pub fn assume(&mut self, terms: &mut Terms, scope: Term, premise: Term, conclusion: Term) {
        let known = self.clauses.count();
        self.clauses.assert(terms, premise, conclusion);
        if self.clauses.count() > known && conclusion.as_truth().is_none() {
            self.facts.push(Fact { scope, premise, conclusion });
        }
    }

    pub fn check(&mut self, terms: &mut Terms, goal: Term) -> Validity {
        let denial = terms.not(goal);
        while terms.work_left() > 0 {
            let values = match self.clauses.satisfy(terms, denial) {
                Answer::Unsatisfiable => return Validity::Proved,
                Answer::Satisfied(values) => values,
                Answer::OutOfWork => break,
            };
            let mut model = Model::new(values);
            model.consult(terms, denial);
            if !conflicts::refute(self, terms, &mut model) {
                return Validity::Open(Box::new(model));
            }
        }
        Validity::OutOfWork
    }

    /// Whether the premise is proved to imply the conclusion.
    pub fn proves(&mut self, terms: &mut Terms, premise: Term, conclusion: Term) -> bool {
        let goal = terms.implies(premise, conclusion);
        goal == Term::TRUE || matches!(self.check(terms, goal), Validity::Proved)
    }
}
