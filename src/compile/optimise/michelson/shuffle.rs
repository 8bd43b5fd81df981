//! Finds a short run of `DIG`, `DUG`, `DUP` and `DROP` that brings given values to the top of the stack.
//! It works on depths alone, so a plan is found once and used wherever the same pattern comes up.
//!
//! Each value gets a rank, which is its depth at the end. The wanted values that are already in order, a longest
//! increasing subsequence of the ranks, stay where they are. Each of the others is either sunk from the top or fetched
//! from below, and the planner tries the ways of dividing them between the two. To have the values at the depths 1, 2
//! and 0 on top, it finds that 1 and 2 are in order, and sinks the top one with `DUG 2`.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::compile::optimise::cost::{Cost, Frequency, bytes};
use crate::michelson::{Op, Prim};

/// One part of a request: the wanted values from the top down, then the dead ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Want {
    /// The value at this depth, which leaves its place.
    Take(u16),
    /// A copy of the value at this depth.
    Copy(u16),
    /// A value that one instruction pushes.
    Make,
    /// Not a wanted value: the one at this depth has to go.
    Dead(u16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Dig(u16),
    Dug(u16),
    /// Copies the value at this depth, counted from 0.
    Dup(u16),
    Drop(u16),
    /// Drops `count` values beneath the top `depth`.
    DropUnder {
        depth: u16,
        count: u16,
    },
    /// Pushes the value for this index of the request.
    Make(u16),
}

impl Move {
    pub fn bytes(self) -> u32 {
        match self {
            Move::Make(_) => 0,
            Move::Dig(1) | Move::Dug(1) | Move::Dup(0) | Move::Drop(1) => bytes::PLAIN,
            Move::Dig(_) | Move::Dug(_) | Move::Drop(_) | Move::Dup(_) => bytes::numbered(self.reach()),
            Move::DropUnder { depth, count } => bytes::BRACES + Move::Dig(depth).bytes() + Move::Drop(count).bytes(),
        }
    }

    /// The largest number in its instruction.
    pub fn reach(self) -> usize {
        match self {
            Move::Make(_) => 0,
            Move::Dig(n) | Move::Dug(n) | Move::Drop(n) => n.into(),
            Move::Dup(n) => usize::from(n) + 1,
            Move::DropUnder { depth, count } => depth.max(count).into(),
        }
    }

    /// Its instruction. That of `Make` is for the caller to write.
    pub fn op(self) -> Op {
        match self {
            Move::Dig(1) | Move::Dug(1) => Prim::SWAP.into(),
            Move::Dig(n) => Op::Dig(n.into()),
            Move::Dug(n) => Op::Dug(n.into()),
            Move::Dup(_) => Op::Dup(self.reach()),
            Move::Drop(n) => Op::Drop(n.into()),
            Move::DropUnder { depth, count } => Op::Dip(depth.into(), vec![Op::Drop(count.into()).into()].into()),
            Move::Make(_) => Op::Seq(Default::default()),
        }
    }

    pub fn steps(self) -> u32 {
        1 + u32::from(matches!(self, Move::DropUnder { .. }))
    }
}

#[derive(Debug, Default)]
pub struct Plan {
    pub moves: Vec<Move>,
    pub cost: Cost,
}

#[derive(Default)]
pub struct Planner {
    known: FxHashMap<Box<[Want]>, Rc<Plan>>,
    planned: u64,
}

/// The most plans that are remembered, which bounds the memory of a long search.
const MOST_KNOWN: usize = 200_000;

impl Planner {
    /// The length of all the requests that were new to it.
    pub fn planned(&self) -> u64 {
        self.planned
    }

    pub fn plan(&mut self, request: &[Want]) -> Rc<Plan> {
        if let Some(plan) = self.known.get(request) {
            return plan.clone();
        }
        if self.known.len() == MOST_KNOWN {
            self.known.clear();
        }
        self.planned += request.len() as u64;
        let plan = Rc::new(best_plan(request));
        self.known.insert(request.into(), plan.clone());
        plan
    }
}

