//! Runs two scripts on unknown inputs, and proves that they end alike.
//!
//! A run keeps a term for each value on the stack. Both branches of a conditional are run, and their stacks are merged
//! at its end, so the work grows with the code and not with the number of paths. Each place where the code can stop
//! gives an [`Ending`], with the condition under which it stops there. For `IF { PUSH int 1 } { UNIT; FAILWITH }` on
//! `c`, there are two: a failure with `Unit` if `¬c`, and the result 1 if `c`.
//!
//! The solver is told facts on the way, such as that a size is not negative. Each is conditional on the path to it,
//! and each path starts with an unknown condition of its own, the scope. So what is learnt in one run, which may be of
//! a mere hypothesis, says nothing about another.

mod calls;
mod constants;
mod control;
mod endings;
mod known;
mod lockstep;
mod loops;
mod state;
mod steps;
mod unroll;

use rustc_hash::FxHashMap;

use super::logic::{Term, Terms, Typed};
use super::solver::Solver;
use crate::michelson::{Micheline, Prim, Type};
use endings::Ending;
pub use endings::{Case, Gap};
use known::Known;
use loops::Summary;

/// When two lambdas, or two scripts to originate, count as the same value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lambdas {
    /// When the chain would keep them as the same bytes.
    #[default]
    Bytes,
    /// When they are proved to do the same. `PACK` is then taken to give the same bytes for both.
    Behaviour,
}

/// How loops are treated. Neither proves all that the other does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    /// Each loop of the second script is matched with loops of the first.
    Match,
    /// A loop whose rounds are known is unrolled, and any other is also matched with earlier ones of its own script.
    Unroll,
}

/// A node of one of the scripts, by its address. The parts of a node are shared between its clones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Spot(usize);

impl Spot {
    pub fn of(node: &Micheline) -> Spot {
        Spot(std::ptr::from_ref(node).addr())
    }
}

/// A method that gives `None` has run out of work, or met code that is not well typed.
pub struct Prover {
    pub terms: Terms,
    solver: Solver,
    lambdas: Lambdas,
    strategy: Strategy,
    code: calls::Code,
    run: Run,
}

/// What belongs to the comparison of one pair of routines.
#[derive(Default)]
struct Run {
    /// The parameter that `SELF` speaks of.
    parameter: Option<Type>,
    /// Whether the second of the two is running.
    is_second: bool,
    /// The run only serves to see what a loop changes, so the solver is left alone.
    is_dry: bool,
    known: Known,
    endings: Vec<Ending>,
    loops: Vec<Summary>,
    /// The recursive lambdas that are running.
    calls: Vec<Term>,
    /// The latest instruction of each.
    spots: [Spot; 2],
    /// The instruction of each that first computed a term.
    origins: [FxHashMap<Term, Spot>; 2],
}

impl Prover {
    pub fn new(lambdas: Lambdas, strategy: Strategy, budget: u64) -> Prover {
        let (terms, solver, code, run) = (Terms::new(budget), Solver::new(), Default::default(), Run::default());
        Prover { terms, solver, lambdas, strategy, code, run }
    }

    fn proves(&mut self, premise: Term, conclusion: Term) -> bool {
        self.solver.proves(&mut self.terms, premise, conclusion)
    }

    fn proves_same(&mut self, premise: Term, one: Term, other: Term) -> bool {
        let same = self.terms.same(one, other);
        self.proves(premise, same)
    }

    fn unknown(&mut self, ty: impl Into<Type>) -> Typed {
        let ty = ty.into();
        Typed { term: self.terms.unknown(&ty), ty }
    }

    fn unknown_condition(&mut self) -> Term {
        self.unknown(Prim::bool).term
    }
}
