//! The stack as the code so far leaves it: which register each place holds, and how often each will still be used.
//! Changing it writes the moves that make the same change when the script runs.

use std::ops::Range;
use std::rc::Rc;

use super::emitter::Emitter;
use crate::compile::optimise::cost::Cost;
use crate::compile::optimise::michelson::shuffle::{Move, Plan, Planner, Want};
use crate::compile::optimise::operators::Tables;
use crate::compile::optimise::schedule::listing::{BlockId, Listing, Operand, Reg};
use crate::michelson::limits::MAX_STACK_INDEX;

/// These choices would copy a ticket, or reach deeper than Michelson can.
#[derive(Debug)]
pub struct Impossible;

pub type Attempt<T = ()> = Result<T, Impossible>;

/// What a place on the stack holds at the end of a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    /// The block's result with this index.
    Result(usize),
    /// A value from outside that the block has to leave alone.
    Outer(Reg),
}

pub struct Stack<'a> {
    /// From the bottom up.
    pub slots: Vec<Reg>,
    /// For each register, its uses to come on this path. It is dead at 0.
    pub remaining: Vec<u32>,
    pub out: Emitter,
    pub tables: &'a Tables,
    planner: &'a mut Planner,
    /// What the next moves are to bring about.
    request: Vec<Want>,
}

impl<'a> Stack<'a> {
    pub fn new(registers: usize, tables: &'a Tables, planner: &'a mut Planner, out: Emitter) -> Self {
        Stack { slots: Vec::new(), remaining: vec![0; registers], out, tables, planner, request: Vec::new() }
    }

    /// Notes what an instruction has left, the first on top.
    pub fn push(&mut self, regs: Range<Reg>) {
        self.slots.extend(regs.rev());
    }

    /// Notes what [`Stack::arrange`] brought to the top, with the registers from `first` on for the results.
    pub fn push_arranged(&mut self, layout: &[Slot], first: Reg) {
        self.slots.extend(layout.iter().rev().map(|slot| match *slot {
            Slot::Result(index) => first + index,
            Slot::Outer(reg) => reg,
        }));
    }

    pub fn is_dead(&self, reg: Reg) -> bool {
        self.remaining[reg] == 0
    }

    pub fn depth(&self, reg: Reg) -> Attempt<u16> {
        let depth = self.slots.iter().rev().take(MAX_STACK_INDEX).position(|slot| *slot == reg);
        depth.map(|depth| depth as u16).ok_or(Impossible)
    }

    pub fn drop_top(&mut self) {
        self.slots.pop();
        self.out.first_move(Move::Drop(1));
    }

    /// Drops the value beneath the top.
    pub fn drop_second(&mut self) {
        self.raise(1);
        self.slots.pop();
        self.out.next_move(Move::Drop(1));
    }

    /// Moves the value at this depth to the top.
    pub fn raise(&mut self, depth: u16) {
        let index = self.slots.len() - 1 - usize::from(depth);
        self.slots[index..].rotate_left(1);
        self.out.first_move(Move::Dig(depth));
    }

    /// Brings operands to the top and forgets them, for an instruction that consumes them.
    pub fn fetch(&mut self, listing: &Listing, operands: Range<usize>) -> Attempt {
        let operands = &listing.operands[operands];
        self.want_all(listing, operands)?;
        self.carry_out(operands)
    }

    /// What the moves of [`Stack::fetch`] would cost.
    pub fn cost_of_fetching(&mut self, listing: &Listing, operands: Range<usize>) -> Attempt<Cost> {
        self.want_all(listing, &listing.operands[operands.clone()])?;
        listing.regs(operands).for_each(|reg| self.remaining[reg] += 1);
        Ok(self.plan().map_or(Cost::ZERO, |plan| plan.cost))
    }

    /// Drops every dead value, and brings to the top what `layout` lists for the end of the block, and forgets that.
    pub fn arrange(&mut self, listing: &Listing, block: BlockId, layout: &[Slot]) -> Attempt {
        let results = &listing.operands[listing.results(block)];
        let operand = |slot: &Slot| match *slot {
            Slot::Result(index) => results[index],
            Slot::Outer(reg) => Operand::Reg(reg),
        };
        let operands: Vec<Operand> = layout.iter().map(operand).collect();
        self.request.clear();
        for (depth, _) in self.slots.iter().rev().enumerate().filter(|(_, slot)| self.remaining[**slot] == 0) {
            if depth > MAX_STACK_INDEX {
                return Err(Impossible);
            }
            self.request.push(Want::Dead(depth as u16));
        }
        let dead = self.request.len();
        for (slot, &operand) in layout.iter().zip(&operands) {
            let want =
                if let Slot::Outer(reg) = *slot { Want::Take(self.depth(reg)?) } else { self.want(listing, operand)? };
            self.request.push(want);
        }
        self.request.rotate_left(dead);
        self.carry_out(&operands)
    }

    /// Counts a use of an operand, and says how to get it.
    fn want(&mut self, listing: &Listing, operand: Operand) -> Attempt<Want> {
        let Operand::Reg(reg) = operand else { return Ok(Want::Make) };
        self.remaining[reg] -= 1;
        match self.remaining[reg] {
            0 => self.depth(reg).map(Want::Take),
            _ if self.tables.types.is_linear(listing.registers[reg].ty) => Err(Impossible),
            _ => self.depth(reg).map(Want::Copy),
        }
    }

    fn want_all(&mut self, listing: &Listing, operands: &[Operand]) -> Attempt {
        self.request.clear();
        for &operand in operands {
            let want = self.want(listing, operand)?;
            self.request.push(want);
        }
        Ok(())
    }

    /// `None` if all is in place.
    fn plan(&mut self) -> Option<Rc<Plan>> {
        let is_in_place = self.request.iter().enumerate().all(|(depth, want)| *want == Want::Take(depth as u16));
        (!is_in_place).then(|| self.planner.plan(&self.request))
    }

    /// Writes the moves for the request, which is for these operands, and takes what it moved or dropped off `slots`.
    fn carry_out(&mut self, operands: &[Operand]) -> Attempt {
        const GONE: Reg = Reg::MAX;
        let Some(plan) = self.plan() else {
            self.slots.truncate(self.slots.len() - self.request.len());
            return Ok(());
        };
        for (index, &step) in plan.moves.iter().enumerate() {
            match step {
                Move::Make(wanted) => {
                    let Some(&Operand::Make(operator, _)) = operands.get(usize::from(wanted)) else {
                        return Err(Impossible);
                    };
                    self.out.operator(self.tables.operator(operator));
                }
                _ if step.reach() > MAX_STACK_INDEX => return Err(Impossible),
                _ if index == 0 => self.out.first_move(step),
                _ => self.out.next_move(step),
            }
        }
        let (height, mut lowest) = (self.slots.len(), self.slots.len());
        for want in &self.request {
            if let Want::Take(depth) | Want::Dead(depth) = *want {
                let index = height - 1 - usize::from(depth);
                (self.slots[index], lowest) = (GONE, lowest.min(index));
            }
        }
        self.slots.extract_if(lowest.., |slot| *slot == GONE).for_each(drop);
        Ok(())
    }
}
