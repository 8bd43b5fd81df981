//! A loop, told by its last round.
//!
//! A loop that is entered either never ends, or has a last round, in which it fails or leaves. What it changes from
//! round to round gets new unknowns, which stand for the values at the start of that last round, and the body is run
//! once on them. So after `PUSH int 0; SWAP; ITER { ADD }` the sum is `s + e`, for an unknown sum `s` of the earlier
//! elements and an unknown last element `e`, or 0 if the list is empty.
//!
//! Nothing is known of these unknowns until the loop is shown to run in lockstep with another. Then the two have
//! the same last round, and share them.

use std::rc::Rc;

use super::endings::Kind;
use super::state::State;
use super::{Prover, Spot, Strategy};
use crate::michelson::{Micheline, Prim, Type, TypeKind};
use crate::prove::logic::{Term, Typed};

/// A loop that has at least one round.
pub(super) struct Repetition {
    pub prim: Prim,
    pub spot: Spot,
    body: Micheline,
    /// At the start of the first round, before an element is pushed.
    pub entry: State,
    /// What `ITER` or `MAP` goes through.
    pub collection: Option<Typed>,
    /// The fields of the entry's stack.
    pub initial: Vec<Typed>,
    /// The positions of those that may be otherwise at the start of a later round.
    pub carried: Vec<usize>,
}

/// What stands for the start of a loop's last round, and for what is only known of the loop as a whole.
#[derive(Clone)]
pub(super) struct Last {
    /// One for each carried field.
    pub variables: Vec<Term>,
    pub element: Option<Typed>,
    pub is_endless: Term,
    /// What `MAP` gives.
    pub mapped: Option<Typed>,
}

pub(super) struct Summary {
    pub repetition: Rc<Repetition>,
    pub last: Last,
    pub is_second: bool,
    pub is_matched: bool,
}

/// A round that has been run.
pub(super) struct Round {
    /// With the stack that it leaves if it is the last.
    pub state: State,
    /// That it asks for another, if it survives. A loop over a collection always does.
    pub continues: Term,
    /// The fields with which another starts. There are none if it cannot.
    pub next: Vec<Typed>,
    /// What the body of `MAP` makes of the element.
    pub image: Option<Typed>,
}

impl Prover {
    pub(super) fn repeat(&mut self, node: &Micheline, prim: Prim, state: &mut State) -> Option<()> {
        let body = node.children().first()?;
        if self.strategy == Strategy::Unroll && self.unroll(node, prim, state)? {
            return Some(());
        }
        let top = state.pop()?;
        if let TypeKind::Option(_) = top.ty.kind() {
            return self.map_option(body, &top, state);
        }
        let (is_entered, found) = match (prim, top.ty.prim()) {
            (Prim::LOOP | Prim::LOOP_LEFT, _) => self.open_test(&top)?,
            (_, Prim::list) => (self.open_list(&top, state)?.0, [None, None]),
            _ => {
                let (size, one) =
                    (self.terms.instruction(Prim::SIZE, std::slice::from_ref(&top))?, self.terms.integer(1));
                (self.terms.at_least(size.term, one), [None, None])
            }
        };
        let mapped = if prim == Prim::MAP { Some(self.mapped_type(body, &top.ty, state)?) } else { None };
        self.branch(is_entered, state, &mut |prover, is_entered, state| {
            state.stack.extend(found[usize::from(!is_entered)].clone());
            if !is_entered {
                return mapped.iter().try_for_each(|ty| prover.empty(ty.clone()).map(|it| state.stack.push(it)));
            }
            let collection = matches!(prim, Prim::ITER | Prim::MAP).then(|| top.clone());
            let (entry, initial) = (state.clone(), prover.fields(&state.stack));
            let (spot, body) = (Spot::of(node), body.clone());
            prover.last_round(
                Repetition { prim, spot, body, entry, collection, initial, carried: Vec::new() },
                &mapped,
                state,
            )
        })
    }

