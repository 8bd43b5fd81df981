//! Programs often ask whether something will succeed, and then do it: they test `MEM` before a `GET`, or `a >= b` before
//! they subtract. This does the thing first, and branches on the option that it gives.
//!
//! ```text
//! DUP 2; DUP 2; MEM; IF {} { A };  GET; IF_NONE { B } {}      becomes      GET; IF_NONE { A } {}
//! ```
//!
//! The option has a content exactly where the test held, so the same arm runs. The builder then knows the outcome of the
//! later look at the option, and leaves it out. Where the source took `ABS` of a difference that it had tested, the
//! content of `ISNAT` stands for that in the arm. A `GET` replaces a `MEM` only if the `MEM` then goes, so no lookup is
//! added.

use super::rebuilder::Rebuilder;
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::choices::{Choices, Question};
use crate::compile::optimise::graph::{Args, Def, Graph, Node, StepId, Val, Values};
use crate::compile::optimise::operators::Tables;
use crate::michelson::Prim;

/// What a conditional of the old graph is built on in the new.
#[derive(Clone, Copy)]
pub struct Test {
    pub prim: Prim,
    pub subject: Val,
    /// If an option stands for a `bool`, the old arm for `Some`.
    present: Option<Arm>,
    /// An old value that equals the content.
    content: Option<Val>,
}

impl Test {
    pub fn unchanged(prim: Prim, subject: Val) -> Test {
        Test { prim, subject, present: None, content: None }
    }

    /// The old arm for a new one, or the converse.
    pub fn counterpart(self, arm: Arm) -> Arm {
        arm.other_if(self.present.is_some_and(|present| present != Arm::SOME))
    }

    /// Enters a new arm with this payload, and gives the payload that the old arm had.
    pub fn enter<'v>(self, rebuilder: &mut Rebuilder, payload: &'v [Val]) -> &'v [Val] {
        if let (Some(old), &[new]) = (self.content, payload) {
            rebuilder.assume(old, new);
        }
        if self.present.is_some() { &[] } else { payload }
    }
}

/// An old value that the code goes on to use where a test holds.
enum Sequel {
    /// A `GET`, for a `MEM`.
    Lookup(Val),
    /// `ISNAT` or `SUB_MUTEZ`, for a comparison.
    Option(Val),
    /// `ABS`, for a comparison.
    Absolute(Val),
}

pub struct Presence<'a> {
    graph: &'a Graph,
    /// For each value, its uses, and the first step that computes a dear value of it. Few graphs need them.
    uses: Option<Vec<u32>>,
    first_dear_user: Option<Vec<StepId>>,
}

