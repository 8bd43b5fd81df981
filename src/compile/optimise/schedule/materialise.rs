//! Writes the lines that compute a pure value, and first those for its operands, unless a register has it already.

use super::fusion;
use super::listing::{Action, BlockId, Listing, Operand, Reg};
use super::placement::{Hoist, Placement};
use super::records::{self, Base, STORAGE, member_number};
use super::unpacking::{Location, UnpackingId, Unpackings};
use super::writer::Writer;
use crate::compile::optimise::choices::{Choices, Question, Site, site_of};
use crate::compile::optimise::cost::bytes::FETCH;
use crate::compile::optimise::graph::{Args, Def, Val, Values};
use crate::compile::optimise::operators::{OperatorId, Purity, Tables};
use crate::compile::types::Ty;
use crate::michelson::{Prim, grow};

/// By default, a constant of more bytes is kept on the stack for its next use in the block.
const LONGEST_REPEATED_CONSTANT: u32 = 3 * FETCH;

pub struct Materialiser<'a> {
    pub writer: Writer<'a>,
    pub tables: &'a mut Tables,
    values: &'a Values,
    choices: &'a mut Choices,
    unpackings: Unpackings,
    /// Whether the operands of a `GET_AND_UPDATE` are being written.
    is_fusing: bool,
}

impl<'a> Materialiser<'a> {
    pub fn new(values: &'a Values, placement: &'a Placement, tables: &'a mut Tables, choices: &'a mut Choices) -> Self {
        let (writer, unpackings) = (Writer::new(values, placement), Unpackings::new(values.count()));
        Materialiser { writer, tables, values, choices, unpackings, is_fusing: false }
    }

    pub fn is_linear(&self, val: Val) -> bool {
        self.tables.types.is_linear(self.values[val].ty)
    }

    fn decide(&mut self, question: Question, site: Site, default: bool) -> bool {
        self.choices.choose(question, self.writer.region(), site, default)
    }

    fn within<R>(&mut self, block: BlockId, write: impl FnOnce(&mut Self) -> R) -> R {
        let current = std::mem::replace(&mut self.writer.block, block);
        let result = write(self);
        self.writer.block = current;
        result
    }

    /// Makes these values pending, the first on top.
    pub fn push_all(&mut self, vals: &[Val]) {
        for &val in vals.iter().rev() {
            let operand = self.demand(val);
            self.writer.pending.push(operand);
        }
    }

    /// Gives a value as an operand, writing the lines for it that are missing.
    pub fn demand(&mut self, val: Val) -> Operand {
        if self.writer.placement.parts(val).count > 0 {
            if self.is_linear(val) {
                self.unpack_to(val, 1);
            }
            if let Location::Scattered(_) = self.locate(val, 0) {
                return self.repacked(val, 0, val);
            }
        }
        self.whole(val)
    }

    /// The same, without regard to whether it has been taken apart.
    fn whole(&mut self, val: Val) -> Operand {
        if let Some(reg) = self.writer.held(val) {
            return Operand::Reg(reg);
        }
        if let Def::Part(record, index) = self.values[val].def {
            match grow(|| self.unpack_to(record, index)) {
                Location::Packed(_) => {}
                Location::Register(..) => return self.member_as_it_lies(record, index, val),
                Location::Scattered(_) => return grow(|| self.repacked(record, index, val)),
            }
        }
        let usage = self.writer.placement.usage(val);
        let is_hoisted = match usage.hoist {
            Hoist::Never => false,
            Hoist::Always => true,
            Hoist::Ask { default } => {
                let region = self.writer.placement.scopes[usage.home].region;
                self.writer.is_visible(usage.home) && self.choices.choose(Question::Hoist, region, val.0, default)
            }
        };
        self.within(if is_hoisted { usage.home } else { self.writer.block }, |this| {
            grow(|| this.compute(val, is_hoisted))
        })
    }

