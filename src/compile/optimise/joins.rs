//! Joins the arms of a conditional. What both end with is done once, after it, and only the values in which they
//! differ pass through the join. A record is the simplest case: the fields that no arm changes stay outside.

use rustc_hash::{FxHashMap, FxHashSet};

use super::build::{Arms, Builder};
use super::choices::{Choices, Question, SHARED};
use super::graph::{Args, Def, Node, TRUE, Val, first_check};
use super::simplify::Round;
use crate::michelson::{Prim, grow};

/// The most effects that are compared at the ends of two arms.
const LONGEST_TAIL: usize = 16;

/// The widest record that is taken apart for a join.
const WIDEST_SPLIT: u32 = 40;

/// The most nodes and values of two arms that are searched for other uses of the dear work that they end with.
const MOST_SEARCHED: usize = 2_000;

/// The most instructions that are run on both paths to save a conditional.
const LARGEST_SPECULATION: usize = 8;

pub fn same_operation(left: Def, right: Def) -> bool {
    match (left, right) {
        (Def::Pair(..), Def::Pair(..)) => true,
        (Def::Part(_, first), Def::Part(_, second)) => first == second,
        (Def::Apply(first, _), Def::Apply(second, _)) => first == second,
        _ => false,
    }
}

/// Gives the values of the arms' results after the join.
pub fn join(builder: &mut Builder, choices: &mut Choices, mut arms: Arms, round: Round, is_dispatch: bool) -> Vec<Val> {
    let id = builder.id;
    let [first, second] = &arms.blocks;
    let results: Vec<(Val, Val)> = zip(first.results(), second.results()).collect();
    let has_records = results.iter().any(|&(a, b)| a != b && builder.head(a) == Prim::pair);
    let whole = is_dispatch && choices.decide(Question::JoinWhole, SHARED, 0, false);
    let splits = has_records && choices.decide(Question::SplitJoin, SHARED, id, !whole) || !has_records && !whole;
    let alike = |(a, b): &(&Node, &Node)| {
        round == Round::Merge && a.acts_like(b) && builder.types_of(&a.inputs) == builder.types_of(&b.inputs)
    };
    let mut tail = first.nodes.iter().rev().zip(second.nodes.iter().rev()).take(LONGEST_TAIL).take_while(alike).count();
    if tail > 0 && !choices.decide(Question::SinkEffects, SHARED, id, true) {
        tail = 0;
    }
    let mut sinks_dear = true;
    let mut merger = loop {
        let mut merger = Merger::new(builder, choices, &arms, tail, splits, round);
        merger.sinks_dear = sinks_dear;
        let inputs = (0..tail).rev().flat_map(|back| {
            let [a, b] = arms.blocks.each_ref().map(|arm| &arm.nodes[arm.nodes.len() - 1 - back].inputs);
            zip(a, b)
        });
        if inputs.chain(results.iter().copied()).all(|(a, b)| merger.plan(a, b)) && !merger.delays_check(&arms, tail) {
            if !merger.repeats_dear_work(&arms, tail) {
                break merger;
            }
            sinks_dear = false;
            continue;
        }
        let Some(shorter) = tail.checked_sub(1) else { return builder.join(arms) };
        tail = shorter;
    };
    let [first, second] = arms.blocks.each_mut().map(|arm| arm.nodes.split_off(arm.nodes.len() - tail));
    let (left, right): (Vec<Val>, Vec<Val>) = merger.differing.iter().copied().unzip();
    (arms.blocks[0].results, arms.blocks[1].results) = (Some(left), Some(right));
    let outputs = match without_conditional(merger.builder, &arms, round) {
        Some(value) => vec![value],
        None => merger.builder.join(arms),
    };
    let differing = std::mem::take(&mut merger.differing);
    merger.plans.extend(differing.into_iter().zip(outputs.into_iter().map(Plan::Is)));
    for (a, b) in first.into_iter().zip(second) {
        merger.sink(a, b);
    }
    results.into_iter().map(|(a, b)| merger.build(a, b)).collect()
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
    payloads: [Args; 2],
    first_local: Val,
    /// In each arm, variables from this one on are bound by nodes that sink.
    first_sunk: [Val; 2],
    splits: bool,
    round: Round,
    plans: FxHashMap<(Val, Val), Plan>,
    differing: Vec<(Val, Val)>,
    sinks_dear: bool,
    /// The dear values of either arm that are planned to be computed after the join.
    sunk_dear: FxHashSet<Val>,
}

