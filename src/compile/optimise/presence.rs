//! Turns a test into a look at the option that the code goes on to use, if the test says whether that has a content:
//! `MEM` before `GET`, or `a >= b` before `a - b`. The later look then has a known outcome, and vanishes.

use super::choices::{Question, SHARED};
use super::codes::mirrored;
use super::graph::{Def, Node, SOME, TRUE, Val, Values};
use super::simplify::{Rewriter, Round};
use crate::michelson::Prim;

/// What a conditional of the old graph is built on.
#[derive(Clone, Copy)]
pub struct Test {
    pub prim: Prim,
    pub subject: Val,
    /// If an option stands for a `bool`, the old side for `Some`.
    present: Option<usize>,
    /// An old value that equals the content.
    content: Option<Val>,
}

impl Test {
    /// The old side for a new one, or the converse.
    pub fn side(self, side: usize) -> usize {
        self.present.map_or(side, |present| side ^ present ^ SOME)
    }
}

impl Rewriter<'_, '_> {
    pub fn test(&mut self, node: &Node, prim: Prim, subject: Val) -> Test {
        let found = (prim == Prim::IF && self.round == Round::Split).then(|| self.option_for(node));
        match found.flatten().filter(|_| self.choices.decide(Question::Presence, SHARED, node.id, true)) {
            Some((present, old)) if self.old[old].is_dear() => {
                // The lookup takes the place of the `MEM`, and is paid for where that was.
                let (lookup, args) = (self.old[old], self.values(&self.old[old].def.args()));
                let mut like = self.builder.merged_info(lookup, self.old[node.inputs[0]]);
                like.paid_at = self.old[node.inputs[0]].paid_at;
                let subject = self.builder.remake(lookup.def, &args, like);
                Test { prim: Prim::IF_NONE, subject, present: Some(present), content: None }
            }
            Some((present, old)) if self.builder.tables.types.prim(self.old[old].ty) == Prim::option => {
                Test { prim: Prim::IF_NONE, subject: self.value(old), present: Some(present), content: None }
            }
            Some((present, absolute)) => {
                let number = self.value(self.old[absolute].def.args()[0]);
                let subject = self.builder.natural(number);
                Test { prim: Prim::IF_NONE, subject, present: Some(present), content: Some(absolute) }
            }
            None => Test { prim, subject, present: None, content: None },
        }
    }

    /// The payload that the old side had. Until the block ends, the new one stands for what equals it.
    pub fn payload<'v>(&mut self, test: Test, payload: &'v [Val]) -> &'v [Val] {
        if let (Some(old), &[new]) = (test.content, payload) {
            self.bind(&[old], &[new]);
            self.has_assumed = true;
        }
        if test.present.is_some() { &[] } else { payload }
    }

    /// An old option that has a content on one side of this old condition, or the `ABS` that equals such a content.
    fn option_for(&mut self, node: &Node) -> Option<(usize, Val)> {
        let condition = node.inputs[0];
        let Def::Apply(code, args) = self.old[condition].def else { return None };
        let code = self.builder.tables.code(code);
        match (code.comparison(), code.prim, &args[..]) {
            (Some(test), _, &[left, right]) => {
                let (small, large) = [(test, (left, right)), (mirrored(test), (right, left))]
                    .into_iter()
                    .find_map(|(test, order)| (test == Prim::LT).then_some(order))?;
                let tez = self.old_application(Prim::SUB_MUTEZ, &[small, large]);
                let difference = self.old_application(Prim::SUB, &[small, large]);
                Some((1 - TRUE, tez.or_else(|| self.old_natural(difference?, node))?))
            }
            (_, Some(Prim::LT), &[number]) => Some((1 - TRUE, self.old_natural(number, node)?)),
            (_, Some(Prim::MEM), _) => {
                let lookup = self.old_application(Prim::GET, &args)?;
                (self.old_uses.get_or_insert_with(|| self.graph.use_counts())[condition.index()] == 1)
                    .then_some((TRUE, lookup))
            }
            _ => None,
        }
    }

    fn old_natural(&mut self, number: Val, node: &Node) -> Option<Val> {
        self.old_application(Prim::ISNAT, &[number]).or_else(|| {
            // Dear work that was done with it before the conditional would be done again with the content.
            let absolute = self.old_application(Prim::ABS, &[number])?;
            let first_dear_user = self.first_dear_user.get_or_insert_with(|| first_dear_users(self.old));
            (first_dear_user[absolute.index()] > node.id).then_some(absolute)
        })
    }

    fn old_application(&mut self, prim: Prim, args: &[Val]) -> Option<Val> {
        self.old.find(Def::apply(self.builder.tables.floating(prim), args))
    }
}

/// For each value, the first step that computes a dear value of it.
fn first_dear_users(values: &Values) -> Vec<u32> {
    let mut first = vec![u32::MAX; values.count()];
    for val in values.ids().rev() {
        let step = first[val.index()].min(if values[val].is_dear() { values[val].paid_at } else { u32::MAX });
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
