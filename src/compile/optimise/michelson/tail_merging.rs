//! Tail merging: moves the instructions that both arms of a conditional end with to after it. Most common tails are
//! merged in the graph. Those that are left were made by stack allocation, and are mostly moves.
//!
//! ```text
//! IF { ADD; SWAP } { MUL; SWAP }      becomes      IF { ADD } { MUL }; SWAP
//! ```
//!
//! Each path runs the same instructions as before. But the arms must now agree on the types of the stack earlier, which
//! `IF_LEFT { DROP } { DROP }` does not. The caller tells that, from the instruction alone or from the types.

use std::borrow::BorrowMut;

use crate::compile::origins::Origins;
use crate::michelson::Instr;

/// Takes the common tail off both arms, and gives it.
pub fn split_off_common_tail<T: BorrowMut<Instr>>(
    [first, second]: [&mut Vec<T>; 2],
    origins: &Origins,
    may_leave_arms: impl Fn(&T, &T) -> bool,
) -> Vec<T> {
    let common =
        first.iter().rev().zip(second.iter().rev()).take_while(|(one, other)| may_leave_arms(one, other)).count();
    let mut tail = first.split_off(first.len() - common);
    for (kept, copy) in tail.iter_mut().zip(second.drain(second.len() - common..)) {
        origins.merge_instr(kept.borrow_mut(), copy.borrow());
    }
    tail
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::optimise::testing::parse;

    #[test]
    fn the_tail_stands_for_both_copies() {
        let from =
            |origin, text| parse(text).into_iter().map(|instr| Instr::new(instr.op, Some(origin))).collect::<Vec<_>>();
        let (mut first, mut second, origins) =
            (from(1, "ADD; SOME; SWAP"), from(2, "MUL; SOME; SWAP"), Origins::default());
        let tail = split_off_common_tail([&mut first, &mut second], &origins, Instr::eq);
        assert_eq!([&first, &second, &tail], [&parse("ADD"), &parse("MUL"), &parse("SOME; SWAP")]);
        let merged = origins.finish();
        assert!(tail.iter().all(|instr| merged.sources(instr.origin.unwrap()) == [1, 2]));
    }
}
