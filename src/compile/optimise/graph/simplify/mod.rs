//! The two passes that rebuild a graph from end to end. Everything goes through the builder again, so all that it folds
//! is folded with what has been found since. On the way, conditionals and loops are reshaped:
//!
//! | | [`split`] | [`merge`] |
//! | --- | --- | --- |
//! | before a conditional | [`presence`] | [`defaults`], [`heads`] |
//! | after a check | | [`guards`] |
//! | after a branch | [`joins`], for records | [`joins`], for records and common tails; [`if_conversion`] |
//! | at a loop | [`loops`], for records and unchanged state | [`loops`], for unchanged state |
//!
//! Each of those says why it is sound. The walk itself keeps the order of the nodes, and gives each the new values of
//! its old inputs.

mod defaults;
mod guards;
mod heads;
mod if_conversion;
mod joins;
mod loops;
mod presence;
mod rebuilder;

use super::builder::{Builder, Building, Conditional, block, conditional};
use super::dead_code::remove_dead_code;
use super::{Block, Graph, Kind, Node, Results, Val};
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::choices::Choices;
use crate::compile::optimise::operators::Tables;
use crate::michelson::Prim;
use defaults::Insertion;
use heads::Heads;
use joins::Join;
use loops::Loops;
use presence::{Presence, Test};
use rebuilder::Rebuilder;

/// Scalar replacement: takes apart the records that pass through joins and loops, which shows the fields that do not
/// change.
pub fn split(graph: &Graph, tables: &mut Tables, choices: &mut Choices) -> Graph {
    rebuild(graph, tables, choices, Pass::Split(Presence::new(graph)))
}

/// Code hoisting and sinking: moves out of the arms of each conditional what both begin or end with, and merges checks.
pub fn merge(graph: &Graph, tables: &mut Tables, choices: &mut Choices) -> Graph {
    rebuild(graph, tables, choices, Pass::Merge(graph, None))
}

enum Pass<'a> {
    Split(Presence<'a>),
    /// With the old graph, and the uses of its values if they have been needed.
    Merge(&'a Graph, Option<Vec<u32>>),
}

fn rebuild<'a>(graph: &'a Graph, tables: &mut Tables, choices: &'a mut Choices, pass: Pass<'a>) -> Graph {
    let (rebuilder, loops) = (Rebuilder::new(&graph.values, tables), Loops::of(graph));
    let mut walk = Walk { rebuilder, choices, pass, loops, dispatches: true };
    let params = walk.builder().vars(&graph.values.types_of(&graph.body.params));
    let results = walk.nodes(&graph.body, &params, 0);
    remove_dead_code(walk.rebuilder.builder.finish(params, results), tables)
}

struct Walk<'a, 't> {
    rebuilder: Rebuilder<'a, 't>,
    choices: &'a mut Choices,
    pass: Pass<'a>,
    loops: Loops,
    /// Whether an `IF_LEFT` here chooses among entrypoints, rather than being part of one.
    dispatches: bool,
}

impl<'t> Building<'t> for Walk<'_, 't> {
    fn builder(&mut self) -> &mut Builder<'t> {
        &mut self.rebuilder.builder
    }
}

impl Walk<'_, '_> {
    fn merges(&self) -> bool {
        matches!(self.pass, Pass::Merge(..))
    }

    /// Rebuilds a block into the current one, but for the first `done` nodes.
    fn nodes(&mut self, block: &Block, arguments: &[Val], done: usize) -> Results {
        self.rebuilder.bind(&block.params, arguments);
        for node in &block.nodes[done..] {
            let inputs = self.rebuilder.values(&node.inputs);
            let outputs = self.node(node, inputs)?;
            self.rebuilder.bind(&node.outputs, &outputs);
        }
        block.results.as_ref().map(|results| self.rebuilder.values(results))
    }

