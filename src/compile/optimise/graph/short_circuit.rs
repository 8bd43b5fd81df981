//! Short-circuit evaluation: tests the first operand of an `and` or an `or` before it computes the others, where those
//! are dear and a loop would compute them in every turn. A conditional takes more bytes than `OR`, so it is not done
//! elsewhere.
//!
//! ```text
//! A; B; OR; IF { X } { Y }      becomes      A; IF { PUSH bool True } { B }; IF { X } { Y }
//! ```
//!
//! The operands are pure, so leaving one out shows only in gas. [Jump threading](super::jump_threading) then removes the
//! constant.

use super::builder::Builder;
use super::renumber::renumber;
use super::{Block, Graph, Kind, Node, Val};
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::operators::Tables;
use crate::michelson::{Prim, grow};

/// The fewest dear instructions that are worth a conditional. A read of a big map is worth one by itself.
const LEAST_SPARED: usize = 2;

/// The most values of one condition that are looked at.
const MOST_VISITED: usize = 64;

pub fn short_circuit(graph: Graph, tables: &mut Tables) -> Graph {
    let (uses, Graph { values, mut body }) = (graph.use_counts(), graph);
    let mut pass = Pass { builder: Builder::new(tables, values), uses, has_changed: false };
    pass.block(&mut body, false);
    let graph = Graph { values: pass.builder.values, body };
    if pass.has_changed { renumber(graph, &[]) } else { graph }
}

struct Pass<'t> {
    builder: Builder<'t>,
    uses: Vec<u32>,
    has_changed: bool,
}

impl Pass<'_> {
    fn block(&mut self, block: &mut Block, is_in_loop: bool) {
        for mut node in std::mem::take(&mut block.nodes) {
            let repeats = is_in_loop || matches!(node.kind, Kind::Loop(_));
            node.blocks.iter_mut().for_each(|inner| grow(|| self.block(inner, repeats && inner.results.is_some())));
            if is_in_loop && let Some((decisive, operands)) = self.operands(&node) {
                self.builder.work_for(&node);
                node.inputs[0] = self.lazily(decisive, &operands, &mut block.nodes);
                self.has_changed = true;
            }
            block.nodes.push(node);
        }
    }

    fn is_private(&self, val: Val) -> bool {
        self.uses.get(val.index()) == Some(&1)
    }

    /// Of the `and` or the `or` that a node tests, in the order of the source, with the value that decides it.
    fn operands(&self, node: &Node) -> Option<(Arm, Vec<Val>)> {
        let (prim, _) = self.builder.applied(*node.inputs.first()?)?;
        let decisive = Arm::of_truth(prim == Prim::OR);
        // Sparing work only on the way to a failure is not worth a byte.
        let is_worth_it = [Kind::Branch(Prim::IF), Kind::Guard(Prim::IF, decisive)].contains(&node.kind);
        (is_worth_it && matches!(prim, Prim::AND | Prim::OR)).then_some(())?;
        let (mut operands, mut pending) = (Vec::new(), vec![node.inputs[0]]);
        while let Some(val) = pending.pop() {
            match self.builder.applied(val) {
                Some((inner, args)) if inner == prim && self.is_private(val) && operands.len() < MOST_VISITED => {
                    pending.extend(args.iter());
                }
                _ => operands.push(val),
            }
        }
        operands.sort_by_key(|&val| (self.builder.values[val].paid_at, val));
        self.spares_enough(&operands[1..]).then_some((decisive, operands))
    }

    /// Counts only the dear values that nothing else needs.
    fn spares_enough(&self, operands: &[Val]) -> bool {
        let (mut pending, mut spared) = (operands.to_vec(), 0);
        for _ in 0..MOST_VISITED {
            let Some(val) = pending.pop() else { break };
            let (info, args) = (self.builder.values[val], self.builder.values[val].def.args());
            if self.is_private(val) {
                let reads_chain = args.iter().any(|&arg| self.builder.head(arg) == Prim::big_map);
                spared += usize::from(info.is_dear()) * if reads_chain { LEAST_SPARED } else { 1 };
                pending.extend(args.iter());
            }
        }
        spared >= LEAST_SPARED
    }

    /// Gives the value of the whole, and adds the conditional for it to `nodes`.
    fn lazily(&mut self, decisive: Arm, operands: &[Val], nodes: &mut Vec<Node>) -> Val {
        let (first, rest) = (operands[0], &operands[1..]);
        if !self.spares_enough(rest) {
            let prim = if decisive == Arm::TRUE { Prim::OR } else { Prim::AND };
            return rest.iter().fold(first, |all, &next| self.builder.plain(prim, [next, all], Prim::bool));
        }
        let mut blocks = vec![Block::default(), Block::default()];
        let (arms, undecided) = (blocks.as_mut_slice(), decisive.other());
        arms[decisive].results = Some(vec![self.builder.truth(decisive == Arm::TRUE)]);
        arms[undecided].results = Some(vec![grow(|| self.lazily(decisive, rest, &mut arms[undecided].nodes))]);
        let (output, Builder { id, origin, .. }) = (self.builder.var(self.builder.ty(first)), &self.builder);
        let (kind, inputs, outputs) = (Kind::Branch(Prim::IF), vec![first], vec![output]);
        nodes.push(Node { id: *id, kind, inputs, outputs, blocks, origin: *origin });
        output
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    /// Whether the string on top is one of three.
    const IS_KNOWN: &str = r#"DUP; PUSH string "a"; COMPARE; EQ; DUP 2; PUSH string "b"; COMPARE; EQ; OR;
        SWAP; PUSH string "c"; COMPARE; EQ; OR"#;

    #[test]
    fn a_loop_compares_no_further_once_a_check_has_passed() {
        let code = optimised(&["list string", "nat"], &format!("ITER {{ {IS_KNOWN}; IF {{}} {{ UNIT; FAILWITH }} }}"));
        let (before, after) = code.split_once("IF {").unwrap();
        assert_eq!([before, after].map(|part| part.matches("COMPARE").count()), [1, 2], "{code}");
        assert!(!code.contains("PUSH bool"), "{code}");
    }

    #[test]
    fn outside_a_loop_or_before_a_failure_the_shorter_form_stays() {
        let once = optimised(&["string", "nat"], &format!("{IS_KNOWN}; IF {{}} {{ UNIT; FAILWITH }}"));
        let failing =
            optimised(&["list string", "nat"], &format!("ITER {{ {IS_KNOWN}; IF {{ UNIT; FAILWITH }} {{}} }}"));
        assert!(!once.contains("IF {") && !failing.contains("IF {"), "{once}\n{failing}");
    }
}
