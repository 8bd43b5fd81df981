//! Makes one line of a line and those that go on to work on its result alone. Nothing would be gained by parting them,
//! and the search has fewer lines to order.
//!
//! ```text
//! v2 = SUB (v0, v1)
//! v3 = ISNAT (v2)            becomes      v4 = SUB; ISNAT; IF_NONE { UNIT; FAILWITH } {} (v0, v1)
//! v4 = guard IF_NONE (v3)
//! ```
//!
//! The same instructions run in the same order.

use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::flow::{Flow, Item, Kind, Line};
use crate::michelson::{Instr, Op, Prim};

pub fn fuse_chains(mut flow: Flow) -> Flow {
    let uses = flow.use_counts();
    for block in flow.blocks_from(Flow::BODY).into_iter().rev() {
        let mut items: Vec<Item> = Vec::new();
        for item in std::mem::take(&mut flow.blocks[block].items) {
            if let Some(line) = item.line() {
                if let Some(check) = closed_check(&flow, &flow.lines[line]) {
                    (flow.lines[line].kind, flow.lines[line].blocks) = (Kind::Apply(vec![check]), Vec::new());
                }
                if let Some(last) = items.last().and_then(|last| last.line())
                    && let Ok([last, line]) = flow.lines.get_disjoint_mut([last, line])
                    && let (Kind::Apply(code), Kind::Apply(more)) = (&mut last.kind, &mut line.kind)
                    && matches!(line.operands[..], [val] if last.outputs == [val] && uses[val] == 1)
                    && line.outputs.len() < 2
                {
                    code.append(more);
                    (last.outputs, last.traits) = (line.outputs.clone(), last.traits.with(line.traits));
                    continue;
                }
            }
            items.push(item);
        }
        flow.blocks[block].items = items;
    }
    flow
}

/// A check as one instruction, if its failure needs nothing from the stack.
fn closed_check(flow: &Flow, line: &Line) -> Option<Instr> {
    let Kind::Guard(prim, arm) = line.kind else { return None };
    let &[Item::Line(only)] = &flow.blocks[line.blocks[0]].items[..] else { return None };
    let Line { kind: Kind::Apply(failure), operands, .. } = &flow.lines[only] else { return None };
    operands.is_empty().then(|| Instr::new(check(prim, arm, failure.clone()), line.origin))
}

/// The instruction of a [`Kind::Guard`].
pub fn check(prim: Prim, arm: Arm, failure: Vec<Instr>) -> Op {
    match (prim, arm) {
        (Prim::LOOP | Prim::LOOP_LEFT | Prim::ITER, _) => Op::Loop(prim, failure.into()),
        (_, Arm::First) => Op::If(prim, failure.into(), Vec::new().into()),
        (_, Arm::Second) => Op::If(prim, Vec::new().into(), failure.into()),
    }
}
