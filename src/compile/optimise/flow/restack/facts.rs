//! What a replay has to know of a flow in advance: where each block lies, what each line uses, and where each value is
//! last used.

use crate::compile::optimise::cost::Frequency;
use crate::compile::optimise::flow::{BlockId, Flow, Item, LineId, Traits, Val};

pub struct Facts {
    pub blocks: Vec<BlockFacts>,
    pub lines: Vec<LineFacts>,
    /// For each value, the block that binds it.
    pub binder: Vec<BlockId>,
    /// The blocks that the body leads to.
    pub reachable: Vec<BlockId>,
}

#[derive(Clone, Default)]
pub struct BlockFacts {
    /// The block and the line that it lies in.
    pub parent: Option<(BlockId, LineId)>,
    pub depth: usize,
    pub frequency: Frequency,
    /// For each value, how many lines there are up to the last that uses it; [`BlockFacts::RESULT`] for a result.
    pub last_use: Vec<u16>,
}

impl BlockFacts {
    pub const RESULT: u16 = u16::MAX;
}

#[derive(Clone, Default)]
pub struct LineFacts {
    /// Its operands, and then what its blocks take from outside.
    pub uses: Vec<Val>,
    /// For each operand, whether a later one or one of the blocks needs the same value.
    pub is_repeated: Vec<bool>,
    /// With all that is in its blocks.
    pub traits: Traits,
    /// Its position in its block before any line was moved.
    pub position: usize,
}

impl Facts {
    pub fn of(flow: &Flow) -> Facts {
        let mut this = Facts {
            blocks: vec![BlockFacts::default(); flow.blocks.len()],
            lines: vec![LineFacts::default(); flow.lines.len()],
            binder: vec![Flow::BODY; flow.types.len()],
            reachable: flow.blocks_from(Flow::BODY),
        };
        this.blocks.iter_mut().zip(flow.frequencies()).for_each(|(block, frequency)| block.frequency = frequency);
        (0..this.reachable.len()).for_each(|index| this.descend(flow, this.reachable[index]));
        let mut inside = vec![(Vec::new(), Traits::default()); flow.blocks.len()];
        for block in this.reachable.clone().into_iter().rev() {
            inside[block] = this.gather(flow, block, &inside);
        }
        this
    }

    fn descend(&mut self, flow: &Flow, block: BlockId) {
        let depth = self.blocks[block].depth + 1;
        flow.blocks[block].params.iter().for_each(|&param| self.binder[param] = block);
        for id in flow.blocks[block].lines() {
            let line = &flow.lines[id];
            line.outputs.iter().for_each(|&output| self.binder[output] = block);
            for &inner in &line.blocks {
                (self.blocks[inner].parent, self.blocks[inner].depth) = (Some((block, id)), depth);
            }
        }
    }

    /// Gives what the block takes from outside, and the traits of all its lines. `inside` has that of those in it.
    fn gather(&mut self, flow: &Flow, block: BlockId, inside: &[(Vec<Val>, Traits)]) -> (Vec<Val>, Traits) {
        let (mut last_use, mut outer, mut all) = (vec![0; flow.types.len()], Vec::new(), Traits::default());
        let mut note = |val: Val, at: u16| {
            if std::mem::replace(&mut last_use[val], at) == 0 && self.binder[val] != block {
                outer.push(val);
            }
        };
        for (position, id) in flow.blocks[block].lines().enumerate() {
            let (line, inner) = (&flow.lines[id], flow.lines[id].blocks.iter().map(|&inner| &inside[inner]));
            let uses: Vec<Val> = line.operands.iter().chain(inner.clone().flat_map(|it| &it.0)).copied().collect();
            let is_repeated = (0..line.operands.len()).map(|index| uses[index + 1..].contains(&uses[index])).collect();
            let traits = inner.fold(line.traits, |traits, it| traits.with(it.1));
            uses.iter().for_each(|&val| note(val, position as u16 + 1));
            all = all.with(traits);
            self.lines[id] = LineFacts { uses, is_repeated, traits, position };
        }
        flow.blocks[block].results().iter().for_each(|&val| note(val, BlockFacts::RESULT));
        self.blocks[block].last_use = last_use;
        (outer, all)
    }

    /// Notes the order of some lines of a block, which have only changed places. So many lines come `before` them.
    pub fn reorder(&mut self, block: BlockId, before: u16, items: &[Item]) {
        let lines = || items.iter().filter_map(|item| item.line());
        let (last_use, end) = (&mut self.blocks[block].last_use, before + lines().count() as u16);
        for (line, at) in lines().zip(before + 1..) {
            for &val in &self.lines[line].uses {
                last_use[val] = if last_use[val] <= end { at } else { last_use[val] };
            }
        }
    }
}
