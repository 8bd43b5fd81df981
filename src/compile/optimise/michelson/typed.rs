//! Local rewrites on Michelson that hold only at certain types on the stack.
//!
//! ```text
//! DROP; PUSH nat 0                    becomes      DUP; XOR                  if what is dropped is a `nat`
//! IF { DROP } { SWAP; DROP }          becomes      IF {} { SWAP }; DROP      if both arms drop the same type
//! ```
//!
//! The first holds because `x XOR x` and `x - x` are zero. For the second, see [`super::tail_merging`].

use std::borrow::{Borrow, BorrowMut};

use super::tail_merging::split_off_common_tail;
use super::typing::{Typing, WIDEST};
use crate::compile::origins::Origins;
use crate::compile::types::{Types, blocks_mut};
use crate::michelson::{Instr, Micheline, Op, Prim, grow};

pub fn rewrite_by_types(code: Vec<Instr>, typings: &[Typing], types: &Types, origins: &Origins) -> Vec<Instr> {
    Rewriter { typings, types, origins, next: 0 }.block(code).into_iter().map(|Typed(instr, _)| instr).collect()
}

struct Rewriter<'a> {
    typings: &'a [Typing],
    types: &'a Types,
    origins: &'a Origins,
    next: usize,
}

/// An instruction, with what was found of it if that still holds.
struct Typed<'a>(Instr, Option<&'a Typing>);

impl Borrow<Instr> for Typed<'_> {
    fn borrow(&self) -> &Instr {
        &self.0
    }
}

impl BorrowMut<Instr> for Typed<'_> {
    fn borrow_mut(&mut self) -> &mut Instr {
        &mut self.0
    }
}

impl<'a> Rewriter<'a> {
    fn block(&mut self, code: Vec<Instr>) -> Vec<Typed<'a>> {
        let mut done: Vec<Typed> = Vec::with_capacity(code.len());
        for mut instr in code {
            let typing = &self.typings[self.next];
            self.next += 1;
            let mut blocks = blocks_mut(&mut instr.op);
            let mut inner: Vec<_> = blocks.iter_mut().map(|block| grow(|| self.block(std::mem::take(block)))).collect();
            let after = match &mut inner[..] {
                [first, second] => split_off_common_tail([first, second], self.origins, are_interchangeable),
                _ => Vec::new(),
            };
            for (block, code) in blocks.into_iter().zip(inner) {
                *block = code.into_iter().map(|Typed(instr, _)| instr).collect();
            }
            match done.last().and_then(|last| self.cleared(last, &instr.op)) {
                Some(ops) => {
                    done.pop();
                    done.extend(ops.into_iter().map(|op| Typed(Instr::new(op, instr.origin), None)));
                }
                None => done.push(Typed(instr, after.is_empty().then_some(typing))),
            }
            done.extend(after);
        }
        done
    }

    /// A number that is dropped for a zero, or a `bool` for `False`, can cancel itself instead.
    fn cleared(&self, Typed(last, typing): &Typed, push: &Op) -> Option<Vec<Op>> {
        let (&Op::Drop(count), Op::Push(ty, data)) = (&last.op, push) else { return None };
        let dropped = (*typing.as_ref()?.before.types.get(count.checked_sub(1)?)?)?;
        let (cancel, zero) = match ty.prim() {
            Prim::nat => (Prim::XOR, Micheline::int(0)),
            Prim::int => (Prim::SUB, Micheline::int(0)),
            Prim::bool => (Prim::XOR, Micheline::app(Prim::False, [])),
            _ => return None,
        };
        let others = (count > 1).then(|| Op::Drop(count - 1));
        (self.types.get(dropped) == ty && *data == zero)
            .then(|| others.into_iter().chain([Op::Dup(1), cancel.into()]).collect())
    }
}

/// Whether the last instructions of two arms are the same, and find the same types.
fn are_interchangeable(Typed(one, here): &Typed, Typed(other, there): &Typed) -> bool {
    let (Some(here), Some(there)) = (here, there) else { return false };
    let touched = here.before.height - here.floor;
    here.after.is_some()
        && there.after.is_some()
        && (here.before.height, here.floor) == (there.before.height, there.floor)
        && touched <= WIDEST
        && here.before.types[..touched] == there.before.types[..touched]
        && one == other
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn a_value_that_is_reset_cancels_itself() {
        assert_eq!(optimised(&["nat"], "DROP; PUSH nat 0"), "DUP; XOR");
        assert_eq!(optimised(&["unit", "int"], "DROP 2; PUSH int 0"), "DROP; DUP; SUB");
        assert_eq!(optimised(&["bool"], "DROP; PUSH bool False"), "DUP; XOR");
        assert_eq!(optimised(&["int"], "DROP; PUSH nat 0"), "DROP; PUSH nat 0");
        assert_eq!(optimised(&["bool"], "DROP; PUSH bool True"), "DROP; PUSH bool True");
    }

    #[test]
    fn a_common_end_leaves_the_arms_only_if_their_types_allow() {
        assert_eq!(optimised(&["bool", "nat", "nat"], "IF { DROP } { SWAP; DROP }"), "IF {} { SWAP }; DROP");
        let typed_apart = "IF_LEFT { NEG } { NEG }";
        assert_eq!(optimised(&["or nat int"], typed_apart), typed_apart);
    }
}
