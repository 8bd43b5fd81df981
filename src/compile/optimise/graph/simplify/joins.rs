//! Code sinking: joins the arms of a conditional so that what both end with is done once, after it, and only the values
//! in which they differ pass through the join.
//!
//! ```text
//! IF { ADD; EMIT nat } { MUL; EMIT nat }         becomes      IF { ADD } { MUL }; EMIT nat
//! IF { PUSH nat 7; ADD; PAIR } { PAIR }          becomes      IF { PUSH nat 7; ADD } {}; PAIR
//! ```
//!
//! It walks the results of both arms together. Where both are made by one operation, that operation is applied after the
//! join to what its operands become; where they are not, the pair becomes an output of the conditional. On either path
//! the same operations are then applied to the same values, and the effects keep their order.

use rustc_hash::{FxHashMap, FxHashSet};

use super::if_conversion::without_conditional;
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::choices::{Choices, Question, WHOLE_ROUTINE};
use crate::compile::optimise::graph::builder::{Arms, Builder};
use crate::compile::optimise::graph::{Args, Def, Node, Val, first_check};
use crate::michelson::{Prim, grow};

/// The most effects that are compared at the ends of two arms.
const LONGEST_TAIL: usize = 16;

/// The widest record that is taken apart for a join.
const WIDEST_SPLIT: u32 = 40;

/// The most nodes and values of two arms that are searched for other uses of the dear work that they end with.
const MOST_SEARCHED: usize = 2_000;

/// How one conditional is joined.
#[derive(Clone, Copy)]
pub struct Join {
    /// Whether instructions move out of the arms. If not, only records are taken apart.
    pub merges_tails: bool,
    /// Whether the conditional chooses among entrypoints.
    pub is_dispatch: bool,
}

/// What one attempt at a join may do.
#[derive(Clone, Copy)]
struct Attempt {
    /// How many nodes sink from the end of each arm.
    tail: usize,
    splits_records: bool,
    sinks_values: bool,
    sinks_dear: bool,
}

impl Join {
    /// Gives the values of the arms' results after the join.
    pub fn join(self, builder: &mut Builder, choices: &mut Choices, mut arms: Arms) -> Vec<Val> {
        let results: Vec<(Val, Val)> =
            zip(arms.blocks[Arm::First].results(), arms.blocks[Arm::Second].results()).collect();
        let mut attempt = self.boldest_attempt(builder, choices, &arms, &results);
        let mut merger = loop {
            let mut merger = Merger::new(builder, choices, &arms, attempt);
            let [first, second] = tails(&arms, attempt.tail);
            let inputs = first.iter().zip(second).flat_map(|(a, b)| zip(&a.inputs, &b.inputs));
            if !inputs.chain(results.iter().copied()).all(|(a, b)| merger.plan(a, b)) || merger.delays_check(&arms) {
                let Some(shorter) = attempt.tail.checked_sub(1) else { return builder.join(arms) };
                attempt.tail = shorter;
            } else if merger.repeats_dear_work(&arms) {
                attempt.sinks_dear = false;
            } else {
                break merger;
            }
        };
        let [first, second] = arms.blocks.each_mut().map(|arm| arm.nodes.split_off(arm.nodes.len() - attempt.tail));
        let differing = std::mem::take(&mut merger.differing);
        let (left, right): (Vec<Val>, Vec<Val>) = differing.iter().copied().unzip();
        (arms.blocks[Arm::First].results, arms.blocks[Arm::Second].results) = (Some(left), Some(right));
        let outputs = match self.merges_tails.then(|| without_conditional(merger.builder, &arms)).flatten() {
            Some(value) => vec![value],
            None => merger.builder.join(arms),
        };
        merger.plans.extend(differing.into_iter().zip(outputs.into_iter().map(Plan::Is)));
        first.into_iter().zip(second).for_each(|(a, b)| merger.sink(a, b));
        results.into_iter().map(|(a, b)| merger.build(a, b)).collect()
    }

