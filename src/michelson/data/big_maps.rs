//! Finds the big maps that data names by their numbers, so that their entries can be supplied before it is read.

use num_bigint::BigInt;

use crate::michelson::{Attribute, Micheline, Prim, Type, TypeKind};

/// A big map that is named in place of its entries.
pub struct NamedBigMap<'a> {
    pub id: &'a BigInt,
    pub ty: &'a Type,
    pub node: &'a Micheline,
}

/// In the order of the text. A part that does not have its type is passed over, since reading the data refuses it.
pub fn named_big_maps<'a>(data: &'a Micheline, ty: &'a Type) -> Vec<NamedBigMap<'a>> {
    let (mut pending, mut found) = (vec![(data, ty)], Vec::new());
    while let Some((node, ty)) = pending.pop() {
        if ty.is(Attribute::BigMapValue) {
            continue;
        }
        let (head, first) = (if let Micheline::App(prim, ..) = node { Some(*prim) } else { None }, pending.len());
        match (ty.kind(), head, node.children()) {
            (TypeKind::BigMap(..), None, []) if let Micheline::Int(id) = node => {
                found.push(NamedBigMap { id, ty, node })
            }
            (TypeKind::BigMap(..), Some(Prim::Pair), [Micheline::Int(id), _]) => {
                found.push(NamedBigMap { id, ty, node })
            }
            (TypeKind::Option(ty), Some(Prim::Some), [content])
            | (TypeKind::Or(ty, _), Some(Prim::Left), [content])
            | (TypeKind::Or(_, ty), Some(Prim::Right), [content]) => pending.push((content, ty)),
            (TypeKind::List(ty), None, elements) => pending.extend(elements.iter().map(|element| (element, ty))),
            (TypeKind::Map(_, ty), None, entries) => {
                pending.extend(entries.iter().filter_map(|entry| Some((entry.children().get(1)?, ty))));
            }
            (TypeKind::Pair(..), None | Some(Prim::Pair), [members @ .., last]) if !members.is_empty() => {
                let mut rest = ty;
                for member in members {
                    let TypeKind::Pair(left, right) = rest.kind() else { break };
                    pending.push((member, left));
                    rest = right;
                }
                pending.push((last, rest));
            }
            _ => {}
        }
        pending[first..].reverse();
    }
    found
}