    /// Whether `LOOP` or `LOOP_LEFT` goes round on this value, and what it pushes if it does and if it does not.
    pub(super) fn open_test(&mut self, test: &Typed) -> Option<(Term, [Option<Typed>; 2])> {
        if test.ty.prim() == Prim::bool {
            return Some((test.term, [None, None]));
        }
        let (is_right, payloads) = self.cases(test)?;
        Some((self.terms.not(is_right), payloads.map(Some)))
    }

    fn map_option(&mut self, body: &Micheline, option: &Typed, state: &mut State) -> Option<()> {
        let ((is_some, [_, content]), ty) = (self.cases(option)?, self.mapped_type(body, &option.ty, state)?);
        self.branch(is_some, state, &mut |prover, is_some, state| {
            let mut result = prover.empty(ty.clone())?;
            if is_some {
                state.stack.push(content.clone());
                prover.execute(body, state)?;
                if !state.is_dead() {
                    result = prover.inject(true, &state.pop()?, ty.clone());
                }
            }
            state.stack.push(result);
            Some(())
        })
    }

    /// The type of what `MAP` gives. Running the body would not tell, where that is known to fail.
    pub(super) fn mapped_type(&mut self, body: &Micheline, collection: &Type, state: &State) -> Option<Type> {
        self.terms.spend(state.stack.len() + 2 * body.nodes().count());
        let stack = Vec::from_iter([collection].into_iter().chain(state.stack.iter().rev().map(|it| &it.ty)).cloned());
        let code = Micheline::app(Prim::MAP, [body.clone()]);
        crate::michelson::check_code(&code, &stack, self.run.parameter.as_ref()).ok()?.output?.into_iter().next()
    }

    fn last_round(&mut self, mut repetition: Repetition, mapped: &Option<Type>, state: &mut State) -> Option<()> {
        let (has_rounds, keeps_elements) = self.find_carried(&mut repetition)?;
        let repetition = Rc::new(repetition);
        let (variables, element) = self.any_round(&repetition);
        let is_endless = if has_rounds && element.is_none() { self.unknown_condition() } else { Term::FALSE };
        let kept = repetition.collection.clone().filter(|it| keeps_elements && Some(&it.ty) == mapped.as_ref());
        let mapped = kept.or_else(|| mapped.clone().map(|ty| self.unknown(ty)));
        let mut last = Last { variables, element, is_endless, mapped };
        if !self.run.is_dry && (has_rounds || last.element.is_some()) {
            let is_matched = self.share(&repetition, &mut last)?;
            let (repetition, last, is_second) = (Rc::clone(&repetition), last.clone(), self.run.is_second);
            self.run.loops.push(Summary { repetition, last, is_second, is_matched });
        }
        self.run.spots[usize::from(self.run.is_second)] = repetition.spot;
        self.end_if(state, last.is_endless, Kind::Endless, Term::UNIT);
        let round = self.round(&repetition, &last.variables, last.element.as_ref(), state)?;
        self.require(state, round.state.survives);
        state.stack = round.state.stack;
        if last.element.is_none() {
            let leaves = self.terms.not(round.continues);
            self.note(state, leaves);
            self.require(state, leaves);
        }
        if let (Some(mapped), Some(collection)) = (last.mapped, repetition.collection.clone()) {
            let [new, old] = [mapped.clone(), collection].map(|it| self.terms.instruction(Prim::SIZE, &[it]));
            let same_size = self.terms.same(new?.term, old?.term);
            self.note(state, same_size);
            state.stack.push(mapped);
        }
        Some(())
    }

    /// New unknowns for the carried fields, and for an element.
    fn any_round(&mut self, repetition: &Repetition) -> (Vec<Term>, Option<Typed>) {
        let variables =
            repetition.carried.iter().map(|&field| self.terms.unknown(&repetition.initial[field].ty)).collect();
        (variables, self.any_element(repetition))
    }

