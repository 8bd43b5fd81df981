//! A stack of named values, and the moves that change it. Unlike the stack of the first allocation, it may hold a value
//! several times, and a copy of it says all that is needed to go on from its point.

use crate::compile::optimise::flow::{Hint, Val};
use crate::compile::optimise::michelson::shuffle::{Move, Planner, Want};

/// What a place holds: a value, and the depth of the outermost block that has to leave it alone, or 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Slot(u32);

impl Slot {
    /// Values are fewer than this, and so are nested blocks.
    pub const LIMIT: usize = 1 << 16;

    pub fn new(val: Val) -> Slot {
        Slot(val as u32)
    }

    pub fn val(self) -> Val {
        self.0 as usize % Slot::LIMIT
    }

    pub fn is_pinned(self) -> bool {
        self.0 as usize >= Slot::LIMIT
    }

    /// For a block at this depth to leave alone.
    pub fn pinned(self, depth: usize) -> Slot {
        if self.is_pinned() { self } else { Slot(self.0 + (depth * Slot::LIMIT) as u32) }
    }

    /// As it is after a block at this depth.
    pub fn released(self, depth: usize) -> Slot {
        if self.0 as usize >= depth * Slot::LIMIT { Slot::new(self.val()) } else { self }
    }
}

/// Its methods give `None` if they would need a value that is gone, or copy a ticket.
pub struct Stack {
    /// From the bottom up.
    pub slots: Vec<Slot>,
    /// The moves so far, for the caller to take.
    pub moves: Vec<Move>,
    pub planner: Planner,
    /// What the next moves are to bring to the top.
    pub request: Vec<Want>,
    /// For each value.
    is_linear: Vec<bool>,
    is_taken: Vec<bool>,
}

impl Stack {
    pub fn new(is_linear: Vec<bool>) -> Stack {
        let (slots, moves, planner, request, is_taken) = Default::default();
        Stack { slots, moves, planner, request, is_linear, is_taken }
    }

    pub fn is_linear(&self, val: Val) -> bool {
        self.is_linear[val]
    }

    /// The first on top.
    pub fn push(&mut self, vals: &[Val]) {
        self.slots.extend(vals.iter().rev().copied().map(Slot::new));
    }

    pub fn index(&self, depth: usize) -> usize {
        self.slots.len() - 1 - depth
    }

    /// Of each place that holds the value, from the top down.
    fn depths(&self, val: Val) -> impl Iterator<Item = usize> {
        self.slots.iter().rev().enumerate().filter(move |(_, slot)| slot.val() == val).map(|(depth, _)| depth)
    }

    fn raise(&mut self, depth: usize) {
        let slot = self.slots.remove(self.index(depth));
        self.slots.push(slot);
        self.moves.extend((depth > 0).then_some(Move::Dig(depth as u16)));
    }

    /// `None` if the hint makes no sense here.
    pub fn follow(&mut self, hint: Hint, is_needed: impl Fn(Slot) -> bool) -> Option<()> {
        let (Hint::Copy(val) | Hint::Raise(val) | Hint::Sink(val, _) | Hint::Drop(val)) = hint;
        let depth = self.depths(val).next()?;
        let slot = self.slots[self.index(depth)];
        match hint {
            Hint::Copy(_) if !self.is_linear[val] => {
                self.slots.push(slot);
                self.moves.push(Move::Dup(depth as u16));
            }
            Hint::Raise(_) => self.raise(depth),
            Hint::Sink(_, under) if depth == 0 => {
                let depth = self.depths(under).find(|&depth| depth > 0)?;
                let index = self.index(depth);
                self.slots[index..].rotate_right(1);
                self.moves.push(Move::Dug(depth as u16));
            }
            Hint::Drop(_) if !is_needed(slot) || self.depths(val).count() > 1 => {
                self.raise(depth);
                let count = 1 + self.slots.iter().rev().skip(1).take_while(|slot| !is_needed(**slot)).count();
                self.slots.truncate(self.slots.len() - count);
                self.moves.push(Move::Drop(count as u16));
            }
            _ => {}
        }
        Some(())
    }

