//! Makes once the operations that several entrypoints end with, when their arms are not neighbours and so no join can.
//! Each gives the operands in place of its list, and a conditional after them all makes the list.
//!
//! ```text
//! IF_LEFT { A; PAY } { IF_LEFT { B; NIL operation } { C; PAY } }
//! ```
//!
//! becomes
//!
//! ```text
//! IF_LEFT { A; SOME } { IF_LEFT { B; NONE mutez } { C; SOME } }; IF_NONE { NIL operation } { PAY }
//! ```
//!
//! The tail is found by anti-unification: where the arms apply one operation it does too, and where they differ it has a
//! hole, which each arm fills. The tail's effects were the last on each path and still are, so their order is kept.

use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::renumber::renumber;
use super::{Block, Def, Graph, Kind, Node, StepId, Val, Values, first_check};
use crate::compile::optimise::choices::{Choices, Question, WHOLE_ROUTINE};
use crate::compile::optimise::operators::Tables;
use crate::michelson::{Prim, Side, Type, grow};

/// The most arms that are compared with each other, effects that are moved, and values that are visited for those.
const MOST_ENDS: usize = 24;
const LONGEST_TAIL: usize = 4;
const MOST_VISITED: usize = 48;

/// The most operands that an arm gives, and the most nodes in the type of one: their pair must be a legal type too.
const MOST_HOLES: usize = 3;
const LARGEST_HOLE: usize = 200;

/// A block in which a path through the last conditional ends, and the list that it gives.
#[derive(Clone, Copy)]
struct End<'g> {
    block: &'g Block,
    list: Val,
    /// The step by which the source has paid for all else that this block and the arms around it give.
    paid_at: StepId,
}

pub fn defer(mut graph: Graph, tables: &mut Tables, choices: &mut Choices) -> Graph {
    let (&[result], Some(dispatch)) = (graph.body.results(), graph.body.nodes.last()) else { return graph };
    let Def::Pair(list, _) = graph.values[result].def else { return graph };
    let (uses, mut ends) = (graph.use_counts(), Vec::new());
    find_ends(End { block: &graph.body, list, paid_at: 0 }, &graph.values, &uses, &mut ends);
    if !(3..=MOST_ENDS).contains(&ends.len()) || tables.types.prim(graph.values[list].ty) != Prim::list {
        return graph;
    }
    let mut builder = Builder::new(tables, std::mem::take(&mut graph.values));
    builder.origin = dispatch.origin;
    let first_local = first_bound(dispatch);
    let group = largest_group(&mut builder, &uses, &ends, first_local);
    let members: Vec<End> = group.iter().map(|&index| ends[index]).collect();
    let is_wanted = group.len() > 1 && choices.choose_shared(Question::Defer, WHOLE_ROUTINE, false);
    let Some(tail) = is_wanted.then(|| Tail::longest(&mut builder, &uses, &members, first_local)).flatten() else {
        return Graph { values: builder.values, ..graph };
    };
    let Detached { mut conditional, given, filled } = tail.detach(&mut builder, &ends, &group, list);
    conditional.inputs = vec![replace_ends(&mut graph.body, list, &uses, &mut given.into_iter(), &mut builder)];
    graph.body.nodes.push(conditional);
    renumber(Graph { values: builder.values, ..graph }, &filled)
}

/// The position of a value among the outputs of the conditional that ends the block, if it has no other use.
fn passed_on(block: &Block, val: Val, uses: &[u32]) -> Option<usize> {
    let last = block.nodes.last().filter(|last| matches!(last.kind, Kind::Branch(_)))?;
    last.outputs.iter().position(|output| *output == val && uses[val.index()] == 1)
}

fn find_ends<'g>(end @ End { block, list, .. }: End<'g>, values: &Values, uses: &[u32], ends: &mut Vec<End<'g>>) {
    let Some((index, last)) = passed_on(block, list, uses).zip(block.nodes.last()) else {
        return ends.push(end);
    };
    for block in &last.blocks {
        let others = block.results().iter().enumerate().filter(|(position, _)| *position != index);
        let paid_at = others.map(|(_, result)| values[*result].paid_at).fold(end.paid_at, u32::max);
        grow(|| find_ends(End { block, list: block.results()[index], paid_at }, values, uses, ends));
    }
}

