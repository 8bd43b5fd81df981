//! The order of the stack where paths meet: after a conditional, and at the head of a loop. Any order is correct, as
//! long as every path reaches the same one. A good one lets each path leave most values where they lie.

use std::ops::Range;

use super::liveness::Liveness;
use super::state::{Slot, Stack};
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::choices::Answer;
use crate::compile::optimise::schedule::listing::{BlockId, Listing, Reg};

/// A result never goes deeper than this to take the place of the value that it replaces.
pub const DEEPEST_RESULT: usize = 48;

/// From the top down to the deepest result. What lies beneath stays as it is.
pub type Layout = Vec<Slot>;

/// Where the arms of a conditional leave their results.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LayoutChoice {
    /// Each takes the place of the value that it replaces, and the others go on top.
    InPlace,
    OnTop,
    /// As `InPlace`, with those on top in the opposite order.
    InPlaceReversed,
    /// Wherever this arm happens to leave them. The other arm then follows suit.
    AsLeftBy(Arm),
}

impl Answer for LayoutChoice {
    const ALL: &[LayoutChoice] = &[
        LayoutChoice::InPlace,
        LayoutChoice::OnTop,
        LayoutChoice::InPlaceReversed,
        LayoutChoice::AsLeftBy(Arm::First),
        LayoutChoice::AsLeftBy(Arm::Second),
    ];
}

impl LayoutChoice {
    /// The arm to write first.
    pub fn leading_arm(self) -> Arm {
        if let LayoutChoice::AsLeftBy(arm) = self { arm } else { Arm::First }
    }

    /// The layout for a conditional with these outputs, unless that is known only once an arm is written.
    pub fn fixed_layout(self, outputs: Range<Reg>, liveness: &Liveness, stack: &Stack) -> Option<Layout> {
        if let LayoutChoice::AsLeftBy(_) = self {
            return None;
        }
        let near = &stack.slots[stack.slots.len().saturating_sub(DEEPEST_RESULT)..];
        let mut places: Vec<Option<Slot>> =
            near.iter().map(|&reg| (!stack.is_dead(reg)).then_some(Slot::Outer(reg))).collect();
        let mut layout = Vec::new();
        for (index, output) in outputs.enumerate() {
            let place = liveness.replaced_by(output).and_then(|old| near.iter().position(|&reg| reg == old));
            match place.filter(|&place| places[place].is_none() && self != LayoutChoice::OnTop) {
                Some(place) => places[place] = Some(Slot::Result(index)),
                None => layout.push(Slot::Result(index)),
            }
        }
        if self == LayoutChoice::InPlaceReversed {
            layout.reverse();
        }
        layout.extend(places.into_iter().rev().flatten());
        Some(trimmed(layout))
    }
}

/// The results stay where the lines of this arm have left them.
pub fn as_left_by(listing: &Listing, arm: BlockId, stack: &Stack) -> Layout {
    let results = &listing.operands[listing.results(arm)];
    let uses_of = |reg: Reg| results.iter().filter(|result| result.reg() == Some(reg)).count() as u32;
    let slot = |&reg: &Reg| match results.iter().position(|result| result.reg() == Some(reg)) {
        _ if stack.remaining[reg] > uses_of(reg) => Some(Slot::Outer(reg)),
        index => index.map(Slot::Result),
    };
    let staying: Vec<Slot> = stack.slots.iter().rev().filter_map(slot).collect();
    let arriving = (0..results.len()).map(Slot::Result).filter(|slot| !staying.contains(slot));
    trimmed(arriving.chain(staying.iter().copied()).collect())
}

/// A loop's body leaves its `leading` results on top, and each part of the `state` where it was in `slots`.
pub fn of_loop(slots: &[Reg], leading: usize, state: Range<Reg>) -> Layout {
    let slot =
        |&reg: &Reg| if state.contains(&reg) { Slot::Result(leading + reg - state.start) } else { Slot::Outer(reg) };
    trimmed((0..leading).map(Slot::Result).chain(slots.iter().rev().map(slot)).collect())
}

fn trimmed(mut layout: Layout) -> Layout {
    layout.truncate(layout.iter().rposition(|slot| matches!(slot, Slot::Result(_))).map_or(0, |deepest| deepest + 1));
    layout
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn arms_agree_on_a_stack_without_moving_what_they_leave_alone() {
        assert_eq!(
            optimised(&["bool", "nat", "nat", "nat"], "IF { DIG 2; PUSH nat 7; ADD; DUG 2 } {}; PAIR 3"),
            "IF { DIG 2; PUSH nat 7; ADD; DUG 2 } {}; PAIR 3"
        );
    }
}
