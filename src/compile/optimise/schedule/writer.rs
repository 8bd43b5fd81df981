//! Writes a listing line by line. A line can go to the current block or to any unfinished block around it, which is how
//! a value is hoisted out of an arm or a loop.

use std::ops::Range;

use super::listing::{Action, BlockId, Line, LineId, Listing, Operand, Reg, Register, Sequence};
use super::placement::Placement;
use crate::compile::ir::Origin;
use crate::compile::optimise::choices::{Answer, Choices, Question, Region, Site};
use crate::compile::optimise::graph::{Node, StepId, Val, Values};
use crate::compile::types::Ty;

/// The most lines that are moved at once to compute a value early, and the most that they pass.
const LONGEST_ADVANCE: usize = 24;

/// How far the lines that compute a value move up in their block.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Advance {
    NotAtAll,
    AsFarAsPossible,
    /// Past the line before them, and the lines that were written for its sake.
    PastOneGroup,
}

impl Answer for Advance {
    const ALL: &[Advance] = &[Advance::NotAtAll, Advance::AsFarAsPossible, Advance::PastOneGroup];
}

pub struct Writer<'a> {
    pub values: &'a Values,
    pub placement: &'a Placement,
    pub listing: Listing,
    /// The block that lines go to.
    pub block: BlockId,
    /// Operands that wait for their line, deepest first.
    pub pending: Vec<Operand>,
    /// From the body inwards.
    unfinished: Vec<Unfinished>,
    /// The register that each value was last put in.
    held: Vec<Option<Reg>>,
}

struct Unfinished {
    block: BlockId,
    /// The node that its next lines come before; `None` at its end.
    next_node: Option<StepId>,
}

impl<'a> Writer<'a> {
    pub fn new(values: &'a Values, placement: &'a Placement) -> Self {
        let listing = Listing {
            blocks: Vec::with_capacity(placement.scopes.len()),
            lines: Vec::with_capacity(values.count()),
            operands: Vec::with_capacity(2 * values.count()),
            registers: Vec::with_capacity(2 * values.count()),
            regions: placement.is_innermost.len(),
        };
        let (pending, unfinished) = Default::default();
        Writer {
            values,
            placement,
            listing,
            block: Listing::BODY,
            pending,
            unfinished,
            held: vec![None; values.count()],
        }
    }

    pub fn region(&self) -> Region {
        self.placement.scopes[self.block].region
    }

    /// Whether it is the current block or lies around it.
    pub fn is_visible(&self, block: BlockId) -> bool {
        block <= self.block
            && self.unfinished.get(self.placement.scopes[block].depth).is_some_and(|it| it.block == block)
    }

    /// Whether the source has done all the dear work in a value by this point of the current block.
    pub fn is_paid(&self, val: Val) -> bool {
        let next_node = self.unfinished[self.placement.scopes[self.block].depth].next_node;
        next_node.is_none_or(|step| self.values[val].is_paid_by(step))
    }

    /// Whether a value is still to be computed, and has its home in the current block.
    pub fn is_due(&self, val: Val) -> bool {
        let usage = self.placement.usage(val);
        usage.uses > 0 && usage.home == self.block && self.held(val).is_none()
    }

    /// The register that has this value here.
    pub fn held(&self, val: Val) -> Option<Reg> {
        self.held[val.index()].filter(|&reg| self.is_visible(self.listing.registers[reg].block))
    }

    pub fn hold(&mut self, val: Val, reg: Reg) {
        self.held[val.index()] = Some(reg);
    }

    /// Blocks must be begun in the order in which [`Placement`] numbers them.
    pub fn begin_block(&mut self, params: &[Val]) -> BlockId {
        self.block = self.listing.blocks.len();
        self.unfinished.push(Unfinished { block: self.block, next_node: None });
        let (scope, params) = (self.placement.scopes[self.block], self.bind(params));
        self.listing.registers[params.clone()].iter_mut().for_each(|param| param.line = None);
        let (region, frequency) = (scope.region, scope.frequency);
        self.listing.blocks.push(Sequence { params, lines: Vec::new(), results: None, region, frequency });
        self.block
    }

