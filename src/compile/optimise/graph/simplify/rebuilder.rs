//! A new graph in the making, and what each value of the old one has become in it.

use crate::compile::optimise::graph::builder::{Builder, Building};
use crate::compile::optimise::graph::{Val, Values};
use crate::compile::optimise::operators::Tables;
use crate::michelson::{Prim, grow};

pub struct Rebuilder<'a, 't> {
    pub old: &'a Values,
    pub builder: Builder<'t>,
    new: Vec<Option<Val>>,
    /// The old values that have been rebuilt, in order.
    rebuilt: Vec<Val>,
    /// Whether an old value stands for something that exists only in the current scope.
    has_assumed: bool,
}

/// What [`Rebuilder::end_scope`] goes back to.
pub struct Scope {
    rebuilt: usize,
    has_assumed: bool,
}

impl<'t> Building<'t> for Rebuilder<'_, 't> {
    fn builder(&mut self) -> &mut Builder<'t> {
        &mut self.builder
    }
}

impl<'a, 't> Rebuilder<'a, 't> {
    pub fn new(old: &'a Values, tables: &'t mut Tables) -> Self {
        let builder = Builder::new(tables, Values::with_capacity(old.count()));
        Rebuilder { old, builder, new: vec![None; old.count()], rebuilt: Vec::new(), has_assumed: false }
    }

    pub fn is_rebuilt(&self, old: Val) -> bool {
        self.new[old.index()].is_some()
    }

    /// The new value, which is made if this is its first use.
    pub fn value(&mut self, old: Val) -> Val {
        if let Some(new) = self.new[old.index()] {
            return new;
        }
        let info = self.old[old];
        let args = info.def.args().map(|_, arg| grow(|| self.value(arg)));
        let new = self.builder.remake(info.def.with_args(args), info);
        self.new[old.index()] = Some(new);
        self.rebuilt.push(old);
        new
    }

    pub fn values(&mut self, old: &[Val]) -> Vec<Val> {
        old.iter().map(|val| self.value(*val)).collect()
    }

    /// Gives variables their new values, unless something already stands for them.
    pub fn bind(&mut self, old: &[Val], new: &[Val]) {
        for (&old, &new) in old.iter().zip(new) {
            if !self.is_rebuilt(old) {
                let is_unit = self.builder.head(new) == Prim::unit;
                self.new[old.index()] = Some(if is_unit { self.builder.unit() } else { new });
                self.rebuilt.push(old);
            }
        }
    }

    /// Lets `new` stand for an old value from now on, whatever is forgotten.
    pub fn replace(&mut self, old: Val, new: Val) {
        self.new[old.index()] = Some(new);
    }

    /// Lets `new` stand for an old value until the current scope ends.
    pub fn assume(&mut self, old: Val, new: Val) {
        self.bind(&[old], &[new]);
        self.has_assumed = true;
    }

    /// How many values have been rebuilt.
    pub fn progress(&self) -> usize {
        self.rebuilt.len()
    }

    /// What was rebuilt since then will be rebuilt again at its next use.
    pub fn forget_since(&mut self, progress: usize) {
        for old in self.rebuilt.drain(progress..) {
            self.new[old.index()] = None;
        }
    }

    pub fn begin_scope(&mut self) -> Scope {
        Scope { rebuilt: self.progress(), has_assumed: std::mem::take(&mut self.has_assumed) }
    }

    /// Forgets all that was rebuilt in the scope, if some of that holds only there.
    pub fn end_scope(&mut self, scope: Scope) {
        if std::mem::replace(&mut self.has_assumed, scope.has_assumed) {
            self.forget_since(scope.rebuilt);
        }
    }
}
