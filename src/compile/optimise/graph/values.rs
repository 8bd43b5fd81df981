//! The table of a graph's values. Equal pure expressions are one value (hash-consing), unless they are dear.
//!
//! A dear value stands for one place at which the source computes it, and for the later places that every path reaches
//! only through that one. So wherever it is used, the source has already paid for it. The passes keep that true, and
//! scheduling then computes it once, after that place: it cannot run more often than in the source.

use std::ops::{Deref, Index};

use rustc_hash::FxHashMap;

use crate::compile::ir::Origin;
use crate::compile::optimise::operators::OperatorId;
use crate::compile::origins::Origins;
use crate::compile::types::Ty;
use crate::michelson::Gas;

/// The most dear values with one definition that are looked at.
const MOST_TWINS: usize = 16;

/// The most operands that a Michelson instruction takes, apart from `PAIR n`, which the graph has no need of.
const MOST_ARGS: usize = 3;

/// The steps of the source, with calls inlined, are numbered from 1 in the order in which they are written.
pub type StepId = u32;

/// A value. Its operands have lower numbers, and a variable has a higher one than all others in scope where it is bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Val(pub u32);

impl Val {
    /// What a routine finds on top of the stack.
    pub const INPUT: Val = Val(0);

    /// Higher than any value.
    pub const END: Val = Val(u32::MAX);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Def {
    /// A block's parameter or a node's output.
    Var,
    Pair(Val, Val),
    /// `GET n`.
    Part(Val, u32),
    Apply(OperatorId, Args),
}

/// The operands of a pure value, top first. There is no way to give it more than it can hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Args {
    vals: [Val; MOST_ARGS],
    count: u8,
}

impl Args {
    /// `None` if there are too many.
    pub fn new(vals: &[Val]) -> Option<Args> {
        let mut args = Args { count: u8::try_from(vals.len()).ok()?, ..Args::default() };
        args.vals.get_mut(..vals.len())?.copy_from_slice(vals);
        Some(args)
    }

    /// As many others, each made of its position and the old one.
    pub fn map(mut self, mut new: impl FnMut(usize, Val) -> Val) -> Args {
        (0..self.len()).for_each(|index| self.vals[index] = new(index, self.vals[index]));
        self
    }

    /// The same, unless one of them cannot be made.
    pub fn try_map(mut self, mut new: impl FnMut(usize, Val) -> Option<Val>) -> Option<Args> {
        for index in 0..self.len() {
            self.vals[index] = new(index, self.vals[index])?;
        }
        Some(self)
    }
}

impl<const COUNT: usize> From<[Val; COUNT]> for Args {
    fn from(given: [Val; COUNT]) -> Args {
        const { assert!(COUNT <= MOST_ARGS) };
        let mut vals = [Val::default(); MOST_ARGS];
        vals[..COUNT].copy_from_slice(&given);
        Args { vals, count: COUNT as u8 }
    }
}

impl Deref for Args {
    type Target = [Val];

    fn deref(&self) -> &[Val] {
        &self.vals[..usize::from(self.count)]
    }
}

impl Def {
    pub fn apply(operator: OperatorId, args: impl Into<Args>) -> Def {
        Def::Apply(operator, args.into())
    }

    pub fn args(self) -> Args {
        match self {
            Def::Var => Args::default(),
            Def::Pair(left, right) => [left, right].into(),
            Def::Part(whole, _) => [whole].into(),
            Def::Apply(_, args) => args,
        }
    }

