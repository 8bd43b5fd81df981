//! Finds a read and a write of the same key in the same map that can be one `GET_AND_UPDATE`.
//!
//! ```text
//! v3 = GET (key, map)                  becomes    r3, r4 = GET_AND_UPDATE (key, new, map)
//! v4 = UPDATE (key, new, map)
//! ```
//!
//! Both are pure, so either can be brought forward to the other, unless what is written depends on what is read. For the
//! sake of gas, both must be due in the current block, and the source must have paid for the read and for the operands.

use super::writer::Writer;
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::graph::{Def, Kind, Node, Val, Values};
use crate::compile::optimise::operators::Tables;
use crate::michelson::Prim;

/// The most writes that are considered for one read, and the most values that are searched for a dependence.
const MOST_WRITES: usize = 8;
const MOST_SEARCHED: usize = 32;

/// The value that an `UPDATE` writes.
pub fn written(values: &Values, write: Val) -> Val {
    values[write].def.args()[1]
}

/// A later write that can be done now, with this `GET` or `MEM`.
pub fn write_for(writer: &Writer, read: Val) -> Option<Val> {
    let is_ready = |write: &Val| {
        let new = written(writer.values, *write);
        writer.is_due(*write) && writer.is_paid(new) && writer.held(writer.values[new].newest).is_some()
    };
    writer.placement.writes(read).iter().copied().take(MOST_WRITES).find(is_ready)
}

/// A `GET` that is still to come and can be done now, with an `UPDATE` of this key and map.
pub fn read_for(writer: &Writer, tables: &mut Tables, key: Val, map: Val) -> Option<Val> {
    let lookup = Def::apply(tables.pure(Prim::GET), [key, map]);
    writer.values.find_all(lookup).find(|&read| writer.is_due(read) && writer.is_paid(read))
}

/// Whether computing `val` may need `other`.
pub fn may_depend_on(values: &Values, val: Val, other: Val) -> bool {
    let mut pending = vec![val];
    for _ in 0..MOST_SEARCHED {
        match pending.pop() {
            None => return false,
            Some(next) if next == other => break,
            Some(next) if next > other => pending.extend(values[next].def.args().iter()),
            Some(_) => {}
        }
    }
    true
}

/// The condition that this node checks and nothing else uses. If that is a `MEM`, the arm is that in which a check on
/// the old content would go on.
pub fn checked_membership(node: &Node, writer: &Writer, tables: &Tables) -> Option<(Val, Arm)> {
    let (Kind::Guard(Prim::IF, mut passing), &[mut subject]) = (node.kind, &node.inputs[..]) else { return None };
    let is_only_checked = |val: Val| writer.placement.usage(val).uses == 1;
    if let Def::Apply(operator, args) = writer.values[subject].def
        && tables.operator(operator).prim == Some(Prim::NOT)
        && is_only_checked(subject)
    {
        (passing, subject) = (passing.other(), args[0]);
    }
    (writer.is_due(subject) && is_only_checked(subject)).then_some((subject, Arm::SOME.other_if(passing == Arm::FALSE)))
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn a_read_and_a_write_of_one_key_fuse() {
        assert_eq!(
            optimised(&["nat", "map nat nat"], "DUP 2; DUP 2; GET; DUG 2; NONE nat; SWAP; UPDATE; SWAP; PAIR"),
            "NONE nat; SWAP; GET_AND_UPDATE; PAIR"
        );
    }

    #[test]
    fn a_write_of_what_was_read_does_not() {
        assert_eq!(
            optimised(&["nat", "map nat nat"], "DUP 2; DUP 2; GET; IF_NONE { PUSH nat 0 } {}; SOME; SWAP; UPDATE"),
            "DUP 2; DUP 2; GET; IF_NONE { PUSH nat 0 } {}; SOME; SWAP; UPDATE"
        );
    }
}
