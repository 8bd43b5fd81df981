//! Keeps track of the records that have been taken apart, and so of the register in which each member is to be found.
//!
//! Members are numbered as `GET n` numbers them: a field is odd, and the rest of the comb is even. An `UNPAIR n` reaches
//! only as far as has been needed, and grows in place for as long as nothing has used its tail. Asking for member 1 and
//! later for member 5 gives one `UNPAIR 4`, whose outputs are the members 1, 3, 5 and 6.

use super::listing::{Action, BlockId, LineId, Listing, Operand, Reg};
use super::writer::Writer;
use crate::compile::optimise::choices::site_of;
use crate::compile::optimise::graph::Val;
use crate::compile::types::Types;

/// One `UNPAIR n`.
#[derive(Clone, Copy)]
pub struct Unpacking {
    /// The member that it takes apart.
    pub start: u32,
    pub block: BlockId,
    line: LineId,
    is_tail_used: bool,
    /// The one before it, of the same record.
    previous: Option<UnpackingId>,
}

#[derive(Clone, Copy)]
pub struct UnpackingId(usize);

/// The last output of an unpacking.
#[derive(Clone, Copy)]
pub struct Tail {
    pub member: u32,
    pub reg: Reg,
}

/// Where a member is.
#[derive(Clone, Copy)]
pub enum Location {
    /// In a register of its own, from this unpacking.
    Register(Reg, UnpackingId),
    /// It is a rest of the comb that this unpacking takes apart.
    Scattered(UnpackingId),
    /// Inside the tail of this unpacking, or else inside the record itself.
    Packed(Option<UnpackingId>),
}

pub struct Unpackings {
    all: Vec<Unpacking>,
    /// For each value.
    latest: Vec<Option<UnpackingId>>,
}

impl Unpackings {
    pub fn new(values: usize) -> Unpackings {
        Unpackings { all: Vec::new(), latest: vec![None; values] }
    }

    pub fn get(&self, id: UnpackingId) -> Unpacking {
        self.all[id.0]
    }

    /// What it takes apart.
    pub fn source(&self, listing: &Listing, id: UnpackingId) -> Operand {
        listing.operands[listing.lines[self.get(id).line].operands.start]
    }

    pub fn tail(&self, listing: &Listing, id: UnpackingId) -> Tail {
        let outputs = &listing.lines[self.get(id).line].outputs;
        Tail { member: self.get(id).start + 2 * (outputs.len() as u32 - 1), reg: outputs.end - 1 }
    }

    /// The member that is still whole, inside which a [`Location::Packed`] one lies.
    pub fn packed_member(&self, listing: &Listing, outer: Option<UnpackingId>) -> u32 {
        outer.map_or(0, |id| self.tail(listing, id).member)
    }

    /// Notes that a line reads this output, so that the unpacking stops growing if it is the tail.
    pub fn note_use(&mut self, listing: &Listing, id: UnpackingId, reg: Reg) {
        self.all[id.0].is_tail_used |= reg == self.tail(listing, id).reg;
    }

    /// Looks among the unpackings that are visible from the writer's block.
    pub fn locate(&mut self, writer: &Writer, record: Val, index: u32) -> Location {
        let listing = &writer.listing;
        let chain = |first| std::iter::successors(first, |&id| self.get(id).previous);
        // Those in blocks that have ended will never be seen again.
        let is_over = |block: BlockId| block < writer.block && !writer.is_visible(block);
        let latest = chain(self.latest[record.index()]).find(|&id| !is_over(self.get(id).block));
        let mut best = Location::Packed(None);
        for id in chain(latest).filter(|&id| writer.is_visible(self.get(id).block)) {
            let (Unpacking { start, line, .. }, tail) = (self.get(id), self.tail(listing, id).member);
            let is_nearer =
                |other: Option<UnpackingId>| other.is_none_or(|other| self.tail(listing, other).member < tail);
            if (start..tail).contains(&index) && index.is_multiple_of(2) {
                best = Location::Scattered(id);
                break;
            } else if (start..=tail).contains(&index) {
                best = Location::Register(listing.lines[line].outputs.start + (index - start) as usize / 2, id);
            } else if matches!(best, Location::Packed(other) if tail < index && is_nearer(other)) {
                best = Location::Packed(Some(id));
            }
        }
        self.latest[record.index()] = latest;
        best
    }

    /// An unpacking that takes `source` apart and can still grow: `outer`, whose tail that is, or else a new one in the
    /// writer's block.
    pub fn growable(
        &mut self,
        writer: &mut Writer,
        types: &Types,
        record: Val,
        outer: Option<UnpackingId>,
        source: Operand,
    ) -> UnpackingId {
        if let Some(id) = outer {
            let outer = &mut self.all[id.0];
            if outer.block == writer.block && !outer.is_tail_used {
                return id;
            }
            outer.is_tail_used = true;
        }
        let (start, info) = (self.packed_member(&writer.listing, outer), writer.values[record]);
        // Outputs have consecutive registers, so there must be room for all that it may come to have.
        let (ty, first) = (types.member(info.ty, start), writer.listing.registers.len());
        for field in 0..types.width(ty) {
            writer.register(ty, site_of(record.0, start + 2 * field));
        }
        let id = UnpackingId(self.all.len());
        let previous = self.latest[record.index()].replace(id);
        self.all.push(Unpacking {
            start,
            line: writer.next_line(),
            block: writer.block,
            is_tail_used: false,
            previous,
        });
        writer.pending.push(source);
        writer.line(Action::Unpair, 1, first..first + 1, site_of(record.0, !start), info.origin);
        id
    }

    /// Makes it reach so far that its tail is the member `end`.
    pub fn grow(&self, listing: &mut Listing, types: &Types, id: UnpackingId, end: u32) {
        while let Tail { member, reg } = self.tail(listing, id)
            && member < end
        {
            let [field, rest] = [1, 2].map(|index| types.member(listing.registers[reg].ty, index));
            (listing.registers[reg].ty, listing.registers[reg + 1].ty) = (field, rest);
            listing.lines[self.get(id).line].outputs.end += 1;
        }
    }
}
