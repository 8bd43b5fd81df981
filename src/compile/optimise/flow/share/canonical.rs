//! Gives one form to lines that differ only because of the stack that they happened to find.
//!
//! ```text
//! v2 = COMPARE; GT (v0, v1)      becomes      v2 = COMPARE; LT (v1, v0)
//! ```
//!
//! Operands are exchanged only where the line commutes, and the outputs of a conditional only together with the results
//! of both arms.

use std::cmp::Reverse;

use crate::compile::optimise::flow::{BlockId, Flow, Kind, Line, Val};
use crate::compile::optimise::operators::mirrored;
use crate::michelson::{Instr, Op, Prim, grow};

pub fn canonical(mut flow: Flow) -> Flow {
    let mut births = vec![0; flow.types.len()];
    block(&mut flow, Flow::BODY, &mut births, &mut 0);
    flow
}

/// Numbers values in the order in which they are bound. Constants, which may stand anywhere, keep the number 0.
fn block(flow: &mut Flow, id: BlockId, births: &mut [usize], clock: &mut usize) {
    bind(&flow.blocks[id].params, births, clock);
    for line in flow.blocks[id].lines().collect::<Vec<_>>() {
        let (start, blocks) = (*clock, flow.lines[line].blocks.clone());
        blocks.iter().for_each(|&inner| grow(|| block(flow, inner, births, clock)));
        order_operands(&mut flow.lines[line], births);
        if let [first, second] = blocks[..] {
            let mut order: Vec<usize> = (0..flow.lines[line].outputs.len()).collect();
            let age = |arm: BlockId, index: usize| births[flow.blocks[arm].results()[index]].max(start);
            order.sort_by_key(|&index| Reverse([age(first, index), age(second, index)]));
            let permute = |vals: &mut Vec<Val>| *vals = order.iter().map(|&index| vals[index]).collect();
            permute(&mut flow.lines[line].outputs);
            blocks.iter().for_each(|&arm| flow.blocks[arm].results.iter_mut().for_each(permute));
        }
        if flow.lines[line].constant().is_none() {
            bind(&flow.lines[line].outputs, births, clock);
        }
    }
}

fn bind(vals: &[Val], births: &mut [usize], clock: &mut usize) {
    for &val in vals {
        *clock += 1;
        births[val] = *clock;
    }
}

/// A comparison tests for less, and otherwise the newer operand comes first.
fn order_operands(line: &mut Line, births: &[usize]) {
    let (Kind::Apply(code), &[first, second], true) = (&mut line.kind, &line.operands[..], line.traits.commutes) else {
        return;
    };
    let is_reversed = match &mut code[..] {
        [_, Instr { op: Op::Plain(test @ (Prim::GT | Prim::GE)), .. }] => {
            *test = mirrored(*test);
            true
        }
        [_, Instr { op: Op::Plain(Prim::LT | Prim::LE), .. }] => false,
        _ => births[first] < births[second],
    };
    if is_reversed {
        line.operands.reverse();
    }
}
