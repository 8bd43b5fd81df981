//! The last pass: chooses between spellings that mean the same to the protocol.
//!
//! ```text
//! LAMBDA int nat { ABS }      becomes      PUSH (lambda int nat) { ABS }
//! ```
//!
//! A lambda is shorter as data, and a check as a loop that fails. Taquito takes such a loop for code that always fails,
//! which it refuses in data and in `MAP`, so neither is used where the other or a `MAP` is around it.
//!
//! The protocol reads a lambda in data twice, once to check it and once to normalise it. Each level of nesting would
//! double the work, so a lambda that holds another, or lies in one, is a `LAMBDA`.

use std::sync::Arc;

use crate::compile::types::{blocks_mut, holds_lambda};
use crate::michelson::{Block, Instr, Op, Prim, grow};

pub fn spell(mut code: Vec<Instr>) -> Vec<Instr> {
    respell(&mut code, Around::default());
    code
}

fn is_failing_loop(op: &Op) -> bool {
    matches!(op, Op::Loop(_, body) if fails(body))
}

fn fails(code: &[Instr]) -> bool {
    code.last().is_some_and(|last| last.op.always_fails())
}

/// Whether it is a lambda, a script, or data with a lambda in it.
pub fn holds_code(op: &Op) -> bool {
    matches!(op, Op::Lambda { .. })
        || op.prim() == Some(Prim::CREATE_CONTRACT)
        || matches!(op, Op::Push(ty, _) if holds_lambda(ty))
}

#[derive(Clone, Copy, Default)]
struct Around {
    map: bool,
    lambda: bool,
}

/// Gives whether a lambda around this code has to be a `LAMBDA`.
fn respell(code: &mut [Instr], around: Around) -> bool {
    let mut needs_lambda = false;
    for Instr { op, .. } in code {
        match op {
            Op::Loop(prim @ (Prim::LOOP | Prim::LOOP_LEFT), body) if around.map && fails(body) => {
                let prim = if *prim == Prim::LOOP { Prim::IF } else { Prim::IF_LEFT };
                *op = Op::If(prim, std::mem::take(body), Block::default());
            }
            Op::Lambda { pushed, body, .. } => {
                *pushed = !grow(|| respell(body, Around { lambda: true, ..around })) && !fails(body) && !around.lambda;
            }
            Op::CreateContract(script) if around.lambda => {
                let script = Arc::make_mut(script);
                for code in script.views.iter_mut().map(|view| &mut view.code).chain([&mut script.code]) {
                    grow(|| respell(code, Around { map: false, lambda: true }));
                }
            }
            _ => {}
        }
        let around = Around { map: around.map || op.prim() == Some(Prim::MAP), ..around };
        blocks_mut(op).into_iter().for_each(|block| needs_lambda |= grow(|| respell(block, around)));
        needs_lambda |= is_failing_loop(op) || holds_code(op);
    }
    needs_lambda
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn a_lambda_is_data_unless_it_holds_a_loop_that_fails() {
        assert_eq!(optimised(&[], "LAMBDA int nat { ABS }"), "PUSH (lambda int nat) { ABS }");
        for kept in ["LAMBDA int nat { FAILWITH }", "LAMBDA int int { DUP; GT; LOOP { FAILWITH } }"] {
            assert_eq!(optimised(&[], kept), kept);
        }
    }

    #[test]
    fn a_check_in_a_map_is_a_conditional() {
        let code = "MAP { DUP; GT; IF { FAILWITH } {} }";
        assert_eq!(optimised(&["list int"], code), code);
    }
}
