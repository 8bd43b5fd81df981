//! Local rewrites on Michelson that hold only at certain types on the stack.

use super::survey::{Site, WIDEST};
use crate::compile::origins::Origins;
use crate::compile::types::{Types, blocks_mut};
use crate::michelson::{Instr, Micheline, Op, Prim, grow};

pub fn rewrite(code: Vec<Instr>, sites: &[Site], types: &Types, origins: &Origins) -> Vec<Instr> {
    Rewriter { sites, types, origins, next: 0 }.block(code).into_iter().map(|(instr, _)| instr).collect()
}

struct Rewriter<'a> {
    sites: &'a [Site],
    types: &'a Types,
    origins: &'a Origins,
    next: usize,
}

/// An instruction, with what the survey found if that still holds.
type Surveyed<'a> = (Instr, Option<&'a Site>);

impl<'a> Rewriter<'a> {
    fn block(&mut self, code: Vec<Instr>) -> Vec<Surveyed<'a>> {
        let mut done: Vec<Surveyed> = Vec::with_capacity(code.len());
        for mut instr in code {
            let site = &self.sites[self.next];
            self.next += 1;
            let mut blocks = blocks_mut(&mut instr.op);
            let mut inner: Vec<_> = blocks.iter_mut().map(|block| grow(|| self.block(std::mem::take(block)))).collect();
            let mut after = Vec::new();
            if let [first, second] = &mut inner[..] {
                while first.last().zip(second.last()).is_some_and(|(one, other)| are_interchangeable(one, other)) {
                    let Some((mut kept, copy)) = first.pop().zip(second.pop()) else { break };
                    self.origins.merge_code(std::slice::from_mut(&mut kept.0), &[copy.0]);
                    after.push(kept);
                }
            }
            for (block, code) in blocks.into_iter().zip(inner) {
                *block = code.into_iter().map(|(instr, _)| instr).collect();
            }
            match done.last().and_then(|last| self.cleared(last, &instr.op)) {
                Some(ops) => {
                    done.pop();
                    done.extend(ops.into_iter().map(|op| (Instr::new(op, instr.origin), None)));
                }
                None => done.push((instr, after.is_empty().then_some(site))),
            }
            done.extend(after.into_iter().rev());
        }
        done
    }

    /// A number that is dropped for a zero, or a `bool` for `False`, can cancel itself instead.
    fn cleared(&self, (last, site): &Surveyed, push: &Op) -> Option<Vec<Op>> {
        let (&Op::Drop(count), Op::Push(ty, data)) = (&last.op, push) else { return None };
        let dropped = (*site.as_ref()?.before.types.get(count.checked_sub(1)?)?)?;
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
fn are_interchangeable((one, here): &Surveyed, (other, there): &Surveyed) -> bool {
    let (Some(here), Some(there)) = (here, there) else { return false };
    let touched = here.before.height - here.floor;
    here.text == there.text
        && here.after.is_some()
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