    fn compute(&mut self, val: Val, is_hoisted: bool) -> Operand {
        let (info, usage, first) = (self.values[val], self.writer.placement.usage(val), self.writer.next_line());
        // What holds a ticket has one use. If it seems to have more, it is an empty holder, which must not be copied.
        let is_linear = self.is_linear(val);
        let is_kept = |this: &mut Self, default: bool| {
            is_hoisted || usage.uses > usage.blocks && !is_linear && this.decide(Question::Keep, val.0, default)
        };
        let (reg, is_kept) = match info.def {
            Def::Apply(operator, args) if args.is_empty() => {
                let bytes = self.tables.operator(operator).bytes;
                if (bytes <= FETCH && !is_hoisted) || !is_kept(self, bytes > LONGEST_REPEATED_CONSTANT) {
                    return Operand::Make(operator, info.ty);
                }
                (self.writer.value_line(Action::Apply(operator), 0, info.ty, val), true)
            }
            // Widening a `nat` again takes fewer bytes than fetching the `int` does.
            Def::Apply(operator, args) if self.tables.operator(operator).prim == Some(Prim::INT) && !info.is_dear() => {
                (self.apply(val, operator, args), usage.uses == 1 || is_kept(self, false))
            }
            Def::Apply(operator, args) => (self.apply(val, operator, args), !is_linear),
            Def::Part(record, index) => {
                (self.get(record, index, val), usage.uses == usage.blocks || is_kept(self, true))
            }
            Def::Pair(..) | Def::Var => (self.pair(val), !is_linear),
        };
        if is_kept {
            self.writer.hold(val, reg);
        }
        let start = self.writer.group_lines_from(first);
        self.writer.advance(start, val, self.choices);
        Operand::Reg(reg)
    }

    fn apply(&mut self, val: Val, operator: OperatorId, args: Args) -> Reg {
        let fused = match (self.tables.operator(operator).prim, &args[..]) {
            (Some(Prim::GET), _) => self.read_with_write(val),
            (Some(Prim::UPDATE), &[key, _, map]) => self.write_with_read(val, key, map),
            _ => None,
        };
        fused.unwrap_or_else(|| {
            self.push_all(&args);
            self.writer.value_line(Action::Apply(operator), args.len(), self.values[val].ty, val)
        })
    }

    /// Gives the old content, if a `GET` or a `MEM` could be fused with a later write.
    pub fn read_with_write(&mut self, read: Val) -> Option<Reg> {
        self.get_and_update(read, fusion::write_for(&self.writer, read)?)
    }

    /// Gives the new map, if an `UPDATE` could be fused with a later read.
    fn write_with_read(&mut self, write: Val, key: Val, map: Val) -> Option<Reg> {
        let read = fusion::read_for(&self.writer, self.tables, key, map)?;
        let old = self.get_and_update(read, write)?;
        self.writer.hold(read, old);
        self.writer.held(write)
    }

    fn get_and_update(&mut self, read: Val, write: Val) -> Option<Reg> {
        let (info, new) = (self.values[write], fusion::written(self.values, write));
        if self.is_fusing || fusion::may_depend_on(self.values, new, read) || !self.decide(Question::Fuse, read.0, true)
        {
            return None;
        }
        let operator = self.tables.intern(vec![Prim::GET_AND_UPDATE.into()], Purity::Pinned, false);
        self.is_fusing = true;
        self.push_all(&info.def.args());
        self.is_fusing = false;
        let (old, map) = (self.writer.register(self.values[new].ty, read.0), self.writer.register(info.ty, write.0));
        let origin = self.tables.origins.merge(info.origin, self.values[read].origin);
        self.writer.line(Action::Apply(operator), info.def.args().len(), old..map + 1, read.0, origin);
        self.writer.hold(write, map);
        Some(old)
    }

    fn locate(&mut self, record: Val, index: u32) -> Location {
        self.unpackings.locate(&self.writer, record, index)
    }

    fn member_type(&self, record: Val, index: u32) -> Ty {
        self.tables.types.member(self.values[record].ty, index)
    }

    fn is_linear_member(&self, record: Val, index: u32) -> bool {
        self.is_linear(record) && self.tables.types.is_linear(self.member_type(record, index))
    }

