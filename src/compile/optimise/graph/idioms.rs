//! Instruction selection: puts a finished graph in the forms that are shortest in Michelson. They would hide its
//! meaning from the other passes, so this one comes last.
//!
//! ```text
//! PUSH nat 1; ADD                        becomes    NOT; ABS
//! GT; IF {} { FAILWITH }                 becomes    LE; LOOP { FAILWITH }
//! IF_NONE { PUSH nat 0 } {}; ADD         becomes    IF_NONE {} { ADD }
//! ```
//!
//! Each is an identity, which the function that applies it states. The one that depends on the path, `AMOUNT` for a
//! constant, is used only after the check that shows them equal.

use num_traits::One;

use super::builder::Builder;
use super::{Block, Def, Graph, Kind, Node, Val};
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::cost::bytes::FETCH;
use crate::compile::optimise::operators::{OperatorId, Tables, negated};
use crate::michelson::{self, Op, Prim, Value, grow};

/// The most known equalities that are kept at once, and the most conditions that one check is searched for.
const MOST_EQUALITIES: usize = 8;

pub fn use_idioms(graph: Graph, tables: &mut Tables) -> Graph {
    let (uses, Graph { values, mut body }) = (graph.use_counts(), graph);
    let mut idioms = Idioms { builder: Builder::new(tables, values), uses, equalities: Vec::new() };
    for val in idioms.builder.values.ids() {
        if let (Def::Apply(operator, args), 1..) = (idioms.builder.values[val].def, idioms.uses[val.index()])
            && let Some(def) = idioms.arithmetic(operator, &args, val)
        {
            idioms.builder.values.redefine(val, def);
        }
    }
    idioms.block(&mut body);
    Graph { values: idioms.builder.values, body }
}

struct Idioms<'t> {
    builder: Builder<'t>,
    uses: Vec<u32>,
    /// Constants, each with a shorter value that a check on the way here has shown to equal it.
    equalities: Vec<(Val, Val)>,
}

