//! Rebuilds a graph, so that all that the builder folds is folded again with what has been found since, and reshapes
//! its conditionals and loops on the way.

use super::build::{Builder, Host, Outcome, conditional};
use super::choices::Choices;
use super::codes::Tables;
use super::dead::remove_dead;
use super::graph::{Args, Block, Graph, Kind, Node, Val, Values};
use super::presence::Test;
use super::{guards, joins, loops};
use crate::compile::types::Ty;
use crate::michelson::{Prim, grow};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Round {
    /// Takes apart the records that pass through joins and loops, which shows the fields that do not change.
    Split,
    /// Moves out of the arms of each conditional what both begin or end with, and merges checks.
    Merge,
}

pub fn simplify(graph: &Graph, tables: &mut Tables, choices: &mut Choices, round: Round) -> Graph {
    let mut rewriter = Rewriter {
        old: &graph.values,
        graph,
        old_uses: None,
        first_dear_user: None,
        builder: Builder::new(tables, graph.values.count()),
        choices,
        round,
        new: vec![None; graph.values.count()],
        rewritten: Vec::new(),
        unchanging: loops::unchanging_state(graph),
        dispatches: true,
        has_assumed: false,
    };
    let params = rewriter.builder.vars(&rewriter.old_types(&graph.body.params));
    let results = rewriter.block(&graph.body, &params, 0);
    let mut graph = rewriter.builder.finish(params, results);
    remove_dead(&mut graph, tables);
    graph
}

pub struct Rewriter<'a, 't> {
    pub old: &'a Values,
    pub graph: &'a Graph,
    /// For each old value, its uses, and the first step that computes a dear value of it. Few graphs need them.
    pub old_uses: Option<Vec<u32>>,
    pub first_dear_user: Option<Vec<u32>>,
    pub builder: Builder<'t>,
    pub choices: &'a mut Choices,
    pub round: Round,
    /// What each old value has become.
    pub new: Vec<Option<Val>>,
    /// The old values that have been rewritten, in order.
    pub rewritten: Vec<Val>,
    /// For each old value, whether it is a loop's parameter that is the same in every turn.
    pub unchanging: Vec<bool>,
    /// Whether an `IF_LEFT` here chooses among entrypoints, rather than being part of one.
    pub dispatches: bool,
    /// Whether an old value stands for something that exists only in the current block.
    pub has_assumed: bool,
}

impl<'t> Host<'t> for Rewriter<'_, 't> {
    fn builder(&mut self) -> &mut Builder<'t> {
        &mut self.builder
    }
}

impl Rewriter<'_, '_> {
    pub fn old_types(&self, vals: &[Val]) -> Vec<Ty> {
        vals.iter().map(|val| self.old[*val].ty).collect()
    }

    pub fn value(&mut self, old: Val) -> Val {
        if let Some(new) = self.new[old.index()] {
            return new;
        }
        let info = self.old[old];
        let args: Args = info.def.args().iter().map(|arg| grow(|| self.value(*arg))).collect();
        let new = self.builder.remake(info.def, &args, info);
        self.new[old.index()] = Some(new);
        self.rewritten.push(old);
        new
    }

    pub fn values(&mut self, old: &[Val]) -> Vec<Val> {
        old.iter().map(|val| self.value(*val)).collect()
    }

    /// Gives variables their new values, unless something already stands for them.
    pub fn bind(&mut self, old: &[Val], new: &[Val]) {
        for (&old, &new) in old.iter().zip(new) {
            if self.new[old.index()].is_none() {
                let is_unit = self.builder.head(new) == Prim::unit;
                self.new[old.index()] = Some(if is_unit { self.builder.unit() } else { new });
                self.rewritten.push(old);
            }
        }
    }

    /// Rewrites a block into the current one, but for the first `done` nodes.
    pub fn block(&mut self, block: &Block, arguments: &[Val], done: usize) -> Outcome {
        self.scoped(|this| this.rest_of(block, arguments, done))
    }

    /// Afterwards forgets all that it rewrote, if some of that holds only there.
    fn scoped(&mut self, rewrite: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        let (before, outer) = (self.rewritten.len(), std::mem::take(&mut self.has_assumed));
        let results = rewrite(self);
        if std::mem::replace(&mut self.has_assumed, outer) {
            self.forget_since(before);
        }
        results
    }

    pub fn forget_since(&mut self, count: usize) {
        for old in self.rewritten.drain(count..) {
            self.new[old.index()] = None;
        }
    }

    fn rest_of(&mut self, block: &Block, arguments: &[Val], done: usize) -> Outcome {
        self.bind(&block.params, arguments);
        for node in &block.nodes[done..] {
            let inputs = self.values(&node.inputs);
            let outputs = self.node(node, inputs)?;
            self.bind(&node.outputs, &outputs);
        }
        block.results.as_ref().map(|results| self.values(results))
    }

    pub fn node(&mut self, node: &Node, inputs: Vec<Val>) -> Outcome {
        (self.builder.id, self.builder.at, self.builder.origin) = (node.id, node.id, node.origin);
        match node.kind {
            Kind::Code(code) => self.builder.apply(code, &inputs, &self.old_types(&node.outputs)),
            Kind::Guard(prim, side) => {
                let test = self.test(node, prim, inputs[0]);
                let outcome =
                    conditional(self, (test.prim, test.subject, test.side(1 - side)), |this, taken, payload| {
                        if test.side(taken) == side {
                            Some(this.payload(test, payload).to_vec())
                        } else {
                            this.arm(test, &node.blocks[0], payload, 0)
                        }
                    });
                if self.round == Round::Merge {
                    guards::merge_last_two(&mut self.builder);
                }
                outcome.err().flatten()
            }
            Kind::Branch(prim) => self.branch(node, prim, inputs[0]),
            Kind::Loop(prim) => {
                let dispatches = std::mem::replace(&mut self.dispatches, false);
                let outputs = self.repeat(node, prim, inputs);
                self.dispatches = dispatches;
                Some(outputs)
            }
        }
    }

    fn arm(&mut self, test: Test, arm: &Block, payload: &[Val], done: usize) -> Outcome {
        self.scoped(|this| {
            let payload = this.payload(test, payload);
            this.rest_of(arm, payload, done)
        })
    }

    fn branch(&mut self, node: &Node, prim: Prim, subject: Val) -> Outcome {
        let done = if self.round == Round::Merge { self.hoist_heads(node, prim, subject)? } else { 0 };
        (self.builder.id, self.builder.origin) = (node.id, node.origin);
        let dispatches = self.dispatches;
        self.dispatches &= prim == Prim::IF_LEFT;
        let test = self.test(node, prim, subject);
        let arms = conditional(self, (test.prim, test.subject, 0), |this, side, payload| {
            this.arm(test, &node.blocks[test.side(side)], payload, done)
        });
        let is_dispatch = std::mem::replace(&mut self.dispatches, dispatches);
        arms.map_or_else(
            |outcome| outcome,
            |arms| Some(joins::join(&mut self.builder, self.choices, arms, self.round, is_dispatch)),
        )
    }
}
