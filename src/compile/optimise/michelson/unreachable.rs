//! Lets a failure that cannot happen fail with whatever is on top of the stack, so that it needs no value of its own.
//!
//! ```text
//! IF_NONE { PUSH unit Unit; FAILWITH } {}      becomes      IF_NONE { FAILWITH } {}
//! ```
//!
//! Such a failure is marked by [`never_seen`](crate::compile::optimise::operators::never_seen). No call sees its value,
//! which need only have a type that `FAILWITH` takes.

use super::typing::Typing;
use crate::compile::optimise::operators::is_never_seen;
use crate::compile::types::{Types, blocks_mut};
use crate::michelson::{Attribute, Instr, Prim, grow};

/// Without `typings`, each such failure gets a `UNIT`.
pub fn shorten_unreachable(mut code: Vec<Instr>, typings: &[Typing], types: &Types) -> Vec<Instr> {
    block(&mut code, &mut typings.iter(), types);
    code
}

fn block(code: &mut Vec<Instr>, typings: &mut std::slice::Iter<Typing>, types: &Types) {
    code.retain_mut(|instr| {
        let top = typings.next().and_then(|typing| typing.before.types[0]);
        blocks_mut(&mut instr.op).into_iter().for_each(|inner| grow(|| block(inner, typings, types)));
        if !is_never_seen(&instr.op) {
            return true;
        }
        instr.op = Prim::UNIT.into();
        !top.is_some_and(|ty| types.get(ty).is(Attribute::Pushable))
    });
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn it_takes_what_is_on_top_unless_that_cannot_be_a_failure() {
        let third = "PUSH nat 3; SWAP; EDIV; IF_NONE { NOW; FAILWITH } {}; PAIR";
        assert_eq!(optimised(&["nat", "int"], third), "PUSH nat 3; SWAP; EDIV; IF_NONE { FAILWITH } {}; PAIR");
        assert_eq!(
            optimised(&["nat", "operation"], third),
            "PUSH nat 3; SWAP; EDIV; IF_NONE { UNIT; FAILWITH } {}; PAIR"
        );
    }

    #[test]
    fn a_real_failure_with_unit_keeps_its_value() {
        let check = "IF_NONE { PUSH unit Unit; FAILWITH } {}; ADD";
        assert_eq!(optimised(&["option nat", "int"], check), "IF_NONE { UNIT; FAILWITH } {}; ADD");
    }
}
