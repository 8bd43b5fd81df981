//! Runs a block: the instructions that move values, and those that compute.

use super::endings::Kind;
use super::state::{NONCE, ORIGINATIONS, REGISTRY, State, TOKEN};
use super::{Prover, Spot};
use crate::michelson::{DEFAULT_ENTRYPOINT, Micheline, Prim, Type, field_annotation, grow, result_types};
use crate::prove::logic::{Head, Node, Term, Typed};

impl Prover {
    pub(super) fn execute(&mut self, node: &Micheline, state: &mut State) -> Option<()> {
        self.terms.spend(2);
        (self.terms.work_left() > 0).then_some(())?;
        let &Micheline::App(prim, ..) = node else {
            return node
                .children()
                .iter()
                .try_for_each(|it| if state.is_dead() { Some(()) } else { grow(|| self.execute(it, state)) });
        };
        let side = usize::from(self.run.is_second);
        self.run.spots[side] = Spot::of(node);
        match (prim, node.children()) {
            (Prim::IF | Prim::IF_NONE | Prim::IF_LEFT | Prim::IF_CONS, [first, second]) => {
                self.conditional(prim, [first, second], state)
            }
            (Prim::LOOP | Prim::LOOP_LEFT | Prim::ITER | Prim::MAP, [_]) => self.repeat(node, prim, state),
            (Prim::DIP, [body]) => self.dip(1, body, state),
            (Prim::DIP, [Micheline::Int(count), body]) => self.dip(count.try_into().ok()?, body, state),
            (Prim::DROP | Prim::DUP, []) => self.rearrange(prim, 1, state),
            (Prim::PAIR | Prim::UNPAIR, []) => self.rearrange(prim, 2, state),
            (Prim::SWAP, _) => self.rearrange(Prim::DIG, 1, state),
            (Prim::CAR | Prim::CDR, _) => self.rearrange(Prim::GET, if prim == Prim::CAR { 1 } else { 2 }, state),
            (_, [Micheline::Int(count)]) if prim != Prim::SAPLING_EMPTY_STATE => {
                self.rearrange(prim, count.try_into().ok()?, state)
            }
            (Prim::CAST | Prim::RENAME, _) => Some(()),
            (Prim::FAILWITH, _) => {
                state.pop().map(|value| self.end_if(state, Term::TRUE, Kind::failure(&value.ty), value.term))
            }
            (Prim::NEVER, _) => {
                self.note(state, Term::FALSE);
                self.require(state, Term::FALSE);
                Some(())
            }
            (Prim::EXEC, _) => self.exec(state),
            _ => {
                let results = self.results(node, prim, state)?;
                for result in results.into_iter().rev() {
                    self.run.origins[side].entry(result.term).or_insert(Spot::of(node));
                    state.stack.push(result);
                }
                Some(())
            }
        }
    }

    fn dip(&mut self, count: usize, body: &Micheline, state: &mut State) -> Option<()> {
        self.terms.spend(count);
        let set_aside = state.take(count)?;
        self.execute(body, state).map(|()| state.stack.extend(set_aside.into_iter().rev()))
    }

    /// An instruction that takes an `n`.
    fn rearrange(&mut self, prim: Prim, count: usize, state: &mut State) -> Option<()> {
        self.terms.spend(count / 4);
        let from_top = |depth: usize| state.stack.len().checked_sub(depth);
        let results = match prim {
            Prim::DROP => return from_top(count).map(|start| state.stack.truncate(start)),
            Prim::DIG => return from_top(count + 1).map(|start| state.stack[start..].rotate_left(1)),
            Prim::DUG => return from_top(count + 1).map(|start| state.stack[start..].rotate_right(1)),
            Prim::DUP => vec![state.stack.get(from_top(count)?)?.clone()],
            Prim::PAIR => vec![self.comb(state.take(count)?)?],
            Prim::UNPAIR => self.members(state.pop()?, count)?,
            Prim::GET => vec![self.members(state.pop()?, count.div_ceil(2) + 1)?.swap_remove(count / 2)],
            Prim::UPDATE => {
                let (new, mut members) = (state.pop()?, self.members(state.pop()?, count.div_ceil(2) + 1)?);
                members[count / 2] = new;
                vec![self.comb(members)?]
            }
            _ => return None,
        };
        state.stack.extend(results.into_iter().rev());
        Some(())
    }

    fn comb(&mut self, members: Vec<Typed>) -> Option<Typed> {
        members.into_iter().rev().reduce(|right, left| self.join(left, right))
    }

    pub(super) fn members(&self, comb: Typed, count: usize) -> Option<Vec<Typed>> {
        let mut members = vec![comb];
        while members.len() < count {
            let halves = self.halves(&members.pop()?)?;
            members.extend(halves);
        }
        Some(members)
    }

