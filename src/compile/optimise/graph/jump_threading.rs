//! Jump threading: moves a check on what a conditional gives into one arm, if the other gives a constant that passes
//! it. That is how `a or b` is checked when `b` is only computed if need be.
//!
//! ```text
//! IF { PUSH bool True } { B }; IF {} { FAILWITH }      becomes      IF {} { B; IF {} { FAILWITH } }
//! ```
//!
//! The check comes straight after the conditional and nothing else uses the `bool`, so each path runs the same effects
//! in the same order.

use super::{Block, Def, Graph, Kind, Node, Val, Values};
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::operators::Tables;
use crate::michelson::{Prim, Value, grow};

pub fn thread_jumps(mut graph: Graph, tables: &Tables) -> Graph {
    Threader { uses: graph.use_counts(), values: &graph.values, tables }.block(&mut graph.body);
    graph
}

struct Threader<'a> {
    uses: Vec<u32>,
    values: &'a Values,
    tables: &'a Tables,
}

impl Threader<'_> {
    fn block(&self, block: &mut Block) {
        for mut node in std::mem::take(&mut block.nodes) {
            let Some((branch, (index, arm))) = block.nodes.last_mut().and_then(|last| {
                let place = self.place(last, &node)?;
                Some((last, place))
            }) else {
                block.nodes.push(node);
                continue;
            };
            branch.outputs.remove(index);
            node.inputs[0] = branch.arm(arm).results()[index];
            branch.blocks.as_mut_slice()[arm].nodes.push(node);
            for results in branch.blocks.iter_mut().flat_map(|arm| &mut arm.results) {
                results.remove(index);
            }
        }
        block.nodes.iter_mut().flat_map(|node| &mut node.blocks).for_each(|inner| grow(|| self.block(inner)));
    }

    /// Which output of the conditional is checked, and the arm that the check can move to.
    fn place(&self, branch: &Node, check: &Node) -> Option<(usize, Arm)> {
        let (Kind::Branch(_), Kind::Guard(Prim::IF, passing), [failure]) = (branch.kind, check.kind, &check.blocks[..])
        else {
            return None;
        };
        let index = branch.outputs.iter().position(|output| *output == check.inputs[0])?;
        // The arms may consume a ticket, and neither their outputs nor dear values from after them exist yet.
        let is_at_hand = |input: &Val| {
            let info = self.values[*input];
            info.newest < branch.outputs[0] && info.is_paid_by(branch.id) && !self.tables.types.is_linear(info.ty)
        };
        let [Node { kind: Kind::Apply(_), inputs, .. }] = &failure.nodes[..] else { return None };
        if self.uses[check.inputs[0].index()] > 1 || !inputs.iter().all(is_at_hand) {
            return None;
        }
        let passes = |arm: &Arm| {
            matches!(self.values[branch.arm(*arm).results()[index]].def,
                Def::Apply(operator, _) if self.tables.operator(operator).value == Some(Value::Bool(passing == Arm::TRUE)))
        };
        Arm::BOTH.into_iter().find(passes).map(|known| (index, known.other()))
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
        assert_eq!(checked("True", "UNIT"), "IF_NONE { PUSH bool True } { GT }; LOOP { UNIT; FAILWITH }");
    }

    #[test]
    fn a_failure_that_names_another_output_stays_outside() {
        let code = "IF_NONE { PUSH bool False } { DUP; DIG 2; ADD; SWAP; GT }; IF { FAILWITH } {}";
        assert!(optimised(&["option int", "int"], code).ends_with("}; LOOP { FAILWITH }"));
    }
}
