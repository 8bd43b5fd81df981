//! Follows the items of a flow on a stack of names, which gives the moves, what they cost and, if it is wanted, the code.
//!
//! Each line gets its operands by name, and the paths that meet are made to leave the same names in the same places.
//! So whatever the hints, the code does what the lines say, or else the replay gives none.
//!
//! The stack before each item is kept. To try a change, a replay starts there, and stops as soon as the stack is again
//! what it was.

use std::ops::Range;

use super::chains::check;
use super::facts::{BlockFacts, Facts};
use super::stack::{Slot, Stack};
use crate::compile::ir::Origin;
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::cost::Cost;
use crate::compile::optimise::flow::{BlockId, Flow, Item, Kind, Line, LineId, Val};
use crate::compile::optimise::michelson::shuffle::Want;
use crate::compile::optimise::operators::mirrored;
use crate::michelson::limits::MAX_STACK_INDEX;
use crate::michelson::{Instr, Op, Prim, grow};

/// What each value of a request that is new to the planner weighs, in items followed.
const WORK_PER_PLANNED: u64 = 10;

/// Following an item takes about twice the time on a stack of this height.
const HIGH_STACK: usize = 32;

/// An item, or the end of a block, as the last replay that was kept found it.
#[derive(Clone, Default)]
pub struct Step {
    pub item: Option<Item>,
    pub before: Vec<Slot>,
    /// How many lines of its block come before it.
    pub rank: u16,
    /// Of its own moves.
    pub cost: Cost,
}

/// Other items for some steps of a block. Their lines are the same, perhaps in another order.
#[derive(Default)]
pub struct Change {
    pub block: BlockId,
    pub steps: Range<usize>,
    pub items: Vec<Item>,
    pub reorders: bool,
    /// A conditional among them whose other arm is to lead.
    pub turned: Option<LineId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// Only counts, and gives up once the cost has risen by this much.
    Try(Cost),
    Keep,
    /// Follows every step, keeps it, and writes its code.
    Write,
}

pub struct Replay<'f> {
    pub flow: &'f Flow,
    pub facts: Facts,
    /// For each block; the last is its end.
    pub steps: Vec<Vec<Step>>,
    /// For each conditional, the stack beneath its subject.
    entries: Vec<Vec<Slot>>,
    /// For each block but a leading arm, the values that it has to leave, from the bottom up.
    targets: Vec<Vec<Val>>,
    leaders: Vec<Arm>,
    stack: Stack,
    mode: Mode,
    /// The cost of the steps that have been followed, now and before.
    added: Cost,
    removed: Cost,
    code: Vec<Instr>,
    followed: u64,
    /// To save allocating.
    spare_stacks: Vec<Vec<Slot>>,
    target: Vec<Val>,
    is_placed: Vec<bool>,
}

impl<'f> Replay<'f> {
    /// It has to [write](Replay::write) before anything else.
    pub fn new(flow: &'f Flow, is_linear: Vec<bool>) -> Self {
        let step = |item| Step { item, ..Step::default() };
        let steps = flow.blocks.iter().map(|it| it.items.iter().copied().map(Some).chain([None]).map(step).collect());
        let leader = |line: &Line| if let Kind::Branch(_, leader) = line.kind { leader } else { Arm::First };
        let mut targets = vec![Vec::new(); flow.blocks.len()];
        targets[Flow::BODY] = flow.blocks[Flow::BODY].results().to_vec();
        Replay {
            flow,
            facts: Facts::of(flow),
            steps: steps.collect(),
            entries: vec![Vec::new(); flow.lines.len()],
            targets,
            leaders: flow.lines.iter().map(leader).collect(),
            stack: Stack::new(is_linear),
            mode: Mode::Write,
            added: Cost::ZERO,
            removed: Cost::ZERO,
            code: Vec::new(),
            followed: 0,
            spare_stacks: Vec::new(),
            target: Vec::new(),
            is_placed: Vec::new(),
        }
    }

    /// So far, in items followed.
    pub fn work(&self) -> u64 {
        self.followed + WORK_PER_PLANNED * self.stack.planner.planned()
    }

    pub fn write(&mut self) -> Option<Vec<Instr>> {
        self.mode = Mode::Write;
        self.stack.slots.clear();
        self.block(Flow::BODY)?;
        self.finish(Flow::BODY, self.targets[Flow::BODY].clone().into_iter())?;
        Some(std::mem::take(&mut self.code))
    }

