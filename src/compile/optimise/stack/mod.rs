//! Stack allocation: from a listing to Michelson. Each register gets a place on the stack, and moves are written to
//! bring the operands of each line to the top.
//!
//! ```text
//! block (r0, r1)
//!   r2 = SUB (r1, r0)        DUP; DIG 2; SUB;
//!   r3 = MUL (r2, r0)        MUL
//!   give (r3)
//! ```
//!
//! A value is copied for each use but its last, which moves it. A dead one stays where it lies until dropping it is
//! cheap. This is sound because [`Stack`] follows every instruction that is written, so it always knows which register
//! each place holds. Where paths meet, at the end of an arm or of a loop's body, each is made to reach one layout.

mod emitter;
mod layout;
mod liveness;
mod prefetch;
mod state;

use std::ops::Range;

use super::arm::Arm;
use super::choices::{Answer, Choices, Question, site_of};
use super::cost::Cost;
use super::michelson::shuffle::Planner;
use super::operators::{OperatorId, Tables};
use super::schedule::listing::{Action, BlockId, Line, Listing, Reg};
use crate::michelson::{Instr, Op, Prim, grow};
use emitter::Emitter;
use layout::{Layout, LayoutChoice};
use liveness::Liveness;
use state::{Attempt, Slot, Stack};

/// The stack is cleared of dead values whenever it has grown by so many.
const MOST_DEAD: usize = 48;

/// The results of an arm that are looked at, to tell whether a value is among them.
const MOST_RESULTS_SEARCHED: usize = 8;

/// The code for a listing.
pub fn allocate(
    listing: Listing,
    tables: &Tables,
    choices: &mut Choices,
    planner: &mut Planner,
) -> Attempt<Vec<Instr>> {
    let emitter = Emitter::new(listing.regions, Some(Vec::new()));
    run(listing, tables, choices, planner, emitter).map(Emitter::into_code)
}

/// What that code would cost in each region. It takes far less time than writing it.
pub fn measure(listing: Listing, tables: &Tables, choices: &mut Choices, planner: &mut Planner) -> Attempt<Vec<Cost>> {
    let emitter = Emitter::new(listing.regions, None);
    run(listing, tables, choices, planner, emitter).map(Emitter::into_costs)
}

fn run(
    listing: Listing,
    tables: &Tables,
    choices: &mut Choices,
    planner: &mut Planner,
    out: Emitter,
) -> Attempt<Emitter> {
    let (liveness, stack) = (Liveness::of(&listing), Stack::new(listing.registers.len(), tables, planner, out));
    let mut allocator = Allocator { listing, liveness, stack, tables, choices };
    allocator.stack.push(allocator.listing.blocks[Listing::BODY].params.clone());
    allocator.lines(Listing::BODY)?;
    if allocator.listing.blocks[Listing::BODY].results.is_some() {
        allocator.stack.arrange(&allocator.listing, Listing::BODY, &[Slot::Result(0)])?;
    }
    Ok(allocator.stack.out)
}

/// When a dead value is dropped.
#[derive(Clone, Copy, PartialEq, Eq)]
enum DropDead {
    OnTop,
    /// Also from just beneath a new value.
    AtOnce,
    /// Together with the others, at the end of its block.
    Later,
}

impl Answer for DropDead {
    const ALL: &[DropDead] = &[DropDead::OnTop, DropDead::AtOnce, DropDead::Later];
}

/// Walks the blocks of a listing.
struct Allocator<'a> {
    /// Operands are exchanged in it, and replaced by early copies, as the walk goes.
    listing: Listing,
    liveness: Liveness,
    stack: Stack<'a>,
    tables: &'a Tables,
    choices: &'a mut Choices,
}

