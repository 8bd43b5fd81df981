//! The changes that annealing tries, each drawn at random near one step: a hint comes, goes or moves, two runs of lines
//! change places, or the other arm of a conditional leads.
//!
//! Only the order of lines can alter what a call does. Two runs change places if the second uses nothing that the first
//! gives, at most one of them has an effect, and no dear line gets ahead of an effect that it came after at the start.

use super::anneal::Random;
use super::replay::{Change, Replay, Step};
use crate::compile::optimise::flow::{BlockId, Hint, Item, Kind, Val};

/// The most steps that a hint or a run of lines moves by, and that such a run has.
const FARTHEST: usize = 12;

pub struct Proposer<'a, 'f> {
    pub replay: &'a Replay<'f>,
    pub random: &'a mut Random,
    pub change: &'a mut Change,
}

impl<'a> Proposer<'a, '_> {
    fn steps(&self) -> &'a [Step] {
        &self.replay.steps[self.change.block]
    }

    fn items(&self, start: usize, end: usize) -> impl Iterator<Item = Item> + Clone + use<'a> {
        self.steps()[start..end].iter().filter_map(|step| step.item)
    }

    /// The step that nothing may follow: the end of the block, or the line with which it fails.
    fn last(&self) -> usize {
        self.steps().len() - 1 - usize::from(self.replay.flow.blocks[self.change.block].results.is_none())
    }

    /// From 1 on, and more often short than long.
    fn distance(&mut self) -> usize {
        let most = 1 + self.random.below(FARTHEST);
        1 + self.random.below(most)
    }

    /// Fills in the change, unless what is drawn is not possible at this step.
    pub fn propose(&mut self, block: BlockId, at: usize) -> Option<()> {
        self.change.items.clear();
        (self.change.block, self.change.reorders, self.change.turned) = (block, false, None);
        match (self.steps()[..=self.last()].get(at)?.item, self.random.below(16)) {
            (Some(Item::Hint(_)), 0..4) => self.change.steps = at..at + 1,
            (Some(Item::Hint(_)), 4..6) => self.new_hint(at, at + 1)?,
            (Some(Item::Hint(hint)), 6..9) => self.move_hint(at, hint)?,
            (Some(Item::Line(line)), 0) if matches!(self.replay.flow.lines[line].kind, Kind::Branch(..)) => {
                (self.change.steps, self.change.turned) = (at..at + 1, Some(line));
                self.change.items.push(Item::Line(line));
            }
            (Some(Item::Line(line)), 0..4) => self.prefetch(at, &self.replay.facts.lines[line].uses)?,
            (None, 0..5) => self.prefetch(at, self.replay.flow.blocks[block].results())?,
            (None, _) => self.new_hint(at, at)?,
            (Some(Item::Line(_)), 4..7) => self.new_hint(at, at)?,
            _ => self.exchange(at)?,
        }
        Some(())
    }

    /// Any hint, in place of the steps from `at` to `end`.
    fn new_hint(&mut self, at: usize, end: usize) -> Option<()> {
        let Step { before, rank, .. } = &self.steps()[at];
        let (top, slot) = (before.last()?.val(), before[self.random.below(before.len())]);
        let is_dead = !slot.is_pinned() && self.replay.facts.blocks[self.change.block].last_use[slot.val()] <= *rank;
        let hint = match self.random.below(4) {
            0 | 1 if is_dead => Hint::Drop(slot.val()),
            _ if slot.val() == top => return None,
            0 => Hint::Raise(slot.val()),
            _ => Hint::Sink(top, slot.val()),
        };
        self.change.steps = at..end;
        self.change.items.push(Item::Hint(hint));
        Some(())
    }

    /// Fetches one of the values that this step uses somewhat earlier.
    fn prefetch(&mut self, user: usize, uses: &[Val]) -> Option<()> {
        let val = *uses.get(self.random.below(uses.len()))?;
        let at = (user + 1).checked_sub(self.distance())?;
        let slot = self.steps()[at].before.iter().find(|slot| slot.val() == val)?;
        let last_use = self.replay.facts.blocks[self.change.block].last_use[val];
        let is_shared = slot.is_pinned()
            || self.steps()[user].item.is_some() && last_use > self.steps()[user].rank + 1
            || self.items(at, user).filter_map(Item::line).any(|it| self.replay.facts.lines[it].uses.contains(&val));
        self.change.steps = at..at;
        match self.random.below(8) {
            0 => self.change.items.extend([Hint::Raise(val), Hint::Copy(val)].map(Item::Hint)),
            draw if is_shared == (draw > 1) => self.change.items.push(Item::Hint(Hint::Copy(val))),
            _ => self.change.items.push(Item::Hint(Hint::Raise(val))),
        }
        Some(())
    }

    fn move_hint(&mut self, at: usize, hint: Hint) -> Option<()> {
        let distance = self.distance();
        if self.random.below(2) == 0 {
            let start = at.checked_sub(distance)?;
            self.change.steps = start..at + 1;
            self.change.items.extend([Item::Hint(hint)].into_iter().chain(self.items(start, at)));
        } else {
            let end = Some(at + 1 + distance).filter(|&end| end <= self.last())?;
            self.change.steps = at..end;
            self.change.items.extend(self.items(at + 1, end).chain([Item::Hint(hint)]));
        }
        Some(())
    }

    /// Exchanges a run that ends before this step with one that starts at it, perhaps without their hints.
    fn exchange(&mut self, middle: usize) -> Option<()> {
        let (flow, facts) = (self.replay.flow, &self.replay.facts);
        let (mut start, mut end) = (middle, middle);
        let (mut back, mut ahead) = (self.distance(), self.distance());
        let may_pass = |earlier: Option<Item>, later: Option<Item>| {
            let Some((earlier, later)) = earlier.and_then(Item::line).zip(later.and_then(Item::line)) else {
                return true;
            };
            let (first, second) = (&facts.lines[earlier], &facts.lines[later]);
            let has_to_wait = second.traits.is_ordered || second.traits.is_dear && second.position > first.position;
            !(first.traits.is_ordered && has_to_wait
                || flow.lines[earlier].outputs.iter().any(|it| second.uses.contains(it)))
        };
        // Each run grows until it is long enough, or meets a line that the other cannot pass.
        let steps = self.steps();
        while back + ahead > 0 {
            if self.random.below(back + ahead) < back {
                let fits = start > 0 && steps[middle..end].iter().all(|it| may_pass(steps[start - 1].item, it.item));
                (start, back) = if fits { (start - 1, back - 1) } else { (start, 0) };
            } else {
                let next = steps[end].item;
                let fits = end < self.last() && steps[start..middle].iter().all(|it| may_pass(it.item, next));
                (end, ahead) = if fits { (end + 1, ahead - 1) } else { (end, 0) };
            }
        }
        if steps[start].rank == steps[middle].rank || steps[middle].rank == steps[end].rank {
            return None;
        }
        let keeps_hints = self.random.below(3) > 0;
        let items = self.items(middle, end).chain(self.items(start, middle));
        self.change.items.extend(items.filter(|item| keeps_hints || item.line().is_some()));
        (self.change.steps, self.change.reorders) = (start..end, true);
        Some(())
    }
}
