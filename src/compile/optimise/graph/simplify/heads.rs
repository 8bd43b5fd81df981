//! Code hoisting: moves ahead of a conditional the effects that both its arms begin with.
//!
//! ```text
//! IF { EMIT nat; A } { EMIT nat; B }          becomes      SWAP; EMIT nat; SWAP; IF { A } { B }
//! IF { F; GET; A } { G; GET; B }              may become   IF { F } { G }; GET; IF { A } { B }
//! ```
//!
//! Testing the subject has no effect, so an effect that comes first in either arm cannot tell whether it runs before the
//! test. If the operands differ, as in the second line, a first conditional on the same subject chooses those. Dear
//! work moves only if both arms do it, and the arms then use the moved value.

use rustc_hash::FxHashMap;

use super::rebuilder::Rebuilder;
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::choices::{Choices, Question, Site, site_of};
use crate::compile::optimise::graph::builder::conditional;
use crate::compile::optimise::graph::{Node, Val};
use crate::michelson::Prim;

/// The most values that are compared for one node.
const MOST_COMPARED: usize = 64;

/// The most operands that a first conditional chooses.
const MOST_CHOSEN: usize = 2;

/// An old value of each arm.
type Twins = (Val, Val);

/// Goes through the nodes that the arms of one branch begin with.
pub struct Heads<'g> {
    branch: &'g Node,
    prim: Prim,
    /// In the new graph.
    subject: Val,
    /// The one new value that each pair has become.
    merged: FxHashMap<Twins, Val>,
    done: usize,
}

impl<'g> Heads<'g> {
    pub fn new(branch: &'g Node, prim: Prim, subject: Val) -> Self {
        Heads { branch, prim, subject, merged: FxHashMap::default(), done: 0 }
    }

    /// How many nodes of each arm have been hoisted.
    pub fn done(&self) -> usize {
        self.done
    }

    fn current(&self) -> Option<(&'g Node, &'g Node)> {
        self.branch.arm(Arm::First).nodes.get(self.done).zip(self.branch.arm(Arm::Second).nodes.get(self.done))
    }

    /// The next node to build ahead of the branch, and its new inputs. [`Heads::hoisted`] takes its outputs.
    pub fn next(&mut self, rebuilder: &mut Rebuilder, choices: &mut Choices) -> Option<(Node, Vec<Val>)> {
        let (first, second) = self.current().filter(|(first, second)| first.acts_like(second))?;
        let inputs = || first.inputs.iter().copied().zip(second.inputs.iter().copied());
        let differing = self.differences(rebuilder, inputs().collect())?;
        if !differing.is_empty() {
            let site = site_of(self.branch.id, self.done as Site);
            if rebuilder.builder.is_linear(self.subject) || !choices.choose_shared(Question::SplitHead, site, false) {
                return None;
            }
            self.choose(rebuilder, differing)?;
        }
        let inputs = inputs().map(|twins| self.merge(rebuilder, twins)).collect();
        let mut node = first.clone();
        node.absorb(second, &rebuilder.builder.tables.origins);
        Some((node, inputs))
    }

    pub fn hoisted(&mut self, rebuilder: &mut Rebuilder, outputs: Vec<Val>) {
        let Some((first, second)) = self.current() else { return };
        rebuilder.bind(&first.outputs, &outputs);
        rebuilder.bind(&second.outputs, &outputs);
        self.merged.extend(first.outputs.iter().copied().zip(second.outputs.iter().copied()).zip(outputs));
        self.done += 1;
    }

    /// The smallest parts in which these values differ, if they are few and can be chosen between.
    fn differences(&self, rebuilder: &Rebuilder, mut pending: Vec<Twins>) -> Option<Vec<Twins>> {
        let (old, mut differing, mut dear) = (rebuilder.old, Vec::new(), Vec::new());
        let is_outer = |val: &Val| old[*val].is_paid_by(self.branch.id);
        for _ in 0..MOST_COMPARED {
            let Some((a, b)) = pending.pop() else { return (differing.len() <= MOST_CHOSEN).then_some(differing) };
            if a == b || self.merged.contains_key(&(a, b)) || differing.contains(&(a, b)) || dear.contains(&(a, b)) {
                continue;
            }
            // Dear work moves only if the arm itself does it, and then only once.
            let may_move = |val: Val| {
                let is_moved = rebuilder.is_rebuilt(val) || dear.iter().any(|&(a, b)| val == a || val == b);
                !old[val].is_dear() || !is_outer(&val) && !is_moved
            };
            // The arm will find a chosen value, but not the dear values that it is made of.
            let may_choose = |val: Val| {
                is_outer(&val) || old[val].is_dear() && may_move(val) && old[val].def.args().iter().all(is_outer)
            };
            if old.are_alike(a, b) && may_move(a) && may_move(b) {
                pending.extend(old[a].def.args().iter().copied().zip(old[b].def.args().iter().copied()));
            } else if old[a].ty == old[b].ty
                && may_choose(a)
                && may_choose(b)
                && !rebuilder.builder.tables.types.is_linear(old[a].ty)
            {
                differing.push((a, b));
            } else {
                break;
            }
            dear.extend((old[a].is_dear() || old[b].is_dear()).then_some((a, b)));
        }
        None
    }

