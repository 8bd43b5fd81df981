//! Conditionals: both branches are run, and their stacks merged.

use super::state::State;
use super::{Prover, Strategy};
use crate::michelson::{Micheline, Prim};
use crate::prove::logic::{Term, Typed};

impl Prover {
    pub(super) fn conditional(
        &mut self,
        prim: Prim,
        [first, second]: [&Micheline; 2],
        state: &mut State,
    ) -> Option<()> {
        let tested = state.pop()?;
        // What each branch finds on the stack, top last.
        let (takes_first, found) = match prim {
            Prim::IF => (tested.term, [vec![], vec![]]),
            Prim::IF_CONS => {
                let (has_head, [head, tail]) = self.open_list(&tested, state)?;
                (has_head, [vec![tail, head], vec![]])
            }
            _ => {
                let (is_right, [left, right]) = self.cases(&tested)?;
                (self.terms.not(is_right), [Vec::from_iter((prim == Prim::IF_LEFT).then_some(left)), vec![right]])
            }
        };
        self.branch(takes_first, state, &mut |prover, is_first, state| {
            state.stack.extend_from_slice(&found[usize::from(!is_first)]);
            prover.execute(if is_first { first } else { second }, state)
        })
    }

    /// Whether the list has a head; and then its head and its tail.
    pub(super) fn open_list(&mut self, list: &Typed, state: &State) -> Option<(Term, [Typed; 2])> {
        let opened = self.terms.uncons(list.clone())?;
        let (has_head, [_, parts]) = self.cases(&opened)?;
        let Some(parts) = self.halves(&parts) else { return Some((has_head, [parts.clone(), parts])) };
        let forms = [self.terms.instruction(Prim::CONS, &parts)?, self.empty(list.ty.clone())?];
        let [is_cons, is_nil] = forms.each_ref().map(|form| self.terms.same(list.term, form.term));
        let is_either = self.terms.choose(has_head, is_cons, is_nil);
        self.note(state, is_either);
        self.note_type(state, &opened);
        if self.strategy == Strategy::Unroll {
            let [whole, built, none] =
                [list, &forms[0], &forms[1]].map(|it| self.terms.instruction(Prim::SIZE, std::slice::from_ref(it)));
            let (size, tail) = (
                self.terms.choose(has_head, built?.term, none?.term),
                self.terms.instruction(Prim::SIZE, &parts[1..])?,
            );
            let has_size = self.terms.same(whole?.term, size);
            self.note(state, has_size);
            self.note_type(state, &tail);
        }
        Some((has_head, parts))
    }

    /// Runs `side` for each value that the condition can have, and leaves the merged state.
    pub(super) fn branch(
        &mut self,
        condition: Term,
        state: &mut State,
        side: &mut dyn FnMut(&mut Prover, bool, &mut State) -> Option<()>,
    ) -> Option<()> {
        if let Some(holds) = self.settle(condition).as_truth() {
            return side(self, holds, state);
        }
        self.terms.spend(state.stack.len());
        let mut run = |holds| {
            let (mark, literal) = (self.run.known.mark(), self.terms.literal(condition, holds));
            let mut inner = state.clone();
            self.require(&mut inner, literal);
            if !inner.is_dead() {
                inner.survives = Term::TRUE;
                side(self, holds, &mut inner)?;
            }
            self.run.known.forget_since(mark);
            Some(inner)
        };
        let (yes, no) = (run(true)?, run(false)?);
        let survives = self.terms.choose(condition, yes.survives, no.survives);
        self.require(state, survives);
        state.stack = match (yes.is_dead(), no.is_dead()) {
            (true, _) => no.stack,
            (_, true) => yes.stack,
            _ => {
                let merge =
                    |(yes, no): (Typed, Typed)| Typed { term: self.terms.choose(condition, yes.term, no.term), ..yes };
                yes.stack.into_iter().zip(no.stack).map(merge).collect()
            }
        };
        Some(())
    }
}
