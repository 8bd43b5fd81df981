//! Chooses how each record is read and rebuilt: packed, with `GET n` and `UPDATE n`, or taken apart, with `UNPAIR n`
//! and `PAIR n`. The first is shorter where few fields are touched, and the second where most are.
//!
//! ```text
//! DUP 2; GET 5; ADD; UPDATE 5        changes one field of five
//! UNPAIR 5; ADD; ADD; ADD; ADD       reads all five
//! ```
//!
//! Both give the same values. A record that holds a ticket cannot be copied, so it is always taken apart, as far as its
//! last ticket.

use std::ops::Range;

use super::listing::BlockId;
use super::writer::Writer;
use crate::compile::optimise::choices::{Answer, Choices, Question, WHOLE_ROUTINE, site_of};
use crate::compile::optimise::graph::{Def, Val, Values};

/// Where the storage lies in the input of a script or a view.
pub const STORAGE: u32 = 2;

/// The most records that are compared as the one to update.
const MOST_BASES: usize = 4;

/// The most rests of one record that are considered for staying packed.
const MOST_RESTS: usize = 16;

/// Where the storage is taken apart by default.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UnpackStorage {
    Once,
    InEachEntrypoint,
    Never,
}

impl Answer for UnpackStorage {
    const ALL: &[UnpackStorage] = &[UnpackStorage::Once, UnpackStorage::InEachEntrypoint, UnpackStorage::Never];
}

/// Where a record is taken apart, if not ahead of all that read it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum UnpackLate {
    Never,
    InTheEntrypoint,
    InThisBlock,
}

impl Answer for UnpackLate {
    const ALL: &[UnpackLate] = &[UnpackLate::Never, UnpackLate::InTheEntrypoint, UnpackLate::InThisBlock];
}

/// The block in which to take apart the member `start` of a record that may be copied; `None` to leave it packed.
pub fn where_to_unpack(writer: &Writer, choices: &mut Choices, record: Val, start: u32) -> Option<BlockId> {
    let (parts, usage) = (writer.placement.parts(record), writer.placement.usage(record));
    let (early, late) = match (record, start) {
        (Val::INPUT, STORAGE..) if parts.count > 2 => {
            match choices.choose_shared(Question::UnpackStorage, WHOLE_ROUTINE, UnpackStorage::Once) {
                UnpackStorage::Once => (true, UnpackLate::InTheEntrypoint),
                UnpackStorage::InEachEntrypoint => (false, UnpackLate::InTheEntrypoint),
                UnpackStorage::Never => (false, UnpackLate::Never),
            }
        }
        (Val::INPUT, _) => (parts.count > 1, UnpackLate::Never),
        _ if parts.count < 2 => return None,
        // By default, if only its fields are used, and over half of those up to the deepest.
        _ => (usage.uses == parts.count && 4 * parts.count > parts.deepest, UnpackLate::Never),
    };
    let (site, scopes) = (site_of(record.0, start.min(STORAGE)), &writer.placement.scopes);
    if writer.is_visible(parts.home) && choices.choose(Question::UnpackEarly, scopes[parts.home].region, site, early) {
        return Some(parts.home);
    }
    if parts.home == writer.block {
        return None;
    }
    match choices.choose(Question::UnpackLate, writer.region(), site, late) {
        UnpackLate::Never => None,
        UnpackLate::InTheEntrypoint => Some(scopes[writer.block].region_root),
        UnpackLate::InThisBlock => Some(writer.block),
    }
}

/// The first of these members that is a rest of the comb and is to stay packed, as something uses it whole.
pub fn kept_rest(writer: &Writer, choices: &mut Choices, record: Val, members: Range<u32>) -> Option<u32> {
    let region = writer.placement.scopes[writer.placement.parts(record).home].region;
    let first = members.start.max(if record == Val::INPUT { STORAGE + 2 } else { 2 });
    (first..members.end).step_by(2).take(MOST_RESTS).find(|&rest| {
        writer.values.find(Def::Part(record, rest)).is_some_and(|val| {
            writer.placement.usage(val).uses > 0 && choices.choose(Question::KeepRest, region, val.0, true)
        })
    })
}

/// An old record of which a new comb keeps some members, so that it might be made by updating that.
pub struct Base {
    pub record: Val,
    /// What is added to the number of a member of the new comb to give its number in the old.
    pub shift: i64,
    /// For each member of the new comb, whether it is that of the old.
    pub is_kept: Vec<bool>,
}

impl Base {
    /// The record that gives the most of these members, in their places.
    pub fn of(values: &Values, members: &[Val]) -> Option<Base> {
        let source = |position: usize| {
            let Def::Part(record, index) = values[members[position]].def else { return None };
            let shift = i64::from(index) - i64::from(member_number(position, members.len()));
            (shift % 2 == 0).then_some((record, shift))
        };
        let sources: Vec<Option<(Val, i64)>> = (0..members.len()).map(source).collect();
        let support = |candidate: &(Val, i64)| sources.iter().filter(|other| **other == Some(*candidate)).count();
        let (record, shift) = sources.iter().rev().flatten().copied().take(MOST_BASES).max_by_key(support)?;
        Some(Base { record, shift, is_kept: sources.iter().map(|source| *source == Some((record, shift))).collect() })
    }

    /// The number in the old record of the last member that is kept.
    pub fn deepest_kept(&self) -> Option<u32> {
        let position = self.is_kept.iter().rposition(|is_kept| *is_kept)?;
        Some((i64::from(member_number(position, self.is_kept.len())) + self.shift) as u32)
    }
}

/// The `n` of `GET n` for the member at this position in a comb of so many.
pub fn member_number(position: usize, members: usize) -> u32 {
    2 * position as u32 + u32::from(position + 1 != members)
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn a_record_with_one_field_used_stays_packed() {
        assert_eq!(
            optimised(&["nat", "pair nat nat nat nat nat"], "DUP 2; GET 5; ADD; UPDATE 5"),
            "DUP 2; GET 5; ADD; UPDATE 5"
        );
    }

    #[test]
    fn a_record_with_all_fields_used_is_taken_apart() {
        assert_eq!(
            optimised(
                &["pair nat nat nat nat nat"],
                "DUP; CAR; DUP 2; GET 3; ADD; DUP 2; GET 5; ADD; DUP 2; GET 7; ADD; SWAP; GET 8; ADD"
            ),
            "UNPAIR 5; ADD; ADD; ADD; ADD"
        );
    }

    #[test]
    fn a_rest_that_is_used_whole_stays_packed() {
        let code = "UNPAIR 3; DUP 3; CAR; ADD; DUP 3; CDR; ADD; ADD; PAIR";
        assert!(optimised(&["pair nat nat nat nat"], code).starts_with("UNPAIR 3;"));
    }

    #[test]
    fn a_record_with_a_ticket_is_never_copied() {
        assert_eq!(
            optimised(&["pair nat nat (ticket nat)"], "UNPAIR; DUP; DUG 2; PAIR; PAIR"),
            "UNPAIR; DUP; DUG 2; PAIR; PAIR"
        );
    }
}