    /// Makes the change if it adds at most `slack` to the cost. It is given up once it has added `hopeless`.
    pub fn attempt(&mut self, change: &Change, slack: Cost, hopeless: Cost) {
        let (block, range) = (change.block, change.steps.clone());
        let rank = self.steps[block][range.start].rank;
        let turn =
            |this: &mut Self| change.turned.iter().for_each(|&line| this.leaders[line] = this.leaders[line].other());
        turn(self);
        if change.reorders {
            self.facts.reorder(block, rank, &change.items);
        }
        if self.run(change, Mode::Try(hopeless)).is_some() && self.added <= self.removed + slack {
            self.run(change, Mode::Keep);
            return;
        }
        turn(self);
        if change.reorders {
            let old: Vec<Item> = self.steps[block][range].iter().filter_map(|step| step.item).collect();
            self.facts.reorder(block, rank, &old);
        }
    }

    fn run(&mut self, Change { block, steps, items, .. }: &Change, mode: Mode) -> Option<()> {
        let (mut block, Step { before, rank, .. }) = (*block, &self.steps[*block][steps.start]);
        let (mut rank, mut next) = (*rank, steps.end);
        self.stack.slots.clone_from(before);
        self.stack.moves.clear();
        (self.mode, self.added) = (mode, Cost::ZERO);
        self.removed = self.steps[block][steps.clone()].iter().map(|step| step.cost).sum();
        if mode == Mode::Keep {
            self.steps[block].splice(steps.clone(), items.iter().map(|&it| Step { item: Some(it), ..Step::default() }));
            next = steps.start + items.len();
        }
        for (offset, &item) in items.iter().enumerate() {
            rank = self.step(block, steps.start + offset, item, rank)?;
        }
        // Only a leading arm passes a change on to the block around it.
        while self.resume(block, next, rank)? {
            let Some((outer, line)) = self.facts.blocks[block].parent.filter(|_| self.leads(block)) else {
                let target = std::mem::take(&mut self.targets[block]);
                let finished = self.finish(block, target.iter().copied());
                self.targets[block] = target;
                return finished;
            };
            let mut entry = self.spare_stacks.pop().unwrap_or_default();
            entry.clone_from(&self.entries[line]);
            self.join(line, entry)?;
            (block, next) = (outer, 1 + self.steps[outer].iter().position(|it| it.item == Some(Item::Line(line)))?);
            rank = self.steps[block][next].rank;
        }
        Some(())
    }

    pub fn leads(&self, block: BlockId) -> bool {
        self.facts.blocks[block].parent.is_some_and(|(_, id)| {
            let line = &self.flow.lines[id];
            matches!(line.kind, Kind::Branch(..)) && line.blocks.as_slice()[self.leaders[id]] == block
        })
    }

    /// Follows a block from this step up to its end. Gives `false` if the stack has become what it was before that.
    fn resume(&mut self, block: BlockId, first: usize, mut rank: u16) -> Option<bool> {
        for index in first.. {
            let step = &self.steps[block][index];
            if self.mode != Mode::Write && step.before == self.stack.slots {
                return Some(false);
            }
            let Some(item) = step.item else { break };
            self.removed += step.cost;
            rank = self.step(block, index, item, rank)?;
        }
        self.keep(block, self.steps[block].len() - 1, rank);
        Some(true)
    }

    fn keep(&mut self, block: BlockId, index: usize, rank: u16) {
        if !matches!(self.mode, Mode::Try(_)) {
            let step = &mut self.steps[block][index];
            step.before.clone_from(&self.stack.slots);
            step.rank = rank;
        }
    }

    /// Counts the moves so far as those of this step.
    fn pay(&mut self, block: BlockId, index: usize, least: Cost, origin: Origin) -> Option<()> {
        let (bytes, steps) = self.stack.moves.iter().fold((0, 0), |sum, it| (sum.0 + it.bytes(), sum.1 + it.steps()));
        let cost = least + Cost::of_bytes(bytes) + Cost::of_steps(steps, self.facts.blocks[block].frequency);
        if self.mode == Mode::Write {
            self.stack.moves.iter().all(|it| it.reach() <= MAX_STACK_INDEX).then_some(())?;
            self.code.extend(self.stack.moves.iter().map(|it| Instr::new(it.op(), origin)));
        }
        self.stack.moves.clear();
        self.added += cost;
        self.followed += 1 + (self.stack.slots.len() / HIGH_STACK) as u64;
        match self.mode {
            Mode::Try(hopeless) => return (self.added <= self.removed + hopeless).then_some(()),
            _ => self.steps[block][index].cost = cost,
        }
        Some(())
    }

