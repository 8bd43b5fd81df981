//! Simulated annealing over the hints of a flow and the order of its lines. A change that adds a few bytes is kept now
//! and then, less often as the work runs out, since most gains take two changes or more.
//!
//! The draws come from a fixed seed, and only integers are used, so the result is the same on every machine.

use super::Annealing;
use super::proposals::Proposer;
use super::replay::{Change, Replay};
use crate::compile::optimise::cost::Cost;
use crate::compile::optimise::flow::{BlockId, Item};

/// At the start and near the end, in [`Cost::LEAST`]. A byte is 128, so a `SWAP` is added one time in six and in 400.
const HOT: u64 = 100;
const COLD: u64 = 30;

/// In the last so manyth part of the work, nothing may be added.
const QUENCH: u64 = 16;

/// A change is given up once it has added so many bytes more than it may, although later steps might win them back.
const HOPELESS: u32 = 8;

/// SplitMix64. It is written out so that no new version of a library can change a script.
pub struct Random(pub u64);

impl Random {
    fn next(&mut self) -> u32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        ((mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb) >> 32) as u32
    }

    /// 0 if the bound is.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u64::from(self.next()) * bound as u64) >> 32) as usize
    }

    /// Exceeds `n * scale` about once in `2^n` draws.
    fn exponential(&mut self, scale: u64) -> u64 {
        u64::from(self.next().leading_zeros()) * scale + self.below(scale as usize) as u64
    }
}

pub fn anneal(replay: &mut Replay, Annealing { work, seed }: Annealing) {
    drop_idle_hints(replay);
    // A block that only fails with a value has nothing to gain.
    let is_busy = |&block: &BlockId| replay.flow.blocks[block].results.is_some() || replay.steps[block].len() > 3;
    let blocks: Vec<BlockId> = replay.facts.reachable.iter().copied().filter(is_busy).collect();
    let (mut random, mut change, mut drawn, end) = (Random(seed), Change::default(), 0, replay.work() + work);
    for &block in blocks.iter().cycle() {
        for _ in 0..replay.steps[block].len() {
            let left @ 1.. = end.saturating_sub(replay.work() + drawn) else { return };
            let temperature = if left < work / QUENCH { 0 } else { COLD + (HOT - COLD) * left / work };
            let at = random.below(replay.steps[block].len());
            drawn += 1;
            if (Proposer { replay, random: &mut random, change: &mut change }).propose(block, at).is_some() {
                let slack = Cost::LEAST * random.exponential(temperature) as usize;
                replay.attempt(&change, slack, slack + Cost::of_bytes(HOPELESS));
            }
        }
    }
}

/// Most moves of the first allocation are what their line would do anyway.
fn drop_idle_hints(replay: &mut Replay) {
    for block in replay.facts.reachable.clone() {
        for at in (0..replay.steps[block].len()).rev() {
            if let Some(Item::Hint(_)) = replay.steps[block][at].item {
                replay.attempt(
                    &Change { block, steps: at..at + 1, ..Change::default() },
                    Cost::ZERO,
                    Cost::of_bytes(HOPELESS),
                );
            }
        }
    }
}
