//! The flow: finished Michelson with a name for each value, so that what it computes is told apart from how it moves
//! values about. [`lift`] reads it from code, and [`restack`] writes code from it again.
//!
//! ```text
//! DUP 2; MUL; SUB      is      block (v0, v1)
//!                                copy v1
//!                                v2 = MUL (v1, v0)
//!                                v3 = SUB (v2, v1)
//!                                give (v3)
//! ```
//!
//! The lines alone give its meaning. The moves of the code are kept as hints, such as `copy v1`, which a pass may add,
//! change or remove at will: whatever they leave undone is done when a line needs its operands.

pub mod lift;
pub mod restack;
pub mod share;

use super::arm::Arm;
use super::cost::Frequency;
use super::operators::is_never_seen;
use crate::compile::ir::Origin;
use crate::compile::origins::Origins;
use crate::compile::types::Ty;
use crate::michelson::{Instr, Prim, grow};

/// A replay numbers values and lines in 16 bits, and sharing adds some.
const MOST_ITEMS: usize = 16_000;
const MOST_CELLS: usize = 8 << 20;

/// A value, which is bound once.
pub type Val = usize;
pub type LineId = usize;
pub type BlockId = usize;

/// Lines and blocks that the body no longer leads to stay in the tables.
#[derive(Clone)]
pub struct Flow {
    pub blocks: Vec<Block>,
    pub lines: Vec<Line>,
    /// Of each value.
    pub types: Vec<Ty>,
}

/// Lists of values have the top of the stack first.
#[derive(Clone, Default)]
pub struct Block {
    pub params: Vec<Val>,
    pub items: Vec<Item>,
    /// `None` if it fails.
    pub results: Option<Vec<Val>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Line(LineId),
    Hint(Hint),
}

/// A move that no line asks for yet. One that makes no sense where it stands does nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    Copy(Val),
    Raise(Val),
    /// The first value, if it is on top, goes just beneath the second.
    Sink(Val, Val),
    /// The value goes if nothing needs it, and so do the dead ones that this uncovers.
    Drop(Val),
}

#[derive(Clone)]
pub struct Line {
    pub kind: Kind,
    pub operands: Vec<Val>,
    pub outputs: Vec<Val>,
    pub blocks: Vec<BlockId>,
    /// Of the line itself, whatever is in its blocks.
    pub traits: Traits,
    pub origin: Origin,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Instructions that touch only their operands.
    Apply(Vec<Instr>),
    /// A conditional or a loop whose one block fails. That is this arm of a conditional.
    Guard(Prim, Arm),
    /// A conditional whose arms both return. This arm decides the order of the stack after it.
    Branch(Prim, Arm),
    /// The operands after the first are its state, as are the last so many parameters, results and outputs.
    Loop(Prim),
}

#[derive(Clone, Copy, Default)]
pub struct Traits {
    /// It has an effect, or may fail or never end, so it keeps its order with the others that do.
    pub is_ordered: bool,
    pub is_dear: bool,
    /// Its two operands can be exchanged, if the test that follows a `COMPARE` is then mirrored.
    pub commutes: bool,
}

impl Traits {
    /// Of this line together with one that follows it or lies in it.
    fn with(self, other: Traits) -> Traits {
        Traits { is_ordered: self.is_ordered || other.is_ordered, is_dear: self.is_dear || other.is_dear, ..self }
    }
}

impl Line {
    /// An instruction that is cheap and has no effect.
    fn apply(instr: Instr, operands: Vec<Val>, outputs: Vec<Val>) -> Line {
        let (origin, traits) = (instr.origin, Traits::default());
        Line { kind: Kind::Apply(vec![instr]), operands, outputs, blocks: Vec::new(), traits, origin }
    }

    /// The value and its instruction, if that takes nothing and may run anywhere.
    fn constant(&self) -> Option<(Val, &Instr)> {
        let (Kind::Apply(code), [], &[val]) = (&self.kind, &self.operands[..], &self.outputs[..]) else { return None };
        let [push] = &code[..] else { return None };
        (!self.traits.is_ordered && !self.traits.is_dear && !is_never_seen(&push.op)).then_some((val, push))
    }