    /// Gives the rank of the next step.
    fn step(&mut self, block: BlockId, index: usize, item: Item, rank: u16) -> Option<u16> {
        self.keep(block, index, rank);
        let last_use = &self.facts.blocks[block].last_use;
        let id = match item {
            Item::Line(id) => id,
            Item::Hint(hint) => {
                self.stack.follow(hint, |slot| slot.is_pinned() || last_use[slot.val()] > rank);
                // A hint that does no good is better gone, as it stands in the way of other changes.
                return self.pay(block, index, Cost::LEAST, self.origin_at(block, index)).map(|()| rank);
            }
        };
        let (line, is_repeated) = (&self.flow.lines[id], &self.facts.lines[id].is_repeated);
        self.stack.want(&line.operands, |at, it| it.is_pinned() || last_use[it.val()] > rank + 1 || is_repeated[at])?;
        let is_flipped = line.traits.commutes && self.stack.commute();
        match line.kind {
            Kind::Loop(_) => self.enter_loop(line),
            _ => self.stack.fetch(),
        }
        self.pay(block, index, Cost::ZERO, line.origin)?;
        match line.kind {
            Kind::Apply(ref code) => self.apply(code, is_flipped, &line.outputs),
            Kind::Guard(prim, arm) => self.guard(line, prim, arm)?,
            Kind::Branch(..) => self.branch(id, block, rank + 1)?,
            Kind::Loop(prim) => self.repeat(line, prim)?,
        }
        Some(rank + 1)
    }

    /// That of the nearest line, for moves that are written.
    fn origin_at(&self, block: BlockId, index: usize) -> Origin {
        let steps = (self.mode == Mode::Write).then(|| &self.steps[block])?;
        let near = steps[index..].iter().chain(steps[..index].iter().rev()).find_map(|step| step.item?.line());
        self.flow.lines[near.or(self.facts.blocks[block].parent.map(|(_, line)| line))?].origin
    }

    fn apply(&mut self, code: &[Instr], is_flipped: bool, outputs: &[Val]) {
        self.stack.push(outputs);
        if self.mode == Mode::Write {
            let start = self.code.len();
            self.code.extend_from_slice(code);
            if let (true, [Instr { op: Op::Plain(Prim::COMPARE), .. }, Instr { op: Op::Plain(test), .. }, ..]) =
                (is_flipped, &mut self.code[start..])
            {
                *test = mirrored(*test);
            }
        }
    }

    /// Leaves the stack that the block's last item does.
    fn block(&mut self, block: BlockId) -> Option<()> {
        self.stack.push(&self.flow.blocks[block].params);
        self.rest_of(block)
    }

    fn rest_of(&mut self, block: BlockId) -> Option<()> {
        if !grow(|| self.resume(block, 0, 0))? {
            self.stack.slots.clone_from(&self.steps[block].last()?.before);
        }
        Some(())
    }

    /// Ends a block with these values on the stack, unless it fails.
    fn finish(&mut self, block: BlockId, target: impl Iterator<Item = Val>) -> Option<()> {
        if self.flow.blocks[block].results.is_none() {
            return Some(());
        }
        self.target.clear();
        self.target.extend(target);
        self.stack.arrange(&self.target)?;
        if !matches!(self.mode, Mode::Try(_)) {
            self.targets[block].clone_from(&self.target);
        }
        let end = self.steps[block].len() - 1;
        self.removed += self.steps[block][end].cost;
        self.pay(block, end, Cost::ZERO, self.origin_at(block, end))
    }

    fn saved_stack(&mut self) -> Vec<Slot> {
        let mut saved = self.spare_stacks.pop().unwrap_or_default();
        saved.clone_from(&self.stack.slots);
        saved
    }

    fn restore(&mut self, saved: Vec<Slot>) {
        self.spare_stacks.push(std::mem::replace(&mut self.stack.slots, saved));
    }

    /// Replaces the code from `start` on by one instruction around it.
    fn enclose(&mut self, start: usize, origin: Origin, op: impl FnOnce(Vec<Instr>) -> Op) {
        if self.mode == Mode::Write {
            let inner = self.code.split_off(start);
            self.code.push(Instr::new(op(inner), origin));
        }
    }

    /// A block that fails may consume whatever it likes.
    fn guard(&mut self, line: &Line, prim: Prim, arm: Arm) -> Option<()> {
        let (saved, start) = (self.saved_stack(), self.code.len());
        self.stack.slots.iter_mut().for_each(|slot| *slot = Slot::new(slot.val()));
        self.block(line.blocks[0])?;
        self.enclose(start, line.origin, |failure| check(prim, arm, failure));
        self.restore(saved);
        self.stack.push(&line.outputs);
        Some(())
    }

    /// What is used after so many lines of the block `outer` has to outlive the arms.
    fn branch(&mut self, id: LineId, outer: BlockId, lines: u16) -> Option<()> {
        let (line, entry, leader) = (&self.flow.lines[id], self.saved_stack(), self.leaders[id]);
        if !matches!(self.mode, Mode::Try(_)) {
            self.entries[id].clone_from(&entry);
        }
        let (BlockFacts { depth, last_use, .. }, start) = (&self.facts.blocks[outer], self.code.len());
        for slot in self.stack.slots.iter_mut().filter(|slot| last_use[slot.val()] > lines) {
            *slot = slot.pinned(depth + 1);
        }
        self.block(line.blocks.as_slice()[leader])?;
        let middle = self.join(id, entry)?;
        let Kind::Branch(prim, _) = line.kind else { return None };
        self.enclose(start, line.origin, |mut leading| {
            let following = leading.split_off(middle - start);
            let [first, second] = if leader == Arm::First { [leading, following] } else { [following, leading] };
            Op::If(prim, first.into(), second.into())
        });
        Some(())
    }

