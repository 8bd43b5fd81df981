//! Moves ahead of a conditional the effects that both its arms begin with. Its test has no effect, so they cannot
//! tell. If their operands differ, a first conditional on the same subject can choose those.

use rustc_hash::FxHashMap;

use super::build::{Outcome, conditional};
use super::choices::{Question, SHARED, site_of};
use super::graph::{Args, Node, Val};
use super::joins::same_operation;
use super::simplify::Rewriter;
use crate::michelson::Prim;

/// The most values that are compared for one node.
const MOST_COMPARED: usize = 64;

/// The most operands that a first conditional chooses.
const MOST_CHOSEN: usize = 2;

/// Old values of the two arms, and the one new value that they have become.
type Twins = FxHashMap<(Val, Val), Val>;

impl Rewriter<'_, '_> {
    /// Gives how many nodes of each arm are done; `None` if one of them fails.
    pub fn hoist_heads(&mut self, branch: &Node, prim: Prim, subject: Val) -> Option<usize> {
        let mut twins = Twins::default();
        let mut done = 0;
        while let [Some(first), Some(second)] = [0, 1].map(|side| branch.blocks[side].nodes.get(done))
            && first.acts_like(second)
            && let Some(differing) = self.differences(branch, &first.inputs, &second.inputs, &twins)
        {
            if !differing.is_empty() {
                if self.builder.tables.types.is_linear(self.builder.ty(subject))
                    || !self.choices.decide(Question::SplitHead, SHARED, site_of(branch.id, done as u32), false)
                {
                    break;
                }
                let chosen = self.choose(branch, prim, subject, &differing)?;
                twins.extend(differing.into_iter().zip(chosen));
            }
            let inputs =
                first.inputs.iter().zip(&second.inputs).map(|(a, b)| self.merged(*a, *b, &mut twins)).collect();
            let mut node = first.clone();
            node.merge_origins(second, &self.builder.tables.origins);
            let outputs = self.node(&node, inputs)?;
            self.bind(&first.outputs, &outputs);
            self.bind(&second.outputs, &outputs);
            twins.extend(first.outputs.iter().copied().zip(second.outputs.iter().copied()).zip(outputs));
            done += 1;
        }
        Some(done)
    }

    /// The smallest parts in which two lists of old values differ, if they are few and can be chosen between.
    fn differences(&self, branch: &Node, first: &[Val], second: &[Val], twins: &Twins) -> Option<Vec<(Val, Val)>> {
        let mut pending: Vec<(Val, Val)> = first.iter().copied().zip(second.iter().copied()).collect();
        let (mut differing, mut dear) = (Vec::new(), Vec::new());
        for _ in 0..MOST_COMPARED {
            let Some((a, b)) = pending.pop() else { return (differing.len() <= MOST_CHOSEN).then_some(differing) };
            let (left, right) = (self.old[a], self.old[b]);
            if a == b || twins.contains_key(&(a, b)) || differing.contains(&(a, b)) || dear.contains(&(a, b)) {
                continue;
            }
            let (these, those) = (left.def.args(), right.def.args());
            // Dear work moves only if each arm does it, and then only once.
            let may_move = |val: Val| {
                let is_moved = self.new[val.index()].is_some() || dear.iter().any(|&(a, b)| val == a || val == b);
                !self.old[val].is_dear() || self.old[val].paid_at > branch.id && !is_moved
            };
            // The arm will find a chosen value, but not the dear values that it is made of.
            let is_outer = |val: &Val| self.old[*val].paid_at <= branch.id;
            let may_choose = |val: Val| {
                is_outer(&val)
                    || self.old[val].is_dear() && may_move(val) && self.old[val].def.args().iter().all(is_outer)
            };
            if same_operation(left.def, right.def)
                && self.old_types(&these) == self.old_types(&those)
                && may_move(a)
                && may_move(b)
            {
                dear.extend(left.is_dear().then_some((a, b)));
                pending.extend(these.iter().copied().zip(those.iter().copied()));
            } else if left.ty == right.ty
                && may_choose(a)
                && may_choose(b)
                && !self.builder.tables.types.is_linear(left.ty)
            {
                dear.extend((left.is_dear() || right.is_dear()).then_some((a, b)));
                differing.push((a, b));
            } else {
                break;
            }
        }
        None
    }

    /// The new value for two old ones without differences.
    fn merged(&mut self, a: Val, b: Val, twins: &mut Twins) -> Val {
        if let Some(known) = twins.get(&(a, b)).copied().or_else(|| (a == b).then(|| self.value(a))) {
            return known;
        }
        let (left, right) = (self.old[a], self.old[b]);
        let args: Args =
            left.def.args().iter().zip(&*right.def.args()).map(|(a, b)| self.merged(*a, *b, twins)).collect();
        let merged = self.builder.remake(left.def, &args, self.builder.merged_info(left, right));
        if left.is_dear() {
            self.bind(&[a, b], &[merged; 2]);
            twins.insert((a, b), merged);
        }
        merged
    }

    /// Makes each pair of old values one new value, chosen by the subject.
    fn choose(&mut self, branch: &Node, prim: Prim, subject: Val, differing: &[(Val, Val)]) -> Outcome {
        let sides: [Vec<Val>; 2] = <(Vec<_>, Vec<_>)>::from_iter(differing.iter().copied()).into();
        let before = self.rewritten.len();
        (self.builder.id, self.builder.origin) = (site_of(branch.id, before as u32), branch.origin);
        let arms = conditional(self, (prim, subject, 0), |this, side, payload| {
            this.bind(&branch.blocks[side].params, payload);
            Some(this.values(&sides[side]))
        });
        let chosen = arms.map_or_else(|outcome| outcome, |arms| Some(self.builder.join(arms)))?;
        // What was made from these payloads is out of scope, and the second conditional has its own.
        self.forget_since(before);
        for (arm, olds) in branch.blocks.iter().zip(sides) {
            for (old, &new) in olds
                .into_iter()
                .zip(&chosen)
                .filter(|(old, _)| arm.params.contains(&self.old[*old].newest) || self.old[*old].paid_at > branch.id)
            {
                self.new[old.index()] = Some(new);
            }
        }
        Some(chosen)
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
