//! Programs often give a key a default entry unless it has one, and then read and write that entry. This reads the
//! entry or else the default, and writes only once.
//!
//! ```text
//! n = if mem k m then m else update k (Some d) m
//! update k (f (get k n)) n             becomes      update k (f (Some (get k m, or else d))) m
//! ```
//!
//! The two maps differ at most at that key, which the write replaces. A `GET` takes the place of the `MEM`, and the
//! conditional still gives the map for any other use, so no lookup and no update is added.

use super::rebuilder::Rebuilder;
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::graph::builder::{Building, Conditional, Entry, conditional};
use crate::compile::optimise::graph::{Def, Kind, Node, Results, Val, Values};
use crate::compile::optimise::operators::Tables;
use crate::michelson::Prim;

/// The old values of a conditional that does nothing but add a default entry.
pub struct Insertion {
    membership: Val,
    key: Val,
    map: Val,
    default: Val,
    /// The map with the default.
    updated: Val,
}

impl Insertion {
    /// `uses` counts those of an old value.
    pub fn of(node: &Node, old: &Values, tables: &mut Tables, uses: impl FnOnce(Val) -> u32) -> Option<Insertion> {
        let (Kind::Branch(Prim::IF), &[membership], [present, absent]) =
            (node.kind, &node.inputs[..], &node.blocks[..])
        else {
            return None;
        };
        let (&[map], &[updated], [], []) = (present.results(), absent.results(), &present.nodes[..], &absent.nodes[..])
        else {
            return None;
        };
        let &[key, entry, _] = &old[updated].def.args()[..] else { return None };
        let &[default] = &old[entry].def.args()[..] else { return None };
        let [mem, update, some, get] = [Prim::MEM, Prim::UPDATE, Prim::SOME, Prim::GET].map(|prim| tables.pure(prim));
        let matches = old[membership].def == Def::apply(mem, [key, map])
            && old[updated].def == Def::apply(update, [key, entry, map])
            && old[entry].def == Def::apply(some, [default])
            && old.find(Def::apply(get, [key, node.outputs[0]])).is_some()
            && uses(membership) == 1;
        matches.then_some(Insertion { membership, key, map, default, updated })
    }

    /// Builds the conditional on a `GET`, with the entry as a further output, of which it tells the builder.
    pub fn rebuild(&self, rebuilder: &mut Rebuilder) -> Results {
        let (key, map, mut like) =
            (rebuilder.value(self.key), rebuilder.value(self.map), rebuilder.old[self.membership]);
        like.ty = rebuilder.old[rebuilder.old[self.updated].def.args()[1]].ty;
        let get = rebuilder.builder.tables.pure(Prim::GET);
        let found = rebuilder.builder.remake(Def::apply(get, [key, map]), like);
        let built = conditional(rebuilder, Prim::IF_NONE, found, Arm::First, |rebuilder, _, payload| match payload {
            &[content] => Some(vec![map, content]),
            _ => Some(rebuilder.values(&[self.updated, self.default])),
        });
        let Conditional::Open(arms) = built else { return Some(built.joined(rebuilder.builder())?[..1].to_vec()) };
        let outputs = rebuilder.builder.join(arms);
        let (completed, content) = (outputs[0], outputs[1]);
        let some = rebuilder.builder.tables.pure(Prim::SOME);
        let entry = rebuilder.builder.pure(some, [content], like.ty);
        rebuilder.builder.note_entry(completed, Entry { key, entry, elsewhere: map });
        Some(vec![completed])
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    const STACK: [&str; 2] = ["nat", "map nat int"];
    const INSERT: &str = "DUP 2; DUP 2; MEM; IF {} { SWAP; PUSH int 7; SOME; DUP 3; UPDATE; SWAP }";
    const READ: &str = "DUP 2; DUP 2; GET; IF_NONE { UNIT; FAILWITH } {}";

    #[test]
    fn a_default_entry_that_is_then_replaced_is_never_written() {
        assert_eq!(
            optimised(&STACK, &format!("{INSERT}; {READ}; NEG; SOME; SWAP; UPDATE")),
            "DUP 2; DUP 2; GET; IF_NONE { PUSH int 7 } {}; NEG; SOME; SWAP; UPDATE"
        );
    }

    #[test]
    fn it_is_still_written_for_another_key() {
        let code = optimised(&STACK, &format!("{INSERT}; {READ}; SOME; SWAP; NOT; ABS; UPDATE"));
        assert_eq!([code.matches("UPDATE").count(), code.matches("GET;").count()], [2, 1], "{code}");
    }
}