    /// The same operation on as many other operands.
    pub fn with_args(self, args: Args) -> Def {
        match self {
            Def::Var => Def::Var,
            Def::Pair(..) => Def::Pair(args[0], args[1]),
            Def::Part(_, index) => Def::Part(args[0], index),
            Def::Apply(operator, _) => Def::Apply(operator, args),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Info {
    pub def: Def,
    pub ty: Ty,
    /// The last variable that it depends on, which is the one that limits its scope.
    pub newest: Val,
    pub origin: Origin,
    pub gas: Gas,
    /// The step by which the source has paid for it: its own if it is dear, and else the latest that an operand has.
    /// It is 0 if nothing in it is dear.
    pub paid_at: StepId,
    /// The value with the same definition that was entered before it.
    twin: Option<Val>,
}

impl Info {
    pub fn is_dear(&self) -> bool {
        self.gas == Gas::Dear
    }

    /// Whether it could be computed ahead of this step without running anything dear that the source might not.
    pub fn is_paid_by(&self, step: StepId) -> bool {
        self.paid_at <= step
    }

    /// What a value that stands for both is like.
    pub fn merged(self, other: Info, origins: &Origins) -> Info {
        Info { origin: origins.merge(self.origin, other.origin), paid_at: self.paid_at.max(other.paid_at), ..self }
    }
}

#[derive(Clone, Default)]
pub struct Values {
    all: Vec<Info>,
    /// Of the values with one definition, the last that was entered.
    known: FxHashMap<Def, Val>,
}

impl Values {
    pub fn with_capacity(count: usize) -> Values {
        Values { all: Vec::with_capacity(count), known: FxHashMap::with_capacity_and_hasher(count, <_>::default()) }
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The number that the next value will get.
    pub fn next(&self) -> Val {
        Val(self.all.len() as u32)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Val> + use<> {
        (0..self.all.len() as u32).map(Val)
    }

    pub fn find(&self, def: Def) -> Option<Val> {
        self.known.get(&def).copied()
    }

    /// The last few values with this definition.
    pub fn find_all(&self, def: Def) -> impl Iterator<Item = Val> {
        self.twins(def).take(MOST_TWINS)
    }

    /// All values with this definition.
    pub fn twins(&self, def: Def) -> impl Iterator<Item = Val> {
        std::iter::successors(self.find(def), |val| self[*val].twin)
    }

    /// Whether two values are made by one operation, of operands of the same types.
    pub fn are_alike(&self, first: Val, second: Val) -> bool {
        let (first, second) = (self[first].def, self[second].def);
        let is_same_operation = match (first, second) {
            (Def::Pair(..), Def::Pair(..)) => true,
            (Def::Part(_, first), Def::Part(_, second)) => first == second,
            (Def::Apply(first, _), Def::Apply(second, _)) => first == second,
            _ => false,
        };
        is_same_operation && self.have_same_types(&first.args(), &second.args())
    }

    pub fn have_same_types(&self, first: &[Val], second: &[Val]) -> bool {
        first.iter().map(|val| self[*val].ty).eq(second.iter().map(|val| self[*val].ty))
    }

    pub fn types_of(&self, vals: &[Val]) -> Vec<Ty> {
        vals.iter().map(|val| self[*val].ty).collect()
    }

    /// The last variable that a value with this definition depends on.
    pub fn newest_in(&self, def: Def) -> Val {
        def.args().iter().map(|arg| self[*arg].newest).max().unwrap_or(Val::INPUT)
    }

    pub fn var(&mut self, ty: Ty, origin: Origin) -> Val {
        let newest = self.next();
        self.all.push(Info { def: Def::Var, ty, newest, origin, gas: Gas::Flat, paid_at: 0, twin: None });
        newest
    }

    /// Adds a value that the step `at` computes. Unless it is dear, it must not be there already.
    pub fn add(&mut self, def: Def, ty: Ty, origin: Origin, gas: Gas, at: StepId) -> Val {
        let paid_at =
            if gas == Gas::Dear { at } else { def.args().iter().map(|arg| self[*arg].paid_at).max().unwrap_or(0) };
        self.copy(Info { def, ty, newest: Val::INPUT, origin, gas, paid_at, twin: None })
    }

    /// Adds a value that is like one of another table, but for its definition, which is in terms of this one.
    pub fn copy(&mut self, info: Info) -> Val {
        let fresh = self.next();
        let twin = self.known.insert(info.def, fresh);
        self.all.push(Info { newest: self.newest_in(info.def), twin, ..info });
        fresh
    }

    /// Lets a value also stand for what the step `at` computes.
    pub fn reuse(&mut self, val: Val, origin: Origin, at: StepId, origins: &Origins) {
        let info = &mut self.all[val.index()];
        info.origin = origins.merge(info.origin, origin);
        if info.is_dear() {
            info.paid_at = info.paid_at.min(at);
        }
    }

    /// Gives a value that is not dear another definition, which must come to the same and depend on the same variables.
    /// It is then found under that, so all its users see the change.
    pub fn redefine(&mut self, val: Val, def: Def) {
        self.known.remove(&self.all[val.index()].def);
        let twin = self.known.insert(def, val);
        self.all[val.index()] = Info { def, twin, ..self[val] };
    }

    /// Goes round every invariant.
    #[cfg(test)]
    pub fn damage(&mut self, val: Val) -> &mut Info {
        &mut self.all[val.index()]
    }
}

impl Index<Val> for Values {
    type Output = Info;

    fn index(&self, val: Val) -> &Info {
        &self.all[val.index()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_operand_is_ever_dropped() {
        let vals = [1, 2, 3, 4].map(Val);
        assert_eq!(Args::new(&vals[..3]).as_deref(), Some(&vals[..3]));
        assert_eq!(Args::new(&vals), None);
    }
}
