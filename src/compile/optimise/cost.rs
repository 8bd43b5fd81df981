//! What code costs. Every choice between two ways of writing something compares a [`Cost`].
//!
//! A byte is paid for once, at 250 mutez, and an instruction in every call that runs it, at about a thousandth of a
//! mutez. So size comes first, and the instructions that run decide between scripts of about one size. Instructions that
//! take much gas are not weighed here: no answer of the search can make them run more often.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul};

use crate::michelson::{Instr, Op, code_binary_size, grow};

/// Sizes in Micheline's binary encoding.
pub mod bytes {
    /// An instruction without arguments, such as `SWAP`.
    pub const PLAIN: u32 = 2;

    /// The braces around a block.
    pub const BRACES: u32 = 5;

    /// An instruction with a number, such as `DIG 3`.
    pub const fn numbered(number: usize) -> u32 {
        if number < 64 { PLAIN + 2 } else { PLAIN + 3 }
    }

    /// Bringing a value to the top of the stack, as a rule.
    pub const FETCH: u32 = numbered(2);

    /// An instruction with so many blocks, without what is in them.
    pub const fn with_blocks(blocks: u32) -> u32 {
        PLAIN + blocks * BRACES
    }
}

/// How often a piece of code is expected to run, in 64ths of a call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Frequency(u32);

impl Frequency {
    /// Of code that ends in a failure.
    pub const NEVER: Frequency = Frequency(0);

    /// Of code whose place is not known. So low a weight lets steps decide only between runs of one size.
    pub const SELDOM: Frequency = Frequency(8);

    pub const ONCE: Frequency = Frequency(64);

    const HIGHEST: u32 = 8 * Frequency::ONCE.0;

    pub fn in_arm(self) -> Frequency {
        Frequency(self.0.div_ceil(2))
    }

    pub fn in_loop(self) -> Frequency {
        Frequency((self.0 * 2).min(Frequency::HIGHEST))
    }
}

/// Bytes and expected instructions, weighed against each other.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost(u64);

impl Cost {
    pub const ZERO: Cost = Cost(0);

    /// Less than any instruction that runs.
    pub const LEAST: Cost = Cost(1);

    /// Of code that cannot be written. It is never added to.
    pub const IMPOSSIBLE: Cost = Cost(u64::MAX);

    /// A byte weighs as much as this many instructions that run in every call.
    const STEPS_PER_BYTE: u64 = 2;

    pub fn of_bytes(bytes: u32) -> Cost {
        Cost(u64::from(bytes) * Cost::STEPS_PER_BYTE * u64::from(Frequency::ONCE.0))
    }

    pub fn of_steps(steps: u32, frequency: Frequency) -> Cost {
        Cost(u64::from(steps * frequency.0))
    }

    /// Each arm of a conditional is taken to run half the time, and a block that fails never.
    pub fn of_code(code: &[Instr]) -> Cost {
        fn steps(code: &[Instr], frequency: Frequency) -> Cost {
            let fails = |block: &[Instr]| block.last().is_some_and(|last| last.op.always_fails());
            let inner = |instr: &Instr| match &instr.op {
                Op::If(_, first, second) if fails(first) || fails(second) => {
                    steps(if fails(first) { second } else { first }, frequency)
                }
                Op::If(_, first, second) => steps(first, frequency.in_arm()) + steps(second, frequency.in_arm()),
                Op::Loop(_, body) if !fails(body) => steps(body, frequency.in_loop()),
                Op::Dip(_, body) | Op::Lambda { body, .. } => steps(body, frequency),
                _ => Cost::ZERO,
            };
            code.iter().map(|instr| Cost::of_steps(1, frequency) + grow(|| inner(instr))).sum()
        }
        Cost::of_bytes(code_binary_size(code) as u32) + steps(code, Frequency::ONCE)
    }

    pub fn saturating_sub(self, other: Cost) -> Cost {
        Cost(self.0.saturating_sub(other.0))
    }
}

impl Add for Cost {
    type Output = Cost;

    fn add(self, other: Cost) -> Cost {
        Cost(self.0 + other.0)
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Cost) {
        self.0 += other.0;
    }
}

impl Mul<usize> for Cost {
    type Output = Cost;

    fn mul(self, times: usize) -> Cost {
        Cost(self.0 * times as u64)
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Cost>>(costs: I) -> Cost {
        costs.fold(Cost::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::bytes;
    use crate::compile::optimise::testing::parse;

    #[test]
    fn the_sizes_are_those_of_the_encoding() {
        let sizes = [
            ("SWAP", bytes::PLAIN),
            ("DIG 63", bytes::numbered(63)),
            ("DIG 64", bytes::numbered(64)),
            ("DUP 1023", bytes::numbered(1023)),
            ("LOOP {}", bytes::with_blocks(1)),
            ("IF {} {}", bytes::with_blocks(2)),
        ];
        for (text, size) in sizes {
            assert_eq!(parse(text)[0].binary_size(), size as usize, "{text}");
        }
    }
}
