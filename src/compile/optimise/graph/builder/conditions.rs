//! Gives each condition one form, so that a conditional on it is recognised when it comes again, and tells the outcome
//! of a conditional where its subject shows it.
//!
//! ```text
//! b > a    is    a < b                 not (a < b)    is    a >= b                 n > 0    is    INT; GT
//! ```
//!
//! These hold because `COMPARE` is a total order on each comparable type.

use std::cmp::Ordering;

use num_traits::{One, Zero};

use super::Builder;
use crate::compile::optimise::arm::Arm;
use crate::compile::optimise::graph::{Args, Def, Val};
use crate::compile::optimise::operators::{Purity, mirrored, negated};
use crate::michelson::{DEFAULT_ENTRYPOINT, Destination, Op, Prim, Value};

impl Builder<'_> {
    /// `COMPARE; test`
    pub fn compare(&mut self, test: Prim, left: Val, right: Val) -> Val {
        let order = self.value(left).zip(self.value(right)).map(|(left, right)| left.cmp(right));
        if let Some(order) = order.or((left == right).then_some(Ordering::Equal)) {
            let holding = match order {
                Ordering::Less => [Prim::LT, Prim::LE, Prim::NEQ],
                Ordering::Equal => [Prim::EQ, Prim::LE, Prim::GE],
                Ordering::Greater => [Prim::GT, Prim::GE, Prim::NEQ],
            };
            return self.truth(holding.contains(&test));
        }
        for (test, operand, constant) in [(test, left, right), (mirrored(test), right, left)] {
            match (test, self.value(constant)) {
                (_, Some(Value::Nat(n) | Value::Int(n))) if n.is_zero() => return self.sign_test(test, operand),
                (Prim::LT | Prim::GE, Some(Value::Nat(n) | Value::Int(n))) if n.is_one() => {
                    return self.sign_test(if test == Prim::LT { Prim::LE } else { Prim::GT }, operand);
                }
                (Prim::EQ | Prim::NEQ, Some(&Value::Bool(truth))) => {
                    return if truth == (test == Prim::EQ) { operand } else { self.not(operand) };
                }
                _ => {}
            }
        }
        let (test, args) = if left < right { (mirrored(test), [right, left]) } else { (test, [left, right]) };
        let (operator, ty) = (self.tables.comparison(test), self.tables.types.simple(Prim::bool));
        self.add(Def::apply(operator, args), ty)
    }

    /// Tests an `int` or a `nat` against zero.
    pub fn sign_test(&mut self, test: Prim, mut number: Val) -> Val {
        if self.head(number) == Prim::nat {
            number = self.plain(Prim::INT, [number], Prim::int);
        }
        self.plain(test, [number], Prim::bool)
    }

    pub fn not(&mut self, condition: Val) -> Val {
        self.plain(Prim::NOT, [condition], Prim::bool)
    }

    /// The opposite of a condition, if it takes no `NOT`.
    pub fn negation(&mut self, condition: Val) -> Option<Val> {
        let Def::Apply(operator, args) = self.values[condition].def else { return None };
        let opposite = match (self.tables.operator(operator).comparison(), self.tables.operator(operator).prim) {
            (Some(test), _) => self.tables.comparison(negated(test)?),
            (_, Some(Prim::NOT)) => return Some(args[0]),
            (_, test) => self.tables.pure(negated(test?)?),
        };
        Some(self.remake(Def::Apply(opposite, args), self.values[condition]))
    }

    /// The one of a condition and its opposite that conditionals are built on, and whether it is the opposite.
    pub fn without_negation(&mut self, subject: Val) -> (Val, bool) {
        let Def::Apply(operator, _) = self.values[subject].def else { return (subject, false) };
        let operator = self.tables.operator(operator);
        let is_negative =
            matches!(operator.comparison().or(operator.prim), Some(Prim::NOT | Prim::NEQ | Prim::LE | Prim::GE));
        is_negative.then(|| self.negation(subject)).flatten().map_or((subject, false), |opposite| (opposite, true))
    }

    /// The arm that a conditional on this value takes, and its payload, if the value shows them.
    pub fn constructor(&self, subject: Val) -> Option<(Arm, Args)> {
        let (prim, args) = self.applied(subject)?;
        let arm = match (prim, self.value(subject)) {
            (Prim::LEFT, _) => Arm::LEFT,
            (Prim::RIGHT, _) => Arm::RIGHT,
            (Prim::CONS, _) => Arm::CONS,
            (Prim::NIL, _) => Arm::NIL,
            (Prim::NONE, _) => Arm::NONE,
            (Prim::SOME, _) => Arm::SOME,
            (_, Some(&Value::Bool(truth))) => Arm::of_truth(truth),
            _ => return None,
        };
        Some((arm, args))
    }

    /// The number that cannot be zero if a conditional on the subject takes this arm.
    pub fn shown_nonzero(&self, subject: Val, arm: Arm) -> Option<Val> {
        let Def::Apply(operator, args) = self.values[subject].def else { return None };
        let operator = self.tables.operator(operator);
        let is_unsigned = |val: Val| matches!(self.head(val), Prim::nat | Prim::mutez);
        match (operator.comparison().or(operator.prim)?, arm, &args[..]) {
            (Prim::LT, Arm::TRUE, &[_, larger]) | (Prim::GT, Arm::TRUE, &[larger, _]) if is_unsigned(larger) => {
                Some(larger)
            }
            (Prim::EQ, Arm::FALSE, &[number]) | (Prim::LT | Prim::GT, Arm::TRUE, &[number]) => {
                match self.applied(number) {
                    Some((Prim::INT, natural)) => Some(natural[0]),
                    _ => Some(number),
                }
            }
            (Prim::EDIV, Arm::SOME, &[_, divisor]) => Some(divisor),
            _ => None,
        }
    }

    /// As a pure value, the content of an option that cannot be `None`: a division by a constant other than zero, or
    /// the default entrypoint of an implicit account.
    pub fn sure_content(&mut self, subject: Val) -> Option<Val> {
        let Def::Apply(operator, args) = self.values[subject].def else { return None };
        let is_sure = match (&self.tables.operator(operator).ops[..], self.value(*args.last()?)?) {
            ([Op::Plain(Prim::EDIV)], Value::Nat(divisor) | Value::Int(divisor)) => !divisor.is_zero(),
            ([Op::Plain(Prim::EDIV)], &Value::Mutez(divisor)) => divisor != 0,
            ([Op::Contract(entrypoint, parameter)], Value::Address(address)) => {
                matches!(address.destination, Destination::Implicit(_))
                    && [entrypoint, &*address.entrypoint] == [DEFAULT_ENTRYPOINT; 2]
                    && parameter.prim() == Prim::unit
            }
            _ => return None,
        };
        let (operator, ty) = (self.tables.unwrapping(Purity::Pure), self.tables.types.arguments(self.ty(subject))[0]);
        is_sure.then(|| self.add(Def::apply(operator, [subject]), ty))
    }
}

