//! Writes a flow as Michelson, with the order of the stack and of independent lines that needs the fewest moves that
//! [annealing](anneal) finds.
//!
//! ```text
//! ABS; DUP 2; SWAP; EXEC      becomes      DUP 2; SWAP; ABS; EXEC
//! ```
//!
//! [`replay`] says why any hints give correct code, and [`proposals`] which lines may
//! change places.

mod anneal;
mod chains;
mod facts;
mod proposals;
mod replay;
mod stack;

use super::Flow;
use crate::compile::optimise::cost::Cost;
use crate::compile::types::Types;
use crate::michelson::Instr;
use anneal::anneal;
use chains::fuse_chains;
use replay::Replay;

/// How long to anneal.
#[derive(Clone, Copy)]
pub struct Annealing {
    /// In items followed.
    pub work: u64,
    pub seed: u64,
}

/// `None` if a value comes to lie deeper than Michelson can reach.
pub fn restack(flow: Flow, types: &Types, annealing: Annealing) -> Option<Vec<Instr>> {
    let flow = fuse_chains(flow);
    let mut replay = Replay::new(&flow, flow.types.iter().map(|&ty| types.is_linear(ty)).collect());
    let first = replay.write()?;
    anneal(&mut replay, annealing);
    [first].into_iter().chain(replay.write()).min_by_key(|code| Cost::of_code(code))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::optimise::testing::{lifted, parse, run, text_of};

    fn restacked(stack: &[&str], code: &str, seed: u64) -> Vec<Instr> {
        let (flow, tables) = lifted(stack, code);
        restack(flow, &tables.types, Annealing { work: 20_000, seed }).unwrap()
    }

    #[test]
    fn independent_lines_take_the_order_that_needs_no_move() {
        assert_eq!(text_of(&restacked(&["int", "int"], "SWAP; NEG; SWAP; ABS; SWAP; PAIR", 0)), "ABS; SWAP; NEG; PAIR");
    }

    #[test]
    fn a_value_is_fetched_where_it_is_nearest() {
        let code = "DUP 3; DUP 3; COMPARE; LT; LOOP { UNIT; FAILWITH }; DIG 2; DIG 2; DIG 2; PAIR 3";
        assert_eq!(
            text_of(&restacked(&["nat"; 3], code, 0)),
            "DUP 3; DUP 3; COMPARE; LT; LOOP { UNIT; FAILWITH }; PAIR 3"
        );
    }

    #[test]
    fn arms_leave_their_results_where_the_code_after_them_wants_them() {
        let code = "IF { NEG; DUG 2 } { NOT; DUG 2 }; DIG 2; PAIR 3";
        assert_eq!(text_of(&restacked(&["bool", "int", "nat", "nat"], code, 0)), "IF { NEG } { NOT }; PAIR 3");
    }

    #[test]
    fn neither_a_check_nor_dear_work_gets_ahead_of_a_check() {
        for later in ["SHA256", "DUP; SIZE; INT; EQ; LOOP { NOW; FAILWITH }"] {
            let code = format!("SWAP; IF_NONE {{ UNIT; FAILWITH }} {{}}; SWAP; {later}; SWAP; PAIR");
            for seed in 0..8 {
                let text = text_of(&restacked(&["bytes", "option nat"], &code, seed));
                assert!(text.find("IF_NONE") < text.find("SHA256").or(text.find("NOW")), "{text}");
            }
        }
    }

    #[test]
    fn nothing_comes_to_follow_a_failure() {
        let (flow, tables) = lifted(&["int", "nat", "nat"], "DIG 2; NOT; DUG 2; DUP 2; NEG; DROP; ABS; SWAP; FAILWITH");
        for seed in 0..50 {
            let code = restack(flow.clone(), &tables.types, Annealing { work: 20 * seed, seed }).unwrap();
            assert_eq!(text_of(&code[code.len() - 1..]), "FAILWITH", "{code:?}");
        }
    }

    #[test]
    fn any_seed_gives_the_same_result() {
        let code =
            "DIG 5; UNPAIR 3; DUP 4; DUP 3; COMPARE; LT; IF { DIG 4; SUB; ABS; DUG 3 } { DUG 6; DUP 2; MUL; DUG 3; DIG 6; DROP; DUP 3; DROP };
            NIL nat; DIG 2; CONS; DIG 3; CONS; ITER { DIG 3; DUP 4; MUL; SUB; ABS; DUG 2 }; DUP 5; SWAP; SUB; PAIR 5";
        let stack = ["nat", "nat", "nat", "nat", "nat", "pair nat nat nat"];
        let (before, bytes) = (run(&parse(code)).0, Cost::of_code(&parse(code)));
        for seed in 0..20 {
            let after = restacked(&stack, code, seed);
            assert_eq!(run(&after).0, before, "{after:?}");
            assert!(Cost::of_code(&after) < bytes, "{after:?}");
        }
    }
}
