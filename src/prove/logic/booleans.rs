//! Conditions, as conjunctions and negations of atoms.

use super::{Node, Term, Terms};

/// How many levels of two conditions are looked at to see that one implies the other.
const REACH: u8 = 2;

impl Terms {
    pub fn not(&mut self, condition: Term) -> Term {
        match self.node(condition) {
            _ if let Some(holds) = condition.as_truth() => Term::truth(!holds),
            Node::Not(inner) => inner,
            _ => self.intern(Node::Not(condition)),
        }
    }

    /// The condition if it is to hold, else its negation.
    pub fn literal(&mut self, condition: Term, holds: bool) -> Term {
        if holds { condition } else { self.not(condition) }
    }

    pub fn and(&mut self, left: Term, right: Term) -> Term {
        for (one, other) in [(left, right), (right, left)] {
            if self.entails((one, true), (other, true), REACH) {
                return one;
            }
            if self.entails((one, true), (other, false), REACH) {
                return Term::FALSE;
            }
        }
        // a ∧ ¬(a ∧ b) is a ∧ ¬b.
        for (one, other) in [(left, right), (right, left)] {
            if let Node::Not(inner) = self.node(other)
                && let Node::And(a, b) = self.node(inner)
                && let Some((_, rest)) =
                    [(a, b), (b, a)].into_iter().find(|it| self.entails((one, true), (it.0, true), 0))
            {
                let rest = self.not(rest);
                return crate::michelson::grow(|| self.and(one, rest));
            }
        }
        self.intern(Node::And(left.min(right), left.max(right)))
    }

    pub fn or(&mut self, left: Term, right: Term) -> Term {
        let [left, right] = [left, right].map(|it| self.not(it));
        let neither = self.and(left, right);
        self.not(neither)
    }

    pub fn all(&mut self, conditions: impl IntoIterator<Item = Term>) -> Term {
        conditions.into_iter().fold(Term::TRUE, |all, condition| self.and(all, condition))
    }

    pub fn implies(&mut self, premise: Term, conclusion: Term) -> Term {
        let unmet = self.not(premise);
        self.or(unmet, conclusion)
    }

    pub(super) fn choose_condition(&mut self, condition: Term, yes: Term, no: Term) -> Term {
        let otherwise = self.not(condition);
        match (yes, no) {
            (Term::TRUE, _) => self.or(condition, no),
            (_, Term::TRUE) => self.or(otherwise, yes),
            _ => {
                let (yes, no) = (self.and(condition, yes), self.and(otherwise, no));
                self.or(yes, no)
            }
        }
    }

    /// Whether it is plain to see that if the first has its value, the second has its own.
    fn entails(&self, given: (Term, bool), wanted: (Term, bool), reach: u8) -> bool {
        if given.0.as_truth() == Some(!given.1) || wanted.0.as_truth() == Some(wanted.1) || given == wanted {
            return true;
        }
        match (self.node(given.0), self.node(wanted.0)) {
            (Node::Not(inner), _) => self.entails((inner, !given.1), wanted, reach),
            (_, Node::Not(inner)) => self.entails(given, (inner, !wanted.1), reach),
            (Node::AtLeast(number, known), Node::AtLeast(other, bound)) if number == other && given.1 == wanted.1 => {
                (self.as_integer(known) >= self.as_integer(bound)) == given.1
            }
            _ if reach == 0 => false,
            (Node::And(a, b), _) if given.1 && [a, b].iter().any(|&it| self.entails((it, true), wanted, reach - 1)) => {
                true
            }
            (_, Node::And(a, b)) if !wanted.1 => [a, b].iter().any(|&it| self.entails(given, (it, false), reach - 1)),
            _ => false,
        }
    }
}
