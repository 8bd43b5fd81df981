//! Runs the rounds of a loop one by one, where it is known what they are. No round is left out.

use super::Prover;
use super::state::State;
use crate::michelson::{Micheline, Prim, Type, Value, grow};
use crate::prove::logic::{Node, Typed};

/// Past this many rounds, induction is the better hope.
const MOST_ROUNDS: usize = 256;

impl Prover {
    /// Gives whether the loop is done. If not, the state is that before some round of it.
    pub(super) fn unroll(&mut self, node: &Micheline, prim: Prim, state: &mut State) -> Option<bool> {
        let (body, top) = (node.children().first()?, state.stack.last()?.clone());
        if matches!(prim, Prim::LOOP | Prim::LOOP_LEFT) {
            return self.run_while_known(body, state);
        }
        if let Node::If(condition, yes, no) = self.terms.node(top.term) {
            state.pop();
            let on_side = &mut |prover: &mut Prover, holds, state: &mut State| {
                state.stack.push(Typed { term: if holds { yes } else { no }, ty: top.ty.clone() });
                grow(|| prover.execute(node, state))
            };
            return self.branch(condition, state, on_side).map(|()| true);
        }
        let Some(elements) = self.elements(&top) else { return Some(false) };
        state.pop();
        let mapped = if prim == Prim::MAP { Some(self.mapped_type(body, &top.ty, state)?) } else { None };
        let mut images = Vec::new();
        for element in elements {
            state.stack.push(element.clone());
            self.execute(body, state)?;
            match mapped.as_ref().map(Type::prim) {
                _ if state.is_dead() => return Some(true),
                Some(Prim::map) => images.push(self.join(self.halves(&element)?[0].clone(), state.pop()?)),
                Some(_) => images.push(state.pop()?),
                None => {}
            }
        }
        mapped.map_or(Some(()), |ty| self.collect(images, ty).map(|it| state.stack.push(it))).map(|()| true)
    }

    fn run_while_known(&mut self, body: &Micheline, state: &mut State) -> Option<bool> {
        for _ in 0..MOST_ROUNDS {
            let (goes_round, [found, _]) = self.open_test(&state.stack.last()?.clone())?;
            if self.settle(goes_round).as_truth() != Some(true) {
                break;
            }
            state.pop();
            state.stack.extend(found);
            self.execute(body, state)?;
            if state.is_dead() {
                return Some(true);
            }
        }
        Some(false)
    }

    /// The elements of a collection, if their number is known and small.
    fn elements(&mut self, collection: &Typed) -> Option<Vec<Typed>> {
        let (mut elements, mut rest) = (Vec::new(), collection.term);
        while let Some([head, tail]) =
            self.terms.application(rest, Prim::CONS).as_deref().filter(|_| elements.len() < MOST_ROUNDS)
        {
            elements.push(head.clone());
            rest = tail.term;
        }
        let values: Vec<Value> = match self.terms.node(rest) {
            Node::Constant(Value::List(list)) => list.iter().take(MOST_ROUNDS + 1).cloned().collect(),
            Node::Constant(Value::Set(set)) => set.iter().take(MOST_ROUNDS + 1).cloned().collect(),
            Node::Constant(Value::Map(map)) => {
                map.iter().take(MOST_ROUNDS + 1).map(|(key, value)| Value::pair(key.clone(), value.clone())).collect()
            }
            _ => return None,
        };
        let ty = collection.ty.arguments().cloned().reduce(Type::pair)?;
        elements.extend(values.iter().map(|value| Typed { term: self.terms.constant(value), ty: ty.clone() }));
        (elements.len() <= MOST_ROUNDS).then_some(elements)
    }
}