    fn boldest_attempt(self, builder: &Builder, choices: &mut Choices, arms: &Arms, results: &[(Val, Val)]) -> Attempt {
        let has_records = results.iter().any(|&(a, b)| a != b && builder.head(a) == Prim::pair);
        let splits = !(self.is_dispatch && choices.choose_shared(Question::JoinWhole, WHOLE_ROUTINE, false));
        let splits_records =
            if has_records { choices.choose_shared(Question::SplitJoin, builder.id, splits) } else { splits };
        let [first, second] = arms.blocks.each_ref().map(|arm| arm.nodes.iter().rev());
        let are_alike =
            |(a, b): &(&Node, &Node)| a.acts_like(b) && builder.values.have_same_types(&a.inputs, &b.inputs);
        let common =
            if self.merges_tails { first.zip(second).take(LONGEST_TAIL).take_while(are_alike).count() } else { 0 };
        let tail =
            if common > 0 && choices.choose_shared(Question::SinkEffects, builder.id, true) { common } else { 0 };
        Attempt { tail, splits_records, sinks_values: self.merges_tails, sinks_dear: true }
    }
}

/// The last so many nodes of each arm.
fn tails(arms: &Arms, count: usize) -> [&[Node]; 2] {
    arms.blocks.each_ref().map(|arm| &arm.nodes[arm.nodes.len() - count..])
}

fn zip<'a>(first: &'a [Val], second: &'a [Val]) -> impl Iterator<Item = (Val, Val)> + 'a {
    first.iter().copied().zip(second.iter().copied())
}

/// How a value of each arm becomes one value after the join.
#[derive(Clone, Copy)]
enum Plan {
    Is(Val),
    /// It will be an output of a sunk node.
    Sunk,
    /// It will be an output of the conditional.
    Differs,
    /// By this operation, on what the two lists of operands become.
    Merge(Def, Args, Args),
}

struct Merger<'a, 't> {
    builder: &'a mut Builder<'t>,
    choices: &'a mut Choices,
    subject: Val,
    payloads: [Option<Args>; 2],
    first_local: Val,
    /// In each arm, variables from this one on are bound by nodes that sink.
    first_sunk: [Val; 2],
    attempt: Attempt,
    plans: FxHashMap<(Val, Val), Plan>,
    differing: Vec<(Val, Val)>,
    /// The dear values of either arm that are planned to be computed after the join.
    sunk_dear: FxHashSet<Val>,
}

impl<'a, 't> Merger<'a, 't> {
    fn new(builder: &'a mut Builder<'t>, choices: &'a mut Choices, arms: &Arms, attempt: Attempt) -> Self {
        let sunk = tails(arms, attempt.tail);
        let first_sunk =
            sunk.map(|nodes| nodes.iter().flat_map(|node| &node.outputs).copied().min().unwrap_or(Val::END));
        let twins = sunk[Arm::First].iter().zip(sunk[Arm::Second]).flat_map(|(a, b)| zip(&a.outputs, &b.outputs));
        let plans = twins.map(|twin| (twin, Plan::Sunk)).collect();
        Merger {
            builder,
            choices,
            subject: arms.subject,
            payloads: arms.blocks.each_ref().map(|arm| Args::new(&arm.params)),
            first_local: arms.first_local,
            first_sunk,
            attempt,
            plans,
            differing: Vec::new(),
            sunk_dear: FxHashSet::default(),
        }
    }