impl Allocator<'_> {
    /// Writes the lines of a block. Its results are then still to be used.
    fn lines(&mut self, block: BlockId) -> Attempt {
        let lines = std::mem::take(&mut self.listing.blocks[block].lines);
        self.liveness.count_uses(&self.listing, block, &lines, &mut self.stack.remaining);
        let mut prefetches = prefetch::plan(&self.listing, &lines, &self.liveness, &self.stack, self.choices);
        let returns = self.listing.blocks[block].results.is_some();
        let (mut clear_at, mut has_new_top) = (self.stack.slots.len() + MOST_DEAD, true);
        for (position, &id) in lines.iter().enumerate() {
            if self.stack.slots.len() > clear_at {
                self.stack.arrange(&self.listing, block, &[])?;
                clear_at = self.stack.slots.len() + MOST_DEAD;
            } else if returns {
                self.drop_dead(has_new_top);
            }
            while let Some(prefetch) = prefetches.pop_if(|prefetch| prefetch.at == position) {
                prefetch.write(&mut self.listing, &lines, &self.liveness, &mut self.stack, self.choices)?;
            }
            let line = self.listing.lines[id].clone();
            self.stack.out.origin = line.origin;
            self.line(&line)?;
            has_new_top = !line.outputs.is_empty() || !line.action.blocks().is_empty();
        }
        Ok(())
    }

    /// Drops dead values from the top, and perhaps from just beneath a new one.
    fn drop_dead(&mut self, has_new_top: bool) {
        let mut depth = 0;
        while depth <= usize::from(has_new_top)
            && let Some(&reg) = self.stack.slots.iter().nth_back(depth)
        {
            let (region, site) = (self.stack.out.region, self.listing.registers[reg].site);
            let answer =
                self.stack.is_dead(reg).then(|| self.choices.choose(Question::DropDead, region, site, DropDead::OnTop));
            match (answer, depth) {
                (Some(DropDead::OnTop | DropDead::AtOnce), 0) => self.stack.drop_top(),
                (Some(DropDead::AtOnce), _) => self.stack.drop_second(),
                _ => depth += 1,
            }
        }
    }

    fn line(&mut self, line: &Line) -> Attempt {
        let (operands, outputs) = (line.operands.clone(), line.outputs.len());
        match line.action {
            Action::Guard(prim, passing, failure) => self.guard(line, prim, passing, failure)?,
            Action::Branch(prim, arms) => return self.branch(line, prim, arms),
            Action::Loop(prim, body) => return self.repeat(line, prim, body),
            Action::Apply(operator) => self.apply(operator, operands)?,
            Action::Get(1) => self.fetch(operands)?.plain(Prim::CAR),
            Action::Get(2) => self.fetch(operands)?.plain(Prim::CDR),
            Action::Get(index) => self.fetch(operands)?.numbered(Op::Get, index as usize),
            Action::Update(index) => self.fetch(operands)?.numbered(Op::Update, index as usize),
            Action::Pair if operands.len() == 2 => self.fetch(operands)?.plain(Prim::PAIR),
            Action::Pair => self.fetch(operands.clone())?.numbered(Op::Pair, operands.len()),
            Action::Unpair if outputs == 2 => self.fetch(operands)?.plain(Prim::UNPAIR),
            Action::Unpair => self.fetch(operands)?.numbered(Op::Unpair, outputs),
        }
        self.stack.push(line.outputs.clone());
        Ok(())
    }

    /// Brings operands to the top, for the instruction that the caller then writes.
    fn fetch(&mut self, operands: Range<usize>) -> Attempt<&mut Emitter> {
        self.stack.fetch(&self.listing, operands).map(|()| &mut self.stack.out)
    }

    fn apply(&mut self, mut operator: OperatorId, operands: Range<usize>) -> Attempt {
        if let Some(flipped) = self.tables.operator(operator).flipped {
            let as_given = self.stack.cost_of_fetching(&self.listing, operands.clone())?;
            self.listing.operands[operands.clone()].reverse();
            if self.stack.cost_of_fetching(&self.listing, operands.clone())? < as_given {
                operator = flipped;
            } else {
                self.listing.operands[operands.clone()].reverse();
            }
        }
        self.fetch(operands)?;
        self.stack.out.operator(self.tables.operator(operator));
        Ok(())
    }

    /// Gives the code that `write` makes, as that of a block.
    fn inside(&mut self, block: BlockId, write: impl FnOnce(&mut Self) -> Attempt) -> Attempt<Vec<Instr>> {
        let block = &self.listing.blocks[block];
        let outer = self.stack.out.begin(block.region, block.frequency);
        grow(|| write(self))?;
        Ok(self.stack.out.end(outer))
    }

    /// A block that fails may consume whatever it likes, and cleans nothing up. Its `payload` is yet to be pushed.
    fn failing_block(&mut self, block: BlockId, payload: Range<Reg>) -> Attempt<Vec<Instr>> {
        let live_in = self.liveness.live_in(block);
        let later_uses: Vec<u32> =
            live_in.iter().map(|&reg| std::mem::take(&mut self.stack.remaining[reg]) - 1).collect();
        // Most such blocks push a message and need no more of the stack than its top, so the rest is not copied.
        let is_closed = live_in.is_empty() && payload == self.listing.blocks[block].params;
        let lowest = if is_closed { self.stack.slots.len().saturating_sub(1) } else { 0 };
        let visible = self.stack.slots[lowest..].to_vec();
        let slots = std::mem::replace(&mut self.stack.slots, visible);
        let code = self.inside(block, |this| {
            this.stack.push(payload);
            this.lines(block)
        })?;
        self.stack.slots = slots;
        self.liveness.live_in(block).iter().zip(later_uses).for_each(|(&reg, uses)| self.stack.remaining[reg] = uses);
        Ok(code)
    }

    fn guard(&mut self, line: &Line, prim: Prim, passing: Arm, failure: BlockId) -> Attempt {
        self.fetch(line.operands.clone())?;
        let code = self.failing_block(failure, self.listing.blocks[failure].params.clone())?;
        // A loop whose body fails is a conditional with one block less.
        match (prim, passing) {
            (Prim::IF, Arm::FALSE) => self.stack.out.repetition(Prim::LOOP, code),
            (Prim::IF_LEFT, Arm::RIGHT) => self.stack.out.repetition(Prim::LOOP_LEFT, code),
            (_, Arm::Second) => self.stack.out.conditional(prim, [code, Vec::new()]),
            (_, Arm::First) => self.stack.out.conditional(prim, [Vec::new(), code]),
        }
        Ok(())
    }

    fn branch(&mut self, line: &Line, prim: Prim, arms: [BlockId; 2]) -> Attempt {
        self.fetch(line.operands.clone())?;
        self.pin_all(&arms);
        for arm in arms {
            for index in 0..self.liveness.live_in(arm).len() {
                self.release(line, arms, self.liveness.live_in(arm)[index]);
            }
        }
        let before = self.stack.slots.clone();
        let pinned: Vec<Reg> = before.iter().copied().filter(|&reg| !self.stack.is_dead(reg)).collect();
        let choice = match line.outputs.is_empty() {
            true => LayoutChoice::InPlace,
            false => self.choices.choose(Question::Layout, self.stack.out.region, line.site, LayoutChoice::InPlace),
        };
        let mut layout = choice.fixed_layout(line.outputs.clone(), &self.liveness, &self.stack);
        let mut code = [Vec::new(), Vec::new()];
        for arm in [choice.leading_arm(), choice.leading_arm().other()] {
            let block = arms[arm];
            self.stack.slots.clone_from(&before);
            code[arm] = self.inside(block, |this| {
                this.stack.push(this.listing.blocks[block].params.clone());
                this.lines(block)?;
                let layout = layout.get_or_insert_with(|| layout::as_left_by(&this.listing, block, &this.stack));
                this.stack.arrange(&this.listing, block, layout)
            })?;
        }
        self.stack.out.conditional(prim, code);
        pinned.iter().for_each(|&reg| self.stack.remaining[reg] -= 1);
        self.stack.push_arranged(&layout.unwrap_or_default(), line.outputs.start);
        Ok(())
    }

    /// Counts one more use of all that is on the stack, so that the blocks leave it alone. Their own uses, which were
    /// counted once for each block, will be counted in full when the block is written.
    fn pin_all(&mut self, blocks: &[BlockId]) {
        let Stack { slots, remaining, .. } = &mut self.stack;
        slots.iter().for_each(|&reg| remaining[reg] += 1);
        blocks.iter().flat_map(|&block| self.liveness.live_in(block)).for_each(|&reg| remaining[reg] -= 1);
    }

    /// Lets the arms consume a value that nothing after them needs, unless it is better dropped once, afterwards.
    fn release(&mut self, line: &Line, arms: [BlockId; 2], reg: Reg) {
        let (listing, register) = (&self.listing, self.listing.registers[reg]);
        if self.stack.remaining[reg] != 1 {
            return;
        }
        let is_constant = register.line.is_some_and(|line| listing.lines[line].operands.is_empty());
        let gives_it =
            |&arm: &BlockId| listing.regs(listing.results(arm)).take(MOST_RESULTS_SEARCHED).any(|it| it == reg);
        if self.tables.types.is_linear(register.ty)
            || arms.iter().any(gives_it)
            || !self.choices.choose(
                Question::Pin,
                self.stack.out.region,
                site_of(line.site, register.site),
                is_constant,
            )
        {
            self.stack.remaining[reg] = 0;
        }
    }

    /// Each turn of a loop puts its state back where it found it.
    fn repeat(&mut self, line: &Line, prim: Prim, body: BlockId) -> Attempt {
        let (count, params) = (line.operands.len() - 1, self.listing.blocks[body].params.clone());
        let (element, state) = (params.start..params.end - count, params.end - count..params.end);
        self.enter_loop(line, state.start)?;
        let (before, leading) = (self.stack.slots.clone(), self.listing.results(body).len().saturating_sub(count));
        let layout: Layout = layout::of_loop(&before, leading, state.clone());
        self.pin_all(&[body]);
        state.clone().for_each(|reg| self.stack.remaining[reg] = 0);
        let code = if self.listing.blocks[body].results.is_none() {
            // A body that fails runs once at most, so it may consume what is around it.
            self.liveness.live_in(body).iter().for_each(|&reg| self.stack.remaining[reg] += 1);
            self.failing_block(body, element)?
        } else {
            self.inside(body, |this| {
                this.stack.push(element);
                this.lines(body)?;
                this.stack.arrange(&this.listing, body, &layout)
            })?
        };
        self.stack.out.repetition(prim, code);
        self.stack.slots = before;
        for slot in &mut self.stack.slots {
            match state.contains(slot) {
                true => *slot = line.outputs.end - (state.end - *slot),
                false => self.stack.remaining[*slot] -= 1,
            }
        }
        self.stack.push(line.outputs.start..line.outputs.end - count);
        Ok(())
    }

    /// Fetches the subject of a loop, and gives its initial state the registers from `state` on. A part of the state
    /// stays where it lies if nothing else needs it, and is otherwise copied to just beneath the subject.
    fn enter_loop(&mut self, line: &Line, state: Reg) -> Attempt {
        let (subject, initial) = (line.operands.start, line.operands.start + 1);
        let stays = |index: &usize| {
            self.listing.operands[initial + index].reg().is_some_and(|reg| {
                self.stack.remaining[reg] == 1
                    && self.stack.depth(reg).is_ok_and(|it| usize::from(it) < layout::DEEPEST_RESULT)
            })
        };
        let (staying, arriving): (Vec<usize>, Vec<usize>) = (0..line.operands.len() - 1).partition(stays);
        let first = self.listing.operands.len();
        for operand in std::iter::once(subject).chain(arriving.iter().map(|index| initial + index)) {
            self.listing.operands.push(self.listing.operands[operand]);
        }
        self.fetch(first..self.listing.operands.len())?;
        for index in staying {
            if let Some(reg) = self.listing.operands[initial + index].reg() {
                self.stack.remaining[reg] = 0;
                self.stack.slots.iter_mut().filter(|slot| **slot == reg).for_each(|slot| *slot = state + index);
            }
        }
        self.stack.slots.extend(arriving.iter().rev().map(|index| state + index));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn operands_are_exchanged_to_save_a_move() {
        assert_eq!(optimised(&["nat", "nat"], "SWAP; MUL"), "MUL");
        assert_eq!(optimised(&["nat", "int"], "SWAP; AND"), "SWAP; AND");
    }

    #[test]
    fn dead_values_go_together() {
        assert_eq!(optimised(&["nat", "nat", "nat", "nat"], "SWAP; DROP; SWAP; DROP; SWAP; DROP"), "DUG 3; DROP 3");
    }

    #[test]
    fn nothing_is_cleaned_up_before_a_failure() {
        assert_eq!(optimised(&["nat", "nat", "nat"], "DROP; SWAP; DROP; FAILWITH"), "SWAP; FAILWITH");
    }

    #[test]
    fn an_arm_that_fails_may_consume_a_ticket_that_the_other_keeps() {
        assert_eq!(
            optimised(&["bool", "ticket nat"], "IF { READ_TICKET; FAILWITH } {}"),
            "LOOP { READ_TICKET; FAILWITH }"
        );
    }
}
