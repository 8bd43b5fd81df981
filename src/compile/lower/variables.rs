//! Which variable of the lowered program each name stands for.

use rustc_hash::FxHashMap;

use super::records::Value;
use super::{Lowered, Lowering};
use crate::compile::ir::{Op, Var};
use crate::problem::OrProblem;
use crate::term::{Term, WILDCARD};

#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub var: Var,
    pub ty: Term,
    /// How many loops enclose the place where it was bound.
    level: usize,
}

/// The outer variables that a loop's body names, each with the parameter that stands for it there.
#[derive(Default)]
pub(super) struct Captures {
    pub in_order: Vec<(Term, Binding)>,
    by_name: FxHashMap<Term, Binding>,
}

#[derive(Default)]
pub(super) struct Variables {
    live: FxHashMap<Term, Binding>,
    /// What each change replaced, so that a branch can be undone at the cost of what it did.
    trail: Vec<(Term, Option<Binding>)>,
    pub loops: Vec<Captures>,
    is_inner: bool,
}

impl Variables {
    /// Those of a function's or a lambda's body.
    pub fn inner() -> Self {
        Self { is_inner: true, ..Self::default() }
    }

    pub fn is_outermost(&self) -> bool {
        !self.is_inner
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Goes back to a mark, and gives what each name changed since then had become.
    pub fn undo(&mut self, mark: usize) -> FxHashMap<Term, Option<Binding>> {
        let mut changed = FxHashMap::default();
        for (name, before) in self.trail.split_off(mark).into_iter().rev() {
            let after = self.replace(name, before);
            changed.entry(name).or_insert(after);
        }
        changed
    }

    pub fn remove(&mut self, name: Term) {
        self.set(name, None);
    }

    fn set(&mut self, name: Term, binding: Option<Binding>) {
        let before = self.replace(name, binding);
        self.trail.push((name, before));
    }

    fn replace(&mut self, name: Term, binding: Option<Binding>) -> Option<Binding> {
        match binding {
            Some(binding) => self.live.insert(name, binding),
            None => self.live.remove(&name),
        }
    }
}

impl Lowering<'_> {
    /// What a name stands for. Inside a loop, an outer variable becomes part of the loop's state.
    pub(super) fn peek(&mut self, name: Term) -> OrProblem<Binding> {
        let binding = self.variables.live.get(&name).copied().ok_or_else(|| self.malformed())?;
        let level = self.variables.loops.len();
        let Some(captures) = self.variables.loops.last().filter(|_| binding.level < level) else { return Ok(binding) };
        if let Some(&captured) = captures.by_name.get(&name) {
            return Ok(captured);
        }
        let captured = Binding { var: self.variable(Some(name), binding.ty)?, ty: binding.ty, level };
        if let Some(captures) = self.variables.loops.last_mut() {
            captures.by_name.insert(name, captured);
            captures.in_order.push((name, captured));
        }
        Ok(captured)
    }

    pub(super) fn take(&mut self, name: Term) -> OrProblem<Value> {
        let Binding { var, ty, .. } = self.peek(name)?;
        self.variables.remove(name);
        Ok(Value::whole(var, ty))
    }

    pub(super) fn take_variable(&mut self, name: Term) -> Lowered<Var> {
        let value = self.take(name)?;
        Ok(self.pack(value)?)
    }

    pub(super) fn bind(&mut self, name: Term, value: Value) -> OrProblem<()> {
        if self.is_wildcard(name) {
            self.discard(value);
            return Ok(());
        }
        let ty = value.ty;
        let (packed, named) = (self.pack(value)?, self.variable(Some(name), ty)?);
        self.push(Op::Rename, vec![packed], vec![named]);
        self.bind_variable(name, ty, named);
        Ok(())
    }

    pub(super) fn bind_variable(&mut self, name: Term, ty: Term, var: Var) {
        match self.is_wildcard(name) {
            true => self.discard(Value::whole(var, ty)),
            false => self.variables.set(name, Some(Binding { var, ty, level: self.variables.loops.len() })),
        }
    }

    fn is_wildcard(&self, name: Term) -> bool {
        WILDCARD.is_some_and(|(wildcard, _)| wildcard == self.machine.terms.spelling(name))
    }
}