    /// Fails if one of the values needs a sunk node and the other is not made in the same way.
    fn plan(&mut self, a: Val, b: Val) -> bool {
        let (left, right) = (self.builder.values[a], self.builder.values[b]);
        // An empty holder of tickets can stand in two places. Each then needs an output, as none may be copied.
        if let Some(plan) = self.plans.get(&(a, b)) {
            let is_copied = !matches!(plan, Plan::Is(_) | Plan::Sunk) && self.builder.tables.types.is_linear(left.ty);
            return !is_copied;
        }
        if a == b && left.newest < self.first_local {
            self.plans.insert((a, b), Plan::Is(a));
            return true;
        }
        if let Some(same) = self.subject_again(a, b) {
            self.plans.insert((a, b), Plan::Is(same));
            return true;
        }
        let is_forced = left.newest >= self.first_sunk[Arm::First] || right.newest >= self.first_sunk[Arm::Second];
        let is_pair = |def: Def| matches!(def, Def::Pair(..));
        let is_narrow = self.builder.tables.types.width(left.ty) <= WIDEST_SPLIT;
        let plan =
            if (is_pair(left.def) || is_pair(right.def)) && (is_forced || self.attempt.splits_records && is_narrow) {
                let [first, second] = [a, b].map(|whole| [1, 2].map(|index| self.builder.part(whole, index)).into());
                Plan::Merge(Def::Pair(a, b), first, second)
            } else if let Some(operands) = self.matching_operands(a, b)
                && (!left.is_dear() || self.may_sink_dear(a) && self.may_sink_dear(b))
                && (is_forced || self.is_worth_sinking(left.def, right.def))
            {
                self.sunk_dear.extend([a, b].into_iter().filter(|_| left.is_dear()));
                Plan::Merge(left.def, left.def.args(), operands)
            } else if is_forced {
                return false;
            } else {
                self.differing.push((a, b));
                Plan::Differs
            };
        self.plans.insert((a, b), plan);
        let Plan::Merge(_, first, second) = plan else { return true };
        zip(&first, &second).all(|(a, b)| grow(|| self.plan(a, b)))
    }

    /// Those of `b` in the order of those of `a`, if both are made by one operation. Operands that commute are in the
    /// order of their numbers, which says nothing about how they correspond.
    fn matching_operands(&self, a: Val, b: Val) -> Option<Args> {
        let values = &self.builder.values;
        let (first, second) = (values[a].def.args(), values[b].def.args());
        let likeness = |others: &Args| zip(&first, others).filter(|&(a, b)| a == b || values.are_alike(a, b)).count();
        let mirrored = match (values[a].def, values[b].def) {
            (Def::Apply(one, _), Def::Apply(other, _)) if self.builder.tables.operator(one).flipped == Some(other) => {
                Some([second[1], second[0]].into()).filter(|others: &Args| values.have_same_types(&first, others))
            }
            _ => None,
        };
        mirrored.into_iter().chain(values.are_alike(a, b).then_some(second)).max_by_key(likeness)
    }

    /// Dear work moves only if the arm itself does it, and then only once.
    fn may_sink_dear(&self, val: Val) -> bool {
        let info = self.builder.values[val];
        self.attempt.sinks_dear
            && !info.is_paid_by(self.builder.id)
            && !self.builder.has_paid_for(val)
            && !self.sunk_dear.contains(&val)
    }

    /// Whether an arm would do dear work that the source does only after a check that is to sink.
    fn delays_check(&self, arms: &Arms) -> bool {
        let checks = tails(arms, self.attempt.tail).map(|tail| first_check(tail, self.builder.tables));
        let is_early =
            |val: Val, arm: Arm| checks[arm].is_some_and(|check| !self.builder.values[val].is_paid_by(check));
        self.differing.iter().any(|&(a, b)| is_early(a, Arm::First) || is_early(b, Arm::Second))
    }

    /// Whether what stays in the arms may need a dear value that is planned to be computed after them.
    fn repeats_dear_work(&self, arms: &Arms) -> bool {
        if self.sunk_dear.is_empty() {
            return false;
        }
        let mut nodes: Vec<&Node> =
            arms.blocks.iter().flat_map(|arm| &arm.nodes[..arm.nodes.len() - self.attempt.tail]).collect();
        let mut needed: Vec<Val> = self.differing.iter().flat_map(|&(a, b)| [a, b]).collect();
        let mut seen = FxHashSet::default();
        for _ in 0..MOST_SEARCHED {
            if let Some(val) = needed.pop() {
                if self.sunk_dear.contains(&val) {
                    break;
                }
                if !self.builder.values[val].is_paid_by(self.builder.id) && seen.insert(val) {
                    needed.extend(self.builder.values[val].def.args().iter());
                }
            } else if let Some(node) = nodes.pop() {
                needed.extend(node.inputs.iter().chain(node.blocks.iter().flat_map(|block| block.results())));
                nodes.extend(node.blocks.iter().flat_map(|block| &block.nodes));
            } else {
                return false;
            }
        }
        true
    }