    /// Ends the leading arm of a conditional, and has the other follow suit. Gives where the code of that one starts.
    fn join(&mut self, id: LineId, entry: Vec<Slot>) -> Option<usize> {
        let (flow, line) = (self.flow, &self.flow.lines[id]);
        let [leading, following] = [self.leaders[id], self.leaders[id].other()].map(|arm| line.blocks.as_slice()[arm]);
        let (after, depth) = (self.as_left_by(leading, &line.outputs), self.facts.blocks[leading].depth);
        let target = |arm: BlockId| renamed(&after, &line.outputs, flow.blocks[arm].results());
        self.finish(leading, target(leading))?;
        let middle = self.code.len();
        self.restore(entry);
        for slot in self.stack.slots.iter_mut().filter(|slot| !slot.is_pinned() && after.contains(slot)) {
            *slot = slot.pinned(depth);
        }
        self.block(following)?;
        self.finish(following, target(following))?;
        self.restore(after);
        Some(middle)
    }

    /// The stack after a conditional, with all that this arm leaves where it lies, but for its own dead values.
    fn as_left_by(&mut self, arm: BlockId, outputs: &[Val]) -> Vec<Slot> {
        let (results, facts, slots) = (self.flow.blocks[arm].results(), &self.facts.blocks[arm], &self.stack.slots);
        let mut after = self.spare_stacks.pop().unwrap_or_default();
        after.clear();
        self.is_placed.clear();
        self.is_placed.resize(results.len(), false);
        for (index, &slot) in slots.iter().enumerate().rev() {
            let val = slot.val();
            if facts.last_use[val] == BlockFacts::RESULT
                && (!slot.is_pinned() || slots[..index].contains(&slot))
                && let Some(result) = (0..results.len()).find(|&it| results[it] == val && !self.is_placed[it])
            {
                self.is_placed[result] = true;
                after.push(Slot::new(outputs[result]));
            } else if slot.is_pinned() || self.facts.binder[val] != arm && !self.stack.is_linear(val) {
                after.push(slot.released(facts.depth));
            }
        }
        after.reverse();
        after.extend((0..results.len()).rev().filter(|&it| !self.is_placed[it]).map(|it| Slot::new(outputs[it])));
        after
    }

    /// Fetches the subject. A part of the state stays where it lies, unless it has to be copied.
    fn enter_loop(&mut self, line: &Line) {
        let params = &self.flow.blocks[line.blocks[0]].params;
        let state = &params[params.len() - (line.operands.len() - 1)..];
        let mut copied = Vec::new();
        for (&param, want) in state.iter().zip(self.stack.request.split_off(1)) {
            if let Want::Take(depth) = want {
                let index = self.stack.index(depth.into());
                self.stack.slots[index] = Slot::new(param);
            } else {
                self.stack.request.push(want);
                copied.push(param);
            }
        }
        self.stack.fetch();
        self.stack.push(&copied);
    }

    /// Each turn puts the state back where it found it, and leaves all else alone.
    fn repeat(&mut self, line: &Line, prim: Prim) -> Option<()> {
        let (body, count) = (line.blocks[0], line.operands.len() - 1);
        let (block, depth) = (&self.flow.blocks[body], self.facts.blocks[body].depth);
        let [(element, state), (leading, results), (exit, outputs)] =
            [&block.params, block.results(), &line.outputs].map(|vals| vals.split_at(vals.len() - count));
        let (mut entry, start) = (self.saved_stack(), self.code.len());
        for slot in self.stack.slots.iter_mut().filter(|slot| !state.contains(&slot.val())) {
            *slot = slot.pinned(depth);
        }
        self.stack.push(element);
        self.rest_of(body)?;
        self.finish(body, renamed(&entry, state, results).chain(leading.iter().copied()))?;
        self.enclose(start, line.origin, |code| Op::Loop(prim, code.into()));
        for slot in &mut entry {
            *slot = state.iter().position(|&it| it == slot.val()).map_or(*slot, |index| Slot::new(outputs[index]));
        }
        self.restore(entry);
        self.stack.push(exit);
        Some(())
    }
}

/// The values of a stack, with each of the `old` ones replaced by the `new` one beside it.
fn renamed(slots: &[Slot], old: &[Val], new: &[Val]) -> impl Iterator<Item = Val> {
    slots.iter().map(|slot| old.iter().position(|&it| it == slot.val()).map_or(slot.val(), |index| new[index]))
}