    /// The same for an arm or a loop's body, in which an old value may stand for one that exists only there.
    fn scoped(&mut self, rebuild: impl FnOnce(&mut Self) -> Results) -> Results {
        let scope = self.rebuilder.begin_scope();
        let results = rebuild(self);
        self.rebuilder.end_scope(scope);
        results
    }

    fn node(&mut self, node: &Node, inputs: Vec<Val>) -> Results {
        self.builder().work_for(node);
        match node.kind {
            Kind::Apply(operator) => {
                let types = self.rebuilder.old.types_of(&node.outputs);
                self.builder().apply(operator, &inputs, &types)
            }
            Kind::Guard(prim, passing) => self.guard(node, prim, passing, inputs[0]),
            Kind::Branch(prim) => self.branch(node, prim, inputs[0]),
            Kind::Loop(prim) => Some(self.repeat(node, prim, inputs)),
        }
    }

    fn test(&mut self, node: &Node, prim: Prim, subject: Val) -> Test {
        let on_option = match &mut self.pass {
            Pass::Split(presence) if prim == Prim::IF => presence.test(node, &mut self.rebuilder, self.choices),
            _ => None,
        };
        on_option.unwrap_or(Test::unchanged(prim, subject))
    }

    fn arm(&mut self, test: Test, arm: &Block, payload: &[Val], done: usize) -> Results {
        self.scoped(|this| {
            let payload = test.enter(&mut this.rebuilder, payload);
            this.nodes(arm, payload, done)
        })
    }

    fn guard(&mut self, node: &Node, prim: Prim, passing: Arm, subject: Val) -> Results {
        let test = self.test(node, prim, subject);
        let built =
            conditional(self, test.prim, test.subject, test.counterpart(passing.other()), |this, arm, payload| {
                if test.counterpart(arm) == passing {
                    Some(test.enter(&mut this.rebuilder, payload).to_vec())
                } else {
                    this.arm(test, &node.blocks[0], payload, 0)
                }
            });
        if self.merges() {
            guards::merge_last_two(self.builder());
        }
        built.joined(self.builder())
    }

    fn branch(&mut self, node: &Node, prim: Prim, subject: Val) -> Results {
        if let Pass::Merge(graph, uses) = &mut self.pass
            && let Some(insertion) = Insertion::of(node, &graph.values, self.rebuilder.builder.tables, |val| {
                uses.get_or_insert_with(|| graph.use_counts())[val.index()]
            })
        {
            return insertion.rebuild(&mut self.rebuilder);
        }
        let mut heads = Heads::new(node, prim, subject);
        while self.merges()
            && let Some((head, inputs)) = heads.next(&mut self.rebuilder, self.choices)
        {
            let outputs = self.node(&head, inputs)?;
            heads.hoisted(&mut self.rebuilder, outputs);
        }
        self.builder().work_for(node);
        let dispatches = self.dispatches;
        self.dispatches &= prim == Prim::IF_LEFT;
        let test = self.test(node, prim, subject);
        let built = conditional(self, test.prim, test.subject, Arm::First, |this, arm, payload| {
            this.arm(test, node.arm(test.counterpart(arm)), payload, heads.done())
        });
        let join =
            Join { merges_tails: self.merges(), is_dispatch: std::mem::replace(&mut self.dispatches, dispatches) };
        match built {
            Conditional::Finished(results) => results,
            Conditional::Open(arms) => Some(join.join(&mut self.rebuilder.builder, self.choices, arms)),
        }
    }

