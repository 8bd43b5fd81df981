//! Merges two checks in a row that fail with the same value into one check of both conditions.
//!
//! ```text
//! IF {} { F }; IF {} { F }      becomes      AND; IF {} { F }
//! ```
//!
//! No effect lies between them, and either fails in the same way, so it does not matter which is the one that fails.
//! The second condition is now computed even where the first fails, so it must hold no dear work that comes after that.

use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::graph::builder::Builder;
use crate::compile::optimise::graph::{Kind, Node, Val};
use crate::michelson::Prim;

pub fn merge_last_two(builder: &mut Builder) {
    let [.., first, second] = &builder.nodes[..] else { return };
    let (Some(earlier), Some(later)) = (condition(builder, first), condition(builder, second)) else { return };
    if !first.blocks[0].fails_like(&second.blocks[0]) || !builder.values[later.subject].is_paid_by(first.id) {
        return;
    }
    let [earlier, later] = [earlier, later].map(|Check { prim, passing, subject }| match (prim, passing) {
        (Prim::IF, Arm::TRUE) => subject,
        (Prim::IF, _) => builder.not(subject),
        _ => {
            let length = builder.plain(Prim::SIZE, [subject], Prim::nat);
            builder.sign_test(Prim::EQ, length)
        }
    });
    let both = builder.plain(Prim::AND, [later, earlier], Prim::bool);
    if let (Some(second), Some(merged)) = (builder.nodes.pop(), builder.nodes.last_mut()) {
        merged.absorb(&second, &builder.tables.origins);
        (merged.kind, merged.inputs) = (Kind::Guard(Prim::IF, Arm::TRUE), vec![both]);
        merged.blocks[0].params.clear();
    }
}

/// A check that a `bool` has one value, or that a list is empty.
struct Check {
    prim: Prim,
    passing: Arm,
    subject: Val,
}

fn condition(builder: &Builder, node: &Node) -> Option<Check> {
    let Kind::Guard(prim @ (Prim::IF | Prim::IF_CONS), passing) = node.kind else { return None };
    let subject = node.inputs[0];
    (node.outputs.is_empty() && !builder.is_linear(subject)).then_some(Check { prim, passing, subject })
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn checks_with_one_failure_merge() {
        assert_eq!(
            optimised(&["bool", "bool", "nat"], "IF {} { UNIT; FAILWITH }; IF {} { UNIT; FAILWITH }"),
            "AND; NOT; LOOP { UNIT; FAILWITH }"
        );
    }

    #[test]
    fn an_effect_between_them_keeps_them_apart() {
        assert_eq!(
            optimised(&["bool", "mutez", "bool"], "IF {} { UNIT; FAILWITH }; DUP; ADD; SWAP; IF {} { UNIT; FAILWITH }"),
            "NOT; LOOP { UNIT; FAILWITH }; DUP; ADD; SWAP; NOT; LOOP { UNIT; FAILWITH }"
        );
    }
}
