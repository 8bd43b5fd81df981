//! Where a run is: its stack, and the condition under which it gets there.

use super::Prover;
use crate::michelson::{Prim, Type, grow};
use crate::prove::logic::{Node, Term, Typed, sides};

/// What instructions change beside the stack lies at the bottom of it, where no code reaches. So it is merged after a
/// conditional, and carried round a loop, like any value.
pub const NONCE: usize = 0;
pub const ORIGINATIONS: usize = 1;
pub const REGISTRY: usize = 2;

/// The type that stands for what has none in Michelson and is only ever compared: the registry, or a failure.
pub const TOKEN: Prim = Prim::bytes;

#[derive(Clone)]
pub struct State {
    /// Top last.
    pub stack: Vec<Typed>,
    pub scope: Term,
    /// That the run gets here.
    pub path: Term,
    /// That it does, given that it got to the start of the innermost branch or round.
    pub survives: Term,
}

impl State {
    pub fn is_dead(&self) -> bool {
        self.survives == Term::FALSE
    }

    pub fn pop(&mut self) -> Option<Typed> {
        self.stack.pop()
    }

    /// Top first.
    pub fn take(&mut self, count: usize) -> Option<Vec<Typed>> {
        let start = self.stack.len().checked_sub(count)?;
        Some(self.stack.drain(start..).rev().collect())
    }
}

impl Prover {
    /// The start of a routine, in any state of the chain. The values are given top last.
    pub(super) fn start(&mut self, values: &[Typed]) -> State {
        let chain = [Prim::nat, Prim::nat, TOKEN].map(|ty| self.unknown(ty));
        let scope = self.unknown_condition();
        let state = State { stack: [&chain, values].concat(), scope, path: scope, survives: Term::TRUE };
        values.iter().for_each(|value| self.note_type(&state, value));
        state
    }

    /// Goes on only where the condition holds.
    pub(super) fn require(&mut self, state: &mut State, condition: Term) {
        state.path = self.terms.and(state.path, condition);
        state.survives =
            if state.path == Term::FALSE { Term::FALSE } else { self.terms.and(state.survives, condition) };
        self.run.known.learn(&mut self.terms, condition);
    }

    pub(super) fn settle(&self, condition: Term) -> Term {
        self.run.known.settle(&self.terms, condition)
    }

    /// Tells the solver something that is true whenever the run gets here.
    pub(super) fn note(&mut self, state: &State, fact: Term) {
        if !self.run.is_dry && fact != Term::TRUE {
            self.solver.assume(&mut self.terms, state.scope, state.path, fact);
        }
    }

    /// Tells the solver what the type of a value says of it.
    pub(super) fn note_type(&mut self, state: &State, value: &Typed) {
        if !self.run.is_dry {
            let fact = self.has_type(value.term, &value.ty);
            self.note(state, fact);
        }
    }

    fn has_type(&mut self, term: Term, ty: &Type) -> Term {
        match (self.terms.node(term), sides(ty), ty.prim()) {
            (Node::Absent, ..) => Term::TRUE,
            (Node::Pair(left, right), Some([first, second]), _) => {
                let [left, right] = [(left, first), (right, second)].map(|it| grow(|| self.has_type(it.0, &it.1)));
                self.terms.and(left, right)
            }
            (Node::Variant(tag, left, right), Some([first, second]), _) => {
                let [left, right] = [(left, first), (right, second)].map(|it| grow(|| self.has_type(it.0, &it.1)));
                self.terms.choose(tag, right, left)
            }
            (.., Prim::nat) => self.terms.at_least_zero(self.terms.linear(term)),
            (.., Prim::mutez) => {
                let most = self.terms.integer(i64::MAX);
                let bounds = [self.terms.at_least_zero(self.terms.linear(term)), self.terms.at_least(most, term)];
                self.terms.all(bounds)
            }
            (.., head) => Term::truth(head != Prim::never),
        }
    }

    pub(super) fn join(&mut self, left: Typed, right: Typed) -> Typed {
        Typed { term: self.terms.pair(left.term, right.term), ty: Type::pair(left.ty, right.ty) }
    }

    pub(super) fn halves(&self, pair: &Typed) -> Option<[Typed; 2]> {
        let (Node::Pair(left, right), [first, second]) = (self.terms.node(pair.term), sides(&pair.ty)?) else {
            return None;
        };
        Some([Typed { term: left, ty: first }, Typed { term: right, ty: second }])
    }

    /// Whether it is `Right` or `Some`, and the payload of each side.
    pub(super) fn cases(&self, variant: &Typed) -> Option<(Term, [Typed; 2])> {
        let (Node::Variant(tag, left, right), [first, second]) = (self.terms.node(variant.term), sides(&variant.ty)?)
        else {
            return None;
        };
        Some((tag, [Typed { term: left, ty: first }, Typed { term: right, ty: second }]))
    }

    /// The parts of these values that are not pairs, in order.
    pub(super) fn fields(&mut self, values: &[Typed]) -> Vec<Typed> {
        let (mut pending, mut fields) = (Vec::from_iter(values.iter().rev().cloned()), Vec::new());
        while let Some(value) = pending.pop() {
            match self.halves(&value) {
                Some([left, right]) => pending.extend([right, left]),
                None => fields.push(value),
            }
        }
        self.terms.spend(fields.len());
        fields
    }

    /// A value of the type, made of the next fields.
    pub(super) fn assemble(&mut self, ty: &Type, fields: &mut impl Iterator<Item = Term>) -> Option<Term> {
        let Some([first, second]) = sides(ty).filter(|_| ty.prim() == Prim::pair) else { return fields.next() };
        let (left, right) = (grow(|| self.assemble(&first, fields))?, grow(|| self.assemble(&second, fields))?);
        Some(self.terms.pair(left, right))
    }
}