    /// Says which node of the innermost block comes next.
    pub fn write_before(&mut self, node: Option<&Node>) {
        self.unfinished.last_mut().into_iter().for_each(|block| block.next_node = node.map(|node| node.id));
    }

    /// The block gives so many pending operands, unless it fails.
    pub fn end_block(&mut self, results: Option<usize>) {
        self.listing.blocks[self.block].results = results.map(|count| self.take_pending(count));
        self.unfinished.pop();
        self.block = self.placement.scopes[self.block].parent;
    }

    pub fn next_line(&self) -> LineId {
        self.listing.lines.len()
    }

    /// A register that the next line will set.
    pub fn register(&mut self, ty: Ty, site: Site) -> Reg {
        self.listing.registers.push(Register { ty, block: self.block, line: Some(self.next_line()), site });
        self.listing.registers.len() - 1
    }

    /// Gives each variable such a register.
    pub fn bind(&mut self, vars: &[Val]) -> Range<Reg> {
        let first = self.listing.registers.len();
        for &var in vars {
            let reg = self.register(self.values[var].ty, var.0);
            self.hold(var, reg);
        }
        first..self.listing.registers.len()
    }

    fn take_pending(&mut self, count: usize) -> Range<usize> {
        let first = self.listing.operands.len();
        self.listing.operands.extend(self.pending.drain(self.pending.len() - count..).rev());
        first..self.listing.operands.len()
    }

    /// Adds a line on the last `count` pending operands.
    pub fn line(&mut self, action: Action, count: usize, outputs: Range<Reg>, site: Site, origin: Origin) {
        let (id, operands) = (self.next_line(), self.take_pending(count));
        self.listing.blocks[self.block].lines.push(id);
        self.listing.lines.push(Line { action, operands, outputs, site, origin, node: None, group: 1 });
    }

    pub fn node_line(&mut self, action: Action, count: usize, outputs: Range<Reg>, node: &Node) {
        let id = self.next_line();
        self.line(action, count, outputs, !node.id, node.origin);
        self.listing.lines[id].node = Some(node.id);
    }

    /// Adds a line with one output, on behalf of `val`.
    pub fn value_line(&mut self, action: Action, count: usize, ty: Ty, val: Val) -> Reg {
        let reg = self.register(ty, val.0);
        self.line(action, count, reg..reg + 1, val.0, self.values[val].origin);
        reg
    }

    /// Notes that the lines from `first` on that still end the block were written for the sake of its last. Gives
    /// their position.
    pub fn group_lines_from(&mut self, first: LineId) -> usize {
        let lines = &self.listing.blocks[self.block].lines;
        let count = lines.iter().rev().take(LONGEST_ADVANCE + 1).take_while(|line| **line >= first).count();
        let start = lines.len() - count;
        if let Some(&last) = lines[start..].last() {
            self.listing.lines[last].group = count;
        }
        start
    }

    /// Perhaps moves the lines from the position `start` on, which compute `val`, to an earlier place in the block. They
    /// pass neither a line that they need, nor a node that the source runs before their dear work.
    pub fn advance(&mut self, start: usize, val: Val, choices: &mut Choices) {
        let (listing, info) = (&self.listing, self.values[val]);
        let (before, moved) = listing.blocks[self.block].lines.split_at(start);
        let may_pass = |line: &&LineId| {
            let mut regs = moved.iter().flat_map(|user| listing.regs(listing.lines[*user].operands.clone()));
            listing.lines[**line].node.is_none_or(|step| info.is_paid_by(step))
                && !regs.any(|reg| listing.registers[reg].line == Some(**line))
        };
        let Some(previous) = before.last().filter(|line| moved.len() <= LONGEST_ADVANCE && may_pass(line)) else {
            return;
        };
        let reach = match choices.choose(Question::Advance, self.region(), val.0, Advance::NotAtAll) {
            Advance::NotAtAll => return,
            Advance::AsFarAsPossible => LONGEST_ADVANCE,
            Advance::PastOneGroup => listing.lines[*previous].group,
        };
        let (passed, count) = (before.iter().rev().take(reach).take_while(may_pass).count(), moved.len());
        self.listing.blocks[self.block].lines[start - passed..].rotate_right(count);
    }
}
