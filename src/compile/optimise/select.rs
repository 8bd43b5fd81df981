//! Puts a graph in order. The nodes keep theirs, and each pure value is written out when something first needs it,
//! so that it is on top of the stack at that moment.

use std::ops::Range;

use super::choices::{Choices, Question, Region, SHARED};
use super::codes::{CodeId, Tables};
use super::graph::{Args, Block, Def, Graph, Kind, Node, Val};
use super::listing::{Action, Line, LineId, Listing, Operand, Reg, Register};
use super::place::{BlockId, FETCH, Places};
use super::records::Openings;
use crate::compile::program::Origin;
use crate::compile::types::Ty;
use crate::michelson::grow;

/// The most lines that are moved at once to compute a value early, and the most that they pass.
const LONGEST_ADVANCE: usize = 24;

pub fn select(graph: &Graph, places: &Places, tables: &mut Tables, choices: &mut Choices, listing: &mut Listing) {
    listing.reset(places.scopes.len());
    let mut eager: Vec<Val> = Vec::new();
    if choices.decide(Question::Eager, SHARED, 0, false) {
        let is_computed = |val: &Val| matches!(graph.values[*val].def, Def::Apply(_, args) if !args.is_empty());
        eager.extend(graph.values.ids().filter(|val| places.usage[val.index()].uses > 0).filter(is_computed));
        eager.sort_by_key(|val| graph.values[*val].newest);
    }
    let mut selector = Selector {
        graph,
        places,
        tables,
        choices,
        listing,
        held: vec![None; graph.values.count()],
        path: Vec::new(),
        next_nodes: vec![u32::MAX; places.scopes.len()],
        block: 0,
        blocks_begun: 0,
        openings: Openings::new(graph.values.count()),
        pending: Vec::new(),
        eager,
        is_fusing: false,
    };
    selector.block(&graph.body);
}

pub struct Selector<'a> {
    pub graph: &'a Graph,
    pub places: &'a Places,
    pub tables: &'a mut Tables,
    pub choices: &'a mut Choices,
    pub listing: &'a mut Listing,
    /// The register that each value was last put in.
    held: Vec<Option<Reg>>,
    /// The unfinished blocks, from the body inwards. Lines can still be added to any of them, ahead of the next.
    path: Vec<BlockId>,
    /// For each unfinished block, the id of the node that its next lines come before.
    next_nodes: Vec<u32>,
    /// The one that lines go to.
    pub block: BlockId,
    blocks_begun: usize,
    pub openings: Openings,
    /// Operands that wait for their line, deepest first.
    pub pending: Vec<Operand>,
    /// The values to compute as soon as they can be, ordered by the variable that they wait for.
    eager: Vec<Val>,
    pub is_fusing: bool,
}

