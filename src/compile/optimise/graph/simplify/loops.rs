//! Narrows the state of loops: a record is carried as its fields, and what no turn changes is not carried at all.
//!
//! ```text
//! PAIR; SWAP; ITER { SWAP; UNPAIR; DIG 2; ADD; PAIR }; UNPAIR      becomes      DIG 2; ITER { ADD }
//! ```
//!
//! A pair is no more than its two members. A part of the state that each turn gives back as it got it has, by induction,
//! its initial value in every turn and after the last.

use crate::compile::optimise::choices::{Choices, Question};
use crate::compile::optimise::graph::builder::Builder;
use crate::compile::optimise::graph::{Block, Graph, Kind, Node, Val};
use crate::compile::types::Ty;
use crate::michelson::{Prim, grow};

/// A record with a larger type than this is carried whole.
const LARGEST_SPLIT: usize = 120;

/// What is known of the loops of an old graph.
pub struct Loops {
    /// For each value, whether it is a loop's parameter that every turn passes on as it is.
    is_invariant: Vec<bool>,
}

impl Loops {
    pub fn of(graph: &Graph) -> Loops {
        let mut equal: Vec<Val> = graph.values.ids().collect();
        find_equal(&graph.body, &mut equal);
        Loops { is_invariant: graph.values.ids().map(|val| equal[val.index()] != val).collect() }
    }

    /// How an old loop with these new inputs carries its state. Records are taken apart only if there are `choices`.
    pub fn state(&self, node: &Node, inputs: &[Val], builder: &Builder, mut choices: Option<&mut Choices>) -> State {
        let carried = |(param, &initial): (&Val, &Val)| {
            let ty = builder.ty(initial);
            if self.is_invariant[param.index()] {
                Carried::Unchanged(initial)
            } else if builder.head(initial) == Prim::pair
                && builder.tables.types.get(ty).size() <= LARGEST_SPLIT
                && choices.as_mut().is_some_and(|choices| choices.choose_shared(Question::SplitState, node.id, true))
            {
                Carried::Fields(ty)
            } else {
                Carried::Whole
            }
        };
        State(node.around_state(&node.blocks[0].params).1.iter().zip(&inputs[1..]).map(carried).collect())
    }
}

/// Whether a loop is over a collection that is known to be empty.
pub fn has_no_turn(builder: &Builder, prim: Prim, subject: Val) -> bool {
    prim == Prim::ITER && matches!(builder.applied(subject), Some((Prim::NIL | Prim::EMPTY_SET | Prim::EMPTY_MAP, _)))
}

/// Points each output that merely passes on an outer value at that value.
fn find_equal(block: &Block, equal: &mut [Val]) {
    for node in &block.nodes {
        node.blocks.iter().for_each(|inner| grow(|| find_equal(inner, equal)));
        match (node.kind, &node.blocks[..]) {
            (Kind::Branch(_), [first, second]) => {
                for ((output, a), b) in node.outputs.iter().zip(first.results()).zip(second.results()) {
                    if equal[a.index()] == equal[b.index()] {
                        equal[output.index()] = equal[a.index()];
                    }
                }
            }
            (Kind::Loop(_), [body]) => {
                let [params, results, outputs] =
                    [&body.params, body.results(), &node.outputs].map(|v| node.around_state(v).1);
                for (index, &param) in params.iter().enumerate() {
                    if results.get(index).is_none_or(|result| equal[result.index()] == param) {
                        let initial = equal[node.inputs[index + 1].index()];
                        (equal[param.index()], equal[outputs[index].index()]) = (initial, initial);
                    }
                }
            }
            _ => {}
        }
    }
}

/// How one value of a loop's state gets from turn to turn.
#[derive(Clone, Copy)]
enum Carried {
    Unchanged(Val),
    Whole,
    Fields(Ty),
}

/// How each value of an old loop's state is carried in the new.
pub struct State(Vec<Carried>);

impl State {
    /// Replaces the old state at the end of `values` by the new.
    pub fn narrowed(&self, builder: &mut Builder, values: &[Val]) -> Vec<Val> {
        let (leading, values) = values.split_at(values.len() - self.0.len());
        let mut carried = leading.to_vec();
        for (how, &value) in self.0.iter().zip(values) {
            let mut pending = vec![value];
            while let Some(value) = pending.pop() {
                match how {
                    Carried::Unchanged(_) => {}
                    Carried::Fields(_) if builder.head(value) == Prim::pair => {
                        pending.extend([builder.part(value, 2), builder.part(value, 1)]);
                    }
                    _ => carried.push(value),
                }
            }
        }
        carried
    }

    /// Replaces the new state, which follows the first `leading` values, by the old.
    pub fn widened(&self, builder: &mut Builder, values: &[Val], leading: usize) -> Vec<Val> {
        fn record(builder: &mut Builder, ty: Ty, fields: &mut impl Iterator<Item = Val>) -> Option<Val> {
            let (Prim::pair, &[left, right]) = (builder.tables.types.prim(ty), builder.tables.types.arguments(ty))
            else {
                return fields.next();
            };
            let members = [record(builder, left, fields)?, record(builder, right, fields)?];
            Some(builder.comb(&members))
        }
        let mut carried = values[leading..].iter().copied();
        let old = self.0.iter().filter_map(|how| match *how {
            Carried::Unchanged(value) => Some(value),
            Carried::Whole => carried.next(),
            Carried::Fields(ty) => record(builder, ty, &mut carried),
        });
        values[..leading].iter().copied().chain(old).collect()
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn only_the_fields_that_change_are_carried() {
        assert_eq!(
            optimised(
                &["list nat", "nat", "nat"],
                "DUG 2; PAIR; SWAP; ITER { SWAP; UNPAIR; DIG 2; ADD; PAIR }; UNPAIR; SUB"
            ),
            "ITER { ADD }; SUB"
        );
    }

    #[test]
    fn a_loop_over_nothing_goes() {
        assert_eq!(optimised(&["nat"], "NIL nat; ITER { FAILWITH }"), "");
    }
}
