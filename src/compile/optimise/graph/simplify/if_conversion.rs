//! If-conversion: computes the one result of two arms that have no effects without a conditional.
//!
//! ```text
//! IF { DROP; PUSH bool True } {}      becomes      OR
//! ```
//!
//! Both arms are pure, so computing one where it was not needed cannot show, except in gas. So it must be short, and
//! hold no dear work of its own.

use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::graph::builder::{Arms, Builder};
use crate::compile::optimise::graph::{Def, Val};
use crate::michelson::Prim;

/// The most instructions that are run on both paths to save a conditional.
const LARGEST_SPECULATION: usize = 8;

pub fn without_conditional(builder: &mut Builder, arms: &Arms) -> Option<Val> {
    let [first, second] = &arms.blocks;
    let (&[a], &[b], [], []) = (first.results(), second.results(), &first.nodes[..], &second.nodes[..]) else {
        return None;
    };
    match arms.prim {
        Prim::IF_NONE if second.params == [b] => content_or_constant(builder, arms.subject, a),
        Prim::IF if builder.head(a) == Prim::bool => and_or(builder, arms.subject, [a, b]),
        _ => None,
    }
}

/// One pure value for `IF_NONE { constant } {}`. It still pushes the constant only for `None`.
fn content_or_constant(builder: &mut Builder, option: Val, constant: Val) -> Option<Val> {
    let info = builder.values[constant];
    let Def::Apply(push, _) = info.def else { return None };
    if builder.value(constant).is_none() || info.is_dear() && info.is_paid_by(builder.id) || builder.is_linear(constant)
    {
        return None;
    }
    let operator = builder.tables.or_else(push);
    builder.at = builder.id;
    Some(builder.pure(operator, [option], info.ty))
}

/// `AND` or `OR`, if one arm gives a constant.
fn and_or(builder: &mut Builder, subject: Val, results: [Val; 2]) -> Option<Val> {
    let (arm, constant) = Arm::BOTH.into_iter().find_map(|arm| {
        Some((arm, builder.constructor(results[arm])?.0)).filter(|_| may_speculate(builder, results[arm.other()]))
    })?;
    let condition = if arm == constant { subject } else { builder.not(subject) };
    let prim = if constant == Arm::TRUE { Prim::OR } else { Prim::AND };
    Some(builder.plain(prim, [condition, results[arm.other()]], Prim::bool))
}

/// Whether a value of one arm is cheap enough to be computed for both.
fn may_speculate(builder: &Builder, value: Val) -> bool {
    let mut pending = vec![value];
    for _ in 0..LARGEST_SPECULATION {
        pending.retain(|val| matches!(builder.values[*val].def, Def::Apply(..) | Def::Pair(..)));
        let Some(next) = pending.pop() else { return builder.values[value].is_paid_by(builder.id) };
        pending.extend(builder.values[next].def.args().iter());
    }
    false
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn a_map_is_not_read_to_save_a_conditional() {
        let code = "IF { DROP 2; PUSH bool True } { MEM }";
        assert_eq!(optimised(&["bool", "nat", "map nat nat"], code), code);
        assert_eq!(optimised(&["bool", "nat", "big_map nat nat"], code), code);
        assert_eq!(optimised(&["bool", "int"], "IF { DROP; PUSH bool True } { GT }"), "SWAP; GT; OR");
    }
}
