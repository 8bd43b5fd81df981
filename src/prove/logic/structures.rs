//! Pairs and variants, choices between values, equality and order.

use std::cmp::Ordering;

use super::term::Recursion;
use super::{Node, Sort, Term, Terms, Typed};
use crate::michelson::{Prim, Type, TypeKind, Value, grow};

impl Terms {
    pub fn pair(&mut self, left: Term, right: Term) -> Term {
        self.intern(Node::Pair(left, right))
    }

    pub fn variant(&mut self, is_right: Term, left: Term, right: Term) -> Term {
        self.intern(match is_right.as_truth() {
            Some(true) => Node::Variant(is_right, Term::ABSENT, right),
            Some(false) => Node::Variant(is_right, left, Term::ABSENT),
            None => Node::Variant(is_right, left, right),
        })
    }

    pub fn option(&mut self, is_some: Term, content: Term) -> Term {
        self.variant(is_some, Term::UNIT, content)
    }

    /// `yes` if the condition holds, else `no`.
    pub fn choose(&mut self, condition: Term, yes: Term, no: Term) -> Term {
        match (self.node(condition), self.node(yes), self.node(no)) {
            _ if yes == no || condition == Term::TRUE || no == Term::ABSENT => yes,
            _ if condition == Term::FALSE || yes == Term::ABSENT => no,
            (Node::Not(inner), ..) => self.choose(inner, no, yes),
            (_, Node::If(inner, yes, _), _) if inner == condition => self.choose(condition, yes, no),
            (_, _, Node::If(inner, _, no)) if inner == condition => self.choose(condition, yes, no),
            (_, Node::Pair(..), Node::Pair(..)) | (_, Node::Variant(..), Node::Variant(..)) => {
                let parts = self.children(yes).into_iter().zip(self.children(no));
                let parts: Vec<_> = parts.map(|(yes, no)| grow(|| self.choose(condition, yes, no))).collect();
                self.rebuild(yes, &parts)
            }
            _ if self.sort(yes) == Sort::Bool => self.choose_condition(condition, yes, no),
            _ if self.sort(yes) == Sort::Number => self.choose_number(condition, yes, no),
            _ => self.intern(Node::If(condition, yes, no)),
        }
    }

    /// Whether two values of one type are the same, so that no code can tell them apart.
    pub fn same(&mut self, left: Term, right: Term) -> Term {
        // An absent payload is only asked about where its variant is on the other side.
        if left == right || left == Term::ABSENT || right == Term::ABSENT {
            return Term::TRUE;
        }
        let (left, right) = (left.min(right), left.max(right));
        self.remembering(Recursion::Same, left, right, |terms| grow(|| terms.same_anew(left, right)))
    }

    fn same_anew(&mut self, left: Term, right: Term) -> Term {
        match (self.node(left), self.node(right)) {
            (Node::Constant(_), Node::Constant(_)) => Term::FALSE,
            (Node::Pair(a, b), Node::Pair(c, d)) => {
                let (first, second) = (self.same(a, c), self.same(b, d));
                self.and(first, second)
            }
            (Node::Variant(tag, a, b), Node::Variant(other_tag, c, d)) => {
                let (tags, lefts, rights) = (self.same(tag, other_tag), self.same(a, c), self.same(b, d));
                let payloads = self.choose(tag, rights, lefts);
                self.and(tags, payloads)
            }
            _ if self.sort(left) == Sort::Bool => {
                let opposite = self.not(right);
                self.choose(left, right, opposite)
            }
            _ if self.sort(left) == Sort::Number => self.same_number(left, right),
            _ => match [left, right].map(|list| self.operands_of(list, Prim::CONS)) {
                [Some(one), Some(other)] => self.same(one, other),
                _ => self.intern(Node::Same(left, right)),
            },
        }
    }

    /// Whether `COMPARE` gives 0. That is [`Terms::same`], except that it overlooks the curve of a signature.
    pub(super) fn equal(&mut self, left: Term, right: Term, ty: &Type) -> Term {
        let [left, right] = [left, right].map(|term| self.compared_part(term, ty));
        self.same(left, right)
    }

    fn compared_part(&mut self, term: Term, ty: &Type) -> Term {
        match (self.node(term), sides(ty)) {
            (Node::Absent, _) => term,
            (Node::Pair(left, right), Some([first, second])) => {
                let [left, right] = [(left, first), (right, second)].map(|it| grow(|| self.compared_part(it.0, &it.1)));
                self.pair(left, right)
            }
            (Node::Variant(tag, left, right), Some([first, second])) => {
                let [left, right] = [(left, first), (right, second)].map(|it| grow(|| self.compared_part(it.0, &it.1)));
                self.variant(tag, left, right)
            }
            _ if ty.prim() == Prim::signature => self.pack(Typed { term, ty: ty.clone() }),
            _ => term,
        }
    }

