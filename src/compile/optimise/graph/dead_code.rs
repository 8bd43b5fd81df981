//! Dead code elimination: removes the nodes, the outputs of conditionals and the state of loops that neither a result
//! nor an effect needs. A pure value needs no removing, as it is only ever computed for a user.
//!
//! ```text
//! DUP; DIG 2; ITER { ADD }; DROP      becomes      SWAP; DROP
//! ```
//!
//! It marks what the results need, and what that needs, and so on. Whatever may fail, draws a nonce or may never end is
//! marked from the start, so what goes could not have shown in the outcome.

use super::{Block, Graph, Kind, Node, Val};
use crate::compile::optimise::operators::{Purity, Tables};
use crate::michelson::{Prim, grow};

pub fn remove_dead_code(mut graph: Graph, tables: &Tables) -> Graph {
    let count = graph.values.count();
    let mut needs = Needs { tables, last: vec![None; count], edges: Vec::new(), pending: Vec::new() };
    needs.block(&graph.body, None);
    needs.pending.extend(graph.body.results().iter().map(|result| result.index()));
    let mut live = vec![false; needs.last.len()];
    while let Some(item) = needs.pending.pop() {
        if std::mem::replace(&mut live[item], true) {
            continue;
        }
        if item < count {
            needs.pending.extend(graph.values[Val(item as u32)].def.args().iter().map(|arg| arg.index()));
        }
        let edges = std::iter::successors(needs.last[item], |&edge| needs.edges[edge as usize].1);
        needs.pending.extend(edges.map(|edge| needs.edges[edge as usize].0));
    }
    prune(&mut graph.body, &live, &mut live[count..].iter().copied());
    graph
}

/// What needs what. The items are the values, then the nodes in the order of a walk.
struct Needs<'a> {
    tables: &'a Tables,
    /// For each item, the head of its list in `edges`.
    last: Vec<Option<u32>>,
    edges: Vec<(usize, Option<u32>)>,
    pending: Vec<usize>,
}

impl Needs<'_> {
    fn add(&mut self, item: usize, needed: usize) {
        self.edges.push((needed, self.last[item].replace(self.edges.len() as u32)));
    }

    fn block(&mut self, block: &Block, parent: Option<usize>) {
        for node in &block.nodes {
            let item = self.last.len();
            self.last.push(None);
            parent.into_iter().for_each(|parent| self.add(item, parent));
            node.outputs.iter().for_each(|output| self.add(output.index(), item));
            if self.node(node, item) {
                self.pending.push(item);
            }
            node.blocks.iter().for_each(|inner| grow(|| self.block(inner, Some(item))));
        }
    }

    /// Gives whether the node has an effect of its own. One inside it keeps it alive as well.
    fn node(&mut self, node: &Node, item: usize) -> bool {
        let always_needed = if let Kind::Loop(_) = node.kind { &node.inputs[..1] } else { &node.inputs[..] };
        always_needed.iter().for_each(|input| self.add(item, input.index()));
        match node.kind {
            Kind::Apply(operator) => return self.tables.operator(operator).purity != Purity::Pinned,
            Kind::Guard(..) => {}
            Kind::Branch(_) => {
                for (output, result) in node.blocks.iter().flat_map(|arm| node.outputs.iter().zip(arm.results())) {
                    self.add(output.index(), result.index());
                }
            }
            Kind::Loop(prim) => {
                let (leading, results) = node.around_state(node.blocks[0].results());
                leading.iter().for_each(|result| self.add(item, result.index()));
                let (params, outputs) =
                    (node.around_state(&node.blocks[0].params).1, node.around_state(&node.outputs).1);
                for (index, param) in params.iter().enumerate() {
                    self.add(outputs[index].index(), param.index());
                    let sources = [node.inputs.get(index + 1), results.get(index)];
                    sources.into_iter().flatten().for_each(|source| self.add(param.index(), source.index()));
                }
                // These may never end.
                return matches!(prim, Prim::LOOP | Prim::LOOP_LEFT);
            }
        }
        false
    }
}

fn prune(block: &mut Block, live: &[bool], live_nodes: &mut impl Iterator<Item = bool>) {
    block.nodes.retain_mut(|node| {
        let is_live = live_nodes.next() == Some(true);
        node.blocks.iter_mut().for_each(|inner| grow(|| prune(inner, live, live_nodes)));
        let deciding = match node.kind {
            Kind::Branch(_) => &node.outputs[..],
            Kind::Loop(_) => node.around_state(&node.blocks[0].params).1,
            _ => return is_live,
        };
        let kept: Vec<bool> = deciding.iter().map(|val| live[val.index()]).collect();
        let keep_last = |vals: &mut Vec<Val>| {
            let mut flags = std::iter::repeat_n(&true, vals.len().saturating_sub(kept.len())).chain(&kept);
            vals.retain(|_| flags.next() == Some(&true));
        };
        keep_last(&mut node.outputs);
        node.blocks.iter_mut().filter_map(|inner| inner.results.as_mut()).for_each(keep_last);
        if let Kind::Loop(_) = node.kind {
            keep_last(&mut node.inputs);
            keep_last(&mut node.blocks[0].params);
        }
        is_live
    });
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn unused_work_goes() {
        assert_eq!(optimised(&["nat", "list nat"], "DUP; DUP; MUL; DIG 2; ITER { ADD }; DROP"), "SWAP; DROP");
    }

    #[test]
    fn what_may_fail_stays() {
        assert_eq!(optimised(&["nat", "nat"], "LSL; DROP; UNIT"), "LSL; DROP; UNIT");
        assert_eq!(optimised(&["nat", "nat"], "LSR; DROP; UNIT"), "LSR; DROP; UNIT");
        assert_eq!(optimised(&["mutez", "nat"], "MUL; DROP; UNIT"), "MUL; DROP; UNIT");
        assert_eq!(optimised(&["lambda unit unit"], "UNIT; EXEC; DROP; UNIT"), "UNIT; EXEC; DROP; UNIT");
    }

    #[test]
    fn an_unused_operation_still_takes_its_nonce() {
        assert_eq!(optimised(&["nat"], "EMIT nat; DROP; UNIT"), "EMIT nat; DROP; UNIT");
    }

    #[test]
    fn a_loop_that_may_not_end_stays() {
        assert_eq!(optimised(&["bool"], "LOOP { PUSH bool True }; UNIT"), "LOOP { PUSH bool True }; UNIT");
    }
}
