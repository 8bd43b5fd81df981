//! Jump threading: moves a test of the `bool` that a conditional gives into its arms, if that lets an arm do without the
//! `bool`. That is how `a or b` is checked when `b` is only computed if need be.
//!
//! ```text
//! IF { PUSH bool True } { B }; IF {} { F }                      becomes      IF {} { B; IF {} { F } }
//! IF { PUSH bool False } { B }; IF {} { F }                     becomes      IF { F } {}; B; IF {} { F }
//! IF_LEFT { A; PUSH bool True } { PUSH bool False }; IF { X } { Y }      becomes      IF_LEFT { A; X } { Y }
//! ```
//!
//! The test comes straight after the conditional and nothing else uses the `bool`, so each path runs the same effects
//! in the same order. Each arm gets a copy of the test, and building the graph again decides those on a constant.

use rustc_hash::FxHashSet;

use super::renumber::renumber;
use super::{Block, Def, Graph, Kind, Node, Val, Values, simplify};
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::choices::Choices;
use crate::compile::optimise::operators::Tables;
use crate::michelson::{Prim, Value, grow};

/// The most nodes and values of a test that are looked at.
const MOST_VISITED: usize = 400;

pub fn thread_jumps(mut graph: Graph, tables: &mut Tables, choices: &mut Choices) -> Graph {
    let mut threader = Threader { uses: graph.use_counts(), values: &graph.values, tables, has_changed: false };
    threader.block(&mut graph.body);
    if threader.has_changed { simplify::merge(&renumber(graph, &[]), tables, choices) } else { graph }
}

struct Threader<'a> {
    uses: Vec<u32>,
    values: &'a Values,
    tables: &'a Tables,
    has_changed: bool,
}

impl Threader<'_> {
    fn block(&mut self, block: &mut Block) {
        for node in std::mem::take(&mut block.nodes) {
            match block.nodes.last_mut().and_then(|last| Some((self.tested(last, &node)?, last))) {
                Some((index, branch)) => self.thread(branch, index, node),
                None => block.nodes.push(node),
            }
        }
        block.nodes.iter_mut().flat_map(|node| &mut node.blocks).for_each(|inner| grow(|| self.block(inner)));
    }

    /// The arm that `IF` takes on a constant.
    fn known(&self, val: Val) -> Option<Arm> {
        let Def::Apply(operator, _) = self.values[val].def else { return None };
        let Some(Value::Bool(truth)) = self.tables.operator(operator).value else { return None };
        Some(Arm::of_truth(truth))
    }

    /// Which output of the conditional is tested, if the test is to move into its arms.
    fn tested(&self, branch: &Node, test: &Node) -> Option<usize> {
        let (Kind::Branch(_), Kind::Guard(Prim::IF, _) | Kind::Branch(Prim::IF)) = (branch.kind, test.kind) else {
            return None;
        };
        let index = branch.outputs.iter().position(|output| *output == test.inputs[0])?;
        let is_worth_it = match (Arm::BOTH.map(|arm| self.known(branch.arm(arm).results()[index])), &test.blocks[..]) {
            ([Some(first), Some(second)], [_, _]) => first != second,
            ([None, None], _) | (_, [_, _]) => false,
            (_, failure) => matches!(failure[0].nodes[..], [Node { kind: Kind::Apply(_), .. }]),
        };
        (is_worth_it && self.uses[test.inputs[0].index()] == 1 && self.is_at_hand(branch, test)).then_some(index)
    }

    /// Whether the arms have all that the blocks of the test need. They may consume a ticket, and neither their outputs
    /// nor the dear values from between them and the test exist yet.
    fn is_at_hand(&self, branch: &Node, test: &Node) -> bool {
        let (mut blocks, mut needed, mut seen) = (Vec::from_iter(&test.blocks), Vec::new(), FxHashSet::default());
        for _ in 0..MOST_VISITED {
            if let Some(val) = needed.pop() {
                let info = self.values[val];
                let is_between = !info.is_paid_by(branch.id) && info.is_paid_by(test.id);
                if is_between || branch.outputs.contains(&val) || self.tables.types.is_linear(info.ty) {
                    break;
                }
                needed.extend(info.def.args().iter().filter(|arg| seen.insert(**arg)));
            } else if let Some(block) = blocks.pop() {
                needed.extend(block.nodes.iter().flat_map(|node| &node.inputs).chain(block.results()));
                blocks.extend(block.nodes.iter().flat_map(|node| &node.blocks));
            } else {
                return true;
            }
        }
        false
    }

    fn thread(&mut self, branch: &mut Node, index: usize, mut test: Node) {
        branch.outputs.remove(index);
        branch.outputs.extend(&test.outputs);
        for Block { nodes, results, .. } in &mut branch.blocks {
            let Some(results) = results else { continue };
            let subject = results.remove(index);
            match (test.kind, self.known(subject)) {
                (Kind::Branch(_), Some(arm)) => {
                    let taken = std::mem::take(&mut test.blocks.as_mut_slice()[arm]);
                    results.extend(taken.results());
                    nodes.extend(taken.nodes);
                }
                _ => nodes.push(Node { inputs: vec![subject], ..test.clone() }),
            }
        }
        self.has_changed = true;
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn a_check_moves_into_the_arm_that_can_fail_it() {
        let checked = |constant: &str, failure: &str| {
            let code = format!("IF_NONE {{ PUSH bool {constant} }} {{ GT }}; IF {{ {failure}; FAILWITH }} {{}}");
            optimised(&["option int", "nat"], &code)
        };
        assert_eq!(checked("False", "UNIT"), "IF_NONE {} { GT; LOOP { UNIT; FAILWITH } }");
        assert_eq!(checked("True", "UNIT"), "IF_NONE { UNIT; FAILWITH } {}; GT; LOOP { UNIT; FAILWITH }");
    }

    #[test]
    fn a_bool_that_only_says_which_arm_ran_is_not_built() {
        let code = "IF_LEFT { DROP; PUSH bool False } { EMIT nat; DROP; PUSH bool True }; IF { NEG } { NOT }";
        assert_eq!(optimised(&["or int nat", "int"], code), "IF_LEFT { DROP; NOT } { EMIT nat; DROP; NEG }");
        let checked = "IF_LEFT { DROP; PUSH bool False } { DROP; PUSH bool True }; IF {} { UNIT; FAILWITH }";
        assert_eq!(optimised(&["or int nat", "int"], checked), "LOOP_LEFT { UNIT; FAILWITH }; DROP");
    }

    #[test]
    fn a_failure_that_names_another_output_stays_outside() {
        let code = "IF_NONE { PUSH bool False } { DUP; DIG 2; ADD; SWAP; GT }; IF { FAILWITH } {}";
        assert!(optimised(&["option int", "int"], code).ends_with("}; LOOP { FAILWITH }"));
    }
}
