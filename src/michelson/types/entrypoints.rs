//! The entrypoints of a parameter: the annotated nodes that are reached from its root through `or` alone.

use rustc_hash::FxHashSet;

use super::{Type, TypeKind};
use crate::michelson::limits::{MAX_NAME_LENGTH, MAX_TYPE_SIZE};
use crate::michelson::{DEFAULT_ENTRYPOINT, Error};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Left,
    Right,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entrypoint {
    pub name: String,
    pub ty: Type,
    /// The way to it from the root of the parameter.
    pub path: Vec<Side>,
}

/// Visits the root and all that `or` leads to, left first, saying whether an entrypoint lies at or above each.
fn visit(parameter: &Type, mut visitor: impl FnMut(&Type, &[Side], bool)) {
    let mut pending = vec![(parameter, 0, None, false)];
    let mut path = Vec::new();
    for _ in 0..MAX_TYPE_SIZE {
        let Some((ty, depth, side, is_covered)) = pending.pop() else { break };
        path.truncate(depth);
        path.extend(side);
        let is_covered = is_covered || name(ty).is_some();
        visitor(ty, &path, is_covered);
        if let TypeKind::Or(left, right) = ty.kind() {
            let sides = [(right, Side::Right), (left, Side::Left)];
            pending.extend(sides.map(|(ty, side)| (ty, path.len(), Some(side), is_covered)));
        }
    }
}

/// The protocol lets a longer annotation stand, but it names no entrypoint.
fn name(ty: &Type) -> Option<&str> {
    ty.field().filter(|name| name.len() <= MAX_NAME_LENGTH)
}

impl Type {
    /// The entrypoints that this parameter names, from left to right.
    pub fn entrypoints(&self) -> Vec<Entrypoint> {
        let mut found = Vec::new();
        visit(self, |ty, path, _| {
            found.extend(name(ty).map(|name| Entrypoint { name: name.into(), ty: ty.clone(), path: path.to_vec() }));
        });
        found
    }

    /// The entrypoint of this name. If none is called `default`, that is the whole parameter.
    pub fn entrypoint(&self, name: &str) -> Option<Entrypoint> {
        let whole = || Entrypoint { name: name.into(), ty: self.clone(), path: Vec::new() };
        let named = self.entrypoints().into_iter().find(|entrypoint| entrypoint.name == name);
        named.or_else(|| (name == DEFAULT_ENTRYPOINT).then(whole))
    }

    /// Refuses what the protocol does: a name used twice, and a branch that `%default` leaves out of reach.
    pub fn check_entrypoints(&self) -> Result<(), Error> {
        let mut names = FxHashSet::default();
        for entrypoint in self.entrypoints() {
            if let Some(name) = names.replace(entrypoint.name) {
                return Err(Error::new(format!("two entrypoints are called `{name}`")));
            }
        }
        let mut unreachable = None;
        visit(self, |ty, _, is_covered| {
            if !is_covered && !matches!(ty.kind(), TypeKind::Or(..)) {
                unreachable.get_or_insert_with(|| ty.excerpt());
            }
        });
        match unreachable {
            Some(ty) if names.contains(DEFAULT_ENTRYPOINT) => {
                Err(Error::new(format!("no entrypoint reaches the branch `{ty}`, since another is `%default`")))
            }
            _ => Ok(()),
        }
    }

    /// The first annotation that stands where an entrypoint would, but is too long to be one.
    pub fn overlong_entrypoint(&self) -> Option<String> {
        let mut found = None;
        visit(self, |ty, _, _| {
            if found.is_none() && name(ty).is_none() {
                found = ty.field().map(str::to_owned);
            }
        });
        found
    }
}