    fn repeat(&mut self, node: &Node, prim: Prim, inputs: Vec<Val>) -> Vec<Val> {
        if loops::has_no_turn(self.builder(), prim, inputs[0]) {
            return inputs[1..].to_vec();
        }
        let (old, old_body, splits) = (self.rebuilder.old, &node.blocks[0], !self.merges());
        let state = self.loops.state(node, &inputs, &self.rebuilder.builder, splits.then_some(self.choices));
        let (element, inputs) = (node.around_state(&old_body.params).0, state.narrowed(self.builder(), &inputs));
        let types = [old.types_of(element), self.builder().values.types_of(&inputs[1..])].concat();
        let dispatches = std::mem::replace(&mut self.dispatches, false);
        let body = block(self, |this| {
            let params = this.builder().vars(&types);
            let arguments = state.widened(this.builder(), &params, element.len());
            let results = this.scoped(|this| this.nodes(old_body, &arguments, 0));
            (params, results.map(|results| state.narrowed(this.builder(), &results)))
        });
        self.dispatches = dispatches;
        let leading = old.types_of(node.around_state(&node.outputs).0);
        let outputs = self.builder().repeat(prim, inputs, body, &leading);
        state.widened(self.builder(), &outputs, leading.len())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::optimise::choices::{Alternative, Point, Question, Region};
    use crate::compile::optimise::testing::{inlined, verified_text};

    type Rebuild = fn(&Graph, &mut Tables, &mut Choices) -> Graph;

    fn after(pass: Rebuild, stack: &[&str], code: &str) -> String {
        let (graph, mut tables) = inlined(stack, code);
        verified_text(&pass(&graph, &mut tables, &mut Choices::default()), &mut tables)
    }

    const CHANGES_ONE_FIELD: &str = "IF { UNPAIR; NOT; PAIR } {}";

    #[test]
    fn split_passes_only_the_field_that_changes_through_a_join() {
        let expected = "block (v0, v1); v6 = branch IF (v0); block; v2 = GET 1 (v1); v3 = NOT (v2); give (v3); block; give (v2); \
            v4 = GET 2 (v1); v7 = PAIR (v6, v4); give (v7)";
        assert_eq!(after(split, &["bool", "pair int nat"], CHANGES_ONE_FIELD), expected);
    }

    #[test]
    fn the_search_can_keep_the_record_whole() {
        let (graph, mut tables) = inlined(&["bool", "pair int nat"], CHANGES_ONE_FIELD);
        let (mut choices, site) = (Choices::default(), graph.body.nodes[0].id);
        choices.set(Point { question: Question::SplitJoin, region: Region::SHARED, site }, Alternative::OPPOSITE);
        let graph = split(&graph, &mut tables, &mut choices);
        assert_eq!(graph.body.results(), graph.body.nodes[0].outputs);
    }

    #[test]
    fn what_a_split_shows_is_folded_further_on() {
        // The second field is the constant 2 in both arms.
        let code = "IF { PUSH nat 2; SWAP; NOT; PAIR } { PUSH nat 2; SWAP; PAIR }; CDR; PUSH nat 3; ADD";
        assert!(
            after(split, &["bool", "int"], code).ends_with("= PUSH nat 5; give (v9)"),
            "{}",
            after(split, &["bool", "int"], code)
        );
    }

    #[test]
    fn only_merge_moves_effects_out_of_arms() {
        let code = "IF { DUP; EMIT nat; DROP; NEG; EMIT int } { DUP; EMIT nat; DROP; NOT; EMIT int }";
        assert_eq!([split, merge].map(|pass| after(pass, &["bool", "nat"], code).matches("EMIT").count()), [4, 2]);
    }

    #[test]
    fn only_split_looks_at_an_option_in_place_of_a_test() {
        let code = "DUP 2; DUP 2; MEM; IF { GET } { DROP 2; NONE int }; SOME";
        assert_eq!(
            [split, merge].map(|pass| after(pass, &["nat", "map nat int"], code).contains("MEM")),
            [false, true]
        );
    }

    #[test]
    fn a_graph_with_nothing_to_gain_stays_as_it_is() {
        let (stack, code) = (["list nat", "mutez"], "ITER { MUL }; DUP; ADD");
        let (graph, mut tables) = inlined(&stack, code);
        assert_eq!(
            [split, merge].map(|pass| after(pass, &stack, code)),
            [(); 2].map(|()| verified_text(&graph, &mut tables))
        );
    }
}
