//! Liveness: what stack allocation has to know in advance about the uses of registers.

use std::ops::Range;

use crate::compile::optimise::schedule::listing::{Action, BlockId, LineId, Listing, Reg};

pub struct Liveness {
    /// For each block, the registers from outside that it uses, as a range of `outer`.
    live_in: Vec<Range<usize>>,
    outer: Vec<Reg>,
    replaced_by: Vec<Option<Reg>>,
    last_use: Vec<usize>,
}

impl Liveness {
    pub fn of(listing: &Listing) -> Liveness {
        let (blocks, registers) = (listing.blocks.len(), listing.registers.len());
        let mut liveness = Liveness {
            live_in: vec![0..0; blocks],
            outer: Vec::new(),
            replaced_by: vec![None; registers],
            last_use: vec![0; registers],
        };
        let mut noted_in = vec![Listing::BODY; registers];
        // A block has a higher number than any around it.
        for block in (0..blocks).rev() {
            let first = liveness.outer.len();
            let mut note = |outer: &mut Vec<Reg>, reg: Reg| {
                if listing.registers[reg].block != block && std::mem::replace(&mut noted_in[reg], block) != block {
                    outer.push(reg);
                }
            };
            for &line in &listing.blocks[block].lines {
                listing.regs(listing.lines[line].operands.clone()).for_each(|reg| note(&mut liveness.outer, reg));
                for &inner in listing.lines[line].action.blocks() {
                    for index in liveness.live_in[inner].clone() {
                        let reg = liveness.outer[index];
                        note(&mut liveness.outer, reg);
                    }
                }
                liveness.find_replaced(listing, line);
            }
            listing.regs(listing.results(block)).for_each(|reg| note(&mut liveness.outer, reg));
            liveness.live_in[block] = first..liveness.outer.len();
        }
        liveness
    }

    fn find_replaced(&mut self, listing: &Listing, line: LineId) {
        let line = &listing.lines[line];
        match line.action {
            Action::Branch(_, arms @ [first_inner, _]) => {
                for (index, output) in line.outputs.clone().enumerate() {
                    self.replaced_by[output] = arms.iter().find_map(|&arm| {
                        let result = listing.operands[listing.results(arm).start + index].reg();
                        std::iter::successors(result, |&reg| self.replaced_by[reg])
                            .find(|&reg| listing.registers[reg].block < first_inner)
                    });
                }
            }
            Action::Loop(..) => {
                for (output, initial) in line.outputs.clone().rev().zip(line.operands.clone().skip(1).rev()) {
                    self.replaced_by[output] = listing.operands[initial].reg();
                }
            }
            _ => {}
        }
    }

    /// The registers from outside that a block uses.
    pub fn live_in(&self, block: BlockId) -> &[Reg] {
        &self.outer[self.live_in[block].clone()]
    }

    /// For an output of a conditional or a loop, an older register whose place it would best take: one that is its
    /// value on some path.
    pub fn replaced_by(&self, output: Reg) -> Option<Reg> {
        self.replaced_by[output]
    }

    /// The registers that a line uses. Each block in it counts once for each that it takes from outside.
    pub fn uses<'a>(&'a self, listing: &'a Listing, line: LineId) -> impl Iterator<Item = Reg> {
        let line = &listing.lines[line];
        let inner = line.action.blocks().iter().flat_map(|&block| self.live_in(block));
        listing.regs(line.operands.clone()).chain(inner.copied())
    }

    /// Adds the uses in a block, whose lines these are, to those that are `remaining`.
    pub fn count_uses(&mut self, listing: &Listing, block: BlockId, lines: &[LineId], remaining: &mut [u32]) {
        let mut last_use = std::mem::take(&mut self.last_use);
        let mut count = |reg: Reg, position: usize| (remaining[reg], last_use[reg]) = (remaining[reg] + 1, position);
        for (position, &line) in lines.iter().enumerate() {
            self.uses(listing, line).for_each(|reg| count(reg, position));
        }
        listing.regs(listing.results(block)).for_each(|reg| count(reg, lines.len()));
        self.last_use = last_use;
    }

    /// The position of a register's last use in the block whose uses were counted last.
    pub fn last_use(&self, reg: Reg) -> usize {
        self.last_use[reg]
    }
}
