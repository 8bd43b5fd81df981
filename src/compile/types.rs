//! Types as small numbers, and without the annotations that mean nothing inside code.

use rustc_hash::FxHashMap;

use crate::michelson::{Attribute, Block, Micheline, Op, Prim, Side, Type, TypeKind, grow};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty(u32);

#[derive(Default)]
pub struct Types {
    entries: Vec<Entry>,
    ids: FxHashMap<Type, Ty>,
    pairs: FxHashMap<(Ty, Ty), Ty>,
}

struct Entry {
    bare: Type,
    prim: Prim,
    arguments: Vec<Ty>,
    width: u32,
}

impl Types {
    pub fn intern(&mut self, ty: &Type) -> Ty {
        if let Some(&known) = self.ids.get(ty) {
            return known;
        }
        let arguments: Vec<Ty> = ty.arguments().map(|argument| grow(|| self.intern(argument))).collect();
        let bare = |index: usize| self.get(arguments[index]).clone();
        let kind = match ty.kind() {
            TypeKind::Option(_) => TypeKind::Option(bare(0)),
            TypeKind::List(_) => TypeKind::List(bare(0)),
            TypeKind::Set(_) => TypeKind::Set(bare(0)),
            TypeKind::Contract(_) => TypeKind::Contract(bare(0)),
            TypeKind::Ticket(_) => TypeKind::Ticket(bare(0)),
            TypeKind::Pair(..) => TypeKind::Pair(bare(0), bare(1)),
            TypeKind::Or(..) => TypeKind::Or(bare(0), bare(1)),
            TypeKind::Map(..) => TypeKind::Map(bare(0), bare(1)),
            TypeKind::BigMap(..) => TypeKind::BigMap(bare(0), bare(1)),
            TypeKind::Lambda(..) => TypeKind::Lambda(bare(0), bare(1)),
            leaf => leaf.clone(),
        };
        let id = Ty(self.entries.len() as u32);
        let width = if ty.prim() == Prim::pair { 1 + self.width(arguments[1]) } else { 1 };
        self.entries.push(Entry { bare: Type::new(kind), prim: ty.prim(), arguments, width });
        self.ids.insert(ty.clone(), id);
        id
    }

    pub fn simple(&mut self, prim: Prim) -> Ty {
        self.intern(&prim.into())
    }

    pub fn pair(&mut self, left: Ty, right: Ty) -> Ty {
        if let Some(&known) = self.pairs.get(&(left, right)) {
            return known;
        }
        let pair = self.intern(&Type::pair(self.get(left).clone(), self.get(right).clone()));
        self.pairs.insert((left, right), pair);
        pair
    }

    pub fn get(&self, ty: Ty) -> &Type {
        &self.entries[ty.0 as usize].bare
    }

    pub fn prim(&self, ty: Ty) -> Prim {
        self.entries[ty.0 as usize].prim
    }

    pub fn arguments(&self, ty: Ty) -> &[Ty] {
        &self.entries[ty.0 as usize].arguments
    }

    /// The number of members of a right comb; 1 for any other type.
    pub fn width(&self, ty: Ty) -> u32 {
        self.entries[ty.0 as usize].width
    }

    /// The type that `GET index` gives.
    pub fn member(&self, mut ty: Ty, index: u32) -> Ty {
        for _ in 0..index / 2 {
            ty = self.arguments(ty)[1];
        }
        if index % 2 == 1 { self.arguments(ty)[0] } else { ty }
    }

    /// Whether it holds a ticket, and so must never be copied.
    pub fn is_linear(&self, ty: Ty) -> bool {
        !self.get(ty).is(Attribute::Duplicable)
    }

    pub fn bare(&mut self, ty: &Type) -> Type {
        let id = self.intern(ty);
        self.get(id).clone()
    }

    /// The instruction that pushes `None`, or the empty collection.
    pub fn empty(&self, ty: Ty) -> Op {
        let prim = match self.prim(ty) {
            Prim::option => Prim::NONE,
            Prim::list => Prim::NIL,
            Prim::set => Prim::EMPTY_SET,
            _ => Prim::EMPTY_MAP,
        };
        Op::Typed(prim, self.get(ty).arguments().cloned().collect())
    }

    /// The instructions that wrap a payload into a variant, innermost first, each with the type that it gives.
    /// One that takes no operand stands for a `unit` payload.
    pub fn injection(&mut self, variant: &Type, path: &[Side]) -> Vec<(Op, Ty)> {
        let (mut ty, mut layers) = (self.intern(variant), Vec::new());
        for &side in path {
            let (op, inner) = match (self.arguments(ty), side) {
                (&[left, right], Side::Left) => (Op::Typed(Prim::LEFT, vec![self.get(right).clone()]), left),
                (&[left, right], Side::Right) => (Op::Typed(Prim::RIGHT, vec![self.get(left).clone()]), right),
                (&[content], Side::Right) => (Prim::SOME.into(), content),
                ([_], Side::Left) => (self.empty(ty), ty),
                _ => {
                    let truth = if side == Side::Right { Prim::True } else { Prim::False };
                    (Op::Push(Prim::bool.into(), Micheline::app(truth, [])), ty)
                }
            };
            layers.push((op, std::mem::replace(&mut ty, inner)));
        }
        layers.reverse();
        layers
    }

    /// Strips an instruction's own types. An event's type keeps its annotations, which its readers see.
    pub fn strip(&mut self, op: &mut Op) {
        match op {
            Op::Push(ty, _) | Op::Contract(_, ty) | Op::View(_, ty) => *ty = self.bare(ty),
            Op::Typed(_, types) => types.iter_mut().for_each(|ty| *ty = self.bare(ty)),
            _ => blocks_mut(op)
                .into_iter()
                .flat_map(|block| block.iter_mut())
                .for_each(|instr| self.strip(&mut instr.op)),
        }
    }
}

pub fn holds_lambda(ty: &Type) -> bool {
    ty.prim() == Prim::lambda || ty.arguments().any(|argument| grow(|| holds_lambda(argument)))
}

/// The blocks of an instruction that run on its own stack.
pub fn blocks_mut(op: &mut Op) -> Vec<&mut Block> {
    match op {
        Op::If(_, first, second) => vec![first, second],
        Op::Dip(_, body) | Op::Loop(_, body) | Op::Seq(body) => vec![body],
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn annotations_go_except_from_events() {
        let annotated = Type::from_text("pair (nat %a) (option %b (or (int %c) unit))").unwrap();
        let mut ops =
            [Op::Typed(Prim::NIL, vec![annotated.clone()]), Op::Emit("tag".into(), Some(annotated.to_micheline()))];
        ops.iter_mut().for_each(|op| Types::default().strip(op));
        assert_eq!(ops.map(|op| op.to_micheline().to_string().matches('%').count()), [0, 4]);
    }
}