    /// The new value for two old ones whose differences have been chosen between.
    fn merge(&mut self, rebuilder: &mut Rebuilder, (a, b): Twins) -> Val {
        if let Some(known) = self.merged.get(&(a, b)).copied().or_else(|| (a == b).then(|| rebuilder.value(a))) {
            return known;
        }
        let (left, right) = (rebuilder.old[a], rebuilder.old[b]);
        let args = left.def.args().map(|index, arg| self.merge(rebuilder, (arg, right.def.args()[index])));
        let like = left.merged(right, &rebuilder.builder.tables.origins);
        let merged = rebuilder.builder.remake(left.def.with_args(args), like);
        if left.is_dear() {
            rebuilder.bind(&[a, b], &[merged; 2]);
            self.merged.insert((a, b), merged);
        }
        merged
    }

    /// Makes each pair of old values one new value, chosen by the subject.
    fn choose(&mut self, rebuilder: &mut Rebuilder, differing: Vec<Twins>) -> Option<()> {
        let (branch, before) = (self.branch, rebuilder.progress());
        let olds: [Vec<Val>; 2] = <(Vec<_>, Vec<_>)>::from_iter(differing.iter().copied()).into();
        (rebuilder.builder.id, rebuilder.builder.origin) = (site_of(branch.id, before as Site), branch.origin);
        let built = conditional(rebuilder, self.prim, self.subject, Arm::First, |rebuilder, arm, payload| {
            rebuilder.bind(&branch.arm(arm).params, payload);
            Some(rebuilder.values(&olds[arm]))
        });
        let chosen = built.joined(&mut rebuilder.builder)?;
        // What was made from these payloads is out of scope, and the second conditional has its own.
        rebuilder.forget_since(before);
        for arm in Arm::BOTH {
            for (&old, &new) in olds[arm].iter().zip(&chosen) {
                let info = rebuilder.old[old];
                if branch.arm(arm).params.contains(&info.newest) || !info.is_paid_by(branch.id) {
                    rebuilder.replace(old, new);
                }
            }
        }
        self.merged.extend(differing.into_iter().zip(chosen));
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn what_both_arms_begin_with_comes_first() {
        assert_eq!(
            optimised(
                &["bool", "option nat", "nat"],
                "IF { IF_NONE { UNIT; FAILWITH } {}; ADD } { IF_NONE { UNIT; FAILWITH } {}; MUL }"
            ),
            "SWAP; IF_NONE { UNIT; FAILWITH } {}; SWAP; IF { ADD } { MUL }"
        );
    }

    #[test]
    fn arms_that_fail_differently_keep_their_checks() {
        assert_eq!(
            optimised(
                &["bool", "option nat"],
                "IF { IF_NONE { UNIT; FAILWITH } {} } { IF_NONE { PUSH nat 1; FAILWITH } {} }"
            ),
            "IF { IF_NONE { UNIT; FAILWITH } {} } { IF_NONE { PUSH nat 1; FAILWITH } {} }"
        );
    }

    #[test]
    fn a_conditional_is_split_around_a_long_beginning_with_other_operands() {
        let look_up = r#"GET; IF_NONE { PUSH string "there is no such entry"; FAILWITH } {}"#;
        let code = format!("IF_LEFT {{ ABS; {look_up}; NEG }} {{ {look_up}; INT }}");
        let code = optimised(&["or int nat", "map nat nat"], &code);
        assert_eq!((code.matches("GET").count(), code.matches("IF_LEFT").count()), (1, 2), "{code}");
    }
}