    /// Takes the operands of an instruction that computes, and gives its results, top first.
    fn results(&mut self, node: &Micheline, prim: Prim, state: &mut State) -> Option<Vec<Typed>> {
        let heads = Vec::from_iter(state.stack.iter().rev().take(3).map(|operand| operand.ty.prim()));
        let mut operands = state.take(prim.behaviour_on(&heads)?.operands)?;
        let written = |position: usize| Type::from_micheline(node.children().get(position)?).ok();
        let name = field_annotation(node).unwrap_or(DEFAULT_ENTRYPOINT);
        let named = Some(Micheline::String(name.to_owned()));
        let (detail, types) = match (prim, operands.as_slice()) {
            (_, []) if let Some(constant) = self.constant(node, prim) => return Some(vec![constant?]),
            (Prim::SOME, [it]) => return Some(vec![self.inject(true, it, Type::option(it.ty.clone()))]),
            (Prim::LEFT, [it]) => return Some(vec![self.inject(false, it, Type::or(it.ty.clone(), written(0)?))]),
            (Prim::RIGHT, [it]) => return Some(vec![self.inject(true, it, Type::or(written(0)?, it.ty.clone()))]),
            (Prim::VIEW, _) => {
                let head = Head::Instruction(prim, node.children().first().cloned());
                return Some(vec![self.call_unknown_code(head, operands, Type::option(written(1)?), state)?]);
            }
            (Prim::UNPACK, _) => (Some(Micheline::seq([])), vec![Type::option(written(0)?)]),
            (Prim::CONTRACT, _) => (named, vec![Type::option(Type::contract(written(0)?))]),
            (Prim::SELF, _) => (named, vec![Type::contract(self.run.parameter.as_ref()?.entrypoint(name)?.ty)]),
            (Prim::EMIT, [payload]) => {
                let ty = node.children().first().cloned().unwrap_or_else(|| payload.ty.to_canonical_micheline());
                (Some(Micheline::seq(named.into_iter().chain([ty]))), vec![Prim::operation.into()])
            }
            (Prim::CREATE_CONTRACT, _) => (Some(self.script(node.children().first()?)?), vec![Prim::operation.into()]),
            _ => (None, result_types(prim, &Vec::from_iter(operands.iter().map(|operand| operand.ty.clone())))?),
        };
        let beneath = self.with_chain(prim, &mut operands, state)?;
        let (count, ty) = (types.len(), types.into_iter().reduce(Type::pair)?);
        let applied = self.terms.call(Head::Instruction(prim, detail), &operands, &ty);
        self.end_if(state, applied.overflows, Kind::Overflow, Term::UNIT);
        let result = Typed { term: self.chosen(applied.result), ty };
        self.note(state, applied.implies);
        // The bounds of a sum follow from those of its parts.
        if !matches!(prim, Prim::ADD | Prim::ISNAT) {
            self.note_type(state, &result);
        }
        Some(self.members(result, count)?.into_iter().chain(beneath).collect())
    }

    pub(super) fn inject(&mut self, is_right: bool, payload: &Typed, ty: Type) -> Typed {
        Typed { term: self.terms.variant(Term::truth(is_right), payload.term, payload.term), ty }
    }

    /// The side of a choice that is known to be taken.
    pub(super) fn chosen(&self, mut term: Term) -> Term {
        while let Node::If(condition, yes, no) = self.terms.node(term)
            && let Some(holds) = self.settle(condition).as_truth()
        {
            term = if holds { yes } else { no };
        }
        term
    }

    /// Adds to the operands what the instruction reads of the chain's changing state, and changes that.
    /// Gives the address of a new contract.
    fn with_chain(&mut self, prim: Prim, operands: &mut Vec<Typed>, state: &mut State) -> Option<Option<Typed>> {
        if let (Prim::TRANSFER_TOKENS, [_, sent @ ..]) = (prim, operands.as_slice()) {
            let is_refused = self.terms.word("is_refused", sent, Prim::bool.into()).term;
            let reason = self.terms.word("refusal", sent, TOKEN.into()).term;
            self.end_if(state, is_refused, Kind::Opaque, reason);
        }
        let one = self.terms.integer(1);
        let counters: &[usize] = match prim {
            Prim::TRANSFER_TOKENS | Prim::SET_DELEGATE | Prim::EMIT => &[NONCE],
            Prim::CREATE_CONTRACT => &[NONCE, ORIGINATIONS],
            _ => &[],
        };
        for &counter in counters {
            let counter = state.stack.get_mut(counter)?;
            operands.push(counter.clone());
            counter.term = self.terms.plus(counter.term, one);
        }
        if matches!(prim, Prim::INDEX_ADDRESS | Prim::GET_ADDRESS_INDEX) {
            operands.push(state.stack.get(REGISTRY)?.clone());
        }
        Some(match (prim, operands.as_slice()) {
            (Prim::CREATE_CONTRACT, [.., count]) => {
                Some(self.terms.word("originated", std::slice::from_ref(count), Prim::address.into()))
            }
            (Prim::INDEX_ADDRESS, _) => {
                state.stack[REGISTRY] = self.terms.word("indexed", operands, TOKEN.into());
                None
            }
            _ => None,
        })
    }
}