impl<'a> Presence<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Presence { graph, uses: None, first_dear_user: None }
    }

    /// A look at an option that can take the place of this `IF`.
    pub fn test(&mut self, node: &Node, rebuilder: &mut Rebuilder, choices: &mut Choices) -> Option<Test> {
        let old = &self.graph.values;
        let (present, sequel) = self.sequel(node, rebuilder.builder.tables)?;
        if !choices.choose_shared(Question::Presence, node.id, true) {
            return None;
        }
        let (subject, content) = match sequel {
            Sequel::Lookup(lookup) => {
                // It takes the place of the `MEM`, and is paid for where that was.
                let (lookup, membership) = (old[lookup], old[node.inputs[0]]);
                let mut like = lookup.merged(membership, &rebuilder.builder.tables.origins);
                like.paid_at = membership.paid_at;
                let args = lookup.def.args().map(|_, arg| rebuilder.value(arg));
                (rebuilder.builder.remake(lookup.def.with_args(args), like), None)
            }
            Sequel::Option(option) => (rebuilder.value(option), None),
            Sequel::Absolute(absolute) => {
                let number = rebuilder.value(old[absolute].def.args()[0]);
                (rebuilder.builder.natural(number), Some(absolute))
            }
        };
        Some(Test { prim: Prim::IF_NONE, subject, present: Some(present), content })
    }

    /// With the arm of the `IF` in which the option has a content.
    fn sequel(&mut self, node: &Node, tables: &mut Tables) -> Option<(Arm, Sequel)> {
        let condition = node.inputs[0];
        let Def::Apply(operator, args) = self.graph.values[condition].def else { return None };
        match (tables.operator(operator).comparison(), tables.operator(operator).prim, &args[..]) {
            (Some(Prim::LT), _, &[small, large]) | (Some(Prim::GT), _, &[large, small]) => {
                let tez = self.find(tables, Prim::SUB_MUTEZ, [small, large].into()).map(Sequel::Option);
                let difference = self.find(tables, Prim::SUB, [small, large].into());
                Some((Arm::FALSE, tez.or_else(|| self.as_natural(difference?, node, tables))?))
            }
            (_, Some(Prim::LT), &[number]) => Some((Arm::FALSE, self.as_natural(number, node, tables)?)),
            (_, Some(Prim::MEM), _) => {
                let lookup = self.find(tables, Prim::GET, args)?;
                let uses = self.uses.get_or_insert_with(|| self.graph.use_counts());
                (uses[condition.index()] == 1).then_some((Arm::TRUE, Sequel::Lookup(lookup)))
            }
            _ => None,
        }
    }

    fn as_natural(&mut self, number: Val, node: &Node, tables: &mut Tables) -> Option<Sequel> {
        self.find(tables, Prim::ISNAT, [number].into()).map(Sequel::Option).or_else(|| {
            // Dear work that was done with it before the conditional would be done again with the content.
            let absolute = self.find(tables, Prim::ABS, [number].into())?;
            let first_dear_user = self.first_dear_user.get_or_insert_with(|| first_dear_users(&self.graph.values));
            (first_dear_user[absolute.index()] > node.id).then_some(Sequel::Absolute(absolute))
        })
    }

    fn find(&self, tables: &mut Tables, prim: Prim, args: Args) -> Option<Val> {
        self.graph.values.find(Def::Apply(tables.pure(prim), args))
    }
}

/// For each value, the first step that computes a dear value of it.
fn first_dear_users(values: &Values) -> Vec<StepId> {
    let mut first = vec![StepId::MAX; values.count()];
    for val in values.ids().rev() {
        let step = first[val.index()].min(if values[val].is_dear() { values[val].paid_at } else { StepId::MAX });
        values[val].def.args().iter().for_each(|arg| first[arg.index()] = first[arg.index()].min(step));
    }
    first
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    const CHECKED: &str = "IF_NONE { NOW; FAILWITH } {}";

    #[test]
    fn a_key_that_is_read_needs_no_test_of_its_own() {
        let code = "DUP 2; DUP 2; MEM; IF {} { NOW; FAILWITH }; GET; IF_NONE { UNIT; FAILWITH } {}";
        assert_eq!(optimised(&["nat", "map nat int"], code), format!("GET; {CHECKED}"));
    }

    #[test]
    fn a_subtraction_is_its_own_check() {
        let check = "DUP 2; DUP 2; COMPARE; GE; IF {} { NOW; FAILWITH }";
        let unwrap = "IF_NONE { UNIT; FAILWITH } {}";
        for natural in ["ABS".to_owned(), format!("ISNAT; {unwrap}")] {
            assert_eq!(optimised(&["nat"; 2], &format!("{check}; SUB; {natural}")), format!("SUB; ISNAT; {CHECKED}"));
        }
        assert_eq!(optimised(&["mutez"; 2], &format!("{check}; SUB_MUTEZ; {unwrap}")), format!("SUB_MUTEZ; {CHECKED}"));
        assert!(optimised(&["nat"; 2], &format!("{check}; SWAP; SUB; ISNAT; {unwrap}")).contains("COMPARE"));
    }

    #[test]
    fn the_content_does_not_outlive_its_arm() {
        let code = "DUP; GE; IF { DUP; ABS; DUP; MUL } { PUSH nat 7 }; SWAP; ABS; ADD";
        assert!(optimised(&["int"], code).contains("ABS"));
    }
}
