//! What each variable had best be called. The variables that hold one thing at different times share a name.

use super::Var;
use crate::decompile::names;
use crate::michelson::{Prim, Type, TypeKind};

/// Where a name comes from, the worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Basis {
    Type,
    /// The instruction that computes the value.
    Instruction,
    /// The field that it goes into.
    Destination,
    /// The field that it comes from, or the script's own name for it.
    Source,
}

#[derive(Default)]
pub struct Hints {
    /// For each variable, an earlier or a later one whose name it shares; or itself.
    shares: Vec<Var>,
    names: Vec<(Basis, String)>,
}

impl Hints {
    pub fn variable(&mut self, name: &str) -> Var {
        let var = Var(self.shares.len());
        self.shares.push(var);
        self.names.push((Basis::Type, names::lower_case(name)));
        var
    }

    fn owner(&mut self, mut var: Var) -> Var {
        while self.shares[var.0] != var {
            self.shares[var.0] = self.shares[self.shares[var.0].0];
            var = self.shares[var.0];
        }
        var
    }

    pub fn get(&mut self, var: Var) -> (Basis, String) {
        let owner = self.owner(var);
        self.names[owner.0].clone()
    }

    pub fn name(&mut self, var: Var) -> String {
        self.get(var).1
    }

    pub fn suggest(&mut self, var: Var, basis: Basis, name: &str) {
        let owner = self.owner(var);
        if basis > self.names[owner.0].0 && !name.is_empty() {
            self.names[owner.0] = (basis, names::lower_case(name));
        }
    }

    /// Gives two variables one name, unless each has one from its source.
    pub fn share(&mut self, one: Var, other: Var) {
        let [mut better, mut worse] = [one, other].map(|var| self.owner(var));
        if self.names[worse.0].0 > self.names[better.0].0 {
            (better, worse) = (worse, better);
        }
        if self.names[worse.0].0 < Basis::Source {
            self.shares[worse.0] = better;
        }
    }
}

/// For a value of which nothing is known but its type.
pub fn noun(ty: &Type) -> &'static str {
    match ty.kind() {
        TypeKind::List(element) if element.prim() == Prim::operation => "operations",
        TypeKind::List(_) | TypeKind::Set(_) => "items",
        TypeKind::Map(..) | TypeKind::BigMap(..) => "entries",
        TypeKind::Lambda(..) => "function",
        TypeKind::Or(..) => "choice",
        TypeKind::Simple(Prim::nat | Prim::int) => "number",
        TypeKind::Simple(Prim::mutez) => "tez",
        TypeKind::Simple(Prim::bool) => "condition",
        TypeKind::Simple(Prim::string) => "text",
        TypeKind::Simple(Prim::timestamp) => "time",
        _ => ty.prim().name(),
    }
}