    /// Makes the request for these operands. Each is taken from its highest place, and is copied from there only if it
    /// has no other and is needed again. `is_needed` is told the position of the operand.
    pub fn want(&mut self, operands: &[Val], is_needed: impl Fn(usize, Slot) -> bool) -> Option<()> {
        self.request.clear();
        for (position, &val) in operands.iter().enumerate() {
            let want = {
                let mut free = self.depths(val).filter(|&depth| !self.request.contains(&Want::Take(depth as u16)));
                let depth = free.next()?;
                match is_needed(position, self.slots[self.index(depth)]) && free.next().is_none() {
                    true if self.is_linear[val] => return None,
                    true => Want::Copy(depth as u16),
                    false => Want::Take(depth as u16),
                }
            };
            self.request.push(want);
        }
        Some(())
    }

    /// Exchanges the two operands of the request if that takes fewer moves, and says whether it did.
    pub fn commute(&mut self) -> bool {
        let is_cheaper = match self.request[..] {
            [Want::Take(0), Want::Take(1)] | [_, Want::Take(0)] if self.request[0] != Want::Take(1) => false,
            [Want::Take(0), _] | [Want::Take(1), Want::Take(0)] => true,
            [first, second] => self.planner.plan(&[second, first]).cost < self.planner.plan(&[first, second]).cost,
            _ => false,
        };
        if is_cheaper {
            self.request.reverse();
        }
        is_cheaper
    }

    fn plan(&mut self) {
        match self.request[..] {
            _ if self.request.iter().enumerate().all(|(depth, want)| *want == Want::Take(depth as u16)) => {}
            [Want::Take(depth)] | [Want::Take(depth), Want::Take(0)] => self.moves.push(Move::Dig(depth)),
            [Want::Copy(depth)] | [Want::Copy(depth), Want::Take(0)] => self.moves.push(Move::Dup(depth)),
            _ => self.moves.extend(&self.planner.plan(&self.request).moves),
        }
    }

    /// Brings what is requested to the top, for an instruction that consumes it.
    pub fn fetch(&mut self) {
        const GONE: Slot = Slot(u32::MAX);
        self.plan();
        let mut kept = self.slots.len();
        for want in &self.request {
            if let Want::Take(depth) = *want {
                let index = self.index(depth.into());
                (self.slots[index], kept) = (GONE, kept.min(index));
            }
        }
        let lowest = kept;
        for index in lowest..self.slots.len() {
            let slot = self.slots[index];
            self.slots[kept] = slot;
            kept += usize::from(slot != GONE);
        }
        self.slots.truncate(kept);
    }

    /// Gives the moves that leave exactly these values, from the bottom up. The stack is then of no more use.
    pub fn arrange(&mut self, target: &[Val]) -> Option<()> {
        let common = self.slots.iter().zip(target).take_while(|(slot, val)| slot.val() == **val).count();
        let loose = self.slots.len() - common;
        self.request.clear();
        self.is_taken.clear();
        self.is_taken.resize(loose, false);
        for &val in &target[common..] {
            let holds = |&depth: &usize| self.slots[self.index(depth)].val() == val && !self.is_taken[depth];
            let want = match (0..loose).rev().find(holds) {
                Some(depth) => {
                    self.is_taken[depth] = true;
                    Want::Take(depth as u16)
                }
                None => Want::Copy(self.depths(val).next().filter(|_| !self.is_linear[val])? as u16),
            };
            self.request.push(want);
        }
        self.request.reverse();
        self.request.extend((0..loose).filter(|&depth| !self.is_taken[depth]).map(|depth| Want::Dead(depth as u16)));
        self.plan();
        Some(())
    }
}
