//! Types to and from Micheline. Reading checks all that the protocol asks of a type by itself.

use std::fmt;

use super::{Attribute, Type, TypeKind};
use crate::michelson::annotations::{self, Allowed};
use crate::michelson::limits::MAX_TYPE_SIZE;
use crate::michelson::micheline::{Fault, binary};
use crate::michelson::{Error, Micheline, Prim, Role, grow};

impl Type {
    /// Reads a well-formed type, with a field annotation at its root if it has one.
    pub fn from_micheline(node: &Micheline) -> Result<Type, Error> {
        read_parameter(node).map_err(|fault| node.locate(fault))
    }

    /// A whole parameter, which may have a field annotation of its own.
    pub fn from_parameter_micheline(node: &Micheline) -> Result<Type, Error> {
        read_parameter(node).map_err(|fault| node.locate(fault))
    }

    /// The argument of an instruction, whose root is the field of nothing.
    pub fn from_argument_micheline(node: &Micheline) -> Result<Type, Error> {
        read(node).map_err(|fault| node.locate(fault))
    }

    pub fn from_text(text: &str) -> Result<Type, Error> {
        Type::from_micheline(&Micheline::from_text(text)?)
    }

    /// The spelling with the shortest binary encoding, without the root's field annotation.
    /// A type over the size limit is cut short, and stays over it.
    pub fn to_micheline(&self) -> Micheline {
        Writer { canonical: false, room: MAX_TYPE_SIZE }.write(self, None)
    }

    /// [`Type::to_micheline`] with the root's field annotation, as a script's parameter has it.
    pub fn to_parameter_micheline(&self) -> Micheline {
        Writer { canonical: false, room: MAX_TYPE_SIZE }.write(self, self.field())
    }

    /// The spelling that the protocol itself writes: no annotations, and right combs flat.
    pub fn to_canonical_micheline(&self) -> Micheline {
        Writer { canonical: true, room: MAX_TYPE_SIZE }.write(self, None)
    }

    /// The same type with no annotation anywhere.
    pub fn without_fields(&self) -> Type {
        Type::from_micheline(&self.to_canonical_micheline()).unwrap_or_else(|_| self.clone())
    }

    pub fn binary_size(&self) -> usize {
        self.to_micheline().binary_size()
    }

    /// Refuses the type, on behalf of `node`, unless it has the attribute.
    pub(in crate::michelson) fn require<'a>(&self, attribute: Attribute, node: &'a Micheline) -> Result<(), Fault<'a>> {
        if self.is(attribute) {
            return Ok(());
        }
        let lacking = std::iter::successors(Some(self), |ty| ty.arguments().find(|part| !part.is(attribute)));
        let cause = lacking.skip(1).last().map(|part| format!(", as it holds a `{}`", part.prim()));
        Err(node.fault(format!(
            "the type `{}` is not {}{}",
            self.excerpt(),
            attribute.adjective(),
            cause.unwrap_or_default()
        )))
    }

    /// Refuses the type, on behalf of `node`, if it is too large.
    pub(in crate::michelson) fn bounded(self, node: &Micheline) -> Result<Type, Fault<'_>> {
        if self.is_too_large() { Err(too_large(node)) } else { Ok(self) }
    }

    /// The start of the text, for a message.
    pub fn excerpt(&self) -> String {
        self.to_canonical_micheline().excerpt()
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_parameter_micheline().fmt(f)
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

struct Writer {
    canonical: bool,
    room: usize,
}

impl Writer {
    fn write(&mut self, ty: &Type, field: Option<&str>) -> Micheline {
        let Some(room) = self.room.checked_sub(1) else { return Micheline::app(Prim::unit, []) };
        self.room = room;
        let has_fields = !self.canonical && matches!(ty.kind(), TypeKind::Pair(..) | TypeKind::Or(..));
        let arguments = match ty.kind() {
            TypeKind::SaplingState(memo) | TypeKind::SaplingTransaction(memo) => vec![Micheline::int(*memo)],
            _ => {
                let comb = self.flat_comb(ty, field);
                let arguments = comb.unwrap_or_else(|| ty.arguments().collect()).into_iter();
                arguments.map(|ty| grow(|| self.write(ty, ty.field().filter(|_| has_fields)))).collect()
            }
        };
        Micheline::app(ty.prim(), arguments).with_field(field)
    }

    /// The members of a right comb, if it is to be written `pair a b c`.
    fn flat_comb<'a>(&mut self, mut ty: &'a Type, field: Option<&str>) -> Option<Vec<&'a Type>> {
        let mut members = Vec::new();
        while let TypeKind::Pair(left, right) = ty.kind()
            && (members.is_empty() || self.canonical || ty.field().is_none())
            && members.len() <= self.room
        {
            members.push(left);
            ty = right;
        }
        let inner_pairs = members.len().checked_sub(1)?;
        members.push(ty);
        let annotation = field.map_or(0, |name| name.len() + 1);
        let nested = binary::app_size(2, annotation) + inner_pairs * binary::app_size(2, 0);
        (self.canonical || binary::app_size(members.len(), annotation) <= nested).then(|| {
            self.room -= inner_pairs;
            members
        })
    }
}

