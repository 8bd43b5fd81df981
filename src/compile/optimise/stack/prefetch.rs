//! Fetches an operand before the ones above it are computed, so that they land on top of it and nothing has to be
//! swapped.
//!
//! ```text
//! LEVEL; INT; NIL int; SWAP; CONS    becomes    NIL int; LEVEL; INT; CONS
//! ```
//!
//! A prefetch is only a guess at what is cheaper. It is sound whatever the guess, because the instruction still gathers
//! its own operands from wherever they are by then.

use std::ops::Range;

use super::liveness::Liveness;
use super::state::{Attempt, Stack};
use crate::compile::optimise::choices::{Choices, Question, Site, site_of};
use crate::compile::optimise::schedule::listing::{Action, LineId, Listing, Operand, Reg, Register};

/// The most lines that an operand is fetched ahead of, for each one above it.
const LONGEST_TREE: usize = 24;

/// The most values that are considered for raising ahead of one conditional or loop.
const MOST_RAISED: usize = 12;

pub struct Prefetch {
    /// The position of the line that it comes before.
    pub at: usize,
    /// The position of the line that it is for.
    user: usize,
    what: Fetched,
}

#[derive(PartialEq, Eq)]
enum Fetched {
    Operands(Range<usize>),
    /// A value that the blocks of a conditional or a loop would each have to dig up.
    Raised(Reg),
}

/// The prefetches for a block whose uses have just been counted, the first last.
pub fn plan(
    listing: &Listing,
    lines: &[LineId],
    liveness: &Liveness,
    stack: &Stack,
    choices: &mut Choices,
) -> Vec<Prefetch> {
    let mut planning = Planning { listing, lines, liveness, stack, planned: Vec::new() };
    for (user, &id) in lines.iter().enumerate() {
        match listing.lines[id].action {
            Action::Apply(operator) if stack.tables.operator(operator).flipped.is_some() => {}
            Action::Branch(..) | Action::Loop(..) => planning.ahead_of_blocks(user, choices),
            _ if listing.lines[id].operands.len() < 2 => {}
            _ => planning.between_operands(user),
        }
    }
    planning.planned.sort_by_key(|prefetch| std::cmp::Reverse(prefetch.at));
    planning.planned
}

struct Planning<'a> {
    listing: &'a Listing,
    lines: &'a [LineId],
    liveness: &'a Liveness,
    stack: &'a Stack<'a>,
    planned: Vec<Prefetch>,
}

impl Planning<'_> {
    /// Each run of operands that exist already is fetched before the operands above it are computed.
    fn between_operands(&mut self, user: usize) {
        let operands = self.listing.lines[self.lines[user]].operands.clone();
        let (mut at, mut first) = (user, operands.start);
        for index in operands.start..=operands.end {
            let tree = (index < operands.end).then(|| self.tree_start(at, user, index)).flatten();
            if (tree.is_some() || index == operands.end) && at < user && first < index {
                self.planned.push(Prefetch { at, user, what: Fetched::Operands(first..index) });
            }
            if let Some(start) = tree {
                (at, first) = (start, index + 1);
            }
        }
    }

    /// What a conditional or a loop needs beneath its subject is fetched before the subject is computed.
    fn ahead_of_blocks(&mut self, user: usize, choices: &mut Choices) {
        let (listing, line) = (self.listing, &self.listing.lines[self.lines[user]]);
        let (at, first) = (self.tree_start(user, user, line.operands.start).unwrap_or(user), self.planned.len());
        let subjects = usize::from(listing.operands[line.operands.start].reg().is_some());
        for reg in self.liveness.uses(listing, self.lines[user]).skip(subjects).take(MOST_RAISED) {
            let site = site_of(line.site, listing.registers[reg].site);
            if self.liveness.last_use(reg) == user
                && self.planned[first..].iter().all(|planned| planned.what != Fetched::Raised(reg))
                && choices.choose(Question::Raise, self.stack.out.region, site, false)
            {
                self.planned.push(Prefetch { at, user, what: Fetched::Raised(reg) });
            }
        }
        if matches!(line.action, Action::Loop(..)) && at < user {
            let made = line.operands.clone().skip(1).filter(|index| listing.operands[*index].reg().is_none());
            self.planned.extend(made.map(|index| Prefetch { at, user, what: Fetched::Operands(index..index + 1) }));
        }
    }

    /// If the lines just before `end` compute this operand for `user` and leave nothing else, where they start.
    fn tree_start(&self, end: usize, user: usize, operand: usize) -> Option<usize> {
        let reg = self.listing.operands[operand].reg().filter(|&reg| self.liveness.last_use(reg) == user)?;
        let outputs = |position: usize| self.listing.lines[self.lines[position]].outputs.clone();
        let mut defining =
            (end.saturating_sub(LONGEST_TREE)..end).rev().filter(|&position| !outputs(position).is_empty());
        let root = defining.next().filter(|&root| outputs(root) == (reg..reg + 1))?;
        let is_used_up = |reg: Reg| self.stack.is_dead(reg) || self.liveness.last_use(reg) <= root;
        Some(defining.take_while(|&position| outputs(position).all(is_used_up)).last().unwrap_or(root))
    }
}