impl Selector<'_> {
    pub fn region(&self) -> Region {
        self.places.scopes[self.block].region
    }

    /// Whether it is the current block or lies around it.
    pub fn is_visible(&self, block: BlockId) -> bool {
        block <= self.block && self.path.get(self.places.scopes[block].depth) == Some(&block)
    }

    /// Whether the source has done all the dear work in a value by this point of the current block.
    pub fn is_paid(&self, val: Val) -> bool {
        self.graph.values[val].paid_at <= self.next_nodes[self.block]
    }

    pub fn held(&self, val: Val) -> Option<Reg> {
        self.held[val.index()].filter(|&reg| self.is_visible(self.listing.registers[reg].block))
    }

    pub fn hold(&mut self, val: Val, reg: Reg) {
        self.held[val.index()] = Some(reg);
    }

    pub fn within<R>(&mut self, block: BlockId, write: impl FnOnce(&mut Self) -> R) -> R {
        let current = std::mem::replace(&mut self.block, block);
        let result = write(self);
        self.block = current;
        result
    }

    pub fn register(&mut self, ty: Ty, site: u32) -> Reg {
        let line = Some(self.listing.lines.len());
        self.listing.registers.push(Register { ty, block: self.block, line, site });
        self.listing.registers.len() - 1
    }

    fn bind(&mut self, vars: &[Val]) -> Range<Reg> {
        let first = self.listing.registers.len();
        for &var in vars {
            let reg = self.register(self.graph.values[var].ty, var.0);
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
    pub fn line(&mut self, action: Action, count: usize, outputs: Range<Reg>, site: u32, origin: Origin) {
        let operands = self.take_pending(count);
        self.listing.blocks[self.block].lines.push(self.listing.lines.len());
        self.listing.lines.push(Line { action, operands, outputs, site, origin, node: None, extent: 1 });
    }

    /// Adds a line with one output, on behalf of `val`.
    pub fn computed(&mut self, action: Action, count: usize, ty: Ty, val: Val) -> Reg {
        let reg = self.register(ty, val.0);
        self.line(action, count, reg..reg + 1, val.0, self.graph.values[val].origin);
        reg
    }

    /// Makes these values pending, the first on top.
    pub fn demand_all(&mut self, vals: &[Val]) {
        for &val in vals.iter().rev() {
            let operand = self.demand(val);
            self.pending.push(operand);
        }
    }

    fn block(&mut self, block: &Block) -> BlockId {
        let id = self.blocks_begun;
        self.blocks_begun += 1;
        self.path.push(id);
        self.within(id, |this| {
            let params = this.bind(&block.params);
            this.listing.registers[params.clone()].iter_mut().for_each(|param| param.line = None);
            for (position, node) in block.nodes.iter().enumerate() {
                this.next_nodes[id] = node.id;
                this.node(node);
                this.next_nodes[id] = block.nodes.get(position + 1).map_or(u32::MAX, |next| next.id);
                this.compute_eagerly(node);
            }
            let results = block.results.as_ref().map(|results| {
                this.demand_all(results);
                this.take_pending(results.len())
            });
            (this.listing.blocks[id].params, this.listing.blocks[id].results) = (params, results);
        });
        self.path.pop();
        id
    }

    fn node(&mut self, node: &Node) {
        // The blocks come first, so that what they hoist does not get between the operands and their instruction.
        let mut blocks = [0; 2];
        for (id, block) in blocks.iter_mut().zip(&node.blocks) {
            *id = grow(|| self.block(block));
        }
        let first = self.listing.lines.len();
        if !self.fused_guard(node, blocks[0]) {
            let action = match node.kind {
                Kind::Code(code) => Action::Code(code),
                Kind::Guard(prim, side) => Action::Guard(prim, side, blocks[0]),
                Kind::Branch(prim) => Action::Branch(prim, blocks),
                Kind::Loop(prim) => Action::Loop(prim, blocks[0]),
            };
            self.demand_all(&node.inputs);
            let outputs = self.bind(&node.outputs);
            self.line(action, node.inputs.len(), outputs, !node.id, node.origin);
        }
        self.listing.lines.last_mut().into_iter().for_each(|line| line.node = Some(node.id));
        self.set_extent(self.position_of(first));
    }

    fn compute_eagerly(&mut self, node: &Node) {
        for &output in &node.outputs {
            let mut next = self.eager.partition_point(|val| self.graph.values[*val].newest < output);
            while let Some(&val) = self.eager.get(next).filter(|val| self.graph.values[**val].newest == output) {
                if self.places.usage[val.index()].home == self.block && !self.is_linear(val) && self.is_paid(val) {
                    self.demand(val);
                }
                next += 1;
            }
        }
    }

    /// The position from which the block holds only lines from `first` on. Some of those may have advanced past it.
    fn position_of(&self, first: LineId) -> usize {
        let lines = &self.listing.blocks[self.block].lines;
        lines.len() - lines.iter().rev().take(LONGEST_ADVANCE + 1).take_while(|line| **line >= first).count()
    }

    fn set_extent(&mut self, start: usize) {
        let lines = &self.listing.blocks[self.block].lines;
        if let Some(&last) = lines[start..].last() {
            self.listing.lines[last].extent = lines.len() - start;
        }
    }

    pub fn is_linear(&self, val: Val) -> bool {
        self.tables.types.is_linear(self.graph.values[val].ty)
    }

    /// Gives a value as an operand, writing the lines for it that are missing.
    pub fn demand(&mut self, val: Val) -> Operand {
        if self.places.parts[val.index()].count > 0
            && let Some(whole) = self.reassembled(val)
        {
            return whole;
        }
        self.packed(val)
    }

    /// The same, without regard to whether it has been taken apart.
    pub fn packed(&mut self, val: Val) -> Operand {
        if let Some(reg) = self.held(val) {
            return Operand::Reg(reg);
        }
        if let Def::Part(whole, index) = self.graph.values[val].def
            && let Some(member) = grow(|| self.opened_part(whole, index, val))
        {
            return member;
        }
        let usage = self.places.usage[val.index()];
        let is_hoisted = usage.must_hoist
            || usage.hoist.is_some_and(|default| {
                let region = self.places.scopes[usage.home].region;
                self.is_visible(usage.home) && self.choices.decide(Question::Hoist, region, val.0, default)
            });
        self.within(if is_hoisted { usage.home } else { self.block }, |this| grow(|| this.compute(val, is_hoisted)))
    }

    fn compute(&mut self, val: Val, is_hoisted: bool) -> Operand {
        let (info, usage, first) = (self.graph.values[val], self.places.usage[val.index()], self.listing.lines.len());
        // What holds a ticket has one use. If it seems to have more, it is an empty holder, which must not be copied.
        let is_linear = self.is_linear(val);
        let is_kept = |this: &mut Self, default: bool| {
            let has_choice = usage.uses > usage.blocks && !is_linear;
            is_hoisted || has_choice && this.choices.decide(Question::Remake, this.region(), val.0, default)
        };
        let (reg, is_kept) = match info.def {
            Def::Apply(code, args) if args.is_empty() => {
                let bytes = self.tables.code(code).bytes;
                if (bytes <= FETCH && !is_hoisted) || !is_kept(self, bytes > 3 * FETCH) {
                    return Operand::Make(code, info.ty);
                }
                (self.computed(Action::Code(code), 0, info.ty, val), true)
            }
            Def::Apply(code, args) => (self.apply(val, code, args), !is_linear),
            Def::Part(whole, index) => {
                let reg = self.get(whole, index, val);
                (reg, usage.uses == usage.blocks || is_kept(self, true))
            }
            Def::Pair(..) | Def::Var => (self.pair(val), !is_linear),
        };
        if is_kept {
            self.hold(val, reg);
        }
        let start = self.position_of(first);
        self.set_extent(start);
        self.advance(start, val);
        Operand::Reg(reg)
    }

    fn apply(&mut self, val: Val, code: CodeId, args: Args) -> Reg {
        if let Some(reg) = self.fused(val, code, args) {
            return reg;
        }
        self.demand_all(&args);
        self.computed(Action::Code(code), args.len(), self.graph.values[val].ty, val)
    }

    /// Perhaps moves the lines from `start` on to an earlier place: as early as can be, or past the last few.
    fn advance(&mut self, start: usize, val: Val) {
        let (listing, region) = (&*self.listing, self.region());
        let (before, moved) = listing.blocks[self.block].lines.split_at(start);
        let is_needed = |line: &usize| {
            let mut regs = moved.iter().flat_map(|user| listing.regs(listing.lines[*user].operands.clone()));
            regs.any(|reg| listing.registers[reg].line == Some(*line))
        };
        // Dear work must not pass a check that the source makes first.
        let paid_at = self.graph.values[val].paid_at;
        let is_needed = |line: &usize| listing.lines[*line].node.is_some_and(|id| id < paid_at) || is_needed(line);
        let Some(previous) = before.last().filter(|line| moved.len() <= LONGEST_ADVANCE && !is_needed(line)) else {
            return;
        };
        let reach = match self.choices.pick(Question::Advance, region, val.0, 3) {
            0 => return,
            1 => LONGEST_ADVANCE,
            _ => listing.lines[*previous].extent,
        };
        let (passed, count) =
            (before.iter().rev().take(reach).take_while(|line| !is_needed(line)).count(), moved.len());
        self.listing.blocks[self.block].lines[start - passed..].rotate_right(count);
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn cheap_values_are_made_again() {
        assert_eq!(optimised(&[], "SENDER; DUP; DUP; PAIR 3"), "SENDER; SENDER; SENDER; PAIR 3");
    }
}
