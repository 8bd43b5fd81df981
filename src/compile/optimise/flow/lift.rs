//! Reads the flow of finished Michelson, by running it on a stack of names.
//!
//! ```text
//! IF { SWAP; NEG } { SWAP }      becomes      v4 = branch IF (v0)
//!                                               block; raise v2; v3 = NEG (v2); give (v3)
//!                                               block; give (v2)
//! ```
//!
//! A move only rearranges the names. Where two arms leave different names in one place, that place is an output of the
//! conditional, and where a loop's body changes a place, that is part of its state.

use super::{Block, BlockId, Flow, Hint, Item, Kind, Line, Traits, Val};
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::michelson::typing::mapped;
use crate::compile::optimise::operators::negated;
use crate::compile::optimise::signatures::{Signatures, element, moved, payload, reach};
use crate::compile::types::{Ty, Types};
use crate::michelson::{Effect, Gas, Instr, Op, Prim, grow};

/// `None` if the code is ill typed, or does not leave one value. `input` has the top first.
pub fn lift(code: &[Instr], input: &[Ty], types: &mut Types, signatures: &mut Signatures) -> Option<Flow> {
    let flow = Flow { blocks: Vec::new(), lines: Vec::new(), types: Vec::new() };
    let mut lifter = Lifter { flow, types, signatures, stack: Vec::new(), block: Flow::BODY, hidden: 0 };
    let (body, end) = lifter.block(code, input)?;
    if end.as_ref().is_some_and(|end| end.len() != 1) {
        return None;
    }
    lifter.flow.blocks[body].results = end;
    lifter.forget_last_moves(body);
    Some(lifter.flow)
}

struct Lifter<'a, 's> {
    flow: Flow,
    types: &'a mut Types,
    signatures: &'a mut Signatures<'s>,
    /// From the bottom up.
    stack: Vec<Val>,
    block: BlockId,
    /// How many values `DIP`s hold above the stack. A move beneath them makes no good hint.
    hidden: usize,
}

fn fails(code: &[Instr]) -> bool {
    code.last().is_some_and(|last| last.op.always_fails())
}

impl Lifter<'_, '_> {
    fn push(&mut self, types: &[Ty]) -> Vec<Val> {
        let vals: Vec<Val> = types.iter().map(|&ty| self.flow.value(ty)).collect();
        self.stack.extend(vals.iter().rev());
        vals
    }

    fn add(&mut self, line: Line) {
        let item = self.flow.add(line);
        self.flow.blocks[self.block].items.push(item);
    }

    /// Also gives the stack that the block leaves, unless it fails. The current stack stays as it is.
    fn block(&mut self, code: &[Instr], params: &[Ty]) -> Option<(BlockId, Option<Vec<Val>>)> {
        let (id, before) = (self.flow.blocks.len(), self.stack.clone());
        let (outer, params) = (std::mem::replace(&mut self.block, id), self.push(params));
        self.flow.blocks.push(Block { params, ..Block::default() });
        grow(|| self.code(code))?;
        self.block = outer;
        Some((id, Some(std::mem::replace(&mut self.stack, before)).filter(|_| !fails(code))))
    }

    fn last_moves(&self, block: BlockId) -> usize {
        self.flow.blocks[block].items.iter().rev().take_while(|item| item.line().is_none()).count()
    }

    /// The end of such a block is told which stack to leave, and finds its own moves.
    fn forget_last_moves(&mut self, block: BlockId) {
        let kept = self.flow.blocks[block].items.len() - self.last_moves(block);
        self.flow.blocks[block].items.truncate(kept);
    }

