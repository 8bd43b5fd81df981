//! The value graph, and the passes over it.
//!
//! A pure value belongs to no block: it exists once, and is computed wherever it turns out to be needed. What has an
//! effect, or decides which way control goes, is a node in a block, in the order of the source. A block is in SSA form,
//! with parameters and results in place of φ-functions. [`verify`] states the invariants and checks them.
//!
//! ```text
//! block (v0)
//!   v1 = GET 1 (v0)                      a pure value, printed before its first use
//!   v3 = guard IF_NONE is Some (v1)      a node, with the block that runs otherwise
//!     block
//!       v2 = UNIT
//!       do FAILWITH (v2)
//!   give (v3)
//! ```

mod builder;
pub mod dead_code;
pub mod defer;
pub mod factor;
pub mod idioms;
pub mod inline;
pub mod jump_threading;
pub mod print;
mod renumber;
pub mod short_circuit;
pub mod simplify;
mod values;
pub mod verify;

use super::arm::Arm;
use super::operators::{OperatorId, Tables};
use crate::compile::ir::Origin;
use crate::compile::origins::Origins;
use crate::michelson::Prim;
pub use values::{Args, Def, Info, StepId, Val, Values};

/// The body of a script, a view or a lambda. It gives one result.
#[derive(Clone)]
pub struct Graph {
    pub values: Values,
    pub body: Block,
}

/// The values that a piece of code gives; `None` if it always fails.
pub type Results = Option<Vec<Val>>;

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub params: Vec<Val>,
    pub nodes: Vec<Node>,
    pub results: Results,
}

#[derive(Clone, Debug)]
pub struct Node {
    /// The same in every version of the graph, so that a choice about the node can be kept.
    pub id: StepId,
    pub kind: Kind,
    pub inputs: Vec<Val>,
    pub outputs: Vec<Val>,
    pub blocks: Vec<Block>,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Apply(OperatorId),
    /// A check: a conditional that goes on only in this arm, with its payload as outputs. Its block is the other arm.
    Guard(Prim, Arm),
    /// A conditional with two blocks that both return.
    Branch(Prim),
    /// The inputs after the first are its state, as are the last so many parameters, results and outputs.
    Loop(Prim),
}

impl Block {
    pub fn results(&self) -> &[Val] {
        self.results.as_deref().unwrap_or_default()
    }

    /// Whether two blocks of one graph are known to fail in the same way.
    pub fn fails_like(&self, other: &Block) -> bool {
        let same = |(a, b): (&Node, &Node)| a.kind == b.kind && a.inputs == b.inputs && a.blocks.is_empty();
        self.nodes.len() == other.nodes.len() && self.nodes.iter().zip(&other.nodes).all(same)
    }
}

impl Node {
    /// Of a branch.
    pub fn arm(&self, arm: Arm) -> &Block {
        &self.blocks.as_slice()[arm]
    }

    /// Whether two nodes without a choice of blocks do the same, given the same inputs.
    pub fn acts_like(&self, other: &Node) -> bool {
        self.kind == other.kind
            && self.inputs.len() == other.inputs.len()
            && match self.kind {
                Kind::Apply(_) => true,
                Kind::Guard(..) => self.blocks[0].fails_like(&other.blocks[0]),
                Kind::Branch(_) | Kind::Loop(_) => false,
            }
    }

    /// Lets it also stand for a node that acts like it.
    pub fn absorb(&mut self, twin: &Node, origins: &Origins) {
        // What either path pays for after its own node must not seem paid for by this one.
        self.id = self.id.min(twin.id);
        self.origin = origins.merge(self.origin, twin.origin);
        for (failure, twin) in self.blocks.iter_mut().zip(&twin.blocks) {
            failure.nodes.iter_mut().zip(&twin.nodes).for_each(|(node, twin)| node.absorb(twin, origins));
        }
    }

    /// Splits the parameters, results or outputs of a loop into what comes before its state, and its state.
    pub fn around_state<'v>(&self, vals: &'v [Val]) -> (&'v [Val], &'v [Val]) {
        vals.split_at(vals.len().saturating_sub(self.inputs.len() - 1))
    }
}

/// The first of these nodes, none of which is a branch or a loop, that may fail.
fn first_check(nodes: &[Node], tables: &Tables) -> Option<StepId> {
    let may_fail = |node: &&Node| !matches!(node.kind, Kind::Apply(operator) if !tables.operator(operator).may_fail());
    nodes.iter().find(may_fail).map(|node| node.id)
}

impl Graph {
    /// For each value, how often nodes, results and live values name it.
    pub fn use_counts(&self) -> Vec<u32> {
        let (mut uses, mut pending) = (vec![0; self.values.count()], vec![&self.body]);
        while let Some(block) = pending.pop() {
            let inputs = block.nodes.iter().flat_map(|node| &node.inputs);
            inputs.chain(block.results()).for_each(|val| uses[val.index()] += 1);
            pending.extend(block.nodes.iter().flat_map(|node| &node.blocks));
        }
        for val in self.values.ids().rev() {
            if uses[val.index()] > 0 {
                self.values[val].def.args().iter().for_each(|arg| uses[arg.index()] += 1);
            }
        }
        uses
    }
}
