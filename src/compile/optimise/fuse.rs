//! Writes a read and a write of the same key in the same map as one `GET_AND_UPDATE`.

use super::choices::Question;
use super::codes::{CodeId, Freedom};
use super::graph::{Args, Def, Kind, Node, SOME, TRUE, Val};
use super::listing::{Action, Operand, Reg, Register};
use super::place::BlockId;
use super::select::Selector;
use crate::michelson::Prim;

impl Selector<'_> {
    /// Computes a `GET` or an `UPDATE` together with its other half, if that is still to come.
    pub fn fused(&mut self, val: Val, code: CodeId, args: Args) -> Option<Reg> {
        match (self.tables.code(code).prim?, &args[..]) {
            (Prim::GET, _) => self.read_and_write(val),
            (Prim::UPDATE, &[key, _, map]) => {
                let lookup = Def::apply(self.tables.floating(Prim::GET), &[key, map]);
                let read =
                    self.graph.values.find_all(lookup).find(|&read| self.is_due_here(read) && self.is_paid(read))?;
                let old = self.get_and_update(read, val)?;
                self.hold(read, old);
                self.held(val)
            }
            _ => None,
        }
    }

    /// Whether a value is still to be computed, and in the current block.
    fn is_due_here(&self, val: Val) -> bool {
        let usage = self.places.usage[val.index()];
        usage.uses > 0 && usage.home == self.block && self.held(val).is_none()
    }

    /// Brings forward a later write, if what it writes can be computed already.
    fn read_and_write(&mut self, read: Val) -> Option<Reg> {
        let can_join = |write: &&Val| {
            let new = self.graph.values[**write].def.args()[1];
            self.is_due_here(**write) && self.is_paid(new) && self.held(self.graph.values[new].newest).is_some()
        };
        let write = *self.places.writes.get(&read)?.iter().take(8).find(can_join)?;
        self.get_and_update(read, write)
    }

    fn get_and_update(&mut self, read: Val, write: Val) -> Option<Reg> {
        let info = self.graph.values[write];
        if self.is_fusing
            || self.may_depend_on(info.def.args()[1], read)
            || !self.choices.decide(Question::Fuse, self.region(), read.0, true)
        {
            return None;
        }
        let code = self.tables.intern(vec![Prim::GET_AND_UPDATE.into()], Freedom::Pinned, false);
        self.is_fusing = true;
        self.demand_all(&info.def.args());
        self.is_fusing = false;
        let old = self.register(self.graph.values[info.def.args()[1]].ty, read.0);
        let map = self.register(info.ty, write.0);
        self.line(
            Action::Code(code),
            3,
            old..map + 1,
            read.0,
            self.tables.origins.merge(info.origin, self.graph.values[read].origin),
        );
        self.hold(write, map);
        Some(old)
    }

    fn may_depend_on(&self, val: Val, other: Val) -> bool {
        let mut pending = vec![val];
        for _ in 0..32 {
            match pending.pop() {
                None => return false,
                Some(next) if next == other => break,
                Some(next) if next > other => pending.extend(self.graph.values[next].def.args().iter()),
                Some(_) => {}
            }
        }
        true
    }

    /// Writes a check on `MEM` as one on what `GET_AND_UPDATE` found, if it can.
    pub fn fused_guard(&mut self, node: &Node, failure: BlockId) -> bool {
        let (Kind::Guard(Prim::IF, mut side), &[mut subject]) = (node.kind, &node.inputs[..]) else { return false };
        if let Def::Apply(code, args) = self.graph.values[subject].def
            && self.tables.code(code).prim == Some(Prim::NOT)
            && self.places.usage[subject.index()].uses == 1
        {
            (side, subject) = (1 - side, args[0]);
        }
        let is_only_tested = self.is_due_here(subject) && self.places.usage[subject.index()].uses == 1;
        let Some(old) = is_only_tested.then(|| self.read_and_write(subject)).flatten() else {
            return false;
        };
        let content = self.tables.types.arguments(self.listing.registers[old].ty)[0];
        let found = self.register(content, subject.0);
        let (side, outputs) = if side == TRUE { (SOME, found..found + 1) } else { (1 - SOME, found..found) };
        if side != SOME {
            self.listing.registers[found] = Register { block: failure, line: None, ..self.listing.registers[found] };
            self.listing.blocks[failure].params = found..found + 1;
        }
        self.pending.push(Operand::Reg(old));
        self.line(Action::Guard(Prim::IF_NONE, side, failure), 1, outputs, !node.id, node.origin);
        true
    }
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