fn too_large(node: &Micheline) -> Fault<'_> {
    node.fault(format!("a type has over {MAX_TYPE_SIZE} nodes"))
}

pub fn read(node: &Micheline) -> Result<Type, Fault<'_>> {
    read_at(node, false, 0)
}

pub fn read_parameter(node: &Micheline) -> Result<Type, Fault<'_>> {
    read_at(node, true, 0)
}

pub fn read_memo_size(node: &Micheline) -> Result<u16, Fault<'_>> {
    let size = if let Micheline::Int(size) = node { u16::try_from(size).ok() } else { None };
    size.ok_or_else(|| node.expected("a memo size from 0 to 65535"))
}

fn read_at(node: &Micheline, may_have_field: bool, depth: usize) -> Result<Type, Fault<'_>> {
    let Micheline::App(prim, arguments, annotations) = node else { return Err(node.expected("a type")) };
    if depth > MAX_TYPE_SIZE {
        return Err(too_large(node));
    }
    let named = annotations.iter().position(|text| may_have_field && text.starts_with('%') && text.len() > 1);
    let (field, others): (Vec<_>, Vec<_>) = annotations.iter().enumerate().partition(|(at, _)| Some(*at) == named);
    Allowed::up_to(0, 0, 1).check(node, field.into_iter().map(|(_, text)| text))?;
    Allowed::up_to(0, 1, 0).check(node, others.into_iter().map(|(_, text)| text))?;

    let any = |node| grow(|| read_at(node, false, depth + 1));
    let member = |node| grow(|| read_at(node, true, depth + 1));
    let with = |attribute, node| any(node).and_then(|ty| ty.require(attribute, node).map(|()| ty));
    let ty = match (prim, &**arguments) {
        (Prim::option, [a]) => Type::option(any(a)?),
        (Prim::list, [a]) => Type::list(any(a)?),
        (Prim::set, [a]) => Type::set(with(Attribute::Comparable, a)?),
        (Prim::ticket, [a]) => Type::ticket(with(Attribute::Comparable, a)?),
        (Prim::contract, [a]) => Type::contract(with(Attribute::Passable, a)?),
        (Prim::or, [a, b]) => Type::or(member(a)?, member(b)?),
        (Prim::lambda, [a, b]) => Type::lambda(any(a)?, any(b)?),
        (Prim::map, [a, b]) => Type::map(with(Attribute::Comparable, a)?, any(b)?),
        (Prim::big_map, [a, b]) => Type::big_map(with(Attribute::Comparable, a)?, with(Attribute::BigMapValue, b)?),
        (Prim::pair, [first @ .., last]) if !first.is_empty() => {
            first.iter().try_rfold(member(last)?, |right, left| Type::pair(member(left)?, right).bounded(node))?
        }
        (Prim::sapling_state, [memo]) => Type::new(TypeKind::SaplingState(read_memo_size(memo)?)),
        (Prim::sapling_transaction, [memo]) => Type::new(TypeKind::SaplingTransaction(read_memo_size(memo)?)),
        (_, []) if is_simple(*prim) => Type::simple(*prim),
        _ if prim.role() == Role::Retired => return Err(node.fault(format!("the protocol has retired {prim}"))),
        _ => return Err(node.expected("a type")),
    };
    Ok(ty.bounded(node)?.with_field(annotations::field(node)))
}

fn is_simple(prim: Prim) -> bool {
    use Prim::{
        big_map, contract, lambda, list, map, option, or, pair, sapling_state, sapling_transaction, set, ticket,
    };
    let compound =
        [option, list, set, ticket, contract, or, lambda, map, big_map, pair, sapling_state, sapling_transaction];
    prim.role() == Role::Type && !compound.contains(&prim)
}