/// Tries each way to divide the work: the top few values sink to their places, and the first few wanted are fetched.
fn best_plan(request: &[Want]) -> Plan {
    /// Beyond so many alternatives of each kind, the time is not repaid.
    const TRIES: usize = 10;
    let wanted = request.iter().take_while(|want| !matches!(want, Want::Dead(_))).count();
    let mut ranks = Vec::new();
    for (index, want) in request.iter().enumerate() {
        let (Want::Take(depth) | Want::Copy(depth) | Want::Dead(depth)) = *want else { continue };
        ranks.extend((ranks.len()..=usize::from(depth)).map(|depth| (wanted + depth) as u32));
        match want {
            Want::Take(_) => ranks[usize::from(depth)] = index as u32,
            Want::Dead(_) => ranks[usize::from(depth)] = DEAD,
            _ => {}
        }
    }
    let mut solver = Solver { wanted: &request[..wanted], ranks: &ranks, ..Solver::default() };
    let busy = |rank: u32| rank == DEAD || (rank as usize) < wanted;
    let few = if request.len() > 32 { 2 } else { TRIES };
    let last_dead = ranks.iter().rposition(|&rank| rank == DEAD).map(|depth| depth + 1);
    let ends_a_run = |&sunk: &usize| sunk == 0 || ranks[sunk - 1] != DEAD || ranks.get(sunk) != Some(&DEAD);
    let reach = ranks.iter().take(request.len() + 2).rposition(|&rank| busy(rank)).map_or(0, |depth| depth + 1);
    let mut best = Plan { moves: Vec::new(), cost: Cost::IMPOSSIBLE };
    for sunk in (0..=reach).filter(ends_a_run).take(few).chain(last_dead) {
        let mut fetched = 0;
        for _ in 0..few {
            let Some(first_kept) = solver.improve(&mut best, sunk, fetched) else { break };
            fetched = first_kept + 1;
        }
    }
    solver.improve(&mut best, 0, wanted as u32);
    best
}

const DEAD: u32 = u32::MAX;

/// A value's rank is its depth at the end, up to gaps: wanted values come first, and bystanders keep their order.
#[derive(Default)]
struct Solver<'a> {
    wanted: &'a [Want],
    ranks: &'a [u32],
    stack: Vec<Slot>,
    moves: Vec<Move>,
    /// For [`Solver::settle`]: where the best ordered run of each length ends, and what comes before each value.
    ends: Vec<usize>,
    previous: Vec<Option<usize>>,
}

#[derive(Clone, Copy)]
struct Slot {
    rank: u32,
    /// Whether it is in order among the others that are, and so will not move again.
    settled: bool,
}

fn cost(moves: &[Move]) -> Cost {
    let (bytes, steps) = moves.iter().fold((0, 0), |(bytes, steps), step| (bytes + step.bytes(), steps + step.steps()));
    Cost::of_bytes(bytes) + Cost::of_steps(steps, Frequency::SELDOM)
}

impl Solver<'_> {
    /// Replaces the plan if this way is cheaper. Gives the least wanted rank that was not fetched, if fetching that too
    /// might help.
    fn improve(&mut self, best: &mut Plan, sunk: usize, fetched: u32) -> Option<u32> {
        self.stack.clear();
        self.stack.extend(self.ranks.iter().map(|&rank| Slot { rank, settled: false }));
        self.settle(sunk, fetched);
        let (stack, moves) = (&mut self.stack, &mut self.moves);
        moves.clear();
        for above in (0..sunk).rev() {
            if stack[0].rank == DEAD {
                stack.remove(0);
                drop_top(moves);
            } else {
                sink(stack, above, moves);
            }
        }
        let first_kept = stack.iter().find(|slot| slot.settled).map(|slot| slot.rank);
        clear_dead(stack, moves);
        // Each value that is to be fetched takes a move, and fetching more takes more.
        let is_moved = |(depth, slot): &(usize, &Slot)| !slot.settled && *depth > 0;
        if cost(moves) + cost(&[Move::Dig(1)]) * stack.iter().enumerate().filter(is_moved).count() >= best.cost {
            return None;
        }
        for (rank, &want) in self.wanted.iter().enumerate().rev() {
            let find = |rank: u32| stack.iter().position(|slot| slot.rank == rank).unwrap_or(0);
            match want {
                Want::Take(_) => {
                    let depth = find(rank as u32);
                    if stack[depth].settled {
                        continue;
                    }
                    stack.remove(depth);
                    moves.extend((depth > 0).then_some(Move::Dig(depth as u16)));
                }
                Want::Copy(depth) => moves.push(Move::Dup(find(self.ranks[usize::from(depth)]) as u16)),
                Want::Make | Want::Dead(_) => moves.push(Move::Make(rank as u16)),
            }
            stack.insert(0, Slot { rank: rank as u32, settled: false });
            sink(stack, 0, moves);
        }
        if cost(moves) < best.cost {
            best.cost = cost(moves);
            best.moves.clone_from(moves);
        }
        first_kept.filter(|&rank| (rank as usize) < self.wanted.len())
    }

    /// Beneath the top `sunk`, settles the bystanders, and above them the longest run of wanted values that is already
    /// in order.
    fn settle(&mut self, sunk: usize, fetched: u32) {
        let (slots, ends, previous) = (&mut self.stack[sunk..], &mut self.ends, &mut self.previous);
        let is_bystander = |slot: &Slot| slot.rank != DEAD && slot.rank as usize >= self.wanted.len();
        let above = slots.iter().position(is_bystander).unwrap_or(slots.len());
        slots.iter_mut().for_each(|slot| slot.settled = is_bystander(slot));
        ends.clear();
        previous.resize(above, None);
        for depth in (0..above).filter(|&depth| (fetched..DEAD).contains(&slots[depth].rank)) {
            let length = ends.partition_point(|&end| slots[end].rank < slots[depth].rank);
            previous[depth] = length.checked_sub(1).map(|shorter| ends[shorter]);
            match ends.get_mut(length) {
                Some(end) => *end = depth,
                None => ends.push(depth),
            }
        }
        for depth in std::iter::successors(ends.last().copied(), |&depth| previous[depth]) {
            slots[depth].settled = true;
        }
    }
}

