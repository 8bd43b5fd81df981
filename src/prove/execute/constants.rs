//! The instructions that push a value which is written in the code.

use super::Prover;
use crate::michelson::{Form, Micheline, Prim, Type, TypeKind, Value, grow};
use crate::prove::logic::{Term, Typed, sides};

impl Prover {
    /// `None` for any other instruction.
    pub(super) fn constant(&mut self, node: &Micheline, prim: Prim) -> Option<Option<Typed>> {
        let head = match prim {
            Prim::PUSH | Prim::UNIT => Prim::unit,
            Prim::NONE => Prim::option,
            Prim::NIL => Prim::list,
            Prim::EMPTY_SET => Prim::set,
            Prim::EMPTY_MAP => Prim::map,
            Prim::EMPTY_BIG_MAP => Prim::big_map,
            Prim::SAPLING_EMPTY_STATE => Prim::sapling_state,
            Prim::LAMBDA | Prim::LAMBDA_REC => Prim::lambda,
            _ => return None,
        };
        let known = self.code.constants.get(&super::Spot::of(node)).cloned();
        Some(known.or_else(|| {
            let constant = self.read_constant(node, prim, head)?;
            self.code.constants.insert(super::Spot::of(node), constant.clone());
            Some(constant)
        }))
    }

    fn read_constant(&mut self, node: &Micheline, prim: Prim, head: Prim) -> Option<Typed> {
        self.terms.spend(4 * node.nodes().count());
        let applied = |arguments: &[Micheline]| Type::from_micheline(&Micheline::app(head, arguments.to_vec())).ok();
        let (ty, data) = match (prim, node.children()) {
            (Prim::PUSH, [ty, data]) => (Type::from_micheline(ty).ok()?, data.clone()),
            (Prim::LAMBDA, [types @ .., body]) => (applied(types)?, body.clone()),
            (Prim::LAMBDA_REC, [types @ .., body]) => {
                (applied(types)?, Micheline::app(Prim::Lambda_rec, [body.clone()]))
            }
            (_, types) => return self.empty(applied(types)?),
        };
        let value = Value::constant(&data, &ty).ok()?;
        Some(Typed { term: self.term_of(&value, &ty)?, ty })
    }

    /// The value of the type that holds nothing.
    pub(super) fn empty(&mut self, ty: Type) -> Option<Typed> {
        Some(Typed { term: self.terms.constant(&Value::empty(ty.prim())?), ty })
    }

    /// A value is taken apart as far as its lambdas, so that each can be run, and compared by what it does.
    pub(super) fn term_of(&mut self, value: &Value, ty: &Type) -> Option<Term> {
        if !ty.holds(Prim::lambda) || value.is_empty() {
            return Some(self.terms.constant(value));
        }
        let mut part = |value, ty: &Type| Some(Typed { term: grow(|| self.term_of(value, ty))?, ty: ty.clone() });
        Some(match (value, ty.kind()) {
            (Value::Lambda(_), _) => {
                self.lambda(value.to_micheline(Form::AsWritten), value.to_micheline(Form::Optimized), ty)?
            }
            (Value::Pair(pair), TypeKind::Pair(first, second)) => {
                let (left, right) = (part(&pair.0, first)?, part(&pair.1, second)?);
                self.terms.pair(left.term, right.term)
            }
            (Value::Left(content) | Value::Right(content) | Value::Some(content), _) => {
                let is_right = !matches!(value, Value::Left(_));
                let payload = part(content, &sides(ty)?[usize::from(is_right)])?;
                self.inject(is_right, &payload, ty.clone()).term
            }
            (Value::List(elements), TypeKind::List(element)) => {
                let elements = elements.iter().map(|it| part(it, element)).collect::<Option<_>>()?;
                self.collect(elements, ty.clone())?.term
            }
            (Value::Map(entries), TypeKind::Map(key, image)) => {
                let entries =
                    Vec::from_iter(entries.iter().map(|(key, image)| Value::pair(key.clone(), image.clone())));
                let entry = Type::pair(key.clone(), image.clone());
                let entries =
                    entries.iter().map(|it| Some(Typed { term: self.term_of(it, &entry)?, ty: entry.clone() }));
                let entries = entries.collect::<Option<_>>()?;
                self.collect(entries, ty.clone())?.term
            }
            _ => self.terms.constant(value),
        })
    }

    /// The list of these elements, or the map of these pairs.
    pub(super) fn collect(&mut self, elements: Vec<Typed>, ty: Type) -> Option<Typed> {
        let (is_list, empty) = (ty.prim() == Prim::list, self.empty(ty)?);
        elements.into_iter().try_rfold(empty, |rest, element| {
            if is_list {
                return self.terms.instruction(Prim::CONS, &[element, rest]);
            }
            let [key, image] = self.halves(&element)?;
            let image = self.inject(true, &image, Type::option(image.ty.clone()));
            self.terms.instruction(Prim::UPDATE, &[key, image, rest])
        })
    }
}