    /// Locates a member after taking its record apart as far as is wanted.
    fn unpack_to(&mut self, record: Val, index: u32) -> Location {
        loop {
            let location = self.locate(record, index);
            let Location::Packed(outer) = location else { return location };
            let start = self.unpackings.packed_member(&self.writer.listing, outer);
            let (block, end) = if self.is_linear_member(record, start) {
                // Nothing may be copied out of it, so every use goes through one unpacking, as early as can be. That
                // stops at a rest which holds no ticket.
                let deepest = self.writer.placement.parts(record).deepest.max(index);
                let rest = (start..deepest).step_by(2).find(|&rest| !self.is_linear_member(record, rest));
                (Some(Listing::BODY), rest.unwrap_or(deepest))
            } else {
                let end = if record == Val::INPUT && start == 0 { STORAGE } else { index };
                let end = records::kept_rest(&self.writer, self.choices, record, start..end).unwrap_or(end);
                if end == start {
                    return location;
                }
                (records::where_to_unpack(&self.writer, self.choices, record, start), end)
            };
            let Some(block) = block else { return location };
            self.unpack(record, outer, end.next_multiple_of(2), block);
        }
    }

    /// Takes apart the tail of `outer`, or the record itself, up to the member `end`. It does so in `block`, or as
    /// near to it as that value exists.
    fn unpack(&mut self, record: Val, outer: Option<UnpackingId>, end: u32, block: BlockId) {
        let source = match outer {
            Some(outer) => Operand::Reg(self.unpackings.tail(&self.writer.listing, outer).reg),
            None => self.whole(record),
        };
        let block = source.reg().map_or(self.writer.block, |reg| block.max(self.writer.listing.registers[reg].block));
        let id = self.within(block, |this| {
            this.unpackings.growable(&mut this.writer, &this.tables.types, record, outer, source)
        });
        self.unpackings.grow(&mut self.writer.listing, &self.tables.types, id, end);
    }

    /// A scattered member, put together on behalf of `val`.
    fn repacked(&mut self, record: Val, index: u32, val: Val) -> Operand {
        let count = self.push_scattered(record, index, val);
        let only = self.writer.pending.pop_if(|_| count == 1);
        only.unwrap_or_else(|| {
            Operand::Reg(self.writer.value_line(Action::Pair, count, self.member_type(record, index), val))
        })
    }

    /// Makes pending the values whose comb is the member `index`, and counts them.
    fn push_scattered(&mut self, record: Val, index: u32, val: Val) -> usize {
        let mut end = index;
        let last = loop {
            let Location::Scattered(id) = self.locate(record, end) else { break self.member(record, end, val) };
            let unpacking = self.unpackings.get(id);
            let (site, is_far) = (site_of(record.0, unpacking.start), unpacking.block != self.writer.block);
            if unpacking.start == end
                && !self.is_linear_member(record, end)
                && !self.decide(Question::Repack, site, is_far)
            {
                break self.unpackings.source(&self.writer.listing, id);
            }
            end = self.unpackings.tail(&self.writer.listing, id).member;
        };
        self.writer.pending.push(last);
        for rest in (index..end).step_by(2).rev() {
            let field = self.member(record, rest + 1, val);
            self.writer.pending.push(field);
        }
        1 + (end - index) as usize / 2
    }

    /// A member that is not scattered. If it holds a ticket, it may itself have been taken apart.
    fn member(&mut self, record: Val, index: u32, val: Val) -> Operand {
        match self.values.find(Def::Part(record, index)) {
            Some(member) if index % 2 == 1 && self.is_linear(member) => self.demand(member),
            _ => self.member_as_it_lies(record, index, val),
        }
    }

    fn member_as_it_lies(&mut self, record: Val, index: u32, val: Val) -> Operand {
        match self.locate(record, index) {
            Location::Register(reg, id) => {
                self.unpackings.note_use(&self.writer.listing, id, reg);
                Operand::Reg(reg)
            }
            _ if index == 0 => self.whole(record),
            _ => Operand::Reg(self.get(record, index, val)),
        }
    }

