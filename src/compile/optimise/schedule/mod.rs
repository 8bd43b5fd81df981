//! Scheduling: from a graph to a listing. The nodes keep their order, and each pure value is written out when something
//! first needs it, so that it is on top of the stack at that moment.
//!
//! ```text
//! block (v0)                        block (r0)
//!   v1 = GET 1 (v0)                   r1, r2 = UNPAIR (r0)
//!   v2 = GET 2 (v0)                   r3 = ADD (r2, r1)
//!   v3 = ADD (v2, v1)                 give (r3)
//!   give (v3)
//! ```
//!
//! A pure value gives the same result wherever its operands exist, so any place is sound. What limits the choice is gas:
//! [`placement`] finds the one block in which each dear value has to be computed.

mod fusion;
pub mod listing;
mod materialise;
pub mod placement;
mod records;
mod unpacking;
mod writer;

use super::arm::Arm;
use super::choices::{Choices, Question, WHOLE_ROUTINE};
use super::graph::{Block, Def, Graph, Kind, Node, Val};
use super::operators::Tables;
use crate::michelson::{Prim, grow};
use listing::{Action, BlockId, Listing, Operand, Register};
use materialise::Materialiser;
use placement::Placement;
pub use records::UnpackStorage;

pub fn schedule(graph: &Graph, placement: &Placement, tables: &mut Tables, choices: &mut Choices) -> Listing {
    let mut eager: Vec<Val> = Vec::new();
    if choices.choose_shared(Question::Eager, WHOLE_ROUTINE, false) {
        let is_computed = |val: &Val| matches!(graph.values[*val].def, Def::Apply(_, args) if !args.is_empty());
        eager.extend(graph.values.ids().filter(|val| placement.usage(*val).uses > 0).filter(is_computed));
        eager.sort_by_key(|val| graph.values[*val].newest);
    }
    let values = Materialiser::new(&graph.values, placement, tables, choices);
    let mut scheduler = Scheduler { graph, placement, values, eager };
    scheduler.block(&graph.body);
    scheduler.values.writer.listing
}

/// Walks the nodes, and has their operands materialised.
struct Scheduler<'a> {
    graph: &'a Graph,
    placement: &'a Placement,
    values: Materialiser<'a>,
    /// The values to compute as soon as they can be, ordered by the variable that they wait for.
    eager: Vec<Val>,
}

impl Scheduler<'_> {
    fn block(&mut self, block: &Block) -> BlockId {
        let id = self.values.writer.begin_block(&block.params);
        for (position, node) in block.nodes.iter().enumerate() {
            self.values.writer.write_before(Some(node));
            self.node(node);
            self.values.writer.write_before(block.nodes.get(position + 1));
            node.outputs.iter().for_each(|output| self.compute_eagerly(*output));
        }
        self.values.push_all(block.results());
        self.values.writer.end_block(block.results.as_ref().map(Vec::len));
        id
    }

    fn node(&mut self, node: &Node) {
        // The blocks come first, so that what they hoist does not get between the operands and their instruction.
        let mut blocks = [Listing::BODY; 2];
        for (id, block) in blocks.iter_mut().zip(&node.blocks) {
            *id = grow(|| self.block(block));
        }
        let first = self.values.writer.next_line();
        if self.fused_guard(node, blocks[0]).is_none() {
            let action = match node.kind {
                Kind::Apply(operator) => Action::Apply(operator),
                Kind::Guard(prim, passing) => Action::Guard(prim, passing, blocks[0]),
                Kind::Branch(prim) => Action::Branch(prim, blocks),
                Kind::Loop(prim) => Action::Loop(prim, blocks[0]),
            };
            self.values.push_all(&node.inputs);
            let outputs = self.values.writer.bind(&node.outputs);
            self.values.writer.node_line(action, node.inputs.len(), outputs, node);
        }
        self.values.writer.group_lines_from(first);
    }

    /// Computes the values that waited only for this variable.
    fn compute_eagerly(&mut self, var: Val) {
        let values = &self.graph.values;
        let first = self.eager.partition_point(|val| values[*val].newest < var);
        for &val in self.eager[first..].iter().take_while(|val| values[**val].newest == var) {
            let writer = &self.values.writer;
            if self.placement.usage(val).home == writer.block && writer.is_paid(val) && !self.values.is_linear(val) {
                self.values.demand(val);
            }
        }
    }

    /// Writes a check on `MEM` as one on what `GET_AND_UPDATE` found, if it can.
    fn fused_guard(&mut self, node: &Node, failure: BlockId) -> Option<()> {
        let (membership, passing) = fusion::checked_membership(node, &self.values.writer, self.values.tables)?;
        let old = self.values.read_with_write(membership)?;
        let writer = &mut self.values.writer;
        let content = self.values.tables.types.arguments(writer.listing.registers[old].ty)[0];
        let found = writer.register(content, membership.0);
        let outputs = if passing == Arm::SOME {
            found..found + 1
        } else {
            writer.listing.registers[found] =
                Register { block: failure, line: None, ..writer.listing.registers[found] };
            writer.listing.blocks[failure].params = found..found + 1;
            found..found
        };
        writer.pending.push(Operand::Reg(old));
        writer.node_line(Action::Guard(Prim::IF_NONE, passing, failure), 1, outputs, node);
        Some(())
    }
}