impl Idioms<'_> {
    fn block(&mut self, block: &mut Block) {
        let known = self.equalities.len();
        for node in &mut block.nodes {
            self.builder.origin = node.origin;
            for input in &mut node.inputs {
                *input = self.equalities.iter().find(|(constant, _)| constant == input).map_or(*input, |pair| pair.1);
            }
            node.blocks.iter_mut().for_each(|inner| grow(|| self.block(inner)));
            self.test_presence(node);
            match (node.kind, &node.outputs[..]) {
                (Kind::Apply(operator), &[sum]) => {
                    if let Some(Def::Apply(operator, args)) = self.arithmetic(operator, &node.inputs, sum) {
                        (node.kind, node.inputs) = (Kind::Apply(operator), args.to_vec());
                    }
                }
                // `LOOP { … FAILWITH }` has one block less than `IF`, and fails on `True`.
                (Kind::Guard(Prim::IF, passing), _) => {
                    self.learn(node.inputs[0], passing == Arm::TRUE, MOST_EQUALITIES);
                    if passing == Arm::TRUE {
                        (node.kind, node.inputs[0]) =
                            (Kind::Guard(Prim::IF, Arm::FALSE), self.opposite(node.inputs[0]));
                    }
                }
                _ => {}
            }
        }
        self.equalities.truncate(known);
    }

    /// A check on an option whose content nothing uses can be one on a `bool`.
    fn test_presence(&mut self, node: &mut Node) {
        let (Kind::Guard(Prim::IF_NONE, passing), &[option]) = (node.kind, &node.inputs[..]) else { return };
        let mut content = node.outputs.iter().chain(&node.blocks[0].params);
        if content.any(|val| self.uses[val.index()] > 0) {
            return;
        }
        let (test, args, present) = match self.builder.applied(option) {
            Some((Prim::GET, args)) if args.len() == 2 && self.uses[option.index()] == 1 => {
                (Prim::MEM, args, Arm::TRUE)
            }
            Some((Prim::ISNAT, args)) if passing == Arm::SOME => (Prim::LT, args, Arm::FALSE),
            Some((Prim::ISNAT, args)) => (Prim::GE, args, Arm::TRUE),
            _ => return,
        };
        let (operator, mut like) = (self.builder.tables.pure(test), self.builder.values[option]);
        like.ty = self.builder.tables.types.simple(Prim::bool);
        node.kind = Kind::Guard(Prim::IF, present.other_if(passing == Arm::NONE));
        // This walk does not follow the scopes of dear values, so the builder must not reuse one.
        self.builder.forget_all();
        node.inputs[0] = self.builder.remake(Def::Apply(operator, args), like);
        node.outputs.clear();
        node.blocks[0].params.clear();
    }

    /// Notes the equalities that follow from a condition having this value.
    fn learn(&mut self, condition: Val, holds: bool, reach: usize) {
        let Def::Apply(operator, args) = self.builder.values[condition].def else { return };
        let operator = self.builder.tables.operator(operator);
        match (operator.comparison().or(operator.prim), holds, &args[..]) {
            _ if reach == 0 || self.equalities.len() == MOST_EQUALITIES => {}
            (Some(Prim::AND), true, _) | (Some(Prim::OR), false, _) => {
                args.iter().for_each(|part| self.learn(*part, holds, reach / 2));
            }
            (Some(test), _, &[left, right]) if operator.comparison().is_some() => {
                let test = if holds { Some(test) } else { negated(test) };
                for (constant, other, at_most) in [(left, right, Prim::GE), (right, left, Prim::LE)] {
                    let Some(value) = self.builder.value(constant) else { continue };
                    let is_equal = test == Some(Prim::EQ) || test == Some(at_most) && *value == Value::Mutez(0);
                    if is_equal && self.is_read_from_context(other) {
                        self.equalities.push((constant, other));
                    }
                }
            }
            _ => {}
        }
    }

    /// `AMOUNT`, `SENDER` and the like.
    fn is_read_from_context(&self, val: Val) -> bool {
        !self.builder.values[val].is_dear()
            && matches!(self.builder.values[val].def,
            Def::Apply(operator, args) if args.is_empty() && self.builder.tables.operator(operator).bytes < FETCH)
    }

    fn opposite(&mut self, condition: Val) -> Val {
        if !self.negates_freely(condition, MOST_EQUALITIES) {
            let (operator, ty) = (self.builder.tables.pure(Prim::NOT), self.builder.ty(condition));
            return self.builder.add(Def::apply(operator, [condition]), ty);
        }
        match self.builder.applied(condition) {
            Some((prim @ (Prim::AND | Prim::OR), args)) => {
                let parts = [args[0], args[1]].map(|part| grow(|| self.opposite(part)));
                self.builder.plain(if prim == Prim::AND { Prim::OR } else { Prim::AND }, parts, Prim::bool)
            }
            _ => self.builder.not(condition),
        }
    }

    /// Whether its opposite takes no more code, and can take its place.
    fn negates_freely(&self, condition: Val, reach: usize) -> bool {
        let Def::Apply(operator, args) = self.builder.values[condition].def else { return false };
        let operator = self.builder.tables.operator(operator);
        match operator.comparison().or(operator.prim) {
            Some(Prim::NOT) => true,
            _ if reach == 0 || self.uses.get(condition.index()) != Some(&1) => false,
            Some(Prim::AND | Prim::OR) => args.iter().any(|part| self.negates_freely(*part, reach - 1)),
            test => test.and_then(negated).is_some(),
        }
    }

    fn arithmetic(&mut self, operator: OperatorId, args: &[Val], result: Val) -> Option<Def> {
        match (self.builder.tables.operator(operator).prim?, args) {
            (Prim::ADD, &[left, right]) => {
                let orders = [(left, right), (right, left)];
                let optional =
                    orders.iter().find_map(|&(first, second)| self.optional_sum(operator, first, second, result));
                optional.or_else(|| orders.iter().find_map(|&(number, by)| self.neighbour(number, by, true, result)))
            }
            (Prim::SUB, &[number, by]) => {
                self.optional_difference(number, by).or_else(|| self.neighbour(number, by, false, result))
            }
            _ => None,
        }
    }

    /// Adding the content of an option, or else zero, needs no zero.
    fn optional_sum(&mut self, add: OperatorId, term: Val, other: Val, result: Val) -> Option<Def> {
        let option = self.builder.option_or_zero(term)?;
        if self.uses[term.index()] != 1 || self.builder.ty(other) != self.builder.ty(result) {
            return None;
        }
        let op = Op::If(Prim::IF_NONE, michelson::Block::default(), vec![Prim::ADD.into()].into());
        let purity = self.builder.tables.operator(add).purity;
        Some(Def::apply(self.builder.tables.intern(vec![op], purity, false), [option, other]))
    }

    /// Nor does subtracting from it.
    fn optional_difference(&mut self, term: Val, other: Val) -> Option<Def> {
        let option = self.builder.option_or_zero(term).filter(|_| self.uses[term.index()] == 1)?;
        let op = Op::If(Prim::IF_NONE, vec![Prim::NEG.into()].into(), vec![Prim::SUB.into()].into());
        Some(Def::apply(self.builder.tables.pure(op), [option, other]))
    }

    /// `NOT` gives -n - 1, so a step of one needs no constant.
    fn neighbour(&mut self, number: Val, by: Val, adds: bool, result: Val) -> Option<Def> {
        let (Value::Nat(by) | Value::Int(by)) = self.builder.value(by)? else { return None };
        let rises = by.is_one() == adds;
        let prims = match (self.builder.head(number), self.builder.head(result)) {
            _ if !by.magnitude().is_one() => return None,
            (Prim::nat, Prim::nat) => [Prim::NOT, Prim::ABS],
            (Prim::nat | Prim::int, _) if rises => [Prim::NOT, Prim::NEG],
            (Prim::nat | Prim::int, _) => [Prim::NEG, Prim::NOT],
            _ => return None,
        };
        Some(Def::apply(self.builder.tables.all_pure(&prims), [number]))
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn a_check_is_a_loop_that_fails() {
        assert_eq!(optimised(&["int", "nat"], "GT; IF {} { FAILWITH }"), "LE; LOOP { FAILWITH }");
        assert_eq!(optimised(&["bool", "nat"], "IF {} { FAILWITH }"), "NOT; LOOP { FAILWITH }");
        assert_eq!(optimised(&["or nat int"], "IF_LEFT { FAILWITH } {}"), "LOOP_LEFT { FAILWITH }");
        assert_eq!(
            optimised(&["int", "int", "nat"], "GT; SWAP; EQ; AND; IF {} { FAILWITH }"),
            "LE; SWAP; NEQ; OR; LOOP { FAILWITH }"
        );
    }

    #[test]
    fn a_content_that_is_not_used_is_not_fetched() {
        let stack = ["nat", "big_map nat int", "nat"];
        assert_eq!(optimised(&stack, "GET; IF_NONE {} { DROP; FAILWITH }"), "MEM; LOOP { FAILWITH }");
        assert_eq!(optimised(&stack, "GET; IF_NONE { FAILWITH } { DROP }"), "MEM; NOT; LOOP { FAILWITH }");
        assert_eq!(optimised(&stack, "GET; IF_NONE {} { FAILWITH }"), "GET; IF_NONE {} { FAILWITH }");
        assert_eq!(optimised(&["int", "nat"], "ISNAT; IF_NONE { FAILWITH } { DROP }"), "LT; LOOP { FAILWITH }");
        assert_eq!(optimised(&["int", "nat"], "ISNAT; IF_NONE {} { DROP; FAILWITH }"), "GE; LOOP { FAILWITH }");
    }

    #[test]
    fn a_step_of_one_needs_no_constant() {
        assert_eq!(optimised(&["nat"], "PUSH nat 1; ADD"), "NOT; ABS");
        assert_eq!(optimised(&["nat"], "PUSH int 1; ADD"), "NOT; NEG");
        assert_eq!(optimised(&["int"], "PUSH int -1; ADD"), "NEG; NOT");
        assert_eq!(optimised(&["nat"], "PUSH nat 1; SWAP; SUB"), "NEG; NOT");
        assert_eq!(optimised(&["int"], "PUSH int -1; SWAP; SUB"), "NOT; NEG");
        assert_eq!(optimised(&["nat"], "PUSH nat 1; SUB"), "PUSH nat 1; SUB");
        assert_eq!(optimised(&["timestamp"], "PUSH int 1; ADD"), "PUSH int 1; ADD");
    }

    #[test]
    fn nothing_is_added_for_an_absent_term() {
        assert_eq!(optimised(&["option mutez", "mutez"], "IF_NONE { PUSH mutez 0 } {}; ADD"), "IF_NONE {} { ADD }");
        assert_eq!(optimised(&["option nat", "int"], "IF_NONE { PUSH nat 0 } {}; ADD"), "IF_NONE {} { ADD }");
        assert_eq!(optimised(&["option nat", "nat"], "IF_NONE { PUSH nat 0 } {}; SUB"), "IF_NONE { NEG } { SUB }");
        for kept in ["IF_NONE { PUSH int 0 } {}; ADD", "IF_NONE { PUSH int 2 } {}; ADD"] {
            assert_eq!(optimised(&["option int", "nat"], kept), kept);
        }
    }

    #[test]
    fn an_amount_that_was_checked_stands_for_zero() {
        let pay = |test: &str| {
            let check = format!("PUSH mutez 0; AMOUNT; COMPARE; {test}; IF {{}} {{ UNIT; FAILWITH }}");
            optimised(&["contract unit"], &format!("{check}; PUSH mutez 0; UNIT; TRANSFER_TOKENS"))
        };
        for (test, is_zero) in [("EQ", true), ("LE", true), ("NEQ", false), ("GE", false), ("GT", false)] {
            assert_eq!(pay(test).ends_with("AMOUNT; UNIT; TRANSFER_TOKENS"), is_zero, "{}", pay(test));
        }
    }
}