/// Takes so many nodes from each end, in the order of [`find_ends`]. Gives what the block has in place of its list.
fn replace_ends(
    block: &mut Block,
    list: Val,
    uses: &[u32],
    given: &mut impl Iterator<Item = (usize, Val)>,
    builder: &mut Builder,
) -> Val {
    let Some((index, last)) = passed_on(block, list, uses).zip(block.nodes.last_mut()) else {
        let (taken, new) = given.next().unwrap_or((0, list));
        block.nodes.truncate(block.nodes.len() - taken);
        return new;
    };
    for arm in &mut last.blocks {
        let new = grow(|| replace_ends(arm, arm.results()[index], uses, given, builder));
        arm.results.iter_mut().for_each(|results| results[index] = new);
    }
    last.outputs[index] = builder.var(builder.ty(last.blocks[0].results()[index]));
    last.outputs[index]
}

/// The first variable that is bound in a node or by it.
pub(super) fn first_bound(node: &Node) -> Val {
    let in_block = |block: &Block| {
        let inner = block.nodes.iter().map(|inner| grow(|| first_bound(inner)));
        block.params.iter().copied().chain(inner).min()
    };
    node.blocks.iter().filter_map(in_block).chain(node.outputs.iter().copied()).min().unwrap_or(Val::END)
}

/// The positions of the ends that share the most effects with one of them.
fn largest_group(builder: &mut Builder, uses: &[u32], ends: &[End], first_local: Val) -> Vec<usize> {
    let mut best = (0, Vec::new());
    for (first, &end) in ends.iter().enumerate() {
        let length = |other: usize| {
            Tail::longest(builder, uses, &[end, ends[other]], first_local).map(|it| (other, it.nodes.len()))
        };
        let alike: Vec<(usize, usize)> = (first + 1..ends.len()).filter_map(length).collect();
        let least = alike.iter().map(|&(_, length)| length.min(2)).max().unwrap_or(0);
        let others = alike.iter().filter(|(_, length)| *length >= least).map(|&(other, _)| other);
        let group: Vec<usize> = std::iter::once(first).chain(others).collect();
        if least * (group.len() - 1) > best.0 {
            best = (least * (group.len() - 1), group);
        }
    }
    best.1
}

/// What several blocks end with, written once.
struct Tail {
    nodes: Vec<Node>,
    list: Val,
    /// Variables that stand for a value of each block.
    holes: Vec<(Val, Vec<Val>)>,
}

/// A tail that has been taken out of its blocks.
struct Detached {
    /// It runs the tail and gives the list, and still lacks its subject.
    conditional: Node,
    /// For each end, how many nodes it loses and what it gives.
    given: Vec<(usize, Val)>,
    /// Each hole, and the part of the conditional's payload that fills it.
    filled: Vec<(Val, Val)>,
}

impl Tail {
    fn longest(builder: &mut Builder, uses: &[u32], ends: &[End], first_local: Val) -> Option<Tail> {
        let is_common = |back: &usize| {
            let mut nodes = ends.iter().map(|end| end.block.nodes.iter().rev().nth(*back));
            let model = nodes.next().flatten();
            nodes.all(|node| node.zip(model).is_some_and(|(node, model)| node.acts_like(model)))
        };
        let common = (0..LONGEST_TAIL).take_while(is_common).count();
        (1..=common).rev().find_map(|length| Tail::of(builder, uses, ends, length, first_local))
    }