    /// Writes a `GET n`, on behalf of `val`.
    fn get(&mut self, record: Val, index: u32, val: Val) -> Reg {
        let (start, source) = match self.locate(record, index) {
            Location::Packed(Some(id)) => {
                let tail = self.unpackings.tail(&self.writer.listing, id);
                self.unpackings.note_use(&self.writer.listing, id, tail.reg);
                (tail.member, Operand::Reg(tail.reg))
            }
            _ => (0, self.whole(record)),
        };
        self.writer.pending.push(source);
        self.writer.value_line(Action::Get(index - start), 1, self.member_type(record, index), val)
    }

    /// Writes the lines that build a pair, and the comb that it heads.
    fn pair(&mut self, val: Val) -> Reg {
        let (mut members, mut rest) = (Vec::new(), val);
        while let Def::Pair(field, next) = self.values[rest].def {
            let usage = self.writer.placement.usage(rest);
            let is_shared = self.writer.held(rest).is_some() || usage.uses > usage.blocks || usage.hoist.by_default();
            if rest != val && is_shared && !self.is_linear(rest) {
                break;
            }
            members.push(field);
            rest = next;
        }
        members.push(rest);
        let (pending, fields) = match (self.updated(&members, val), self.values[rest].def) {
            (Some((0, reg)), _) => return reg,
            (Some((first, reg)), _) => {
                self.writer.pending.push(Operand::Reg(reg));
                (1, first)
            }
            (None, Def::Part(record, index)) if matches!(self.unpack_to(record, index), Location::Scattered(_)) => {
                (self.push_scattered(record, index, val), members.len() - 1)
            }
            (None, _) => (0, members.len()),
        };
        self.push_all(&members[..fields]);
        self.writer.value_line(Action::Pair, pending + fields, self.values[val].ty, val)
    }

    /// If the members from some position on are mostly those of a packed record, writes `UPDATE n` for the others.
    /// Gives that position and the new record.
    fn updated(&mut self, members: &[Val], val: Val) -> Option<(usize, Reg)> {
        let base =
            Base::of(self.values, members).filter(|base| !self.is_linear(val) && !self.is_linear(base.record))?;
        let Location::Packed(outer) = self.unpack_to(base.record, base.deepest_kept()?) else { return None };
        let start = i64::from(self.unpackings.packed_member(&self.writer.listing, outer)).max(base.shift);
        let (first, start) = (((start - base.shift) / 2) as usize, start as u32);
        let ty = self.member_type(val, 2 * first as u32);
        let changed = (first..members.len()).filter(|position| !base.is_kept[*position]);
        // Each changed member takes an `UPDATE n`, and so does getting at the old rest. Each kept one would have to be
        // fetched from the record and moved into place.
        let updates = changed.clone().count();
        let is_shorter = updates + usize::from(start > 0 && outer.is_none()) < 2 * (members.len() - first - updates);
        if updates == 0
            || ty != self.member_type(base.record, start)
            || !self.decide(Question::UpdateInPlace, val.0, is_shorter)
        {
            return None;
        }
        let mut whole = self.member_as_it_lies(base.record, start, val);
        for position in changed.rev() {
            self.writer.pending.push(whole);
            self.push_all(&[members[position]]);
            let index = member_number(position, members.len()) - 2 * first as u32;
            let reg = self.writer.register(ty, site_of(val.0, position as Site));
            self.writer.line(Action::Update(index), 2, reg..reg + 1, site_of(val.0, index), self.values[val].origin);
            whole = Operand::Reg(reg);
        }
        Some((first, whole.reg()?))
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn cheap_values_are_made_again() {
        assert_eq!(optimised(&[], "SENDER; DUP; DUP; PAIR 3"), "SENDER; SENDER; SENDER; PAIR 3");
    }

    #[test]
    fn dear_values_are_copied() {
        assert_eq!(optimised(&[], "TOTAL_VOTING_POWER; DUP; DUP; PAIR 3").matches("TOTAL_VOTING_POWER").count(), 1);
    }
}