    /// The subject or its opposite, if each arm merely says which it is.
    fn subject_again(&mut self, a: Val, b: Val) -> Option<Val> {
        let (first, second) = (self.builder.constructor(a)?, self.builder.constructor(b)?);
        let ty = self.builder.ty(self.subject);
        if self.builder.ty(a) != ty || self.builder.tables.types.is_linear(ty) {
            return None;
        }
        if [first.0, second.0] == Arm::BOTH && [Some(first.1), Some(second.1)] == self.payloads {
            return Some(self.subject);
        }
        (self.builder.head(a) == Prim::bool && first.0 != second.0).then(|| self.builder.not(self.subject))
    }

    fn is_worth_sinking(&mut self, def: Def, other: Def) -> bool {
        let (site, default) = match def {
            Def::Apply(..) => (self.builder.id, true),
            // The record would pass through the join beside its own tickets.
            Def::Part(whole, _) if self.builder.is_linear(whole) => return false,
            // Such as a quotient, whose division can then sink too.
            Def::Part(whole, _) if self.builder.values.are_alike(whole, other.args()[0]) => (self.builder.id, true),
            Def::Part(..) => (!self.builder.id, false),
            Def::Var | Def::Pair(..) => return false,
        };
        self.attempt.sinks_values && self.choices.choose_shared(Question::SinkValues, site, default)
    }

    fn build(&mut self, a: Val, b: Val) -> Val {
        let (def, first, second) = match self.plans.get(&(a, b)) {
            Some(&Plan::Merge(def, first, second)) => (def, first, second),
            Some(&Plan::Is(value)) => return value,
            Some(Plan::Sunk | Plan::Differs) | None => return a,
        };
        let args = first.map(|index, a| grow(|| self.build(a, second[index])));
        let like = self.builder.values[a].merged(self.builder.values[b], &self.builder.tables.origins);
        let value = self.builder.remake(def.with_args(args), like);
        self.plans.insert((a, b), Plan::Is(value));
        value
    }

    fn sink(&mut self, mut node: Node, mut twin: Node) {
        self.builder.gather_origins(&mut node);
        self.builder.gather_origins(&mut twin);
        node.absorb(&twin, &self.builder.tables.origins);
        let inputs: Vec<Val> = zip(&node.inputs, &twin.inputs).map(|(a, b)| self.build(a, b)).collect();
        let types = self.builder.values.types_of(&node.outputs);
        let outputs: Vec<Val> = types.into_iter().map(|ty| self.builder.values.var(ty, node.origin)).collect();
        self.plans.extend(zip(&node.outputs, &twin.outputs).zip(outputs.iter().copied().map(Plan::Is)));
        (node.inputs, node.outputs) = (inputs, outputs);
        self.builder.nodes.push(node);
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn what_both_arms_end_with_comes_after() {
        assert_eq!(
            optimised(&["bool", "nat", "nat"], "IF { ADD; EMIT nat } { MUL; EMIT nat }"),
            "IF { ADD } { MUL }; EMIT nat"
        );
    }

    #[test]
    fn so_does_a_comparison_that_one_arm_has_the_other_way_round() {
        let code = "IF_LEFT { PUSH nat 250; COMPARE; LT } { ABS; PUSH nat 250; COMPARE; LT }";
        assert_eq!(optimised(&["or nat int"], code), "IF_LEFT {} { ABS }; PUSH nat 250; COMPARE; LT");
    }

    #[test]
    fn an_effect_stays_if_its_result_is_used_differently() {
        assert_eq!(
            optimised(&["bool", "mutez"], "IF { DUP; ADD; SOME } { AMOUNT; ADD; DROP; NONE mutez }"),
            "IF { DUP; ADD; SOME } { AMOUNT; ADD; DROP; NONE mutez }"
        );
    }

    #[test]
    fn a_field_that_no_arm_changes_stays_outside() {
        assert_eq!(
            optimised(&["bool", "nat", "nat"], "IF { PUSH nat 7; ADD; PAIR } { PAIR }; UNPAIR; SUB"),
            "IF { PUSH nat 7; ADD } {}; SUB"
        );
    }

    #[test]
    fn a_conditional_that_decides_nothing_goes() {
        assert_eq!(optimised(&["option nat"], "IF_NONE { NONE nat } { SOME }"), "");
        assert_eq!(optimised(&["bool", "bool"], "IF { DROP; PUSH bool True } {}"), "OR");
    }
}