    fn code(&mut self, mut code: &[Instr]) -> Option<()> {
        while let [instr, rest @ ..] = code {
            let heads: Vec<Prim> =
                self.stack.iter().rev().take(2).map(|&val| self.types.prim(self.flow.types[val])).collect();
            let floor = self.stack.len().checked_sub(reach(&instr.op, &heads))?;
            let touched: Vec<Val> = self.stack.drain(floor..).rev().collect();
            let is_comparison = instr.op == Prim::COMPARE.into()
                && rest.first().is_some_and(|next| next.op.prim().and_then(negated).is_some());
            let (own, rest) = code.split_at(1 + usize::from(is_comparison));
            match &instr.op {
                Op::If(prim, first, second) => self.conditional(instr, *prim, [first, second], touched[0])?,
                Op::Loop(prim, body) if fails(body) => self.failing_loop(instr, *prim, body, touched[0])?,
                Op::Loop(prim, body) => self.repetition(instr, *prim, body, touched[0])?,
                Op::Dip(_, body) | Op::Seq(body) => {
                    self.hidden += touched.len();
                    grow(|| self.code(body))?;
                    self.hidden -= touched.len();
                    self.stack.extend(touched.iter().rev());
                }
                op => match moved(op, &touched) {
                    Some(after) => self.shuffle(op, &touched, &after),
                    None => self.apply(own, touched, &heads)?,
                },
            }
            code = rest;
        }
        Some(())
    }

    fn shuffle(&mut self, op: &Op, touched: &[Val], after: &[Val]) {
        self.stack.extend(after.iter().rev());
        let (Some(&top), Some(&deepest), 0) = (touched.first(), touched.last(), self.hidden) else { return };
        let hints = match op {
            Op::Dup(_) => vec![Hint::Copy(deepest)],
            Op::Dug(_) => vec![Hint::Sink(top, deepest)],
            Op::Drop(_) => touched.iter().copied().map(Hint::Drop).collect(),
            _ => vec![Hint::Raise(deepest)],
        };
        self.flow.blocks[self.block].items.extend(hints.into_iter().map(Item::Hint));
    }

    /// One instruction, or `COMPARE` and its test.
    fn apply(&mut self, code: &[Instr], operands: Vec<Val>, heads: &[Prim]) -> Option<()> {
        let given = operands.iter().map(|&val| self.flow.types[val]).collect();
        let types = code.iter().try_fold(given, |given, it| self.signatures.results(self.types, &it.op, given).ok())?;
        let row = code[0].op.behaviour_on(heads)?;
        let traits = Traits {
            is_ordered: row.may_fail || row.effect > Effect::Context,
            is_dear: row.gas == Gas::Dear,
            commutes: row.commutative || code.len() == 2,
        };
        let (kind, outputs) = (Kind::Apply(code.to_vec()), self.push(&types));
        self.add(Line { kind, operands, outputs, blocks: Vec::new(), traits, origin: code[0].origin });
        Some(())
    }

    fn guard(&mut self, instr: &Instr, kind: Kind, subject: Val, failure: BlockId, passed: &[Ty]) {
        let (outputs, traits) = (self.push(passed), Traits { is_ordered: true, ..Traits::default() });
        self.add(Line { kind, operands: vec![subject], outputs, blocks: vec![failure], traits, origin: instr.origin });
    }

    fn conditional(&mut self, instr: &Instr, prim: Prim, code: [&[Instr]; 2], subject: Val) -> Option<()> {
        let payloads = Arm::BOTH.map(|arm| payload(self.types, prim, arm, self.flow.types[subject]));
        if let Some(arm) = Arm::BOTH.into_iter().find(|&arm| fails(code[arm])) {
            let (failure, _) = self.block(code[arm], &payloads[arm])?;
            self.guard(instr, Kind::Guard(prim, arm), subject, failure, &payloads[arm.other()]);
            return grow(|| self.code(code[arm.other()]));
        }
        let (first, first_end) = self.block(code[Arm::First], &payloads[Arm::First])?;
        let (second, second_end) = self.block(code[Arm::Second], &payloads[Arm::Second])?;
        let (mut outputs, mut results) = (Vec::new(), [Vec::new(), Vec::new()]);
        self.stack = first_end?;
        for (place, &other) in self.stack.iter_mut().zip(&second_end?).rev().filter(|(one, other)| **one != **other) {
            results[Arm::First].push(*place);
            results[Arm::Second].push(other);
            *place = self.flow.value(self.flow.types[other]);
            outputs.push(*place);
        }
        let blocks = [first, second];
        blocks.into_iter().zip(results).for_each(|(block, results)| self.flow.blocks[block].results = Some(results));
        let leader = Arm::First.other_if(self.last_moves(second) < self.last_moves(first));
        self.forget_last_moves(blocks[leader.other()]);
        let (kind, traits) = (Kind::Branch(prim, leader), Traits::default());
        self.add(Line { kind, operands: vec![subject], outputs, blocks: blocks.into(), traits, origin: instr.origin });
        Some(())
    }

