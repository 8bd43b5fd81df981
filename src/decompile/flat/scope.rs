//! The variables that are live at a point, with their names, and the instructions that have been written up to it.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Operand, Var};
use crate::decompile::labels::literals::unit;
use crate::decompile::names;
use crate::syntax::ast::{Arg, Instruction, Lhs, Rhs};

#[derive(Default)]
pub struct Scope {
    live: BTreeMap<Var, String>,
    /// Those of the live variables, and of the operands that an instruction is about to consume.
    taken: FxHashSet<String>,
    pub instructions: Vec<Instruction>,
}

/// An operand's text, and the names that it consumes.
struct Taken {
    text: Arg,
    names: Vec<String>,
}

impl Scope {
    /// The start of a block that sees those of the variables that are `kept`.
    pub fn inner(&self, kept: impl Fn(Var) -> bool) -> Scope {
        let mut inner = Scope::default();
        self.live.iter().filter(|(var, _)| kept(**var)).for_each(|(&var, name)| inner.bind(var, name.clone()));
        inner
    }

    pub fn variables(&self) -> impl Iterator<Item = Var> {
        self.live.keys().copied()
    }

    pub fn name(&self, var: Var) -> Option<&String> {
        self.live.get(&var)
    }

    pub fn is_free(&self, name: &str) -> bool {
        !self.taken.contains(name)
    }

    pub fn free_name(&self, hint: &str) -> String {
        names::unique(hint, |name| self.is_free(name))
    }

    /// A free name like this one, which is taken from now on.
    pub fn reserve(&mut self, hint: &str) -> String {
        names::unique(hint, |name| self.taken.insert(name.to_owned()))
    }

    pub fn bind(&mut self, var: Var, name: String) {
        self.taken.insert(name.clone());
        self.live.insert(var, name);
    }

    /// Ends the life of the variables that are not `kept`, and gives their names.
    pub fn forget(&mut self, kept: impl Fn(Var) -> bool) -> Vec<String> {
        let names = self.live.extract_if(.., |var, _| !kept(*var)).map(|(_, name)| name).collect();
        self.taken = self.live.values().cloned().collect();
        names
    }

    pub fn drop_all_but(&mut self, kept: impl Fn(Var) -> bool) {
        let names = self.forget(kept);
        self.instructions.extend(names.into_iter().map(Instruction::drop));
    }

    /// The operands of one instruction. A variable is copied first if it is `needed` afterwards, or is used again.
    pub fn consume(&mut self, operands: &[&Operand], needed: &dyn Fn(Var) -> bool) -> Vec<Arg> {
        self.consume_as(operands, needed, &|_, name| names::compound(name, "copy"))
    }

    /// The same, where `copy` names the copy of a variable in the operand at a position.
    pub fn consume_as(
        &mut self,
        operands: &[&Operand],
        needed: &dyn Fn(Var) -> bool,
        copy: &dyn Fn(usize, &str) -> String,
    ) -> Vec<Arg> {
        let taken = self.take(operands, needed, copy);
        taken.iter().flat_map(|it| &it.names).for_each(|name| _ = self.taken.remove(name));
        taken.into_iter().map(|it| it.text).collect()
    }

    fn take(
        &mut self,
        operands: &[&Operand],
        needed: &dyn Fn(Var) -> bool,
        copy: &dyn Fn(usize, &str) -> String,
    ) -> Vec<Taken> {
        let mut uses = FxHashMap::<Var, usize>::default();
        operands.iter().for_each(|operand| operand.visit(&mut |var| *uses.entry(var).or_default() += 1));
        let taken = operands.iter().enumerate().map(|(position, operand)| {
            let mut names = Vec::new();
            let text = operand.spell(&mut |var| {
                let (mut name, left) = (self.live.get(&var)?.clone(), uses.get_mut(&var)?);
                *left -= 1;
                if *left > 0 || needed(var) {
                    let copy = self.reserve(&copy(position, &name));
                    let copied = Instruction::assign(Lhs::tuple([&*name, &*copy]), Rhs::f("dup", [Arg::var(&name)]));
                    self.instructions.push(copied);
                    name = copy;
                } else {
                    self.live.remove(&var);
                }
                names.push(name.clone());
                Some(Arg::var(name))
            });
            // A variable that is not live is a bug, which the checker reports when it finds `{}` in its place.
            Taken { text: text.unwrap_or_else(unit), names }
        });
        taken.collect()
    }

    /// Puts the operands into variables of these names, as if all at once. None is the name of one that is `needed`.
    pub fn settle(&mut self, operands: &[&Operand], targets: &[String], needed: &dyn Fn(Var) -> bool) {
        let is_in_place = |(operand, target): &(&&Operand, &String)| matches!(operand, Operand::Var(var) if self.live.get(var) == Some(target));
        let (in_place, moves): (Vec<_>, Vec<_>) = operands.iter().zip(targets).partition(is_in_place);
        let mut staying = FxHashSet::default();
        in_place.into_iter().for_each(|(operand, _)| operand.visit(&mut |var| _ = staying.insert(var)));
        let (sources, targets): (Vec<&Operand>, Vec<&String>) = moves.into_iter().unzip();
        let copy = |position: usize, name: &str| match sources[position] {
            Operand::Var(_) => targets[position].clone(),
            _ => names::compound(name, "copy"),
        };
        let taken = self.take(&sources, &|var| needed(var) || staying.contains(&var), &copy);
        let mut pending = Vec::from_iter(targets.iter().copied().zip(taken));
        pending.retain(|(target, source)| source.text != Arg::var(*target));
        while !pending.is_empty() {
            let is_ready = |(target, source): &(&String, Taken)| self.is_free(target) || source.names.contains(target);
            let ready = pending.iter().position(is_ready);
            // In a cycle, one of the values goes through a variable of its own.
            let blocking =
                || pending.iter().position(|(_, it)| pending.iter().any(|(target, _)| it.names.contains(target)));
            let Some(position) = ready.or_else(blocking) else { break };
            let (target, Taken { text, names }) = pending.remove(position);
            let is_free = |name: &str| self.is_free(name) && !targets.iter().any(|target| *target == name);
            let name = if ready.is_some() { target.clone() } else { names::unique("moved", is_free) };
            names.iter().for_each(|name| _ = self.taken.remove(name));
            self.taken.insert(name.clone());
            self.instructions.push(Instruction::assign(&name, text));
            if ready.is_none() {
                pending.push((target, Taken { text: Arg::var(&name), names: vec![name] }));
            }
        }
    }
}