    fn of(builder: &mut Builder, uses: &[u32], ends: &[End], length: usize, first_local: Val) -> Option<Tail> {
        let tails: Vec<&[Node]> = ends.iter().map(|end| &end.block.nodes[end.block.nodes.len() - length..]).collect();
        let first_moved: Vec<Val> = tails.iter().filter_map(|tail| tail.iter().map(first_bound).min()).collect();
        let stays = |val: &Val, limit: Val| builder.values[*val].newest < limit;
        let failures = tails[0].iter().flat_map(|node| &node.blocks).flat_map(|block| &block.nodes);
        let is_movable =
            failures.flat_map(|node| &node.inputs).all(|input| stays(input, first_local) && !builder.is_linear(*input))
                && ends.iter().zip(&first_moved).all(|(end, &limit)| {
                    end.block.results().iter().filter(|result| !stays(result, limit)).eq([&end.list])
                });
        if !is_movable {
            return None;
        }
        let mut unifier =
            Unifier { builder, uses, first_local, first_moved, known: FxHashMap::default(), holes: Vec::new() };
        let mut nodes = tails[0].to_vec();
        for (position, node) in nodes.iter_mut().enumerate() {
            tails[1..].iter().for_each(|tail| node.absorb(&tail[position], &unifier.builder.tables.origins));
            for (index, input) in node.inputs.iter_mut().enumerate() {
                *input = unifier.unify(tails.iter().map(|tail| tail[position].inputs[index]).collect(), true)?;
            }
            for (index, &output) in node.outputs.iter().enumerate() {
                unifier.known.insert(tails.iter().map(|tail| tail[position].outputs[index]).collect(), output);
            }
        }
        let list = unifier.unify(ends.iter().map(|end| end.list).collect(), true)?;
        // An arm must not do dear work that the source does only after a check in the tail.
        let (values, tables) = (&unifier.builder.values, &*unifier.builder.tables);
        let keeps_order = ends.iter().zip(&tails).enumerate().all(|(index, (end, tail))| {
            let paid_at = unifier.holes.iter().map(|(_, vals)| values[vals[index]].paid_at).fold(end.paid_at, u32::max);
            first_check(tail, tables).is_none_or(|check| paid_at <= check)
        });
        (keeps_order && unifier.holes.len() <= MOST_HOLES).then_some(Tail { nodes, list, holes: unifier.holes })
    }

    /// The ends give an `option` if those outside the `group` all give the empty list, and else an `or`.
    fn detach(self, builder: &mut Builder, ends: &[End], group: &[usize], output: Val) -> Detached {
        let variables: Vec<Val> = self.holes.iter().map(|(hole, _)| *hole).collect();
        let holes = builder.comb(&variables);
        let (operands_type, list_type) = (builder.ty(holes), builder.ty(output));
        let operands = builder.var(operands_type);
        let filled = variables.iter().copied().zip(builder.members(operands, variables.len())).collect();
        let nothing = builder.empty(list_type);
        let is_optional = (0..ends.len()).all(|index| group.contains(&index) || ends[index].list == nothing);
        let [operands_type, list_type] = [operands_type, list_type].map(|ty| builder.tables.types.get(ty).clone());
        let variant = if is_optional { Type::option(operands_type) } else { Type::or(list_type, operands_type) };
        let given =
            ends.iter().enumerate().map(|(index, end)| match group.iter().position(|member| *member == index) {
                Some(place) => {
                    let operands = builder.comb(&self.holes.iter().map(|(_, vals)| vals[place]).collect::<Vec<_>>());
                    (self.nodes.len(), builder.inject(&variant, Side::Right, operands))
                }
                None => (0, builder.inject(&variant, Side::Left, end.list)),
            });
        let given = given.collect();
        let (prim, params) = if is_optional {
            (Prim::IF_NONE, Vec::new())
        } else {
            (Prim::IF_LEFT, builder.vars(&[builder.ty(output)]))
        };
        let results = Some(vec![params.first().copied().unwrap_or(nothing)]);
        let blocks = vec![
            Block { params, nodes: Vec::new(), results },
            Block { params: vec![operands], nodes: self.nodes, results: Some(vec![self.list]) },
        ];
        let (kind, origin) = (Kind::Branch(prim), builder.origin);
        let conditional = Node { id: 0, kind, inputs: Vec::new(), outputs: vec![output], blocks, origin };
        Detached { conditional, given, filled }
    }
}