    /// What `LOOP_LEFT` leaves on top.
    fn exit(&self, prim: Prim, subject: Ty) -> Option<Ty> {
        self.types.arguments(subject).last().copied().filter(|_| prim == Prim::LOOP_LEFT)
    }

    fn failing_loop(&mut self, instr: &Instr, prim: Prim, code: &[Instr], subject: Val) -> Option<()> {
        let ty = self.flow.types[subject];
        let element = element(self.types, prim, ty);
        let (failure, _) = self.block(code, element.as_slice())?;
        self.guard(instr, Kind::Guard(prim, Arm::First), subject, failure, self.exit(prim, ty).as_slice());
        Some(())
    }

    fn repetition(&mut self, instr: &Instr, prim: Prim, code: &[Instr], subject: Val) -> Option<()> {
        // Each place gets a name of its own in the body, until it is known which of them change.
        let (ty, before, first) = (self.flow.types[subject], self.stack.clone(), self.flow.types.len());
        self.stack = before.iter().map(|&val| self.flow.value(self.flow.types[val])).collect();
        let element = element(self.types, prim, ty);
        let (body, end) = self.block(code, element.as_slice())?;
        let mut end = end?;
        let mut results: Vec<Val> = end.drain(before.len().min(end.len())..).collect();
        let image = results.first().map(|&val| self.types.get(self.flow.types[val]).clone());
        let leading = match prim {
            Prim::MAP => Some(self.types.intern(&mapped(self.types.get(ty), image?)?)),
            _ => self.exit(prim, ty),
        };
        let (mut operands, mut state) = (vec![subject], Vec::new());
        self.stack.clone_from(&before);
        for (place, &result) in end.iter().enumerate().rev().filter(|&(place, &result)| result != first + place) {
            self.stack[place] = self.flow.value(self.flow.types[result]);
            self.flow.blocks[body].params.push(first + place);
            operands.push(before[place]);
            results.push(result);
            state.push(self.stack[place]);
        }
        self.flow.blocks[body].results = Some(results);
        self.forget_last_moves(body);
        let is_unchanged = |val: Val| val >= first && end.get(val - first) == Some(&val);
        for block in body..self.flow.blocks.len() {
            self.flow.substitute(block, |val| if is_unchanged(val) { before[val - first] } else { val });
        }
        let outputs = [self.push(leading.as_slice()), state].concat();
        let traits =
            Traits { is_ordered: matches!(prim, Prim::LOOP | Prim::LOOP_LEFT), is_dear: true, commutes: false };
        self.add(Line { kind: Kind::Loop(prim), operands, outputs, blocks: vec![body], traits, origin: instr.origin });
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::optimise::testing::lifted;

    /// How many operands and outputs the first line has.
    fn arity(stack: &[&str], code: &str) -> (usize, usize) {
        let (flow, _) = lifted(stack, code);
        let line = &flow.lines[flow.blocks[Flow::BODY].lines().next().unwrap()];
        (line.operands.len(), line.outputs.len())
    }

    #[test]
    fn only_the_places_that_change_pass_through_a_conditional_or_a_loop() {
        assert_eq!(arity(&["bool", "int", "int", "int"], "IF { DIG 2; NEG; DUG 2 } {}; PAIR 3"), (1, 1));
        assert_eq!(arity(&["bool", "int", "int", "int"], "IF { SWAP } {}; PAIR 3"), (1, 2));
        assert_eq!(arity(&["list int", "int", "int"], "ITER { DUP 2; MUL; DIG 2; ADD; SWAP }; PAIR"), (2, 1));
    }

    #[test]
    fn a_comparison_and_its_test_are_one_line_that_commutes() {
        let (flow, _) = lifted(&["nat", "nat"], "SWAP; COMPARE; LT");
        assert_eq!(flow.blocks[Flow::BODY].items, [Item::Hint(Hint::Raise(1)), Item::Line(0)]);
        assert!(flow.lines[0].traits.commutes && flow.lines[0].operands == [1, 0]);
    }
}
