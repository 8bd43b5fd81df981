//! A Michelson type, read as records and variants.
//!
//! The tree of `pair`s or `or`s stays as it is, and each of its edges says what lies below: a member with a name, one
//! without, or more of the same record. In `pair (nat %a) (pair (int %b) bool)` the edges of the root are `a` and
//! *inline*, and those of the inner pair are `b` and *unnamed*. It is a record of three fields.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::michelson::{Prim, Side, Type, grow};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ty(u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Edge {
    Named(Rc<str>),
    Unnamed,
    Inline,
}

const PLAIN: [Edge; 2] = [Edge::Unnamed, Edge::Unnamed];

/// A field of a record, or a case of a variant.
#[derive(Clone)]
pub struct Member {
    pub annotation: Option<Rc<str>>,
    pub path: Vec<Side>,
    pub ty: Ty,
}

struct Entry {
    michelson: Type,
    parts: Vec<Ty>,
    edges: [Edge; 2],
}

/// What tells types apart. Only one without parts needs more than its head.
type Key = (Prim, Option<Type>, Vec<Ty>, [Edge; 2]);

#[derive(Default)]
pub struct Types {
    entries: Vec<Entry>,
    ids: FxHashMap<Key, Ty>,
    /// Those that stand inline in another, and those that stand anywhere else in one.
    inline: FxHashSet<Ty>,
    whole: FxHashSet<Ty>,
}

impl Types {
    /// Its annotations are not to be relied on.
    pub fn michelson(&self, ty: Ty) -> &Type {
        &self.entries[ty.0 as usize].michelson
    }

    pub fn head(&self, ty: Ty) -> Prim {
        self.michelson(ty).prim()
    }

    pub fn parts(&self, ty: Ty) -> &[Ty] {
        &self.entries[ty.0 as usize].parts
    }

    /// Of a `pair` or an `or`.
    pub fn side(&self, ty: Ty, side: Side) -> (&Edge, Ty) {
        let Entry { parts, edges, .. } = &self.entries[ty.0 as usize];
        (&edges[side as usize], parts[side as usize])
    }

    /// Whether it is a record or a variant with labels of its own.
    pub fn is_labelled(&self, ty: Ty) -> bool {
        self.entries[ty.0 as usize].edges != PLAIN
    }

    pub fn is_tuple(&self, ty: Ty) -> bool {
        self.head(ty) == Prim::pair && !self.is_labelled(ty)
    }

    /// Whether it is only ever some of the fields of a larger record.
    pub fn is_slice(&self, ty: Ty) -> bool {
        self.head(ty) == Prim::pair && self.inline.contains(&ty) && !self.whole.contains(&ty)
    }

    /// The type that has the head of `michelson` and these parts, and no labels of its own.
    pub fn plain(&mut self, michelson: &Type, parts: Vec<Ty>) -> Ty {
        self.intern(michelson, parts, PLAIN)
    }

    /// The type with no labels anywhere.
    pub fn bare(&mut self, michelson: &Type) -> Ty {
        let parts = michelson.arguments().map(|part| grow(|| self.bare(part))).collect();
        self.plain(michelson, parts)
    }

    /// The type that the annotations describe.
    pub fn annotated(&mut self, michelson: &Type) -> Ty {
        let parts = Vec::from_iter(michelson.arguments().map(|part| grow(|| self.annotated(part))));
        let (Prim::pair | Prim::or, &[left, right]) = (michelson.prim(), &parts[..]) else {
            return self.plain(michelson, parts);
        };
        let mut names = michelson.arguments().map(Type::field);
        let edges = [left, right].map(|part| match names.next().flatten() {
            Some(name) => Edge::Named(name.into()),
            None if self.head(part) == michelson.prim() && self.is_labelled(part) => Edge::Inline,
            None => Edge::Unnamed,
        });
        // With no name of its own, it is one record only if its halves can be halves of one.
        let is_labelled = match &edges {
            [Edge::Inline, Edge::Inline] => self.names(left).is_disjoint(&self.names(right)),
            _ => edges.iter().any(|edge| matches!(edge, Edge::Named(_))),
        };
        self.intern(michelson, parts, if is_labelled { edges } else { PLAIN })
    }

    fn names(&self, ty: Ty) -> FxHashSet<Rc<str>> {
        self.members(ty).into_iter().filter_map(|member| member.annotation).collect()
    }

    /// The same type with other parts, and with an unnamed member in place of each inline side that is `cut`.
    pub fn rebuilt(&mut self, ty: Ty, parts: Vec<Ty>, is_cut: impl Fn(Side) -> bool) -> Ty {
        let Entry { michelson, edges: [left, right], .. } = &self.entries[ty.0 as usize];
        let edges = [(left, Side::Left), (right, Side::Right)]
            .map(|(edge, side)| if *edge == Edge::Inline && is_cut(side) { Edge::Unnamed } else { edge.clone() });
        self.intern(&michelson.clone(), parts, edges)
    }

    /// Of a `pair` or an `or`, from left to right.
    pub fn members(&self, ty: Ty) -> Vec<Member> {
        let (mut members, mut pending) = (Vec::new(), vec![(&Edge::Inline, ty, Vec::new())]);
        while let Some((edge, ty, path)) = pending.pop() {
            match edge {
                Edge::Named(name) => members.push(Member { annotation: Some(Rc::clone(name)), path, ty }),
                Edge::Unnamed => members.push(Member { annotation: None, path, ty }),
                Edge::Inline => pending.extend([Side::Right, Side::Left].map(|side| {
                    let (edge, part) = self.side(ty, side);
                    (edge, part, [&path[..], &[side]].concat())
                })),
            }
        }
        members
    }

    fn intern(&mut self, michelson: &Type, parts: Vec<Ty>, edges: [Edge; 2]) -> Ty {
        let key = (michelson.prim(), parts.is_empty().then(|| michelson.clone()), parts.clone(), edges.clone());
        *self.ids.entry(key).or_insert_with(|| {
            for (&part, edge) in parts.iter().zip(&edges) {
                match edge {
                    Edge::Inline => self.inline.insert(part),
                    // A tuple may hold a slice.
                    Edge::Unnamed if michelson.prim() == Prim::pair => false,
                    _ => self.whole.insert(part),
                };
            }
            self.entries.push(Entry { michelson: michelson.clone(), parts, edges });
            Ty(self.entries.len() as u32 - 1)
        })
    }
}