/// Makes one value of a value from each block.
struct Unifier<'a, 't> {
    builder: &'a mut Builder<'t>,
    uses: &'a [u32],
    /// Variables from this one on are bound in the arms.
    first_local: Val,
    /// In each block, variables from this one on are bound by the tail.
    first_moved: Vec<Val>,
    known: FxHashMap<Vec<Val>, Val>,
    holes: Vec<(Val, Vec<Val>)>,
}

impl Unifier<'_, '_> {
    /// `user_leaves_arms` says that nothing in the arms still needs what uses these values.
    fn unify(&mut self, vals: Vec<Val>, user_leaves_arms: bool) -> Option<Val> {
        if let Some(&known) = self.known.get(&vals) {
            return Some(known);
        }
        let (values, types) = (&self.builder.values, &self.builder.tables.types);
        let model = values[vals[0]];
        // An arm that does not end like this may have consumed a ticket.
        if types.is_linear(model.ty) || vals.iter().any(|val| values[*val].ty != model.ty) {
            return None;
        }
        let is_outer = |vals: &[Val]| vals.iter().all(|val| *val == vals[0] && values[*val].newest < self.first_local);
        if is_outer(&vals) {
            return Some(vals[0]);
        }
        // Dear work must not be done both in an arm and after it.
        let leaves_arms = user_leaves_arms && vals.iter().all(|val| self.uses[val.index()] == 1);
        let is_alike = (leaves_arms || !model.is_dear()) && vals.iter().all(|val| values.are_alike(*val, vals[0]));
        let count = if is_alike { model.def.args().len() } else { 0 };
        let args: Vec<Vec<Val>> =
            (0..count).map(|index| vals.iter().map(|val| values[*val].def.args()[index]).collect()).collect();
        let is_forced = vals.iter().zip(&self.first_moved).any(|(val, first)| values[*val].newest >= *first);
        let narrows = match args.iter().filter(|arg| !is_outer(arg)).count() {
            0 => model.is_dear(),
            1 => matches!(model.def, Def::Apply(..)),
            _ => false,
        };
        let slot = self.known.len();
        let value = if is_alike && (is_forced || narrows) {
            // Counts the visit before going deeper, so that a long chain stops early.
            self.known.insert(vals.clone(), vals[0]);
            let unified = model
                .def
                .args()
                .try_map(|index, _| (slot < MOST_VISITED).then(|| self.unify(args[index].clone(), leaves_arms))?)?;
            let like = vals
                .iter()
                .fold(model, |like, val| like.merged(self.builder.values[*val], &self.builder.tables.origins));
            self.builder.remake(model.def.with_args(unified), like)
        } else if is_forced || types.get(model.ty).size() > LARGEST_HOLE {
            return None;
        } else {
            let hole = self.builder.var(model.ty);
            self.holes.push((hole, vals.clone()));
            hole
        };
        self.known.insert(vals, value);
        Some(value)
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    const PAY: &str = r#"CONTRACT unit; IF_NONE { PUSH string "no such account"; FAILWITH } {}; SWAP; UNIT;
        TRANSFER_TOKENS; NIL operation; SWAP; CONS"#;

    fn with_second_entrypoint(second: &str) -> String {
        let first = format!("BALANCE; SWAP; {PAY}");
        let third = format!("SENDER; {PAY}");
        let code = format!("IF_LEFT {{ {first} }} {{ IF_LEFT {{ {second} }} {{ {third} }} }}; PAIR");
        optimised(&["or address (or nat mutez)", "nat"], &code)
    }

    #[test]
    fn entrypoints_that_pay_share_the_payment() {
        let code = with_second_entrypoint("ADD; NIL operation");
        assert_eq!((code.matches("TRANSFER_TOKENS").count(), code.matches("SOME").count()), (1, 2), "{code}");
    }

    #[test]
    fn another_entrypoint_keeps_its_own_operations() {
        let code = with_second_entrypoint("DROP; PUSH (lambda unit (list operation)) { FAILWITH }; UNIT; EXEC");
        assert!(code.contains("EXEC; LEFT") && code.matches("TRANSFER_TOKENS").count() == 1, "{code}");
    }
}
