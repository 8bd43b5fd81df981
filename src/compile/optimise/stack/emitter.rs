//! Counts the cost of the instructions that stack allocation gives, and keeps them if they are wanted. The cost allows
//! for what the peephole pass will save on them.

use crate::compile::ir::Origin;
use crate::compile::optimise::choices::Region;
use crate::compile::optimise::cost::{Cost, Frequency, bytes};
use crate::compile::optimise::michelson::peephole::saving;
use crate::compile::optimise::michelson::shuffle::Move;
use crate::compile::optimise::operators::{Operator, negated};
use crate::michelson::{Instr, Op, Prim};

pub struct Emitter {
    /// Those of the instructions that come next.
    pub region: Region,
    pub origin: Origin,
    frequency: Frequency,
    /// For each region.
    costs: Vec<Cost>,
    /// The current block, unless only the cost is wanted.
    code: Option<Vec<Instr>>,
    last: Last,
}

/// The instruction before the next, if the peephole pass may merge the two.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Move(Move),
    /// `EQ`, `LT` or the like.
    Test,
    Other,
}

/// The block around the current one.
pub struct Outer {
    region: Region,
    origin: Origin,
    frequency: Frequency,
    code: Option<Vec<Instr>>,
}

impl Emitter {
    pub fn new(regions: usize, code: Option<Vec<Instr>>) -> Emitter {
        let costs = vec![Cost::ZERO; regions];
        Emitter { region: Region::SHARED, origin: None, frequency: Frequency::ONCE, costs, code, last: Last::Other }
    }

    pub fn into_code(self) -> Vec<Instr> {
        self.code.unwrap_or_default()
    }

    pub fn into_costs(self) -> Vec<Cost> {
        self.costs
    }

    fn charge(&mut self, bytes: u32, steps: u32) {
        self.costs[self.region.index()] += Cost::of_bytes(bytes) + Cost::of_steps(steps, self.frequency);
    }

    fn keep(&mut self, op: impl FnOnce() -> Op) {
        self.last = Last::Other;
        if let Some(code) = &mut self.code {
            code.push(Instr::new(op(), self.origin));
        }
    }

    /// One instruction of so many bytes.
    pub fn write(&mut self, bytes: u32, op: impl FnOnce() -> Op) {
        self.charge(bytes, 1);
        self.keep(op);
    }

    pub fn plain(&mut self, prim: Prim) {
        self.write(bytes::PLAIN, || prim.into());
    }

    pub fn numbered(&mut self, op: fn(usize) -> Op, number: usize) {
        self.write(bytes::numbered(number), || op(number));
    }

    pub fn operator(&mut self, operator: &Operator) {
        // A test and a `NOT` become the opposite test.
        if self.last != Last::Test || operator.prim != Some(Prim::NOT) {
            self.charge(operator.bytes, operator.ops.len() as u32);
        }
        operator.ops.iter().for_each(|op| self.keep(|| op.clone()));
        if matches!(operator.ops.last(), Some(&Op::Plain(last)) if negated(last).is_some()) {
            self.last = Last::Test;
        }
    }

    /// The first move of a plan, which may merge with the last of the plan before.
    pub fn first_move(&mut self, step: Move) {
        let saved = if let Last::Move(last) = self.last { saving(last.op(), step.op()) } else { 0 };
        self.next_move(step);
        if saved > 0 {
            let cost = &mut self.costs[self.region.index()];
            (*cost, self.last) = (cost.saturating_sub(Cost::of_bytes(saved)), Last::Other);
        }
    }

    pub fn next_move(&mut self, step: Move) {
        self.charge(step.bytes(), step.steps());
        self.keep(|| step.op());
        self.last = Last::Move(step);
    }

    pub fn conditional(&mut self, prim: Prim, [first, second]: [Vec<Instr>; 2]) {
        self.write(bytes::with_blocks(2), || Op::If(prim, first.into(), second.into()));
    }

    pub fn repetition(&mut self, prim: Prim, body: Vec<Instr>) {
        self.write(bytes::with_blocks(1), || Op::Loop(prim, body.into()));
    }

    /// Begins a block, and gives what [`Emitter::end`] needs to go back to the one around it.
    pub fn begin(&mut self, region: Region, frequency: Frequency) -> Outer {
        let code = self.code.as_mut().map(std::mem::take);
        let outer = Outer { region: self.region, origin: self.origin, frequency: self.frequency, code };
        (self.region, self.frequency, self.last) = (region, frequency, Last::Other);
        outer
    }

    /// Gives the code of the block.
    pub fn end(&mut self, Outer { region, origin, frequency, code }: Outer) -> Vec<Instr> {
        (self.region, self.origin, self.frequency) = (region, origin, frequency);
        std::mem::replace(&mut self.code, code).unwrap_or_default()
    }
}