impl<'a, 't> Merger<'a, 't> {
    fn new(
        builder: &'a mut Builder<'t>,
        choices: &'a mut Choices,
        arms: &Arms,
        tail: usize,
        splits: bool,
        round: Round,
    ) -> Self {
        let sunk = arms.blocks.each_ref().map(|arm| &arm.nodes[arm.nodes.len() - tail..]);
        let first_sunk =
            sunk.map(|nodes| nodes.iter().flat_map(|node| &node.outputs).copied().min().unwrap_or(Val(u32::MAX)));
        let twins = sunk[0].iter().zip(sunk[1]).flat_map(|(a, b)| zip(&a.outputs, &b.outputs));
        let plans = twins.map(|twin| (twin, Plan::Sunk)).collect();
        Merger {
            builder,
            choices,
            subject: arms.subject,
            payloads: arms.blocks.each_ref().map(|arm| arm.params.iter().copied().collect()),
            first_local: arms.first_local,
            first_sunk,
            splits,
            round,
            plans,
            differing: Vec::new(),
            sinks_dear: true,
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
        let is_forced = left.newest >= self.first_sunk[0] || right.newest >= self.first_sunk[1];
        let is_pair = |def: Def| matches!(def, Def::Pair(..));
        let is_narrow = self.builder.tables.types.width(left.ty) <= WIDEST_SPLIT;
        let plan = if (is_pair(left.def) || is_pair(right.def)) && (is_forced || self.splits && is_narrow) {
            let [first, second] = [a, b].map(|whole| self.builder.members(whole, 2).into_iter().collect());
            Plan::Merge(Def::Pair(a, b), first, second)
        } else if same_operation(left.def, right.def)
            && self.builder.types_of(&left.def.args()) == self.builder.types_of(&right.def.args())
            && (!left.is_dear() || self.may_sink_dear(a) && self.may_sink_dear(b))
            && (is_forced || self.is_worth_sinking(left.def))
        {
            self.sunk_dear.extend([a, b].into_iter().filter(|_| left.is_dear()));
            Plan::Merge(left.def, left.def.args(), right.def.args())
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

    /// Dear work moves only if the arm itself does it, and then only once.
    fn may_sink_dear(&self, val: Val) -> bool {
        let info = self.builder.values[val];
        self.sinks_dear
            && info.paid_at > self.builder.id
            && self.builder.paid.get(&info.def) != Some(&val)
            && !self.sunk_dear.contains(&val)
    }

    /// Whether an arm would do dear work that the source does only after a check that is to sink.
    fn delays_check(&self, arms: &Arms, tail: usize) -> bool {
        let checks =
            arms.blocks.each_ref().map(|arm| first_check(&arm.nodes[arm.nodes.len() - tail..], self.builder.tables));
        let is_early =
            |val: Val, check: Option<u32>| check.is_some_and(|check| self.builder.values[val].paid_at > check);
        self.differing.iter().any(|&(a, b)| is_early(a, checks[0]) || is_early(b, checks[1]))
    }

    /// Whether what stays in the arms may need a dear value that is planned to be computed after them.
    fn repeats_dear_work(&self, arms: &Arms, tail: usize) -> bool {
        if self.sunk_dear.is_empty() {
            return false;
        }
        let mut nodes: Vec<&Node> = arms.blocks.iter().flat_map(|arm| &arm.nodes[..arm.nodes.len() - tail]).collect();
        let mut needed: Vec<Val> = self.differing.iter().flat_map(|&(a, b)| [a, b]).collect();
        let mut seen = FxHashSet::default();
        for _ in 0..MOST_SEARCHED {
            if let Some(val) = needed.pop() {
                if self.sunk_dear.contains(&val) {
                    break;
                }
                if self.builder.values[val].paid_at > self.builder.id && seen.insert(val) {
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
        if [first, second] == [(0, self.payloads[0]), (1, self.payloads[1])] {
            return Some(self.subject);
        }
        (self.builder.head(a) == Prim::bool && first.0 != second.0).then(|| self.builder.not(self.subject))
    }

    fn is_worth_sinking(&mut self, def: Def) -> bool {
        let (site, default) = match def {
            Def::Apply(..) => (self.builder.id, true),
            Def::Part(..) => (!self.builder.id, false),
            Def::Var | Def::Pair(..) => return false,
        };
        self.round == Round::Merge && self.choices.decide(Question::SinkValues, SHARED, site, default)
    }

    fn build(&mut self, a: Val, b: Val) -> Val {
        let (def, first, second) = match self.plans.get(&(a, b)) {
            Some(&Plan::Merge(def, first, second)) => (def, first, second),
            Some(&Plan::Is(value)) => return value,
            Some(Plan::Sunk | Plan::Differs) | None => return a,
        };
        let args: Args = zip(&first, &second).map(|(a, b)| grow(|| self.build(a, b))).collect();
        let value =
            self.builder.remake(def, &args, self.builder.merged_info(self.builder.values[a], self.builder.values[b]));
        self.plans.insert((a, b), Plan::Is(value));
        value
    }

    fn sink(&mut self, mut node: Node, mut twin: Node) {
        self.builder.gather_origins(&mut node);
        self.builder.gather_origins(&mut twin);
        node.merge_origins(&twin, &self.builder.tables.origins);
        let inputs: Vec<Val> = zip(&node.inputs, &twin.inputs).map(|(a, b)| self.build(a, b)).collect();
        let types = self.builder.types_of(&node.outputs);
        let outputs: Vec<Val> = types.into_iter().map(|ty| self.builder.values.var(ty, node.origin)).collect();
        self.plans.extend(zip(&node.outputs, &twin.outputs).zip(outputs.iter().copied().map(Plan::Is)));
        (node.inputs, node.outputs) = (inputs, outputs);
        self.builder.nodes.push(node);
    }
}

/// The one result of arms without effects, if it can be had without a conditional.
fn without_conditional(builder: &mut Builder, arms: &Arms, round: Round) -> Option<Val> {
    let [first, second] = &arms.blocks;
    let (&[a], &[b], [], []) = (first.results(), second.results(), &first.nodes[..], &second.nodes[..]) else {
        return None;
    };
    if round != Round::Merge {
        return None;
    }
    if let (Prim::IF_NONE, Def::Apply(constant, _)) = (arms.prim, builder.values[a].def)
        && builder.value(a).is_some()
        && second.params == [b]
        && (!builder.values[a].is_dear() || builder.values[a].paid_at > builder.id)
        && !builder.tables.types.is_linear(builder.ty(b))
    {
        let code = builder.tables.or_else(constant);
        builder.at = builder.id;
        return Some(builder.pure(code, &[arms.subject], builder.ty(b)));
    }
    if arms.prim != Prim::IF || builder.head(a) != Prim::bool {
        return None;
    }
    let (side, known, other) = [(TRUE, a, b), (1 - TRUE, b, a)].into_iter().find_map(|(side, known, other)| {
        Some((side, builder.constructor(known)?.0, other)).filter(|_| is_small(builder, other))
    })?;
    let condition = if side == known { arms.subject } else { builder.not(arms.subject) };
    Some(builder.plain(if known == TRUE { Prim::OR } else { Prim::AND }, &[condition, other], Prim::bool))
}

/// Whether a value of one arm is cheap enough to be computed for both.
fn is_small(builder: &Builder, value: Val) -> bool {
    if builder.values[value].paid_at > builder.id {
        return false;
    }
    let mut pending = vec![value];
    for _ in 0..LARGEST_SPECULATION {
        pending.retain(|val| matches!(builder.values[*val].def, Def::Apply(..) | Def::Pair(..)));
        let Some(next) = pending.pop() else { return true };
        pending.extend(builder.values[next].def.args().iter());
    }
    false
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
    fn a_map_is_not_read_to_save_a_conditional() {
        let code = "IF { DROP 2; PUSH bool True } { MEM }";
        assert_eq!(optimised(&["bool", "nat", "map nat nat"], code), code);
        assert_eq!(optimised(&["bool", "nat", "big_map nat nat"], code), code);
        assert_eq!(optimised(&["bool", "int"], "IF { DROP; PUSH bool True } { GT }"), "SWAP; GT; OR");
    }

    #[test]
    fn a_conditional_that_decides_nothing_goes() {
        assert_eq!(optimised(&["option nat"], "IF_NONE { NONE nat } { SOME }"), "");
        assert_eq!(optimised(&["bool", "bool"], "IF { DROP; PUSH bool True } {}"), "OR");
    }
}