    pub(super) fn any_element(&mut self, repetition: &Repetition) -> Option<Typed> {
        let ty = repetition.collection.as_ref()?.ty.arguments().cloned().reduce(Type::pair)?;
        Some(self.unknown(ty))
    }

    /// Supposes that no field changes, and adds those that do until the rest is seen not to. Gives whether there can
    /// be a second round, and whether `MAP` leaves each element as it is.
    fn find_carried(&mut self, repetition: &mut Repetition) -> Option<(bool, bool)> {
        let was_dry = std::mem::replace(&mut self.run.is_dry, true);
        let found = loop {
            let (variables, element) = self.any_round(repetition);
            let round =
                self.on_trial(|prover| prover.round(repetition, &variables, element.as_ref(), &repetition.entry))?;
            let changes = |field: &usize| round.next[*field].term != repetition.initial[*field].term;
            let more =
                Vec::from_iter((0..round.next.len()).filter(|it| changes(it) && !repetition.carried.contains(it)));
            if more.is_empty() {
                let is_map = repetition.collection.as_ref().is_some_and(|it| it.ty.prim() == Prim::map);
                let old = element.and_then(|it| if is_map { Some(self.halves(&it)?[1].term) } else { Some(it.term) });
                break (!round.next.is_empty() || !repetition.carried.is_empty(), round.image.map(|it| it.term) == old);
            }
            repetition.carried.extend(more);
        };
        self.run.is_dry = was_dry;
        Some(found)
    }

    /// Runs something that is not a part of the routine's run, and leaves no trace of it.
    pub(super) fn on_trial<T>(&mut self, trial: impl FnOnce(&mut Prover) -> T) -> T {
        let (known, endings, loops) = (self.run.known.mark(), self.run.endings.len(), self.run.loops.len());
        let (is_second, spots) = (self.run.is_second, self.run.spots);
        let result = trial(self);
        self.run.known.forget_since(known);
        self.run.endings.truncate(endings);
        self.run.loops.truncate(loops);
        (self.run.is_second, self.run.spots) = (is_second, spots);
        result
    }

    /// Runs the body once, from the path of `from`, with these values of the carried fields.
    pub(super) fn round(
        &mut self,
        repetition: &Repetition,
        variables: &[Term],
        element: Option<&Typed>,
        from: &State,
    ) -> Option<Round> {
        let mut fields = repetition.initial.clone();
        for (&field, &variable) in repetition.carried.iter().zip(variables) {
            fields[field].term = variable;
            self.note_type(from, &fields[field]);
        }
        element.into_iter().for_each(|element| self.note_type(from, element));
        let mut fields = fields.into_iter().map(|field| field.term);
        let stack = repetition
            .entry
            .stack
            .iter()
            .map(|it| Some(Typed { term: self.assemble(&it.ty, &mut fields)?, ty: it.ty.clone() }));
        let stack = stack.chain(element.cloned().map(Some)).collect::<Option<_>>()?;
        let mut state = State { stack, scope: from.scope, path: from.path, survives: Term::TRUE };
        let mark = self.run.known.mark();
        self.execute(&repetition.body, &mut state)?;
        let (mut continues, mut found, mut image) = (Term::TRUE, [None, None], None);
        match repetition.prim {
            _ if state.is_dead() => continues = Term::FALSE,
            Prim::MAP => image = state.pop(),
            Prim::ITER => {}
            _ => (continues, found) = self.open_test(&state.pop()?)?,
        }
        continues = self.settle(continues);
        self.run.known.forget_since(mark);
        let [again, left] = found;
        let next =
            if continues == Term::FALSE { Vec::new() } else { self.fields(&[&state.stack, again.as_slice()].concat()) };
        state.stack.extend(left);
        (next.is_empty() || next.len() == repetition.initial.len()).then_some(Round { state, continues, next, image })
    }
}