#[cfg(test)]
mod tests {
    use crate::compile::optimise::testing::optimised;

    #[test]
    fn comparisons_take_their_shortest_form() {
        assert_eq!(optimised(&["nat"], "PUSH nat 0; COMPARE; LT"), "INT; GT");
        assert_eq!(optimised(&["int"], "PUSH int 1; COMPARE; GT"), "LE");
        assert_eq!(optimised(&["int"], "PUSH int 1; COMPARE; LE"), "GT");
        assert_eq!(optimised(&["int", "int"], "SWAP; COMPARE; LT; NOT"), "COMPARE; LE");
    }

    #[test]
    fn only_an_implicit_account_is_sure_to_take_unit() {
        let is_sure = |address: &str, contract: &str| {
            let code = format!(r#"PUSH address "{address}"; {contract}; IF_NONE {{ NOW; FAILWITH }} {{}}"#);
            !optimised(&[], &code).contains("NOW")
        };
        assert!(is_sure("tz1Ke2h7sDdakHJQh8WX4Z372du1KChsksyU", "CONTRACT unit"));
        assert!(!is_sure("tz1Ke2h7sDdakHJQh8WX4Z372du1KChsksyU", "CONTRACT nat"));
        assert!(!is_sure("tz1Ke2h7sDdakHJQh8WX4Z372du1KChsksyU", "CONTRACT %pay unit"));
        assert!(!is_sure("tz1Ke2h7sDdakHJQh8WX4Z372du1KChsksyU%pay", "CONTRACT unit"));
        assert!(!is_sure("KT1BEqzn5Wx8uJrZNvuS9DVHmLvG9td3fDLi", "CONTRACT unit"));
    }
}
