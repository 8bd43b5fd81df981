//! Merges two checks in a row that fail with the same value into one check of both conditions.

use super::build::Builder;
use super::graph::{Kind, Node, TRUE, Val};
use crate::michelson::Prim;

pub fn merge_last_two(builder: &mut Builder) {
    let [.., first, second] = &builder.nodes[..] else { return };
    let (Some(earlier), Some(later)) = (condition(builder, first), condition(builder, second)) else { return };
    // The second condition would be computed even where the first fails.
    if !first.blocks[0].fails_like(&second.blocks[0]) || builder.values[later.2].paid_at > first.id {
        return;
    }
    let [earlier, later] = [earlier, later].map(|(prim, side, subject)| match (prim, side) {
        (Prim::IF, TRUE) => subject,
        (Prim::IF, _) => builder.not(subject),
        _ => {
            let length = builder.plain(Prim::SIZE, &[subject], Prim::nat);
            builder.sign_test(Prim::EQ, length)
        }
    });
    let both = builder.plain(Prim::AND, &[later, earlier], Prim::bool);
    if let (Some(second), Some(merged)) = (builder.nodes.pop(), builder.nodes.last_mut()) {
        merged.merge_origins(&second, &builder.tables.origins);
        (merged.kind, merged.inputs) = (Kind::Guard(Prim::IF, TRUE), vec![both]);
        merged.blocks[0].params.clear();
    }
}

/// A check that a `bool` has one value, or that a list is empty.
fn condition(builder: &Builder, node: &Node) -> Option<(Prim, usize, Val)> {
    let Kind::Guard(prim @ (Prim::IF | Prim::IF_CONS), side) = node.kind else { return None };
    let subject = node.inputs[0];
    (node.outputs.is_empty() && !builder.tables.types.is_linear(builder.ty(subject))).then_some((prim, side, subject))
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