    /// Lets it also stand for a line that is written alike.
    fn absorb(&mut self, twin: &Line, origins: &Origins) {
        self.origin = origins.merge(self.origin, twin.origin);
        if let (Kind::Apply(code), Kind::Apply(copy)) = (&mut self.kind, &twin.kind) {
            origins.merge_code(code, copy);
        }
    }
}

impl Item {
    fn line(self) -> Option<LineId> {
        if let Item::Line(line) = self { Some(line) } else { None }
    }
}

impl Block {
    fn lines(&self) -> impl DoubleEndedIterator<Item = LineId> {
        self.items.iter().filter_map(|item| item.line())
    }

    fn results(&self) -> &[Val] {
        self.results.as_deref().unwrap_or_default()
    }
}

impl Flow {
    pub const BODY: BlockId = 0;

    fn value(&mut self, ty: Ty) -> Val {
        self.types.push(ty);
        self.types.len() - 1
    }

    fn add(&mut self, line: Line) -> Item {
        self.lines.push(line);
        Item::Line(self.lines.len() - 1)
    }

    /// This block and all inside it, each before those that it holds.
    fn blocks_from(&self, block: BlockId) -> Vec<BlockId> {
        fn walk(flow: &Flow, block: BlockId, found: &mut Vec<BlockId>) {
            found.push(block);
            let inner = flow.blocks[block].lines().flat_map(|line| &flow.lines[line].blocks);
            inner.for_each(|&inner| grow(|| walk(flow, inner, found)));
        }
        let mut found = Vec::new();
        walk(self, block, &mut found);
        found
    }

    /// The types that the body starts on, top first.
    pub fn input(&self) -> Vec<Ty> {
        self.blocks[Flow::BODY].params.iter().map(|&param| self.types[param]).collect()
    }

    /// Whether it is small enough for the tables that a replay keeps: one of all values for each block.
    pub fn is_workable(&self) -> bool {
        self.types.len() + self.lines.len() <= MOST_ITEMS && self.types.len() * self.blocks.len() <= MOST_CELLS
    }

    /// For each block.
    fn frequencies(&self) -> Vec<Frequency> {
        let mut frequencies = vec![Frequency::ONCE; self.blocks.len()];
        for block in self.blocks_from(Flow::BODY) {
            for line in self.blocks[block].lines().map(|line| &self.lines[line]) {
                let frequency = match line.kind {
                    Kind::Guard(..) => Frequency::NEVER,
                    Kind::Loop(_) => frequencies[block].in_loop(),
                    _ => frequencies[block].in_arm(),
                };
                line.blocks.iter().for_each(|&inner| frequencies[inner] = frequency);
            }
        }
        frequencies
    }

    /// Changes the values that a block's own items and results name.
    fn substitute(&mut self, block: BlockId, new: impl Fn(Val) -> Val) {
        let Block { items, results, .. } = &mut self.blocks[block];
        results.iter_mut().flatten().for_each(|val| *val = new(*val));
        for item in items {
            match item {
                Item::Line(line) => self.lines[*line].operands.iter_mut().for_each(|val| *val = new(*val)),
                Item::Hint(Hint::Copy(val) | Hint::Raise(val) | Hint::Drop(val)) => *val = new(*val),
                Item::Hint(Hint::Sink(val, under)) => (*val, *under) = (new(*val), new(*under)),
            }
        }
    }

    /// For each value, how many operands and results name it.
    fn use_counts(&self) -> Vec<u32> {
        let mut uses = vec![0; self.types.len()];
        for block in self.blocks_from(Flow::BODY).into_iter().map(|block| &self.blocks[block]) {
            let operands = block.lines().flat_map(|line| &self.lines[line].operands);
            operands.chain(block.results()).for_each(|&val| uses[val] += 1);
        }
        uses
    }
}