/// Settles the top value beneath the settled ones of lower rank, and beneath the next `least` in any case.
fn sink(stack: &mut [Slot], least: usize, moves: &mut Vec<Move>) {
    let rank = stack[0].rank;
    let lower = stack.iter().enumerate().filter(|(_, slot)| slot.settled).take_while(|(_, slot)| slot.rank < rank);
    let depth = lower.last().map_or(0, |(depth, _)| depth).max(least);
    stack[0].settled = true;
    stack[..=depth].rotate_left(1);
    moves.extend((depth > 0).then_some(Move::Dug(depth as u16)));
}

fn drop_top(moves: &mut Vec<Move>) {
    match moves.last_mut() {
        Some(Move::Drop(count)) => *count += 1,
        _ => moves.push(Move::Drop(1)),
    }
}

/// Drops long runs of dead values where they lie, and gathers the rest on top to drop them at once.
fn clear_dead(stack: &mut Vec<Slot>, moves: &mut Vec<Move>) {
    let (mut gathered, mut depth) = (0, 0);
    while depth < stack.len() {
        let count = stack[depth..].iter().take_while(|slot| slot.rank == DEAD).count();
        let at = (depth + gathered) as u16;
        if count == 0 {
            depth += 1;
            continue;
        } else if depth == 0 {
            (0..count).for_each(|_| drop_top(moves));
        } else if count >= 3 {
            moves.push(Move::DropUnder { depth: at, count: count as u16 });
        } else if at == 1 {
            (0..count).for_each(|_| moves.extend([Move::Dig(1), Move::Drop(1)]));
        } else {
            moves.extend((0..count as u16).map(|nth| Move::Dig(at + nth)));
            gathered += count;
        }
        stack.drain(depth..depth + count);
    }
    (0..gathered).for_each(|_| drop_top(moves));
}

#[cfg(test)]
mod tests {
    use super::Want::{Copy, Dead, Make, Take};
    use super::*;

    const MADE: usize = 1000;

    fn run(moves: &[Move], height: usize) -> Vec<usize> {
        let mut stack: Vec<usize> = (0..height).collect();
        for step in moves {
            match *step {
                Move::Dig(n) => stack[..=n.into()].rotate_right(1),
                Move::Dug(n) => stack[..=n.into()].rotate_left(1),
                Move::Dup(n) => stack.insert(0, stack[usize::from(n)]),
                Move::Drop(n) => drop(stack.drain(..usize::from(n))),
                Move::DropUnder { depth, count } => drop(stack.drain(usize::from(depth)..usize::from(depth + count))),
                Move::Make(index) => stack.insert(0, MADE + usize::from(index)),
            }
        }
        stack
    }

    #[test]
    fn every_plan_gives_the_stack_that_was_asked_for() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let height = random.usize(1..12);
            let (mut wanted, mut dead, mut bystanders) = (Vec::new(), Vec::new(), Vec::new());
            for depth in 0..height as u16 {
                match random.u8(..4) {
                    0 => dead.push(Dead(depth)),
                    1 => bystanders.push(usize::from(depth)),
                    _ => wanted.push(Take(depth)),
                }
                if dead.last() != Some(&Dead(depth)) && random.u8(..4) == 0 {
                    wanted.push(if random.bool() { Copy(depth) } else { Make });
                }
            }
            random.shuffle(&mut wanted);
            let value = |(index, want): (usize, &Want)| match *want {
                Take(depth) | Copy(depth) | Dead(depth) => usize::from(depth),
                Make => MADE + index,
            };
            let expected: Vec<usize> = wanted.iter().enumerate().map(value).chain(bystanders).collect();
            let request = [wanted, dead].concat();
            assert_eq!(run(&best_plan(&request).moves, height), expected, "{request:?}");
        }
    }

    #[test]
    fn plans_are_short() {
        let moves = |request: &[Want]| best_plan(request).moves;
        assert_eq!(moves(&[Take(0), Take(1), Take(2)]), []);
        assert_eq!(moves(&[Take(1), Take(2), Take(0), Take(3)]), [Move::Dug(2)]);
        assert_eq!(moves(&[Take(5), Take(0)]), [Move::Dig(5)]);
        assert_eq!(moves(&[Take(0), Dead(1), Dead(2), Dead(3)]), [Move::Dug(3), Move::Drop(3)]);
        assert_eq!(moves(&[Make, Take(0)]), [Move::Make(0)]);
    }
}
