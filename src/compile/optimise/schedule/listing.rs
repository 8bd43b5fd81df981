//! The listing: instructions in their final order, over registers that are each set once. All that is left is to find
//! the registers places on the stack.

use std::ops::Range;

use crate::compile::ir::Origin;
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::choices::{Region, Site};
use crate::compile::optimise::cost::Frequency;
use crate::compile::optimise::graph::StepId;
use crate::compile::optimise::operators::{OperatorId, Tables};
use crate::compile::text::{assignment, indented, joined};
use crate::compile::types::Ty;
use crate::michelson::{Prim, grow};

/// Blocks are numbered in the order of a walk, so each has a higher number than any around it.
pub type BlockId = usize;

pub type Reg = usize;
pub type LineId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Reg(Reg),
    /// Pushed by this operator at the moment when it is wanted.
    Make(OperatorId, Ty),
}

impl Operand {
    pub fn reg(self) -> Option<Reg> {
        if let Operand::Reg(reg) = self { Some(reg) } else { None }
    }
}

#[derive(Clone, Copy)]
pub struct Register {
    pub ty: Ty,
    pub block: BlockId,
    /// `None` for a parameter.
    pub line: Option<LineId>,
    /// Names it in choices.
    pub site: Site,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Apply(OperatorId),
    Pair,
    Unpair,
    Get(u32),
    Update(u32),
    /// The conditional, the arm that goes on, and the block for the other.
    Guard(Prim, Arm, BlockId),
    Branch(Prim, [BlockId; 2]),
    Loop(Prim, BlockId),
}

impl Action {
    pub fn blocks(&self) -> &[BlockId] {
        match self {
            Action::Guard(_, _, block) | Action::Loop(_, block) => std::slice::from_ref(block),
            Action::Branch(_, arms) => arms,
            _ => &[],
        }
    }
}

#[derive(Clone)]
pub struct Line {
    pub action: Action,
    /// In [`Listing::operands`], top first.
    pub operands: Range<usize>,
    pub outputs: Range<Reg>,
    pub site: Site,
    pub origin: Origin,
    /// The id of its node; `None` for a pure value.
    pub node: Option<StepId>,
    /// How many lines, ending with this one, were written for its sake.
    pub group: usize,
}

pub struct Sequence {
    pub params: Range<Reg>,
    pub lines: Vec<LineId>,
    /// In [`Listing::operands`]; `None` if it fails.
    pub results: Option<Range<usize>>,
    pub region: Region,
    pub frequency: Frequency,
}

pub struct Listing {
    pub blocks: Vec<Sequence>,
    pub lines: Vec<Line>,
    pub operands: Vec<Operand>,
    pub registers: Vec<Register>,
    /// How many regions there are.
    pub regions: usize,
}

impl Listing {
    pub const BODY: BlockId = 0;

    /// The registers among some operands.
    pub fn regs(&self, operands: Range<usize>) -> impl Iterator<Item = Reg> {
        self.operands[operands].iter().filter_map(|operand| operand.reg())
    }

    pub fn results(&self, block: BlockId) -> Range<usize> {
        self.blocks[block].results.clone().unwrap_or_default()
    }

    pub fn text(&self, tables: &Tables) -> String {
        let mut text = String::new();
        self.write_block(Listing::BODY, 0, tables, &mut text);
        text
    }

    fn write_block(&self, block: BlockId, depth: usize, tables: &Tables, text: &mut String) {
        let names = |regs: &Range<Reg>| joined(regs.clone().map(|reg| format!("r{reg}")));
        let operands = |range: &Range<usize>| {
            joined(self.operands[range.clone()].iter().map(|operand| match *operand {
                Operand::Reg(reg) => format!("r{reg}"),
                Operand::Make(operator, _) => format!("({})", tables.operator(operator).text()),
            }))
        };
        let row = |depth, outputs: &str, op: &str, inputs: &str| indented(depth, &assignment(outputs, op, inputs));
        let Sequence { params, lines, results, .. } = &self.blocks[block];
        text.push_str(&row(depth, "", "block", &names(params)));
        for line in lines.iter().map(|&line| &self.lines[line]) {
            let op = match line.action {
                Action::Apply(operator) => tables.operator(operator).text(),
                Action::Pair => "PAIR".into(),
                Action::Unpair => "UNPAIR".into(),
                Action::Get(index) => format!("GET {index}"),
                Action::Update(index) => format!("UPDATE {index}"),
                Action::Guard(prim, passing, _) => format!("guard {prim} is {}", passing.constructor(prim)),
                Action::Branch(prim, _) => format!("branch {prim}"),
                Action::Loop(prim, _) => format!("loop {prim}"),
            };
            text.push_str(&row(depth + 1, &names(&line.outputs), &op, &operands(&line.operands)));
            line.action.blocks().iter().for_each(|&inner| grow(|| self.write_block(inner, depth + 2, tables, text)));
        }
        text.extend(results.iter().map(|results| row(depth + 1, "", "give", &operands(results))));
    }
}
