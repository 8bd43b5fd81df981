//! What only a run has: the chain, a budget, a way to compile, and the reason why it stopped.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Host, verbatim};
use crate::engine::functions::{Answer, Halt};
use crate::michelson::{Budget, Failure, Machine, Micheline, Prim, Program, Value};
use crate::problem::OrProblem;
use crate::term::{Term, Terms};

/// Code can leave a run as data: a stored or packed `fun`, and the script of an origination.
pub trait Compiler {
    fn closure(&self, terms: &mut Terms, function: Term) -> OrProblem<Value>;

    /// The script of the function with this name, as written and as checked.
    fn script(&self, terms: &mut Terms, name: Term) -> OrProblem<(Micheline, Arc<Program>)>;
}

pub struct Runtime<'a> {
    /// Holds the chain and the budget, and runs the code that arrives as Michelson.
    pub machine: Machine,
    /// The reason for [`Halt::Aborted`].
    pub failure: Option<Failure>,
    /// The running contract and its storage, until something may call its views.
    pub uninstalled: Option<(Term, Value)>,
    /// What the run has returned, failed with or put in an operation, each with the type that it must have.
    pub results: Vec<[Term; 2]>,
    compiler: &'a dyn Compiler,
    closures: FxHashMap<Term, Value>,
    scripts: FxHashMap<Term, Micheline>,
    /// By their text.
    verbatim: FxHashMap<Term, Micheline>,
}

impl<'a> Runtime<'a> {
    pub fn new(machine: Machine, compiler: &'a dyn Compiler) -> Self {
        let (closures, scripts, verbatim) = Default::default();
        Self { machine, failure: None, uninstalled: None, results: Vec::new(), compiler, closures, scripts, verbatim }
    }

    pub(super) fn closure(&mut self, terms: &mut Terms, function: Term) -> Answer<Value> {
        if let Some(known) = self.closures.get(&function) {
            return Ok(known.clone());
        }
        let compiled = self.compiler.closure(terms, function)?;
        Ok(self.closures.entry(function).or_insert(compiled).clone())
    }

    pub(super) fn script(&mut self, terms: &mut Terms, name: Term) -> Answer<Micheline> {
        if let Some(known) = self.scripts.get(&name) {
            return Ok(known.clone());
        }
        let (compiled, _) = self.compiler.script(terms, name)?;
        Ok(self.scripts.entry(name).or_insert(compiled).clone())
    }

    /// Each text is read once, however often a loop comes to it.
    pub(super) fn verbatim(&mut self, terms: &Terms, text: Term) -> Answer<Micheline> {
        if let Some(known) = self.verbatim.get(&text) {
            return Ok(known.clone());
        }
        let node = verbatim::micheline(terms, text)?;
        Ok(self.verbatim.entry(text).or_insert(node).clone())
    }

    /// Gives the chain the running contract's views.
    pub(super) fn install(&mut self, terms: &mut Terms) -> Answer<()> {
        if let Some((name, storage)) = self.uninstalled.take() {
            let (_, program) = self.compiler.script(terms, name)?;
            self.machine.install(&program, &storage);
        }
        Ok(())
    }
}

impl<'a> Host<'a> {
    pub(super) fn runtime(&mut self) -> Answer<&mut Runtime<'a>> {
        self.runtime.as_mut().ok_or(Halt::Undefined)
    }

    /// Ends the run. Outside one, the function is just not defined.
    pub(super) fn abort(&mut self, failure: Failure) -> Halt {
        self.runtime().map_or_else(
            |halt| halt,
            |runtime| {
                runtime.failure = Some(failure);
                Halt::Aborted
            },
        )
    }

    pub(super) fn on_machine<T>(&mut self, action: impl FnOnce(&mut Machine) -> Result<T, Failure>) -> Answer<T> {
        action(&mut self.runtime()?.machine).map_err(|failure| self.abort(failure))
    }

    /// Outside a run nothing is charged: a constant is no larger than its text.
    pub(super) fn pay(&mut self, charge: impl FnOnce(&mut Budget) -> Result<(), Failure>) -> Answer<()> {
        if self.runtime.is_none() { Ok(()) } else { self.on_machine(|machine| charge(&mut machine.budget)) }
    }

    /// The result of a Michelson instruction, at its price.
    pub(super) fn compute(&mut self, prim: Prim, operands: &[Value]) -> Answer<Value> {
        self.on_machine(|machine| machine.compute(prim, operands))?.pop().ok_or(Halt::Undefined)
    }
}