    /// Whether `COMPARE` gives -1.
    pub(super) fn less(&mut self, left: Term, right: Term, ty: &Type) -> Term {
        match (self.node(left), self.node(right), sides(ty)) {
            _ if left == right || left == Term::ABSENT || right == Term::ABSENT => Term::FALSE,
            (Node::Constant(left), Node::Constant(right), _) => Term::truth(left.cmp(&right) == Ordering::Less),
            (Node::Pair(a, b), Node::Pair(c, d), Some([first, second])) => {
                let (is_tied, by_first) = (self.equal(a, c, &first), grow(|| self.less(a, c, &first)));
                let by_second = grow(|| self.less(b, d, &second));
                self.choose(is_tied, by_second, by_first)
            }
            (Node::Variant(tag, a, b), Node::Variant(other_tag, c, d), Some([first, second])) => {
                let (lefts, rights) = (grow(|| self.less(a, c, &first)), grow(|| self.less(b, d, &second)));
                let (if_right, if_left) = (self.and(other_tag, rights), self.or(other_tag, lefts));
                self.choose(tag, if_right, if_left)
            }
            _ if self.sort(left) == Sort::Bool => self.choose(left, Term::FALSE, right),
            _ if self.sort(left) == Sort::Number => {
                let at_least = self.at_least(left, right);
                self.not(at_least)
            }
            // One atom serves both ways round, as the order is total.
            _ => {
                let (precedes, is_tied) =
                    (self.precedes(left.min(right), left.max(right), ty), self.equal(left, right, ty));
                let is_before = self.literal(precedes, left < right);
                self.choose(is_tied, Term::FALSE, is_before)
            }
        }
    }

    /// A value that holds no lambda.
    pub fn constant(&mut self, value: &Value) -> Term {
        match value {
            Value::Int(number) | Value::Nat(number) | Value::Timestamp(number) => self.integer((**number).clone()),
            Value::Mutez(amount) => self.integer(*amount),
            Value::None => self.option(Term::FALSE, Term::ABSENT),
            Value::Pair(pair) => {
                let [left, right] = [&pair.0, &pair.1].map(|part| grow(|| self.constant(part)));
                self.pair(left, right)
            }
            Value::Left(content) | Value::Right(content) | Value::Some(content) => {
                let content = grow(|| self.constant(content));
                self.variant(Term::truth(!matches!(value, Value::Left(_))), content, content)
            }
            _ => {
                self.spend(weight(value));
                self.intern(Node::Constant(value.clone()))
            }
        }
    }

    /// The value of a term that holds no unknown and has this type.
    pub fn as_constant(&self, term: Term, ty: &Type) -> Option<Value> {
        let inner = |term, ty: &Type| grow(|| self.as_constant(term, ty));
        Some(match (self.node(term), ty.kind()) {
            (Node::Constant(value), _) => value,
            (Node::Pair(left, right), TypeKind::Pair(first, second)) => {
                Value::pair(inner(left, first)?, inner(right, second)?)
            }
            (Node::Variant(Term::FALSE, ..), TypeKind::Option(_)) => Value::None,
            (Node::Variant(Term::TRUE, _, content), TypeKind::Option(ty)) => Value::option(Some(inner(content, ty)?)),
            (Node::Variant(Term::FALSE, content, _), TypeKind::Or(ty, _)) => Value::left(inner(content, ty)?),
            (Node::Variant(Term::TRUE, _, content), TypeKind::Or(_, ty)) => Value::right(inner(content, ty)?),
            _ => Value::number(self.as_integer(term)?, ty.prim())?,
        })
    }

    pub(super) fn remembering(
        &mut self,
        what: Recursion,
        a: Term,
        b: Term,
        make: impl FnOnce(&mut Self) -> Term,
    ) -> Term {
        if let Some(&known) = self.memo.get(&(what, a, b)) {
            return known;
        }
        let made = make(self);
        self.memo.insert((what, a, b), made);
        made
    }
}

/// The types of the two halves of a pair, or of the two sides of a variant.
pub fn sides(ty: &Type) -> Option<[Type; 2]> {
    match ty.kind() {
        TypeKind::Pair(left, right) | TypeKind::Or(left, right) => Some([left.clone(), right.clone()]),
        TypeKind::Option(content) => Some([Prim::unit.into(), content.clone()]),
        _ => None,
    }
}

/// The work of hashing a constant.
fn weight(value: &Value) -> usize {
    1 + match value {
        Value::Pair(pair) => grow(|| weight(&pair.0) + weight(&pair.1)),
        Value::Left(content) | Value::Right(content) | Value::Some(content) => grow(|| weight(content)),
        Value::List(elements) => grow(|| elements.iter().map(weight).sum()),
        Value::Set(elements) => elements.iter().map(weight).sum(),
        Value::Map(entries) => grow(|| entries.iter().map(|(key, value)| weight(key) + weight(value)).sum()),
        _ => crate::michelson::Budget::payload(value) / 16,
    }
}