impl Prefetch {
    /// Writes its moves, if they still seem worth it. `lines` are those of its block.
    pub fn write(
        self,
        listing: &mut Listing,
        lines: &[LineId],
        liveness: &Liveness,
        stack: &mut Stack,
        choices: &mut Choices,
    ) -> Attempt {
        let ahead = &lines[self.at..=self.user];
        let operands = match self.what {
            Fetched::Operands(operands) => operands,
            Fetched::Raised(reg) => {
                // A value that a block around this one still needs has to keep its place.
                if let Ok(depth @ 1..) = stack.depth(reg)
                    && once_run(ahead, listing, liveness, stack, |stack| stack.is_dead(reg))
                {
                    stack.raise(depth);
                }
                return Ok(());
            }
        };
        let user = &listing.lines[lines[self.user]];
        let site = site_of(user.site, (operands.start - user.operands.start) as Site);
        // The deepest operand needs no move if the lines ahead consume it and all that lies above it.
        let deepest = listing.operands[operands.end - 1].reg().and_then(|reg| stack.depth(reg).ok());
        let will_surface = deepest.is_some_and(|depth| {
            let is_uncovered =
                |stack: &Stack| stack.slots.iter().rev().take(usize::from(depth) + 1).all(|&reg| stack.is_dead(reg));
            once_run(ahead, listing, liveness, stack, is_uncovered)
        });
        let exists = listing.regs(operands.clone()).all(|reg| stack.depth(reg).is_ok());
        if exists && choices.choose(Question::Prefetch, stack.out.region, site, !will_surface) {
            stack.out.origin = user.origin;
            stack.fetch(listing, operands.clone())?;
            operands.rev().for_each(|operand| give_own_register(operand, site, listing, stack));
        }
        Ok(())
    }
}

/// Names a fetched operand, which now lies on the stack until its one use.
fn give_own_register(operand: usize, site: Site, listing: &mut Listing, stack: &mut Stack) {
    let reg = listing.registers.len();
    listing.registers.push(match listing.operands[operand] {
        Operand::Reg(original) => listing.registers[original],
        Operand::Make(_, ty) => Register { ty, block: Listing::BODY, line: None, site },
    });
    listing.operands[operand] = Operand::Reg(reg);
    stack.slots.push(reg);
    stack.remaining.push(1);
}

/// Asks about the stack as it is, with the uses that will remain once these lines have run.
fn once_run(
    lines: &[LineId],
    listing: &Listing,
    liveness: &Liveness,
    stack: &mut Stack,
    question: impl FnOnce(&Stack) -> bool,
) -> bool {
    let used = || lines.iter().flat_map(|&line| liveness.uses(listing, line));
    used().for_each(|reg| stack.remaining[reg] -= 1);
    let answer = question(stack);
    used().for_each(|reg| stack.remaining[reg] += 1);
    answer
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn a_deep_operand_is_fetched_before_the_one_above_it_is_computed() {
        assert_eq!(
            optimised(&[], "NOW; LEVEL; INT; NEG; SWAP; DROP; NIL int; SWAP; CONS"),
            "NIL int; LEVEL; INT; NEG; CONS"
        );
    }
}
